//! Taking an edit into the author's own text, where its words stand there.

use std::ops::Range;

use super::fitting::line_of;
use super::spot::Spot;
use super::{Action, Edit, Fate, Within, Words};
use crate::copy::part::{Part, text_of};
use crate::document::rewording::tokens::{Token, shown};
use crate::document::rewording::writing::Markdown;

use super::applying::{Bench, Fitted, with_placeholders, wording};

impl Bench<'_> {
    fn spot(&self, fitted: &Fitted) -> Option<Spot> {
        Spot::find(
            &self.now.calculation.study,
            &self.case,
            &self.now.parts[fitted.part].section,
            &fitted.line,
            &fitted.range,
        )
    }

    fn change_own_words(&mut self, change: &Words, fitted: &Fitted) -> Option<Fate> {
        let (spot, part, mut notices) = (self.spot(fitted)?, self.now.parts[fitted.part].clone(), Vec::new());
        let (mut new, mut markdown) = (change.new.clone(), Markdown::labelled(&spot.label()));
        if self.can_reword(&part) {
            self.edits.lend(&mut new, &part.section, &self.now, &mut notices);
        }
        let (text, wanted) = (markdown.words(&new), change.applied(&fitted.line, fitted.range.clone()));
        let (footnotes, live) = markdown.into_notes();
        let spaces = [new.first().is_some_and(|own| own.space.is_some()), change.next_space.is_some()];
        let is_wanted = |parts: &[Part]| {
            let line = parts.get(fitted.part).map(|own| line_of(own, fitted.within)).unwrap_or_default();
            let lent =
                |(one, other): (&Token, &Token)| one.text == other.text || one.key() == other.key() && !live.is_empty();
            line.len() == wanted.len()
                && line.iter().zip(&wanted).all(lent)
                && (!live.is_empty() || text_of(&line) == text_of(&wanted))
        };
        // A reason is printed as it is typed, with no escapes.
        let plain = (!spot.is_in_file() && live.is_empty()).then(|| shown(&new)).filter(|own| *own != text);
        let mut forms = with_placeholders(&text, &live, spot.is_in_file()).into_iter().chain(plain);
        let done =
            forms.any(|text| self.try_files(spot.replaced(&self.case, &text, &footnotes, spaces), &is_wanted).is_ok());
        done.then_some(Fate::Taken(notices))
    }

    /// Whether `parts` are those of the document with `gone` taken out, or with some put in at its start.
    fn differs_only_at(&self, gone: Range<usize>) -> impl Fn(&[Part]) -> bool + use<> {
        let section = self.now.parts[gone.end - 1].section.clone();
        let of_section =
            move |parts: &[Part]| parts.iter().filter(|own| own.section == section).map(wording).collect::<Vec<_>>();
        let (before, after) = (of_section(&self.now.parts[..gone.start]), of_section(&self.now.parts[gone.end..]));
        move |parts| {
            let (own, count) = (of_section(parts), before.len() + after.len());
            own.starts_with(&before)
                && own.ends_with(&after)
                && if gone.is_empty() { own.len() > count } else { own.len() == count }
        }
    }

    fn add_to_own_text(&mut self, added: &[Part], anchor: usize) -> Option<Fate> {
        let part = self.now.parts[anchor].clone();
        let beside = |index: usize, is_after: bool| {
            let own = self.now.parts.get(index).filter(|own| own.section == part.section && own.line.is_some())?;
            let line = own.tokens();
            let range = if is_after { line.len().checked_sub(1)?..line.len() } else { 0..1 };
            Some((self.spot(&Fitted { part: index, within: Within::Body, line, range })?, is_after))
        };
        let (spot, is_after) = beside(anchor, true).or_else(|| beside(anchor + 1, false))?;
        let written = self.write_blocks(added, self.can_reword(&part).then_some(&part.section), &spot.label()).ok()?;
        let text = with_placeholders(&written.text, &written.live, spot.is_in_file())?;
        let files = spot.beside(&self.case, &text, is_after).into_iter().chain(written.images).collect();
        self.try_files(files, &self.differs_only_at(anchor + 1..anchor + 1)).ok().map(|()| Fate::Taken(written.notices))
    }

    /// `None` if the words are not the author's own.
    pub fn in_own_text(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
        Ok(match &edit.action {
            Action::Words(change) => self.change_own_words(change, &self.fit(edit, change)?),
            Action::Add(added) => self.add_to_own_text(added, self.fit_addition(edit, added)?),
            Action::Remove => {
                let fitted = self.fit_removal(edit)?;
                let files = self.spot(&fitted).filter(|_| !fitted.line.is_empty()).map(|spot| spot.removed(&self.case));
                let is_wanted = self.differs_only_at(fitted.part..fitted.part + 1);
                files.and_then(|files| self.try_files(files, &is_wanted).ok()).map(|()| Fate::Taken(Vec::new()))
            }
            Action::Refused(reason) => Some(Fate::Left(reason.clone())),
            Action::Omit | Action::Section(_) => None,
        })
    }
}

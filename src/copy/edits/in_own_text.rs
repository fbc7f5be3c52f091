//! Taking an edit into the author's own text, where its words stand there.

use std::ops::Range;

use super::fitting::line_of;
use super::spot::Spot;
use super::{Action, Edit, Fate, Within, Words};
use crate::copy::part::{Part, Role, loosely, text_of};
use crate::document::rewording::tokens::{Token, shown};
use crate::document::rewording::writing::Markdown;

use super::applying::{Bench, Fitted, with_placeholders, wording};

impl Bench<'_> {
    fn spots(&self, fitted: &Fitted) -> Vec<Spot> {
        Spot::find(
            &self.now.calculation.study,
            &self.case,
            &self.now.parts[fitted.part].section,
            &fitted.line,
            &fitted.range,
        )
    }

    fn change_own_words(&mut self, change: &Words, fitted: &Fitted, spot: &Spot) -> Option<Fate> {
        let (part, mut notices) = (self.now.parts[fitted.part].clone(), Vec::new());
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

    fn add_beside(&mut self, added: &[Part], anchor: usize, spot: &Spot, is_after: bool) -> Option<Fate> {
        let part = self.now.parts[anchor].clone();
        let written = self.write_blocks(added, self.can_reword(&part).then_some(&part.section), &spot.label()).ok()?;
        let indent = match (part.role, added.first()?.role) {
            (Role::Item(own), Role::Item(new)) if new >= own => spot.indent() + if new > own { 3 } else { 0 },
            _ => 0,
        };
        let text = with_placeholders(&written.text, &written.live, spot.is_in_file())?;
        let indented: Vec<String> =
            text.lines().map(|line| format!("{:indent$}{line}", "").trim_end().into()).collect();
        let files = spot.beside(&self.case, &indented.join("\n"), is_after).into_iter().chain(written.images).collect();
        if self.try_files(files, &self.differs_only_at(anchor + 1..anchor + 1)).is_ok() {
            return Some(Fate::Taken(written.notices));
        }
        // A suggested wording is printed as one paragraph, in which a new one is a new line.
        let more: Vec<String> = added.iter().map(|own| shown(&own.tokens())).collect();
        let wanted = loosely(&added.iter().fold(part.text(), |text, own| format!("{text} {}", own.text())));
        let is_wanted = |parts: &[Part]| parts.get(anchor).is_some_and(|own| loosely(&own.text()) == wanted);
        let files = (is_after && !spot.is_in_file()).then(|| spot.beside(&self.case, &more.join("\n"), true))?;
        self.try_files(files, &is_wanted).ok().map(|()| Fate::Taken(Vec::new()))
    }

    fn add_to_own_text(&mut self, added: &[Part], anchor: usize) -> Option<Fate> {
        let section = &self.now.parts[anchor].section;
        let beside = |(index, is_after): (usize, bool)| {
            let line = self.now.parts.get(index).filter(|own| own.section == *section && own.line.is_some())?.tokens();
            let range = if is_after { line.len().checked_sub(1)?..line.len() } else { 0..1 };
            Some(
                self.spots(&Fitted { part: index, within: Within::Body, line, range })
                    .into_iter()
                    .map(move |spot| (spot, is_after)),
            )
        };
        let places: Vec<(Spot, bool)> =
            [(anchor, true), (anchor + 1, false)].into_iter().filter_map(beside).flatten().collect();
        places.iter().find_map(|(spot, is_after)| self.add_beside(added, anchor, spot, *is_after))
    }

    /// `None` if the words are not the author's own.
    pub fn in_own_text(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
        Ok(match &edit.action {
            Action::Words(change) => {
                let fitted = self.fit(edit, change)?;
                self.spots(&fitted).iter().find_map(|spot| self.change_own_words(change, &fitted, spot))
            }
            Action::Add(added) => self.add_to_own_text(added, self.fit_addition(edit, added)?),
            Action::Remove => {
                let fitted = self.fit_removal(edit)?;
                let is_wanted = self.differs_only_at(fitted.part..fitted.part + 1);
                let mut spots = self.spots(&fitted).into_iter().filter(|_| !fitted.line.is_empty());
                spots
                    .any(|spot| self.try_files(spot.removed(&self.case), &is_wanted).is_ok())
                    .then(|| Fate::Taken(Vec::new()))
            }
            Action::Refused(reason) => Some(Fate::Left(reason.clone())),
            Action::Omit | Action::Section(_) => None,
        })
    }
}

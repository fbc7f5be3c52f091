//! Turning edits into changes of a case's files.

use std::collections::BTreeMap;
use std::ops::Range;

use super::blocks::{Written, printable};
use super::fitting::{carry, line_of, places, with_references};
use super::own_text::Spot;
use super::{Action, Composed, Composer, Edit, Edits, Fate, Files, Within, Words};
use crate::case::{CaseText, Rewording};
use crate::copy::pairing::counterparts;
use crate::copy::part::{Part, Role, text_of, without_contents};
use crate::diagnostic::Outcome;
use crate::document::Block;
use crate::document::rewording::hunks::{Replacement, telling};
use crate::document::rewording::tokens::{Token, keys, shown, texts, words, written};
use crate::document::rewording::writing::Markdown;
use crate::document::rewording::{self, Origin, lines, standard_digest};
use crate::messages::{self as m, Text};
use crate::snapshot::CASE_FILE;

pub(crate) struct Applied {
    /// None has been written.
    pub files: Files,
    /// For each edit. One that was not chosen has none.
    pub fates: Vec<Option<Fate>>,
}

/// The case as the edits so far leave it.
pub(super) struct Bench<'a> {
    pub edits: &'a Edits,
    compose: Composer<'a>,
    pub now: Composed,
    counterparts: Vec<Option<usize>>,
    pub files: Files,
    pub case: CaseText,
    /// The blocks of each section that has been reworded since `now` was composed.
    reworded: BTreeMap<String, Vec<Block>>,
}

/// Some words of a part of the document as it is now.
pub(super) struct Fitted {
    pub part: usize,
    pub within: Within,
    pub line: Vec<Token>,
    pub range: Range<usize>,
}

fn wording(part: &Part) -> String {
    keys(&words(&part.text())).join(" ")
}

/// In a text file a value is a placeholder. Elsewhere nothing can be live.
pub(super) fn with_placeholders(text: &str, live: &[String], is_in_file: bool) -> Option<String> {
    live.iter().zip(1..).try_fold(text.to_owned(), |text, (source, number)| {
        (is_in_file && source.starts_with("v."))
            .then(|| text.replace(&format!("{{{number}}}"), &format!("{{{{ {source} }}}}")))
    })
}

impl Bench<'_> {
    pub fn present(&self, exported: usize) -> Option<usize> {
        self.counterparts.get(exported).copied().flatten()
    }

    /// The nearest part at or before an exported one that the document still has, unless its section is gone.
    pub fn anchor(&self, exported: usize) -> Option<usize> {
        let is_heading = |own: &usize| matches!(self.edits.exported[*own].role, Role::Heading(_));
        let first = (0..=exported).rev().find(is_heading).unwrap_or(0);
        (first..=exported).rev().find_map(|own| self.present(own))
    }

    fn can_reword(&self, part: &Part) -> bool {
        self.now.draft.section(&part.section).is_some_and(|own| !own.is_fixed)
    }

    pub fn fit(&self, edit: &Edit, change: &Words) -> Result<Fitted, Fate> {
        let lost = || Fate::Left(m::edit_no_longer_fits());
        let (index, exported) = (self.present(edit.part).ok_or_else(lost)?, &self.edits.exported[edit.part]);
        let (part, mut within) = (&self.now.parts[index], change.within);
        if let Within::Footnote(at) = &mut within {
            *at = places(&with_references(exported.tokens(), &part.tokens()), &part.tokens())
                .get(*at)
                .copied()
                .flatten()
                .ok_or_else(lost)?;
        }
        let line = line_of(part, within);
        let old = with_references(line_of(exported, change.within), &line);
        let Some(range) = carry(&old, &line, &change.range) else {
            return Err(if change.range.end <= old.len() && change.is_in(&old, &line) {
                Fate::Present
            } else {
                lost()
            });
        };
        let is_styled = change
            .new
            .iter()
            .zip(&line[range.clone()])
            .all(|(new, own)| new.styles.iter().all(|style| own.styles.contains(style)));
        if is_styled && text_of(&change.applied(&line, range.clone())) == text_of(&line) {
            return Err(Fate::Present);
        }
        printable(&text_of(&change.new)).map_err(Fate::Left)?;
        Ok(Fitted { part: index, within, line, range })
    }

    /// The paragraph that a removal is about, if it still has the same words.
    fn fit_removal(&self, edit: &Edit) -> Result<Fitted, Fate> {
        let (index, old) = (self.present(edit.part).ok_or(Fate::Present)?, &self.edits.exported[edit.part]);
        let line = self.now.parts[index].tokens();
        match keys(&with_references(old.tokens(), &line)) == keys(&line) {
            true => Ok(Fitted { part: index, within: Within::Body, range: 0..line.len(), line }),
            false => Err(Fate::Left(m::edit_no_longer_fits())),
        }
    }

    /// Where added parts go, unless the document has them as often as the file does.
    pub fn fit_addition(&self, edit: &Edit, added: &[Part]) -> Result<usize, Fate> {
        // A picture is known by its bytes, and other parts by their words with any numbers.
        let name = |part: &Part| part.picture.as_ref().map_or_else(|| wording(part), |own| own.digest.clone());
        let is_there = |own: &Part| {
            let (edits, wanted) = (self.edits, name(own));
            let count = |all: &[Part]| all.iter().filter(|part| name(part) == wanted).count();
            let now = count(&edits.now.parts);
            now > count(&edits.exported) && now >= count(&edits.edited)
        };
        if added.iter().any(is_there) && added.iter().all(|own| is_there(own) || super::blocks::is_title(own)) {
            return Err(Fate::Present);
        }
        let anchor = self.anchor(edit.part).ok_or_else(|| Fate::Left(m::edit_no_longer_fits()))?;
        match self.now.parts[anchor].section.is_empty() {
            true => Err(Fate::Left(m::outside_any_section())),
            false => Ok(anchor),
        }
    }

    /// Keeps these files if the case then composes, and `is_wanted` holds for its parts.
    pub fn try_files(&mut self, files: Files, is_wanted: &dyn Fn(&[Part]) -> bool) -> Result<(), Text> {
        let files: Files = self.files.clone().into_iter().chain(files).collect();
        let mut now = (self.compose)(&files).map_err(|problems| problems.headline())?;
        now.parts = without_contents(&now.parts, &[&now.parts]);
        if !is_wanted(&now.parts) {
            return Err(m::edit_no_longer_fits());
        }
        if let Some(bytes) = files.get(CASE_FILE) {
            self.case = CaseText::parse(bytes).map_err(|problems| problems.headline())?;
        }
        if now.parts.len() != self.now.parts.len() {
            self.counterparts = counterparts(&self.edits.exported, &now.parts);
        }
        (self.now, self.files) = (now, files);
        Ok(())
    }

    fn spot(&self, fitted: &Fitted) -> Option<Spot> {
        Spot::find(
            &self.now.calculation.study,
            &self.case,
            &self.now.parts[fitted.part].section,
            &fitted.line,
            &fitted.range,
        )
    }

    pub fn write_blocks(&self, added: &[Part], section: Option<&str>, label: &str) -> Result<Written, Fate> {
        let (mut notices, references) = (Vec::new(), self.edits.lent_references());
        let mut prepare = |line: Vec<Token>| {
            let mut line = with_references(line, &references);
            section.into_iter().for_each(|section| self.edits.lend(&mut line, section, &self.now, &mut notices));
            line
        };
        let mut written = Written::of(added, label, &mut prepare).map_err(Fate::Left)?;
        written.notices.extend(notices);
        Ok(written)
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
    fn in_own_text(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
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

    fn blocks(&mut self, section: &str) -> &mut Vec<Block> {
        self.reworded.entry(section.into()).or_insert_with(|| self.now.draft.body(section))
    }

    fn reword(&mut self, section: &str, change: Rewording, line: &[Token]) -> Result<(), Fate> {
        let mut blocks = self.blocks(section).clone();
        let own = self.now.draft.section(section).ok_or_else(|| Fate::Left(m::edit_no_longer_fits()))?;
        let origin = Origin { calculation: &self.now.calculation, standard: &own.standard, level: own.level };
        // An image is not among the inputs until the case is read again.
        let tried = Rewording { new: change.new.replace("![", "["), ..change.clone() };
        rewording::apply(&mut [&mut blocks], &tried, &origin).map_err(|problems| Fate::Left(problems.headline()))?;
        self.reworded.insert(section.into(), blocks);
        Rewording { standard: standard_digest(&own.standard, line), ..change }.write(&mut self.case);
        Ok(())
    }

    fn replace(&mut self, fitted: &Fitted, mut new: Vec<Token>, next_space: Option<char>) -> Result<Fate, Fate> {
        let (part, mut notices) = (self.now.parts[fitted.part].clone(), Vec::new());
        let first =
            part.line.filter(|_| self.can_reword(&part)).ok_or_else(|| Fate::Left(self.why_not(&part, fitted)))?;
        let notes_before = |at: usize| part.tokens()[..=at].iter().filter(|own| own.footnote().is_some()).count();
        let line = first + if let Within::Footnote(at) = fitted.within { notes_before(at) } else { 0 };
        let lines = lines(self.blocks(&part.section));
        // Later words of the line may have been changed already.
        let has_words =
            |own: &&Vec<Token>| own.get(..fitted.range.end).map(texts) == Some(texts(&fitted.line[..fitted.range.end]));
        lines.get(line).filter(has_words).ok_or_else(|| Fate::Left(m::edit_no_longer_fits()))?;
        self.edits.lend(&mut new, &part.section, &self.now, &mut notices);
        let replacement = Replacement { line, range: fitted.range.clone(), new: &new, next_space };
        self.reword(&part.section, replacement.rewording(&part.section, &lines), &fitted.line)
            .map(|()| Fate::Taken(notices))
    }

    fn why_not(&self, part: &Part, fitted: &Fitted) -> Text {
        let figure = fitted.line[fitted.range.clone()].iter().find(|own| own.is_number() && part.table.is_some());
        figure.map_or_else(|| self.now.why_generated(part), |own| self.now.why_computed(Some(part), &own.text))
    }

    fn add(&mut self, added: &[Part], anchor: usize) -> Result<Fate, Fate> {
        let part = self.now.parts[anchor].clone();
        if !self.can_reword(&part) {
            return Err(Fate::Left(m::section_is_fixed()));
        }
        let mut written = self.write_blocks(added, Some(&part.section), "")?;
        let before = self.now.parts[..=anchor].iter().rev().take_while(|own| own.section == part.section);
        let last = before.filter_map(|own| Some((own.line?, own.block))).next();
        let passed = if matches!(part.role, Role::Heading(_)) { 0 } else { part.block + 1 };
        let skip = passed.saturating_sub(last.map_or(0, |(_, block)| block + 1)) as u32;
        let mut change =
            Rewording { adds: true, skip, new: written.text, live: written.live, ..Rewording::blank(&part.section) };
        if let Some((line, _)) = last {
            let lines = lines(self.blocks(&part.section));
            let own = lines.get(line).ok_or_else(|| Fate::Left(m::edit_no_longer_fits()))?;
            let (range, occurrence) = telling(&lines, line, &(0..own.len().min(4)));
            (change.old, change.occurrence) = (self::written(&own[range]), occurrence);
        }
        self.reword(&part.section, change, &part.tokens())?;
        self.files.extend(written.images);
        written
            .notices
            .extend(added.iter().any(|own| matches!(own.role, Role::Heading(_))).then(m::heading_has_no_number));
        Ok(Fate::Taken(written.notices))
    }

    /// `None` for what changes the sections themselves.
    fn as_rewording(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
        let is_title = matches!(self.edits.exported[edit.part].role, Role::Heading(_));
        match &edit.action {
            Action::Words(change) if !is_title => {
                self.replace(&self.fit(edit, change)?, change.new.clone(), change.next_space).map(Some)
            }
            Action::Remove => self.replace(&self.fit_removal(edit)?, Vec::new(), None).map(Some),
            Action::Add(added) => self.add(added, self.fit_addition(edit, added)?).map(Some),
            _ => Ok(None),
        }
    }
}

impl Edits {
    /// What the case's files would be with the edits that `is_chosen`.
    pub fn apply(&self, is_chosen: &dyn Fn(usize) -> bool, compose: Composer<'_>) -> Outcome<Applied> {
        let source = self.now.calculation.study.snapshot.bytes(CASE_FILE).cloned().unwrap_or_default();
        let (case, counterparts) = (CaseText::parse(&source)?, counterparts(&self.exported, &self.now.parts));
        let (unchanged, (files, reworded)) = (case.to_bytes(), Default::default());
        let mut bench = Bench { edits: self, compose, now: self.now.clone(), counterparts, files, case, reworded };
        let mut fates: Vec<Option<Fate>> = vec![None; self.all.len()];
        // From the last, so that each edit leaves the places of those before it as they are.
        for step in [Bench::in_own_text, Bench::as_rewording] {
            for (index, edit) in self.all.iter().enumerate().rev().filter(|(index, _)| is_chosen(*index)) {
                fates[index] = fates[index].take().or_else(|| step(&mut bench, edit).unwrap_or_else(Some));
            }
        }
        let pending: Vec<usize> =
            (0..fates.len()).filter(|index| is_chosen(*index) && fates[*index].is_none()).collect();
        for (index, fate) in bench.shape_sections(&pending) {
            fates[index] = Some(fate);
        }
        let (mut files, case) = (bench.files, bench.case.to_bytes());
        files.extend((case != unchanged).then(|| (CASE_FILE.into(), case.into())));
        if !files.is_empty() {
            compose(&files)?;
        }
        Ok(Applied { files, fates })
    }
}

//! Turning edits into changes of a case's files.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::blocks::{WrittenBlocks, require_writable};
use super::locating::{line_of, places, range_now, with_references};
use super::source_span::Texts;
use super::{Composed, Composer, Edit, Edits, Fate, Files, Within, Words};
use crate::case::CaseText;
use crate::copy::pairing::counterparts;
use crate::copy::part::{Part, Role, text_of, without_contents};
use crate::diagnostic::Outcome;
use crate::document::Block;
use crate::document::rewording::tokens::{Token, keys, words};
use crate::messages::{self as m, Text};
use crate::snapshot::CASE_FILE;

pub(crate) struct Applied {
    /// The new contents of the changed files, which are not yet on disk.
    pub files: Files,
    /// The fate of each edit, or `None` for an edit that was not chosen.
    pub fates: Vec<Option<Fate>>,
}

/// The case with the edits that have been applied so far.
pub(super) struct WorkingCase<'a> {
    pub edits: &'a Edits,
    compose: Composer<'a>,
    pub now: Composed,
    counterparts: Vec<Option<usize>>,
    pub files: Files,
    pub case: CaseText,
    /// The blocks of each section that has been reworded since `now` was composed.
    pub reworded: BTreeMap<String, Vec<Block>>,
    pub texts: Texts,
}

/// A range of words, located in a part of the current document.
pub(super) struct LocatedWords {
    pub part: usize,
    pub within: Within,
    pub line: Vec<Token>,
    pub range: Range<usize>,
}

pub(super) fn wording(part: &Part) -> String {
    keys(&words(&part.text())).join(" ")
}

/// Replaces the numbered slots in `text` with placeholders for the live values. Returns `None` if there is a live
/// source and it is not a value, or the text is not in a file, since only text files expand placeholders.
pub(super) fn with_placeholders(text: &str, live: &[String], is_in_file: bool) -> Option<String> {
    live.iter().zip(1..).try_fold(text.to_owned(), |text, (source, number)| {
        (is_in_file && source.starts_with("v."))
            .then(|| text.replace(&format!("{{{number}}}"), &format!("{{{{ {source} }}}}")))
    })
}

impl WorkingCase<'_> {
    pub fn current_part(&self, exported: usize) -> Option<usize> {
        self.counterparts.get(exported).copied().flatten()
    }

    /// Finds the nearest part, at or before an exported part, that the current document still has. The search stops at
    /// the section's heading.
    pub fn anchor(&self, exported: usize) -> Option<usize> {
        let is_heading = |index: &usize| matches!(self.edits.exported[*index].role, Role::Heading(_));
        let first = (0..=exported).rev().find(is_heading).unwrap_or(0);
        (first..=exported).rev().find_map(|index| self.current_part(index))
    }

    pub fn can_reword(&self, part: &Part) -> bool {
        self.now.draft.section(&part.section).is_some_and(|section| !section.is_fixed)
    }

    pub fn locate_words(&self, edit: &Edit, change: &Words) -> Result<LocatedWords, Fate> {
        let lost = || Fate::NotTaken(m::edit_no_longer_fits());
        let (index, exported) = (self.current_part(edit.part).ok_or_else(lost)?, &self.edits.exported[edit.part]);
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
        let Some(range) = range_now(&old, &line, &change.range) else {
            return Err(if change.range.end <= old.len() && change.is_in(&old, &line) {
                Fate::AlreadyThere
            } else {
                lost()
            });
        };
        let is_styled = change
            .new
            .iter()
            .zip(&line[range.clone()])
            .all(|(new, old)| new.styles.iter().all(|style| old.styles.contains(style)));
        if is_styled && text_of(&change.applied(&line, range.clone())) == text_of(&line) {
            return Err(Fate::AlreadyThere);
        }
        require_writable(&change.new).map_err(Fate::NotTaken)?;
        Ok(LocatedWords { part: index, within, line, range })
    }

    /// Locates the paragraph that an edit removes. Fails if the paragraph is gone or its words have changed.
    pub fn locate_removal(&self, edit: &Edit) -> Result<LocatedWords, Fate> {
        let (index, old) = (self.current_part(edit.part).ok_or(Fate::AlreadyThere)?, &self.edits.exported[edit.part]);
        let line = self.now.parts[index].tokens();
        match keys(&with_references(old.tokens(), &line)) == keys(&line) {
            true => Ok(LocatedWords { part: index, within: Within::Body, range: 0..line.len(), line }),
            false => Err(Fate::NotTaken(m::edit_no_longer_fits())),
        }
    }

    /// Returns the part that the added parts should follow. Fails with `AlreadyThere` if the current document already
    /// has them as many times as the edited file does.
    pub fn locate_addition(&self, edit: &Edit, added: &[Part]) -> Result<usize, Fate> {
        // A picture is identified by its bytes. Any other part is identified by its words, whatever its numbers are.
        let name = |part: &Part| part.picture.as_ref().map_or_else(|| wording(part), |picture| picture.digest.clone());
        let is_there = |addition: &Part| {
            let (edits, wanted) = (self.edits, name(addition));
            let count = |all: &[Part]| all.iter().filter(|part| name(part) == wanted).count();
            let now = count(&edits.now.parts);
            // Moving a part does not change how often it occurs, so a moved part is recognised by its position.
            let mut following = self
                .now
                .parts
                .iter()
                .skip(self.anchor(edit.part).map_or(usize::MAX, |anchor| anchor + 1))
                .take(added.len());
            (now > count(&edits.exported) || following.any(|part| name(part) == wanted)) && now >= count(&edits.edited)
        };
        if added.iter().any(is_there) && added.iter().all(|part| is_there(part) || super::blocks::is_title(part)) {
            return Err(Fate::AlreadyThere);
        }
        let anchor = self.anchor(edit.part).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
        match self.now.parts[anchor].section.is_empty() {
            true => Err(Fate::NotTaken(m::outside_any_section())),
            false => Ok(anchor),
        }
    }

    /// Adopts these files if the case composes with them and the resulting parts satisfy `is_wanted`.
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
        if !now.parts.iter().map(|part| &part.section).eq(self.now.parts.iter().map(|part| &part.section)) {
            self.counterparts = counterparts(&self.edits.exported, &now.parts);
        }
        (self.now, self.files, self.texts) = (now, files, Texts::default());
        Ok(())
    }

    pub fn write_blocks(&self, added: &[Part], section: Option<&str>, label: &str) -> Result<WrittenBlocks, Fate> {
        let (mut notices, references) = (Vec::new(), self.edits.removed_references());
        let mut prepare = |line: Vec<Token>| {
            let mut line = with_references(line, &references);
            section.into_iter().for_each(|section| self.edits.keep_live(&mut line, section, &self.now, &mut notices));
            line
        };
        let mut written = WrittenBlocks::of(added, label, &mut prepare).map_err(Fate::NotTaken)?;
        written.notices.extend(notices);
        Ok(written)
    }
}

impl Edits {
    /// Computes the case's files with the edits that `is_chosen` selects. Half of a move is never taken, since the text
    /// would then be lost or printed twice.
    pub fn apply(&self, is_chosen: &dyn Fn(usize) -> bool, compose: Composer<'_>) -> Outcome<Applied> {
        let (halves, mut held_back) = (self.halves_of_moves(), BTreeSet::new());
        loop {
            let mut applied = self.apply_each(&|index| is_chosen(index) && !held_back.contains(&index), compose)?;
            let is_taken = |index: usize| matches!(applied.fates[index], Some(Fate::Taken(_)));
            let fails = |index: usize| matches!(applied.fates[index], None | Some(Fate::NotTaken(_)));
            let alone = halves.iter().flat_map(|&[one, other]| [(one, other), (other, one)]);
            let alone: Vec<usize> =
                alone.filter(|(one, other)| is_taken(*one) && fails(*other)).map(|(one, _)| one).collect();
            if alone.is_empty() {
                held_back
                    .into_iter()
                    .for_each(|index| applied.fates[index] = Some(Fate::NotTaken(m::half_of_a_move())));
                return Ok(applied);
            }
            held_back.extend(alone);
        }
    }

    fn apply_each(&self, is_chosen: &dyn Fn(usize) -> bool, compose: Composer<'_>) -> Outcome<Applied> {
        let source = self.now.calculation.study.snapshot.bytes(CASE_FILE).cloned().unwrap_or_default();
        let (case, counterparts) = (CaseText::parse(&source)?, counterparts(&self.exported, &self.now.parts));
        let (unchanged, (files, reworded)) = (case.to_bytes(), Default::default());
        let mut working = WorkingCase {
            edits: self,
            compose,
            now: self.now.clone(),
            counterparts,
            files,
            case,
            reworded,
            texts: Texts::default(),
        };
        let mut fates: Vec<Option<Fate>> = vec![None; self.all.len()];
        let chosen: Vec<usize> = (0..fates.len()).filter(|index| is_chosen(*index)).collect();
        working.take_own_words_together(&chosen).into_iter().for_each(|(index, fate)| fates[index] = Some(fate));
        // Edits are applied from last to first, so that none shifts the positions of those still to be applied.
        for step in [WorkingCase::take_into_own_text, WorkingCase::take_as_rewording] {
            for (index, edit) in self.all.iter().enumerate().rev().filter(|(index, _)| is_chosen(*index)) {
                fates[index] = fates[index].take().or_else(|| step(&mut working, edit).unwrap_or_else(Some));
            }
        }
        let pending: Vec<usize> =
            (0..fates.len()).filter(|index| is_chosen(*index) && fates[*index].is_none()).collect();
        for (index, fate) in working.shape_sections(&pending) {
            fates[index] = Some(fate);
        }
        let (mut files, case) = (working.files, working.case.to_bytes());
        files.extend((case != unchanged).then(|| (CASE_FILE.into(), case.into())));
        if !files.is_empty() {
            compose(&files)?;
        }
        Ok(Applied { files, fates })
    }
}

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
    /// The new contents, which are not yet on disk.
    pub files: Files,
    /// For each edit. One that was not chosen has none.
    pub fates: Vec<Option<Fate>>,
}

/// The case as the edits so far leave it.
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

/// Some words of a part of the document as it is now.
pub(super) struct LocatedWords {
    pub part: usize,
    pub within: Within,
    pub line: Vec<Token>,
    pub range: Range<usize>,
}

pub(super) fn wording(part: &Part) -> String {
    keys(&words(&part.text())).join(" ")
}

/// In a text file a value is a placeholder. Elsewhere nothing can be live.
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

    /// The nearest part at or before an exported one that the document still has, unless its section is gone.
    pub fn anchor(&self, exported: usize) -> Option<usize> {
        let is_heading = |own: &usize| matches!(self.edits.exported[*own].role, Role::Heading(_));
        let first = (0..=exported).rev().find(is_heading).unwrap_or(0);
        (first..=exported).rev().find_map(|own| self.current_part(own))
    }

    pub fn can_reword(&self, part: &Part) -> bool {
        self.now.draft.section(&part.section).is_some_and(|own| !own.is_fixed)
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
            .all(|(new, own)| new.styles.iter().all(|style| own.styles.contains(style)));
        if is_styled && text_of(&change.applied(&line, range.clone())) == text_of(&line) {
            return Err(Fate::AlreadyThere);
        }
        require_writable(&change.new).map_err(Fate::NotTaken)?;
        Ok(LocatedWords { part: index, within, line, range })
    }

    /// The paragraph that a removal is about, if it still has the same words.
    pub fn locate_removal(&self, edit: &Edit) -> Result<LocatedWords, Fate> {
        let (index, old) = (self.current_part(edit.part).ok_or(Fate::AlreadyThere)?, &self.edits.exported[edit.part]);
        let line = self.now.parts[index].tokens();
        match keys(&with_references(old.tokens(), &line)) == keys(&line) {
            true => Ok(LocatedWords { part: index, within: Within::Body, range: 0..line.len(), line }),
            false => Err(Fate::NotTaken(m::edit_no_longer_fits())),
        }
    }

    /// Where added parts go, unless the document has them as often as the file does.
    pub fn locate_addition(&self, edit: &Edit, added: &[Part]) -> Result<usize, Fate> {
        // A picture is known by its bytes, and other parts by their words with any numbers.
        let name = |part: &Part| part.picture.as_ref().map_or_else(|| wording(part), |own| own.digest.clone());
        let is_there = |own: &Part| {
            let (edits, wanted) = (self.edits, name(own));
            let count = |all: &[Part]| all.iter().filter(|part| name(part) == wanted).count();
            let now = count(&edits.now.parts);
            // What was moved is no more frequent than before, and is known by its place.
            let mut following =
                self.now.parts.iter().skip(self.anchor(edit.part).map_or(usize::MAX, |own| own + 1)).take(added.len());
            (now > count(&edits.exported) || following.any(|part| name(part) == wanted)) && now >= count(&edits.edited)
        };
        if added.iter().any(is_there) && added.iter().all(|own| is_there(own) || super::blocks::is_title(own)) {
            return Err(Fate::AlreadyThere);
        }
        let anchor = self.anchor(edit.part).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
        match self.now.parts[anchor].section.is_empty() {
            true => Err(Fate::NotTaken(m::outside_any_section())),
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
    /// What the case's files would be with the edits that `is_chosen`. Half of a move is never taken, since the text would
    /// then be lost or printed twice.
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
        // From the last, so that each edit leaves the places of those before it as they are.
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

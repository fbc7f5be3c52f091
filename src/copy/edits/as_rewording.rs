//! Taking an edit of the standard prose as a rewording.

use super::{Action, Edit, Fate, Within};
use crate::case::Rewording;
use crate::copy::part::{Part, Role};
use crate::document::Block;
use crate::document::rewording::hunks::{Replacement, unique_context};
use crate::document::rewording::tokens::{Token, texts, written};
use crate::document::rewording::{self, Origin, lines, standard_digest};
use crate::messages::{self as m, Text};

use super::applying::{LocatedWords, WorkingCase};

impl WorkingCase<'_> {
    fn blocks(&mut self, section: &str) -> &mut Vec<Block> {
        self.reworded.entry(section.into()).or_insert_with(|| self.now.draft.body(section))
    }

    fn reword(&mut self, section: &str, change: Rewording, line: &[Token]) -> Result<(), Fate> {
        let mut blocks = self.blocks(section).clone();
        let workings = self.now.draft.section(section).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
        let origin = Origin { calculation: &self.now.calculation, standard: &workings.standard, level: workings.level };
        // A new image is not among the inputs until the case is read again, so this trial treats it as a link.
        let tried = Rewording { new: change.new.replace("![", "["), ..change.clone() };
        rewording::apply(&mut [&mut blocks], &tried, &origin)
            .map_err(|problems| Fate::NotTaken(problems.headline()))?;
        self.reworded.insert(section.into(), blocks);
        Rewording { standard: standard_digest(&workings.standard, line), ..change }.write(&mut self.case);
        Ok(())
    }

    fn replace(&mut self, fitted: &LocatedWords, mut new: Vec<Token>, next_space: Option<char>) -> Result<Fate, Fate> {
        let (part, mut notices) = (self.now.parts[fitted.part].clone(), Vec::new());
        let first = part
            .line
            .filter(|_| self.can_reword(&part))
            .ok_or_else(|| Fate::NotTaken(self.why_not_rewordable(&part, fitted)))?;
        let notes_before = |at: usize| part.tokens()[..=at].iter().filter(|token| token.footnote().is_some()).count();
        let line = first + if let Within::Footnote(at) = fitted.within { notes_before(at) } else { 0 };
        let lines = lines(self.blocks(&part.section));
        // Only the words up to the end of the edit are compared, since another edit may have changed later ones.
        let has_words = |candidate: &&Vec<Token>| {
            candidate.get(..fitted.range.end).map(texts) == Some(texts(&fitted.line[..fitted.range.end]))
        };
        lines.get(line).filter(has_words).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
        self.edits.keep_live(&mut new, &part.section, &self.now, &mut notices);
        let replacement = Replacement { line, range: fitted.range.clone(), new: &new, next_space };
        self.reword(&part.section, replacement.rewording(&part.section, &lines), &fitted.line)
            .map(|()| Fate::Taken(notices))
    }

    fn why_not_rewordable(&self, part: &Part, fitted: &LocatedWords) -> Text {
        let figure = fitted.line[fitted.range.clone()].iter().find(|token| token.is_number() && part.table.is_some());
        figure.map_or_else(|| self.now.why_generated(part), |token| self.now.why_computed(Some(part), &token.text))
    }

    fn add(&mut self, added: &[Part], anchor: usize) -> Result<Fate, Fate> {
        let part = self.now.parts[anchor].clone();
        if !self.can_reword(&part) {
            return Err(Fate::NotTaken(m::section_is_fixed()));
        }
        let mut written = self.write_blocks(added, Some(&part.section), "")?;
        let before = self.now.parts[..=anchor].iter().rev().take_while(|earlier| earlier.section == part.section);
        let last = before.filter_map(|earlier| Some((earlier.line?, earlier.block))).next();
        let passed = if matches!(part.role, Role::Heading(_)) { 0 } else { part.block + 1 };
        let skip = passed.saturating_sub(last.map_or(0, |(_, block)| block + 1)) as u32;
        let mut change =
            Rewording { adds: true, skip, new: written.text, live: written.live, ..Rewording::blank(&part.section) };
        if let Some((line, _)) = last {
            let lines = lines(self.blocks(&part.section));
            let anchor_line = lines.get(line).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
            let (range, occurrence) = unique_context(&lines, line, &(0..anchor_line.len().min(4)));
            (change.old, change.occurrence) = (self::written(&anchor_line[range]), occurrence);
        }
        self.reword(&part.section, change, &part.tokens())?;
        self.files.extend(written.images);
        let levels =
            (part.role, added.first().map(|first| first.role), self.now.parts.get(anchor + 1).map(|next| next.role));
        let is_misplaced = matches!(levels, (Role::Item(depth), Some(Role::Item(new)), next) if depth != new && (new < depth || next != Some(Role::Item(new))));
        written.notices.extend(is_misplaced.then(m::item_level_in_doubt));
        written.notices.extend(
            added.iter().any(|new_part| matches!(new_part.role, Role::Heading(_))).then(m::heading_has_no_number),
        );
        Ok(Fate::Taken(written.notices))
    }

    /// Takes an edit as a rewording of the standard prose. Returns `None` for an edit that changes the sections
    /// themselves, such as a new title.
    pub fn take_as_rewording(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
        let is_title = matches!(self.edits.exported[edit.part].role, Role::Heading(_));
        match &edit.action {
            Action::Words(change) if !is_title => {
                self.replace(&self.locate_words(edit, change)?, change.new.clone(), change.next_space).map(Some)
            }
            Action::Remove => self.replace(&self.locate_removal(edit)?, Vec::new(), None).map(Some),
            Action::Add(added) => self.add(added, self.locate_addition(edit, added)?).map(Some),
            _ => Ok(None),
        }
    }
}

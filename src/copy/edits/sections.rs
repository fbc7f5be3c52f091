//! Edits that rename, add, move and leave out sections.

use std::collections::BTreeMap;

use super::applying::{WorkingCase, with_placeholders};
use super::blocks::require_printable;
use super::{Action, Edit, Fate, Files, Move, Words};
use crate::copy::{Part, Role};
use crate::document::Inline;
use crate::document::rewording::tokens::{Token, shown};
use crate::messages as m;
use crate::profile::Section;
use crate::profile::arranging::is_required;
use crate::snapshot::CASE_FILE;
use crate::text::names::slug;

impl WorkingCase<'_> {
    /// Returns the name of the section that a part is in, if the case may rename, move or omit that section.
    fn section_of(&self, part: usize) -> Result<String, Fate> {
        let (name, sections) = (&self.now.parts[part].section, &self.now.calculation.profile().sections);
        let shapeable = sections.get(name).filter(|shapeable| shapeable.each.is_none()).map(|_| name.clone());
        shapeable.ok_or_else(|| Fate::NotTaken(m::heading_stays(m::texts_title())))
    }

    fn rename(&mut self, edit: &Edit, change: &Words, titles: &mut BTreeMap<String, Vec<Token>>) -> Result<Fate, Fate> {
        let fitted = self.locate_words(edit, change)?;
        let name = self.section_of(fitted.part)?;
        let title = change.applied(titles.get(&name).unwrap_or(&fitted.line), fitted.range);
        if title.iter().any(|token| token.whole.as_ref().is_some_and(|inline| *inline != Inline::Break)) {
            return Err(Fate::NotTaken(m::title_is_plain()));
        }
        self.case.set_section(&name, "title", Some(shown(&title).replace('¶', " ").into()));
        titles.insert(name, title);
        Ok(Fate::Taken(Vec::new()))
    }

    fn omit(&mut self, edit: &Edit) -> Result<Fate, Fate> {
        let name = self.section_of(self.current_part(edit.part).ok_or(Fate::AlreadyThere)?)?;
        let (profile, study) = (self.now.calculation.profile(), &self.now.calculation.study);
        if is_required(&profile.sections, &name, study.consultation.is_none()) {
            return Err(Fate::NotTaken(m::cannot_omit(&profile.sections[&name].title)));
        }
        self.case.set_section(&name, "omit", Some(true.into()));
        Ok(Fate::Taken(Vec::new()))
    }

    /// Moves a section. The move is kept only if the section then stands at the wanted place with its level unchanged.
    fn move_section(&mut self, moved: Move) -> Result<Fate, Fate> {
        let section = |exported: usize| {
            self.section_of(self.current_part(exported).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?)
        };
        let (name, anchor, role) =
            (section(moved.heading)?, section(moved.anchor)?, self.edits.exported[moved.heading].role);
        let is_in_place = |parts: &[Part]| {
            let headings: Vec<&Part> = parts.iter().filter(|part| matches!(part.role, Role::Heading(_))).collect();
            let [position, other] =
                [&name, &anchor].map(|name| headings.iter().position(|heading| heading.section == *name));
            position.zip(other).is_some_and(|(at, other)| {
                headings[at].role == role && if moved.is_after { at == other + 1 } else { at < other }
            })
        };
        if is_in_place(&self.now.parts) {
            return Ok(Fate::AlreadyThere);
        }
        let mut case = self.case.clone();
        for (key, applies) in [("after", moved.is_after), ("before", !moved.is_after)] {
            case.set_section(&name, key, applies.then(|| anchor.as_str().into()));
        }
        let files = Files::from([(CASE_FILE.into(), case.to_bytes().into())]);
        self.try_files(files, &is_in_place).map_err(|_| Fate::NotTaken(m::section_cannot_move(m::texts_title())))?;
        Ok(Fate::Taken(Vec::new()))
    }

    /// Adds a section. `added` maps each existing section to the last new section that was placed after it.
    fn add_section(&mut self, edit: &Edit, parts: &[Part], added: &mut BTreeMap<String, String>) -> Result<Fate, Fate> {
        let before = self.section_of(self.locate_addition(edit, parts)?)?;
        let (title, level) =
            (Inline::plain(&parts[0].body), if let Role::Heading(level) = parts[0].role { level } else { 1 });
        require_printable(&title).map_err(Fate::NotTaken)?;
        let stem = format!("secao-{}", slug(&title)).trim_end_matches('-').to_owned();
        let is_free = |name: &String| {
            !self.now.calculation.profile().sections.contains_key(name)
                && !self.files.contains_key(&Section::path(name))
        };
        let name = std::iter::once(stem.clone())
            .chain((2..).map(|number| format!("{stem}-{number}")))
            .find(is_free)
            .unwrap_or(stem);
        let mut written = self.write_blocks(&parts[1..], Some(&name), "")?;
        let text = with_placeholders(&written.text, &written.live, true).unwrap_or_default();
        written.notices.extend(text.is_empty().then(m::empty_section_unprinted));
        let after = added.insert(before.clone(), name.clone()).unwrap_or(before);
        self.case.set_section(&name, "title", Some(title.trim().into()));
        self.case.set_section(&name, "level", (level > 1).then(|| i64::from(level).into()));
        self.case.set_section(&name, "after", Some(after.into()));
        self.files.extend(
            written.images.into_iter().chain([(Section::path(&name), format!("{text}\n").into_bytes().into())]),
        );
        Ok(Fate::Taken(written.notices))
    }

    /// Applies the pending edits that rename, add, move or omit sections, and returns the fate of each.
    pub fn shape_sections(&mut self, pending: &[usize]) -> Vec<(usize, Fate)> {
        let (mut titles, mut added, mut fates, edits) = (BTreeMap::new(), BTreeMap::new(), Vec::new(), &self.edits.all);
        // Changes to a title are applied from last to first, and new sections are added from first to last.
        let (words, others): (Vec<usize>, Vec<usize>) =
            pending.iter().partition(|index| matches!(edits[**index].action, Action::Words(_)));
        // Moves go first, while the titles are still those by which the sections are known.
        let (moves, others): (Vec<usize>, Vec<usize>) =
            others.iter().partition(|index| matches!(edits[**index].action, Action::Move(_)));
        for index in moves.into_iter().chain(words.into_iter().rev()).chain(others) {
            let fate = match &edits[index].action {
                Action::Words(change) => self.rename(&edits[index], change, &mut titles),
                Action::Section(parts) => self.add_section(&edits[index], parts, &mut added),
                Action::Move(moved) => self.move_section(*moved),
                _ => self.omit(&edits[index]),
            };
            fates.push((index, fate.unwrap_or_else(|fate| fate)));
        }
        fates
    }
}

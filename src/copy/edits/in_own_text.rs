//! Applies an edit directly to the author's text, when the edited words were written there.

use std::ops::Range;

use super::blocks::{require_writable, unstyled};
use super::locating::line_of;
use super::source_span::SourceSpan;
use super::{Action, Edit, Fate, Within, Words};
use crate::copy::part::{Part, Role, normalised, text_of};
use crate::document::Inline;
use crate::document::rewording::tokens::{Token, shown, words};
use crate::document::rewording::writing::Markdown;
use crate::messages as m;

use super::applying::{LocatedWords, WorkingCase, with_placeholders, wording};

/// Whether a printed line is the one that was wanted. A live number may have changed since the export.
pub(super) fn reads_as(line: &[Token], wanted: &[Token], has_live: bool) -> bool {
    let has_live = has_live || wanted.iter().any(|token| matches!(token.whole, Some(Inline::Reference { .. })));
    let is_same = |(one, other): (&Token, &Token)| one.text == other.text || (has_live && one.key() == other.key());
    line.len() == wanted.len() && line.iter().zip(wanted).all(is_same) && (has_live || text_of(line) == text_of(wanted))
}

/// Whether the tokens can be written as plain text, which has no formulas or references.
fn are_plain(line: &[Token]) -> bool {
    line.iter().all(|token| !matches!(token.whole, Some(Inline::Math { .. } | Inline::Reference { .. })))
}

impl WorkingCase<'_> {
    pub(super) fn source_spans(&self, fitted: &LocatedWords) -> Vec<SourceSpan> {
        SourceSpan::find(
            (&self.now.calculation.study, &self.case, &self.texts),
            &self.now.parts[fitted.part].section,
            &fitted.line,
            &fitted.range,
        )
    }

    fn change_own_words(&mut self, change: &Words, fitted: &LocatedWords, span: &SourceSpan) -> Option<Fate> {
        let (part, mut notices) = (self.now.parts[fitted.part].clone(), Vec::new());
        let (mut new, mut markdown) = (change.new.clone(), Markdown::labelled(&span.label()));
        if self.can_reword(&part) {
            self.edits.keep_live(&mut new, &part.section, &self.now, &mut notices);
        }
        let (text, wanted) = (markdown.words(&new), change.applied(&fitted.line, fitted.range.clone()));
        let (footnotes, live) = markdown.into_notes();
        let spaces = [new.first().is_some_and(|token| token.space.is_some()), change.next_space.is_some()];
        let is_wanted = |parts: &[Part]| {
            let line = parts.get(fitted.part).map(|printed| line_of(printed, fitted.within)).unwrap_or_default();
            reads_as(&line, &wanted, !live.is_empty())
        };
        // A reason is printed as it is typed, with no escapes.
        let plain = (!span.is_in_file() && live.is_empty() && are_plain(&new))
            .then(|| shown(&new))
            .filter(|typed| *typed != text);
        let mut forms = with_placeholders(&text, &live, span.is_in_file()).into_iter().chain(plain);
        let done =
            forms.any(|text| self.try_files(span.replaced(&self.case, &text, &footnotes, spaces), &is_wanted).is_ok());
        done.then_some(Fate::Taken(notices))
    }

    /// Returns a test that a section changed only by losing the parts in `gone` or, if `gone` is empty, by gaining
    /// parts at that position.
    fn differs_only_at(&self, gone: Range<usize>) -> impl Fn(&[Part]) -> bool + use<> {
        let section = self.now.parts[gone.end - 1].section.clone();
        let of_section =
            move |parts: &[Part]| parts.iter().filter(|part| part.section == section).map(wording).collect::<Vec<_>>();
        let (before, after) = (of_section(&self.now.parts[..gone.start]), of_section(&self.now.parts[gone.end..]));
        move |parts| {
            let (printed, count) = (of_section(parts), before.len() + after.len());
            printed.starts_with(&before)
                && printed.ends_with(&after)
                && if gone.is_empty() { printed.len() > count } else { printed.len() == count }
        }
    }

    fn add_beside(&mut self, added: &[Part], anchor: usize, span: &SourceSpan, is_after: bool) -> Option<Fate> {
        let part = self.now.parts[anchor].clone();
        let written = self.write_blocks(added, self.can_reword(&part).then_some(&part.section), &span.label()).ok()?;
        let indent = match (part.role, added.first()?.role) {
            (Role::Item(depth), Role::Item(new)) if new >= depth => span.indent() + if new > depth { 3 } else { 0 },
            _ => 0,
        };
        let text = with_placeholders(&written.text, &written.live, span.is_in_file())?;
        let indented: Vec<String> =
            text.lines().map(|line| format!("{:indent$}{line}", "").trim_end().into()).collect();
        let files = span.beside(&self.case, &indented.join("\n"), is_after).into_iter().chain(written.images).collect();
        if self.try_files(files, &self.differs_only_at(anchor + 1..anchor + 1)).is_ok() {
            return Some(Fate::Taken(written.notices));
        }
        // A suggested wording is printed as one paragraph, so a paragraph added to it becomes a new line.
        let more: Vec<String> = added.iter().map(|addition| shown(&addition.tokens())).collect();
        let wanted =
            normalised(&added.iter().fold(part.text(), |text, addition| format!("{text} {}", addition.text())));
        let is_wanted = |parts: &[Part]| parts.get(anchor).is_some_and(|printed| normalised(&printed.text()) == wanted);
        let files = (is_after && !span.is_in_file() && added.iter().all(|part| are_plain(&part.tokens())))
            .then(|| span.beside(&self.case, &more.join("\n"), true))?;
        self.try_files(files, &is_wanted).ok().map(|()| Fate::Taken(Vec::new()))
    }

    fn add_to_own_text(&mut self, added: &[Part], anchor: usize) -> Option<Fate> {
        let section = &self.now.parts[anchor].section;
        let beside = |(index, is_after): (usize, bool)| {
            let line =
                self.now.parts.get(index).filter(|part| part.section == *section && part.line.is_some())?.tokens();
            let range = if is_after { line.len().checked_sub(1)?..line.len() } else { 0..1 };
            Some(
                self.source_spans(&LocatedWords { part: index, within: Within::Body, line, range })
                    .into_iter()
                    .map(move |span| (span, is_after)),
            )
        };
        let places: Vec<(SourceSpan, bool)> =
            [(anchor, true), (anchor + 1, false)].into_iter().filter_map(beside).flatten().collect();
        places.iter().find_map(|(span, is_after)| self.add_beside(added, anchor, span, *is_after))
    }

    /// Only a table that the author typed can take rows. `after` is the row that they follow, as it was exported.
    fn add_rows(&mut self, edit: &Edit, after: usize, rows: &[Vec<Vec<Token>>]) -> Result<Fate, Fate> {
        let index = self.current_part(edit.part).ok_or_else(|| Fate::NotTaken(m::edit_no_longer_fits()))?;
        let (table, above) = (self.now.parts[index].clone(), self.edits.exported[edit.part].lines().swap_remove(after));
        let (mut wanted, added): (Vec<String>, Vec<String>) =
            (table.lines().iter().map(|line| normalised(line)).collect(), edit.after.lines().map(normalised).collect());
        if wanted.windows(added.len().max(1)).any(|lines| lines == added)
            && wanted.len() > self.edits.exported[edit.part].lines().len()
        {
            return Ok(Fate::AlreadyThere);
        }
        require_writable(&rows.concat().concat()).map_err(Fate::NotTaken)?;
        let refusal = || Fate::NotTaken(m::table_changed_shape(m::texts_title()));
        let at = wanted.iter().position(|line| *line == normalised(&above)).ok_or_else(refusal)?;
        wanted.splice(at + 1..at + 1, added);
        let mut markdown = Markdown::default();
        let mut written = |cells: &Vec<Vec<Token>>| {
            let cells: Vec<String> = cells.iter().map(|cell| markdown.words(&unstyled(cell.clone()))).collect();
            format!("| {} |", cells.join(" | "))
        };
        let (lines, line) = (rows.iter().map(&mut written).collect::<Vec<_>>().join("\n"), words(&above));
        let is_wanted = |parts: &[Part]| {
            parts
                .get(index)
                .is_some_and(|table| table.lines().iter().map(|line| normalised(line)).eq(wanted.iter().cloned()))
        };
        // The row is found by its first cell, since the others may be placeholders.
        let range = 0..line.iter().take_while(|token| token.text != "|").count();
        let fitted = LocatedWords {
            part: index,
            within: Within::Body,
            line: line[..(range.end + 1).min(line.len())].into(),
            range,
        };
        let spans = self.source_spans(&fitted);
        let is_done =
            spans.iter().any(|span| self.try_files(span.below_row(&self.case, &lines, at == 0), &is_wanted).is_ok());
        is_done.then(|| Fate::Taken(Vec::new())).ok_or_else(refusal)
    }

    /// Applies an edit to the author's text. Returns `None` if the edit cannot be made there.
    pub fn take_into_own_text(&mut self, edit: &Edit) -> Result<Option<Fate>, Fate> {
        Ok(match &edit.action {
            Action::Words(change) => {
                let fitted = self.locate_words(edit, change)?;
                self.source_spans(&fitted).iter().find_map(|span| self.change_own_words(change, &fitted, span))
            }
            Action::Add(added) => self.add_to_own_text(added, self.locate_addition(edit, added)?),
            Action::Remove => {
                let fitted = self.locate_removal(edit)?;
                let is_wanted = self.differs_only_at(fitted.part..fitted.part + 1);
                let mut spans = self.source_spans(&fitted).into_iter().filter(|_| !fitted.line.is_empty());
                spans
                    .any(|span| self.try_files(span.removed(&self.case), &is_wanted).is_ok())
                    .then(|| Fate::Taken(Vec::new()))
            }
            Action::AddRows(after, rows) => Some(self.add_rows(edit, *after, rows)?),
            Action::Refused(reason) | Action::Unwritable(_, reason) => Some(Fate::NotTaken(reason.clone())),
            Action::Omit(_) | Action::Section(_) | Action::Move(_) => None,
        })
    }
}

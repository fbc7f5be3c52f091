//! Finds the edits by comparing the exported text with the file that came back.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::blocks::require_writable;
use super::figures::Rewritten;
use super::live_sources::live_sources;
use super::locating::{line_of, places, with_references};
use super::matching::paired;
use super::moves::undo_moves;
use super::normalising::{is_same_picture, resolve_references, restore_numbered_paragraphs};
use super::{Action, Composed, Edit, Edits, Within, Words};
use crate::copy::pairing::{counterparts, pair};
use crate::copy::part::{Part, Role, normalised, text_of, without_contents};
use crate::document::Inline;
use crate::document::rewording::tokens::{Token, keys, tokens};
use crate::messages as m;

/// The words shown on each side of a change.
const CONTEXT: usize = 6;

struct Finder<'a> {
    exported: &'a [Part],
    now: &'a Composed,
    counterparts: Vec<Option<usize>>,
    /// The numbers in the paragraphs that were removed.
    moved: Vec<String>,
    found: Vec<Edit>,
}

fn with_context(line: &[Token], range: &std::ops::Range<usize>) -> String {
    let wider = range.start.saturating_sub(CONTEXT)..(range.end + CONTEXT).min(line.len());
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(wider.start > 0), text_of(&line[wider.clone()]), dots(wider.end < line.len()))
}

fn joined_text(parts: &[Part]) -> String {
    parts.iter().map(Part::text).collect::<Vec<_>>().join("\n")
}

impl<'a> Finder<'a> {
    fn current_part(&self, index: usize) -> Option<&'a Part> {
        self.counterparts.get(index).copied().flatten().map(|place| &self.now.parts[place])
    }

    fn record(&mut self, part: usize, (before, after): (String, String), edited: &[Part], action: Action) {
        let heading = self.exported.iter().take(part + 1).rfind(|earlier| matches!(earlier.role, Role::Heading(_)));
        let heading = heading.filter(|_| self.current_part(part).is_none_or(|current| !current.section.is_empty()));
        let place =
            heading.map(|heading| format!("{} {}", heading.label, heading.text()).trim().into()).unwrap_or_default();
        let authors: std::collections::BTreeSet<String> =
            edited.iter().flat_map(|edited_part| edited_part.authors.clone()).collect();
        self.found.push(Edit { place, before, after, authors: authors.into_iter().collect(), part, action });
    }

    fn refuse(&mut self, index: usize, edited: &[Part]) {
        let reason =
            self.current_part(index).map_or_else(m::edit_no_longer_fits, |current| self.now.why_generated(current));
        self.record(index, (self.exported[index].text(), joined_text(edited)), edited, Action::Refused(reason));
    }

    fn find_word_edits(&mut self, index: usize, edited: &Part, within: Within, new: Vec<Token>) {
        let present = self.current_part(index);
        let now = present.map(|current| line_of(current, within)).unwrap_or_default();
        let old = with_references(line_of(&self.exported[index], within), &now);
        let mut new = with_references(with_references(new, &old), &now);
        // Only prose takes emphasis from the file, since other parts have theirs from a style.
        if !matches!(self.exported[index].role, Role::Paragraph | Role::Item(_) | Role::Continued(_)) {
            new.iter_mut().for_each(|token| token.styles.clear());
        }
        let (computed, moved, edited) =
            (self.now.computed(present, &old, &now), self.moved.clone(), std::slice::from_ref(edited));
        let (mut line, now_at, document) =
            (Rewritten { old: &old, computed: &computed, new, moved: &moved }, places(&old, &now), self.now);
        let refusal = |at: usize| {
            Action::Refused(match old[at].whole {
                Some(Inline::Reference { .. }) => m::reference_is_generated(&old[at].text),
                _ => document.why_computed(present, now_at[at].map_or(&old[at].text, |place| &now[place].text)),
            })
        };
        for (at, text) in line.restore_numbers() {
            let mut typed = old.clone();
            typed[at].text = text;
            self.record(
                index,
                (with_context(&old, &(at..at + 1)), with_context(&typed, &(at..at + 1))),
                edited,
                refusal(at),
            );
        }
        let hunks = line.hunks();
        for hunk in &hunks {
            let (new, next_space) =
                (line.new[hunk.new.clone()].to_vec(), line.new.get(hunk.new.end).and_then(|next| next.space));
            let words = Words { within, range: hunk.old.clone(), new, next_space };
            let action = line.changed_figure(hunk, &hunks).map_or(Action::Words(words), refusal);
            self.record(index, (with_context(&old, &hunk.old), with_context(&line.new, &hunk.new)), edited, action);
        }
        for (at, token) in old
            .iter()
            .enumerate()
            .filter(|(at, token)| token.footnote().is_some() && hunks.iter().all(|hunk| !hunk.old.contains(at)))
        {
            let shift =
                hunks.iter().rfind(|hunk| hunk.old.end <= at).map_or(at, |hunk| at - hunk.old.end + hunk.new.end);
            let note = line
                .new
                .get(shift)
                .and_then(Token::footnote)
                .filter(|body| Some(*body) != token.footnote() && within == Within::Body);
            if let Some(note) = note {
                self.find_word_edits(index, &edited[0], Within::Footnote(at), tokens(note));
            }
        }
    }

    fn find_table_edits(&mut self, index: usize, edited: &Part) {
        let (old, new) = (self.exported[index].cells(), edited.cells());
        let [old_lines, new_lines] = [&self.exported[index], edited]
            .map(|table| table.lines().iter().map(|line| normalised(line)).collect::<Vec<_>>());
        let changes: Vec<_> = match old.len() == new.len() {
            true => vec![(DiffTag::Replace, 0..old.len(), 0..new.len())],
            false => capture_diff_slices(Algorithm::Myers, &old_lines, &new_lines)
                .iter()
                .map(|change| change.as_tag_tuple())
                .collect(),
        };
        let loses_rows = changes.iter().any(|(_, from, to)| from.len() > to.len() || from.end == 0);
        if loses_rows || old.first().map(Vec::len) != new.first().map(Vec::len) {
            let (old, new) = (self.exported[index].lines(), edited.lines());
            let only = |rows: &[String], other: &[String]| {
                rows.iter().filter(|row| !other.contains(row)).cloned().collect::<Vec<_>>().join("\n")
            };
            let action = Action::Refused(m::table_changed_shape(m::texts_title()));
            return self.record(index, (only(&old, &new), only(&new, &old)), std::slice::from_ref(edited), action);
        }
        for (_, from, to) in changes {
            for (row, cells) in from.clone().zip(&new[to.clone()]) {
                for (column, cell) in cells.iter().enumerate() {
                    let [one, other] = [old[row].get(column).copied().unwrap_or_default(), cell].map(tokens);
                    if normalised(&text_of(&one)) != normalised(&text_of(&other)) {
                        self.find_word_edits(index, edited, Within::Cell(row, column), other);
                    }
                }
            }
            let added = to.start + from.len()..to.end;
            if !added.is_empty() {
                let rows =
                    new[added.clone()].iter().map(|cells| cells.iter().map(|cell| tokens(cell)).collect()).collect();
                let shown = (String::new(), edited.lines()[added].join("\n"));
                self.record(index, shown, std::slice::from_ref(edited), Action::AddRows(from.end - 1, rows));
            }
        }
    }

    fn find_part_edits(&mut self, index: usize, edited: &Part) {
        let (old, edited_parts) = (&self.exported[index], std::slice::from_ref(edited));
        let pictures = old.picture.as_ref().zip(edited.picture.as_ref());
        let is_same = normalised(&old.text()) == normalised(&edited.text());
        match old.role {
            _ if pictures.is_some_and(|(one, other)| !is_same_picture(one, other)) => self.refuse(index, edited_parts),
            Role::Heading(level) if matches!(edited.role, Role::Heading(new_level) if new_level != level) => {
                self.refuse(index, edited_parts)
            }
            Role::Table if !is_same => self.find_table_edits(index, edited),
            Role::Paragraph
            | Role::Item(_)
            | Role::Continued(_)
            | Role::Quote
            | Role::Subheading
            | Role::Heading(_) => self.find_word_edits(index, edited, Within::Body, edited.tokens()),
            _ if is_same => {}
            Role::Caption | Role::Source | Role::Code => {
                self.find_word_edits(index, edited, Within::Body, edited.tokens())
            }
            _ => self.refuse(index, edited_parts),
        }
    }

    /// Records the edits that add `parts` after the exported part at index `after`.
    fn record_additions(&mut self, after: usize, parts: &[Part]) {
        let next_level = match self.exported.get(after + 1).map(|next| next.role) {
            Some(Role::Heading(level)) => Some(level),
            Some(Role::Closing) => Some(1),
            _ => None,
        };
        let sections = &self.now.calculation.profile().sections;
        let can_follow = self
            .current_part(after)
            .and_then(|current| sections.get(&current.section))
            .is_some_and(|section| !section.front && section.each.is_none());
        // A new heading opens a section only where that takes no paragraph or subsection away from another section.
        let opens = |part: &Part| {
            can_follow
                && matches!(part.role, Role::Heading(level) if next_level.is_some_and(|next| next <= level.max(1)))
        };
        let is_margin = |part: &Part| matches!(part.role, Role::Header | Role::Footer);
        // One paragraph that cannot be taken does not hold back those around it.
        let mut writable = Vec::new();
        for part in parts {
            match require_writable(&part.all_tokens()) {
                Ok(()) => writable.push(part.clone()),
                Err(reason) => {
                    let only = std::slice::from_ref(part);
                    self.record(after, (String::new(), part.text()), only, Action::Unwritable(only.into(), reason))
                }
            }
        }
        for run in writable.chunk_by(|one, next| !opens(next) && is_margin(one) == is_margin(next)) {
            let action = match &run[0] {
                first if is_margin(first) => Action::Refused(m::set_with_document(m::document_title())),
                first if opens(first) => Action::Section(run.into()),
                _ => Action::Add(run.into()),
            };
            self.record(after, (String::new(), joined_text(run)), run, action);
        }
    }

    /// Records the removal of the part at `index`, or of its whole section if the part is a heading. Returns how many
    /// parts were dealt with.
    fn record_removal(&mut self, index: usize, is_gone: &dyn Fn(usize) -> bool) -> usize {
        let part = &self.exported[index];
        let Role::Heading(level) = part.role else {
            self.record(index, (part.text(), String::new()), &[], Action::Remove);
            return 1;
        };
        let is_inside = |later: &&Part| {
            !matches!(later.role, Role::Closing | Role::ContentsTitle)
                && !matches!(later.role, Role::Heading(next) if next <= level)
        };
        let count = 1 + self.exported[index + 1..].iter().take_while(is_inside).count();
        if !(index..index + count).all(is_gone) {
            self.refuse(index, &[]);
            return 1;
        }
        self.record(
            index,
            (joined_text(&self.exported[index..index + count]), String::new()),
            &[],
            Action::Omit(count),
        );
        count
    }
}

impl Edits {
    pub fn between(exported: &[Part], edited: &[Part], now: Composed) -> Self {
        let all = [exported, edited, &now.parts];
        let ([exported, edited], parts) =
            ([exported, edited].map(|parts| without_contents(parts, &all)), without_contents(&now.parts, &all));
        let (order, moves) = undo_moves(&exported, &edited);
        let mut edited: Vec<Part> = order.into_iter().map(|at| edited[at].clone()).collect();
        restore_numbered_paragraphs(&exported, &mut edited);
        let (now, pairs) = (Composed { parts, ..now }, paired(&exported, &edited));
        resolve_references(&exported, &mut edited, &pairs);
        let gone: Vec<usize> = pairs.iter().filter_map(|(one, other)| one.filter(|_| other.is_none())).collect();
        let moved = gone
            .iter()
            .flat_map(|index| exported[*index].tokens())
            .filter(Token::is_number)
            .map(|token| token.text)
            .collect();
        let counterparts = counterparts(&exported, &now.parts);
        let mut finder = Finder { exported: &exported, now: &now, counterparts, moved, found: Vec::new() };
        let (mut last, mut done) = (0, 0);
        for run in pairs.chunk_by(|one, next| one.0.is_none() && next.0.is_none()) {
            match run[0] {
                (Some(one), Some(other)) => finder.find_part_edits(one, &edited[other]),
                (Some(one), None) if one >= done => {
                    done = one + finder.record_removal(one, &|index| gone.contains(&index))
                }
                (Some(_), None) => {}
                (None, _) => finder.record_additions(
                    last,
                    &run.iter().filter_map(|pair| Some(edited[pair.1?].clone())).collect::<Vec<_>>(),
                ),
            }
            last = run[0].0.unwrap_or(last);
        }
        for moved in moves {
            let [title, anchor] = [moved.heading, moved.anchor].map(|at| exported[at].text());
            let now = format!("{title}: {} “{anchor}”", if moved.is_after { "depois de" } else { "antes de" });
            finder.record(moved.heading, (title, now), &[], Action::Move(moved));
        }
        let (all, counterparts) = (finder.found, finder.counterparts);
        Self { live_sources: live_sources(&exported, &all, &counterparts, &now), all, exported, edited, now }
    }

    /// Lists, as refused edits, the untracked differences between the file's words and the case's. This is for a file
    /// whose export left no record, where only tracked changes show what was edited in Word.
    pub fn list_untracked(&mut self) {
        let has_prose = |index: &Option<usize>| index.is_none_or(|at| self.now.parts[at].line.is_some());
        let mut finder = Finder {
            exported: &self.exported,
            now: &self.now,
            counterparts: Vec::new(),
            moved: Vec::new(),
            found: Vec::new(),
        };
        let mut last = 0;
        for (one, other) in pair(&self.exported, &self.now.parts) {
            last = one.unwrap_or(last);
            let texts = [other.map(|at| &self.now.parts[at]), one.map(|at| &self.exported[at])]
                .map(|part| part.map(Part::text).unwrap_or_default());
            let [present, filed] = [&texts[0], &texts[1]].map(|text| crate::document::rewording::tokens::words(text));
            if has_prose(&other)
                && keys(&present) != keys(&filed)
                && one.is_none_or(|at| self.exported[at].picture.is_none())
            {
                finder.record(last, texts.into(), &[], Action::Refused(m::edit_untracked()));
            }
        }
        self.all.extend(finder.found);
    }
}

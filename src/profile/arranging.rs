//! The `[sections]` of a case, or of a profile that extends another: adding, moving, renaming and leaving out.

use indexmap::IndexMap;

use super::Section;
use crate::diagnostic::error;
use crate::formula::is_name;
use crate::messages as m;
use crate::text::fields::{Fields, Literal};
use crate::text::names::suggest;

pub(crate) const SECTIONS: &str = "sections";
/// A new section goes before the first of these sections that exists, unless the case places it.
const CLOSINGS: [&str; 3] = ["conclusion", "closing", "report-closing"];

pub(crate) type Sections = IndexMap<String, Section>;

/// Returns the range of positions that a section and its subsections take.
pub(crate) fn extent(sections: &Sections, index: usize) -> std::ops::Range<usize> {
    let inside = sections.values().skip(index + 1).take_while(|later| later.level > sections[index].level);
    index..index + 1 + inside.count()
}

/// Whether a section cannot be left out. That is so if it or a subsection holds the result, the departures or the
/// manifest, or is a fixed section of a contribution or a report.
pub(crate) fn is_required(sections: &Sections, name: &str, is_note: bool) -> bool {
    let Some(index) = sections.get_index_of(name) else { return false };
    let (names, covered) = (["departures", "manifest"], &sections[extent(sections, index)]);
    covered
        .iter()
        .any(|(name, section)| section.states_result || names.contains(&name.as_str()) || section.fixed && !is_note)
}

/// Moves a section, with its subsections, to after or before the section `anchor`.
pub(crate) fn move_section(sections: &mut Sections, name: &str, anchor: &str, is_after: bool) -> Option<()> {
    let range = extent(sections, sections.get_index_of(name)?);
    let target = sections.get_index_of(anchor).filter(|index| !range.contains(index))?;
    let annex = sections[target].annex;
    let moved: Vec<(String, Section)> = sections.drain(range).collect();
    let (target, level) = (sections.get_index_of(anchor)?, moved[0].1.level);
    // A subsection that is put after a section becomes that section's first subsection.
    let skipped = sections.values().skip(target + 1).take_while(|later| later.level > level).count();
    let at = if is_after { target + 1 + if level > sections[target].level { 0 } else { skipped } } else { target };
    sections
        .splice(at..at, moved.into_iter().map(|(name, section)| (name, Section { annex, front: false, ..section })));
    Some(())
}

/// Returns the `after` and `before` keys that sections need for the order `now` to become `wanted`.
#[cfg(feature = "system")]
pub(crate) fn anchors(mut now: Sections, wanted: &Sections) -> Vec<(String, &'static str, String)> {
    let mut found = Vec::new();
    for (index, (name, section)) in wanted.iter().enumerate() {
        let Some((present, there)) = now.get_index(index) else { break };
        if present == name && there.annex == section.annex {
            continue;
        }
        let earlier = index.checked_sub(1).and_then(|index| wanted.get_index(index));
        let (key, anchor) = match earlier.filter(|(_, previous)| previous.annex == section.annex && !previous.front) {
            Some((earlier, _)) => ("after", earlier.clone()),
            None => (
                "before",
                now[index..]
                    .iter()
                    .find(|(other_name, one)| *other_name != name && one.annex == section.annex)
                    .map_or(present, |(other_name, _)| other_name)
                    .clone(),
            ),
        };
        move_section(&mut now, name, &anchor, key == "after");
        found.push((name.clone(), key, anchor));
    }
    found
}

fn add(sections: &mut Sections, name: &str, section: Section) {
    let closing = CLOSINGS.iter().find_map(|closing| sections.get_index_of(*closing)).filter(|_| !section.annex);
    let is_last = |other: &Section| other.annex && (other.fixed || !section.annex);
    let at = closing.or_else(|| sections.values().position(is_last)).unwrap_or(sections.len());
    sections.shift_insert(at, name.into(), section);
}

/// Adds a section right after the sensitivity analysis, or else where a case's new section would go.
pub(super) fn add_after_analysis(sections: &mut Sections, name: &str, section: Section) {
    match sections.get_index_of("sensitivity").filter(|at| !section.annex && !sections[*at].annex) {
        Some(at) => drop(sections.shift_insert(extent(sections, at).end, name.into(), section)),
        None => add(sections, name, section),
    }
}

/// Applies a `[sections]` table. Entries apply in the order written, but each may name a section that a later one adds.
pub(crate) fn rearrange(root: &Fields<'_>, sections: &mut Sections, is_note: bool) {
    sections.values_mut().find(|section| !section.front).into_iter().for_each(|first| first.states_result = true);
    let entries = root.named_tables(SECTIONS);
    let mut moves: Vec<(&str, Literal, bool)> = Vec::new();
    for (name, fields) in &entries {
        let report = |problems: crate::diagnostic::Problems| fields.report(problems.about(SECTIONS));
        let (title, level, annex) = (fields.text("title"), fields.count("level", 3), fields.flag("annex"));
        let [after, before] = ["after", "before"].map(|key| fields.literal(key));
        if after.is_some() && before.is_some() {
            report(error(m::only_one_of("`after`, `before`")));
        }
        match (sections.get_mut(*name), title) {
            (Some(section), title) => {
                section.title = title.unwrap_or_else(|| section.title.clone());
                if annex.is_some_and(|annex| annex != section.annex) {
                    report(error(m::annex_by_place()));
                }
            }
            (None, _) if !is_name(&name.replace('-', "_")) => report(error(m::bad_name(*name))),
            (None, Some(title)) => {
                add(sections, name, Section { annex: annex.unwrap_or(false), added: true, ..Section::plain(&title) })
            }
            (None, None) => report(
                error(m::unknown_section(*name)).hint(suggest(name, sections.keys())).hint(m::new_section_hint()),
            ),
        }
        sections.get_mut(*name).zip(level).into_iter().for_each(|(section, level)| section.level = level.max(1));
        moves.extend(after.map(|anchor| (*name, anchor, true)).or(before.map(|anchor| (*name, anchor, false))));
    }
    // A section is moved only after its anchor has been placed.
    while !moves.is_empty() {
        let is_settled = |(_, anchor, _): &(&str, Literal, bool)| moves.iter().all(|(name, ..)| *name != anchor.text);
        let (name, anchor, is_after) = moves.remove(moves.iter().position(is_settled).unwrap_or(0));
        let problem = match sections.contains_key(&anchor.text) {
            false => Some(error(m::unknown_section(&anchor.text)).hint(suggest(&anchor.text, sections.keys()))),
            true if !sections.contains_key(name) => None,
            true => {
                move_section(sections, name, &anchor.text, is_after).is_none().then(|| error(m::inside_itself(name)))
            }
        };
        problem.into_iter().for_each(|problem| root.report(problem.at(&anchor.place).about(SECTIONS)));
    }
    sections.sort_by_cached_key(|_, section| !section.front);
    for (name, fields) in &entries {
        match sections.get_index_of(*name).filter(|_| fields.flag("omit") == Some(true)) {
            Some(_) if is_required(sections, name, is_note) => {
                fields.report(error(m::cannot_omit(*name)).hint(m::cannot_omit_hint()).about(SECTIONS))
            }
            Some(index) => extent(sections, index).for_each(|inside| sections[inside].omitted = true),
            None => {}
        }
        fields.flag("omit");
        fields.finish();
    }
}

//! Messages written for the command line, put in the words of the screens: no flags, no keys of `case.toml`.

use crate::case::consultation::PROPOSALS;
use crate::diagnostic::{Diagnostic, Problems};
use crate::messages::{self as m, Language, Text};
use crate::number::calendar;
use crate::profile::{Profile, Section};
use crate::snapshot::CASE_FILE;

/// Calls `quote` with the index and the text of each part in backticks. If it returns a text, that replaces the part,
/// between quotation marks. Parts left in backticks are later shown as labels of the profile.
fn requoted(text: &Text, quote: impl Fn(usize, &str) -> Option<Text>) -> Text {
    text.map(|text, language| {
        let part = |(index, part): (usize, &str)| match index % 2 {
            0 => part.to_owned(),
            _ => quote(index / 2, part)
                .map_or_else(|| format!("`{part}`"), |quoted| format!("“{}”", quoted.get(language))),
        };
        text.split('`').enumerate().map(part).collect()
    })
}

/// Rewords a problem's message for the screen. Words that came from the user or a file stay as they were written.
pub(super) fn message(found: &Diagnostic) -> Text {
    let about = found.about.as_deref().unwrap_or_default();
    // Unquoted text in `case.toml` is taken to be a key, so it does not count as the user's words.
    let written =
        found.place.as_ref().filter(|place| !place.source.name.ends_with(CASE_FILE) || place.text().starts_with('"'));
    let offending = written.map(|place| place.text().trim().trim_matches('"'));
    let quotes_file = found.key.is_some_and(|key| !matches!(key, "unit" | "why"));
    let keyless = found.message.map(|text, _| {
        let aside = text.rsplit_once(" (").filter(|(_, aside)| quotes_file && aside.ends_with("`)"));
        aside.map_or(text, |(before, _)| before).into()
    });
    requoted(&keyless, |index, part| match index == 0 && part == about {
        false if quotes_file || offending == Some(part) => Some(part.into()),
        _ => m::field_label(part).filter(|_| part == about || about == PROPOSALS),
    })
}

/// Advice in terms of what the screens offer. None if it is only for the command line.
pub(super) fn advice(text: &Text) -> Option<Text> {
    let under = |label: Text| m::set_under(label, m::how_it_is_read());
    let instead = [
        (m::choose_sheet(), under(m::sheet_label())),
        (m::or_say_which_cells(), under(m::cells_label())),
        (m::choose_column(), under(m::column_label())),
        (m::decimal_hint(), under(m::decimal_label())),
        (m::date_order_hint(), under(m::date_order_label())),
        (m::duplicates_hint(), under(m::duplicates_label())),
        (m::skip_hint(), under(m::skip_label())),
        (m::unit_hint(), under(m::unit_label())),
        (m::bad_cell_hint(), m::correct_or_mark(under(m::missing_label()))),
        (m::dash_hint(), m::dash_or_zero(under(m::missing_label()))),
        (m::check_column_and_unit(), m::check_both(m::column_label(), m::unit_label())),
        (m::looks_like_unit("percent"), m::usual_in(m::unit_percent())),
        (m::looks_like_unit("bp"), m::usual_in(m::unit_bp())),
        (m::looks_like_unit("fraction"), m::usual_in(m::unit_fraction())),
        (m::git_format_hint(), m::build_without_git(m::build_only_row())),
        (m::git_other_hint(), m::build_without_git(m::build_only_row())),
        (m::consistency_not_authorship(), m::compare_fingerprint_advice()),
        (m::conflict_in_scenario(), m::conflict_advice()),
        (m::wording_hint(), m::wording_advice()),
        (m::final_number_hint(), m::final_number_advice(m::field_final_number())),
        (m::in_final_note(), m::final_note_advice()),
        (m::ask_for_original(), m::original_advice()),
        (m::not_made_with_lastro(), m::typed_note_advice()),
        (m::supply_withheld(), m::withheld_advice()),
        (m::supply_if_you_have(), m::withheld_advice()),
        (m::supply_or_type(), m::supply_in_review()),
    ];
    if let Some((_, for_screen)) = instead.into_iter().find(|(theirs, _)| theirs == text) {
        return Some(for_screen);
    }
    if text.pt().contains("meant = [") {
        return Some(m::figure_is_meant_advice(m::field_meant()));
    }
    let flagless = text.without_flags();
    (flagless != Text::default()).then_some(flagless)
}

/// Problems of a table, with its columns called by their labels.
pub(super) fn with_column_labels(problems: &Problems, profile: &Profile) -> Problems {
    let relabel = |found: &Diagnostic| {
        let Some(spec) = found.about.as_ref().and_then(|about| profile.data.get(about)) else { return found.clone() };
        let labelled = |text: &Text| {
            let once = text.map(|text, _| {
                spec.columns.keys().fold(text.into(), |text: String, name| text.replace(&format!("`{name}` / "), ""))
            });
            requoted(&once, |_, part| Some((&spec.columns.get(part)?.label).into()))
        };
        Diagnostic {
            message: labelled(&found.message),
            hints: found.hints.iter().map(labelled).collect(),
            ..found.clone()
        }
    };
    problems.iter().map(relabel).collect()
}

/// English messages date as `2017-06-30`, but every field and figure on the screens has the day first. A date is changed
/// only if the Portuguese text has it day first, which leaves alone any that the user typed.
pub(super) fn with_day_first_dates(text: &Text, language: Language) -> String {
    let shown = text.get(language);
    let dates = shown.match_indices('-').filter_map(|(at, _)| shown.get(at.checked_sub(4)?..at + 6));
    let dates = dates.filter_map(|iso| Some((iso, calendar::day(iso.parse().ok()?))));
    dates
        .filter(|(iso, day)| text.pt().contains(day) && !text.pt().contains(iso))
        .fold(shown.into(), |shown: String, (iso, day)| shown.replace(iso, &day))
}

/// Calls each section by its title instead of the path of its text. A longer path that ends the same way is left alone.
pub(super) fn with_section_titles(text: &str, profile: &Profile) -> String {
    if !text.contains(".md") {
        return text.into();
    }
    profile.sections.iter().fold(text.into(), |text: String, (name, section)| {
        let path = Section::path(name);
        let text = text.replace(&format!("`{path}`"), &path);
        let mut parts = text.split(&path);
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |before, after| match before.ends_with(['/', '\\']) {
            true => format!("{before}{path}{after}"),
            false => format!("{before}“{}”{after}", section.title),
        })
    })
}

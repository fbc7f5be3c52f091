//! The template engine's errors, in Lastro's words.

use minijinja::{Error, ErrorKind};

use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages::{self as m, Text};
use crate::profile::Profile;
use crate::text::names::closest;

/// Finds where in `file` an error lies. `shift` is the length of what was put before the file's text.
pub(super) fn place_of(cause: &Error, file: &Span, shift: usize) -> Span {
    cause.range().map_or_else(
        || Span::file(&file.source.name),
        |range| file.part(range.start.saturating_sub(shift)..range.end.saturating_sub(shift)),
    )
}

pub(super) fn explain(cause: &Error, place: &Span, profile: &Profile) -> Problems {
    // The engine's own words say more, but only in English.
    let own_words = cause.detail().map_or_else(|| cause.kind().to_string(), String::from);
    let detail = |general: Text| Text::pair(&own_words, general.pt());
    let (message, hint): (Text, Option<Text>) = match cause.kind() {
        ErrorKind::UndefinedError | ErrorKind::UnknownFunction => {
            let name = place.text();
            let close = closest(name, profile.names().map(|name| format!("v.{name}")));
            (m::undefined_placeholder(place.text()), Some(close.unwrap_or_else(m::placeholder_hint)))
        }
        ErrorKind::OutOfFuel if place.text().contains('*') => (m::text_is_multiplied(), Some(m::compute_in_a_value())),
        ErrorKind::OutOfFuel => (m::template_runs_on(), None),
        ErrorKind::SyntaxError if cause.detail().is_some_and(|reason| reason.contains("end of input")) => {
            (m::broken_placeholder(detail(m::left_open())), Some(m::placeholder_hint()))
        }
        ErrorKind::SyntaxError => (m::broken_placeholder(detail(m::badly_written())), Some(m::placeholder_hint())),
        ErrorKind::MissingArgument | ErrorKind::TooManyArguments => {
            (m::broken_placeholder(detail(m::arguments_miscounted())), None)
        }
        ErrorKind::UnknownFilter | ErrorKind::UnknownTest | ErrorKind::UnknownMethod => {
            (m::broken_placeholder(detail(m::unknown_operation())), None)
        }
        _ => (m::broken_placeholder(detail(m::unfit_operation())), None),
    };
    error(message).at(place).hint(hint)
}

/// The fields that hold a figure already written as text. The template engine would repeat such a text if asked to multiply it.
const PRINTED_FIGURES: [&str; 7] = [".effect", ".result", ".money", ".change", ".before", ".after", ".share"];

pub(super) fn refuse_multiplied_figures(file: &Span) -> Outcome<()> {
    let text = file.text();
    let is_multiplied = |at: &usize| {
        let (before, after) = (&text[..*at], text[at + 1..].trim_start());
        let right = after.split([' ', '}', ')', '|']).next().unwrap_or_default();
        before.rfind("{{") > before.rfind("}}")
            && PRINTED_FIGURES.iter().any(|field| before.trim_end().ends_with(field) || right.ends_with(field))
    };
    match text.match_indices('*').map(|(at, _)| at).find(is_multiplied) {
        Some(at) => Err(error(m::text_is_multiplied()).at(&file.part(at..at + 1)).hint(m::compute_in_a_value())),
        None => Ok(()),
    }
}

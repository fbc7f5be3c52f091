//! A participant's argument, as the Markdown that is printed.
//!
//! An argument is never run as a template, since a report prints it too. Its placeholders can only name values.

use super::openings::{OMISSION, without};
use crate::case::consultation::Writing;
use crate::diagnostic::{Outcome, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::text::names::suggest;

/// Turns plain text into Markdown: each line becomes a paragraph, and all punctuation is escaped.
fn escaped(text: &str) -> String {
    let letter = |sign: char| sign.is_ascii_punctuation().then_some('\\').into_iter().chain([sign]);
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| line.chars().flat_map(letter).collect::<String>()).collect::<Vec<_>>().join("\n\n")
}

/// The calculations whose values a text names as `{{ v.NAME }}` and `{{ note.NAME }}`.
pub(super) struct Sides<'a> {
    pub proposed: &'a Calculation,
    pub note: &'a Calculation,
    /// The text is quoted in a report, which leaves out its images and does not fail on a value that it cannot give.
    pub is_quoted: bool,
}

impl Sides<'_> {
    /// Returns the value that a placeholder names, or `None` if it names no value and so is only text.
    fn value(&self, placeholder: &str) -> Option<Outcome<String>> {
        let (side, name) = placeholder.trim().split_once('.')?;
        let calculation =
            [("v", self.proposed), ("note", self.note)].into_iter().find(|(prefix, _)| *prefix == side)?.1;
        let values = &calculation.profile().values;
        let shown = values.contains_key(name).then(|| calculation.also_computing(name).show(name)).flatten();
        let refusal = || {
            error(m::argument_names_no_number(name))
                .hint(suggest(name, values.keys()).filter(|_| !values.contains_key(name)))
        };
        Some(shown.or(self.is_quoted.then(|| OMISSION.into())).ok_or_else(refusal))
    }

    pub fn printed(&self, text: &str, writing: Writing) -> Outcome<String> {
        match writing {
            Writing::Plain => return Ok(escaped(text)),
            Writing::Markdown => return Ok(text.into()),
            Writing::Live => {}
        }
        let mut parts = text.split("{{");
        let mut printed = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            match part.split_once("}}").and_then(|(inside, after)| Some((self.value(inside)?, after))) {
                Some((value, after)) => printed += &(value? + after),
                None => printed += &format!("{{{{{part}"),
            }
        }
        Ok(if self.is_quoted {
            without(&printed, ("![", ")"), "(Há aqui uma figura, que consta só da contribuição.)")
        } else {
            printed
        })
    }
}

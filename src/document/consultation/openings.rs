//! The sections with which a participant opens a contribution, as the report quotes them.

use serde_json::{Value, json};

use crate::document::markdown;
use crate::document::pieces::Pieces;
use crate::engine::{Participant, Study};

/// What stands for a figure or a placeholder, which only the contribution itself can show.
pub(super) const OMISSION: &str = "[…]";

/// Replaces each stretch of the text from `open` to `close` with `mark`.
pub(super) fn without(text: &str, (open, close): (&str, &str), mark: &str) -> String {
    let mut parts = text.split(open);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |before, part| match part.split_once(close) {
        Some((_, after)) => format!("{before}{mark}{after}"),
        None => format!("{before}{open}{part}"),
    })
}

/// Returns a participant's opening sections for quoting. A text with conditions is not quoted, since the report does
/// not run it to learn which of its words were printed.
pub(super) fn quoted(participant: &Participant, study: &Study) -> Vec<Value> {
    let quote = |(title, written): &(String, String)| {
        let text = without(&without(written, ("{{", "}}"), OMISSION), ("![", ")"), OMISSION);
        let is_plain = !["{%", "{#", ":::"].iter().any(|mark| text.contains(mark));
        let is_quoted = is_plain && markdown::blocks(&text, &Pieces::default(), 2, study).is_ok();
        json!({ "title": title, "is_whole": text == *written, "text": if is_quoted { &text } else { "" } })
    };
    participant.openings.iter().map(quote).collect()
}

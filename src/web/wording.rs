//! Messages written for the command line, put in the words of the page: no commands, no flags, no names in backticks.

use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Outcome, Problems};
use crate::messages::{self as m, Language, Text};
use crate::profile::Profile;
use crate::verify::Check;

/// The page chooses between the two languages, so that changing its language repeats no work.
pub(super) fn bilingual(text: &Text) -> Value {
    json!({ "en": text.get(Language::English), "pt": text.pt() })
}

/// Words messages with the labels of a profile, if the document has one that can be read.
#[derive(Clone, Copy)]
pub(super) struct Wording<'a>(pub Option<&'a Profile>);

/// Whether a clause tells the reader to type a command, a flag or a line of `case.toml`.
fn is_for_the_program(clause: &str) -> bool {
    let is_typed = |code: &str| ["--", "lastro ", "git ", "["].iter().any(|start| code.starts_with(start));
    clause.split('`').skip(1).step_by(2).any(|code| is_typed(code) || code.contains(" = "))
}

/// Removes each pair of brackets that holds only names, which follow a label that says the same.
fn without_named_asides(text: &str) -> String {
    let mut parts = text.split(" (`");
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |kept, part| match part.split_once(')').filter(|(aside, _)| aside.ends_with('`')) {
        Some((_, after)) => kept + after,
        None => format!("{kept} (`{part}"),
    })
}

/// Some messages end with what a library said, which is in English whatever their own language.
fn without_library_words(portuguese: &str) -> &str {
    let quoting = [
        m::broken_manifest(""),
        m::typesetting_failed(""),
        m::workbook_failed(""),
        m::damaged_word_file("", ""),
        m::broken_json("", ""),
        m::unreadable_workbook("", ""),
        m::unreadable_archive("", ""),
    ];
    let ends = quoting.iter().filter_map(|start| Some(portuguese.find(start.pt())? + start.pt().len() - ": ".len()));
    &portuguese[..ends.min().unwrap_or(portuguese.len())]
}

impl Wording<'_> {
    fn in_labels(self, text: &str) -> String {
        let quoted = |(at, part): (usize, &str)| if at % 2 == 0 { part.into() } else { format!("“{part}”") };
        self.0.map_or_else(|| text.split('`').enumerate().map(quoted).collect(), |profile| profile.in_labels(text))
    }

    /// Rewords a message for the page. Returns `None` if all of it only applies to the command line.
    fn reworded(self, text: &Text) -> Option<Text> {
        let instead = [
            (m::verdict_with_notes(), m::verdict_with_notes_below()),
            (m::consistency_not_authorship(), m::enter_published_fingerprint()),
            (m::supply_withheld(), m::add_withheld_below()),
            (m::supply_if_you_have(), m::add_withheld_below()),
            (m::supply_or_type(), m::add_withheld_below()),
        ];
        if let Some((_, for_the_page)) = instead.into_iter().find(|(usual, _)| usual == text) {
            return Some(for_the_page);
        }
        // What has no translation is quoted from a file, and stays as it was written.
        if text.is_verbatim() {
            return Some(text.clone());
        }
        let reworded = text.map(|text, language| {
            let text =
                without_named_asides(if language == Language::English { text } else { without_library_words(text) });
            let clauses: Vec<&str> = text.split("; ").filter(|clause| !is_for_the_program(clause)).collect();
            self.in_labels(&clauses.join("; "))
        });
        (!reworded.pt().is_empty()).then_some(reworded)
    }

    /// A text that must be shown, even if it has no clause that suits the page.
    pub fn plain(self, text: &Text) -> Text {
        self.reworded(text).unwrap_or_else(|| text.map(|text, _| self.in_labels(text)))
    }

    pub fn text(self, text: &Text) -> Value {
        bilingual(&self.plain(text))
    }

    pub fn lines<'t>(self, texts: impl IntoIterator<Item = &'t Text>) -> Vec<Value> {
        texts.into_iter().map(|text| self.text(text)).collect()
    }

    /// Each message, followed by those of its hints that can be followed on the page.
    pub fn problems(self, problems: &Problems) -> Vec<Value> {
        let told = |found: &Diagnostic| {
            let hints = found.hints.iter().filter_map(|hint| self.reworded(hint));
            std::iter::once(self.plain(&found.message)).chain(hints).collect::<Vec<_>>()
        };
        problems.iter().flat_map(told).map(|text| bilingual(&text)).collect()
    }

    pub fn check(self, check: &Check) -> Value {
        json!({
            "name": check.kind,
            "status": check.status,
            "title": bilingual(&check.title()),
            "detail": self.text(&check.detail),
            "notes": self.lines(&check.notes),
        })
    }

    /// The answer as JSON, or an object whose only field is `problems`.
    pub fn reply(self, outcome: Outcome<Value>) -> String {
        outcome.unwrap_or_else(|problems| json!({ "problems": self.problems(&problems) })).to_string()
    }
}

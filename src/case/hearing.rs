//! `[consultation]`: what a final note tells of the public consultation behind it.

use serde::{Deserialize, Serialize};

use crate::text::fields::Fields;

pub(crate) const HEARING: &str = "consultation";
/// This section prints the table, with the built-in text at [`HEARING_TEXT`].
pub(crate) const HEARING_SECTION: &str = "hearing";
pub(crate) const HEARING_TEXT: &str = "profiles/common/text/hearing.md";

/// Every field is a text, as it is printed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Hearing {
    pub number: String,
    pub period: String,
    /// The number and the result of the note under consultation.
    pub draft: String,
    pub draft_result: String,
    pub participants: Vec<String>,
    /// How many proposals there were, and how many had each decision.
    pub tally: [u32; 4],
    pub adopted: Vec<Adopted>,
}

/// A proposal that was accepted, wholly or in part.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Adopted {
    pub proposal: String,
    pub participant: String,
    pub subject: String,
    /// This text names the series that the proposal's author supplied.
    pub data: String,
    pub reason: String,
    pub partly: bool,
}

pub(crate) const TALLY: [&str; 4] = ["proposals", "accepted", "partly", "rejected"];

impl Hearing {
    pub(super) fn read(fields: &Fields<'_>) -> Self {
        let adopted = |entry: Fields<'_>| {
            let [proposal, participant, subject, data, reason] =
                ["proposal", "participant", "subject", "data", "reason"].map(|key| entry.text(key).unwrap_or_default());
            let partly = entry.flag("partly").unwrap_or(false);
            entry.finish();
            Adopted { proposal, participant, subject, data, reason, partly }
        };
        let [number, period, draft, draft_result] =
            ["number", "period", "draft", "draft_result"].map(|key| fields.text(key).unwrap_or_default());
        let (participants, adopted) = (fields.texts("participants"), fields.tables("adopted").into_iter().map(adopted));
        let tally = TALLY.map(|key| fields.count(key, u32::MAX).unwrap_or(0));
        fields.finish();
        Self { number, period, draft, draft_result, participants, tally, adopted: adopted.collect() }
    }
}

//! The `case.toml` with which a contribution or a report begins.

use jiff::civil::Date;

use super::consultation::{CONTRIBUTIONS, NOTE_FOLDER, PROPOSALS, Proposal};
use super::privacy::masked;
use super::{CaseText, Header, Kind, STYLE};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Language};
use crate::text::fields::FORMAT;

/// Starts a `case.toml` whose document fields are copied from the note. The fields in `given` override them.
pub(crate) fn blank(
    kind: Kind,
    note: &Header,
    given: &[(&str, String)],
    today: Date,
    language: Language,
) -> Outcome<CaseText> {
    let intro = if kind == Kind::Report { m::report_intro() } else { m::contribution_intro() };
    let comment: String =
        intro.get(language).lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect();
    let mut case = CaseText::parse(format!("{comment}format = {FORMAT}\nkind = \"{}\"\n", kind.name()).as_bytes())?;
    let logo = note.logo.as_ref().map(|(path, _)| format!("{NOTE_FOLDER}/{path}"));
    let of_kind: &[(&str, Option<&String>)] = match kind {
        Kind::Report => &[
            ("number", None),
            ("final_number", note.number.as_ref()),
            ("process", note.process.as_ref()),
            ("city", note.city.as_ref()),
            ("logo", logo.as_ref()),
        ],
        _ => &[("participant", note.company.as_ref()), ("contact", None), ("process", note.process.as_ref())],
    };
    let shared =
        [("agency", note.agency.as_ref()), ("company", note.company.as_ref()), ("notice", note.notice.as_ref())];
    let fields = [("consultation", None)].iter().chain(of_kind).chain(&shared).copied().collect::<Vec<_>>();
    for (key, text) in fields.into_iter().chain(given.iter().map(|(key, text)| (*key, Some(text)))) {
        case.set(&["document"], key, Some(text.map_or("", String::as_str).into()));
    }
    if kind == Kind::Report && !note.style.path.is_empty() {
        case.set(&[], STYLE, Some(format!("{NOTE_FOLDER}/{}", note.style.path).into()));
    }
    case.set(&["document"], "date", Some(CaseText::literal(&today.to_string())));
    case.set(&["document"], "status", Some("draft".into()));
    Ok(case)
}

/// Lists a received contribution in a report, with a blank answer to each proposal.
pub(crate) fn list(
    case: &mut CaseText,
    (folder, is_redacted): (&str, bool),
    participant: &str,
    proposals: &[Proposal],
) {
    let index = case.push(&[], CONTRIBUTIONS, participant).to_string();
    let table = [CONTRIBUTIONS, index.as_str()];
    case.set(&table, "folder", Some(folder.into()));
    case.set(&table, "redacted", is_redacted.then(|| true.into()));
    for proposal in proposals {
        let names = proposal.changes.names().map(String::as_str).collect::<Vec<_>>().join(", ");
        let about = format!(
            "{participant}: {}{}{names}",
            masked(&proposal.provision),
            if names.is_empty() { "" } else { " | " }
        );
        let entry = case.push(&table, PROPOSALS, &about).to_string();
        let table = [table[0], table[1], PROPOSALS, &entry];
        case.set(&table, "number", proposal.number.parse::<i64>().ok().map(Into::into));
        ["decision", "reason"].into_iter().for_each(|key| case.set(&table, key, Some("".into())));
    }
}

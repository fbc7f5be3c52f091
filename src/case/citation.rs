//! A value taken from another note's manifest, whose SHA-256 is that note's fingerprint.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::{Case, Choice, Entry, Kind};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::Unit;
use crate::profile::{Profile, ValueSpec, parse_typed};
use crate::snapshot::manifest::{Figure, Identity, Manifest};
use crate::snapshot::{Recorder, Role, case_path, sha256};
use crate::text::fields::Literal;
use crate::text::names::suggest;

/// The keys `note` and `result` of a value's entry.
#[derive(Clone, Debug)]
pub(crate) struct Citation {
    pub path: Literal,
    pub result: Option<String>,
    /// The cited note, once its manifest has been read.
    pub note: Option<Identity>,
}

pub(crate) struct Cited {
    /// The value has the digits that the note printed, since those are the ones in force.
    pub value: Scalar,
    pub shown: String,
    /// This text names the note in a source line.
    pub source: String,
    note: Identity,
}

/// Returns `None` unless the bytes are the manifest of a note. A manifest in a newer format is an error.
pub(super) fn parse_note_manifest(bytes: &[u8]) -> Outcome<Option<Manifest>> {
    match Manifest::parse(bytes) {
        Err(problems) if problems.is_newer_format() => Err(problems),
        read => Ok(read.ok().filter(|manifest| manifest.document.kind == Kind::Note.name())),
    }
}

impl Cited {
    pub fn read(path: &str, manifest: &[u8], result: &str, spec: &ValueSpec) -> Outcome<Self> {
        let note = parse_note_manifest(manifest)?;
        let Manifest { document, mut results, columns, .. } =
            note.ok_or_else(|| error(m::not_a_manifest(path)).hint(m::cite_again()))?;
        for (name, rows) in columns {
            results.extend(rows.into_iter().map(|(row, figure)| (format!("{name}[{row}]"), figure)));
        }
        let unknown = || error(m::no_such_result(result)).hint(suggest(result, results.keys()));
        let Figure { value: exact, display: shown } = results.get(result).ok_or_else(unknown)?.clone();
        let unit = spec.format.unit;
        let written = match exact.parse::<Decimal>() {
            _ if spec.per.is_some() || unit == Unit::Choice => None,
            Ok(_) if unit.is_numeric() => as_typed(&shown),
            Err(_) if !unit.is_numeric() => Some(exact),
            _ => None,
        };
        let value = written
            .and_then(|text| parse_typed(&spec.name, unit, &Literal::quoted(&text, Span::file(path))).ok())
            .ok_or_else(|| error(m::result_does_not_fit(result, &shown, &spec.name)))?;
        let standing = match document.status.as_str() {
            "final" => "",
            "consultation" => " (em consulta pública)",
            _ => " (minuta)",
        };
        let (number, agency) = (&document.number, &document.agency);
        // The fingerprint is written in groups, so that it can break across the lines of a table's cell.
        let fingerprint = sha256(manifest);
        let groups = [0, 16, 32, 48].map(|start| &fingerprint[start..start + 16]).join(" ");
        let source = format!("{} nº {number}{standing}, {agency}, impressão digital {groups}", Kind::Note.title());
        Ok(Self { value, shown, source, note: document })
    }
}

/// A printed figure as it would be typed: `−R$ 1.234,50 mil` is `-1234,50`.
fn as_typed(shown: &str) -> Option<String> {
    let word =
        shown.split(' ').find(|word| word.trim_start_matches('−').starts_with(|first: char| first.is_ascii_digit()))?;
    let sign = if shown.starts_with('−') { "-" } else { "" };
    let scale = if shown.contains(&format!("{word} p.b.")) { "bp" } else { "" };
    Some(format!("{sign}{}{scale}", word.replace(['−', '.'], "")))
}

impl Case {
    /// Takes in the manifest of each cited note. Its value then acts as a typed one, with the note as its source.
    pub fn read_citations(&mut self, profile: &Profile, recorder: &mut Recorder<'_>) -> Problems {
        let mut problems = Problems::default();
        for (name, choice) in &mut self.choices {
            let Some(Citation { path, result, note: identity }) = &mut choice.citation else { continue };
            let cited = case_path(&path.text).and_then(|path| {
                let input = recorder.require(&path, Role::Data)?;
                Cited::read(&path, &input.bytes, result.as_ref().unwrap_or(name), &profile.values[name])
            });
            choice.entry = match cited.map_err(|found| found.at(&path.place).about(name)) {
                Ok(Cited { value, source, note, .. }) => {
                    *identity = Some(note);
                    choice.source =
                        Some(choice.source.iter().fold(source, |note, typed_source| format!("{note}; {typed_source}")));
                    Entry::Typed(value)
                }
                Err(found) => {
                    problems.add(found.clone());
                    Entry::Invalid(found)
                }
            };
        }
        problems
    }

    /// A warning for each value cited from a note that cannot have come before this one.
    pub fn doubtful_citations(&self) -> Problems {
        let doubt = |(name, choice): (&String, &Choice)| {
            let note = choice.citation.as_ref()?.note.as_ref()?;
            let is_itself = [(&self.header.number, &note.number), (&self.header.agency, &note.agency)]
                .iter()
                .all(|(ours, cited)| ours.as_ref() == Some(cited));
            let later =
                note.date.parse::<Date>().ok().filter(|date| self.header.date.is_some_and(|our_date| *date > our_date));
            let message = is_itself
                .then(|| m::cites_own_number(name))
                .or_else(|| later.map(|date| m::cites_later_note(name, date)))?;
            Some(warning(message).at(&choice.place).hint(m::check_cited_note()).about(name))
        };
        self.choices.iter().filter_map(doubt).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::as_typed;

    #[test]
    fn a_printed_figure_loses_its_currency_and_groups_but_no_digit() {
        for (shown, typed) in [
            ("8,40%", "8,40%"),
            ("−0,89% a.a.", "-0,89%"),
            ("−R$ 1.234,50 mil", "-1234,50"),
            ("0,475711 R$/m³", "0,475711"),
            ("1.250 p.b.", "1250bp"),
        ] {
            assert_eq!(as_typed(shown).as_deref(), Some(typed));
        }
        assert_eq!(as_typed("–"), None);
    }
}

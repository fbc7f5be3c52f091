//! `[predecessor]`: the note whose result is in force, from its manifest or typed.

use indexmap::IndexMap;
use jiff::civil::Date;
use rust_decimal::Decimal;

use super::citation::parse_note_manifest;
use super::{Kind, published};
use crate::data::{not_a_date, parse_day};
use crate::diagnostic::{Outcome, error, missing};
use crate::messages as m;
use crate::number::Ties;
use crate::profile::Profile;
use crate::snapshot::manifest::{Figure, Manifest};
use crate::snapshot::{Recorder, Role, case_path, sha256};
use crate::text::fields::{Fields, Literal};

pub(crate) const PREDECESSOR: &str = "predecessor";

#[derive(Clone, Debug, Default)]
pub(crate) struct Predecessor {
    /// The new note cites its predecessor by this name.
    pub name: String,
    pub date: Option<Date>,
    /// A predecessor whose figures were typed has no fingerprint.
    pub fingerprint: Option<String>,
    /// Each name maps to its number and to the text that was printed for it. A row of a column is named `name[row]`.
    pub figures: IndexMap<String, (Decimal, String)>,
}

impl Predecessor {
    pub fn read(root: &Fields<'_>, profile: &Profile, recorder: &mut Recorder<'_>) -> Option<Self> {
        let fields = root.table(PREDECESSOR)?;
        let report = |problems: crate::diagnostic::Problems| fields.report(problems.about(PREDECESSOR));
        let (note, name, date) = (fields.literal("note"), fields.text("name"), fields.literal("date"));
        let typed = published::read_table(&fields, "values", profile);
        fields.finish();
        let mut predecessor = match &note {
            Some(_) if !typed.is_empty() => Err(error(m::only_one_of("`note`, `values`"))),
            Some(path) => Self::of_manifest(path, recorder).map_err(|problems| problems.at(&path.place)),
            None if name.is_none() && typed.is_empty() => return None,
            None => Ok(Self::default()),
        }
        .map_err(report)
        .ok()?;
        for figure in typed {
            let shown = profile.values[&figure.name].format.fitting(figure.figure).show(figure.figure, Ties::default());
            let row = if figure.keys.is_empty() { String::new() } else { format!("[{}]", figure.keys.join(", ")) };
            predecessor.figures.insert(figure.name + &row, (figure.figure, shown));
        }
        predecessor.name = name.unwrap_or(predecessor.name);
        if let Some(date) = date {
            predecessor.date = parse_day(&date.text);
            predecessor.date.is_none().then(|| report(not_a_date("date", &date.text).at(&date.place)));
        }
        if predecessor.name.is_empty() {
            let hint = m::add_under(PREDECESSOR, "name = \"Deliberação nº …\"");
            report(missing(m::key_required("name", PREDECESSOR)).hint(hint));
        }
        let headline = &profile.results[0];
        if !predecessor.figures.keys().any(|key| key.split('[').next() == Some(headline)) {
            let hint = m::add_under(PREDECESSOR, format!("values.{headline} = \"…\""));
            report(missing(m::predecessor_lacks_result(headline)).hint(note.is_none().then_some(hint)));
        }
        Some(predecessor)
    }

    pub(super) fn of_manifest(written: &Literal, recorder: &mut Recorder<'_>) -> Outcome<Self> {
        let path = case_path(&written.text)?;
        let bytes = recorder.require(&path, Role::Data)?.bytes.clone();
        let manifest = parse_note_manifest(&bytes)?;
        let Manifest { document, results, columns, .. } = manifest.ok_or_else(|| error(m::not_a_manifest(&path)))?;
        let rows = columns
            .into_iter()
            .flat_map(|(name, rows)| rows.into_iter().map(move |(row, figure)| (format!("{name}[{row}]"), figure)));
        let number = |(name, Figure { value, display })| {
            Some((name, (str::parse(&value).ok()?, str::replace(&display, ' ', "\u{A0}"))))
        };
        Ok(Self {
            name: format!("{} nº\u{A0}{}", Kind::Note.title(), document.number),
            date: document.date.parse().ok(),
            fingerprint: Some(sha256(&bytes)),
            figures: results.into_iter().chain(rows).filter_map(number).collect(),
        })
    }
}

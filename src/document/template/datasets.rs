//! What prose can read of the data: `data.NAME`, and the warnings.

use jiff::civil::Date;
use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::{Deserialize, Serialize};

use crate::data::Reading;
use crate::diagnostic::Diagnostic;
use crate::engine::{Calculation, Dataset};
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::{DASH, Scale, calendar, grouped};
use crate::profile::{DataKind, DataSpec};

/// What is known of some data only by reading its files.
#[derive(Default, Serialize, Deserialize)]
struct Contents {
    count: String,
    members: Option<usize>,
    period: Option<String>,
    frequency: Option<String>,
    unit: Option<String>,
    size: usize,
    /// Whether each column of a table has any cell.
    filled: Vec<bool>,
    readings: Vec<ReadingSummary>,
}

/// Files that were understood in the same way.
#[derive(Serialize, Deserialize)]
struct ReadingSummary {
    files: Vec<String>,
    facts: String,
    /// The facts that say which part of a file was taken, without those of its format.
    #[serde(default)]
    taken: String,
}

impl Contents {
    fn of(spec: &DataSpec, dataset: &Dataset) -> Self {
        let (extent, columns) = (dataset.extent(), dataset.value.columns());
        let size = columns.first().map_or(0, |column| column.len());
        let unit = dataset.scale.map(|scale| match scale {
            Scale::Percent => "porcentagem",
            Scale::BasisPoints => "pontos-base",
            Scale::Fraction => "fração",
            Scale::Number => "",
        });
        let declared = columns.iter().take(spec.columns.len());
        Self {
            count: grouped(extent.map_or(dataset.tallied(spec).unwrap_or(size), |(_, _, count, _)| count)),
            members: (spec.kind == DataKind::Panel).then_some(columns.len()),
            period: extent.map(|(first, last, _, period)| format!("{} a {}", period.show(first), period.show(last))),
            frequency: extent.map(|(.., period)| period.describe().pt().to_owned()),
            unit: unit.map(String::from),
            size,
            filled: declared.map(|column| column.cells.iter().any(|cell| *cell != Scalar::Blank)).collect(),
            readings: summarise_readings(spec, dataset),
        }
    }
}

fn summarise_readings(spec: &DataSpec, dataset: &Dataset) -> Vec<ReadingSummary> {
    let mut accounts: Vec<ReadingSummary> = Vec::new();
    for sheets in dataset.readings.chunk_by(|one, other| one.file == other.file) {
        let reading = Reading::merged(sheets);
        // A table's headers are often the profile's own names, which a reader has no use for.
        let is_told = |(name, _): &(Text, Text)| spec.kind != DataKind::Table || *name != m::fact_values();
        let told: Vec<(Text, Text)> = reading.facts().into_iter().filter(is_told).collect();
        let of_part = [m::fact_sheet(), m::fact_values(), m::fact_empty(), m::fact_remarks()];
        let [facts, taken] = [true, false].map(|is_whole| {
            let kept = told.iter().filter(|(name, _)| is_whole || of_part.contains(name));
            kept.map(|(name, fact)| format!("{}: {}", name.pt(), fact.pt())).collect::<Vec<_>>().join("; ")
        });
        match accounts.last_mut() {
            Some(last) if last.facts == facts => last.files.push(reading.file.clone()),
            _ => accounts.push(ReadingSummary { files: vec![reading.file.clone()], facts, taken }),
        }
    }
    accounts
}

/// Whether data that is dated by the day has under half of the working days of its period, in each of its series.
fn is_sparse(dataset: &Dataset) -> bool {
    let lacks_days = |(dates, period): (&[Date], Period)| {
        let span = dates.first().zip(dates.last()).map_or(0, |(first, last)| calendar::days_between(*first, *last));
        period == Period::Day && (dates.len() as i64) * 14 < span * 5
    };
    let mut series = dataset.value.columns().into_iter().filter_map(|column| column.dates()).peekable();
    series.peek().is_some() && series.all(lacks_days)
}

/// What [`is_sparse`] says of some data in use. Of a withheld file, the manifest states the answer.
pub(super) fn has_sparse_dates(calculation: &Calculation, name: &str) -> bool {
    let study = &calculation.study;
    let is_known = calculation.is_used(name) && (!study.is_confidential(name) || study.describes_withheld_files());
    let answer = || study.dataset(name).is_ok_and(|found| is_sparse(&found));
    is_known && calculation.fact("sparse dates", name, answer).unwrap_or(false)
}

pub(super) fn describe(calculation: &Calculation, name: &str) -> Value {
    let (study, spec) = (&calculation.study, &calculation.profile().data[name]);
    let given = study.case.data.get(name);
    let contents = match given.filter(|_| study.is_confidential(name)) {
        _ if !calculation.is_used(name) => None,
        Some(_) if !study.describes_withheld_files() => Some(Contents { count: DASH.into(), ..Contents::default() }),
        withheld => {
            let paths = withheld.iter().flat_map(|data| &data.files).map(|(path, _)| path.as_str());
            let what = format!("contents ({})", paths.collect::<Vec<_>>().join(", "));
            calculation
                .fact(&what, name, || study.dataset(name).ok().map(|dataset| Contents::of(spec, &dataset)))
                .flatten()
        }
    };
    let (used, contents) =
        (contents.is_some(), contents.unwrap_or(Contents { count: grouped(0), ..Contents::default() }));
    let columns = spec.columns.iter().enumerate().map(|(index, (column, column_spec))| {
        context! {
            formula => format!("{name}.{column}"),
            name => column,
            label => &column_spec.label,
            filled => contents.filled.get(index) == Some(&true),
            numeric => column_spec.format.unit.is_numeric(),
        }
    });
    let declared = context! {
        name,
        label => &spec.label,
        used,
        is_original => spec.layer == 0,
        is_given => given.is_some_and(|data| !data.files.is_empty()),
        is_table => spec.kind == DataKind::Table,
        source => study.data_source(name).unwrap_or_default(),
        confidential => study.is_confidential(name),
        urls => given.map(|data| data.addresses.clone()).unwrap_or_default(),
        retrieved => given.and_then(|data| data.retrieved).map(calendar::day),
        columns => columns.collect::<Value>(),
    };
    minijinja::value::merge_maps([declared, Serde(&contents).into()])
}

fn printed_warning(calculation: &Calculation, warning: &Diagnostic) -> String {
    let (profile, mut message) = (calculation.profile(), warning.message.pt().to_owned());
    if calculation.study.release.labels_columns_in_warnings() {
        let table = warning.about.as_ref().and_then(|about| profile.data.get(about));
        for (name, column) in table.iter().flat_map(|table| &table.columns) {
            message = message.replace(&format!("`{name}`"), &format!("`{}`", column.label));
        }
    }
    profile.in_labels(&message)
}

/// Returns the warnings, with labels in place of names. The warnings that depend on a withheld file come last.
pub(super) fn warnings(calculation: &Calculation) -> Vec<String> {
    let (study, profile, problems) = (&calculation.study, calculation.profile(), calculation.problems());
    // Whether an extra value is left out can depend on whether a withheld sheet is empty.
    let is_sealed = |name: &&str| match profile.extras.iter().any(|extra| extra == name) && !calculation.is_used(name) {
        true => calculation.rests_on(name).iter().any(|under| calculation.is_sealed(under)),
        false => calculation.is_used(name) && calculation.is_sealed(name),
    };
    let sealed: Vec<&str> = profile.names().map(AsRef::as_ref).filter(is_sealed).collect();
    let is_public = |about: &String| !study.hides_rows(about) || profile.data[about].kind != DataKind::Table;
    let worded = |wanted: bool| {
        let is_wanted =
            |found: &&Diagnostic| found.about.as_deref().is_some_and(|about| sealed.contains(&about)) == wanted;
        let told = problems.iter().filter(|found| !found.asks_why() && found.about.as_ref().is_none_or(is_public));
        told.filter(is_wanted).map(|found| printed_warning(calculation, found)).collect::<Vec<String>>()
    };
    let mut warnings = worded(false);
    if !sealed.is_empty() && study.describes_withheld_files() {
        let used: Vec<&str> = sealed.iter().copied().filter(|name| calculation.is_used(name)).collect();
        let files = profile.data.keys().map(String::as_str).filter(|name| study.is_confidential(name));
        let about: Vec<&str> = used.into_iter().chain(files).collect();
        warnings.extend(calculation.answer("warnings", &about, || Ok(worded(true)), drop).unwrap_or_default());
    }
    warnings
}

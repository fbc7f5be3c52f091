//! Starting the next note from the last one, which becomes its predecessor.

mod correction;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use jiff::Span as Lapse;
use jiff::civil::Date;
use rust_decimal::Decimal;

pub(crate) use self::correction::start_correction;
use crate::analysis::Lineage;
use crate::case::evidence::{COMPARABLES, RANGE, SCENARIOS};
use crate::case::hearing::{HEARING, HEARING_SECTION};
use crate::case::scaffold::{Files, write_new};
use crate::case::{AMENDING_ACT, CORRECTION, CaseText, Choice, Entry, Kind, PREDECESSOR, ROWS, rows_value};
use crate::cite::Reference;
use crate::consult::{Start, open_verified};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Computed};
use crate::formula::{Scalar, TypedRow};
use crate::messages::{self as m, Text};
use crate::number::{Unit, calendar};
use crate::profile::{Prescription, Section, ValueSpec};
use crate::reopen::{calculate_any, require_empty};
use crate::snapshot::manifest::{ISSUED_MANIFEST, Manifest};
use crate::snapshot::{Bytes, CASE_FILE, Folder, Role, Store, built_in, sha256};
use crate::text::fields::FORMAT;
use crate::text::names::list;

/// Where a case keeps its predecessor's manifest.
pub(crate) const EARLIER_MANIFEST: &str = "notas/anterior.json";
/// Where a correction keeps the manifest of the note that it replaces.
const CORRECTED_MANIFEST: &str = "notas/retificada.json";
/// These fields and texts belong to one proceeding, so the next note does not inherit them.
const PROCEEDING_FIELDS: [&str; 5] = ["process", "history", "term", "transcribed", "meant"];
const PROCEEDING_TEXTS: [&str; 2] = ["text/process-history.md", "text/hearing.md"];
/// The decimal places that a carried row keeps, far more than any note prints.
const CARRIED_PLACES: u32 = 12;
/// A daily series may stop this long before its window does, for holidays.
const DAYS_OF_GRACE: i64 = 10;

/// A note as it was issued, or the final note of a report.
pub(crate) struct Issued {
    calculation: Arc<Calculation>,
    pub manifest: Bytes,
    pub warnings: Problems,
}

/// Opens the note in `source`, which is a PDF or a case. For a report, it opens the final note.
pub(crate) fn issued(source: &Path, start: &Start) -> Outcome<Issued> {
    let mut found = if Folder::is_case_path(source) {
        let calculation = Arc::new(calculate_any(source, &start.supplied)?);
        let manifest = Edition::of(&calculation, guard::run)?.manifest_bytes;
        let built = Folder::of_case(source)?.read(ISSUED_MANIFEST)?;
        // Built-in files change with the release, so only the case's own files show whether the case has changed since
        // it was built.
        let is_same = |bytes: &Bytes| {
            let inputs = Manifest::parse(bytes).map(|built| built.inputs).unwrap_or_default();
            let mut case_inputs =
                inputs.iter().filter(|input| matches!(input.role, Role::Case | Role::Data)).peekable();
            let snapshot = &calculation.study.snapshot;
            case_inputs.peek().is_some()
                && case_inputs.all(|one| snapshot.bytes(&one.path).is_none_or(|now| sha256(now) == one.sha256))
        };
        match built.filter(is_same) {
            Some(manifest) => Issued { calculation, manifest, warnings: Problems::default() },
            None => Issued { calculation, manifest, warnings: warning(m::predecessor_not_issued(source)) },
        }
    } else {
        let note = open_verified(source, start).map_err(|problems| problems.hint(m::type_the_predecessor()))?;
        Issued { calculation: note.calculation, manifest: note.manifest, warnings: note.warnings }
    };
    if let Some((edition, note)) = Edition::final_note(&found.calculation, guard::run)? {
        (found.calculation, found.manifest) = (note, edition.manifest_bytes);
    }
    match found.calculation.study.kind() {
        Kind::Note => Ok(found),
        _ => Err(error(m::cannot_follow(source))),
    }
}

fn add_years(date: Date, years: i16) -> Date {
    let moved = date.saturating_add(Lapse::new().years(years));
    if date == date.last_of_month() { moved.last_of_month() } else { moved }
}

/// Moves the dates and years that the case typed forward by `years`. A date stays if it equals the methodology's
/// default, if the profile fixes it, or if moving it would break a rule about dates.
fn advanced_dates(old: &Calculation, years: i16) -> Vec<(String, Scalar)> {
    let next = |(name, choice): (&String, &Choice)| {
        let (spec, Entry::Typed(typed)) = (&old.profile().values[name], &choice.entry) else { return None };
        let next = match typed {
            _ if years == 0 || spec.stays || spec.default.as_ref() == Some(typed) || !old.is_used(name) => return None,
            Scalar::Date(date) => Scalar::Date(add_years(*date, years)),
            Scalar::Number(year) if spec.format.unit == Unit::Year => {
                Scalar::Number(year.checked_add(Decimal::from(years))?)
            }
            _ => return None,
        };
        Some((name.clone(), next))
    };
    // A rule that reads data will hold again once the series are brought up to date.
    let is_data = |name: &str| old.profile().data.contains_key(name);
    let reads_no_data =
        |name: &str| old.is_used(name) && !is_data(name) && !old.rests_on(name).iter().any(|under| is_data(under));
    let rules = old.values().flat_map(|(name, _)| old.profile().values[name].rules.values());
    let rules: Vec<&Prescription> = rules.filter(|rule| rule.names().into_iter().all(reads_no_data)).collect();
    let broken = |all: &[(String, Scalar)]| {
        let trial =
            old.vary(all.iter().map(|(name, value)| (name.clone(), Choice::trial(Entry::Typed(value.clone())))));
        let is_broken = |rule: &&&Prescription| {
            trial.evaluate(&rule.holds).is_ok_and(|trace| trace.value.number() == Some(Decimal::ZERO))
        };
        rules.iter().filter(is_broken).count()
    };
    let mut all: Vec<(String, Scalar)> = old.choices.iter().filter_map(next).collect();
    for index in (0..all.len()).rev() {
        let without = [&all[..index], &all[index + 1..]].concat();
        if broken(&all) > broken(&[]) && broken(&without) < broken(&all) {
            all = without;
        }
    }
    all
}

/// For each value whose rows are carried, the last note's rows that the next one still has.
fn carried_rows<'a>(old: &'a Calculation, moved: &[(String, Scalar)]) -> Vec<(&'a ValueSpec, Vec<TypedRow>)> {
    let next = old.vary(moved.iter().map(|(name, value)| (name.clone(), Choice::trial(Entry::Typed(value.clone())))));
    let carry = |(name, computed): (&str, &Arc<Computed>)| {
        let spec = Some(&old.profile().values[name]).filter(|spec| spec.carried && !old.has_sealed_rows(name))?;
        let (formula, column) = (computed.rule.formula()?, computed.value.column()?);
        let wanted =
            next.evaluate(&formula.with_tree(formula.tree.indices().first()?.rows.clone())).ok()?.value.rows()?;
        let row = |key: String| {
            let number = column.cells[(0..column.len()).find(|row| column.keys.show(*row) == key)?].number()?;
            Some(TypedRow { keys: vec![key], number: number.round_dp(CARRIED_PLACES), place: spec.place.clone() })
        };
        Some((spec, (0..wanted.len()).map(|position| wanted.show(position)).filter_map(row).collect()))
    };
    old.values().filter_map(carry).collect()
}

/// Cites the last note for each value that stands for one of that note's results.
fn cited_results(old: &Calculation, note: &Edition, files: &Files) -> Outcome<Vec<Reference>> {
    let kept: BTreeMap<String, Bytes> = files.iter().cloned().collect();
    let cite = |name: &str| {
        let spec = &old.profile().values[name];
        let result =
            spec.from_note.as_ref().filter(|result| *result != name && note.manifest.results.contains_key(*result))?;
        Some(Reference::new(note, spec, result, &kept))
    };
    old.values().filter_map(|(name, _)| cite(name)).collect()
}

/// Warns of each series that ends before its window does, once the window has moved.
fn short_series_warnings(old: &Calculation, moved: &[(String, Scalar)], years: i16) -> Problems {
    let follows = |name: &&str| moved.iter().any(|(date, _)| old.rests_on(name).contains(date));
    let lineages: Vec<Lineage> =
        old.values().map(|(name, _)| name).filter(follows).map(|name| Lineage::of(old, name)).collect();
    let mut found = Problems::default();
    for (name, dataset) in old.datasets() {
        let ends = lineages
            .iter()
            .filter(|lineage| lineage.data.contains(name))
            .filter_map(|lineage| Some(lineage.period()?.1));
        let (Some((_, last, _, period)), Some(end)) = (dataset.extent(), ends.max()) else { continue };
        let needed = add_years(end.min(last), years);
        if last.saturating_add(Lapse::new().days(DAYS_OF_GRACE)) < period.key(needed) {
            let problem = m::series_too_short(name, period.show(last), period.show(add_years(end, years)));
            found.add(warning(problem).about(name));
        }
    }
    found
}

/// Warns of everything that the new note takes over from the last one, so that someone reviews it.
fn carried_over_warnings(
    old: &Calculation,
    moved: &[(String, Scalar)],
    cited: &[Reference],
    files: &Files,
) -> Problems {
    let profile = old.profile();
    let is_new = |name: &String| {
        moved.iter().any(|(other, _)| other == name) || cited.iter().any(|reference| reference.name == *name)
    };
    let is_typed = |(name, choice): &(&String, &Choice)| {
        matches!(choice.entry, Entry::Typed(_)) && old.is_used(name) && !is_new(name)
    };
    let is_table = |name: &&String| old.is_used(name) && !profile.data[*name].columns.is_empty();
    let dates = moved.iter().map(|(name, value)| {
        format!("`{name}` {}", if let Scalar::Date(date) = value { calendar::day(*date) } else { value.to_string() })
    });
    let asked = &old.study.case.evidence;
    let evidence = [
        (SCENARIOS, !asked.scenarios.is_empty()),
        (RANGE, !asked.range.vary.is_empty() || !asked.range.errors.is_empty()),
        (COMPARABLES, !asked.comparables.is_empty()),
    ];
    let told = |message: fn(String) -> Text, all: String| (!all.is_empty()).then(|| warning(message(all)));
    [
        told(m::dates_moved, dates.collect::<Vec<_>>().join(", ")),
        told(m::values_cited, list(cited.iter().map(|reference| &reference.name))),
        told(m::values_repeated, list(old.choices.iter().filter(is_typed).map(|(name, _)| name))),
        told(m::tables_repeated, list(old.study.case.data.keys().filter(is_table))),
        told(m::evidence_repeated, list(evidence.into_iter().filter(|(_, is_there)| *is_there).map(|(key, _)| key))),
        told(m::texts_repeated, list(files.iter().map(|(path, _)| path).filter(|path| path.starts_with("text/")))),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Returns the files to copy from a note: all but its `case.toml`, the files of its correction, and `left_out`.
/// Built-in files are left behind, so that the new note uses this release's.
fn own_files(old: &Calculation, left_out: &[&str]) -> Files {
    let texts = [CORRECTION, AMENDING_ACT].map(Section::path);
    let is_own = |path: &str| {
        ![CASE_FILE, CORRECTED_MANIFEST, &texts[0], &texts[1]].iter().chain(left_out).any(|excluded| *excluded == path)
    };
    let inputs = old
        .study
        .snapshot
        .inputs
        .iter()
        .filter(|(path, input)| is_own(path) && !built_in::is_shipped(path, &input.bytes));
    inputs.map(|(path, input)| (path.clone(), input.bytes.clone())).collect()
}

/// Returns a note's `case.toml` as an unnumbered draft dated today, in the current format.
fn unnumbered(old: &Calculation, today: Date) -> Outcome<CaseText> {
    let mut case = CaseText::parse(old.study.case.source.text().as_bytes())?;
    case.set(&[], "format", Some(FORMAT.into()));
    ["published", CORRECTION].into_iter().for_each(|key| case.set(&[], key, None));
    for name in [CORRECTION, AMENDING_ACT].into_iter().filter(|_| old.study.case.correction.is_some()) {
        case.value(&["sections", name]).into_iter().for_each(|_| case.set(&["sections"], name, None));
    }
    case.set(&["document"], "number", Some(format!("___/{}", today.year()).into()));
    case.set(&["document"], "date", Some(CaseText::literal(&today.to_string())));
    case.set(&["document"], "status", Some("draft".into()));
    Ok(case)
}

fn next_case(old: &Calculation, moved: &[(String, Scalar)], today: Date) -> Outcome<CaseText> {
    let mut case = unnumbered(old, today)?;
    [HEARING, PREDECESSOR].into_iter().for_each(|key| case.set(&[], key, None));
    if old.profile().sections.get(HEARING_SECTION).is_some_and(|section| section.added) {
        case.set(&["sections"], HEARING_SECTION, None);
    }
    PROCEEDING_FIELDS.into_iter().for_each(|key| case.set(&["document"], key, None));
    for (name, value) in moved {
        case.set_choice(&["values"], name, "value", Some(CaseText::literal(&value.to_string())));
    }
    case.set(&[PREDECESSOR], "note", Some(EARLIER_MANIFEST.into()));
    Ok(case)
}

/// Starts the next note, with its windows `years` later. The warnings list what must be brought up to date.
pub(crate) fn start_successor(source: &Path, folder: &Path, years: i16, start: &Start) -> Outcome<(Folder, Problems)> {
    require_empty(folder)?;
    let Issued { calculation: old, manifest, mut warnings } = issued(source, start)?;
    let moved = advanced_dates(&old, years);
    let mut files = own_files(&old, &[&PROCEEDING_TEXTS[..], &[EARLIER_MANIFEST]].concat());
    let cited = if years > 0 { cited_results(&old, &Edition::parse(manifest.clone())?, &files)? } else { Vec::new() };
    warnings.add(short_series_warnings(&old, &moved, years));
    warnings.add(carried_over_warnings(&old, &moved, &cited, &files));
    warnings.add(old.study.snapshot.withheld.keys().map(|path| warning(m::withheld_not_copied(path))).collect());
    files.push((EARLIER_MANIFEST.into(), manifest));
    let mut case = next_case(&old, &moved, start.today)?;
    cited.iter().for_each(|reference| reference.record(&mut case));
    let carried = if years > 0 { carried_rows(&old, &moved) } else { Vec::new() };
    let departures = old.departures();
    for (spec, rows) in &carried {
        let header = &old.study.case.header;
        let mut source = format!("{} nº {}", Kind::Note.title(), header.number.as_deref().unwrap_or_default());
        if old.rests_on(&spec.name).iter().any(|under| departures.contains(&under.as_str())) {
            source += ", que nisso se afastou da metodologia";
        }
        case.set_choice(&["values"], &spec.name, ROWS, rows_value(spec, rows));
        case.set_choice(&["values"], &spec.name, "source", (!rows.is_empty()).then(|| source.into()));
    }
    let carried = list(carried.iter().filter(|(_, rows)| !rows.is_empty()).map(|(spec, _)| &spec.name));
    if !carried.is_empty() {
        warnings.add(warning(m::rows_carried(carried)));
    }
    // Every reference cites the same note, so one copy of its manifest is enough.
    files.extend(cited.first().map(|reference| (reference.path.clone(), reference.manifest.clone())));
    files.push((CASE_FILE.into(), case.to_bytes().into()));
    Ok((write_new(folder, &files)?, warnings))
}

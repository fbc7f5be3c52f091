//! Whether a PDF's inputs give the values in its manifest, and the rest of the manifest too.

use std::sync::Arc;

use super::{Carried, Check, Kind, Status, status_of};
use crate::edition::{Edition, Runner};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::snapshot::Stated;
use crate::snapshot::manifest::Manifest;

/// Recomputes the manifest from `carried`, which must hold every attached input. The calculation is returned only if
/// the check passes.
pub(super) fn check(edition: &Edition, carried: &Carried, run: Runner) -> (Check, Option<Arc<Calculation>>) {
    match recompute(edition, carried, run) {
        Ok(calculation) => (passed_check(&edition.manifest, &calculation), Some(calculation)),
        // A later release may compute what this one cannot, or read a file in another way.
        Err((_, cause)) if edition.manifest.release().is_none() => {
            let detail = Text::join(&[cause, m::other_release(&edition.manifest.lastro)], "; ");
            (Check::new(Kind::Numbers, Status::NotRun, detail), None)
        }
        Err((status, cause)) => (Check::new(Kind::Numbers, status, cause), None),
    }
}

fn recompute(edition: &Edition, carried: &Carried, run: Runner) -> Result<Arc<Calculation>, (Status, Text)> {
    let calculation =
        carried.study(edition).map(Calculation::of).and_then(|computed| computed.check().map(|_| Arc::new(computed)));
    let calculation = calculation.map_err(|problems| (Status::Failed, m::does_not_compute(problems.headline())))?;
    let (theirs, mut ours) = (&edition.manifest, Manifest::with_known_hashes(&calculation, &edition.manifest.inputs));
    if theirs.release().is_none() {
        (ours.lastro, ours.typst) = (theirs.lastro.clone(), theirs.typst.clone());
    }
    // A manifest that states only results does not say how conditions on withheld rows went, so which values were
    // needed is unknown. Its own list of results is recomputed instead.
    if theirs.states_only_results() && !calculation.study.snapshot.withheld.is_empty() {
        let figures = theirs.results.keys().filter_map(|name| Some((name.clone(), calculation.figure(name)?)));
        ours.results = figures.collect();
    }
    let shown = |manifest: &Manifest, name: &String| {
        manifest.results.get(name).map_or(DASH.into(), |figure| format!("{} ({})", figure.display, figure.value))
    };
    let mut names = ours.results.keys().chain(theirs.results.keys());
    if let Some(name) = names.find(|name| ours.results.get(*name) != theirs.results.get(*name)) {
        return Err((Status::Failed, m::result_differs(name, shown(theirs, name), shown(&ours, name))));
    }
    for (name, rows) in &ours.columns {
        let stated = |row: &String| theirs.columns.get(name).and_then(|rows| rows.get(row));
        if let Some((row, figure)) = rows.iter().find(|(row, figure)| stated(row) != Some(figure)) {
            let stated = stated(row).map_or(DASH, |figure| &figure.display);
            return Err((Status::Failed, m::result_differs(format!("{name}[{row}]"), stated, &figure.display)));
        }
    }
    if calculation.keeps_ledger() {
        ours.stated = theirs.stated.clone();
    }
    if *ours.to_bytes() != *edition.manifest_bytes {
        return Err((Status::Failed, m::manifest_not_of_inputs()));
    }
    let was_supplied = calculation.study.snapshot.inputs.values().any(|input| !input.embed);
    if calculation.keeps_ledger() && was_supplied && theirs.release().is_some() {
        let found = edition.statements(&calculation, run);
        let found = found.map_err(|problems| (status_of(&problems), m::does_not_typeset(problems.headline())))?;
        if !statements_agree(&calculation, &found, &theirs.stated) {
            return Err((Status::Failed, m::statements_differ()));
        }
    }
    Ok(calculation)
}

/// Compares the statements found with those in the manifest. If the answered note has no statements, those assumed from
/// its results may name more than the formulas read, so only results are compared.
fn statements_agree(calculation: &Calculation, found: &Stated, stated: &Stated) -> bool {
    let release =
        calculation.study.consultation.as_ref().map(|consultation| consultation.note.release).unwrap_or_default();
    found == stated || (!release.lends_exact_statements() && found.has_results_of(stated))
}

fn passed_check(manifest: &Manifest, calculation: &Calculation) -> Check {
    let (stated, profile) = (calculation.stated_values(), calculation.profile());
    let listed = manifest.results.len() + manifest.columns.values().map(|rows| rows.len()).sum::<usize>();
    let (count, label) = (listed.saturating_sub(stated.len()), &profile.headline().label);
    if stated.is_empty() {
        return Check::passed(Kind::Numbers, m::numbers_recompute(count, label, manifest.result()));
    }
    let note = |name: &&str| m::value_as_stated(profile.label(name), name, calculation.show_or_dash(name));
    let detail = m::numbers_recompute_from_stated(count, stated.len(), label, manifest.result());
    Check { notes: stated.iter().map(note).collect(), ..Check::passed(Kind::Numbers, detail) }
}

//! Whether a document's series are what their publishers give: a comparison with the reviewer's own downloads.
//!
//! `reading` finds every column of the files, `matching` tells which series each is, `rows` compares them, and
//! `finding` decides which differences count.

mod finding;
mod fit;
mod matching;
mod reading;
mod rows;
mod series;
mod telling;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use self::finding::Finding;
use self::matching::{Download, Match};
use self::series::UsedSeries;
use super::{Check, Kind, Status};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::grouped;
use crate::profile::DataKind;
use crate::snapshot::Bytes;
use crate::text::names::list;

/// The check `sources`. `files` are the reviewer's, each with its name. `given_as` holds the name of a series and the
/// name of one of those files, wherever the reviewer says which it is. `calculation` is the one that
/// [`document`](super::document) gave.
pub(crate) fn check_sources(
    calculation: Option<&Calculation>,
    files: &[(String, Bytes)],
    given_as: &[(String, String)],
) -> Check {
    let Some(calculation) = calculation else { return Check::new(Kind::Sources, Status::NotRun, m::not_run()) };
    let (all, selections) = (UsedSeries::all(calculation), reading::selections(calculation));
    let read = |(index, file): (usize, &(String, Bytes))| {
        let given_as = given_as.iter().filter(|(_, name)| *name == file.0).map(|(series, _)| series.as_str()).collect();
        let (candidates, refusal) = match reading::candidates(index, file, &selections) {
            Ok(candidates) => (candidates, None),
            Err(problems) => (Vec::new(), Some(problems.headline())),
        };
        (Download { path: file.0.replace('\\', "/"), given_as, candidates }, refusal)
    };
    let (downloads, refusals): (Vec<_>, Vec<_>) = files.par_iter().enumerate().map(read).unzip();
    let matches: Vec<Match<'_>> = downloads.iter().flat_map(|download| download.matches(&all)).collect();
    let finding = |(index, series)| {
        let of_series: Vec<Match<'_>> = matches.iter().filter(|found| found.series == index).copied().collect();
        Finding::new(series, &of_series, &downloads)
    };
    let findings: Vec<Finding<'_>> = all.iter().enumerate().map(finding).collect();

    let mut unused = Vec::new();
    let mut lacks_what_was_asked = false;
    for (index, (download, refusal)) in downloads.iter().zip(refusals).enumerate() {
        let compared =
            || findings.iter().flat_map(|finding| &finding.matches).filter(|found| found.candidate.file == index);
        let serves = |given: &&str| compared().any(|found| is_called(&all[found.series], found.member, given));
        let unserved = download.given_as.iter().find(|given| !serves(given));
        lacks_what_was_asked |= unserved.is_some();
        if compared().next().is_none() || unserved.is_some() {
            let cause = unserved.and_then(|given| unknown_name(&all, given)).or(refusal).unwrap_or_else(|| {
                let was_recognised = matches.iter().any(|found| found.candidate.file == index);
                if was_recognised { m::source_outside_windows() } else { download.why_unused(&all) }
            });
            unused.push(m::source_not_used(&files[index].0, cause));
        }
    }
    let mut check = conclude(calculation, &findings, files);
    check.status = match check.status {
        Status::Passed | Status::Warning if lacks_what_was_asked => Status::NotRun,
        Status::Passed if !unused.is_empty() => Status::Warning,
        status => status,
    };
    if !unused.is_empty() {
        check.detail = Text::join(&[check.detail, m::sources_unused(unused.len())], "; ");
    }
    check.notes.extend(unused);
    check
}

/// The labels of the series that the results rest on.
pub(super) fn labels(calculation: &Calculation) -> Vec<String> {
    let used = calculation.profile().data.values().filter(|spec| calculation.is_used(&spec.name));
    used.filter(|spec| spec.kind != DataKind::Table).map(|spec| spec.label.clone()).collect()
}

fn is_called(series: &UsedSeries<'_>, member: usize, name: &str) -> bool {
    let names = series.members[member].name.as_deref().into_iter().chain([series.spec.name.as_str()]);
    names.into_iter().any(|known| matching::is_same_name(known, name))
}

/// What to say if `name` is none of the series, nor a member of a panel.
fn unknown_name(all: &[UsedSeries<'_>], name: &str) -> Option<Text> {
    let is_known = all.iter().any(|series| (0..series.members.len()).any(|member| is_called(series, member, name)));
    (!is_known).then(|| m::no_such_series(name, list(all.iter().map(|series| &series.spec.name))))
}

/// The check as the series alone would have it, before any file is found to be unused.
fn conclude(calculation: &Calculation, findings: &[Finding<'_>], files: &[(String, Bytes)]) -> Check {
    let (profile, study) = (calculation.profile(), &calculation.study);
    let (mut notes, mut left_out, mut tables, mut listing) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for spec in profile.data.values().filter(|spec| calculation.is_used(&spec.name)) {
        if spec.kind == DataKind::Table {
            tables.push(spec.label.as_str());
            continue;
        }
        let finding = findings.iter().find(|finding| finding.series.spec.name == spec.name);
        listing.push(telling::entry(spec, finding, files));
        match finding {
            Some(finding) if finding.compared() > 0 => notes.extend(finding.lines(files)),
            _ if study.lacks_withheld_file(&spec.name) => left_out.push(m::series_withheld(&spec.label, &spec.name)),
            _ => left_out.push(m::series_not_compared(&spec.label, &spec.name)),
        }
    }
    notes.extend(left_out);
    notes.extend((!tables.is_empty()).then(|| m::tables_not_compared(tables.join("; "))));

    let changed = findings.iter().filter(|finding| finding.changes_rows());
    let data = changed.clone().map(|finding| (finding.series.spec.name.clone(), finding.revised(|_| true)));
    let (revised, label) = (calculation.vary_data(data.collect(), []), &profile.headline().label);
    let result = match revised.has_result() {
        true => m::result_with_sources(label, revised.result(), calculation.result()),
        false => m::no_result_with_sources(revised.problems().headline()),
    };
    let compared = findings.iter().filter(|finding| finding.compared() > 0).count();
    let rows = |count: fn(&Finding<'_>) -> usize| grouped(findings.iter().map(count).sum());
    let differing = findings.iter().filter(|finding| !finding.differing.is_empty()).count();
    let (status, detail) = match (compared, differing) {
        (0, _) => (Status::NotRun, m::nothing_compared()),
        (_, 0) => {
            let rounding_shows = revised.result() != calculation.result();
            notes.extend(rounding_shows.then(|| m::rounding_moves_result(result)));
            let is_authors = rounding_shows && changed.clone().any(Finding::is_coarser);
            let detail = m::sources_agree(compared, listing.len(), rows(|finding| finding.compared()));
            (if is_authors { Status::Warning } else { Status::Passed }, detail)
        }
        _ => (Status::Failed, m::sources_differ(rows(|finding| finding.differing.len()), differing, result)),
    };
    Check { notes, listing: Some(("series", listing.into())), ..Check::new(Kind::Sources, status, detail) }
}

//! What is said of each series, in lines and in JSON.

use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::finding::Finding;
use super::fit::Summary;
use super::matching::Match;
use super::rows::Row;
use crate::messages::{self as m, Text};
use crate::number::{Format, Ties, Unit, grouped};
use crate::profile::DataSpec;
use crate::snapshot::{Bytes, sha256};
use crate::text::names::list;

/// The rows of one series that are listed before the rest are only counted.
const MOST_LISTED: usize = 10;

/// The entry of a series in the check's listing. `finding` is absent if its rows are withheld.
pub(super) fn entry(spec: &DataSpec, finding: Option<&Finding<'_>>, files: &[(String, Bytes)]) -> Value {
    let matches = finding.iter().flat_map(|finding| &finding.matches);
    let used: IndexSet<usize> = matches.clone().map(|found| found.candidate.file).collect();
    let file = |index: usize| json!({ "name": files[index].0, "sha256": sha256(&files[index].1) });
    json!({
        "name": spec.name,
        "label": spec.label,
        "compared": finding.map_or(0, Finding::compared),
        "differing": finding.map_or(0, |finding| finding.differing.len()),
        "not_compared": finding.map(Finding::uncompared),
        "differing_unused": finding.map_or(0, |finding| finding.harmless),
        "by_returns": matches.clone().any(|found| found.fit.by_return),
        "files": used.into_iter().map(file).collect::<Vec<_>>(),
    })
}

fn how_taken(found: &Match<'_>) -> impl Iterator<Item = Text> {
    let summary = found.fit.summary.map(|summary| match summary {
        Summary::Last => m::taken_by_last(),
        Summary::Mean => m::taken_by_mean(),
        Summary::First => m::taken_by_first(),
    });
    summary.into_iter().chain(found.fit.by_return.then(m::taken_by_returns))
}

impl Finding<'_> {
    fn describe(&self, member: usize, row: &Row, file: &str) -> Text {
        let member = &self.members[member];
        let date = member.period.show(row.date);
        let place = member.name.as_ref().map_or_else(|| date.clone(), |name| format!("{name}, {date}"));
        let show = |number: Decimal| match row.since {
            Some(_) => Format::new(Unit::Percent).with_decimals(4).show(number - Decimal::ONE, Ties::default()),
            None => self.series.spec.format.fitting(number.round_dp(8).normalize()).show(number, Ties::default()),
        };
        match (row.ours, row.theirs) {
            (None, _) => m::row_only_in_source(place, file),
            (_, None) => m::row_only_in_document(place, file),
            (Some(ours), Some(theirs)) if row.since.is_some() => {
                m::return_differs(place, show(ours), show(theirs), file)
            }
            (Some(ours), Some(theirs)) => m::row_differs(place, show(ours), show(theirs), file),
        }
    }

    /// The differing rows, and what may have caused them on the reviewer's side.
    fn difference_lines(&self, files: &[(String, Bytes)]) -> Vec<Text> {
        let series = self.series;
        if series.calculation.study.hides_rows(&series.spec.name) {
            return vec![m::withheld_rows_not_shown()];
        }
        let listed = self.differing.iter().take(MOST_LISTED);
        let file = |place| files[self.found_in[place]].0.rsplit(['/', '\\']).next().unwrap_or_default();
        let mut lines: Vec<Text> = listed.map(|place| self.describe(place.0, &self.rows[place], file(place))).collect();
        lines.extend(
            (self.differing.len() > MOST_LISTED).then(|| m::more_rows(grouped(self.differing.len() - MOST_LISTED))),
        );
        lines.extend(self.matches.iter().any(|found| !found.fit.mostly_agrees()).then(m::most_rows_differ));
        let is_at_odds =
            |found: &&Match<'_>| self.differing.iter().any(|place| self.found_in[place] == found.candidate.file);
        let doubts = self.matches.iter().filter(is_at_odds).flat_map(|found| found.candidate.reading.warnings.iter());
        lines.extend(doubts.take(1).map(|doubt| m::doubt_in_source(&doubt.message)));
        lines
    }

    /// A line for the series, and any others indented under it.
    pub fn lines(&self, files: &[(String, Bytes)]) -> Vec<Text> {
        let spec = self.series.spec;
        let paths: IndexSet<&str> = self.matches.iter().map(|found| files[found.candidate.file].0.as_str()).collect();
        let headers: IndexSet<&str> = self.matches.iter().map(|found| found.candidate.header()).collect();
        let mut origin = vec![m::source_column(Vec::from_iter(paths).join(", "), list(headers))];
        for way in self.matches.iter().flat_map(how_taken) {
            origin.extend((!origin.contains(&way)).then_some(way));
        }
        let (compared, origin) = (grouped(self.compared()), Text::join(&origin, ", "));
        let (first, mut under) = match self.differing.len() {
            0 => (m::series_agrees(&spec.label, &spec.name, compared, origin), Vec::new()),
            count => (
                m::series_differs(&spec.label, &spec.name, grouped(count), compared, origin),
                self.difference_lines(files),
            ),
        };
        under.extend((self.harmless > 0).then(|| m::unused_rows_differ(grouped(self.harmless))));
        under.extend((self.uncompared() > 0).then(|| m::rows_not_reached(grouped(self.uncompared()))));
        let members = self.uncompared_members();
        under.extend((!members.is_empty()).then(|| m::members_not_compared(list(&members))));
        std::iter::once(first).chain(under.iter().map(m::indented)).collect()
    }
}

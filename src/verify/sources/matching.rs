//! Telling which of a reviewer's columns is which series: by what the reviewer says, by names, and by values.
//!
//! A name comes before the values, because a forged series agrees with nothing, and a swapped one with the wrong file.

use super::fit::Fit;
use super::reading::Candidate;
use super::series::{Member, UsedSeries};
use crate::messages::{self as m, Text};
use crate::snapshot::{file_name, stem};
use crate::text::names::fold;

/// One of the reviewer's files.
pub(super) struct Download<'a> {
    /// The file's path, whose last part may name a series.
    pub path: String,
    /// The series, or members of a panel, that the reviewer says it holds.
    pub given_as: Vec<&'a str>,
    pub candidates: Vec<Candidate>,
}

/// A column that is to be compared with a member of a series. Both are told by their positions.
#[derive(Clone, Copy)]
pub(super) struct Match<'a> {
    pub series: usize,
    pub member: usize,
    pub candidate: &'a Candidate,
    pub fit: Fit,
    pub claim: Claim,
}

/// How strongly a column claims to be a series. Claims are compared field by field, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    is_named: bool,
    is_named_in_header: bool,
    has_expected_header: bool,
}

/// Bonds are written both as `NTNB 150517` and as `NTN-B 150517`.
pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    fold(one).replace('-', "") == fold(other).replace('-', "")
}

/// Lists the series names that a file's name could contain. A number counts only after `sgs`, as Banco Central and
/// `fetch` write it.
fn names_in_path(path: &str) -> Vec<String> {
    let words: Vec<&str> = stem(path).split(|letter: char| !letter.is_alphanumeric()).collect();
    let codes = words.windows(2).filter(|pair| pair[0].eq_ignore_ascii_case("sgs")).map(|pair| pair[1]);
    let named = words.iter().copied().filter(|word| word.contains(char::is_alphabetic));
    let whole = stem(path).split(['_', ' ']).chain([stem(path)]).filter(|part| part.contains(char::is_alphabetic));
    codes.chain(named).chain(whole).map(String::from).collect()
}

/// Whether a column has a header under which the profile expects this series.
fn has_usual_header(series: &UsedSeries<'_>, candidate: &Candidate) -> bool {
    let published = series.spec.fetch.iter().filter_map(|source| source.key("column"));
    let titles = || candidate.reading.titles.iter().map(String::as_str).chain([candidate.header()]);
    let mut usual = series.spec.usual_columns.iter().map(String::as_str).chain(published);
    usual.any(|usual| titles().any(|title| fold(title).starts_with(&fold(usual))))
}

/// Whether it has the header that the series has in the document's own file.
fn has_documents_header(series: &UsedSeries<'_>, candidate: &Candidate) -> bool {
    series
        .dataset
        .readings
        .iter()
        .flat_map(|reading| &reading.columns)
        .any(|header| fold(header) == fold(candidate.header()))
}

impl Download<'_> {
    fn is_given_as(&self, name: &str) -> bool {
        self.given_as.iter().any(|given| is_same_name(given, name))
    }

    /// Rates a column's claim to be this member. Returns `None` if the names rule that out, whatever the values.
    fn claim(&self, series: &UsedSeries<'_>, member: &Member, candidate: &Candidate) -> Option<Claim> {
        let (spec, titles, in_path) = (series.spec, &candidate.reading.titles, names_in_path(&self.path));
        let is_given = self.is_given_as(member.name.as_deref().unwrap_or(&spec.name));
        let said = if self.given_as.is_empty() && !series.identity.is_own(titles) { &in_path[..] } else { &[] };
        let is_for_another = !self.given_as.is_empty() && !is_given && !self.is_given_as(&spec.name);
        if is_for_another || series.identity.is_another(titles) || series.identity.is_another(said) {
            return None;
        }
        let (is_named_in_header, is_named_in_path) = match &member.name {
            Some(name) => (
                titles.iter().chain(&candidate.member).any(|title| is_same_name(title, name)),
                in_path.iter().any(|word| is_same_name(word, name)),
            ),
            None => {
                let is_its_name = |text: &str| is_same_name(text, &spec.name) || is_same_name(text, &spec.label);
                let mut files = series.dataset.readings.iter().map(|reading| file_name(&reading.file));
                let is_like_documents =
                    files.any(|file| file == file_name(&self.path)) && has_documents_header(series, candidate);
                let headings: Vec<String> = titles.iter().chain(&candidate.member).cloned().collect();
                (
                    series.identity.is_own(&headings) || headings.iter().any(|heading| is_its_name(heading)),
                    series.identity.is_own(&in_path) || is_its_name(stem(&self.path)) || is_like_documents,
                )
            }
        };
        let is_named = is_given || is_named_in_header || is_named_in_path;
        let is_expected = has_usual_header(series, candidate) || has_documents_header(series, candidate);
        Some(Claim { is_named, is_named_in_header, has_expected_header: is_named && is_expected })
    }

    /// Each column with the members that have the best claim to it.
    fn possible_matches<'a>(&'a self, all: &[UsedSeries<'_>]) -> Vec<Match<'a>> {
        let has_usual: Vec<bool> = all
            .iter()
            .map(|series| self.candidates.iter().any(|candidate| has_usual_header(series, candidate)))
            .collect();
        let mut possible = Vec::new();
        for candidate in &self.candidates {
            let mut claims = Vec::new();
            for (index, series) in all.iter().enumerate() {
                // If a file has a series' usual header, other headers are skipped: a buying rate is not sought among
                // selling rates.
                if !has_usual[index] || has_usual_header(series, candidate) || has_documents_header(series, candidate) {
                    let claim = |(at, member)| Some((index, at, self.claim(series, member, candidate)?));
                    claims.extend(series.members.iter().enumerate().filter_map(claim));
                }
            }
            let best = claims.iter().map(|(.., claim)| *claim).max().unwrap_or_default();
            let fitted = |(series, member, claim): (usize, usize, Claim)| {
                let fit = Fit::best(&all[series], &all[series].members[member], candidate)?;
                (claim.is_named || fit.is_evident).then_some(Match { series, member, candidate, fit, claim })
            };
            let mut found: Vec<Match<'_>> =
                claims.into_iter().filter(|claimed| claimed.2 == best).filter_map(fitted).collect();
            if found.iter().any(|found| found.fit.mostly_agrees()) {
                found.retain(|found| found.fit.mostly_agrees());
            }
            possible.extend(found);
        }
        possible
    }

    /// The best column for each member, and those that continue it on other dates, as the sheets of several years do.
    pub fn matches<'a>(&'a self, all: &[UsedSeries<'_>]) -> Vec<Match<'a>> {
        let mut possible = self.possible_matches(all);
        possible
            .sort_by_key(|found| std::cmp::Reverse((found.claim.is_named_in_header, found.fit.agreement, found.claim)));
        let span = |found: &Match<'_>| {
            let date = |point: Option<&super::rows::Point>| point.map(|(date, _)| *date);
            (date(found.candidate.points.first()), date(found.candidate.points.last()))
        };
        let mut taken: Vec<Match<'_>> = Vec::new();
        for next in possible {
            let continues = |earlier: &Match<'_>| {
                let is_apart = span(earlier).1 < span(&next).0 || span(&next).1 < span(earlier).0;
                is_apart && (next.fit.is_evident || earlier.candidate.header() == next.candidate.header())
            };
            if taken.iter().filter(|found| (found.series, found.member) == (next.series, next.member)).all(continues) {
                taken.push(next);
            }
        }
        taken
    }

    /// Why none of its columns was compared.
    pub fn why_unused(&self, all: &[UsedSeries<'_>]) -> Text {
        for series in all {
            for (member, candidate) in
                series.members.iter().flat_map(|member| self.candidates.iter().map(move |one| (member, one)))
            {
                let label = &series.spec.label;
                match self.claim(series, member, candidate) {
                    None if self.is_given_as(&series.spec.name) => {
                        return m::source_is_another(candidate.header(), label);
                    }
                    Some(claim) if claim.is_named && candidate.period > member.period => {
                        return m::source_less_frequent(candidate.period.describe(), label, member.period.describe());
                    }
                    Some(claim) if claim.is_named => return m::source_has_nothing_comparable(label),
                    _ => {}
                }
            }
        }
        if self.given_as.is_empty() { m::source_not_recognised() } else { m::source_has_no_member() }
    }
}

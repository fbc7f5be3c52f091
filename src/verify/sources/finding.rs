//! What the reviewer's columns show of one series: the rows that differ, and which of those count.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::matching::{Download, Match};
use super::rows::{Row, revised};
use super::series::{Member, UsedSeries};
use crate::formula::Value;

/// The most years whose differences are tried one year at a time. With more years, all differences count or none does.
const MOST_TRIALS: usize = 60;

/// A row, with the position of its member.
type Place = (usize, Date);

pub(super) struct Finding<'a> {
    pub series: &'a UsedSeries<'a>,
    /// The document's members, followed by the members of the panel that only the reviewer has.
    pub members: Vec<Member>,
    /// The columns that had a row to compare.
    pub matches: Vec<Match<'a>>,
    pub rows: BTreeMap<Place, Row>,
    /// For each row that differs, the position of the file in which it does.
    pub found_in: BTreeMap<Place, usize>,
    /// The rows that differ, and that the document uses.
    pub differing: BTreeSet<Place>,
    /// The number of rows that differ without affecting the document.
    pub harmless: usize,
    /// The number of rows that agree and that the document may use.
    agreeing: usize,
}

impl<'a> Finding<'a> {
    /// `matches` are those of this series.
    pub fn new(series: &'a UsedSeries<'a>, matches: &[Match<'a>], downloads: &'a [Download<'a>]) -> Self {
        let (members, rows, differing) = (series.members.clone(), BTreeMap::new(), BTreeSet::new());
        let mut finding = Self {
            series,
            members,
            matches: Vec::new(),
            rows,
            found_in: BTreeMap::new(),
            differing,
            harmless: 0,
            agreeing: 0,
        };
        for found in matches {
            finding.add(*found);
        }
        finding.add_omitted_members(matches, downloads);
        finding.judge_differences();
        finding.agreeing = finding.rows.values().filter(|row| row.agrees && series.may_use(row.date)).count();
        if finding.differing.is_empty() && finding.compares_only_unused_rows() {
            finding.agreeing = 0;
        }
        if finding.compared() == 0 {
            finding.matches.clear();
        }
        finding
    }

    /// Adds the rows of a matched column. If two files have the same date, a difference in either one counts.
    fn add(&mut self, found: Match<'a>) {
        let (mut rows, reach) = (found.fit.rows(&self.members[found.member], found.candidate), self.series.reach());
        rows.retain(|row| reach.contains(&row.date));
        self.matches.extend(rows.iter().any(|row| self.series.may_use(row.date)).then_some(found));
        for row in rows {
            let known = self.rows.entry((found.member, row.date)).or_insert(row);
            if !row.agrees && !self.found_in.contains_key(&(found.member, row.date)) {
                *known = row;
                self.found_in.insert((found.member, row.date), found.candidate.file);
            }
        }
    }

    /// A publisher's panel has every bond, so one that the document leaves out is missing rows. In a panel of shares,
    /// the sample is the author's choice.
    fn add_omitted_members(&mut self, matches: &[Match<'a>], downloads: &'a [Download<'a>]) {
        let is_published_whole =
            self.series.spec.fetch.as_ref().is_some_and(|source| source.key("series_by").is_some());
        let mut seen = BTreeSet::new();
        for like in matches.iter().filter(|found| is_published_whole && found.candidate.member.is_some()) {
            if !seen.insert((like.candidate.file, like.candidate.header())) {
                continue;
            }
            let siblings = downloads[like.candidate.file].candidates.iter();
            for candidate in siblings.filter(|sibling| sibling.header() == like.candidate.header()) {
                let is_matched = matches
                    .iter()
                    .any(|found| found.candidate.file == candidate.file && found.candidate.member == candidate.member);
                let Some(name) = candidate.member.as_deref().filter(|_| !is_matched) else { continue };
                let known = self.members.iter().position(|member| member.name.as_deref() == Some(name));
                let member = known.unwrap_or(self.members.len());
                let empty = Member { name: Some(name.into()), points: Vec::new(), ..self.members[like.member].clone() };
                self.members.extend(known.is_none().then_some(empty));
                self.add(Match { member, candidate, ..*like });
            }
        }
    }

    /// Decides which differences count. One inside a window and within the document's dates always counts. Any other
    /// counts only if it changes a value, which is tried one year at a time.
    fn judge_differences(&mut self) {
        let is_certain = |(member, date): Place, row: &Row| {
            let points = &self.members[member].points;
            let is_covered =
                points.first().zip(points.last()).is_some_and(|(first, last)| (first.0..=last.0).contains(&date));
            is_covered && [date].into_iter().chain(row.since).all(|date| self.series.is_in_window(date))
        };
        let differences = self.rows.iter().filter(|(_, row)| !row.agrees);
        let (certain, others): (Vec<_>, Vec<_>) = differences.partition(|(place, row)| is_certain(**place, row));
        let others: BTreeSet<Place> = others.into_iter().map(|(place, _)| *place).collect();
        let matters = |is_tried: &dyn Fn(&Place) -> bool| {
            self.series.would_change_anything(self.revised(|place| others.contains(place) && is_tried(place)))
        };
        let mut counted = BTreeSet::new();
        if !others.is_empty() && matters(&|_| true) {
            let mut years: BTreeSet<i16> = others.iter().map(|(_, date)| date.year()).collect();
            if (2..=MOST_TRIALS).contains(&years.len()) {
                years.retain(|year| matters(&|(_, date)| date.year() == *year));
            }
            counted.extend(others.iter().filter(|(_, date)| years.is_empty() || years.contains(&date.year())));
        }
        self.harmless = others.len() - counted.len();
        counted.extend(certain.into_iter().map(|(place, _)| *place));
        self.differing = counted;
    }

    /// Whether the document uses none of the compared rows. With no window to tell, the rows are changed to see whether
    /// any value moves.
    fn compares_only_unused_rows(&self) -> bool {
        if self.agreeing == 0 || self.rows.values().any(|row| row.agrees && self.series.is_in_window(row.date)) {
            return false;
        }
        let disturbed = |(index, member): (usize, &'_ Member)| {
            let point = |(&(date, value), step): (&(Date, Decimal), i64)| {
                let factor = if self.rows.contains_key(&(index, date)) { 2000 + step % 997 } else { 1000 };
                (date, value.saturating_mul(Decimal::new(factor, 3)))
            };
            member.points.iter().zip(0..).map(point).collect()
        };
        let members = self.members.iter().enumerate().map(|indexed| (indexed.1, disturbed(indexed)));
        !self.series.would_change_anything(self.series.value_with(members))
    }

    /// The series with the reviewer's side of some of the rows.
    pub fn revised(&self, is_taken: impl Fn(&Place) -> bool) -> Value {
        let points = |(index, member): (usize, &Member)| {
            let rows = self.rows.range((index, Date::MIN)..=(index, Date::MAX));
            revised(&member.points, rows.filter(|(place, _)| is_taken(place)).map(|(_, row)| row))
        };
        self.series.value_with(self.members.iter().enumerate().map(|indexed| (indexed.1, points(indexed))))
    }

    pub fn compared(&self) -> usize {
        self.agreeing + self.differing.len()
    }

    /// The document's rows that it may use, and that no file of the reviewer's reaches.
    pub fn uncompared(&self) -> usize {
        let left_out = |(index, member): (usize, &Member)| {
            let dates = member.points.iter().map(|(date, _)| *date).filter(|date| self.series.may_use(*date));
            dates.filter(|date| self.compared() == 0 || !self.rows.contains_key(&(index, *date))).count()
        };
        self.members.iter().enumerate().map(left_out).sum()
    }

    /// The members of its panel that have rows in use, and for which no column was found.
    pub fn uncompared_members(&self) -> Vec<&str> {
        let is_left_out = |(index, member): &(usize, &Member)| {
            member.points.iter().any(|(date, _)| self.series.may_use(*date))
                && self.matches.iter().all(|found| found.member != *index)
        };
        self.members.iter().enumerate().filter(is_left_out).filter_map(|(_, member)| member.name.as_deref()).collect()
    }

    /// Whether the reviewer's files would change any row, if only in its rounding.
    pub fn changes_rows(&self) -> bool {
        self.compared() > 0 && self.rows.values().any(|row| row.ours != row.theirs)
    }

    /// Whether the document's numbers have fewer decimals than the reviewer's.
    pub fn is_coarser(&self) -> bool {
        self.matches.iter().any(|found| self.members[found.member].rounding > found.fit.rounding(found.candidate))
    }
}

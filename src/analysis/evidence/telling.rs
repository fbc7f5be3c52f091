//! The evidence in the words that the command line, the wizard and the page share.

use rust_decimal::Decimal;

use super::worth::Change;
use super::{ChoiceRange, Sampling, Target, Worth};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::{Format, Unit, grouped};

/// Some sentences and a table, whose first row is its header.
#[derive(Clone, Debug, Default)]
pub(crate) struct Telling {
    pub title: Text,
    pub sentences: Vec<Text>,
    pub table: Vec<Vec<Text>>,
}

fn show(calculation: &Calculation, figure: Decimal) -> String {
    calculation.profile().headline().format.show(figure, calculation.rounding.ties)
}

fn show_distance(calculation: &Calculation, distance: Decimal) -> String {
    calculation.profile().headline().format.show_distance(distance, calculation.rounding.ties)
}

impl Target {
    /// What the stake would gain if the headline were `figure`, as printed.
    pub fn show_money_at(&self, calculation: &Calculation, figure: Decimal) -> Option<String> {
        let (profile, stake) = (calculation.profile(), calculation.stake().filter(|_| self.keys.is_empty())?);
        let there = calculation.number_with(profile.stake.as_ref()?, [super::typed(&profile.results[0], figure)])?;
        Some(calculation.show_money(there.checked_sub(stake)?))
    }

    fn tell_money(&self, calculation: &Calculation, [low, high]: [Decimal; 2]) -> Option<Text> {
        Some(m::ends_in_money(self.show_money_at(calculation, low)?, self.show_money_at(calculation, high)?))
    }
}

impl ChoiceRange {
    pub fn tell(&self, calculation: &Calculation) -> Telling {
        let (profile, mut told) =
            (calculation.profile(), Telling { title: m::choices_question(), ..Telling::default() });
        let (count, said) = (grouped(self.combinations.len()), &mut told.sentences);
        match self.extremes().zip(self.median()) {
            None => said.push(m::nothing_varies()),
            Some(([low, high], median)) => {
                let [below, above] = self.around_adopted().map(grouped);
                said.push(m::choices_span(
                    count,
                    show(calculation, low.figure),
                    show(calculation, high.figure),
                    show(calculation, median),
                ));
                said.push(m::adopted_among(show(calculation, self.target.adopted), below, above));
                said.push(self.within_rule().map_or_else(m::none_keeps_rule, |(count, [low, high])| {
                    m::those_keeping_rule(grouped(count), show(calculation, low), show(calculation, high))
                }));
                said.extend(
                    (self.has_standing_departures && self.within_rule().is_some()).then(m::standing_departures),
                );
                said.extend(self.target.tell_money(calculation, [low.figure, high.figure]));
                told.table.push(vec![m::choice_heading(), m::weight_heading(), m::in_lowest(), m::in_highest()]);
                told.table.extend(self.factors.iter().map(|factor| {
                    let [low, high] = [low, high].map(|end| &factor.options[self.option(factor, end)]);
                    vec![
                        profile.label(&factor.name).into(),
                        show_distance(calculation, factor.weight).into(),
                        low.into(),
                        high.into(),
                    ]
                }));
            }
        }
        said.extend(
            self.sampled_from
                .map(|size| m::only_a_sample(Format::new(Unit::Integer).show(size.into(), Default::default()))),
        );
        said.extend((self.not_computed > 0).then(|| m::some_not_computed(grouped(self.not_computed))));
        let lacking: indexmap::IndexSet<&str> = self.unavailable.iter().map(|(name, _)| profile.label(name)).collect();
        said.extend((!lacking.is_empty()).then(|| m::alternatives_unavailable(Vec::from_iter(lacking).join("; "))));
        let has_failures = self.not_computed > 0 || !self.unavailable.is_empty();
        said.extend((has_failures && !calculation.stated_values().is_empty()).then(m::withheld_limits_range));
        said.extend(self.extremes().map(|_| m::not_an_interval()));
        told
    }
}

impl Sampling {
    /// The cells of an estimate: its value, its error, its effect on the result and its share of the variance.
    pub fn cells(&self, calculation: &Calculation, position: usize) -> [String; 4] {
        let (estimate, ties) = (&self.estimates[position], calculation.rounding.ties);
        let format = &calculation.profile().values[&estimate.name].format;
        let format =
            if estimate.is_typed { format.fitting(estimate.error.round_dp(6).normalize()) } else { format.clone() };
        [
            calculation.show_or_dash(&estimate.name),
            format.show_distance(estimate.error, ties),
            show_distance(calculation, estimate.effect),
            Format::new(Unit::Percent).with_decimals(0).show(estimate.share, ties),
        ]
    }

    pub fn tell(&self, calculation: &Calculation) -> Telling {
        let (profile, mut told) =
            (calculation.profile(), Telling { title: m::sampling_question(), ..Telling::default() });
        let failures = self.failures.iter().map(|cause| cause.map(|text, _| format!("({})", profile.in_labels(text))));
        let Some([low, high]) = self.interval() else {
            told.sentences.extend(std::iter::once(m::no_errors()).chain(failures));
            return told;
        };
        let labels =
            |names: Vec<&String>| names.into_iter().map(|name| profile.label(name)).collect::<Vec<_>>().join("; ");
        let near_zero = labels(
            self.estimates.iter().filter(|estimate| estimate.could_be_zero()).map(|estimate| &estimate.name).collect(),
        );
        told.sentences.push(m::interval_is(
            show_distance(calculation, self.error),
            show(calculation, low),
            show(calculation, high),
        ));
        told.sentences.extend(self.target.tell_money(calculation, [low, high]));
        told.sentences.extend((!near_zero.is_empty()).then(|| m::could_be_zero(near_zero)));
        told.sentences
            .extend((!self.left_out.is_empty()).then(|| m::taken_as_exact(labels(self.left_out.iter().collect()))));
        told.sentences.extend(failures);
        told.sentences.push(m::errors_are_independent());
        told.table.push(vec![
            m::parameter_heading(),
            m::estimate_heading(),
            m::error_heading(),
            m::effect_heading(),
            m::share_heading(),
        ]);
        told.table.extend(self.estimates.iter().enumerate().map(|(position, estimate)| {
            std::iter::once(profile.short(&estimate.name).into())
                .chain(self.cells(calculation, position).map(Text::from))
                .collect()
        }));
        told
    }
}

impl Worth {
    pub fn tell(&self, calculation: &Calculation) -> Telling {
        let (format, ties) =
            (calculation.money_format().unwrap_or_else(|| Format::new(Unit::Money)), calculation.rounding.ties);
        let stake = calculation.profile().stake.as_deref().map_or("", |name| calculation.profile().label(name));
        let mut sentences = vec![m::stake_is(stake, format.show(self.stake, ties))];
        sentences.extend(self.tenth.map(|tenth| m::a_tenth_is_worth(format.show(tenth, ties))));
        let row = |label: Text, change: &Change| {
            vec![label, (&change.result).into(), calculation.show_money(change.money).into()]
        };
        let mut table =
            vec![vec![m::change_heading(), calculation.profile().headline().short().into(), m::a_year_heading()]];
        table.extend(self.proposals.iter().chain(&self.scenarios).map(|change| row((&change.label).into(), change)));
        table.extend(self.departures.iter().map(|change| row(m::without_departure_in(&change.label), change)));
        table.extend(self.sensitivities.iter().map(|change| row((&change.label).into(), change)));
        sentences.extend((!self.proposals.is_empty()).then(m::proposals_against_note));
        Telling { title: m::worth_question(), sentences, table }
    }
}

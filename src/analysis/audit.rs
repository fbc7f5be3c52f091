//! Whether someone's printed figures follow from their printed inputs.
//!
//! Each typed input stands for every number that would print the same. The reachable range of a figure is found
//! by calculating at points among those, so both its ends are really attained, however often an input appears.

use rayon::prelude::*;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::{Calculation, Rule};
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::Format;

/// With this many inputs or fewer, every corner of their box is tried.
const MOST_CORNERS: usize = 8;
const SWEEPS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Finding {
    /// Recomputed, it prints the same.
    Exact,
    /// Reachable when each typed input moves within half of its last digit.
    Rounding,
    Inconsistent,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub name: String,
    pub published: Decimal,
    /// With the decimals that were published.
    pub format: Format,
    pub computed: Decimal,
    pub reach: [Decimal; 2],
    pub finding: Finding,
}

fn half_digit(typed: Decimal) -> Decimal {
    Decimal::try_new(5, typed.scale() + 1).unwrap_or_default()
}

pub(crate) fn audit(calculation: &Calculation) -> Outcome<Vec<Figure>> {
    let published: Vec<_> = calculation.study.case.published.iter().collect();
    if published.is_empty() {
        return Err(error(m::nothing_published()).hint(m::add_under("published", "wacc_real = \"8,44%\"")));
    }
    Problems::gather(
        published.par_iter().map(|(name, published)| figure(calculation, name, **published)).collect::<Vec<_>>(),
    )
}

fn figure(calculation: &Calculation, name: &str, published: Decimal) -> Outcome<Figure> {
    let own = calculation.demand(name)?;
    let computed =
        own.value.number().ok_or_else(|| error(m::wrong_result(name, m::a_number(), own.value.describe())))?;
    let format = own.format.with_decimals(0).fitting(published);
    let under = calculation.including(name).rests_on(name);
    let typed = under.iter().filter_map(|input| {
        let (spec, computed) = (calculation.profile().values.get(input)?, calculation.demand(input).ok()?);
        let free = matches!(computed.rule, Rule::Typed(_)) && !spec.exact && !spec.format.unit.is_whole();
        computed.value.number().filter(|_| free).map(|value| (input.as_str(), value))
    });
    let space = Space { calculation, name, inputs: typed.collect() };
    let reach =
        [-space.climb(Decimal::NEGATIVE_ONE).unwrap_or(-computed), space.climb(Decimal::ONE).unwrap_or(computed)];
    let finding = if format.round(computed, calculation.rounding.ties) == published {
        Finding::Exact
    } else if reach[0] <= published + half_digit(published) && published - half_digit(published) <= reach[1] {
        Finding::Rounding
    } else {
        Finding::Inconsistent
    };
    Ok(Figure { name: name.into(), published, format, computed, reach, finding })
}

/// A point gives each input's place in its interval, from −1 to 1.
struct Space<'a> {
    calculation: &'a Calculation,
    name: &'a str,
    inputs: Vec<(&'a str, Decimal)>,
}

impl Space<'_> {
    fn at(&self, point: &[Decimal]) -> Option<Decimal> {
        let moved = |((name, value), place): (&(&str, Decimal), &Decimal)| {
            (
                (*name).to_owned(),
                Choice::trial(Entry::Typed(Scalar::Number(value.saturating_add(half_digit(*value) * place)))),
            )
        };
        self.calculation.vary(self.inputs.iter().zip(point).map(moved)).demand(self.name).ok()?.value.number()
    }

    /// The highest that the figure times `sign` gets: the best corner, then each input in turn along its whole
    /// interval, since a figure may peak inside one.
    fn climb(&self, sign: Decimal) -> Option<Decimal> {
        let count = self.inputs.len();
        let score = |point: Vec<Decimal>| Some((self.at(&point)? * sign, point));
        let corner = |bits: usize| {
            (0..count).map(|index| if bits >> index & 1 == 1 { Decimal::ONE } else { Decimal::NEGATIVE_ONE }).collect()
        };
        let corners = (0..if count <= MOST_CORNERS { 1_usize << count } else { 0 }).map(corner);
        let mut best = corners.chain([vec![Decimal::ZERO; count]]).filter_map(score).max_by_key(|(score, _)| *score)?;
        for _ in 0..SWEEPS {
            let before = best.0;
            for index in 0..count {
                let (mut centre, mut step) = (Decimal::ZERO, Decimal::new(25, 2));
                // An end of the interval needs one closer look; a peak inside it is closed in on.
                for round in 0..10 {
                    let places = (-4..=4)
                        .map(|offset| centre + step * Decimal::from(offset))
                        .filter(|place| place.abs() <= Decimal::ONE);
                    let tried: Vec<_> = places
                        .filter_map(|place| score([&best.1[..index], &[place], &best.1[index + 1..]].concat()))
                        .collect();
                    best = tried.into_iter().fold(best, |best, next| if next.0 > best.0 { next } else { best });
                    (centre, step) = (best.1[index], step / Decimal::from(4));
                    if round > 0 && centre.abs() == Decimal::ONE {
                        break;
                    }
                }
            }
            if best.0 == before {
                break;
            }
        }
        Some(best.0)
    }
}

//! Finds the lowest and the highest value that one figure can reach as its inputs move within their rounding.

use rust_decimal::Decimal;

use super::space::InputSpace;
use crate::case::Published;

/// With this many inputs or fewer, every corner of their box is tried.
const MOST_CORNERS: usize = 8;
const SWEEPS: usize = 4;

pub(super) fn of(space: &InputSpace<'_>, figure: &Published) -> [Option<Decimal>; 2] {
    [Decimal::NEGATIVE_ONE, Decimal::ONE].map(|sign| Some(maximise(space, figure, sign)? * sign))
}

/// Maximises the figure times `sign`. It starts from the best corner and then moves each input in turn along its whole
/// interval, since a figure may peak inside an interval.
fn maximise(space: &InputSpace<'_>, figure: &Published, sign: Decimal) -> Option<Decimal> {
    let count = space.size();
    let score = |point: Vec<Decimal>| Some((space.at(&point, &[figure])?[0] * sign, point));
    let corner = |bits: usize| {
        (0..count).map(|index| if bits >> index & 1 == 1 { Decimal::ONE } else { Decimal::NEGATIVE_ONE }).collect()
    };
    let corners = (0..if count <= MOST_CORNERS { 1_usize << count } else { 0 }).map(corner);
    let mut best = corners.chain([vec![Decimal::ZERO; count]]).filter_map(score).max_by_key(|(score, _)| *score)?;
    for _ in 0..SWEEPS {
        let before = best.0;
        for index in 0..count {
            let (mut centre, mut step) = (Decimal::ZERO, Decimal::new(25, 2));
            // The search stops after one refinement at an end of the interval, and keeps narrowing around a peak inside
            // it.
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

//! The internal rate of return.

use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::{Args, Fault, Reply, find_root};
use crate::diagnostic::error;
use crate::formula::operators::{Checked, overflow};
use crate::messages as m;
use crate::number::{Format, Ties, Unit};

/// A multiple of the present value, by a positive factor that keeps every step from overflowing.
fn balance(flows: &[Decimal], rate: Decimal) -> Result<Decimal, Fault> {
    let growth = Decimal::ONE + rate;
    match rate.is_sign_negative() {
        true => flows.iter().try_fold(Decimal::ZERO, |earlier, flow| earlier.times(growth)?.plus(*flow)),
        false => flows.iter().try_rfold(Decimal::ZERO, |later, flow| later.over(growth)?.plus(*flow)),
    }
}

/// The rates between which a change of sign is looked for. Flows that change sign once have at most one rate.
fn trial_rates(flows: &[Decimal]) -> Vec<Decimal> {
    let signs: Vec<bool> = flows.iter().filter(|flow| !flow.is_zero()).map(Decimal::is_sign_negative).collect();
    let percents: Vec<i64> = match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
        0 => Vec::new(),
        1 => vec![-99, 1000],
        _ => (-99..100).chain((100..=1000).step_by(10)).collect(),
    };
    percents.into_iter().map(|percent| Decimal::new(percent, 2)).collect()
}

pub(super) fn internal_rate(args: &mut Args<'_>) -> Reply {
    let flows = number_in_every_row(args.column(0)?, 2)?;
    let mut roots = Vec::new();
    for ends in trial_rates(&flows).windows(2) {
        let residual = |rate| balance(&flows, rate).map_err(|fault| error(fault.message));
        roots.extend(find_root(ends[0], ends[1], residual).map_err(|_| overflow())?);
    }
    roots.dedup();
    match roots[..] {
        [rate] => Ok(rate.into()),
        [] => Err(Fault::from(m::no_internal_rate()).hint(m::no_internal_rate_hint())),
        _ => {
            let shown: Vec<String> =
                roots.iter().map(|rate| Format::new(Unit::Percent).show(*rate, Ties::default())).collect();
            Err(Fault::from(m::several_internal_rates(shown.join("; "))).hint(m::several_internal_rates_hint()))
        }
    }
}

//! Reading a curve between two of its points.

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::{Args, Fault, Reply};
use crate::formula::Scalar;
use crate::formula::operators::Checked;
use crate::messages as m;

/// A number, or a date as a count of days.
fn position(point: &Scalar) -> Option<Decimal> {
    point.number().or_else(|| Some((point.date()?.duration_since(Date::ZERO).as_hours() / 24).into()))
}

pub(super) fn interpolate(args: &mut Args<'_>) -> Reply {
    let wanted = args.scalar(2)?;
    let at = position(wanted).ok_or_else(|| args.wrong_kind(2, m::a_number()))?;
    let columns = args.align(&[args.column(0)?, args.column(1)?])?;
    let mut curve: BTreeMap<Decimal, Decimal> = BTreeMap::new();
    for (value, point) in number_in_every_row(&columns[0], 1)?.into_iter().zip(&columns[1].cells) {
        let abscissa = position(point).filter(|_| point.date().is_some() == wanted.date().is_some());
        let abscissa = abscissa
            .ok_or_else(|| Fault::from(m::expected_kind(wanted.describe(), point.describe())).at_argument(1))?;
        if curve.insert(abscissa, value).is_some() {
            return Err(Fault::from(m::point_repeats(point.to_string())).at_argument(1));
        }
    }
    match (curve.range(..=at).next_back(), curve.range(at..).next()) {
        (Some((low, value)), Some((high, _))) if low == high => Ok((*value).into()),
        (Some((low, before)), Some((high, after))) => {
            let rise = after.plus(-*before)?.times(at.plus(-*low)?)?.over(high.plus(-*low)?)?;
            Ok(before.plus(rise)?.into())
        }
        _ => Err(Fault::from(m::beyond_the_curve(wanted.to_string())).hint(m::beyond_the_curve_hint()).at_argument(2)),
    }
}

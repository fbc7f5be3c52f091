//! A typed value, read as the unit it is meant to have.

use rust_decimal::Decimal;

use super::ValueSpec;
use crate::data::{not_a_date, parse_date};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::calendar::{Period, add_days};
use crate::number::{Typed, Unit, plain};
use crate::text::fields::Literal;

/// Parses a value in the given unit. A month or a year typed for a name ending in `_to` means its last day.
pub(crate) fn parse_typed(name: &str, unit: Unit, literal: &Literal) -> Outcome<Scalar> {
    let text = literal.text.trim();
    let refuse = |message| error(message).at(&literal.place).about(name);
    if unit.is_date() {
        let (date, period) = parse_date(text).ok_or_else(|| not_a_date(name, text).at(&literal.place).about(name))?;
        let closes = name.ends_with("_to") && period != Period::Day;
        return Ok(Scalar::Date(
            period.add(date, 1).and_then(|next| add_days(next, -1)).filter(|_| closes).unwrap_or(date),
        ));
    }
    if !unit.is_numeric() {
        return Ok(Scalar::Text(text.into()));
    }
    let example = if unit.is_rate() { "4,80%" } else { "0,94" };
    let typed = Typed::parse(text).ok_or_else(|| refuse(m::takes_a_number(name, text)).hint(m::write_like(example)))?;
    let large = matches!(unit, Unit::Money | Unit::Integer);
    match typed {
        Typed { is_rate: false, value, .. } if unit.is_rate() && !value.is_zero() => {
            let hint = m::write_this(format!("{}%", text.replace('.', ",")));
            let as_fraction = value.abs() < Decimal::ONE;
            let percent = || plain(value * Decimal::ONE_HUNDRED).replace('.', ",");
            Err(refuse(m::rate_without_unit(name, text))
                .hint(hint)
                .hint(as_fraction.then(|| m::or_if_fraction(percent()))))
        }
        Typed { is_rate: true, .. } if !unit.is_rate() => {
            Err(refuse(m::not_a_rate(name, text)).hint(m::write_like(example)))
        }
        Typed { is_ambiguous: true, .. } if large && literal.is_quoted && text.contains('.') => {
            let digits = text.replace('.', "");
            Err(refuse(m::ambiguous_amount(name, text)).hint(m::write_either(digits, text.replace('.', ","))))
        }
        Typed { value, .. } if unit.is_whole() && !value.is_integer() => Err(refuse(m::not_whole(name, text))),
        Typed { value, .. } => Ok(Scalar::Number(value)),
    }
}

/// A warning if `2.400` was typed for a value that Lastro prints with no decimals, and so with a point for thousands.
/// [`parse_typed`] reads it as 2,4, as earlier releases did.
pub(crate) fn thousands_doubt(spec: &ValueSpec, literal: &Literal) -> Problems {
    let text = literal.text.trim();
    let prints_so = spec.format.unit.is_numeric() && !spec.format.unit.is_rate() && spec.format.decimals == 0;
    match Typed::parse(text) {
        Some(Typed { is_ambiguous: true, .. }) if prints_so && text.contains('.') => {
            let hint = m::write_either(text.replace('.', ""), text.replace('.', ","));
            warning(m::ambiguous_amount(&spec.name, text)).hint(hint).at(&literal.place).about(&spec.name)
        }
        _ => Problems::default(),
    }
}

/// Parses a value and refuses an ambiguous one. This applies on the command line, in the wizard, in the page and in a
/// case of format 3.
pub(crate) fn parse_entered(spec: &ValueSpec, literal: &Literal) -> Outcome<Scalar> {
    let value = parse_typed(&spec.name, spec.format.unit, literal)?;
    thousands_doubt(spec, literal).into_errors().or(value)
}

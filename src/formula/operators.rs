//! Arithmetic and comparison of single values. Every operation is checked.

use std::cmp::Ordering;

use rust_decimal::{Decimal, MathematicalOps};

use super::functions::{Args, Fault, Reply};
use super::scalar::Scalar;
use super::syntax::Operator;
use super::value::Value;
use crate::messages as m;
use crate::number::calendar::{add_days, days_between};
use crate::number::from_float;
use crate::text::names::fold;

/// Decimal arithmetic whose overflow and division by zero are faults.
pub(super) trait Checked: Sized {
    fn plus(self, other: Self) -> Result<Self, Fault>;
    fn minus(self, other: Self) -> Result<Self, Fault>;
    fn times(self, other: Self) -> Result<Self, Fault>;
    fn over(self, other: Self) -> Result<Self, Fault>;
    fn power(self, exponent: Self) -> Result<Self, Fault>;
    fn root(self) -> Result<Self, Fault>;
}

pub(super) fn overflow() -> Fault {
    m::overflow().into()
}

impl Checked for Decimal {
    fn plus(self, other: Self) -> Result<Self, Fault> {
        self.checked_add(other).ok_or_else(overflow)
    }

    fn minus(self, other: Self) -> Result<Self, Fault> {
        self.checked_sub(other).ok_or_else(overflow)
    }

    fn times(self, other: Self) -> Result<Self, Fault> {
        self.checked_mul(other).ok_or_else(overflow)
    }

    fn over(self, other: Self) -> Result<Self, Fault> {
        if other.is_zero() {
            return Err(m::division_by_zero().into());
        }
        self.checked_div(other).ok_or_else(overflow)
    }

    fn power(self, exponent: Self) -> Result<Self, Fault> {
        if self.is_zero() && exponent < Self::ZERO {
            return Err(m::division_by_zero().into());
        }
        match i32::try_from(exponent) {
            Ok(whole) if exponent.is_integer() => self.checked_powi(whole.into()).ok_or_else(overflow),
            _ if self.is_zero() => Ok(self),
            _ if self < Self::ZERO => Err(m::root_of_negative().into()),
            _ => self.checked_ln().ok_or_else(overflow)?.times(exponent)?.checked_exp().ok_or_else(overflow),
        }
    }

    /// Newton's method from a float's root, which IEEE 754 fixes on every platform.
    fn root(self) -> Result<Self, Fault> {
        if self <= Self::ZERO {
            return if self.is_zero() { Ok(self) } else { Err(m::root_of_negative().into()) };
        }
        let guess = f64::try_from(self).ok().and_then(|float| from_float(float.sqrt())).ok_or_else(overflow)?;
        (0..2).try_fold(guess, |root, _| root.plus(self.over(root)?)?.over(Self::TWO))
    }
}

/// The usual case, which is quick: two numbers that give a third.
#[inline]
pub(super) fn apply_to_numbers(operator: Operator, values: &[Value]) -> Option<Decimal> {
    use Operator::*;
    let [Value::Scalar(Scalar::Number(left)), Value::Scalar(Scalar::Number(right))] = values else { return None };
    let truth = |holds: bool| Some(if holds { Decimal::ONE } else { Decimal::ZERO });
    match operator {
        Add => left.checked_add(*right),
        Subtract => left.checked_sub(*right),
        Multiply => left.checked_mul(*right),
        Divide => left.checked_div(*right),
        And => truth(!left.is_zero() && !right.is_zero()),
        Or => truth(!left.is_zero() || !right.is_zero()),
        Equal => truth(left == right),
        Unequal => truth(left != right),
        Less => truth(left < right),
        AtMost => truth(left <= right),
        Greater => truth(left > right),
        AtLeast => truth(left >= right),
        Not | Negate | Power => None,
    }
}

pub(super) fn apply(operator: Operator, args: &mut Args<'_>) -> Reply {
    use Operator::*;
    if let Some(number) = apply_to_numbers(operator, args.values) {
        return Ok(number.into());
    }
    let dates = (args.values[0].date(), args.values.get(1).and_then(|value| value.date()));
    Ok(match (operator, dates) {
        (Not, _) => (!args.truth(0)?).into(),
        (And, _) => (args.truth(0)? & args.truth(1)?).into(),
        (Or, _) => (args.truth(0)? | args.truth(1)?).into(),
        (Equal, _) => compare(args)?.is_eq().into(),
        (Unequal, _) => compare(args)?.is_ne().into(),
        (Less, _) => compare(args)?.is_lt().into(),
        (AtMost, _) => compare(args)?.is_le().into(),
        (Greater, _) => compare(args)?.is_gt().into(),
        (AtLeast, _) => compare(args)?.is_ge().into(),
        (Subtract, (Some(later), Some(earlier))) => Decimal::from(days_between(earlier, later)).into(),
        (Add, (Some(date), _)) => add_days(date, args.integer(1)?).ok_or_else(overflow)?.into(),
        (Subtract, (Some(date), _)) => add_days(date, -args.integer(1)?).ok_or_else(overflow)?.into(),
        (Negate, _) => Decimal::ZERO.minus(args.number(0)?)?.into(),
        (Add, _) => args.number(0)?.plus(args.number(1)?)?.into(),
        (Subtract, _) => args.number(0)?.minus(args.number(1)?)?.into(),
        (Multiply, _) => args.number(0)?.times(args.number(1)?)?.into(),
        (Divide, _) => args.number(0)?.over(args.number(1)?).map_err(|fault| fault.at_argument(1))?.into(),
        (Power, _) => args.number(0)?.power(args.number(1)?)?.into(),
    })
}

/// Orders the first two arguments. Texts compare without case, accents or spaces.
pub(super) fn compare(args: &Args<'_>) -> Result<Ordering, Fault> {
    match (args.scalar(0)?, args.scalar(1)?) {
        (Scalar::Number(left), Scalar::Number(right)) => Ok(left.cmp(right)),
        (Scalar::Date(left), Scalar::Date(right)) => Ok(left.cmp(right)),
        (Scalar::Text(left), Scalar::Text(right)) if left == right => Ok(Ordering::Equal),
        (Scalar::Text(left), Scalar::Text(right)) => Ok(fold(left).cmp(&fold(right))),
        (left, right) => Err(m::cannot_compare(left.describe(), right.describe()).into()),
    }
}

//! Functions of single values.

use jiff::civil::Date as Day;
use rust_decimal::{Decimal, MathematicalOps, RoundingStrategy};

use super::{Args, Fault, Reply, functions};
use crate::diagnostic::Outcome;
use crate::formula::Scalar;
use crate::formula::operators::{Checked, compare, overflow};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;

functions! {
    "if"(condition: Scalar, then: Scalar, otherwise: Scalar) -> Like(1), Cases, "IF",
        "`then` where the condition holds, else `otherwise`. With a single condition, the other branch needs no data",
        "`then` onde a condição vale; senão, `otherwise`. Com uma só condição, o outro ramo dispensa dados",
        |args| Ok(args.values[if args.truth(0)? { 1 } else { 2 }].clone());
    "min"(a: Scalar, b: Scalar) -> Like(1), Sign("mín", "o menor dos valores"), "MIN",
        "The smaller of two numbers or dates", "O menor de dois números ou datas",
        |args| Ok(args.values[usize::from(compare(args)?.is_gt())].clone());
    "max"(a: Scalar, b: Scalar) -> Like(1), Sign("máx", "o maior dos valores"), "MAX",
        "The larger of two numbers or dates", "O maior de dois números ou datas",
        |args| Ok(args.values[usize::from(compare(args)?.is_lt())].clone());
    "abs"(x: Scalar) -> Like(0), Absolute, "ABS", "Absolute value", "Valor absoluto",
        |args| Ok(args.number(0)?.abs().into());
    "sqrt"(x: Scalar) -> Number, Root, "SQRT", "Square root", "Raiz quadrada",
        |args| Ok(args.number(0)?.root()?.into());
    "ln"(x: Scalar) -> Number, Sign("ln", "logaritmo natural"), "LN", "Natural logarithm", "Logaritmo natural",
        |args| Ok(args.number(0)?.checked_ln().ok_or_else(m::log_of_non_positive)?.into());
    "exp"(x: Scalar) -> Number, Sign("exp", "função exponencial"), "EXP", "e raised to `x`", "e elevado a `x`",
        |args| Ok(args.number(0)?.checked_exp().ok_or_else(overflow)?.into());
    "round"(x: Scalar, places: Scalar) -> Like(0), Sign("arred", "arredondamento ao número de casas indicado"), "ROUND",
        "Rounds half away from zero. A rate is a fraction, so 8,44% has four places",
        "Arredonda a metade para longe do zero. Uma taxa é uma fração: 8,44% tem quatro casas",
        |args| {
            let places = args.between(1, 0, 28)? as u32;
            Ok(args.number(0)?.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero).into())
        };
    "floor"(x: Scalar) -> Integer, Sign("int", "maior número inteiro que não supera o valor"), "INT",
        "The largest whole number that is not above `x`", "O maior número inteiro que não supera `x`",
        // Division leaves noise in the last of 28 digits, which must not take a whole number down by one.
        |args| Ok(args.number(0)?.round_dp(22).floor().into());
    "is_blank"(x: Scalar) -> Integer, Sign("vazio", "verdadeiro quando o dado não foi informado"), "",
        "1 for an empty cell, else 0", "1 para célula vazia; senão, 0",
        |args| Ok((*args.scalar(0)? == Scalar::Blank).into());
    "fill"(x: Scalar, fallback: Scalar) -> Like(0), Phrase("na falta do dado, {1}"), "",
        "`fallback` for an empty cell, else `x`", "`fallback` para célula vazia; senão, `x`",
        |args| Ok(args.values[usize::from(*args.scalar(0)? == Scalar::Blank)].clone());
    "require"(x: Whole, condition: Whole, message: Scalar) -> Like(0), Phrase(""), "",
        "`x`, or an error with the message if the condition fails in any row",
        "`x`, ou um erro com a mensagem se a condição falhar em alguma linha", require;
    "date"(year: Scalar, month: Scalar, day: Scalar) -> Date, Sign("data", "data formada por ano, mês e dia"), "DATE",
        "The date with these parts", "A data com essas partes", date;
    "year"(date: Scalar) -> Year, Sign("ano", "ano da data"), "YEAR", "The year of a date", "O ano de uma data",
        |args| Ok(Decimal::from(args.date(0)?.year()).into());
    "month"(date: Scalar) -> Integer, Sign("mês", "mês da data"), "MONTH", "The month of a date, 1 to 12", "O mês de uma data, de 1 a 12",
        |args| Ok(Decimal::from(args.date(0)?.month()).into());
    "add_months"(date: Scalar, months: Scalar) -> Date, Sign("desloc", "data deslocada pelo número de meses indicado"), "EDATE",
        "The same day so many months later, or that month's last day", "O mesmo dia tantos meses depois, ou o último dia daquele mês",
        |args| Ok(Period::Month.add(args.date(0)?, args.integer(1)?).ok_or_else(overflow)?.into());
    "end_of_month"(date: Scalar) -> Date, Sign("fim", "último dia do mês"), "",
        "The last day of the date's month", "O último dia do mês da data",
        |args| Ok(args.date(0)?.last_of_month().into());
    "solve"(x: Unknown, expression: Scalar, low: Scalar, high: Scalar) -> Like(2), Solve, "",
        "The `x` between the bounds at which the expression is zero, to 18 places",
        "O `x` entre os limites que anula a expressão, com 18 casas",
        // The evaluator runs the search, because it evaluates the expression many times.
        |_| Err(m::nested_solve().into());
}

fn date(args: &mut Args<'_>) -> Reply {
    let (year, month, day) = (args.between(0, 1, 9999)?, args.between(1, 1, 12)?, args.between(2, 1, 31)?);
    Ok(Day::new(year as i16, month as i8, day as i8)
        .map_err(|_| m::not_a_date(format!("{year}-{month}-{day}")))?
        .into())
}

fn require(args: &mut Args<'_>) -> Reply {
    let refusal = Fault::from(Text::verbatim(args.scalar(2)?.to_string()));
    match args.values[1].column() {
        Some(column) => match column.cells.iter().position(|cell| cell.number().is_none_or(|truth| truth.is_zero())) {
            Some(row) => Err(refusal.at_key(&column.keys.show(row))),
            None => Ok(args.values[0].clone()),
        },
        None if args.truth(1)? => Ok(args.values[0].clone()),
        None => Err(refusal),
    }
}

/// Bisection. `None` if the residual has the same sign at both ends, or jumps over zero instead of meeting it.
pub(crate) fn find_root(
    mut low: Decimal,
    mut high: Decimal,
    mut residual: impl FnMut(Decimal) -> Outcome<Decimal>,
) -> Outcome<Option<Decimal>> {
    let (at_low, at_high) = (residual(low)?, residual(high)?);
    if at_low.is_zero() || at_high.is_zero() {
        return Ok(Some(if at_low.is_zero() { low } else { high }));
    }
    if at_low.is_sign_negative() == at_high.is_sign_negative() {
        return Ok(None);
    }
    let mut last = at_low;
    for _ in 0..200 {
        let middle = low / Decimal::TWO + high / Decimal::TWO;
        if middle == low || middle == high || high.saturating_sub(low).abs() < Decimal::new(1, 21) {
            break;
        }
        last = residual(middle)?;
        *(if last.is_sign_negative() == at_low.is_sign_negative() { &mut low } else { &mut high }) = middle;
    }
    let met = last.abs() <= at_low.abs().max(at_high.abs()) * Decimal::new(1, 9);
    Ok(met.then(|| low.round_dp(18).normalize()))
}

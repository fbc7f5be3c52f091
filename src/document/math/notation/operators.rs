//! Operators over typeset operands, with the brackets that they need.

use crate::document::math::Math;
use crate::formula::{Operator, Precedence};

/// Typeset mathematics and how tightly it holds together.
pub(in crate::document::math) type Typeset = (Math, Precedence);

pub(in crate::document::math) fn bracket_if_looser((math, precedence): Typeset, least: Precedence) -> Math {
    if precedence < least { math.bracketed() } else { math }
}

/// An operator over typeset operands. It brackets them by the parser's own rule.
pub(in crate::document::math) fn typeset_operator(operator: Operator, operands: Vec<Typeset>) -> Typeset {
    let count = operands.len();
    let placed = operands.into_iter().enumerate().map(|(index, operand)| match (operator, index) {
        (Operator::Divide, _) | (Operator::Power, 1) => operand.0,
        // A negative operand is bracketed so that two signs do not stand side by side.
        _ if operand.1 == Precedence::Sign
            && (index + 1 == count || operator == Operator::Multiply)
            && operator.precedence() > Precedence::Comparison =>
        {
            operand.0.bracketed()
        }
        _ => bracket_if_looser(operand, operator.operand(index)),
    });
    let mut placed: Vec<Math> = placed.collect();
    let last = placed.remove(count - 1);
    let sign = match operator {
        Operator::Divide => return (placed.remove(0).over(last), Precedence::Power),
        Operator::Power => return (placed.remove(0).above(last), Precedence::Power),
        Operator::Or => Math::word(" ou "),
        Operator::And => Math::word(" e "),
        Operator::Not => Math::word("não "),
        Operator::Equal => Math::sign("="),
        Operator::Unequal => Math::sign("≠"),
        Operator::AtMost => Math::sign("≤"),
        Operator::AtLeast => Math::sign("≥"),
        Operator::Subtract | Operator::Negate => Math::sign("−"),
        Operator::Multiply => Math::sign("×"),
        Operator::Less | Operator::Greater | Operator::Add => Math::sign(operator.sign()),
    };
    (Math::row(placed.into_iter().chain([sign, last])), operator.precedence())
}

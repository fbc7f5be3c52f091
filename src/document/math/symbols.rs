//! A profile's `symbol` as mathematics.

use super::Math;
use super::greek::letter_named;
use crate::engine::{Calculation, Rule};
use crate::formula::{Expr, Node};

fn part(text: &str) -> Math {
    Math::name(letter_named(text))
}

/// `base_subscript^superscript`, with Greek letters by name.
pub(crate) fn symbol(text: &str) -> Math {
    let (rest, above) = text.split_once('^').map_or((text, None), |(rest, above)| (rest, Some(above)));
    let mut parts = rest.split('_').filter(|part| !part.is_empty());
    let base = part(parts.next().unwrap_or(text));
    above.into_iter().fold(parts.map(part).fold(base, Math::below), |base, above| base.above(part(above)))
}

/// The symbol of a value or of some data. If another thing in the document has it first, this one gets a number.
pub(crate) fn symbol_of(calculation: &Calculation, name: &str) -> Option<String> {
    let own = calculation.profile().symbol(name)?;
    let rivals = if calculation.study.release.keeps_symbols_apart() { rivals(calculation, name, own) } else { 0 };
    Some(match rivals {
        0 => own.into(),
        _ => format!("{own}{}({})", if own.contains('^') { "" } else { "^" }, rivals + 1),
    })
}

/// How many things have a symbol before `name` does. A column has subscripts, which tell it from a single number.
fn rivals(calculation: &Calculation, name: &str, symbol: &str) -> usize {
    let profile = calculation.profile();
    let is_single = |name: &str| profile.values.get(name).is_some_and(|own| own.per.is_none());
    // A value that the prose describes has no equation, and its symbol shows only in that of another.
    let is_shown = |other: &str| {
        let mut equations = calculation.values().filter(|(own, computed)| {
            let spec = &profile.values[*own];
            matches!(computed.rule, Rule::Custom(_))
                || computed.rule.formula().is_some() && !spec.described && !spec.working
        });
        equations.any(|(own, _)| own == other || calculation.uses(own).iter().any(|used| used == other))
    };
    let is_rival = |other: &&String| {
        profile.symbol(other) == Some(symbol)
            && is_shown(other)
            && is_single(other) == is_single(name)
            && profile.label(other) != profile.label(name)
    };
    let is_its_letter = |part: &Expr| matches!(&part.node, Node::Each(index) if index.name == symbol);
    let mut formulas = calculation.values().filter_map(|(_, computed)| computed.rule.formula());
    let is_an_index =
        is_single(name) && symbol.chars().count() == 1 && formulas.any(|own| own.tree.contains(&is_its_letter));
    profile.names().take_while(|other| *other != name).filter(is_rival).count() + usize::from(is_an_index)
}

pub(super) fn subscripts(symbol: Math, letters: &[Math]) -> Math {
    letters.iter().cloned().fold(symbol, Math::below)
}

//! A profile's `symbol` as mathematics.

use super::Math;
use super::greek::letter_named;
use crate::engine::{Calculation, Rule};
use crate::formula::{Expr, Node};

fn part(text: &str) -> Math {
    Math::name(letter_named(text))
}

/// Parses `base_subscript^superscript`, in which Greek letters are written by name.
pub(crate) fn symbol(text: &str) -> Math {
    let (rest, above) = text.split_once('^').map_or((text, None), |(rest, above)| (rest, Some(above)));
    let mut parts = rest.split('_').filter(|part| !part.is_empty());
    let base = part(parts.next().unwrap_or(text));
    above.into_iter().fold(parts.map(part).fold(base, Math::below), |base, above| base.above(part(above)))
}

/// Returns the symbol of a value or of some data. If something earlier in the document has the same symbol, a number is
/// added to this one.
pub(crate) fn symbol_of(calculation: &Calculation, name: &str) -> Option<String> {
    let declared = calculation.profile().symbol(name)?;
    let rivals = if calculation.study.release.keeps_symbols_apart() { rivals(calculation, name, declared) } else { 0 };
    Some(match rivals {
        0 => declared.into(),
        _ => format!("{declared}{}({})", if declared.contains('^') { "" } else { "^" }, rivals + 1),
    })
}

/// Counts the things that have `symbol` before `name` does. A column and a single number do not clash, since the column
/// has subscripts.
fn rivals(calculation: &Calculation, name: &str, symbol: &str) -> usize {
    let profile = calculation.profile();
    let is_single = |name: &str| profile.values.get(name).is_some_and(|spec| spec.per.is_none());
    // A value that the prose describes has no equation, so its symbol shows only in the equations of other values.
    let is_shown = |other: &str| {
        let mut equations = calculation.values().filter(|(value, computed)| {
            let spec = &profile.values[*value];
            matches!(computed.rule, Rule::Custom(_))
                || computed.rule.formula().is_some() && !spec.described && !spec.working
        });
        equations.any(|(value, _)| value == other || calculation.uses(value).iter().any(|used| used == other))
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
        is_single(name) && symbol.chars().count() == 1 && formulas.any(|formula| formula.tree.contains(&is_its_letter));
    profile.names().take_while(|other| *other != name).filter(is_rival).count() + usize::from(is_an_index)
}

pub(super) fn subscripts(symbol: Math, letters: &[Math]) -> Math {
    letters.iter().cloned().fold(symbol, Math::below)
}

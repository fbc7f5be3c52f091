//! A profile's `symbol` as mathematics.

use super::Math;
use super::greek::letter_named;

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

pub(super) fn subscripts(symbol: Math, letters: &[Math]) -> Math {
    letters.iter().cloned().fold(symbol, Math::below)
}

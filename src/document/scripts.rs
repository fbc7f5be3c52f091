//! Superscripts and subscripts in running text.

use super::Inline;
use super::math::Math;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Script {
    Above,
    Below,
}

const PLAIN: &str = "0123456789+−-";

impl Script {
    /// Writes the text in Unicode's raised or lowered characters, if they all exist. Such characters stay plain text in
    /// every copy.
    fn as_letters(self, text: &str) -> Option<String> {
        let letters = if self == Self::Above {
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻"
        } else {
            "₀₁₂₃₄₅₆₇₈₉₊₋₋"
        };
        text.chars().map(|letter| letters.chars().nth(PLAIN.chars().position(|known| known == letter)?)).collect()
    }

    /// Attaches `text` as a script to the end of `body`. Returns `false`, and changes nothing, if there is nothing to
    /// attach it to.
    pub fn attach(self, body: &mut Vec<Inline>, text: &str) -> bool {
        if let Some(inner) =
            body.last_mut().filter(|last| !matches!(last, Inline::Footnote { .. })).and_then(Inline::body_mut)
        {
            return self.attach(inner, text);
        }
        let script = Math::row(text.replace('-', "−").split_inclusive(['+', '−']).map(Math::name));
        let onto = |base: Math| Inline::math(if self == Self::Above { base.above(script) } else { base.below(script) });
        let before = match body.last_mut() {
            Some(Inline::Text { text }) => text,
            Some(last @ Inline::Math { .. }) => {
                if let Inline::Math { math, .. } = last.clone() {
                    *last = onto(math);
                }
                return true;
            }
            _ => return self.as_letters(text).map(|letters| body.push(Inline::text(letters))).is_some(),
        };
        let word = before.trim_end_matches(char::is_alphanumeric).len();
        let is_abbreviation =
            before.ends_with(|last: char| last.is_ascii_digit()) || ["n", "N"].contains(&&before[word..]);
        let ordinal = match text {
            "o" | "º" | "°" if self == Self::Above && (is_abbreviation || text != "o") => Some("º".into()),
            "a" | "ª" if self == Self::Above && (is_abbreviation || text != "a") => Some("ª".into()),
            _ => None,
        };
        if let Some(letters) = ordinal.or_else(|| self.as_letters(text)) {
            before.push_str(&letters);
            return true;
        }
        let Some((last, _)) = before.char_indices().next_back().filter(|(_, letter)| !letter.is_whitespace()) else {
            return false;
        };
        let base = before.split_off(word.min(last));
        body.pop_if(|last| *last == Inline::text(""));
        body.push(onto(Math::name(&base)));
        true
    }
}

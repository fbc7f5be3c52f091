//! Text pasted from Word's Symbol font, which keeps its Greek letters and signs at private codes.

/// The font's letters from `!` to `~`, in the order of the keys that type them.
const KEYS: &str = "!∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SIGNS: [(u32, char); 14] = [
    (0x20, ' '),
    (0xA3, '≤'),
    (0xA5, '∞'),
    (0xAE, '→'),
    (0xB0, '°'),
    (0xB1, '±'),
    (0xB3, '≥'),
    (0xB4, '×'),
    (0xB7, '•'),
    (0xB8, '÷'),
    (0xB9, '≠'),
    (0xBB, '≈'),
    (0xD6, '√'),
    (0xE5, '∑'),
];

/// The text with each such code replaced by the letter that Word shows for it.
pub(crate) fn with_real_letters(text: String) -> String {
    let real = |letter: char| match u32::from(letter).checked_sub(0xF000)? {
        key @ 0x21..=0x7E => KEYS.chars().nth(key as usize - 0x21),
        code => SIGNS.iter().find(|(known, _)| *known == code).map(|(_, sign)| *sign),
    };
    // In UTF-8, each of these codes starts with this byte.
    if text.as_bytes().contains(&0xEF) {
        text.chars().map(|letter| real(letter).unwrap_or(letter)).collect()
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn private_codes_become_their_letters() {
        assert_eq!(super::with_real_letters("\u{F062} \u{F0A3} \u{F053}\u{F07E}ﬁ".into()), "β ≤ Σ∼ﬁ");
    }
}

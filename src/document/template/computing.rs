//! Whether a text computes anything. A text that only names values is safe to run, whoever wrote it.

use crate::text::encoding;

const LONGEST_NAME: usize = 200;

/// Whether a text has placeholders that do more than name a value.
pub(crate) fn computes(text: &[u8]) -> bool {
    let text = encoding::decode("", text).map(|(text, _)| text.into_owned()).unwrap_or_default();
    let names_a_value = |tag: &str| {
        tag.split("}}")
            .next()
            // A very long chain of names would overflow the stack.
            .filter(|inside| inside.len() <= LONGEST_NAME)
            .is_some_and(|inside| inside.chars().all(|letter| letter.is_alphanumeric() || " ._".contains(letter)))
    };
    text.contains("{%")
        || text.lines().any(|line| line.contains(":::") && line.contains("when "))
        || !text.split("{{").skip(1).all(names_a_value)
}

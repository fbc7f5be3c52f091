//! Comparing names as people do.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::messages::{self as m, Text};

/// A name without case, accents, spaces or underscores.
pub(crate) fn fold(name: &str) -> String {
    let kept =
        |letter: &char| !letter.is_whitespace() && *letter != '_' && (letter.is_ascii() || !is_combining_mark(*letter));
    if name.is_ascii() {
        return name.chars().filter(kept).map(|letter| letter.to_ascii_lowercase()).collect();
    }
    // Decomposing is slow, and Portuguese needs little of it.
    let plain = |letter: char| match letter {
        'á' | 'à' | 'â' | 'ã' => Some('a'),
        'é' | 'ê' => Some('e'),
        'í' => Some('i'),
        'ó' | 'ô' | 'õ' => Some('o'),
        'ú' => Some('u'),
        'ç' => Some('c'),
        _ => letter.is_ascii().then(|| letter.to_ascii_lowercase()),
    };
    if name.chars().all(|letter| plain(letter).is_some()) {
        return name.chars().filter_map(plain).filter(kept).collect();
    }
    name.nfkd().filter(kept).flat_map(char::to_lowercase).collect()
}

/// Whether `word` is one of `all`, which are set apart by spaces.
pub(crate) fn is_among(all: &str, word: &str) -> bool {
    all.split_whitespace().any(|listed| listed == word)
}

/// Accents composed, as Windows and Linux write them.
pub(crate) fn compose(name: &str) -> String {
    if is_nfc_quick(name.chars()) == IsNormalized::Yes { name.into() } else { name.nfc().collect() }
}

/// Names in backticks, cut short when there are many.
pub(crate) fn list<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    const MOST: usize = 30;
    let mut quoted: Vec<String> = names.into_iter().take(MOST + 1).map(|name| format!("`{}`", name.as_ref())).collect();
    if let Some(last) = quoted.get_mut(MOST) {
        *last = "…".into();
    }
    quoted.join(", ")
}

/// The known name that a mistyped one is close to, as a hint.
pub(crate) fn closest<S: AsRef<str>>(typed: &str, known: impl IntoIterator<Item = S>) -> Option<Text> {
    let typed = fold(typed);
    let distance = |name: &S| strsim::damerau_levenshtein(&typed, &fold(name.as_ref()));
    let best = known.into_iter().filter(|_| typed.len() < 200).min_by_key(distance)?;
    (distance(&best) <= typed.len().div_ceil(3)).then(|| m::did_you_mean(best.as_ref()))
}

/// Hints at the closest known name, or else lists all the known names.
pub(crate) fn suggest<S: AsRef<str>>(typed: &str, known: impl IntoIterator<Item = S>) -> Option<Text> {
    let known: Vec<S> = known.into_iter().collect();
    closest(typed, &known).or_else(|| (!known.is_empty()).then(|| m::known_names(list(&known))))
}

/// The first of a fixed set of words that has this meaning.
pub(crate) fn word_for<T: PartialEq>(words: &[(&'static str, T)], meaning: T) -> &'static str {
    words.iter().find(|(_, known)| *known == meaning).map_or("", |(word, _)| word)
}

/// Returns what one of a fixed set of words means, ignoring upper and lower case.
pub(crate) fn meaning_of<T: Copy>(words: &[(&str, T)], typed: &str) -> Option<T> {
    words.iter().find(|(word, _)| word.eq_ignore_ascii_case(typed.trim())).map(|(_, meaning)| *meaning)
}

/// Ascending numbers, with each run of three or more as its ends: `1, 2, 5–9`.
pub(crate) fn ranges(numbers: impl IntoIterator<Item = usize>) -> String {
    let numbers: Vec<usize> = numbers.into_iter().collect();
    let runs = numbers.chunk_by(|one, next| one + 1 == *next).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first}–{last}")],
        short => short.iter().map(usize::to_string).collect(),
    });
    runs.collect::<Vec<_>>().join(", ")
}

/// The first words of a name, in letters that any file system takes.
#[cfg(feature = "system")]
pub(crate) fn slug(name: &str) -> String {
    let word = |word: &str| fold(word).chars().filter(char::is_ascii_alphanumeric).take(20).collect();
    let words: Vec<String> =
        name.split_whitespace().map(word).filter(|word: &String| !word.is_empty()).take(4).collect();
    words.join("-")
}

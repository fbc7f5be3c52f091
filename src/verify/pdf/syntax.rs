//! Whether every viewer must split a PDF's bytes into the same words and tables.

use std::collections::BTreeSet;

use memchr::memmem;

fn ends_word(byte: &u8) -> bool {
    b"()<>[]/% \t\r\n".contains(byte)
}

/// The length of the string in round brackets that `bytes` start with.
fn string_length(bytes: &[u8]) -> Option<usize> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    let last = bytes.iter().position(|byte| {
        match byte {
            b'(' if !is_escaped => depth += 1,
            b')' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = !is_escaped && *byte == b'\\';
        depth == 0
    });
    last.map(|last| last + 1)
}

/// The first word, string, comment, bracket or space. `None` if viewers disagree on it, as on `1-2` and `.5.5`.
fn first_word(rest: &[u8]) -> Option<&[u8]> {
    let (first, after) = rest.split_first()?;
    let length = match first {
        b'(' => string_length(rest)?,
        b'%' => rest.iter().position(|byte| b"\r\n".contains(byte))?,
        b'<' | b'>' if after.first() == Some(first) => 2,
        b'<' => {
            let digits = after.iter().position(|byte| !byte.is_ascii_hexdigit() && !byte.is_ascii_whitespace())?;
            (after[digits] == b'>').then_some(digits + 2)?
        }
        b'/' => 1 + after.iter().position(ends_word).unwrap_or(after.len()),
        b')' | b'>' => return None,
        _ if ends_word(first) => 1,
        _ => {
            let word = &rest[..rest.iter().position(ends_word).unwrap_or(rest.len())];
            let mut parts = word.strip_prefix(b"-").unwrap_or(word).splitn(2, |byte| *byte == b'.');
            let is_number = word.len() <= 24 && parts.all(|part| part.iter().all(u8::is_ascii_digit));
            let is_operator = word.iter().all(|byte| byte.is_ascii_alphabetic() || b"*'\"".contains(byte));
            (is_number || is_operator).then_some(word.len())?
        }
    };
    Some(&rest[..length])
}

/// Whether each word of a page's operators is wholly a name, a number or an operator, and no comment is left open.
pub(super) fn is_plain(mut rest: &[u8]) -> bool {
    while let Some(word) = first_word(rest) {
        rest = &rest[word.len()..];
    }
    rest.is_empty()
}

/// A table or a list that has been opened and not yet closed.
#[derive(Default)]
struct Open<'a> {
    is_table: bool,
    keys: BTreeSet<&'a [u8]>,
    /// The key whose value comes next.
    awaited: Option<&'a [u8]>,
}

/// Whether a name spells a letter or a digit by its code, so that two spellings could be one key.
fn hides_letter(name: &[u8]) -> bool {
    let code = |digits: &[u8]| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    name.windows(3).any(|three| three[0] == b'#' && code(&three[1..]).is_none_or(|code| code.is_ascii_alphanumeric()))
}

/// Whether the objects of a file, or of a stream of objects, have plain words, no key twice in one table, and
/// streams of the length that they state. Viewers differ in which of two keys they take, and in whether they trust
/// a length.
pub(super) fn has_plain_objects(mut rest: &[u8]) -> bool {
    let (mut open, mut stated_length) = (Vec::<Open<'_>>::new(), None::<usize>);
    while let Some(word) = first_word(rest) {
        rest = &rest[word.len()..];
        if word[0] == b'%' || word[0].is_ascii_whitespace() {
            continue;
        }
        let is_outermost = open.len() == 1;
        if let Some(table) = open.last_mut().filter(|innermost| innermost.is_table) {
            match table.awaited.take() {
                Some(b"/Length") if is_outermost => {
                    // A second number after it makes it a reference to the length.
                    let is_direct = !rest.trim_ascii_start().first().is_some_and(u8::is_ascii_digit);
                    stated_length =
                        str::from_utf8(word).ok().and_then(|digits| digits.parse().ok()).filter(|_| is_direct);
                }
                Some(b"/Type") if hides_letter(word) => return false,
                None if word[0] == b'/' && (hides_letter(word) || !table.keys.insert(word)) => return false,
                None if word[0] == b'/' => table.awaited = Some(word),
                _ => {}
            }
        }
        match word {
            b"<<" | b"[" => open.push(Open { is_table: word == b"<<", ..Open::default() }),
            b">>" | b"]" if open.pop().is_none_or(|closed| closed.is_table != (word == b">>")) => return false,
            // Some viewers follow a second cross-reference beside a table, and others do not.
            b"/XRefStm" => return false,
            b"obj" => stated_length = None,
            b"stream" => match after_stream(rest, stated_length.take()) {
                Some(after) => rest = after,
                None => return false,
            },
            _ => {}
        }
    }
    // The last line is a comment, and it needs no line end.
    open.is_empty() && (rest.is_empty() || rest.starts_with(b"%%EOF"))
}

/// What follows a stream's data, given what follows the word `stream`.
fn after_stream(rest: &[u8], stated_length: Option<usize>) -> Option<&[u8]> {
    let data = rest.strip_prefix(b"\r\n").or_else(|| rest.strip_prefix(b"\n"))?;
    let length = stated_length.or_else(|| memmem::find(data, b"endstream"))?;
    data.get(length..)?.trim_ascii_start().strip_prefix(b"endstream")
}

#[cfg(test)]
mod tests {
    use super::{has_plain_objects, is_plain};

    #[test]
    fn words_that_viewers_split_differently_are_not_plain() {
        assert!(is_plain(b"q 1 0 0 -1 .5 7. cm/c0 cs[(a\\)1-2(b))-7<00ff>]TJ/P<</MCID 0>>BDC % 1-2\nQ"));
        for odd in ["0-1 m", "1.0.5 l", "0.3scn", "f.5", "Q %", "(open", "<0g>Tj", "a)"] {
            assert!(!is_plain(odd.as_bytes()), "{odd}");
        }
    }

    #[test]
    fn objects_that_viewers_read_differently_are_not_plain() {
        let honest = "1 0 obj<</A/A/B[/A/A<</A 1>>]/Length 3>>stream\n)))\nendstream endobj\n\
            2 0 obj<</Length 4 0 R/a#20b 1>>stream\r\n)\nendstream\nendobj\n%%EOF";
        assert!(has_plain_objects(honest.as_bytes()));
        for (old, new) in
            [("/B[", "/A["), ("/B[", "/#41["), ("Length 3", "Length 2"), ("1>>]", "1]>>"), ("A 1", "A 1-1")]
        {
            assert!(!has_plain_objects(honest.replacen(old, new, 1).as_bytes()), "{new}");
        }
    }
}

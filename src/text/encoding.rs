//! Bytes to text, however Notepad or Excel saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::text::names::compose;

/// The text and the name of its encoding.
pub(crate) fn decode<'a>(name: &str, bytes: &'a [u8]) -> Outcome<(Cow<'a, str>, &'static str)> {
    let refuse = |message| error(message).at(&Span::file(name)).hint(m::save_as_utf8());
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) {
        return Err(refuse(m::not_text(name)));
    }
    let (encoding, mark) =
        Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|found| (found, 0))).unwrap_or((UTF_8, 0));
    let body = &bytes[mark..];
    let (text, encoding) = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => (text, encoding),
        None if encoding == UTF_8 && mark == 0 && !has_utf8_accents(body) => {
            (WINDOWS_1252.decode_without_bom_handling(body).0, WINDOWS_1252)
        }
        None => return Err(refuse(m::broken_encoding(name, encoding.name()))),
    };
    if text.contains('\0') {
        return Err(refuse(m::not_text(name)));
    }
    Ok((text, if encoding == WINDOWS_1252 { "Windows-1252" } else { encoding.name() }))
}

/// A case, profile or prose file, with `\n` line ends and composed accents.
pub(crate) fn source(name: &str, bytes: &[u8]) -> Outcome<Span> {
    let text = decode(name, bytes)?.0.replace("\r\n", "\n").replace('\r', "\n");
    Ok(Span::whole(name, if text.is_ascii() { text } else { compose(&text) }))
}

/// Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let mostly_zero = |offset| head.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() * 4 > head.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether the bytes have accents encoded in UTF-8. A file that mixes encodings is refused, since Windows-1252 would
/// read them as `Ã©`.
fn has_utf8_accents(bytes: &[u8]) -> bool {
    bytes.windows(2).any(|pair| pair[0] == 0xC3 && (0xA1..=0xBC).contains(&pair[1]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notepad_encodings_give_the_same_text() {
        let text = "razão = \"ação\"\r\nx = 1\r\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            [b"\xFF\xFE", &little[..]].concat(),
            [b"\xFE\xFF", &big[..]].concat(),
            little,
            big,
            WINDOWS_1252.encode(text).0.to_vec(),
        ] {
            assert_eq!(source("f", &bytes).unwrap().text(), "razão = \"ação\"\nx = 1\n");
        }
    }

    #[test]
    fn mixed_encodings_and_binary_files_are_refused() {
        assert!(decode("f", b"a\xC3\xA7\xC3\xA3o e a\xE7\xE3o").is_err());
        assert!(decode("f", b"abcdefgh\0ijklmnop").is_err());
    }
}

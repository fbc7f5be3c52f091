//! Participants' contact details and tax numbers, which a report leaves out unless the agency says otherwise.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::snapshot::Bytes;

/// With this key in a report's `[document]`, the agency chooses to publish those details.
pub(crate) const PUBLISH_CONTACTS: &str = "publish_contacts";
/// This text replaces each detail that is left out.
const MARK: &str = "[dado pessoal omitido]";
/// The folder for what a case keeps and never publishes or commits.
const PRIVATE_FOLDER: &str = "privado";

static PERSONAL: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let patterns = [
        r"(?<label>\b(?i:CPF|CNPJ|RG|tel|telefone|fone|celular|whatsapp)\b[^\d\n\x22']{0,12}?)[(+]?\d[\d./() -]{6,}\d",
        r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+",
        r"\b\d{3}\.\d{3}\.\d{3}-\d{2}\b",
        r"\b[0-9A-Z]{2}\.[0-9A-Z]{3}\.[0-9A-Z]{3}/[0-9A-Z]{4}-\d{2}\b",
        r"(?:\+55 ?)?\(\d{2}\) ?9? ?\d{4}[- ]?\d{4}\b",
        r"\+55[\d ()-]{9,15}\d",
        r"\b(?:\d{2} )?9\d{4}-\d{4}\b",
        r"(?<bare>\b(?:\d{14}|\d{11})\b)",
    ];
    Regex::new(&patterns.join("|")).ok()
});

/// Whether 11 or 14 digits end in the check digits of a CPF or a CNPJ.
fn is_tax_number(digits: &str) -> bool {
    let digits: Vec<u32> = digits.chars().filter_map(|digit| digit.to_digit(10)).collect();
    let heaviest = if digits.len() == 11 { 11 } else { 9 };
    let checks = |at: usize| {
        let sum: u32 =
            digits[..at].iter().rev().zip((2..=heaviest).cycle()).map(|(digit, weight)| digit * weight).sum();
        sum * 10 % 11 % 10 == digits[at]
    };
    digits.len() > 2 && checks(digits.len() - 2) && checks(digits.len() - 1)
}

fn masked_where(text: &str, is_bare_personal: impl Fn(&str) -> bool) -> String {
    let replace = |found: &Captures<'_>| match found.name("bare") {
        Some(digits) if !is_bare_personal(digits.as_str()) => digits.as_str().to_owned(),
        _ => format!("{}{MARK}", found.name("label").map_or("", |label| label.as_str())),
    };
    PERSONAL.as_ref().map_or_else(|| text.into(), |pattern| pattern.replace_all(text, replace).into())
}

/// A text without its e-mail addresses, telephone numbers and tax numbers. A street address is not recognised.
pub(crate) fn masked(text: &str) -> String {
    masked_where(text, is_tax_number)
}

/// Masks a contribution's `case.toml`, including the whole of its `contact`. Bare digits stay, since they may be a
/// value.
pub(crate) fn masked_case(text: &str) -> String {
    let document = toml_edit::Document::parse(text).ok();
    let contact = document.as_ref().and_then(|parsed| parsed.get("document")?.get("contact")?.span());
    let mut text = text.to_owned();
    if let Some(span) = contact {
        let written = &text[span.clone()];
        let quotes = if ["\"", "'"].iter().any(|quote| written.starts_with(&quote.repeat(3))) { 3 } else { 1 };
        if written.starts_with(['"', '\'']) && written.len() > 2 * quotes {
            text.replace_range(span.start + quotes..span.end - quotes, MARK);
        }
    }
    masked_where(&text, |_| false)
}

pub(crate) fn has_omissions(text: &str) -> bool {
    text.contains(MARK)
}

/// Whether `copy` differs from `original` only in having [`MARK`] in place of some stretches.
pub(crate) fn only_omits(copy: &str, original: &str) -> bool {
    let parts: Vec<&str> = copy.split(MARK).collect();
    let [first, middle @ .., last] = &parts[..] else { return copy == original };
    let inside = original.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    inside.and_then(|rest| middle.iter().try_fold(rest, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

pub(crate) fn private_path(path: &str) -> String {
    format!("{PRIVATE_FOLDER}/{path}")
}

/// Returns a private file together with the `.gitignore` that keeps its folder out of git.
pub(crate) fn keeping_private(path: String, bytes: Bytes) -> [(String, Bytes); 2] {
    [(path, bytes), (private_path(".gitignore"), b"*\n"[..].into())]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contacts_and_tax_numbers_go_and_figures_stay() {
        let personal = "a.b@exemplo.com.br|123.456.789-09|12345678909|11.222.333/0001-81|11222333000181|(11) 91234-5678|+55 11 3123-4567";
        for detail in personal.split('|') {
            assert_eq!(masked(&format!("Eu, {detail}, peço")), format!("Eu, {MARK}, peço"));
        }
        assert_eq!(masked("CPF nº 111 222 333 44; tel.: 3123-4567."), format!("CPF nº {MARK}; tel.: {MARK}."));
        let kept =
            "R$ 12.345.678.901,00 ou 12345678901, em 2018-2019, a 8,44%, no processo 48500.000123/2026-11, item 5.3.1";
        assert_eq!(masked(kept), kept);
    }

    #[test]
    fn a_copy_may_omit_and_do_nothing_else() {
        let original = "[document]\ncontact = 'Rua A, 1'\n[values]\nbase = 12345678909 # a@b.br\n";
        let copy = masked_case(original);
        assert_eq!(copy, format!("[document]\ncontact = '{MARK}'\n[values]\nbase = 12345678909 # {MARK}\n"));
        assert!(only_omits(&copy, original) && !only_omits(&copy.replace("909", "900"), original));
    }
}

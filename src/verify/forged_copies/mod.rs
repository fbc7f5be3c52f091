//! Tests that a copy altered to show something other than its PDF never passes, and that an honestly saved copy does.

mod html;
mod pictures;
mod word;

use super::Status;
use super::copy::check_from_comparison;
use super::fuzz::COPIES;
use crate::Language;
use crate::copy::{Format, compare};

fn sound(format: Format) -> &'static [u8] {
    &COPIES[usize::from(format == Format::Web)].1
}

/// The status of the check of these bytes, and all that it says.
fn judged(bytes: &[u8]) -> (Status, String) {
    let format = Format::of_bytes(bytes);
    let original = &COPIES[usize::from(format == Format::Web)].2;
    let check = check_from_comparison(&compare(original, &format.read("copy", bytes).unwrap(), format), format);
    let lines = std::iter::once(&check.detail).chain(&check.notes).map(|line| line.get(Language::English));
    (check.status, lines.collect::<Vec<_>>().join("\n"))
}

/// Asserts that each copy fails or is left unchecked, with a message that contains the words paired with the copy.
#[track_caller]
fn are_refused<'a>(copies: impl IntoIterator<Item = (Vec<u8>, &'a str)>) {
    let wrong = |(bytes, words): (Vec<u8>, &str)| {
        let (status, said) = judged(&bytes);
        let is_refused = matches!(status, Status::Failed | Status::NotRun) && said.contains(words);
        (!is_refused).then(|| format!("wanted {words:?}, and got {status:?}: {said}"))
    };
    let wrong: Vec<String> = copies.into_iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[track_caller]
fn has_status(bytes: &[u8], wanted: Status) {
    let (status, said) = judged(bytes);
    assert_eq!(status, wanted, "{said}");
}

#[track_caller]
fn replaced(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} to replace");
    text.replacen(old, &new.replace("$0", old), 1)
}

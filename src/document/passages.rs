//! The words of a document by section, and whether a proposal's item and quotation are among them.

use serde::{Deserialize, Serialize};

use super::{Block, Document, Inline};
use crate::case::Kind;
use crate::case::consultation::Proposal;
use crate::diagnostic::{Problems, warning};
use crate::messages as m;
use crate::text::names::fold;

/// One section, without its subsections.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Passage {
    number: String,
    title: String,
    words: String,
}

pub(crate) fn passages(document: &Document) -> Vec<Passage> {
    let mut all: Vec<Passage> = Vec::new();
    for block in &document.blocks {
        let mut words = block.words();
        match block {
            Block::Heading { id: Some(_), number, body, .. } => {
                all.push(Passage { number: number.clone(), title: Inline::plain(body), words: String::new() })
            }
            Block::Table { table, .. } => {
                words.extend(table.rows.iter().flat_map(|row| &row.cells).map(|cell| Inline::plain(&cell.body)))
            }
            _ => {}
        }
        all.last_mut().into_iter().for_each(|last| last.words += &words.join(" "));
    }
    all
}

/// Keeps only letters and digits, since a quotation may be copied with other line ends, hyphens and quotation marks.
fn letters_and_digits(text: &str) -> String {
    fold(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// The number that a provision such as "3.4 Beta" or "Item 3.4" opens with, and the words after it.
fn item_number_and_words(provision: &str) -> Option<(&str, Vec<String>)> {
    let mut words =
        provision.split_whitespace().skip_while(|word| ["item", "secao"].contains(&letters_and_digits(word).as_str()));
    let number = words.next()?.trim_end_matches(['.', ',', ':']);
    let is_number = number.split('.').all(|part| part.len() <= 2 && part.parse::<u8>().is_ok());
    is_number.then(|| (number, words.map(letters_and_digits).filter(|word| word.len() > 3).collect()))
}

/// Checks a proposal's item number and quotation against the note. It only warns, since a participant may be citing
/// another paper of the same consultation.
pub(crate) fn citation_warnings(note: &[Passage], proposal: &Proposal, name: &str, kind: Kind) -> Problems {
    let mut problems = Problems::default();
    if let Some((number, subject)) = item_number_and_words(&proposal.provision) {
        let shared = |passage: &&Passage| {
            subject.iter().filter(|word| letters_and_digits(&passage.title).contains(*word)).count()
        };
        // When two titles share as many words with the provision, the shorter title is the closer match.
        let closeness = |passage: &&Passage| (shared(passage), std::cmp::Reverse(passage.title.len()));
        let likely =
            note.iter().rev().filter(|passage| shared(passage) > 0 && !passage.number.is_empty()).max_by_key(closeness);
        let hint = likely.map(|passage| m::item_is_numbered(&passage.title, &passage.number));
        match note.iter().find(|passage| passage.number == number) {
            None => problems.add(warning(m::no_such_item(name, number)).hint(hint)),
            Some(passage) if likely.is_some() && shared(&passage) == 0 => {
                problems.add(warning(m::item_is_another(name, number, &passage.title)).hint(hint))
            }
            Some(_) => {}
        }
    }
    let whole = letters_and_digits(&note.iter().map(|passage| passage.words.as_str()).collect::<String>());
    if !proposal.quote.replace("...", "…").split('…').all(|part| whole.contains(&letters_and_digits(part))) {
        let hint = if kind == Kind::Report { m::point_out_misquotation() } else { m::quotation_hint() };
        problems.add(warning(m::quotation_not_found(name)).hint(hint));
    }
    problems.at(&proposal.place)
}

/// Whether a proposal has a quotation or an item number to check.
pub(crate) fn cites(proposal: &Proposal) -> bool {
    !proposal.quote.is_empty() || item_number_and_words(&proposal.provision).is_some()
}

//! Undoes the changes that Word makes to a file by itself, so that they are not taken for edits.

use std::collections::{BTreeMap, BTreeSet};

use crate::copy::likeness::looks_the_same;
use crate::copy::pairing::Pair;
use crate::copy::part::{BOOKMARK, Part, Picture, Role};
use crate::document::{Inline, caption_id};

/// Word resamples a picture to 220 pixels an inch when it saves. If the pixels cannot be compared, a picture with the
/// same description and the same proportions counts as unchanged.
pub(super) fn is_same_picture(exported: &Picture, edited: &Picture) -> bool {
    let shape = |picture: &Picture| picture.size.0 / picture.size.1;
    let is_alike = || exported.alt == edited.alt && (shape(exported) / shape(edited) - 1.0).abs() < 0.01;
    exported.digest.is_empty()
        || exported.digest == edited.digest
        || looks_the_same(exported, edited).unwrap_or_else(is_alike)
}

/// Turns list items back into numbered paragraphs if most of those paragraphs were read as items, which happens when
/// the file has lost their style.
pub(super) fn restore_numbered_paragraphs(exported: &[Part], edited: &mut [Part]) {
    let texts = |role: Role| -> BTreeSet<String> {
        exported.iter().filter(|part| part.role == role && !part.label.is_empty()).map(Part::text).collect()
    };
    let (paragraphs, items) = (texts(Role::Paragraph), texts(Role::Item(0)));
    let is_numbered_item = |part: &Part| part.role == Role::Item(0) && !part.label.is_empty();
    if edited.iter().filter(|part| is_numbered_item(part) && paragraphs.contains(&part.text())).count() * 2
        > paragraphs.len()
    {
        for part in edited.iter_mut().filter(|part| is_numbered_item(part) && !items.contains(&part.text())) {
            (part.role, part.label) = (Role::Paragraph, String::new());
        }
    }
}

/// For a heading or a caption, returns the id that a reference to it uses, the word before its number, and the number.
fn target_of(part: &Part) -> Option<(String, &'static str, String)> {
    if let Role::Heading(_) = part.role {
        let (before, number) = part.label.strip_prefix("Anexo ").map_or(("", &part.label[..]), |rest| ("Anexo ", rest));
        return Some((format!("section:{}", part.section), before, number.trim_end_matches([' ', '–']).into()));
    }
    let text = Some(part.text()).filter(|_| part.role == Role::Caption)?;
    let (kind, before) =
        [("table", "Tabela "), ("figure", "Figura ")].into_iter().find(|(_, word)| text.starts_with(word))?;
    let (number, title) = text[before.len()..].split_once(" – ")?;
    Some((caption_id(kind, title), before, number.into()))
}

/// Points each of Word's cross-references at the section, table or figure that holds its bookmark, provided that the
/// reference shows that target's number. Any other cross-reference becomes plain text.
pub(super) fn resolve_references(exported: &[Part], edited: &mut [Part], pairs: &[Pair]) {
    let paired = pairs.iter().filter_map(|(one, other)| Some((&exported[(*one)?], &edited[(*other)?])));
    let marked = paired
        .flat_map(|(old, new)| new.bookmarks.iter().filter_map(move |name| Some((name.clone(), target_of(old)?))));
    let targets: BTreeMap<String, _> = marked.collect();
    let resolve = |bookmark: &str, shown: &str| {
        let live = targets.get(bookmark).and_then(|(target, before, number)| {
            let (lead, rest) = shown.strip_prefix(before).map_or(("", shown), |rest| (*before, rest));
            let reference = Inline::Reference { target: target.clone(), text: number.clone() };
            (rest.trim_end_matches(['.', ' ', '–']) == number).then(|| vec![Inline::text(lead), reference])
        });
        live.unwrap_or_else(|| vec![Inline::text(shown)])
    };
    fn replace(body: &mut Vec<Inline>, resolve: &dyn Fn(&str, &str) -> Vec<Inline>) {
        for mut inline in std::mem::take(body) {
            inline.body_mut().into_iter().for_each(|inner| replace(inner, resolve));
            match &inline {
                Inline::Reference { target, text } if target.starts_with(BOOKMARK) => {
                    body.extend(resolve(&target[BOOKMARK.len()..], text))
                }
                _ => body.push(inline),
            }
        }
    }
    for part in edited {
        let rows = part.table.iter_mut().flat_map(|table| {
            let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells).map(|cell| &mut cell.body);
            cells.chain(table.columns.iter_mut().map(|column| &mut column.header))
        });
        rows.chain([&mut part.body]).for_each(|body| replace(body, &resolve));
    }
}

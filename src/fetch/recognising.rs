//! Telling from a file itself who published it, so that the analyst need not type its source.

use super::service;
use crate::data::{Options, survey};
use crate::engine::Study;
use crate::profile::{DataKind, DataSpec, Service};
use crate::snapshot::stem;
use crate::text::names::fold;

/// Words of headers that only one publisher writes together.
const LAYOUTS: [(&[&str], &str); 4] = [
    (&["open", "adj close", "volume"], "Yahoo Finance"),
    (&["open", "dividends", "stock splits"], "Yahoo Finance"),
    (&["px_last"], "Bloomberg"),
    (&["taxa compra", "pu compra"], "Tesouro Nacional (Tesouro Direto)"),
];

fn publisher_of(study: &Study, spec: &DataSpec, path: &str) -> Option<String> {
    let book = study.book(path).ok().filter(|_| spec.kind != DataKind::Table)?;
    let in_sheet =
        |sheet: Option<&str>| survey(&book, &Options { sheet: sheet.map(String::from), ..Options::default() }).ok();
    let columns = in_sheet(None).or_else(|| in_sheet(book.sheets().first().copied()))?.columns;
    let headers: Vec<String> = columns.iter().map(|header| fold(header)).collect();
    let has = |word: &&str| headers.iter().any(|header| header.contains(&fold(word)));
    if let Some((_, publisher)) = LAYOUTS.iter().find(|(marks, _)| marks.iter().all(has)) {
        return Some((*publisher).into());
    }
    // A name such as `ipca.csv` says which series it is, and not where it came from. Only the publisher's code does.
    let source = spec.fetch.as_ref()?;
    let words: Vec<String> = stem(path).split(|letter: char| !letter.is_alphanumeric()).map(fold).collect();
    let is_known = match source.service {
        Service::Fred => headers.contains(&fold(&source.code)),
        Service::Ipeadata => {
            headers.iter().any(|header| header.contains(&fold(&source.code)))
                || fold(stem(path)).contains(&fold(&source.code))
        }
        Service::Sgs => {
            words.windows(2).any(|pair| pair == ["sgs", source.code.as_str()])
                || columns.iter().any(|header| header.starts_with(&format!("{} - ", source.code)))
        }
        Service::Tesouro => false,
    };
    is_known.then(|| service::publisher(source))
}

/// The publisher of all these files, if each shows the same one. `study` must hold the files.
pub(crate) fn publisher_of_files(study: &Study, spec: &DataSpec, paths: &[String]) -> Option<String> {
    let publishers: Option<Vec<String>> = paths.iter().map(|path| publisher_of(study, spec, path)).collect();
    publishers.filter(|all| all.windows(2).all(|pair| pair[0] == pair[1]))?.pop()
}

//! Telling from a file itself who published it, so that the analyst need not type its source.

use super::{reading_keys, service};
use crate::data::{Options, survey};
use crate::engine::Study;
use crate::profile::{DataKind, DataSpec, PublicSource, Service};
use crate::snapshot::stem;
use crate::text::names::fold;

/// Words of headers that only one publisher writes together.
const LAYOUTS: [(&[&str], &str); 4] = [
    (&["open", "adj close", "volume"], "Yahoo Finance"),
    (&["open", "dividends", "stock splits"], "Yahoo Finance"),
    (&["px_last"], "Bloomberg"),
    (&["taxa compra", "pu compra"], "Tesouro Nacional (Tesouro Direto)"),
];

/// What the files themselves tell, as keys of their table in the case.
#[derive(Default)]
pub(crate) struct Recognised {
    pub publisher: Option<String>,
    /// How to pick the series out of a publisher's long table.
    pub reading_keys: Vec<(String, toml_edit::Value)>,
}

fn columns_of(study: &Study, path: &str) -> Option<Vec<String>> {
    let book = study.book(path).ok()?;
    let in_sheet =
        |sheet: Option<&str>| survey(&book, &Options { sheet: sheet.map(String::from), ..Options::default() }).ok();
    Some(in_sheet(None).or_else(|| in_sheet(book.sheets().first().copied()))?.columns)
}

/// Whether the file is the long table that a download would bring: it has every column that the profile names for one.
fn is_long_table(source: &PublicSource, columns: &[String]) -> bool {
    let keyed = ["series_by", "date_column", "column"].into_iter().filter_map(|key| source.key(key));
    let mut named = keyed.chain(source.filters.iter().map(|(column, _)| column.as_str()));
    source.key("series_by").is_some() && named.all(|name| columns.iter().any(|column| fold(column) == fold(name)))
}

fn publisher_of(spec: &DataSpec, path: &str, columns: &[String]) -> Option<String> {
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
        Service::Tesouro => is_long_table(source, columns),
    };
    is_known.then(|| service::publisher(source))
}

/// What all these files show alike. `study` must hold them.
pub(crate) fn recognise(study: &Study, spec: &DataSpec, paths: &[String]) -> Option<Recognised> {
    let columns = paths.iter().map(|path| columns_of(study, path).filter(|_| spec.kind != DataKind::Table));
    let columns: Vec<Vec<String>> = columns.collect::<Option<_>>()?;
    let publishers = paths.iter().zip(&columns).map(|(path, columns)| publisher_of(spec, path, columns));
    let publisher = publishers.reduce(|one, other| one.filter(|one| Some(one) == other.as_ref()))?;
    let long_table = spec.fetch.as_ref().filter(|source| columns.iter().all(|file| is_long_table(source, file)));
    let reading_keys = long_table.into_iter().flat_map(reading_keys).map(|(key, value)| (key.into(), value)).collect();
    Some(Recognised { publisher, reading_keys })
}

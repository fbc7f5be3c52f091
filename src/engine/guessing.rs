//! Guessing which of some files holds which data, for someone to confirm.

use super::Study;
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::stem;
use crate::text::names::fold;

/// How well one file serves for one set of data. A later field counts only between files equal in the earlier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fit {
    /// It can be read as that data, perhaps once a question is answered, and does not say that it is another series.
    is_possible: bool,
    /// Its name or its header is one by which the data is known.
    is_named: bool,
    has_usual_column: bool,
    /// It is read with no warning, so its frequency and its values are the usual ones.
    is_clean: bool,
    /// The words of the data's label that are in its name.
    label_words: usize,
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|letter: char| !letter.is_alphanumeric()).map(fold).filter(|word| word.len() > 2)
}

/// `study` gives the file at `path` for this data.
pub(crate) fn fit(study: &Study, spec: &DataSpec, path: &str) -> Fit {
    let read = study.dataset(&spec.name);
    let readings = read.iter().flat_map(|own| &own.readings);
    let problems = read.as_ref().map_or_else(Clone::clone, |own| own.warnings.clone());
    let titles: Vec<String> =
        readings.clone().flat_map(|own| own.titles.clone()).chain([stem(path).replace('_', " ")]).collect();
    let joined = |text: &str| fold(text).replace('-', "");
    let code = spec.fetch.iter().map(|own| joined(&own.code));
    let names: Vec<String> = spec.name.split('_').take(1).map(joined).chain(code).filter(|own| own.len() > 2).collect();
    let is_in_file_name = |name: &String| {
        words(stem(path)).any(|word| word == *name) || name.len() > 3 && joined(stem(path)).contains(name)
    };
    let is_question = |key: Option<&str>| key.is_some() && spec.kind != DataKind::Table;
    Fit {
        is_possible: (read.is_ok() || problems.iter().all(|found| is_question(found.key)))
            && !spec.identity.is_another(&titles),
        is_named: spec.identity.is_own(&titles)
            || spec.kind != DataKind::Panel && names.iter().any(is_in_file_name)
            || names.iter().any(|own| own.len() > 3 && is_in_file_name(own)),
        has_usual_column: readings
            .flat_map(|own| &own.columns)
            .any(|column| spec.usual_columns.iter().any(|own| fold(column).contains(&fold(own)))),
        label_words: words(&spec.label).filter(|word| words(stem(path)).any(|own| own == *word)).count(),
        is_clean: read.is_ok() && problems.is_empty(),
    }
}

/// The files for each of `wanted`. `fits` has each file's path, and its fit for each. Where two files are equally
/// likely for one series or table, neither is proposed.
pub(crate) fn assign(wanted: &[DataSpec], fits: &[(String, Vec<Fit>)]) -> Vec<Vec<String>> {
    let one = |(index, spec): (usize, &DataSpec)| {
        let claim = |own: &Fit| (own.is_named, if own.is_named { own.label_words } else { 0 });
        let is_taken = |all: &[Fit]| all.iter().any(|own| own.is_possible && claim(own) > claim(&all[index]));
        let is_likely = |own: Fit| match spec.kind {
            DataKind::Series => own.is_named,
            DataKind::Panel => own.is_named || own.has_usual_column,
            DataKind::Table => true,
        };
        let likely = fits.iter().filter(|(_, all)| all[index].is_possible && is_likely(all[index]) && !is_taken(all));
        let best = likely.clone().map(|(_, all)| all[index]).max();
        let is_among_best = |own: Fit| {
            Some(own) == best || spec.kind == DataKind::Panel && Some(own.is_named) == best.map(|own| own.is_named)
        };
        let paths: Vec<String> =
            likely.filter(|(_, all)| is_among_best(all[index])).map(|(path, _)| path.clone()).collect();
        if paths.len() == 1 || spec.kind == DataKind::Panel { paths } else { Vec::new() }
    };
    wanted.iter().enumerate().map(one).collect()
}

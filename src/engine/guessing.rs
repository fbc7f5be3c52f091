//! Guessing which of some files holds which data, for someone to confirm.

use super::Study;
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::stem;
use crate::text::names::fold;

/// How well one file suits one set of data. Fits are compared field by field, in the order declared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fit {
    /// The file can be read as that data, perhaps after a question, and does not name another series.
    is_possible: bool,
    /// The file's name or header is one by which the data is known.
    is_named: bool,
    has_usual_column: bool,
    /// The file reads with no warning, so its frequency and its values are the usual ones.
    is_clean: bool,
    /// How many words of the data's label are in the file's name.
    label_words: usize,
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|letter: char| !letter.is_alphanumeric()).map(fold).filter(|word| word.len() > 2)
}

/// Judges how well the file at `path` suits `spec`. `study` must already give that file for this data.
pub(crate) fn fit(study: &Study, spec: &DataSpec, path: &str) -> Fit {
    let read = study.dataset(&spec.name);
    let readings = read.iter().flat_map(|dataset| &dataset.readings);
    let problems = read.as_ref().map_or_else(Clone::clone, |dataset| dataset.warnings.clone());
    let titles: Vec<String> =
        readings.clone().flat_map(|reading| reading.titles.clone()).chain([stem(path).replace('_', " ")]).collect();
    let joined = |text: &str| fold(text).replace('-', "");
    let code = spec.fetch.iter().map(|source| joined(&source.code));
    let names: Vec<String> =
        spec.name.split('_').take(1).map(joined).chain(code).filter(|name| name.len() > 2).collect();
    let is_in_file_name = |name: &String| {
        words(stem(path)).any(|word| word == *name) || name.len() > 3 && joined(stem(path)).contains(name)
    };
    let is_question = |key: Option<&str>| key.is_some() && spec.kind != DataKind::Table;
    Fit {
        is_possible: (read.is_ok() || problems.iter().all(|found| is_question(found.key)))
            && !spec.identity.is_another(&titles),
        is_named: spec.identity.is_own(&titles)
            || spec.kind != DataKind::Panel && names.iter().any(is_in_file_name)
            || names.iter().any(|name| name.len() > 3 && is_in_file_name(name)),
        has_usual_column: readings
            .flat_map(|reading| &reading.columns)
            .any(|column| spec.usual_columns.iter().any(|usual| fold(column).contains(&fold(usual)))),
        label_words: words(&spec.label).filter(|word| words(stem(path)).any(|file_word| file_word == *word)).count(),
        is_clean: read.is_ok() && problems.is_empty(),
    }
}

/// The files for each of `wanted`. `fits` has each file's path, and its fit for each. Where two files are equally
/// likely for one series or table, neither is proposed.
pub(crate) fn assign(wanted: &[DataSpec], fits: &[(String, Vec<Fit>)]) -> Vec<Vec<String>> {
    let one = |(index, spec): (usize, &DataSpec)| {
        let claim = |candidate: &Fit| (candidate.is_named, if candidate.is_named { candidate.label_words } else { 0 });
        let is_taken =
            |all: &[Fit]| all.iter().any(|candidate| candidate.is_possible && claim(candidate) > claim(&all[index]));
        let is_likely = |candidate: Fit| match spec.kind {
            DataKind::Series => candidate.is_named,
            DataKind::Panel => candidate.is_named || candidate.has_usual_column,
            DataKind::Table => true,
        };
        let likely = fits.iter().filter(|(_, all)| all[index].is_possible && is_likely(all[index]) && !is_taken(all));
        let best = likely.clone().map(|(_, all)| all[index]).max();
        let is_among_best = |candidate: Fit| {
            Some(candidate) == best
                || spec.kind == DataKind::Panel && Some(candidate.is_named) == best.map(|candidate| candidate.is_named)
        };
        let paths: Vec<String> =
            likely.filter(|(_, all)| is_among_best(all[index])).map(|(path, _)| path.clone()).collect();
        if paths.len() == 1 || spec.kind == DataKind::Panel { paths } else { Vec::new() }
    };
    wanted.iter().enumerate().map(one).collect()
}

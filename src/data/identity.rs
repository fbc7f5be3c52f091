//! Whether a file says that it holds another series than the one it was given as.

use indexmap::IndexSet;

use super::grid::Grid;
use super::header::Label;
use super::layout::Layout;
use super::selection::select_rows;
use super::vocabulary::CODE_HEADERS;
use super::{Options, Reading};
use crate::diagnostic::{Answer, Problems, Span, warning};
use crate::messages as m;
use crate::text::names::{fold, list};

/// How a profile's series is known. `*` stands for any letters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Identity {
    pub known_as: Vec<String>,
    pub mistaken_for: Vec<String>,
}

/// What a file calls the series in the column with this label.
pub(super) fn titles(grid: &Grid, layout: &Layout, label: &Label, options: &Options) -> Vec<String> {
    let columns =
        (0..layout.labels.len()).filter(|column| CODE_HEADERS.contains(&fold(&layout.labels[*column].whole())));
    // The code is read from the first row only if `where` selects that row.
    let first = select_rows(grid, &layout.labels, layout.rows.iter().copied().take(1).collect(), options);
    let codes = columns.filter_map(|column| Some(grid.cell(*first.as_ref().ok()?.first()?, column).show()));
    label.parts().iter().cloned().chain(codes).collect()
}

/// Tells whether a name fits one of the patterns.
fn matcher<'a>(patterns: impl IntoIterator<Item = &'a String>) -> impl Fn(&str) -> bool {
    let patterns: Vec<String> = patterns.into_iter().map(|pattern| fold(pattern)).collect();
    move |name| {
        let name = fold(name);
        patterns.iter().any(|pattern| match pattern.split_once('*') {
            Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
            None => *pattern == name,
        })
    }
}

/// Returns the names that a title may give: the whole title, its words, and a Banco Central or ALFRED code.
fn names_in_title(title: &str) -> Vec<&str> {
    let code = title.split_once(" - ").map(|(code, _)| code).filter(|code| code.parse::<u32>().is_ok());
    let words = title.split([' ', '(', ')', ',', ':']).filter(|word| word.contains(char::is_alphabetic));
    // ALFRED adds the day of the vintage to a code.
    let vintage = title.rsplit_once('_').filter(|(_, day)| day.len() == 8 && day.parse::<u32>().is_ok());
    code.into_iter().chain(vintage.map(|(code, _)| code)).chain(words).chain([title]).collect()
}

fn any_title_matches(patterns: &[String], titles: &[String]) -> bool {
    titles.iter().flat_map(|title| names_in_title(title)).any(matcher(patterns))
}

impl Identity {
    pub fn is_own(&self, titles: &[String]) -> bool {
        any_title_matches(&self.known_as, titles)
    }

    pub fn is_another(&self, titles: &[String]) -> bool {
        any_title_matches(&self.mistaken_for, titles) && !self.is_own(titles)
    }

    /// Raises a doubt if the file has a name from `mistaken_for` and none from `known_as`.
    pub fn doubt(&self, reading: &Reading, label: &str, options: &Options) -> Problems {
        if self.mistaken_for.is_empty() {
            return Problems::default();
        }
        let names: IndexSet<&str> = reading.titles.iter().flat_map(|title| names_in_title(title)).collect();
        let is_own = || names.iter().copied().any(matcher(self.known_as.iter().chain(&options.known_as)));
        let is_other = matcher(&self.mistaken_for);
        let Some(other) = names.iter().find(|name| is_other(name)).filter(|_| !is_own()) else {
            return Problems::default();
        };
        let message = m::names_another_series(&reading.file, other, reading.header_line.unwrap_or(1), label);
        let answers = vec![Answer::adding("known_as", vec![(*other).into()], m::use_it_knowingly())];
        let hint = self.known_as.first().map(|_| m::get_the_series(list(&self.known_as)));
        warning(message).at(&Span::file(&reading.file)).doubt(answers, reading.titles.clone()).hint(hint)
    }
}

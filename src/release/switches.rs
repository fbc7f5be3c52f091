//! The ways in which the releases differ. Each switch is true from the release that brought it.
//!
//! A switch is asked in one place, by its own name, and picks a whole function. What only an old release runs is in a
//! file named for it, such as `v0_1.rs`. The tests below hold the code to this.

use super::Release;

/// Declares each switch as a method of [`Release`].
macro_rules! switches {
    ($(since $first:ident { $($(#[$doc:meta])+ $name:ident,)+ })+) => {
        impl Release {
            $($($(#[$doc])+ pub fn $name(self) -> bool { self >= Self::$first })+)+
        }

        #[cfg(all(test, feature = "system"))]
        const NAMES: &[&str] = &[$($(stringify!($name),)+)+];
    };
}

switches! {
    // From a file to its cells.
    since V0_2 {
        /// The files inside a ZIP or a GZIP are read.
        opens_archives,
        /// `@` may separate the cells of a text file.
        splits_at_at_signs,
        /// Quotes that stand for "the same as above" are refused. Before, they made one cell of what lay between them.
        refuses_ditto_marks,
        /// A workbook's percent formats, merged and hidden cells, footnotes and uncomputed formulas reach its grids.
        reads_cell_formats,
        /// A number in a column of percentages is one too. Before, only its own format in an XLSX counted.
        infers_lost_percent_formats,
        /// A legend around the data may say which numbers are gaps, and that a dash is zero.
        reads_legends,
        /// Words such as `sem dados` are gaps.
        reads_worded_gaps,
        /// A number may have a footnote's mark, or its minus last.
        reads_marked_numbers,
        /// `FY2020`, `2018/2019` and `2018.IV` are dates.
        reads_rare_date_spellings,
        /// The date in `2020 (estimativa)` is found.
        reads_annotated_dates,
        /// Dates are corrected where their column shows that they were swapped, or that they are codes.
        mends_dates,
        /// A header that is merged over several rows is named once.
        names_merged_headers_once,
    }

    // From cells to a series.
    since V0_2 {
        /// Quarters, days by months and stacked blocks are rewritten too. Before, only three layouts were.
        reshapes_any_calendar,
        /// A file that is split by sheet includes the sheets whose dates run across.
        splits_by_reshaped_sheets,
        /// Each series may have its own column of dates. Before, the leftmost dates served every column.
        finds_every_date_column,
        /// The header is looked for above rows that have a time or only a part of a date, and may hold a number.
        finds_undated_opening_rows,
        /// A series goes on below a repeated header. Before, it ended there.
        joins_pages,
        /// Columns that share a header are offered by their numbers.
        numbers_repeated_headers,
        /// Each undated row with a value is judged. Before, those among the dates were refused and the rest ignored.
        doubts_undated_rows,
        /// A column chosen by its number is doubted after the year and the month were joined.
        doubts_column_numbers,
        /// Zeros and numbers such as `-99.99` are doubted where they look like gaps.
        doubts_disguised_gaps,
        /// A file that calls its series something else than the profile does is doubted.
        doubts_identity,
    }

    // From cells to a table.
    since V0_2 {
        /// A header may have a footnote's mark, or be abbreviated.
        matches_headers_loosely,
        /// A header may take several rows.
        reads_stacked_headers,
        /// A tally's header is found like any other. Before, it was the one row found at the start of the file.
        searches_tally_headers,
        /// The fields may run down a column.
        transposes_tables,
        /// Records are told from units, headings and subtotals. Before, any row with a number was a record.
        sorts_table_rows,
        /// A name that is written once stands for the rows below it.
        fills_names_down,
        /// Rival columns, doubtful rows and rows that another column sets apart are doubted.
        doubts_tables,
    }

    // Texts.
    since V0_2 {
        /// Markdown is first made to mean what someone who knows Word would mean, and tables get their captions.
        tidies_markdown,
        /// A heading's `{#id}` is taken out before the placeholders run.
        drops_heading_ids,
        /// Images, the numbers of a list, comments and uncited footnotes are printed, and empty headings are not.
        keeps_typed_blocks,
        /// A line break stays in a quotation and before a clause, and what only looks like a link stays as typed.
        keeps_typed_breaks_and_brackets,
        /// A footnote that is defined twice has both texts. Before, it had the last.
        joins_repeated_footnotes,
        /// The images in the analyst's texts are inputs.
        takes_images,
    }

    // Equations, results and the workbook.
    since V0_2 {
        /// A lookup is a subscript, compounding is a product, a search has two sides, and nested conditions are one list.
        writes_calls_as_on_a_board,
        /// A symbol is listed once, whatever subscripts it takes.
        lists_subscripted_symbols_once,
        /// Rows that are years go by `t`. Before, all named rows went by `i`.
        indexes_years_by_t,
        /// A value that is defined for each row carries the letters of its indices, and a search is told under any checks.
        defines_values_by_index,
        /// Filling blanks with zero is not described among the terms.
        omits_filling_with_zero,
        /// An equation's numbers have the digits that it takes to reach its result. Before, they had their usual decimals.
        closes_arithmetic,
        /// A table's differences are those of its printed results. Before, a difference was rounded by itself.
        subtracts_printed_results,
        /// `what_if` shows a result that is a column.
        shows_columns_in_what_if,
        /// The sensitivities take in columns and, in a profile that declares no shock, every input.
        moves_every_input,
        /// The manifest lists the results that are columns.
        lists_columns_in_manifest,
        /// The workbook groups its columns by subject, has a sheet of inputs, and redoes searches.
        has_working_model,
    }

    // Origins, and withheld files.
    since V0_2 {
        /// A case of printed figures departs from nothing. Before, each typed figure was a departure.
        knows_transcriptions,
        /// A report carries the text in which its final note tells of the consultation, if the note has none.
        carries_hearing_text,
        /// A final note tells of its consultation. Before, it had only the decisions as reasons.
        tells_of_consultation,
        /// A build notes all that the pages take from withheld files, and makes the pages from that alone.
        states_withheld_figures,
        /// A manifest that is read has those statements. Before, only its results can stand in for the files.
        has_statements_in_manifest,
        /// A document that answers a note of this release repeats its statements, so they are compared exactly.
        lends_exact_statements,
        /// A contribution or a report, whose author may lack the withheld files, takes only single values from them.
        answers_without_withheld_files,
    }
    // Documents and workbooks.
    since V0_3 {
        /// A line that opens with `:::` marks a passage. Before, it was text.
        has_passages,
        /// A placeholder that multiplies a printed figure is an error. Before, the figure was printed several times.
        refuses_multiplied_figures,
        /// A value credits its data only if all of it has a source. Before, the files that had one took the whole credit.
        credits_all_data_or_none,
        /// Prose has superscripts, subscripts, typed formulas, and references written as links. Before, their marks were text.
        reads_scripts_and_formulas,
        /// The articles of an act are numbered after any rewording.
        numbers_articles,
        /// The terms under an equation leave out the symbols that an earlier one has explained in the same words.
        explains_symbols_once,
        /// Two things that a document uses do not share a symbol, nor does a number with an index's letter.
        keeps_symbols_apart,
        /// A bracket or a fraction that is wider than a line is opened, so that it can break.
        breaks_inside_brackets,
        /// A workbook keeps the result of a formula that gives no text as empty. Before, it kept a zero.
        keeps_blank_results,
        /// A predecessor's rate is traced to its parameters even if only one of the notes rounds each step.
        traces_rounded_predecessors,
        /// A comparison that cannot be traced lists every typed value that both notes have. Before, it listed only steps.
        compares_typed_inputs,
        /// In a comparison, a parameter that is computed from another keeps its own share. Before, the other took part of it.
        holds_compared_parameters,
        /// A departure that types a value over its default has a sensitivity. Before, it had one only if it declared a shock.
        moves_typed_departures,
        /// A figure that an equation shows with more decimals still rounds to the one in the text. Before, 6,8747% could be 6,875%.
        avoids_double_rounding,
        /// A printed warning about a table calls its columns by their labels. Before, it gave their names.
        labels_columns_in_warnings,
    }

    // From cells to a series or a table.
    since V0_3 {
        /// A row that `where` leaves out draws no doubt.
        doubts_only_selected_rows,
        /// A column of dates to which `where` gives one value does not date the rows.
        dates_by_unfixed_column,
        /// A row such as `2012-2021` below a series is a summary. Before, it was doubted.
        passes_over_spans_of_years,
        /// A level that jumps by a round factor, values a thousand times too large and market days on Sundays are doubted.
        doubts_implausible_series,
        /// A record or a list that a table has twice, and values a thousand times too large, are doubted.
        doubts_implausible_tables,
        /// A spare column of coupons, such as `DI + 1,85%`, sets rows apart. Before, only a column of bare indices did.
        reads_indices_in_coupons,
        /// A heading among the lines that `keep` names is still a heading. Before, it was a record without its values.
        keeps_no_lone_names,
        /// The first or last year of a plan is not doubted for having a figure that equals the sum of the others.
        takes_years_for_records,
    }

    // What a PDF leaves out.
    since V0_3 {
        /// A data file with the bytes of a withheld one is withheld too. Before, only its path made a file withheld.
        withholds_by_content,
    }
}

#[cfg(test)]
#[cfg(feature = "system")]
mod tests {
    use std::path::{Path, PathBuf};

    use super::NAMES;

    /// Each line of code outside `release` and the unit tests at the end of a file, with its file.
    fn lines_under(path: &Path) -> Vec<(PathBuf, String)> {
        match path.read_dir() {
            _ if path.ends_with("src/release") || path.ends_with("tests.rs") => Vec::new(),
            Ok(entries) => entries.flat_map(|entry| lines_under(&entry.unwrap().path())).collect(),
            Err(_) if path.extension().is_some_and(|extension| extension == "rs") => {
                let source = std::fs::read_to_string(path).unwrap();
                let code = source.lines().take_while(|line| *line != "mod tests {");
                code.filter(|line| !line.trim_start().starts_with("//"))
                    .map(|line| (path.into(), line.into()))
                    .collect()
            }
            Err(_) => Vec::new(),
        }
    }

    fn lines() -> Vec<(PathBuf, String)> {
        lines_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
    }

    /// The names that follow a point, or the path of a release.
    fn called_names(line: &str) -> impl Iterator<Item = &str> {
        let rests = line.split('.').skip(1).chain(line.split("Release::").skip(1));
        rests.filter_map(|rest| rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next())
    }

    fn is_switch(name: &str) -> bool {
        NAMES.contains(&name)
    }

    #[test]
    fn each_switch_is_asked_in_one_place_and_decides_there() {
        let lines: Vec<_> = lines().into_iter().filter(|(_, line)| called_names(line).any(is_switch)).collect();
        for name in NAMES {
            let count = |line: &str| called_names(line).filter(|called| called == name).count();
            let asking: Vec<_> = lines.iter().flat_map(|found| vec![found; count(&found.1)]).collect();
            let [(file, line)] = asking[..] else { panic!("`{name}` must be asked once: {asking:#?}") };
            // An answer that is only stored or returned would be asked again under another name.
            let decides = ["if ", "&&", "||"].iter().any(|sign| line.contains(sign));
            assert!(decides, "`{name}` must be part of a condition in {}: {line}", file.display());
        }
    }

    #[test]
    fn only_a_switch_leads_to_an_old_release() {
        /// The most lines of an `if` whose `else` has the old function.
        const REACH: usize = 8;
        let lines = lines();
        let is_old = |file: &Path| file.iter().any(|part| part.to_string_lossy().starts_with("v0_"));
        let asks = |(_, line): &(PathBuf, String)| called_names(line).any(is_switch);
        for (index, (file, line)) in lines.iter().enumerate() {
            assert!(!line.contains("Release::V"), "{} names a release, and must ask a switch: {line}", file.display());
            assert!(!is_old(file) || !asks(&lines[index]), "{} serves one release: {line}", file.display());
            let names_function = |after: &str| {
                after.split_once("::").is_some_and(|(_, name)| name.starts_with(|first: char| first.is_lowercase()))
            };
            if !is_old(file) && line.split("v0_").skip(1).any(names_function) {
                let is_picked = lines[index.saturating_sub(REACH)..=index].iter().any(asks);
                assert!(is_picked, "{} runs old code without a switch: {line}", file.display());
            }
        }
    }
}

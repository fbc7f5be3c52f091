//! The reading keys of a `[data]` table as flags, for `inspect` and `eval`.

use super::say;
use crate::data::{CellRange, DateOrder, Duplicates, Options};
use crate::diagnostic::{Outcome, Span};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::number::{Mark, Scale};
use crate::text::names::{list, meaning_of};

fn word<T: Copy + Send + Sync>(
    words: &'static [(&str, T)],
) -> impl Fn(&str) -> Result<T, String> + Clone + Send + Sync {
    move |typed| meaning_of(words, typed).ok_or_else(|| list(words.iter().map(|(word, _)| word)))
}

#[derive(clap::Args)]
pub(super) struct ReadingFlags {
    #[arg(long, help = say(m::help_sheet()))]
    sheet: Option<String>,
    #[arg(long, value_name = "D3:E60", help = say(m::help_cells()))]
    cells: Option<String>,
    #[arg(long, help = say(m::help_column()))]
    column: Option<String>,
    #[arg(long, value_name = "COLUMN", help = say(m::help_date_column()))]
    date_column: Option<String>,
    #[arg(long = "where", value_name = "COLUMN=TEXT", help = say(m::help_where()))]
    filters: Vec<String>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help = say(m::help_missing()))]
    missing: Vec<String>,
    #[arg(long, value_name = ",|.", value_parser = word(Mark::NAMES), help = say(m::help_decimal()))]
    decimal: Option<Mark>,
    #[arg(long, value_name = "dmy|mdy", value_parser = word(DateOrder::NAMES), help = say(m::help_date_order()))]
    date_order: Option<DateOrder>,
    #[arg(long, value_name = "next_day|none", value_parser = word(Options::DATE_SHIFTS), help = say(m::help_date_shift()))]
    date_shift: Option<bool>,
    #[arg(long, value_name = "first|last|mean", value_parser = word(Duplicates::NAMES), help = say(m::help_duplicates()))]
    duplicates: Option<Duplicates>,
    #[arg(long, value_name = "sheet|column|COLUMN", help = say(m::help_series_by()))]
    series_by: Option<String>,
    #[arg(long, value_name = "percent|bp|fraction|number", value_parser = word(Scale::NAMES), help = say(m::help_unit()))]
    unit: Option<Scale>,
    #[arg(long, value_name = "monthly|quarterly", value_parser = word(Options::PERIODS), help = say(m::help_period()))]
    period: Option<Period>,
    #[arg(long, value_name = "ROWS", help = say(m::help_skip()))]
    skip: Vec<String>,
    #[arg(long, value_name = "ROWS", help = say(m::help_keep()))]
    keep: Vec<String>,
}

impl ReadingFlags {
    pub fn options(&self) -> Outcome<Options> {
        let split = |filter: &String| Options::filter(filter, &Span::whole("--where", filter));
        Ok(Options {
            sheet: self.sheet.clone(),
            cells: self
                .cells
                .as_ref()
                .map(|range| CellRange::parse(range, &Span::whole("--cells", range)))
                .transpose()?,
            date_shift: self.date_shift,
            column: self.column.clone(),
            date_column: self.date_column.clone(),
            filters: self.filters.iter().map(split).collect::<Outcome<_>>()?,
            missing: self.missing.clone(),
            decimal: self.decimal,
            date_order: self.date_order,
            duplicates: self.duplicates.unwrap_or_default(),
            series_by: self.series_by.clone(),
            unit: self.unit,
            period: self.period,
            skip: self.skip.clone(),
            keep: self.keep.clone(),
            may_quote: true,
            has_parts: self.series_by.as_deref() == Some("sheet"),
            ..Options::default()
        })
    }
}

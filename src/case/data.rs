//! The `[data.NAME]` tables of a case.

use indexmap::IndexMap;
use jiff::civil::Date;

use crate::data::{CellRange, DateOrder, Duplicates, Options};
use crate::diagnostic::{Span, error};
use crate::messages as m;
use crate::number::{Mark, Scale, Unit};
use crate::profile::{DataSpec, Profile, parse_typed};
use crate::release::Release;
use crate::snapshot::case_path;
use crate::text::fields::{Fields, Literal};
use crate::text::names::suggest;

#[derive(Clone, Debug)]
pub(crate) struct DataChoice {
    pub files: Vec<(String, Span)>,
    pub options: Options,
    pub source: Option<String>,
    /// Where the files were downloaded from, and when.
    pub addresses: Vec<String>,
    pub retrieved: Option<Date>,
    pub embed: bool,
    /// The data of a note under consultation is read as that note's release read it. This is `None` for other data.
    pub read_as: Option<Release>,
    pub place: Span,
}

impl DataChoice {
    /// Returns this choice applied over `base`. A choice that names no file keeps the files of `base` and changes how
    /// they are read.
    pub fn over(&self, base: Option<&Self>) -> Self {
        let Some(base) = base.filter(|_| self.files.is_empty()).cloned() else { return self.clone() };
        let (new, old) = (self.options.clone(), base.options.clone());
        let options = Options {
            sheet: new.sheet.or(old.sheet),
            cells: new.cells.or(old.cells),
            date_shift: new.date_shift.or(old.date_shift),
            column: new.column.or(old.column),
            date_column: new.date_column.or(old.date_column),
            filters: if new.filters.is_empty() { old.filters } else { new.filters },
            missing: if new.missing.is_empty() { old.missing } else { new.missing },
            decimal: new.decimal.or(old.decimal),
            date_order: new.date_order.or(old.date_order),
            duplicates: if new.duplicates == Duplicates::default() { old.duplicates } else { new.duplicates },
            series_by: new.series_by.or(old.series_by),
            unit: new.unit.or(old.unit),
            period: new.period.or(old.period),
            skip: if new.skip.is_empty() { old.skip } else { new.skip },
            keep: if new.keep.is_empty() { old.keep } else { new.keep },
            columns: if new.columns.is_empty() { old.columns } else { new.columns },
            known_as: if new.known_as.is_empty() { old.known_as } else { new.known_as },
            ..old
        };
        Self {
            options,
            read_as: None,
            source: self.source.clone().or(base.source.clone()),
            place: self.place.clone(),
            ..base
        }
    }
}

/// Reads the `data` tables under `parent`.
pub(crate) fn read_all(parent: &Fields<'_>, profile: &Profile) -> IndexMap<String, DataChoice> {
    let known = |(name, fields): (&str, Fields<'_>)| {
        if !profile.data.contains_key(name) {
            fields
                .report(error(m::unknown_data(name)).hint(suggest(name, profile.data.keys())).hint(m::label_adds_it()));
            return None;
        }
        Some((name.into(), read(&profile.data[name], &fields)))
    };
    parent.named_tables("data").into_iter().filter_map(known).collect()
}

fn read(spec: &DataSpec, fields: &Fields<'_>) -> DataChoice {
    let name = &spec.name;
    let written = ["file", "files"].map(|key| fields.literals(key));
    if written.iter().all(Option::is_some) {
        fields.report(error(m::only_one_of("`file`, `files`")).about(name));
    }
    let mut files: Vec<(String, Span)> = Vec::new();
    for literal in written.into_iter().flatten().flatten() {
        match fields.keep(case_path(&literal.text).map_err(|problems| problems.at(&literal.place).about(name))) {
            Some(path) if files.iter().any(|(listed, _)| *listed == path) => {
                fields.report(error(m::listed_twice(path)).at(&literal.place).about(name))
            }
            path => files.extend(path.map(|path| (path, literal.place))),
        }
    }
    let options = Options {
        sheet: fields.text("sheet"),
        cells: fields.literal("cells").and_then(|range| fields.keep(CellRange::parse(&range.text, &range.place))),
        date_shift: fields.word("date_shift", Options::DATE_SHIFTS),
        column: fields.text("column"),
        date_column: fields.text("date_column"),
        filters: filters(fields),
        missing: fields.texts("missing"),
        decimal: fields.word("decimal", Mark::NAMES),
        date_order: fields.word("date_order", DateOrder::NAMES),
        duplicates: fields.word("duplicates", Duplicates::NAMES).unwrap_or_default(),
        series_by: fields.text("series_by"),
        unit: fields.word("unit", Scale::NAMES),
        period: fields.word("period", Options::PERIODS),
        skip: fields.texts("skip"),
        keep: fields.texts("keep"),
        columns: headers(spec, fields),
        known_as: fields.texts("known_as"),
        ..Options::default()
    };
    let choice = DataChoice {
        files,
        options,
        source: fields.text("source"),
        addresses: fields.texts("url"),
        retrieved: fields
            .literal("retrieved")
            .and_then(|literal| fields.keep(parse_typed("retrieved", Unit::Date, &literal))?.date()),
        embed: fields.flag("embed").unwrap_or(!spec.confidential),
        read_as: None,
        place: fields.place.clone(),
    };
    ["label", "symbol", "kind"].into_iter().filter(|_| fields.has("label")).for_each(|key| fields.allow(key));
    fields.finish();
    choice
}

/// Reads `columns = { field = "Header" }`.
fn headers(spec: &DataSpec, fields: &Fields<'_>) -> Vec<(String, String)> {
    let Some(table) = fields.table("columns") else { return Vec::new() };
    let known = || spec.read_columns().map(|(name, _)| name);
    for field in table.keys().into_iter().filter(|field| known().all(|column| column != field)) {
        let hint = suggest(field, known()).unwrap_or_else(m::choose_column);
        table.report(error(m::no_such_column(field)).at(&table.key_place(field)).hint(hint).about(&spec.name));
    }
    table.pairs()
}

/// Reads `where = { Column = "text" }` with a text or a list of texts, or `COLUMN=TEXT` as on the command line, alone
/// or in a list.
fn filters(fields: &Fields<'_>) -> Vec<(String, String)> {
    if fields.is_table("where") {
        let Some(table) = fields.table("where") else { return Vec::new() };
        let pairs = |column| {
            let texts = table.literals(column);
            if texts.as_ref().is_some_and(Vec::is_empty) {
                table.report(error(m::where_lists_nothing(column)).at(&table.key_place(column)));
            }
            texts.into_iter().flatten().map(move |literal| (column.to_owned(), literal.text))
        };
        return table.keys().into_iter().flat_map(pairs).collect();
    }
    let split = |literal: Literal| fields.keep(Options::filter(&literal.text, &literal.place));
    fields.literals("where").unwrap_or_default().into_iter().filter_map(split).collect()
}

//! Columns of cells, each under the value or data that it belongs to, and the addresses of those cells.
//!
//! An address is written as a [`Mark`], which is replaced once everything has been given its place.

use crate::formula::{Keys, Scalar};
use crate::number::calendar::Period;
use crate::number::{Format, Unit};

pub(super) const MAIN_SHEET: &str = "Cálculo";

#[derive(Clone, Debug)]
pub(super) enum Content {
    Constant,
    Formula(String),
}

/// A formula keeps its value too, for readers that do not recalculate.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub content: Content,
    pub value: Scalar,
}

impl Cell {
    pub fn constant(value: Scalar) -> Self {
        Self { content: Content::Constant, value }
    }
}

pub(super) struct SheetColumn {
    pub header: String,
    pub format: Format,
    pub cells: Vec<Cell>,
    /// Lastro computed the cells, and they have no spreadsheet formula.
    pub is_fixed: bool,
    pub role: Role,
    /// A single cell has no keys.
    pub keys: Option<Keys>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    /// The column holds data as it was read. A table's column also has its name here.
    Data(Option<String>),
    Value,
    /// A part of a formula that needed cells.
    Step,
}

impl SheetColumn {
    pub fn step(header: String, format: Format, cells: Vec<Cell>) -> Self {
        Self { header, format, cells, is_fixed: false, role: Role::Step, keys: None }
    }
}

const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';
/// The most characters that an address takes, with its sheet.
const ADDRESS_LENGTH: usize = 60;

/// A mark stands for a single value or for some rows of a column, until their address is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Value(usize),
    Rows(Place, usize, usize),
}

impl Mark {
    pub fn text(self) -> String {
        match self {
            Self::Value(index) => format!("{OPEN}{index}{CLOSE}"),
            Self::Rows(Place { sheet, column }, first, last) => format!("{OPEN}{sheet} {column} {first} {last}{CLOSE}"),
        }
    }

    /// Parses a text that is one mark and nothing else.
    fn parse(text: &str) -> Option<Self> {
        let parts = text.strip_prefix(OPEN)?.strip_suffix(CLOSE)?.split(' ').map(|part| part.parse().ok());
        match parts.collect::<Option<Vec<usize>>>()?[..] {
            [index] => Some(Self::Value(index)),
            [sheet, column, first, last] => {
                Some(Self::Rows(Place { sheet, column: column.try_into().ok()? }, first, last))
            }
            _ => None,
        }
    }

    pub fn replace_all(formula: &str, address: impl Fn(Self) -> String) -> String {
        let piece = |piece: &str| {
            let start = piece.find(OPEN).unwrap_or(piece.len());
            format!("{}{}", &piece[..start], Self::parse(&piece[start..]).map(&address).unwrap_or_default())
        };
        formula.split_inclusive(CLOSE).map(piece).collect()
    }

    /// The most characters that a formula can have once its marks are addresses.
    pub fn longest(formula: &str) -> usize {
        let marks = formula.matches(OPEN).count();
        Self::replace_all(formula, |_| String::new()).len() + marks * ADDRESS_LENGTH
    }

    /// The arguments of a function, with each run of neighbouring cells as one range.
    pub fn in_runs(arguments: Vec<String>) -> Vec<String> {
        let mut runs: Vec<String> = Vec::new();
        for next in arguments {
            match (runs.last_mut().and_then(|last| Some((Self::parse(last)?, last))), Self::parse(&next)) {
                (Some((Self::Rows(place, first, end), last)), Some(Self::Rows(next_place, start, stop)))
                    if place == next_place && start == end + 1 =>
                {
                    *last = Self::Rows(place, first, stop).text();
                }
                _ => runs.push(next),
            }
        }
        runs
    }
}

pub(super) struct Sheet {
    pub name: String,
    pub title: String,
    pub source: String,
    pub columns: Vec<SheetColumn>,
    /// The sheet belongs to the value or the data of this name.
    pub owner: String,
}

/// Where a column of values stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub sheet: usize,
    pub column: u16,
}

impl Place {
    /// The mark for the rows `first` to `last`.
    pub fn address(self, first: usize, last: usize) -> String {
        Mark::Rows(self, first, last).text()
    }
}

#[derive(Default)]
pub(super) struct Layout {
    pub sheets: Vec<Sheet>,
}

impl Layout {
    /// Returns the index of the owner's sheet, which is made on first use. A sheet's name must be short, unique and
    /// free of certain signs.
    pub fn sheet(&mut self, owner: &str, short: &str, title: &str, source: &str) -> usize {
        if let Some(found) = self.sheets.iter().position(|sheet| sheet.owner == owner) {
            return found;
        }
        let clean: String = short
            .chars()
            .map(|letter| if letter.is_alphanumeric() || "+&-".contains(letter) { letter } else { ' ' })
            .collect();
        let clean: String =
            textwrap::wrap(clean.trim(), 26).first().map(|line| line.chars().take(26).collect()).unwrap_or_default();
        let name = format!("{} {}", self.sheets.len() + 1, clean.trim()).trim().into();
        self.sheets.push(Sheet {
            name,
            title: title.into(),
            source: source.into(),
            columns: Vec::new(),
            owner: owner.into(),
        });
        self.sheets.len() - 1
    }

    pub fn add(&mut self, sheet: usize, keys: Option<&Keys>, column: SheetColumn) -> Place {
        let target = &mut self.sheets[sheet];
        target.columns.push(SheetColumn { keys: keys.cloned(), ..column });
        Place { sheet, column: (target.columns.len() - 1).min(usize::from(u16::MAX)) as u16 }
    }

    pub fn column_mut(&mut self, place: Place) -> &mut SheetColumn {
        &mut self.sheets[place.sheet].columns[usize::from(place.column)]
    }

    /// How many columns each owner has.
    pub fn column_counts(&self) -> Vec<usize> {
        self.sheets.iter().map(|sheet| sheet.columns.len()).collect()
    }

    /// Removes every sheet and column added since [`Self::column_counts`] returned `counts`.
    pub fn truncate_to(&mut self, counts: &[usize]) {
        self.sheets.truncate(counts.len());
        self.sheets.iter_mut().zip(counts).for_each(|(sheet, count)| sheet.columns.truncate(*count));
    }
}

pub(super) fn key_column(keys: &Keys) -> SheetColumn {
    let (header, unit) = match keys {
        Keys::Names(_) => ("Item", Unit::Text),
        Keys::Dates(_, Period::Day) => ("Data", Unit::Date),
        Keys::Dates(_, Period::Week) => ("Semana", Unit::Date),
        Keys::Dates(_, Period::Year) => ("Ano", Unit::Text),
        Keys::Dates(..) => ("Mês", Unit::Month),
    };
    let cell =
        |row| Cell::constant(if unit == Unit::Text { Scalar::Text(keys.show(row).into()) } else { keys.get(row) });
    SheetColumn::step(header.into(), Format::new(unit), (0..keys.len()).map(cell).collect())
}

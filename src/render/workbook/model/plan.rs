//! Which sheet each column goes to, and where on it.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rust_xlsxwriter::utility::column_number_to_name;

use crate::engine::Calculation;
use crate::formula::Keys;
use crate::number::calendar::Period;
use crate::profile::{DataSpec, Profile};
use crate::render::workbook::layout::{Layout, MAIN_SHEET, Mark, Place, Role, SheetColumn};

pub(super) const INPUTS: &str = "Entradas";
const STEPS: &str = "Etapas auxiliares";
const OTHERS: &str = "Demais tabelas";
const MOST_SHEETS: usize = 15;
/// A table with more rows has a sheet to itself, or stands beside the others.
const SHORT: usize = 60;
/// The tables start at this row, below the title and the key to the colours.
pub(super) const TOP: u32 = 4;
/// In a list of single values and in a table with years across, the label, the symbol and the unit come first.
pub(super) const FIRST_FIGURE: u16 = 3;

pub(super) struct Line<'a> {
    pub owner: &'a str,
    pub column: &'a SheetColumn,
    place: Place,
}

/// Columns with the same rows, under a title and a header.
pub(super) struct Block<'a> {
    pub title: String,
    /// A block of single cells has no keys, and lists them one below the other.
    pub keys: Option<&'a Keys>,
    pub lines: Vec<Line<'a>>,
    /// This is the row and the column of the block's title.
    pub corner: (u32, u16),
    /// If set, the block holds only the columns of the table or the value with this name.
    group: Option<&'a str>,
}

#[derive(Default)]
pub(super) struct Page<'a> {
    pub name: String,
    /// The name of its sheet.
    pub tab: String,
    pub blocks: Vec<Block<'a>>,
}

pub(super) struct Plan<'a> {
    pub pages: Vec<Page<'a>>,
    /// The page and the row of each single value.
    pub singles: BTreeMap<usize, (usize, u32)>,
    /// The page and the first cell of each column, and whether it runs across.
    places: BTreeMap<Place, (usize, u32, u16, bool)>,
}

impl Block<'_> {
    /// Whether each line of the block is laid out as a row of the sheet.
    pub fn runs_across(&self) -> bool {
        self.keys.is_none_or(|keys| keys.are_years() && keys.len() <= SHORT)
    }

    /// The first cell of a line.
    pub fn start(&self, line: usize) -> (u32, u16) {
        let (top, left) = self.corner;
        if self.runs_across() {
            (top + 2 + line as u32, left + FIRST_FIGURE)
        } else {
            (top + 2, left + 1 + line as u16)
        }
    }

    /// Returns how many rows and columns the block takes.
    pub fn size(&self) -> (u32, u16) {
        let (keys, lines) = (self.keys.map_or(1, Keys::len), self.lines.len());
        if self.runs_across() {
            (2 + lines as u32, FIRST_FIGURE + keys as u16)
        } else {
            (2 + keys as u32, 1 + lines as u16)
        }
    }
}

impl Page<'_> {
    /// Whether the page's tables stand side by side, as long tables do. Short tables go one below the other.
    pub fn is_wide(&self) -> bool {
        self.name != INPUTS
            && self.blocks.iter().all(|block| !block.runs_across())
            && self.blocks.iter().any(|block| block.keys.is_some_and(|keys| keys.len() > SHORT))
    }
}

fn table_sheet(table: &DataSpec) -> String {
    let fits = |name: &&String| {
        name.chars().count() <= 31 && name.chars().all(|letter| letter.is_alphanumeric() || " -,".contains(letter))
    };
    [&table.label].into_iter().chain(&table.form).find(fits).map_or(OTHERS, String::as_str).into()
}

/// The sheet that the profile lists a name under, and its place in that list.
fn listing(profile: &Profile, name: &str) -> Option<(usize, usize)> {
    let place = |(sheet, names): (usize, &Vec<String>)| Some((sheet, names.iter().position(|listed| listed == name)?));
    profile.workbook.values().enumerate().find_map(place)
}

/// The table that has these rows.
pub(super) fn table_with<'a>(calculation: &'a Calculation, keys: &Keys) -> Option<&'a DataSpec> {
    let mut tables = calculation
        .profile()
        .data
        .values()
        .filter(|table| !table.columns.is_empty() && calculation.is_used(&table.name));
    tables
        .find(|table| calculation.study.dataset(&table.name).is_ok_and(|read| read.value.rows().as_ref() == Some(keys)))
}

fn sheet_of(calculation: &Calculation, line: &Line<'_>) -> String {
    let profile = calculation.profile();
    let declared = |name: &str| Some(profile.workbook.get_index(listing(profile, name)?.0)?.0.clone());
    match (&line.column.role, &line.column.keys, declared(line.owner)) {
        (Role::Step, None | Some(Keys::Names(_)), _) | (_, None, _) => STEPS.into(),
        (_, _, Some(declared)) => declared,
        (_, Some(Keys::Dates(_, period)), _) => match period {
            Period::Day => "Séries diárias",
            Period::Week => "Séries semanais",
            Period::Month => "Séries mensais",
            Period::Quarter => "Séries trimestrais",
            Period::Year => "Séries anuais",
        }
        .into(),
        (_, Some(keys), _) if keys.len() > SHORT => table_with(calculation, keys)
            .map_or_else(|| OTHERS.into(), |table| declared(&table.name).unwrap_or_else(|| table_sheet(table))),
        (Role::Data(_), ..) => INPUTS.into(),
        (_, Some(keys), _) => if keys.are_years() { "Valores por ano" } else { "Valores por item" }.into(),
    }
}

/// Returns the key that sorts data before values, each in the profile's order.
fn rank(profile: &Profile, line: &Line<'_>) -> (Option<usize>, Option<usize>, Option<usize>) {
    let field = match &line.column.role {
        Role::Data(Some(field)) => profile.data.get(line.owner).and_then(|table| table.columns.get_index_of(field)),
        _ => None,
    };
    (profile.values.get_index_of(line.owner), profile.data.get_index_of(line.owner), field)
}

fn title(profile: &Profile, line: &Line<'_>, group: Option<&str>) -> String {
    let per = profile.values.get(line.owner).and_then(|value| value.per.as_ref());
    match (group, per) {
        (None, Some(per)) if line.column.role == Role::Value => format!("Por {}", per.to_lowercase()),
        _ => profile.label(line.owner).into(),
    }
}

impl<'a> Plan<'a> {
    /// Places every column of the layout. `used` holds the first free row of the inputs' sheet and of the main sheet.
    pub fn of(
        calculation: &Calculation,
        layout: &'a Layout,
        singles: BTreeMap<usize, (usize, u32)>,
        used: [u32; 2],
    ) -> Self {
        let (profile, mut lines) = (calculation.profile(), Vec::new());
        for (sheet, owner_sheet) in layout.sheets.iter().enumerate() {
            let line =
                |(column, cells)| Line { owner: &owner_sheet.owner, column: cells, place: Place { sheet, column } };
            lines.extend((0..).zip(&owner_sheet.columns).map(line));
        }
        lines.sort_by_key(|line| (listing(profile, line.owner).unwrap_or((usize::MAX, 0)), rank(profile, line)));
        let page = |name: &str| (name.to_lowercase(), Page { name: name.into(), ..Page::default() });
        let mut pages: IndexMap<String, Page<'a>> = [INPUTS, MAIN_SHEET].map(page).into();
        let mut named: Vec<_> = lines.into_iter().map(|line| (sheet_of(calculation, &line), line)).collect();
        named.sort_by_key(|(name, _)| name == STEPS);
        for (name, line) in named {
            let has_room = pages.len() < MOST_SHEETS - 2 || pages.contains_key(&name.to_lowercase()) || name == STEPS;
            let (key, fresh) = page(if has_room { &name } else { OTHERS });
            let blocks = &mut pages.entry(key).or_insert(fresh).blocks;
            let (keys, group) = (line.column.keys.as_ref(), (name == INPUTS || name == STEPS).then_some(line.owner));
            match blocks.iter_mut().find(|block| block.group == group && block.keys == keys && block.lines.len() < 8000)
            {
                Some(block) => block.lines.push(line),
                None => blocks.push(Block {
                    title: title(profile, &line, group),
                    keys,
                    lines: vec![line],
                    corner: (0, 0),
                    group,
                }),
            }
        }
        let mut plan = Self { pages: pages.into_values().collect(), singles, places: BTreeMap::new() };
        plan.lay_out(used);
        plan
    }

    fn lay_out(&mut self, used: [u32; 2]) {
        for (number, page) in self.pages.iter_mut().enumerate() {
            let across: usize = page.blocks.iter().map(|block| usize::from(block.size().1) + 1).sum();
            let (is_wide, mut next) =
                (page.is_wide() && across < 16_000, (used.get(number).copied().unwrap_or(TOP), 0));
            for block in &mut page.blocks {
                block.corner = next;
                let (rows, columns) = block.size();
                next = if is_wide { (next.0, next.1 + columns + 1) } else { (next.0 + rows + 1, 0) };
                for (position, line) in block.lines.iter().enumerate() {
                    let (row, column) = block.start(position);
                    self.places.insert(line.place, (number, row, column, block.runs_across()));
                }
            }
        }
    }

    /// Replaces the marks in a formula with addresses, as they are written on the page `from`.
    pub fn resolve(&self, formula: &str, from: usize) -> String {
        let sheet = |page: usize| if page == from { String::new() } else { format!("'{}'!", self.pages[page].tab) };
        let fixed = |(row, column): (u32, u16)| format!("${}${}", column_number_to_name(column), row + 1);
        Mark::replace_all(formula, |mark| match mark {
            Mark::Value(index) => {
                let (page, row) = self.singles[&index];
                format!("{}{}", sheet(page), fixed((row, FIRST_FIGURE)))
            }
            Mark::Rows(place, first, last) => {
                let (page, row, column, is_across) = self.places[&place];
                let at = |offset: usize| {
                    if is_across { (row, column + offset as u16) } else { (row + offset as u32, column) }
                };
                let cells = if first == last {
                    fixed(at(first)).replace('$', "")
                } else {
                    format!("{}:{}", fixed(at(first)), fixed(at(last)))
                };
                format!("{}{cells}", sheet(page))
            }
        })
    }
}

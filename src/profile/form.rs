//! What a profile says of its blank workbook.

use std::collections::BTreeSet;

use super::{DataKind, Profile};
use crate::diagnostic::{Problems, Span, error};
use crate::messages as m;
use crate::snapshot::case_path;
use crate::text::names::fold;

pub(crate) const INSTRUCTIONS_SHEET: &str = "Instruções";

impl Profile {
    /// Where a new case has its blank workbook.
    pub fn form_path(&self) -> Option<String> {
        (!self.form.is_empty()).then(|| format!("data/{}", self.form))
    }

    pub(super) fn check_form(&self, file: &Span) -> Problems {
        let mut problems = Problems::default();
        let is_plain = |path: &String| case_path(path).as_ref() == Ok(path) && !self.form.contains('/');
        if self.form_path().is_some_and(|path| !is_plain(&path) || !path.ends_with(".xlsx")) {
            problems.add(error(m::bad_form_name(&self.form)).at(file).hint(m::write_like("plano.xlsx")));
        }
        let mut taken = BTreeSet::from([fold(INSTRUCTIONS_SHEET)]);
        for data in self.data.values() {
            let Some(sheet) = &data.form else { continue };
            if self.form.is_empty() || data.kind != DataKind::Table {
                problems.add(error(m::form_needs_table(&data.name)).at(&data.place));
            } else if rust_xlsxwriter::utility::check_sheet_name(sheet).is_err() || !taken.insert(fold(sheet)) {
                problems.add(error(m::bad_sheet_name(sheet)).at(&data.place).hint(m::sheet_name_hint()));
            }
        }
        problems
    }
}

//! Typing single rows of a value with an index.

use super::ValuePage;
use crate::case::{Choice, ROWS, rows_value};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::formula::TypedRow;
use crate::messages as m;
use crate::profile::parse_entered;
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Row, problem_notes};
use crate::tui::pages::value_detail;
use crate::tui::sheet::Sheet;

/// The most rows that the grid lists. The user can still add any other row by typing its name.
const MOST_OFFERED: usize = 40;

impl ValuePage {
    /// The names of the rows, which are known even while some of them cannot be computed.
    fn row_names(&self) -> Option<Vec<String>> {
        let rule = self.calculation.rule(&self.name)?;
        let formula = rule.formula()?;
        let [index] = formula.tree.indices()[..] else { return None };
        let keys = self.calculation.evaluate(&formula.with_tree(index.rows.clone())).ok()?.value.rows()?;
        Some((0..keys.len().min(MOST_OFFERED)).map(|row| keys.show(row)).collect())
    }

    fn parse_rows(&self, text: &str) -> Outcome<Vec<TypedRow>> {
        let sheet = Sheet::of(text);
        let filled = sheet.rows.iter().skip(1).filter(|cells| cells.get(1).is_some_and(|cell| !cell.is_empty()));
        Problems::gather(filled.map(|cells| {
            let place = Span::whole("", &cells[1]);
            let number = parse_entered(self.spec(), &Literal::quoted(&cells[1], place.clone()))?.number();
            Ok(TypedRow {
                keys: vec![cells[0].clone()],
                number: number.ok_or_else(|| error(m::rows_take_numbers(&self.name)))?,
                place,
            })
        }))
    }

    pub(super) fn typed_rows_row(&self) -> Option<Row> {
        let (spec, typed) = (self.spec(), self.calculation.typed_rows(&self.name));
        let mut names = self.row_names().filter(|_| spec.format.unit.is_numeric() && !spec.confidential)?;
        names.extend(typed.iter().map(|row| row.keys.concat()).filter(|key| !names.contains(key)).collect::<Vec<_>>());
        let cell = |name: &String| {
            let row = typed.iter().find(|row| row.keys.concat() == *name);
            row.map(|row| spec.format.bare().show_as_typed(row.number).replace('.', "")).unwrap_or_default()
        };
        let header = vec![spec.per.clone().unwrap_or_default(), spec.short().into()];
        let lines = names.iter().map(|name| vec![name.clone(), cell(name)]);
        let (page, checker) = (self.clone(), self.clone());
        let accept = move |app: &mut App, text: &str| {
            let saved = page.parse_rows(text).is_ok_and(|rows| page.set(app, ROWS, rows_value(page.spec(), &rows)));
            app.point_at_next_gap();
            saved
        };
        let check = move |_: &App, text: &str| match checker.parse_rows(text) {
            Ok(rows) => {
                let choice = Choice { entry: checker.entry(), rows, ..Choice::default() };
                let trial = checker.calculation.vary([(checker.name.clone(), choice)]);
                match trial.get_or_compute(&checker.name) {
                    Err(problems) => Feedback { notes: problem_notes(&problems), refused: false },
                    Ok(_) => {
                        let effect = value_detail::effect_note(&checker.calculation, &trial, &checker.name);
                        Feedback { notes: effect.into_iter().collect(), refused: false }
                    }
                }
            }
            Err(problems) => Feedback::refusing(&problems.about(&checker.name)),
        };
        let text = Sheet::text_of(&std::iter::once(header).chain(lines).collect::<Vec<_>>());
        let mut dialog = Dialog::new(FieldKind::Table, &spec.label, m::type_rows_help(), &text, accept).checked(check);
        (dialog.sheet.cursor, dialog.sheet.first_column) = ((1, 1), 1);
        let row = Row::new(m::type_rows_row(), move |app| dialog.clone().open(app));
        let keys: Vec<String> = typed.iter().map(|row| row.keys.concat()).collect();
        Some(if keys.is_empty() { row } else { row.with_content(keys.join(", ")) })
    }
}

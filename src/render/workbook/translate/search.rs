//! `solve` as rows of the secant method, which start at the root that Lastro found and follow any input that moves it.

use rust_decimal::Decimal;

use super::{At, Step, Translator, Written, atom};
use crate::formula::{Binding, Keys, Scalar};
use crate::number::{Format, Unit};
use crate::render::workbook::layout::{Cell, Content, SheetColumn};

const TRIALS: usize = 12;
/// A workbook has at most this many searches, since each repeats its formula for every trial.
const MOST_SEARCHES: usize = 60;

impl Translator<'_> {
    pub(super) fn search(&mut self, step: Step<'_>) -> Written {
        self.searches = Some(self.searches + 1).filter(|count| *count <= MOST_SEARCHES)?;
        let counts = self.layout.column_counts();
        let written = self.trials(step);
        self.enclosing.tried = None;
        if std::mem::take(&mut self.enclosing.has_frozen_unknown) || written.is_none() {
            self.layout.truncate_to(&counts);
            self.placed.retain(|_, (place, _)| {
                counts.get(place.sheet).is_some_and(|count| usize::from(place.column) < *count)
            });
            return None;
        }
        written
    }

    fn trials(&mut self, step: Step<'_>) -> Written {
        let (root, unknown, sheet) = (step.trace.value.number()?, step.tree.unknown()?, self.sheet(step.owner));
        let keys = Keys::named((1..=TRIALS).map(|trial| format!("{trial}ª tentativa").into()).collect());
        let format = self.calculation.profile().values.get(step.owner)?.format.with_decimals(8);
        let [tried, left] = [("Valor tentado", format), ("Diferença", Format::new(Unit::Number).with_decimals(6))].map(
            |(header, format)| {
                self.layout.add(
                    sheet,
                    Some(&keys),
                    SheetColumn::step(self.with_row_names(header.into()), format, Vec::new()),
                )
            },
        );
        let [x, f] = [tried, left].map(|place| (0..TRIALS).map(|row| place.address(row, row)).collect::<Vec<_>>());
        for row in 0..TRIALS {
            let value =
                if row == 0 { root.checked_add(root.abs().max(Decimal::ONE) * Decimal::new(1, 4))? } else { root };
            let content = match row.checked_sub(2).map(|before| (&x[before], &x[row - 1], &f[before], &f[row - 1])) {
                Some((x0, x1, f0, f1)) => {
                    Content::Formula(format!("IF({f1}={f0},{x1},{x1}-{f1}*({x1}-{x0})/({f1}-{f0}))"))
                }
                None => Content::Constant,
            };
            self.layout.column_mut(tried).cells.push(Cell { content, value: Scalar::Number(value) });
            self.enclosing.tried = Some(x[row].clone());
            self.enclosing.bound.push(Binding::unknown(unknown, value));
            let residual = self.with_trace_at_rows(&step.tree.args[1], step.owner, |translator, residual| {
                let content = Content::Formula(translator.live(residual, &At::default())?.0);
                Some(Cell { content, value: residual.trace.value.scalar()?.clone() })
            });
            self.enclosing.bound.pop();
            self.layout.column_mut(left).cells.push(residual?);
        }
        let (before, last) = (&x[TRIALS - 2], &x[TRIALS - 1]);
        atom(format!("IF(ABS({last}-{before})<=1E-9*MAX(1,ABS({last})),{last},NA())"))
    }
}

//! Each of the formula language's functions in a spreadsheet's terms.

use std::sync::Arc;

use super::{At, MOST_CHARACTERS, Step, Translator, Written, atom, literal};
use crate::formula::functions::{Function, Kind, Notation};
use crate::formula::{Column, Keys, Precedence, Scalar, Trace, Value};
use crate::render::workbook::layout::{Cell, Content, Mark, SheetColumn};
use crate::text::names::fold;

/// What a spreadsheet calls the statistic of a `group_` function.
pub(super) fn group_function(function: &Function) -> &'static str {
    match function.name {
        "group_sum" => "SUM",
        "group_mean" => "AVERAGE",
        "group_max" => "MAX",
        _ => "COUNT",
    }
}

/// The cells of a `group_` function's first argument that belong to the group which `at` names.
pub(super) fn group_members(step: Step<'_>, at: &At) -> Option<Vec<At>> {
    let (values, by, group) = (step.arg(0).column(at)?, step.arg(1).column(at)?, fold(at.name.as_ref()?));
    let is_member =
        |row: &usize| by.row(&values.keys.get(*row)).is_some_and(|there| fold(&by.cells[there].to_string()) == group);
    Some((0..values.len()).filter(is_member).map(|row| at.on(&values.keys, row)).collect())
}

/// The cell of each of a panel's series that has the date of `at`.
pub(super) fn quoted_members(panel: Step<'_>, at: &At) -> Option<Vec<At>> {
    let Value::Panel(panel) = &panel.trace.value else { return None };
    let quoted = panel.columns.iter().filter(|(_, column)| at.row_in(column).is_some());
    Some(quoted.map(|(name, _)| At { name: Some(name.clone()), ..at.clone() }).collect())
}

impl Translator<'_> {
    /// Returns a range that holds a column's values on exactly these rows, for functions that pair two ranges by
    /// position.
    fn range_on_rows(&mut self, step: Step<'_>, at: &At, rows: &Column) -> Option<String> {
        let (_, placed) = self.place(step, at)?;
        let [first, last] = [0, rows.len().checked_sub(1)?].map(|row| placed.row(&rows.keys.get(row)));
        if let (Some(first), Some(last), true) = (first, last, rows.dates().is_some() || placed.keys == rows.keys)
            && last + 1 == first + rows.len()
        {
            let (place, _) = self.place(step, at)?;
            return Some(place.address(first, last));
        }
        let (sheet, column) = (self.sheet(step.owner), step.column(at)?.clone());
        let copy = |row: usize| {
            let at = at.on(&rows.keys, row);
            Some(Cell {
                content: Content::Formula(self.cell(step, &at)?.0),
                value: column.cells[at.row_in(&column)?].clone(),
            })
        };
        let cells = (0..rows.len()).map(copy).collect::<Option<_>>()?;
        let column = SheetColumn::step(self.describe(step), self.calculation.profile().format_of(step.tree), cells);
        let place = self.layout.add(sheet, Some(&rows.keys), column);
        Some(place.address(0, rows.len() - 1))
    }

    /// The first two arguments as ranges over the keys that both have.
    fn paired_ranges(&mut self, step: Step<'_>, at: &At) -> Option<[String; 2]> {
        let (one, other) = (step.arg(0).column(at)?, step.arg(1).column(at)?);
        let shared = one.retain(|row| other.row(&one.keys.get(row)).is_some());
        Some([self.range_on_rows(step.arg(0), at, &shared)?, self.range_on_rows(step.arg(1), at, &shared)?])
    }

    /// Writes a call with neighbouring cells joined into ranges. If the list is still too long, the cells are first
    /// copied into one column.
    fn call_on_ranges(&mut self, name: &str, step: Step<'_>, cells: &[At]) -> Written {
        let addresses = cells.iter().map(|at| Some(self.cell(step, at)?.0)).collect::<Option<Vec<_>>>()?;
        let listed = Mark::in_runs(addresses.clone()).join(",");
        if Mark::longest(&listed) <= MOST_CHARACTERS {
            return atom(format!("{name}({listed})"));
        }
        let copy = |(text, at): (String, &At)| {
            let (column, content) = (step.column(at)?, Content::Formula(text));
            Some((at.name.clone()?, Cell { content, value: column.cells[at.row_in(column)?].clone() }))
        };
        let (names, copies): (Vec<_>, Vec<_>) = addresses.into_iter().zip(cells).map(copy).collect::<Option<_>>()?;
        let column = SheetColumn::step(self.describe(step), self.calculation.profile().format_of(step.tree), copies);
        let (sheet, keys) = (self.sheet(step.owner), Keys::named(names));
        let place = self.layout.add(sheet, Some(&keys), column);
        atom(format!("{name}({})", place.address(0, cells.len() - 1)))
    }

    /// The product of one plus each rate, in a form that needs no array formula.
    fn compounded(&mut self, step: Step<'_>, at: &At) -> Written {
        let (from, to) = (self.frozen_value(step.arg(1), at)?.date()?, self.frozen_value(step.arg(2), at)?.date()?);
        let (place, rows) = self.place(step.arg(0), at)?;
        let (dates, period) = rows.dates()?;
        let (start, end) =
            (dates.partition_point(|date| *date < period.key(from)), dates.partition_point(|date| *date <= to));
        if start >= end {
            return atom("1".into());
        }
        atom(format!("EXP(SUMPRODUCT(LN(1+{})))", place.address(start, end - 1)))
    }

    /// Interpolates a point of a curve. A spreadsheet can only do so if the points are in ascending order.
    fn interpolated(&mut self, step: Step<'_>, at: &At) -> Written {
        let (values, points) = (step.arg(0).column(at)?, step.arg(1).column(at)?);
        let last =
            points.numbers().ok().filter(|all| all.len() > 1 && all.is_sorted() && values.keys == points.keys)?.len();
        let ([y, x], wanted) = (self.paired_ranges(step, at)?, self.operand(step.arg(2), at, Precedence::Atom)?);
        let row = format!("MIN(MATCH({wanted},{x},1),{})", last - 1);
        let [y0, x0] = [&y, &x].map(|range| format!("INDEX({range},{row})"));
        let [y1, x1] = [&y, &x].map(|range| format!("INDEX({range},{row}+1)"));
        atom(format!("IF({wanted}>MAX({x}),NA(),{y0}+({y1}-{y0})*({wanted}-{x0})/({x1}-{x0}))"))
    }

    /// Returns the value that an argument has at this cell, and freezes the inputs that it rests on.
    fn frozen_value(&mut self, step: Step<'_>, at: &At) -> Option<Scalar> {
        self.freeze(step.tree);
        step.trace
            .value
            .scalar()
            .or_else(|| step.column(at).and_then(|column| column.cells.get(at.row_in(column)?)))
            .cloned()
    }

    pub(super) fn call(&mut self, function: &Function, step: Step<'_>, at: &At) -> Written {
        let first = step.arg(0);
        match function.name {
            "solve" => self.search(step),
            "compound" => self.compounded(step, at),
            "interpolate" => self.interpolated(step, at),
            "lookup" if matches!(first.trace.value, Value::Panel(_)) => self.item(step, at),
            "fill" if first.trace.value.scalar().is_some() => {
                self.formula(step.arg(usize::from(first.trace.value == Scalar::Blank.into())), at)
            }
            "if" if step.trace.args.iter().any(|arg| arg.value == Scalar::Blank.into()) => self.branch_taken(step, at),
            "group_sum" | "group_mean" | "group_max" | "group_count" => {
                if self.calculation.reveals_hidden_rows(first.tree, first.column(at)?) {
                    return None;
                }
                self.freeze(step.arg(1).tree);
                self.call_on_ranges(group_function(function), first, &group_members(step, at)?)
            }
            "cross_mean" => self.call_on_ranges("AVERAGE", first, &quoted_members(first, at)?),
            _ => self.inline_aggregate(function, step, at).or_else(|| self.plain_call(function, step, at)),
        }
    }

    /// A call that is written from its arguments' own cells and ranges.
    pub(super) fn plain_call(&mut self, function: &Function, step: Step<'_>, at: &At) -> Written {
        let first = step.arg(0);
        match function.name {
            "if" => self.conditional(step, at),
            "require" => self.formula(first, at),
            "drop_sigma" | "drop_iqr" => self
                .cell(step, at)
                .filter(|_| self.placed.contains_key(&step.column(at).map_or(std::ptr::null(), Arc::as_ptr))),
            "window" | "until" | "weekdays" | "full_years" | "filter" => {
                step.tree.args[1..].iter().for_each(|condition| self.freeze(condition));
                self.formula(first, at)
            }
            "fill" => self.formula(
                step.arg(usize::from(
                    first.column(at).and_then(|column| column.cells.get(at.row_in(column)?)) == Some(&Scalar::Blank),
                )),
                at,
            ),
            "splice" => {
                let seam = step.column(at)?.dates()?.1.key(self.frozen_value(step.arg(2), at)?.date()?);
                self.formula(step.arg(usize::from(at.date? >= seam)), at)
            }
            "week_end" | "month_end" | "year_end" | "weekly_mean" | "monthly_mean" | "yearly_mean" => {
                let (period, (place, rows)) = (step.column(at)?.dates()?.1, self.place(first, at)?);
                let (dates, key) = (rows.dates()?.0, at.date?);
                let (start, end) = (
                    dates.partition_point(|date| period.key(*date) < key),
                    dates.partition_point(|date| period.key(*date) <= key).checked_sub(1)?,
                );
                let is_mean = function.name.ends_with("mean") && start < end;
                atom(if is_mean { format!("AVERAGE({})", place.address(start, end)) } else { place.address(end, end) })
            }
            "lag" | "change" => {
                let count = i64::try_from(self.frozen_value(step.arg(1), at)?.number()?).ok()?;
                let earlier =
                    self.cell(first, &At { date: first.column(at)?.dates()?.1.add(at.date?, -count), ..at.clone() })?;
                Some(if function.notation == Notation::Lag {
                    earlier
                } else {
                    (format!("{}/{}-1", self.cell(first, at)?.0, earlier.0), Precedence::Sum)
                })
            }
            "lookup" | "first" | "last" => {
                let column = first.column(at)?;
                let row = if function.name == "lookup" {
                    column.row(&self.frozen_value(step.arg(1), at)?)?
                } else if function.name == "last" {
                    column.len().checked_sub(1)?
                } else {
                    0
                };
                self.cell(first, &at.on(&column.keys, row)).filter(|_| column.cells[row].number().is_some())
            }
            "weighted_mean" => self.paired_ranges(step, at).map(|[values, weights]| {
                (format!("SUMPRODUCT({values},{weights})/SUM({weights})"), Precedence::Product)
            }),
            "beta" => self.paired_ranges(step, at).and_then(|ranges| atom(format!("SLOPE({})", ranges.join(",")))),
            "correlation" => {
                self.paired_ranges(step, at).and_then(|ranges| atom(format!("CORREL({})", ranges.join(","))))
            }
            "blume" => Some((format!("0.371+0.635*{}", self.operand(first, at, Precedence::Atom)?), Precedence::Sum)),
            "position" => literal(step.column(at).and_then(|column| column.cells.get(at.row_in(column)?))?),
            "previous" => match at.row_in(first.column(at)?)?.checked_sub(1) {
                Some(row) => self.cell(first, &at.on(&first.column(at)?.keys, row)),
                None => self.formula(step.arg(1), at),
            },
            "running_sum" | "running_product" => {
                let (place, rows) = self.place(first, at)?;
                atom(format!(
                    "{}({})",
                    if function.name == "running_sum" { "SUM" } else { "PRODUCT" },
                    place.address(0, at.row_in(&rows)?)
                ))
            }
            _ => self.native_function(function, step, at),
        }
    }

    /// Writes a call of a function that a spreadsheet has with the same arguments. The arguments and the result must be
    /// numbers.
    fn native_function(&mut self, function: &Function, step: Step<'_>, at: &At) -> Written {
        let holds_numbers = |trace: &Trace| {
            trace.value.number().is_some()
                || trace.value.columns().iter().any(|column| column.cells.iter().any(|cell| cell.number().is_some()))
        };
        if function.excel.is_empty() || !holds_numbers(step.trace) || !step.trace.args.iter().all(holds_numbers) {
            return None;
        }
        let argument = |(index, (_, kind)): (usize, &(&str, Kind))| {
            if *kind == Kind::Column {
                self.range(step.arg(index), at)
            } else {
                Some(self.formula(step.arg(index), at)?.0)
            }
        };
        atom(format!(
            "{}({})",
            function.excel,
            function.parameters.iter().enumerate().map(argument).collect::<Option<Vec<_>>>()?.join(",")
        ))
    }

    /// Writes an `IF` when the condition and both branches have formulas, and otherwise only the branch that was taken.
    fn conditional(&mut self, step: Step<'_>, at: &At) -> Written {
        if step.trace.args.iter().all(|arg| !arg.is_skipped())
            && let Some(condition) = self.live(step.arg(0), at)
            && let (Some(then), Some(otherwise)) = (self.formula(step.arg(1), at), self.formula(step.arg(2), at))
        {
            return atom(format!("IF({},{},{})", condition.0, then.0, otherwise.0));
        }
        self.branch_taken(step, at)
    }

    /// Freezes the condition, and writes only the branch that it chose.
    fn branch_taken(&mut self, step: Step<'_>, at: &At) -> Written {
        let holds = !self.frozen_value(step.arg(0), at)?.number()?.is_zero();
        self.formula(step.arg(if holds { 1 } else { 2 }), at)
    }
}

//! What prose can call to place equations, tables and other blocks.

use std::sync::Arc;

use minijinja::value::{Kwargs, Rest};
use minijinja::{Environment, Error, Value};

use super::prose_context::{ProseContext, Reply, add_functions};
use super::values::has_equation;
use crate::document::blocks::Caption;
use crate::document::inline::section_id;
use crate::document::math::{Equation, symbol};
use crate::document::pieces::Piece;
use crate::document::table::{Row, RowKind, Table};
use crate::document::{Block, Inline};
use crate::messages as m;
use crate::support::locking::lock;

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        equation(name: &str), unshown_equations(), by_lines(name: &str, lines: Vec<String>), symbol(text: &str),
        markdown(text: &str), section(name: &str), has_section(name: &str), code(text: Value), row(cells: Rest<Value>, options: Kwargs),
        grid(header: Vec<Value>, body: Value, options: Kwargs), highlight(label: Value, value: Value, note: Option<Value>), signatures(),
    }
}

impl ProseContext {
    /// Adds a value's equation to `blocks`, after the equations of any columns that it uses and that have not been
    /// shown.
    fn equations(&self, name: &str, blocks: &mut Vec<Block>) {
        let Some(computed) = self.calculation.get(name).filter(|_| has_equation(&self.calculation, name)) else {
            return;
        };
        lock(&self.shown).insert(name.into());
        for (used, _) in computed.inputs.iter().filter(|(_, value)| value.scalar().is_none()) {
            if !lock(&self.shown).contains(used) {
                self.equations(used, blocks);
            }
        }
        let equation = self.calculation.fact("equation", name, || Equation::of(&self.calculation, name));
        blocks.extend(equation.flatten().map(Block::Equation));
    }

    fn equation(&self, name: &str) -> Reply {
        self.require_value(name)?;
        let mut blocks = Vec::new();
        self.equations(name, &mut blocks);
        Ok(self.mark(Piece::Blocks(blocks)))
    }

    fn unshown_equations(&self) -> Reply {
        let shown = lock(&self.shown);
        Ok(self
            .calculation
            .values()
            .map(|(name, _)| name)
            .filter(|name| has_equation(&self.calculation, name) && !shown.contains(*name))
            .collect())
    }

    fn by_lines(&self, name: &str, lines: Vec<String>) -> Reply {
        Ok(Equation::by_lines(&self.calculation, name, &lines).unwrap_or_default().into())
    }

    fn symbol(&self, text: &str) -> Reply {
        Ok(self.inline(Inline::math(symbol(text))))
    }

    fn section(&self, name: &str) -> Reply {
        Ok(self.inline(Inline::Reference { target: section_id(name), text: String::new() }))
    }

    /// Whether the profile or the case has this section, and the case does not leave it out.
    fn has_section(&self, name: &str) -> Reply {
        Ok(self.calculation.profile().sections.get(name).is_some_and(|section| !section.omitted).into())
    }

    /// Places a text as Markdown. Its placeholders are not run, since the text may come from another party.
    fn markdown(&self, text: &str) -> Reply {
        let blocks = crate::document::markdown::blocks(text, &Default::default(), 2, &self.calculation.study);
        Ok(self.mark(Piece::Blocks(blocks.map_err(|message| self.fail(message))?)))
    }

    fn code(&self, text: Value) -> Reply {
        Ok(self.inline(Inline::Code { text: Inline::plain(&self.words(&text)?) }))
    }

    /// A list among the cells gives a cell for each item.
    fn row(&self, cells: Rest<Value>, options: Kwargs) -> Reply {
        let asks = |key| options.get::<Option<bool>>(key).map(|flag| flag.unwrap_or(false));
        let kind = match (asks("group")?, asks("strong")?) {
            (true, _) => RowKind::Group,
            (_, true) => RowKind::Strong,
            _ => RowKind::Plain,
        };
        options.assert_all_used()?;
        let is_list = |cell: &Value| {
            matches!(cell.kind(), minijinja::value::ValueKind::Seq | minijinja::value::ValueKind::Iterable)
        };
        let spread = |cell: &Value| {
            cell.try_iter().ok().filter(|_| is_list(cell)).map_or_else(|| vec![cell.clone()], Iterator::collect)
        };
        let cells = cells.iter().flat_map(spread).map(|cell| self.words(&cell)).collect::<Result<_, _>>()?;
        Ok(self.mark(Piece::Row(Row::new(kind, cells))))
    }

    /// Takes `title`, `source` and `note`, and refuses any option still unread.
    pub(super) fn caption(&self, options: &Kwargs) -> Result<Caption, Error> {
        let line = |key| options.get::<Option<Value>>(key)?.map_or(Ok(Vec::new()), |text| self.words(&text));
        let caption = Caption { number: 0, title: line("title")?, source: line("source")?, note: line("note")? };
        options.assert_all_used().map(|()| caption)
    }

    fn grid(&self, header: Vec<Value>, body: Value, options: Kwargs) -> Reply {
        let shares: Option<Vec<f64>> = options.get("widths")?;
        let pieces = lock(&self.pieces).split(&body.to_string());
        let rows: Vec<Row> =
            pieces.into_iter().filter_map(|piece| if let Piece::Row(row) = piece { Some(row) } else { None }).collect();
        if header.is_empty() || rows.iter().any(|row| row.cells.len() > header.len() || row.cells.is_empty()) {
            return Err(self.fail(m::row_too_long(header.len())));
        }
        let header = header.iter().map(|cell| self.words(cell)).collect::<Result<_, _>>()?;
        Ok(self.block(Block::Table { caption: self.caption(&options)?, table: Table::new(header, rows, shares) }))
    }

    fn highlight(&self, label: Value, value: Value, note: Option<Value>) -> Reply {
        let note = note.map_or(Ok(Vec::new()), |note| self.words(&note))?;
        Ok(self.block(Block::Highlight { label: self.words(&label)?, value: self.words(&value)?, note }))
    }

    fn signatures(&self) -> Reply {
        Ok(self.block(Block::Signatures))
    }
}

//! Subscripts, and the sums and statistics that run over an index.

use jiff::civil::Date;

use super::{SeriesSteps, SymbolWriter, Typeset, bracket_if_looser, typeset_operator};
use crate::document::Inline;
use crate::document::math::symbols::{subscripts, symbol_of};
use crate::document::math::{Math, symbol};
use crate::formula::{Binding, Expr, Index, Keys, Node, Operator, Precedence, Trace, Value};
use crate::number::calendar;
use crate::text::names::fold;

/// Returns the letter for an index: its name if that is a single letter, and otherwise its initial.
fn letter(name: &str) -> Math {
    match symbol(name) {
        single @ Math::Letter { .. } => single,
        _ => Math::name(&name.chars().take(1).collect::<String>()),
    }
}

fn is_zero(tree: &Expr) -> bool {
    matches!(tree.node, Node::Number(digits, _) if digits.is_zero())
}

/// What stands under and over a sign that runs over an index, and what it applies to.
pub(super) struct IndexedTerm {
    pub letter: Math,
    below: Math,
    above: Option<Math>,
    pub body: Typeset,
}

impl IndexedTerm {
    pub fn with_limits(&self, sign: Math) -> Math {
        self.above.iter().cloned().fold(sign.below(self.below.clone()), Math::above)
    }
}

impl SymbolWriter<'_> {
    pub(super) fn is_taken(&self, sign: &Math) -> bool {
        self.bound.iter().any(|binding| letter(binding.name()) == *sign)
    }

    /// The letter that a value varies by: `t` over time and `i` over names, unless an index has taken it.
    pub(super) fn letter_of(&self, value: &Value) -> Option<&'static str> {
        let choices = match value.columns().first()? {
            column if column.dates().is_some() => ["t", "d", "τ"],
            column if self.release().indexes_years_by_t() && column.keys.are_years() => ["t", "k", "τ"],
            _ => ["i", "j", "k"],
        };
        choices.into_iter().find(|choice| !self.is_taken(&Math::name(choice)))
    }

    /// Returns the subscripts for the dimensions of a value. `lag` is subtracted from the subscript of time.
    pub fn letters_of(&self, value: &Value, lag: i64) -> Vec<Math> {
        let Some(free) = self.letter_of(value) else { return Vec::new() };
        let is_dated = value.columns().first().is_some_and(|column| column.dates().is_some());
        let moved = [Math::sign(if lag > 0 { "−" } else { "+" }), Math::word(lag.abs().to_string())];
        let subscript =
            Math::row(std::iter::once(Math::name(free)).chain(moved.into_iter().filter(|_| is_dated && lag != 0)));
        (is_dated && matches!(value, Value::Panel(_))).then(|| Math::name("i")).into_iter().chain([subscript]).collect()
    }

    /// Returns the letters of the indices that a value is defined over, and the expression that gives each row.
    pub fn definition<'t>(&self, tree: &'t Expr) -> (Vec<Math>, &'t Expr) {
        let (mut letters, mut core) = (Vec::new(), tree);
        if !self.release().defines_values_by_index() {
            return (letters, core);
        }
        loop {
            core = core.without_requirements();
            let Node::Each(index) = &core.node else { break };
            letters.push(letter(&index.name));
            core = &core.args[1];
        }
        (letters, core)
    }

    /// Returns a symbol with the `shown` subscripts. The list of terms has the symbol only once, with the `listed`
    /// subscripts.
    pub fn with_subscripts(
        &mut self,
        declared: Option<&str>,
        meaning: Vec<Inline>,
        listed: &[Math],
        shown: &[Math],
    ) -> Typeset {
        // A column that counts the periods is the index itself.
        if declared.is_some_and(|declared| shown == [symbol(declared)]) {
            return (self.define(shown[0].clone(), meaning, |sign| sign), Precedence::Atom);
        }
        let known = self.subscripted.iter().find(|(told, _)| *told == meaning).map(|(_, base)| base.clone());
        let base = known.unwrap_or_else(|| {
            let mut base = declared.map_or_else(|| self.spare_letter(&meaning, listed), symbol);
            while self.subscripted.iter().any(|(_, taken)| *taken == base) {
                base = Math::row([base, Math::word("′")]);
            }
            let base = self.define(base, meaning.clone(), |sign| subscripts(sign, listed));
            self.subscripted.push((meaning, base.clone()));
            base
        });
        (subscripts(base, shown), Precedence::Atom)
    }

    /// Runs `work` with an index bound to its first computed row, and lists what the index's letter means.
    fn with_index_bound<T>(&mut self, tree: &Expr, trace: &Trace, work: impl FnOnce(&mut Self) -> T) -> T {
        let Node::Each(index) = &tree.node else { return work(self) };
        let (profile, rows) = (self.calculation.profile(), &trace.args[0].value);
        let mut meaning = profile.row_label(&index.rows);
        let keys = rows.rows().filter(|keys| keys.len() > 0 && !index.rows.reads_outer_index());
        let typed = self.typed_rows.iter().filter(|_| self.bound.is_empty());
        let is_computed =
            |keys: &Keys, row: usize| typed.clone().all(|typed_row| fold(&typed_row.keys[0]) != fold(&keys.show(row)));
        match (keys, index.rows.name().and_then(|name| profile.data.get(name))) {
            (Some(keys), _) if keys.are_years() || index.rows.is_call("range") => {
                meaning += &format!(", de {} a {}", keys.show(0), keys.show(keys.len() - 1));
                if (0..keys.len()).any(|row| !is_computed(&keys, row)) {
                    meaning += ", salvo aqueles cujo valor é informado";
                }
            }
            (_, Some(table)) if table.per.is_none() && !table.label.starts_with(&meaning) => {
                meaning += &format!(" ({})", table.label)
            }
            _ => {}
        }
        self.letters.push((letter(&index.name), vec![Inline::text(meaning)]));
        let first = rows.rows().and_then(|keys| (0..keys.len()).find(|row| is_computed(&keys, *row)));
        self.bound.push(Binding::new(index, rows.clone(), first.unwrap_or(0)));
        let done = work(self);
        self.bound.pop();
        done
    }

    fn math_at_first_row(&mut self, tree: &Expr) -> Typeset {
        self.math(tree, &tree.trace_at_row(self.inputs, &self.bound))
    }

    /// Typesets the body of an index. The index's condition, if any, is added to the meaning of its letter.
    pub(super) fn each_row(&mut self, tree: &Expr, trace: &Trace) -> Typeset {
        self.with_index_bound(tree, trace, |writer| {
            if let (Some(condition), position) = (tree.args.get(2), writer.letters.len() - 1) {
                let condition = Inline::math(writer.condition(condition));
                writer.letters[position].1.extend([Inline::text(", somente onde "), condition]);
            }
            writer.math_at_first_row(&tree.args[1])
        })
    }

    /// `a < t and t <= b` is written as one chain, and other parts with commas between them.
    fn condition(&mut self, tree: &Expr) -> Math {
        let rises = |part: &Expr| matches!(part.node, Node::Operator(Operator::Less | Operator::AtMost));
        match (&tree.node, &tree.args[..]) {
            (Node::Operator(Operator::And), [low, high])
                if rises(low) && rises(high) && low.args[1] == high.args[0] =>
            {
                let sign = Math::sign(if high.node == Node::Operator(Operator::Less) { "<" } else { "≤" });
                Math::row([
                    self.math_at_first_row(low).0,
                    sign,
                    bracket_if_looser(self.math_at_first_row(&high.args[1]), Precedence::Sum),
                ])
            }
            (Node::Operator(Operator::And), [one, other]) => {
                Math::row([self.condition(one), Math::word(", "), self.condition(other)])
            }
            _ => bracket_if_looser(self.math_at_first_row(tree), Precedence::And),
        }
    }

    /// Typesets the argument of a statistic. In a sum, a term that is zero unless a condition holds has that condition
    /// moved under the sign.
    pub(super) fn indexed_term(
        &mut self,
        tree: &Expr,
        trace: &Trace,
        is_sum: bool,
        applied: SeriesSteps,
    ) -> IndexedTerm {
        let Node::Each(index) = &tree.node else {
            let below = Math::name(self.letter_of(&trace.value).unwrap_or("i"));
            return IndexedTerm {
                letter: below.clone(),
                below,
                above: None,
                body: self.math_with_steps(tree, trace, applied),
            };
        };
        let ends =
            index.rows.is_call("range").then(|| [0, 1].map(|end| self.math_at_first_row(&index.rows.args[end]).0));
        self.with_index_bound(tree, trace, |writer| {
            let (mut body, mut conditions) = (&tree.args[1], Vec::from_iter(tree.args.get(2)));
            while is_sum && body.is_call("if") && body.args[0].reads_outer_index() && is_zero(&body.args[2]) {
                conditions.push(&body.args[0]);
                body = &body.args[1];
            }
            let body = writer.math_at_first_row(body);
            let mut below = vec![letter(&index.name)];
            below.extend(ends.iter().flat_map(|[first, _]| [Math::sign("="), first.clone()]));
            for (position, condition) in conditions.into_iter().enumerate() {
                let condition = writer.condition(condition);
                // A condition that opens with the index itself needs no other mention of it.
                if below.len() == 1 && condition.clone().into_items().first() == below.first() {
                    below = vec![condition];
                } else {
                    below.extend([Math::word(if position == 0 { ": " } else { ", " }), condition]);
                }
            }
            IndexedTerm {
                letter: letter(&index.name),
                below: Math::row(below),
                above: ends.map(|[_, last]| last),
                body,
            }
        })
    }

    /// Typesets an index that is used by itself. An index that runs over a panel stands for that panel's series.
    pub(super) fn index(&mut self, index: &Index, trace: &Trace, applied: SeriesSteps) -> Typeset {
        let index_letter = letter(&index.name);
        match trace.value.scalar() {
            Some(_) => (index_letter, Precedence::Atom),
            None => self.symbol_with_keys(&index.rows, vec![index_letter], trace, applied),
        }
    }

    /// Typesets a cell of an index's row, such as `a.gross`.
    pub(super) fn cell_of_row(&mut self, tree: &Expr, trace: &Trace) -> Typeset {
        let row = self.key(&tree.args[0], &trace.args[0]);
        self.symbol_with_keys(tree, vec![row], trace, SeriesSteps::default())
    }

    fn key(&mut self, tree: &Expr, trace: &Trace) -> Math {
        match &tree.node {
            Node::Bound(index) => letter(&index.name),
            _ => self.math(tree, trace).0,
        }
    }

    /// Typesets an item picked by its keys, such as `volume[t]`.
    pub(super) fn item(&mut self, tree: &Expr, trace: &Trace, applied: SeriesSteps) -> Typeset {
        let keys: Vec<Math> =
            tree.args.iter().zip(&trace.args).skip(1).map(|(key, key_trace)| self.key(key, key_trace)).collect();
        if tree.args[0].name().is_some() || self.calculation.profile().column(&tree.args[0]).is_some() {
            return self.symbol_with_keys(&tree.args[0], keys, trace, applied);
        }
        let owner = self.math_with_steps(&tree.args[0], &trace.args[0], applied).0;
        (subscripts(owner.bracketed(), &keys), Precedence::Atom)
    }

    /// Typesets the symbol of a name or of a table's column. Its subscripts are `keys`, and then a letter for each
    /// dimension that remains.
    fn symbol_with_keys(&mut self, owner: &Expr, keys: Vec<Math>, trace: &Trace, applied: SeriesSteps) -> Typeset {
        let profile = self.calculation.profile();
        let named = owner.name().and_then(|name| symbol_of(self.calculation, name));
        let (declared, label) = match (profile.column(owner), &owner.node) {
            (Some(column), _) if column.symbol.is_none() && column.label.chars().count() <= 14 => {
                return (subscripts(Math::word(column.label.to_lowercase()), &keys), Precedence::Atom);
            }
            (Some(column), _) => (column.symbol.as_deref(), column.legend.as_deref().unwrap_or(&column.label)),
            (_, Node::Name(name)) => (named.as_deref(), profile.label(name)),
            _ => match profile.table_under(owner) {
                Some(data) => (data.symbol.as_deref(), data.label.as_str()),
                None => (None, "Valor da linha"),
            },
        };
        let meaning = std::iter::once(vec![Inline::text(label)]).chain(applied.phrases).collect::<Vec<_>>();
        let [listed, shown] = [0, applied.lag].map(|lag| [keys.clone(), self.letters_of(&trace.value, lag)].concat());
        self.with_subscripts(declared, meaning.join(&Inline::text("; ")), &listed, &shown)
    }

    /// Typesets `compound(rates, from, to)` as a product between two limits.
    pub(super) fn compounded(&mut self, tree: &Expr, trace: &Trace) -> Typeset {
        let letter = Math::name(self.letter_of(&trace.args[0].value).unwrap_or("t"));
        let [rates, from, to] = [0, 1, 2].map(|position| self.math(&tree.args[position], &trace.args[position]));
        let sign = Math::sign("∏").below(Math::row([letter, Math::sign("="), from.0])).above(to.0);
        let factor = typeset_operator(Operator::Add, vec![(Math::word("1"), Precedence::Atom), rates]);
        (Math::row([sign, factor.0.bracketed()]), Precedence::Product)
    }

    /// Typesets a date such as `date(t - 9, 1, 1)` with the day and the month in words before the year.
    pub(super) fn day_of_year(&mut self, tree: &Expr, trace: &Trace) -> Option<Typeset> {
        let part = |position: usize| i8::try_from(trace.args.get(position)?.value.number()?).ok();
        let is_fixed =
            tree.is_call("date") && tree.reads_outer_index() && !tree.args[1..].iter().any(Expr::reads_outer_index);
        let sample = Date::new(2000, part(1).filter(|_| is_fixed)?, part(2)?).ok()?;
        let day = Math::word(calendar::in_full(sample).trim_end_matches("2000"));
        Some((Math::row([day, self.math(&tree.args[0], &trace.args[0]).0]), Precedence::Sum))
    }
}

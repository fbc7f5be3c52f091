//! The tree from a value down to files, windows and dropped points.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::data::Reading;
use crate::diagnostic::Outcome;
use crate::document::math::Equation;
use crate::engine::{Calculation, Computed, Rule};
use crate::formula::{Column, Expr, Node, Note, Trace, Value};
use crate::messages::{self as m, Text};
use crate::number::{Format, Unit, grouped};
use crate::snapshot::sha256;

/// At most this many dropped points are listed, unless the user asks for all.
const MOST_LISTED: usize = 8;

struct Explainer<'a> {
    calculation: &'a Calculation,
    all_points: bool,
    seen: BTreeSet<String>,
    lines: Vec<Text>,
}

/// One line for each row of the tree, drawn with box characters.
pub(crate) fn explain(calculation: &Calculation, name: &str, all_points: bool) -> Outcome<Vec<Text>> {
    let profile = calculation.profile();
    let name = profile.name_of(name)?;
    let mut explainer = Explainer { calculation, all_points, seen: BTreeSet::new(), lines: Vec::new() };
    explainer.node(name, "", "")?;
    Ok(explainer.lines)
}

/// One node of that tree, for a screen that unfolds it a step at a time.
pub(crate) struct Explanation {
    /// The facts name things by their labels, so they leave out the formula as it is typed.
    pub facts: Vec<Text>,
    pub inputs: Vec<String>,
}

impl Explanation {
    pub fn of(calculation: &Calculation, name: &str) -> Outcome<Self> {
        let explainer = Explainer { calculation, all_points: false, seen: BTreeSet::new(), lines: Vec::new() };
        let Some(spec) = calculation.profile().values.get(name) else {
            return Ok(Self { facts: explainer.data_facts(name)?, inputs: Vec::new() });
        };
        let computed = calculation.get_or_compute(name)?;
        let mut facts = explainer.value_facts(name, &computed);
        facts.retain(|fact| !fact.pt().starts_with("= "));
        if let (Rule::Method(method, _), Some(first)) = (&computed.rule, facts.first_mut()) {
            *first = m::method_labelled(&spec.methods[method].label);
        }
        facts.splice(
            ..0,
            (!spec.how.is_empty() && matches!(computed.rule, Rule::Standard(_))).then(|| Text::from(&spec.how)),
        );
        Ok(Self { facts, inputs: computed.inputs.iter().map(|(input, _)| input.clone()).collect() })
    }
}

fn hashed_file(path: &str, hash: &str) -> Text {
    format!("{path}  SHA-256 {}…", hash.get(..16).unwrap_or(hash)).into()
}

impl Explainer<'_> {
    fn push(&mut self, margin: &str, text: Text) {
        self.lines.push(Text::join(&[margin.into(), text], ""));
    }

    fn node(&mut self, name: &str, branch: &str, margin: &str) -> Outcome<()> {
        let calculation = self.calculation;
        let label = calculation.profile().label(name);
        let computed =
            calculation.profile().values.contains_key(name).then(|| calculation.get_or_compute(name)).transpose()?;
        let shown = computed.as_ref().map(|computed| {
            let rows = || {
                if computed.is_stated { m::withheld_rows() } else { m::column_of(grouped(computed.value.cell_count())) }
            };
            calculation.display(name, computed).map_or_else(rows, Text::from)
        });
        let head = shown.map_or_else(|| m::data_node(name, label), |shown| m::value_node(name, shown, label));
        if !self.seen.insert(name.into()) {
            self.push(branch, m::see_above(head));
            return Ok(());
        }
        self.push(branch, head);
        let inputs: Vec<&str> =
            computed.iter().flat_map(|computed| &computed.inputs).map(|(input, _)| input.as_str()).collect();
        let facts = match &computed {
            Some(computed) => self.value_facts(name, computed),
            None => self.data_facts(name)?,
        };
        facts
            .into_iter()
            .for_each(|fact| self.push(&format!("{margin}{}", if inputs.is_empty() { "  " } else { "│ " }), fact));
        for (index, input) in inputs.iter().enumerate() {
            let (fork, rail) = if index + 1 == inputs.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            self.node(input, &format!("{margin}{fork}"), &format!("{margin}{rail}"))?;
        }
        Ok(())
    }

    fn value_facts(&self, name: &str, computed: &Computed) -> Vec<Text> {
        let (calculation, choice) = (self.calculation, self.calculation.choices.get(name));
        let spec = &calculation.profile().values[name];
        let mut facts: Vec<Text> = match &computed.rule {
            Rule::Default(_) => vec![m::the_default()],
            Rule::Typed(_) => vec![m::typed_at(
                choice.and_then(|choice| choice.place.as_ref()).map(|place| place.position()).unwrap_or_default(),
            )],
            Rule::Method(method, _) => vec![m::by_method(method, &spec.methods[method].label)],
            Rule::Custom(_) => vec![m::by_own_formula()],
            Rule::Standard(_) => Vec::new(),
        };
        facts.extend(choice.and_then(|choice| choice.source.as_ref()).map(m::from_source));
        facts.extend(calculation.departs(name).then(m::is_a_departure));
        facts.extend(calculation.why(name).map(|why| m::because(why.replace('\n', " "))));
        if let Some(formula) = computed.rule.formula().filter(|_| spec.format.unit != Unit::Choice) {
            facts.push(format!("= {}", formula.tree.without_requirements()).into());
            facts.extend((computed.is_stated && !computed.has_sealed_rows()).then(m::stated_not_recomputed));
            facts.extend(
                Equation::of(calculation, name)
                    .and_then(|equation| equation.numbers)
                    .map(|numbers| numbers.linear().into()),
            );
            facts.extend(
                computed.trace.steps(&formula.tree).into_iter().flat_map(|(tree, trace)| self.step_facts(tree, trace)),
            );
        }
        facts.extend(computed.trace.value.number().filter(|exact| Some(*exact) != computed.value.number()).map(
            |exact| {
                m::rounded_from(
                    computed.format.with_decimals(computed.format.decimals + 4).show(exact, calculation.rounding.ties),
                )
            },
        ));
        if let Some(column) = computed.value.column().filter(|column| column.dates().is_none()) {
            facts.push(self.list_points(column, (0..column.len()).collect(), &computed.format));
        }
        if let (Value::Panel(panel), 2) = (&computed.value, spec.frame.indices()) {
            let most = if self.all_points { panel.columns.len() } else { MOST_LISTED };
            facts.extend(panel.columns.iter().take(most).map(|(member, column)| {
                Text::join(
                    &[(**member).into(), self.list_points(column, (0..column.len()).collect(), &computed.format)],
                    ": ",
                )
            }));
            facts.extend((panel.columns.len() > most).then(|| m::more_lines(panel.columns.len() - most)));
        }
        facts
    }

    fn list_points(&self, column: &Column, rows: Vec<usize>, format: &Format) -> Text {
        let most = if self.all_points { rows.len() } else { MOST_LISTED };
        let listed: Vec<String> = rows
            .iter()
            .take(most)
            .map(|&row| {
                format!(
                    "{} = {}",
                    column.keys.show(row),
                    column.cells[row].show(format, self.calculation.rounding.ties)
                )
            })
            .collect();
        if rows.len() > most { m::and_more(listed.join("; "), rows.len() - most) } else { listed.join("; ").into() }
    }

    fn step_facts(&self, tree: &Expr, trace: &Trace) -> Vec<Text> {
        let format = self.calculation.profile().format_of(tree);
        let show = |number: &Decimal| format.show(*number, self.calculation.rounding.ties);
        let mut facts: Vec<Text> = trace
            .window(tree)
            .map(|(from, to)| {
                m::window_holds(from, to, grouped(trace.value.cell_count()), grouped(trace.args[0].value.cell_count()))
            })
            .into_iter()
            .collect();
        facts.extend(trace.notes.iter().filter_map(|note| match note {
            Note::Bounds(low, high) => Some(m::bounds_are(show(low), show(high))),
            Note::Hole(_, before, after) | Note::HoleWithin(_, before, after) => {
                Some(m::needs_unbroken_series(before, after))
            }
            Note::Windows(from, to) => Some(m::windows_span(from, to)),
            Note::Unpaired(_) => None,
        }));
        let unpaired = trace.unpaired();
        facts.extend((unpaired > 0).then(|| m::dates_unpaired(grouped(unpaired))));
        let drops = matches!(tree.node, Node::Call(function) if matches!(function.name, "drop_sigma" | "drop_iqr" | "weekdays" | "filter"));
        if let (true, Some(before), Some(after)) =
            (drops, trace.args.first().and_then(|arg| arg.value.column()), trace.value.column())
        {
            let rows: Vec<usize> =
                (0..before.len()).filter(|&row| after.row(&before.keys.get(row)).is_none()).collect();
            facts.extend(
                (!rows.is_empty()).then(|| m::points_dropped(rows.len(), self.list_points(before, rows, &format))),
            );
        }
        facts
    }

    fn data_facts(&self, name: &str) -> Outcome<Vec<Text>> {
        let study = &self.calculation.study;
        let mut facts: Vec<Text> = study.data_source(name).map(m::from_source).into_iter().collect();
        if study.lacks_withheld_file(name) {
            let files = study.hashes_of(name).into_iter().map(|(path, hash)| hashed_file(path, &hash));
            return Ok(facts.into_iter().chain(files).chain([m::indented(m::file_not_at_hand())]).collect());
        }
        let dataset = study.dataset(name)?;
        facts.extend(
            dataset
                .extent()
                .map(|(first, last, count, period)| m::series_extent(grouped(count), period.describe(), first, last)),
        );
        for sheets in dataset.readings.chunk_by(|one, other| one.file == other.file) {
            let reading = Reading::merged(sheets);
            let hash = study.snapshot.bytes(&reading.file).map(|bytes| sha256(bytes)).unwrap_or_default();
            facts.push(hashed_file(&reading.file, &hash));
            facts.push(m::indented(Text::join(
                &reading.facts().into_iter().map(|(name, fact)| Text::join(&[name, fact], ": ")).collect::<Vec<_>>(),
                "; ",
            )));
        }
        Ok(facts)
    }
}

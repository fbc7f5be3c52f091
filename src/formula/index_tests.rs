use std::sync::Arc;

use proptest::prelude::*;

use super::tests::{Names, named, names};
use super::{Formula, Frame, Note, Panel, Trace, Value};
use crate::Language;
use crate::diagnostic::{Outcome, Span};
use crate::support::testing::seeded;

fn table(columns: &[(&str, Value)]) -> Value {
    let columns = columns.iter().map(|(name, column)| (Arc::from(*name), column.column().unwrap().clone()));
    Panel { columns: columns.collect(), filtered: Vec::new() }.into()
}

fn scope() -> Names {
    let column = |cells: [&str; 3]| named(&[("Rede", cells[0]), ("Medidores", cells[1]), ("Sistema", cells[2])]);
    let assets = table(&[
        ("year", column(["2010", "2019", "2028"])),
        ("gross", column(["9000", "700", "300"])),
        ("life", column(["30", "10", "2"])),
        ("series", column(["A", "b", "A"])),
    ]);
    let mut names = names();
    names.0.extend([
        ("assets", assets),
        ("sales", named(&[("Casas 2027", "5"), ("Casas 2028", "7")])),
        ("in", rust_decimal::Decimal::from(4).into()),
    ]);
    names
}

fn shown(value: &Value) -> String {
    match value {
        Value::Scalar(scalar) => scalar.to_string(),
        Value::Column(column) => {
            let rows = column.cells.iter().enumerate().map(|(row, cell)| format!("{}={cell}", column.keys.show(row)));
            rows.collect::<Vec<_>>().join(" ")
        }
        Value::Panel(panel) => {
            let members =
                panel.columns.iter().map(|(name, column)| format!("{name}({})", shown(&Value::Column(column.clone()))));
            members.collect::<Vec<_>>().join(" ")
        }
    }
}

fn parsed(text: &str) -> Outcome<Formula> {
    Formula::parse(text, &Span::whole("f", text))
}

fn trace(text: &str) -> Outcome<Trace> {
    parsed(text)?.evaluate("v", &mut scope())
}

fn refusal(outcome: Outcome<Trace>) -> String {
    outcome.unwrap_err().render(Language::English, false)
}

const DEPRECIATION: &str =
    "each(t in range(2028, 2031), sum(a in assets, if(a.year < t and t <= a.year + a.life, a.gross / a.life, 0)))";

#[test]
fn indices_give_the_expected_values_and_print_as_they_were_written() {
    for (formula, expected) in [
        (DEPRECIATION, "2028=370 2029=520 2030=450 2031=300"),
        ("each(t in range(1, 3), sum(k in range(1, t - 1), k))", "1=0 2=1 3=3"),
        ("mean(a in assets where a.life > 2, a.gross)", "4850"),
        ("weighted_mean(a in assets, a.life, a.gross)", "27.76"),
        ("percentile(a in assets, a.gross, 75%)", "4850"),
        ("percentile(x, 0%) + percentile(x, 100%) + percentile(x, 90%)", "18.6"),
        ("each(a in assets, mean(panel[a.series]))", "Rede=120 Medidores=2 Sistema=120"),
        ("each(a in assets, last(lookup(panel, a.series)))", "Rede=150 Medidores=3 Sistema=150"),
        ("each(p in panel, count(p) * three[p])", "A=80 B=30"),
        ("each(a in assets, assets.gross[a] / 100)", "Rede=90 Medidores=7 Sistema=3"),
        ("each(k in distinct(kinds), count(r in kinds where r == k, 1))", "gás=2 água=1"),
        ("sum(t in range(2027, 2028), sales[\"casas\", t])", "12"),
        ("each(i in range(1, 2), each(j in range(1, 2), 10 * i + j))", "1(1=11 2=12) 2(1=21 2=22)"),
        ("each(i in range(1, 2), each(j in range(1, 2), 10 * i + j))[2, 1]", "21"),
        ("each(n in range(2, 3), solve(r, r * r - n * n, 0, 10))", "2=2 3=3"),
        ("solve(r, sum(t in range(1, 2), r * t) - 6, 0, 10)", "2"),
        ("sum(each(a in assets where a.life > 2, a.gross) / assets.life)", "370"),
        ("sum(x in range(1, in), x) + count(x)", "18"),
    ] {
        assert_eq!(shown(&trace(formula).unwrap().value), expected, "{formula}");
        assert_eq!(parsed(formula).unwrap().tree.to_string(), formula);
    }
}

#[test]
fn a_fault_names_its_row_and_its_remedy() {
    for (formula, said) in [
        ("each(t in range(1, 2), sum(a in assets, 1 / (a.life - t)))", "division by zero (at Sistema) (at 2)"),
        ("sum(a in assets, a.gros)", "did you mean `gross`"),
        ("each(t in range(1, 2), three * 2)", "write `name[t]`"),
        ("each(t in range(2031, 2027), t)", "ends before it starts"),
        ("sum(t in 5, t)", "expected a table, a column, a panel or a `range`"),
        ("sum(t in x, sum(t in x, t))", "already the name of an outer index"),
        ("sum(s in x, t in x, s * t)", "put one inside another"),
        ("percentile(t in x, t, t)", "only in the columns of `percentile`"),
        ("percentile(x, 75)", "write the 75th as `75%`"),
        ("each(a in assets, panel[a])", "there is no column `Rede`"),
        ("sum(i in range(1, 1000000000), i)", "the limit is 1000000"),
    ] {
        let told = refusal(trace(formula));
        assert!(told.contains(said), "{formula}: {told}");
    }
}

/// Counts what is spent, which shows how early the refusal came without timing it.
struct StepCounter(u64);

impl super::Scope for StepCounter {
    fn get(&mut self, _: &str) -> Outcome<Value> {
        unreachable!()
    }

    fn spend(&mut self, steps: u64) -> u64 {
        self.0 += steps;
        self.0
    }
}

#[test]
fn too_many_steps_are_foreseen_before_they_are_taken() {
    for formula in [
        "sum(i in range(1, 30000), sum(j in range(1, 30000), i * j))",
        "sum(i in range(1, 30000), sum(range(1, 30000) * i))",
        "sum(i in range(1, 900), sum(j in range(1, 900), sum(k in range(1, 900), i + j + k)))",
    ] {
        let mut meter = StepCounter(0);
        assert!(refusal(parsed(formula).unwrap().evaluate("v", &mut meter)).contains("limit of 200 million steps"));
        assert!(meter.0 < 1_000_000, "{formula} took {} steps", meter.0);
    }
}

#[test]
fn windows_under_an_index_tell_their_span_and_their_holes() {
    let formula = parsed("each(n in range(4, 5), mean(window(monthly, 2020-01-01, date(2020, n, 30))))").unwrap();
    let found = formula.evaluate("v", &mut scope()).unwrap();
    assert_eq!(found.span(&formula.tree).map(|(from, to)| format!("{from} {to}")).unwrap(), "2020-01-01 2020-05-30");
    assert_eq!(found.notes.iter().filter(|note| matches!(note, Note::HoleWithin(..))).count(), 1);
    assert!(found.holes(&formula.tree).headline().pt().contains("`monthly` não tem dados"));
}

#[test]
fn a_frame_is_checked_first_and_its_faults_are_told_where_it_was_written() {
    let framed = |each: &str, check: &str| {
        let mut frame = Frame::default();
        frame.add_index(each, &Span::whole("each", each));
        frame.add_check(check, &Span::whole("check", check), "falta este ano");
        let text = "sales[\"Casas\", t]";
        Formula::framed(text, &Span::whole("formula", text), &frame)?.evaluate("v", &mut scope())
    };
    assert_eq!(shown(&framed("t in range(2027, 2028)", "t < 2029").unwrap().value), "2027=5 2028=7");
    assert!(refusal(framed("t in range(2027, 2029)", "t < 2029")).contains("falta este ano (at 2029)"));
    assert!(refusal(framed("t in range(2027, 1 / 0)", "1")).contains("--> each:1:22"));
    assert!(refusal(framed("t in range(2027, 2028)", "t / 0")).contains("--> check:1:5"));
    assert!(refusal(framed("range(1, 2)", "1")).contains("must name an index"));
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The two ways of evaluating, a row at a time and a column at a time, check each other.
    #[test]
    fn an_index_gives_what_the_same_arithmetic_on_columns_does(
        parts in prop::collection::vec((0..6_usize, 0..8_usize), 1..6),
        statistic in prop::sample::select(vec!["sum", "mean", "median", "min", "max", "stdev", "count", "last"]),
    ) {
        let operands = ["@.year", "@.gross", "@.life", "t", "sum(assets.life)", "max(@.life, t)"];
        let signs = ["+", "-", "*", "/", "<", ">=", "and", "or"];
        let body = parts.iter().fold("@.life".to_owned(), |body, (operand, sign)| {
            format!("({body} {} {})", signs[*sign], operands[*operand])
        });
        let by_row = trace(&format!("each(t in range(3, 5), {statistic}(a in assets, {}))", body.replace('@', "a"))).unwrap();
        for (row, t) in (3..=5).enumerate() {
            let columns = body.replace(" t)", &format!(" {t})")).replace('@', "assets");
            let whole = trace(&format!("{statistic}({columns})")).unwrap();
            prop_assert_eq!(Some(&by_row.value.column().unwrap().cells[row]), whole.value.scalar());
        }
    }
}

use std::collections::BTreeMap;

use jiff::civil::{Date, date};
use proptest::prelude::*;
use rust_decimal::Decimal;

use super::*;
use crate::Language;
use crate::diagnostic::{Outcome, Span, error};
use crate::number::Scale;
use crate::number::calendar::Period;
use crate::support::testing::seeded;

#[derive(Default)]
pub(super) struct Names(pub BTreeMap<&'static str, Value>);

impl Scope for Names {
    fn get(&mut self, name: &str) -> Outcome<Value> {
        self.0.get(name).cloned().ok_or_else(|| error(name.into()))
    }
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

pub(super) fn dated(period: Period, points: &[(Date, &str)]) -> Value {
    Column::dated(points.iter().map(|(date, value)| (*date, number(value))), period).into()
}

pub(super) fn named(rows: &[(&str, &str)]) -> Value {
    let cell = |text: &str| text.parse().map_or_else(|_| Scalar::Text(text.into()), Scalar::Number);
    Column::named(rows.iter().map(|(name, value)| ((*name).into(), cell(value)))).into()
}

pub(super) fn names() -> Names {
    let sample = ["2", "4", "4", "4", "5", "5", "7", "9"]
        .iter()
        .zip(["a", "b", "c", "d", "e", "f", "g", "h"])
        .map(|(value, name)| (name, *value));
    let month = |month| date(2020, month, 1);
    let monthly = dated(Period::Month, &[(month(1), "100"), (month(2), "110"), (month(4), "120"), (month(5), "150")]);
    let short = dated(Period::Month, &[(month(2), "1"), (month(3), "2"), (month(4), "3")]);
    let day = |day| date(2020, 1, day);
    let panel = Panel {
        columns: vec![("A".into(), monthly.column().unwrap().clone()), ("B".into(), short.column().unwrap().clone())],
        filtered: Vec::new(),
    };
    Names(BTreeMap::from([
        ("x", named(&sample.collect::<Vec<_>>())),
        ("daily", dated(Period::Day, &[(day(2), "1"), (day(3), "2"), (day(4), "3"), (day(9), "4"), (day(13), "5")])),
        ("rates", dated(Period::Month, &[(month(1), "0.1"), (month(2), "0.2")])),
        ("weights", named(&[("a", "1"), ("b", "3")])),
        ("three", named(&[("B", "10"), ("A", "20"), ("C", "30")])),
        ("kinds", named(&[("A", "gás"), ("B", "água"), ("C", "Gas")])),
        ("monthly", monthly),
        ("short", short),
        ("panel", panel.into()),
    ]))
}

fn trace(text: &str) -> Outcome<Trace> {
    Formula::parse(text, &Span::whole("f", text))?.evaluate("v", &mut names())
}

#[test]
fn formulas_give_the_expected_values() {
    for (formula, expected) in [
        ("0.1 + 0.2 == 0.3", "1"),
        ("5.75% - 224bp", "0.0351"),
        ("-2 ^ 2 + 2 ^ -1 + 2 ^ 3 ^ 2", "508.5"),
        ("8 / 4 / 2 - 1 - 1", "-1"),
        ("not 1 > 2 and (0 or 1)", "1"),
        ("2020-03-01 - 2020-02-01", "29"),
        ("if(1 < 2, 3, absent)", "3"),
        ("1.21 ^ 0.5 + sqrt(2) ^ 2 + exp(ln(3))", "6.1"),
        ("count(x) + sum(x) + mean(x) + median(x) + mode(x)", "61.5"),
        ("variance(x) * 7", "32"),
        ("quartile(x, 3)", "5.5"),
        // By the definitions of Excel's SKEW and KURT.
        ("skewness(x)", "0.818487553357"),
        ("kurtosis(x)", "0.940625"),
        ("count(drop_sigma(x, 1))", "6"),
        // The quartiles are 4 and 5.5, so 7 is on the bound and stays.
        ("max(drop_iqr(x, 1))", "7"),
        // Saturday the 4th opens the week that ends on the 10th.
        ("sum(week_end(daily))", "11"),
        ("count(weekdays(daily))", "4"),
        // April has no March before it, whatever the row above it holds.
        ("sum(change(monthly, 1))", "0.35"),
        ("sum(monthly + short)", "234"),
        ("mean(mean(panel))", "61"),
        ("sum(mean(panel * weights))", "126"),
        ("count(mean(window(panel, 2020-01-01, 2020-05-31)))", "2"),
        ("weighted_mean(filter(three, three < 25), weights)", "12.5"),
        ("group_mean(three, kinds).gas", "25"),
        ("band(three * 2, three, 29, kinds, \"GAS\") + sum(band(three, three, three + 15, kinds, kinds))", "110"),
        ("has(three, \"c\") * 10 + has(three, \"d\")", "10"),
        ("lookup(three, \"c\") + band(three * 2, three, 29)", "70"),
        ("compound(rates, 2020-01-15, 2020-02-29) * compound(rates, 2020-06-01, 2020-05-01)", "1.32"),
        ("sum(splice(monthly, short, 2020-03-01))", "215"),
        ("sum(cross_mean(panel))", "369"),
        ("present_value(10%, weights * 12.1)", "41"),
        ("solve(r, (1 + r) ^ 2 - 1.21, 0, 1)", "0.1"),
        ("beta(2 * daily + 1, daily)", "2"),
        ("blume(1)", "1.006"),
        ("floor(2.9) * 100 + floor(-0.1) * 10 + floor(1 / 3 * 3)", "191"),
        ("irr(t in range(0, 2), if(t == 0, -100, if(t == 1, 0, 121)))", "0.1"),
        // These change sign three times, and still have one rate.
        ("irr(t in range(0, 3), if(t == 0, -100, if(t == 1, 110, if(t == 2, -100, 110))))", "0.1"),
        ("irr(t in range(0, 60), if(t == 0, -1, if(t == 60, 0.9 ^ 60, 0)))", "-0.1"),
        ("interpolate(three * three, three, 12.5) + interpolate(three, three, 30)", "205"),
        ("interpolate(daily, keys(daily), 2020-01-10)", "4.25"),
        ("sum(k in kinds, is_row(k, \"c\"))", "1"),
    ] {
        let found = trace(formula).unwrap_or_else(|problems| panic!("{formula}: {problems:?}")).value.number().unwrap();
        assert_eq!(found.round_dp(12), number(expected), "{formula}");
    }
}

#[test]
fn no_rate_is_picked_among_several_and_no_curve_is_extended() {
    for (formula, words) in [
        ("irr(three)", "no rate from"),
        ("irr(t in range(0, 2), if(t == 0, -100, if(t == 1, 230, -132)))", "10,00%; 20,00%"),
        ("interpolate(three, three, 31)", "beyond the ends"),
        ("interpolate(three, three * 0, 0)", "two values at 0"),
    ] {
        let told = trace(formula).unwrap_err().render(Language::English, false);
        assert!(told.contains(words), "{told}");
    }
}

#[test]
fn the_trace_counts_unpaired_dates_and_warns_of_holes() {
    assert_eq!(trace("monthly + short").unwrap().notes, [Note::Unpaired(3)]);
    let text = "window(monthly, 2020-01-01, 2020-05-31)";
    let formula = Formula::parse(text, &Span::whole("f", text)).unwrap();
    assert_eq!(
        trace(text).unwrap().holes(&formula.tree).headline(),
        crate::messages::hole_in_window("monthly", date(2020, 2, 1), date(2020, 4, 1))
    );
}

#[test]
fn bad_formulas_say_what_and_where() {
    let bad = [
        "1 +",
        "(1",
        "1 2",
        "1 < 2 < 3",
        "5,75% - 1",
        "30/06/2017",
        "2017-02-30",
        "\"open",
        "1 $ 2",
        "meen(x)",
        "mean(x, 1)",
        "1 / (2 - 2)",
        "10 ^ 40",
        "ln(0)",
        "mean(3)",
        "x + 2020-01-01",
        "three + weights",
        "daily + monthly",
        "panel.C",
        "window(monthly, 2020-01-01, 2020-08-31)",
        "window(daily, 2019-12-01, 2020-01-13)",
        "window(daily, 2020-01-13, 2020-01-02)",
        "compound(rates, 2020-01-01, 2020-03-31)",
        "solve(r, r * r + 1, 0, 1)",
        "solve(r, 1 / (r - 0.3), 0, 1)",
        "beta(daily, daily * 0)",
        "require(three, three < 25, \"alto demais\")",
    ];
    let messages: String =
        bad.iter().map(|formula| trace(formula).unwrap_err().render(Language::English, false)).collect();
    insta::assert_snapshot!(messages);
}

#[test]
fn deep_formulas_are_refused_before_they_overflow_the_stack() {
    for text in
        ["(".repeat(100_000), "-".repeat(100_000), vec!["1"; 100_000].join("+"), format!("x{}", ".a".repeat(100_000))]
    {
        assert_eq!(
            trace(&text).unwrap_err().headline(),
            crate::messages::formula_too_deep(crate::support::limits::FORMULA_DEPTH)
        );
    }
}

fn trees() -> impl Strategy<Value = Expr> {
    let tree = |node, args| Expr { node, args, range: 0..0 };
    let scales = prop::sample::select(vec![Scale::Number, Scale::Percent, Scale::BasisPoints]);
    let leaves = prop_oneof![
        (0..100_000_i64, 0..4_u32, scales)
            .prop_map(|(digits, places, scale)| Node::Number(Decimal::new(digits, places), scale)),
        (1900..2100_i16, 1..=12_i8, 1..=28_i8).prop_map(|(year, month, day)| Node::Date(date(year, month, day))),
        prop::sample::select(vec!["", "a\"b", "ação 'x'"]).prop_map(|text| Node::Text(text.into())),
        prop::sample::select(vec!["a", "beta_u", "índice", "bp", "note"]).prop_map(|name| Node::Name(name.into())),
    ];
    let calls: Vec<_> = functions::all().filter(|function| function.name != "solve" && !function.is_each()).collect();
    leaves.prop_map(move |node| tree(node, Vec::new())).prop_recursive(6, 48, 4, move |inner| {
        prop_oneof![
            6 => (prop::sample::select(Operator::BINARY.to_vec()), inner.clone(), inner.clone()).prop_map(move |(operator, left, right)| tree(Node::Operator(operator), vec![left, right])),
            2 => (prop::sample::select(vec![Operator::Not, Operator::Negate]), inner.clone()).prop_map(move |(operator, only)| tree(Node::Operator(operator), vec![only])),
            1 => inner.clone().prop_map(move |owner| tree(Node::Field("f".into()), vec![owner])),
            1 => (inner.clone(), inner.clone()).prop_map(move |(owner, key)| tree(Node::Item, vec![owner, key])),
            1 => (prop::sample::select(calls.clone()), prop::collection::vec(inner, 5)).prop_map(move |(function, args)| tree(Node::Call(function), args[..function.parameters.len()].to_vec())),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn printing_a_tree_and_parsing_it_gives_the_same_tree(tree in trees()) {
        let text = tree.to_string();
        prop_assert_eq!(Formula::parse(&text, &Span::whole("f", &text)).map(|formula| formula.tree), Ok(tree), "{}", text);
    }
}

#[test]
fn the_reference_page_is_the_function_table() {
    assert!(
        include_str!("../../docs/functions.md")
            .replace("\r\n", "\n")
            .ends_with(&functions::reference(Language::English)),
        "run tools/reference.sh"
    );
}

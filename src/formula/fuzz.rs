//! Any formula gives a value or a message, and none panics.

use jiff::civil::Date;
use proptest::prelude::*;

use super::tests::{Names, dated, named, names};
use super::{Formula, Operator, functions};
use crate::Language;
use crate::diagnostic::Span;
use crate::number::calendar::Period;
use crate::support::testing::{jumble, one_of, seeded};

const SCRAPS: &str = "(¦)¦(¦)¦,¦.¦ ¦+¦-¦−¦*¦/¦^¦%¦bp¦==¦<¦=¦!¦not ¦ and ¦\"¦'¦\\¦\n¦#¦;¦é¦\u{301}¦x¦panel¦if(¦mean(¦solve(¦[¦]¦ in ¦ where ¦each(¦\
    1¦0.5¦1,5¦1e9¦2020-01-31¦2020-02-30¦0000-00-00¦99999999999999999999999999999999";
const SINGLES: &str = "0¦1¦2¦3¦(-1)¦0.5¦(-0.5)¦12¦29¦66¦100¦9999¦1000000¦2147483648¦(-9223372036854775808)¦\
    79228162514264337593543950335¦(-79228162514264337593543950335)¦0.0000000000000000000000000001¦\
    1.0000000000000000000000000001¦0000-01-01¦2020-01-01¦2020-02-29¦2020-05-31¦9999-12-31¦\"\"¦\"A\"";
const COLUMNS: &str =
    "x¦daily¦rates¦weights¦three¦kinds¦monthly¦short¦panel¦panel.A¦none¦vast¦tiny¦flat¦early¦late¦ages¦long";

const ROWS: &str = "x¦panel¦none¦vast¦ages¦3¦range(1, 3)¦range(3, 1)¦keys(three) where i != \"A\"¦three where kinds";
/// `?` stands for any other formula.
const BODIES: &str =
    "i¦?¦i.A¦i * ?¦three[i]¦panel[i]¦(?)[i, i]¦if(i > 1, ?, i)¦solve(y, y - i, -9, ?)¦each(k in ?, k + i)";

/// The ordinary names, and columns at the edges of what numbers and dates can hold.
fn extremes() -> Names {
    const MOST: &str = "79228162514264337593543950335";
    let day = Date::constant;
    let digits = ["3", "1", "4", "1", "5", "9", "2", "6"];
    let long: Vec<_> = (0..26).map(|n| (day(2019 + n / 12, n as i8 % 12 + 1, 1), digits[n as usize % 8])).collect();
    let mut names = names();
    names.0.extend([
        ("none", dated(Period::Day, &[])),
        ("vast", named(&[("A", MOST), ("B", &format!("-{MOST}")), ("C", MOST), ("D", "1")])),
        ("tiny", named(&[("A", "0.0000000000000000000000000001"), ("B", "0"), ("C", "0"), ("D", "0")])),
        ("flat", named(&[("A", "0"), ("B", "0"), ("C", "0")])),
        ("early", dated(Period::Day, &[(day(1, 1, 1), "1"), (day(1, 1, 2), "-1")])),
        ("late", dated(Period::Day, &[(day(9999, 12, 30), MOST), (day(9999, 12, 31), MOST)])),
        ("ages", dated(Period::Year, &[(day(1, 1, 1), "0"), (day(2020, 1, 1), "1"), (day(9999, 1, 1), "2")])),
        ("long", dated(Period::Month, &long)),
    ]);
    names
}

/// Formulas that parse, so that it is the functions that are tried. Most arguments are of the kind asked for.
fn calls() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![one_of(SINGLES), one_of(COLUMNS)].prop_map(String::from);
    leaf.prop_recursive(3, 12, 3, |inner| {
        let arguments = prop::collection::vec((0..4, one_of(SINGLES), one_of(COLUMNS), inner.clone()), 4);
        let call =
            (prop::sample::select(functions::all().collect::<Vec<_>>()), arguments).prop_map(|(function, drawn)| {
                let arguments =
                    function.parameters.iter().zip(&drawn).map(|((_, kind), (luck, single, column, other))| {
                        match (kind, luck) {
                            (functions::Kind::Unknown, _) => "x",
                            (_, 0) => other.as_str(),
                            (functions::Kind::Scalar, _) => single,
                            _ => column,
                        }
                    });
                format!("{}({})", function.name, arguments.collect::<Vec<_>>().join(", "))
            });
        let indexed =
            (prop::sample::select(functions::all().collect::<Vec<_>>()), one_of(ROWS), one_of(BODIES), inner.clone())
                .prop_map(|(function, rows, body, other)| {
                    let body = body.replace('?', &other.replace("i in", "j in"));
                    format!("{}(i in {rows}{})", function.name, format!(", {body}").repeat(function.parameters.len()))
                });
        let operation = (inner.clone(), prop::sample::select(Operator::BINARY.to_vec()), inner)
            .prop_map(|(left, operator, right)| format!("({left} {} {right})", operator.sign()));
        prop_oneof![3 => call, 1 => operation, 2 => indexed]
    })
}

fn survives(text: &str) -> Result<(), TestCaseError> {
    let run = || {
        let formula = Formula::parse(text, &Span::whole("f", text))?;
        let trace = formula.evaluate("v", &mut extremes())?;
        Ok(trace.holes(&formula.tree).render(Language::English, false))
    };
    let told = run().map_err(|problems: crate::diagnostic::Problems| problems.render(Language::English, false));
    prop_assert!(told.err().is_none_or(|message| message.starts_with("error")));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_gives_a_value_or_a_message(text in jumble(SCRAPS, 12)) {
        survives(&text)?;
    }

    #[test]
    fn any_call_gives_a_value_or_a_message(text in calls()) {
        survives(&text)?;
    }
}

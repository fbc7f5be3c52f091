//! The statistical functions against other implementations.

use crate::bench::{Bench, ran};

/// `tools/independent_values.py` computed each expected value with statsmodels or SciPy, as the value's `how` says.
#[test]
fn estimators_agree_with_statsmodels_and_scipy() {
    let folder = format!("{}/tests/fixtures/independent", env!("CARGO_MANIFEST_DIR"));
    let expected: serde_json::Value =
        serde_json::from_slice(&std::fs::read(format!("{folder}/expected.json")).unwrap()).unwrap();
    let texts = |list: &serde_json::Value| {
        list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let flagged = |flag: &str, list: &serde_json::Value| {
        texts(list).into_iter().flat_map(|text| [flag.to_owned(), text]).collect::<Vec<_>>()
    };
    let close = |found: &serde_json::Value, case: &serde_json::Value| {
        let gap = found.as_str().unwrap().parse::<f64>().unwrap() - case["expected"].as_f64().unwrap();
        assert!(gap.abs() <= case["tolerance"].as_f64().unwrap(), "{found} against {case}");
    };
    for case in expected["eval"].as_array().unwrap() {
        let mut command = Bench::empty().lastro(&["eval", "--json", case["formula"].as_str().unwrap()]);
        command.args(flagged("--data", &case["data"])).args(texts(&case["options"])).current_dir(&folder);
        close(&ran(&mut command).exits(0).json()["value"], case);
    }
    for case in expected["calc"].as_array().unwrap() {
        let bench = Bench::example(case["profile"].as_str().unwrap());
        close(
            &ran(bench.lastro(&["calc", "c", "--json"]).args(flagged("--set", &case["set"]))).exits(0).json()["values"]
                [case["value"].as_str().unwrap()]["value"],
            case,
        );
    }
}

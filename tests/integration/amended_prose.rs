//! What the older built-in profiles say under an agency's own rule.

use crate::bench::{Bench, PDF, squeezed};

/// Returns the words of a profile's example, before and after a rule with these lines is applied to it.
fn before_and_after(profile: &str, lines: &str) -> (String, String) {
    let bench = Bench::example(profile);
    let before = bench.build().words(PDF);
    bench.write("c/r/profile.toml", format!("format = 3\nextends = \"{profile}\"\nreference = \"Ato\"\n{lines}"));
    bench.replace("c/case.toml", &format!("profile = \"{profile}\""), "profile = \"r\"");
    (before, bench.build().words(PDF))
}

#[test]
fn what_the_base_prescribes_is_not_said_of_a_rule_that_changed_it() {
    for (profile, lines, phrase) in [
        ("aresc-2017", "[values.fx_risk]\ndefault = \"1%\"", "não prevê prêmio pelo risco"),
        ("aneel-2003", "[values.risk_free]\nrules.window = false", "o que atenua o efeito do ciclo de juros"),
        ("cspe-2003", "[values.risk_free]\nrules.length = false", "nos últimos cinco anos"),
        ("cspe-2003-adjustment", "[values.price_index]\ndefault_method = \"ipca\"", "mede a inflação pelo"),
    ] {
        let (before, after) = before_and_after(profile, lines);
        assert!(before.contains(&squeezed(phrase)), "{profile} does not say {phrase:?}");
        assert!(!after.contains(&squeezed(phrase)), "a rule over {profile} still says {phrase:?}");
    }
}

//! Prose that is tied to the rules that it describes, and what a note says of its departures.

use crate::bench::{Bench, PDF};

const TEXT: &str = "::: base reads series\nTira-se a média, de **{{ v.base }}**.\n:::\n\n\
    ::: base = median\nTira-se a mediana.\n:::\n\n\
    ::: if using series\n::: when base > 3.5%\nÉ alta.\n::: else\nÉ baixa.\n:::\n:::\n\n\
    {{ part(v.base.formula, 'window', 1) }}Fim.\n";

fn with_section(text: &str) -> Bench {
    let bench = Bench::small();
    bench.append("c/p/profile.toml", "\n[sections.own]\ntitle = \"Base\"\n").write("c/p/text/own.md", text);
    bench
}

#[test]
fn a_passage_is_printed_only_while_its_rule_is_in_force() {
    for (choice, words) in [
        ("", "Base Tira-se a média, de 4,00%."),
        ("", "É alta. seriesFim."),
        ("base = { method = \"median\", why = \"Motivo.\" }", "Base Tira-se a mediana. Justificativa. Motivo."),
        ("base = \"median\"", "É baixa."),
        (
            "base = { value = \"6%\", source = \"Fonte inventada\", why = \"Motivo.\" }",
            "Base Para a taxa básica, adota-se 6,00% (fonte: Fonte inventada). A metodologia levaria a 4,00%, e o afastamento consta da seção 2. Justificativa. Motivo. Fim.",
        ),
        ("rate = \"1%\"", "Base Fim."),
    ] {
        with_section(TEXT).append("c/case.toml", choice).build().prints(PDF, &[words]);
    }
}

#[test]
fn a_fault_in_or_after_a_passage_has_its_place() {
    for (text, words) in [
        ("\n::: bsae\nx\n:::", "`base`"),
        ("\n::: base = mode\nx\n:::", "no method `mode`"),
        ("\n::: base\nx", "never closed"),
        ("x\n:::", "belongs to no passage"),
    ] {
        with_section(text).run(&["build", "c"]).exits(2).says(words).says("own.md:2");
    }
    with_section("::: base\nx\n:::\n{{ absent }}").run(&["build", "c"]).exits(2).says("own.md:4:4");
}

#[test]
fn the_departures_are_totalled_and_a_reading_is_none_of_them() {
    let bench = Bench::small();
    bench.append("c/case.toml", "base = \"median\"\nweight = \"1\"\n").build();
    bench.prints(
        PDF,
        &[
            "5,00% (+1,00 p.p.)",
            "2,50% (−1,50 p.p.)",
            "Sem afastamento algum, o resultado seria de 3,00%, em vez de 4,00%.",
        ],
    );
    bench.replace("c/p/profile.toml", "label = \"Mediana\"", "reading = true, label = \"Mediana\"");
    assert_eq!(bench.run(&["calc", "c", "--json"]).json()["departures"], serde_json::json!(["weight"]));
}

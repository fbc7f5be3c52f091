//! What was stored in a format must open in every later release. The files under `fixtures/format-*` never change.
//!
//! If a PDF here stops verifying, the renderer now gives other bytes: that takes a new version in `Cargo.toml`.

use crate::bench::{Bench, PDF};
use crate::releases::fixture;

fn stored(path: &str) -> String {
    format!("{}/tests/fixtures/format-1/{path}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn a_case_with_its_own_profile_opens_and_builds() {
    let bench = Bench::empty();
    for path in ["case.toml", "perfil/profile.toml", "data/taxas.csv", "data/pares.csv", "text/objective.md"] {
        bench.write(&format!("c/{path}"), std::fs::read(stored(&format!("case/{path}"))).unwrap());
    }
    // The median of 4%, 5% and 9%, plus a mean beta of 0,8 times 6%.
    assert_eq!(bench.rate("c"), "9,80%");
    bench.build().run(&["verify", "c"]).exits(0);
}

#[test]
fn each_kind_of_pdf_verifies_and_gives_its_case_back() {
    for (pdf, expected) in [("nota-tecnica.pdf", "9,80%"), ("contribuicao.pdf", "10,60%"), ("relatorio.pdf", "10,20%")]
    {
        let bench = Bench::empty();
        assert_eq!(bench.run(&["verify", &stored(pdf), "--json"]).exits(0).json()["verdict"], "verified");
        bench.run(&["extract", &stored(pdf), "c"]).exits(0);
        assert_eq!(bench.rate("c"), expected);
        bench.build();
    }
}

#[test]
fn a_case_of_format_2_opens_and_builds() {
    let bench = with_case_of_format(2);
    // The rate is the same as in format 1, once an estimate, a holding company and a median are skipped.
    assert_eq!(bench.rate("c"), "9,80%");
    bench.build().run(&["verify", "c"]).exits(0);
    bench.prints(PDF, &["com dados inventados", "Antecedentes", "Governo do Estado de Exemplo", "de 9,10%"]);
}

#[test]
fn a_case_of_format_3_opens_and_builds() {
    let bench = with_case_of_format(3);
    // The rate of format 2, plus a premium of 1% that the case adds. Its scenario takes the mean of 6% for the median of 5%.
    assert_eq!(bench.rate("c"), "10,80%");
    bench.build().run(&["verify", "c"]).exits(0);
    bench.prints(PDF, &["10⁶ m³ por dia", "O prêmio de mercado é de 6,00%", "Média das taxas", "11,80%"]);
}

pub fn with_case_of_format(format: u32) -> Bench {
    let bench = Bench::empty();
    let files = "case.toml perfil/profile.toml estilo/estilo.toml data/taxas.csv data/pares.csv text/objective.md \
        text/historico.md";
    for path in files.split_whitespace() {
        bench.write(&format!("c/{path}"), fixture(&format!("format-{format}/case/{path}")));
    }
    bench
}

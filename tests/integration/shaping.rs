//! What a case does to its note: sections, images, a house style and changed words. The small note's rate is 3%.

use crate::bench::{Bench, PDF, squeezed};

const IMAGE: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" width="4000" height="300"><rect width="4000" height="300"/></svg>"#;

impl Bench {
    #[track_caller]
    fn prints_in_order(&self, phrases: &[&str]) {
        let words = self.words(PDF);
        let mut rest = words.as_str();
        for phrase in phrases {
            rest = rest.split_once(&squeezed(phrase)).unwrap_or_else(|| panic!("no {phrase:?} in {rest}")).1;
        }
    }
}

#[test]
fn sections_are_added_moved_renamed_and_left_out() {
    let bench = Bench::small();
    let sections = "[sections]\nhistorico = { title = 'Antecedentes', after = 'objective' }\nsensitivity.omit = true\n\
        summary = { title = 'Quadro geral', before = 'parameters' }\nmapas = { title = 'Mapas', annex = true }\n";
    bench
        .append("c/case.toml", sections)
        .write("c/text/historico.md", "Pediu-se a revisão.\n")
        .write("c/images/mapa.svg", IMAGE);
    bench.write("c/text/mapas.md", "![Área da concessão](images/mapa.svg)\n\nFonte: cadastro.\n").build();
    bench.prints_in_order(&[
        "2 Antecedentes Pediu-se",
        "3 Quadro geral",
        "4 Parâmetros",
        "Anexo B – Mapas",
        "– Área da concessão",
        "Fonte: cadastro.",
    ]);
    assert!(!bench.words(PDF).contains("sensibilidade"));
    bench.run(&["verify", PDF]).exits(0);
    bench.run(&["extract", PDF, "e"]).exits(0);
    assert_eq!(bench.text("e/images/mapa.svg"), IMAGE);
}

#[test]
fn the_result_the_departures_and_the_manifest_stay_and_a_wrong_entry_is_placed() {
    for (entry, said) in [
        ("objective.omit = true", "cannot be left out"),
        ("departures.omit = true", "cannot be left out"),
        ("manifest.omit = true", "cannot be left out"),
        ("sumary.omit = true", "did you mean `summary`"),
        ("summary.after = 'objetive'", "did you mean `objective`"),
    ] {
        let bench = Bench::small();
        bench
            .append("c/case.toml", &format!("[sections]\n{entry}\n"))
            .run(&["build", "c"])
            .exits(2)
            .says(said)
            .says("case.toml:14");
    }
    let bench = Bench::small();
    for (path, said) in
        [("../fora.png", "text/objective.md"), ("https://example.com/a.png", "copy"), ("images/nada.png", "nada.png")]
    {
        bench
            .write("c/text/objective.md", format!("{{{{ original }}}}\n\n![Mapa]({path})\n"))
            .run(&["build", "c"])
            .exits(2)
            .says(said);
    }
}

#[test]
fn a_house_style_heads_every_page_numbers_paragraphs_and_words_the_act() {
    let bench = Bench::small();
    let style = "letterhead = ['Estado Fictício']\nopening = 'heading'\nnumbered_paragraphs = true\nlogo = 'marca.svg'\n\
        colour = '#005522'\nsignatories = ['Fulana de Tal, Diretora']\nact = 'Deliberação'\nlegal_basis = 'Vale a Lei Fictícia.'\n\
        verifier = 'agencia.example/verificar'\n";
    bench.write("c/estilo/casa.toml", style).write("c/estilo/marca.svg", IMAGE.replace("4000", "400"));
    bench
        .replace(
            "c/case.toml",
            "[document]",
            "style = 'estilo/casa.toml'\n[document]\nterm = 'a partir de 2027'\nhistory = 'Houve um pedido.'",
        )
        .build();
    bench.prints_in_order(&[
        "Assunto: Taxa de teste",
        "Resumo para a diretoria",
        "1. Esta Nota Técnica",
        "Fundamento legal 3. Vale a Lei Fictícia.",
        "Histórico do processo 4. Houve um pedido.",
        "Fulana de Tal Diretora",
        "Art. 2º O disposto nesta Deliberação aplica-se a partir de 2027.",
    ]);
    bench.prints(PDF, &["verificador.html, publicada em agencia.example/verificar, refaz"]);
    let words = bench.words(PDF);
    assert_eq!(words.matches("EstadoFictício").count(), words.matches("Página").count());
    bench.run(&["verify", PDF]).exits(0);
    bench.replace("c/estilo/casa.toml", "#005522", "verde").run(&["build", "c"]).exits(2).says("estilo/casa.toml:5");
}

#[test]
fn a_rewording_keeps_its_number_live_and_says_when_its_words_are_gone() {
    let bench = Bench::small();
    let change = "[[rewordings]]\nsection = 'conclusion'\nold = 'é de 3,00%.'\nnew = 'fica fixado em 3,00%, ao ano.'\n";
    bench.build().append("c/case.toml", change).append("c/case.toml", "[sections]\nsensitivity = { omit = true }\n");
    bench.run(&["diff", PDF, "c"]).exits(0).says("→ “fica fixado").says("+ sections.sensitivity");
    bench.build().prints(PDF, &["fica fixado em 3,00%, ao ano."]);
    bench.replace("c/case.toml", "[values]", "[values]\nweight = { value = 4, why = 'Motivo.' }").build();
    bench.prints(PDF, &["fica fixado em 2,00%, ao ano."]);
    bench.run(&["verify", PDF]).exits(0);
    bench.write("c/text/conclusion.md", "Outro texto.\n").run(&["build", "c"]).exits(2).says("no longer has the words");
}

#[test]
fn nothing_typed_or_pasted_is_lost() {
    let bench = Bench::small();
    let wide =
        format!("|{}\n|{}\n|{}Último|\n", "Cabeçalho|".repeat(24), "---|".repeat(24), "1.234.567,89|".repeat(23));
    let text = format!(
        "{{{{ original }}}}\n\n<!-- rever --> Vale até 2030.\n\nSão 3*4*5 casos, contra 3,05% do ciclo anterior.\n\n\
        | A |\n|---|\n| um | sobra |\n\n14. Um\n\n20. Outro\n\n•\tColado\u{B}em duas linhas\n\nAno\tValor\n2025\t7\n\n\
        > Art. 5º Compete:\n> I – regular;\n> II – fiscalizar.\n\n[^solta]: Nota sem chamada.\n\n{wide}"
    );
    assert_eq!(bench.write("c/text/objective.md", text).run(&["build", "c"]).exits(0).err, "");
    bench.prints(
        PDF,
        &[
            "Vale até 2030",
            "3*4*5",
            "sobra",
            "20. Outro",
            "Colado em duas",
            "Ano Valor 2025 7",
            "Nota sem chamada",
            "Último",
        ],
    );
}

#[test]
fn breaking_a_prescribed_window_or_sample_is_a_departure() {
    for (profile, settings, departs) in [
        ("cspe-2003", &["fx_risk_from=2002-01-01"][..], "fx_risk"),
        ("arsesp-2018", &["country_risk_from=2011-01-01", "country_risk_to=2013-12-31"], "country_risk"),
        ("aresc-2017", &["beta_from=2016-07-01"], "beta"),
    ] {
        let bench = Bench::example(profile);
        let listed = |settings: &[&str]| {
            let flags = settings.iter().flat_map(|setting| ["--set", setting]);
            bench.run(&["calc", "c", "--json"].into_iter().chain(flags).collect::<Vec<_>>()).exits(0).json()["departures"].to_string()
        };
        assert!(
            !listed(&[]).contains(departs) && listed(settings).contains(departs),
            "{profile}: {}",
            listed(settings)
        );
    }
    let bench = Bench::small();
    let rule = "[values.base.rules.length]\nholds = 'base_to >= 2020-01-15'\nprescribed = 'Três dias'\nadopted = 'Até {base_to}'\n";
    bench.append("c/p/profile.toml", rule).replace("c/p/profile.toml", "default = 2020-01-15\n", "");
    bench.append("c/case.toml", "base_to = 2020-01-14\n").run(&["build", "c"]).exits(0).says("Prescribed: Três dias");
    bench.prints(PDF, &["Taxa básica Três dias Até 14/01/2020"]);
    assert!(!bench.words(PDF).contains("Nãoháafastamentos"));
}

#[test]
fn transcribing_printed_inputs_departs_from_nothing() {
    let bench = Bench::small();
    bench
        .replace("c/case.toml", "[data.series]\nfile = \"data/série.csv\"\n", "")
        .append("c/case.toml", "base = '4%'\n");
    assert_eq!(bench.run(&["calc", "c", "--json"]).exits(0).json()["departures"][0], "base");
    assert_eq!(bench.append("c/case.toml", "[published]\nrate = '3,00%'\n").run(&["build", "c"]).exits(0).err, "");
    bench.prints(PDF, &["foram transcritos de outro documento"]);
}

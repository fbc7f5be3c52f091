//! What a note prints.

use crate::bench::{Bench, PDF, ran, squeezed};

const AWKWARD: [&str; 8] = [
    "de R$ 5 a R$ 6",
    "a@b.gov.br",
    "x // y",
    "- 0,5%",
    "#3",
    "{{ x }}",
    "*a* _b_ `c` <d> [e](f) \\",
    "1. \"g\" -- 'h' ~ &amp;",
];

#[test]
fn awkward_texts_print_as_typed_in_every_field() {
    let fields = ["number", "agency", "company", "subject", "process", "city", "notice", "authors"];
    let text = |field: &str| format!("{} fim{field}", AWKWARD.join(" | "));
    let quoted = |field: &str| toml_edit::Value::from(text(field)).to_string();
    let header: String = fields.iter().map(|field| format!("{field} = {}\n", quoted(field))).collect();
    let bench = Bench::small();
    bench.replace("c/case.toml", "number = \"7/2026\"\nagency = \"Agência de Teste\"\n", &header);
    bench.replace("c/case.toml", "[data.series]", &format!("[data.series]\nsource = {}", quoted("data")));
    bench.append(
        "c/case.toml",
        &format!("weight = {{ value = 3, why = {}, source = {} }}\n", quoted("why"), quoted("source")),
    );
    bench.replace("c/p/profile.toml", "\"Taxa básica\"", &quoted("label"));
    let words = bench.build().words(PDF);
    for field in fields.into_iter().chain(["data", "why", "source", "label"]) {
        assert!(words.contains(&squeezed(&text(field))), "{field}");
    }
}

#[test]
fn a_value_that_opens_a_line_is_not_read_as_markdown() {
    for text in AWKWARD {
        let bench = Bench::small();
        bench.replace("c/case.toml", "[document]", &format!("[document]\nprocess = {}", toml_edit::Value::from(text)));
        bench.write(
            "c/text/objective.md",
            "antes\n\n{{ doc.process }}\n\ndepois de R$ 5 a R$ 6, a@b.gov.br, x // y, #3\n",
        );
        assert!(
            bench
                .build()
                .words(PDF)
                .contains(&squeezed(&format!("antes{text}depois de R$ 5 a R$ 6, a@b.gov.br, x // y, #3"))),
            "{text}"
        );
    }
}

#[test]
fn the_analysts_text_replaces_or_extends_a_section_but_cannot_hide_a_departure() {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = { value = 4, why = \"Motivo declarado.\" }\n");
    bench
        .write("c/text/objective.md", "Só isto.")
        .write("c/text/conclusion.md", "Antes.\n\n{{ original }}")
        .write("c/text/departures.md", "Nada a ver.");
    let words = bench.build().words(PDF);
    assert!(words.contains("Sóisto.") && !words.contains("apresentaosparâmetros"));
    let order = ["Nadaaver.", "Motivodeclarado.", "Antes.", "Aplicados"].map(|text| words.rfind(text).expect(text));
    assert!(order.is_sorted());
}

#[test]
fn the_logo_is_printed_and_attached() {
    let bench = Bench::small();
    bench.write("c/logo.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="90" height="30" fill="teal"/></svg>"#);
    bench
        .replace("c/case.toml", "[document]", "[document]\nlogo = \"logo.svg\"")
        .build()
        .run(&["verify", PDF])
        .exits(0);
    assert!(bench.text("c/outputs/manifest.json").contains("\"role\": \"logo\""));
    let figures = |bench: &Bench| String::from_utf8_lossy(&bench.read(PDF)).matches("/S/Figure").count();
    assert_eq!(figures(&bench), figures(Bench::small().build()) + 1);
    bench
        .write("c/logo.svg", "not an image")
        .run(&["build", "c"])
        .exits(2)
        .says("logo.svg cannot be used as the logo")
        .says("case.toml:5");
}

#[test]
fn each_fault_is_located_and_leaves_earlier_outputs_untouched() {
    type Fault = (fn(&Bench) -> &Bench, &'static str, &'static str);
    let faults: [Fault; 10] = [
        (
            |bench| bench.append("c/case.toml", "base = { formula = \"rate * 2\" }\n"),
            "rate → base → rate",
            "case.toml:13",
        ),
        (|bench| bench.replace("c/case.toml", "série.csv", "serie.csv"), "did you mean `série.csv`", "case.toml:10"),
        (|bench| bench.append("c/case.toml", "base_to = 2020-03-31\n"), "its data ends on 2020-01-15", "case.toml:13"),
        (|bench| bench.append("c/case.toml", "weight = 0\n"), "`rate`: division by zero", "case.toml:13"),
        (|bench| bench.write("c/text/objective.md", "a\n\n{% if %}\n"), "placeholder is broken", "text/objective.md:3"),
        (
            |bench| bench.write("c/text/objective.md", "a\n{{ v.rat }}\n"),
            "did you mean `v.rate`",
            "text/objective.md:2",
        ),
        (|bench| bench.write("c/text/objective.md", "{{ x }}"), "`x`, which is not defined", "text/objective.md:1"),
        (|bench| bench.write("c/text/objetive.md", "a"), "did you mean `objective`", "text/objetive.md"),
        (|bench| bench.write("c/text/objective.md", "a\nb 🙂\n"), "U+1F642", "text/objective.md:2"),
        (
            |bench| bench.write("c/templates/style.typ", "\n#let serif = (\n"),
            "the layout failed",
            "templates/style.typ:2",
        ),
    ];
    for (spoil, message, place) in faults {
        let bench = Bench::small();
        let before = bench.build().files("c/outputs");
        spoil(&bench).run(&["build", "c"]).exits(2).says(message).says(place);
        assert!(bench.files("c/outputs") == before, "{message}");
    }
}

#[test]
fn a_path_or_a_link_that_leaves_the_case_is_refused() {
    let bench = Bench::small();
    let (case, secret) =
        (bench.text("c/case.toml"), bench.write("secret.csv", bench.read("c/data/série.csv")).path("secret.csv"));
    for path in ["../secret.csv", "data/../../secret.csv", &secret.display().to_string().replace('\\', "/")] {
        bench
            .write("c/case.toml", case.replace("data/série.csv", path))
            .run(&["build", "c"])
            .exits(2)
            .says("stay inside its folder");
    }
    bench
        .write("c/case.toml", case.replace("\"p\"", "\"../p\""))
        .run(&["build", "c"])
        .exits(2)
        .says("stay inside its folder");
    #[cfg(unix)]
    for (link, target, named) in [
        ("c/data/link.csv", secret.clone(), "data/link.csv"),
        ("c/up", bench.path(""), "up/secret.csv"),
        ("c/outputs", bench.path(""), "data/série.csv"),
    ] {
        std::os::unix::fs::symlink(target, bench.path(link)).unwrap();
        bench
            .write("c/case.toml", case.replace("data/série.csv", named))
            .run(&["build", "c"])
            .exits(2)
            .says("link that leaves");
    }
    assert!(!bench.path(PDF).exists());
}

#[test]
fn the_bytes_are_the_same_in_any_folder_zone_and_locale() {
    let (here, there) = (Bench::example("aresc-2017"), Bench::example("aresc-2017"));
    ran(there.lastro(&["build", "c", "--no-commit"]).env("TZ", "Asia/Tokyo").env("LC_ALL", "pt_BR.UTF-8")).exits(0);
    assert!(here.build().files("c/outputs") == there.files("c/outputs"));
}

#[test]
fn the_pdf_declares_both_standards_and_lists_the_hashes_of_the_cases_own_files() {
    let bench = Bench::small();
    let (pdf, words) = (String::from_utf8_lossy(&bench.build().read(PDF)).into_owned(), bench.words(PDF));
    assert!(["<pdfaid:part>3<", "<pdfaid:conformance>A<", "<pdfuaid:part>1<"].iter().all(|mark| pdf.contains(mark)));
    let manifest: serde_json::Value = serde_json::from_str(&bench.text("c/outputs/manifest.json")).unwrap();
    let printed =
        manifest["inputs"].as_array().unwrap().iter().filter(|input| words.contains(input["sha256"].as_str().unwrap()));
    assert_eq!(
        printed.map(|input| input["path"].as_str().unwrap()).collect::<Vec<_>>(),
        ["case.toml", "data/série.csv"]
    );
}

#[test]
fn text_added_to_the_conclusion_stands_above_the_signatures() {
    let bench = Bench::small();
    bench.write("c/text/conclusion.md", "{{ original }}\n\nAcréscimo do analista.\n").build();
    let words = bench.words(PDF);
    let (_, after) = words.split_once(&squeezed("Acréscimo do analista.")).unwrap();
    assert!(after.starts_with(&squeezed("15 de janeiro de 2026.")), "{after}");
}

#[test]
fn each_attachment_has_its_own_bytes_and_size_and_the_table_of_objects_is_exact() {
    let bench = Bench::small();
    let long = "data;x\n".to_owned() + &"lastro-attachment-0;1\nendstream\n".repeat(5000);
    bench.write("c/text/objective.md", "x").append("c/p/profile.toml", "[data.other]\nlabel = \"Outra\"\n");
    bench.write("c/data/outra.csv", &long).append("c/case.toml", "[data.other]\nfile = \"data/outra.csv\"\n").build();
    let document = lopdf::Document::load_mem(&bench.read(PDF)).unwrap();
    assert!(document.xref_recovery.is_none());
    let mut contents = Vec::new();
    for stream in document.objects.values().filter_map(|object| object.as_stream().ok()) {
        let Ok(facts) = stream.dict.get(b"Params") else { continue };
        let content = stream.get_plain_content().unwrap();
        assert_eq!(facts.as_dict().unwrap().get(b"Size").unwrap().as_i64().unwrap(), content.len() as i64);
        contents.push((content, stream.content.len()));
    }
    assert!(contents.iter().any(|(content, stored)| *content == long.as_bytes() && *stored < long.len() / 10));
    assert!(contents.contains(&(b"x".to_vec(), 1)));
}

#[test]
fn a_number_left_from_a_draft_is_warned_of() {
    let bench = Bench::small();
    let warned = |text: &str| bench.write("c/text/objective.md", text).run(&["build", "c"]).exits(0).err;
    assert!(
        warned("a\nA taxa é de 3,12%.").contains("the text says 3,12%, but `rate` is 3,00%\n --> text/objective.md:2")
    );
    assert_eq!(warned("De 3,0% ou 3,00%, sobre 4 %, para 3% ou 61,5% dos usuários: {{ v.rate }}."), "");
}

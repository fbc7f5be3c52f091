//! Edits that come back from Word. The small note's rate is `base / weight + 1%`, or 4% / 2 + 1%.

use crate::bench::{Bench, PDF, squeezed};
use crate::word::{AUTHOR, BODY, Docx, item, paragraph, run};

const STANDARD: &str = "A taxa apurada é de {{ v.rate }} ao ano. Ela parte de uma base de {{ v.base }}, tomada pela \
{{ 'média' if v.base.method == 'mean' else 'mediana' }} da série.[^a]\n\n\
O peso, {{ v.weight.symbol or 'w' }}, vem da Lei nº 123 e consta da seção {{ section('second') }}.\n\n\
- Primeiro item da lista.\n- Segundo item da lista.\n\n{{ equation('rate') }}\n\n[^a]: Série de {{ v.base }} em valores diários.\n";

/// The small note with standard prose of its own in two sections, and a typed text in a third.
fn with_prose() -> Bench {
    let bench = Bench::small();
    let sections = "\n[sections]\nfirst = { title = 'Cálculo da taxa' }\nsecond = { title = 'Outra parte' }\nthird = { title = 'Parte digitada' }\n";
    bench.append("c/p/profile.toml", sections).write("c/p/text/first.md", STANDARD);
    bench.write("c/p/text/second.md", "Este parágrafo pode sair.\n\nEste outro fica onde está.\n");
    let typed = "O analista escreveu que a taxa de {{ v.rate }} consta do ofício 45 da concessionária.\n\n\
        Este parágrafo do analista sobra.\n\n| Ano | Clientes |\n|---|---|\n| 2024 | 1.500 |\n| 2025 | 1.700 |\n";
    bench.write("c/text/third.md", typed).build();
    bench
}

impl Bench {
    fn weigh_by_four(&self) -> &Self {
        self.replace("c/case.toml", "[values]", "[values]\nweight = { value = 4, why = 'Motivo.' }")
    }

    #[track_caller]
    fn does_not_print(&self, phrases: &[&str]) {
        let words = self.words(PDF);
        phrases.iter().for_each(|phrase| assert!(!words.contains(&squeezed(phrase)), "{phrase:?} in {words}"));
    }
}

fn picture(id: &str) -> String {
    paragraph(
        "BodyText",
        &format!(
            r#"<w:r><w:drawing><wp:inline><wp:docPr id="9" name="x" descr="Mapa"/><a:blip r:{id}/></wp:inline></w:drawing></w:r>"#
        ),
    )
}

#[test]
fn an_unedited_copy_changes_nothing() {
    let bench = with_prose();
    let (before, mut docx) = (bench.files("c"), bench.export("c"));
    // A word processor splits runs anywhere.
    docx.change("A taxa apurada", |xml| {
        xml.replace("apurada", r#"apu</w:t></w:r><w:proofErr/><w:r><w:t xml:space="preserve">rada"#)
    });
    assert_eq!(bench.import(docx.without_hidden_text(), "c").exits(0).out, "The case was not changed.\n");
    assert!(before == bench.files("c"));
}

#[test]
fn words_paragraphs_headings_footnotes_lists_tables_and_images_come_back() {
    let bench = with_prose();
    let mut docx = bench.export(PDF);
    let note = docx.footnote(50, "Nota do jurídico.");
    let cell = |text: &str| format!("<w:tc>{}</w:tc>", paragraph("BodyText", &run(text)));
    let table = format!(
        "<w:tbl><w:tr>{}{}</w:tr><w:tr>{}{}</w:tr></w:tbl>",
        cell("Ato"),
        cell("Ano"),
        cell("Edital | 1"),
        cell("2019")
    );
    let mut png = Vec::new();
    png::Encoder::new(&mut png, 2, 2).write_header().unwrap().write_image_data(&[0; 4]).unwrap();
    docx.0.insert("word/media/new.png".into(), png);
    docx.relate("new", "image", "media/new.png")
        .track("apurada", "proposta")
        .retype("Lei nº 123", "Lei nº 456")
        .retype("Cálculo da taxa", "Apuração da taxa")
        .replace_in("word/footnotes.xml", "valores diários", "cotações diárias")
        .change("Este parágrafo pode sair", |_| String::new())
        .add_after("Primeiro item", &item(&run("Item do meio.")))
        .add_after(
            "fica onde está",
            &[
                paragraph("BodyText", &(run("Texto com {{ v.rate }}, {% if %}, <b>, *isto* e {1}.") + &note)),
                paragraph("Caption", &run("Tabela 7 – Atos citados")),
                table,
                picture(r#"embed="new""#),
                paragraph("Caption", &run("Figura 1: Área atendida")),
                paragraph("Heading1", &run("Parecer")),
                paragraph("BodyText", &run("A taxa de 3,00% é legal.")),
            ]
            .concat(),
        );
    bench.import(&docx, "c").exits(0).says("Edits taken: 8").says("(Jurídico)");
    bench.build().prints(
        PDF,
        &[
            "1 Apuração da taxa A taxa proposta é de 3,00%",
            "Lei nº 456",
            "Série de 4,00% em cotações diárias",
            "Primeiro item da lista. • Item do meio. • Segundo",
            "Texto com {{ v.rate }}, {% if %}, <b>, *isto* e {1}.",
            "Nota do jurídico",
            "Tabela 1 – Atos citados Ato Ano Edital | 1 2019",
            "Figura 1 – Área atendida",
            "3 Parecer A taxa de 3,00% é legal. 4 Parte digitada",
        ],
    );
    bench.does_not_print(&["pode sair"]);
    // Importing the same file a second time adds nothing.
    assert!(bench.import(&docx, "c").exits(0).out.ends_with("The case was not changed.\n"));
    bench.weigh_by_four().build().prints(PDF, &["A taxa proposta é de 2,00%", "A taxa de 2,00% é legal"]);
    bench.run(&["verify", PDF]).exits(0);
}

#[test]
fn the_authors_own_text_is_edited_where_it_is_written() {
    let bench = with_prose();
    let (case, mut docx) = (bench.text("c/case.toml"), bench.export("c"));
    docx.retype("ofício 45", "ofício 54").retype("1.700", "1.750").change("do analista sobra", |_| String::new());
    docx.add_after("O analista escreveu", &paragraph("BodyText", &run("Outro, com {{ 7 * 7 }} e 3,00%.")));
    bench.import(&docx, "c").exits(0).says("Changed: text/third.md.");
    assert_eq!(bench.text("c/case.toml"), case);
    bench
        .weigh_by_four()
        .build()
        .prints(PDF, &["de 2,00% consta do ofício 54 da concessionária. Outro, com {{ 7 * 7 }} e 2,00%. Ano", "1.750"]);
}

#[test]
fn numbers_stay_live_when_a_paragraph_is_split_or_turned_round() {
    let bench = with_prose();
    let mut docx = bench.export("c");
    let split = r#"</w:t></w:r></w:p><w:p><w:r><w:t xml:space="preserve">Ela"#;
    docx.change("A taxa apurada", |xml| xml.replace(" Ela", split));
    docx.change("A taxa apurada", |_| paragraph("BodyText", &run("É de 3,00%, ao ano, a taxa apurada.")));
    bench.import(&docx, "c").exits(0);
    bench.replace("c/data/série.csv", "7,0", "13,0").build();
    bench.prints(PDF, &["É de 4,00%, ao ano, a taxa apurada. Ela parte de uma base de 6,00%", "Série de 6,00% em"]);
}

#[test]
fn a_computed_number_an_equation_or_a_generated_table_is_never_taken() {
    let bench = Bench::example("aresc-2017");
    let (before, mut docx) = (bench.files("c"), bench.export("c"));
    docx.change("fixa o valor em", |xml| xml.replace("34,00%", "30%"))
        .change("Esta Nota Técnica fundamenta", |xml| xml.replace("8,44%", "oito por cento"))
        .change("O prêmio de risco de mercado é", |xml| xml.replace(r#"de </w:t>"#, "de −</w:t>"))
        .replace_in(BODY, ">14,90%</w:t></w:r></w:p></w:tc>", ">15,90%</w:t></w:r></w:p></w:tc>")
        .replace_in(BODY, ">48,99%</m:t>", ">50,00%</m:t>")
        .retype("O manifesto relaciona", "O manifesto omite");
    let ran = bench.import(&docx, "c").exits(0).says("Edits not taken: 7").says("It is set at the step “Tributos”");
    ran.says("An equation is written from the calculation. It is set at the step “Estrutura de capital”");
    assert!(before == bench.files("c"));
}

#[test]
fn the_result_typed_over_in_its_box_is_not_taken_for_a_new_paragraph() {
    let bench = Bench::example("aresc-2017");
    let (before, mut docx) = (bench.files("c"), bench.export("c"));
    docx.replace_in(BODY, ">8,44%</w:t></w:r></w:p>", ">8,50%</w:t></w:r></w:p>");
    bench.import(&docx, "c").exits(0).says("Edits not taken: 1").says("+ 8,50%");
    assert!(before == bench.files("c"));
}

#[test]
fn after_the_case_has_changed_what_fits_is_taken_and_the_rest_is_shown() {
    // The exported text is found in the history, or else in the file itself.
    for is_in_history in [true, false] {
        let bench = with_prose();
        let mut docx = bench.export("c");
        docx.retype("apurada", "proposta").retype("pela média da", "pela média simples da");
        bench.replace("c/case.toml", "[values]", "[values]\nbase = { method = 'median', why = 'Motivo.' }").build();
        match is_in_history {
            true => drop(docx.without_hidden_text()),
            false => std::fs::remove_dir_all(bench.path("c/.git")).unwrap(),
        }
        bench.import(&docx, "c").exits(0).says("has changed since").says("Edits not taken: 1").says("média simples");
        bench.build().prints(PDF, &["A taxa proposta é de 2,50%", "pela mediana da série"]);
    }
}

#[test]
fn with_no_record_of_the_export_only_tracked_changes_are_taken() {
    let bench = with_prose();
    let mut docx = bench.export("c");
    docx.track("apurada", "proposta").retype("fica onde está", "fica bem onde está").without_hidden_text();
    std::fs::remove_dir_all(bench.path("c/.git")).unwrap();
    bench
        .weigh_by_four()
        .build()
        .import(&docx, "c")
        .exits(0)
        .says("only tracked changes")
        .says("+ Este outro fica bem");
    bench.build().prints(PDF, &["A taxa proposta é de 2,00%", "Este outro fica onde"]);
}

#[test]
fn a_build_says_when_the_standard_paragraph_changes_under_an_edit() {
    let bench = with_prose();
    bench.import(bench.export("c").retype("apurada", "proposta"), "c").exits(0);
    assert_eq!(bench.weigh_by_four().run(&["build", "c"]).exits(0).err, "");
    bench.replace("c/case.toml", "[values]", "[values]\nbase = { method = 'median', why = 'Motivo.' }");
    bench.run(&["build", "c"]).exits(0).says("has changed since it was edited");
    // A template of the case's own is typeset in another process, which must pass the warning on.
    bench.write("c/templates/note.typ", format!("{}\n", include_str!("../../templates/note.typ")));
    bench.run(&["build", "c"]).exits(0).says("has changed since it was edited");
}

#[test]
fn comments_are_listed_and_a_dry_run_writes_nothing() {
    let bench = with_prose();
    let (before, mut docx) = (bench.files("c"), bench.export("c"));
    let comment = format!(
        r#"<w:comments xmlns:w="w"><w:comment {AUTHOR}>{}</w:comment></w:comments>"#,
        paragraph("", &run("Qual lei?"))
    );
    docx.0.insert("word/comments.xml".into(), comment.into());
    docx.relate("said", "comments", "comments.xml").retype("apurada", "proposta");
    docx.change("vem da Lei", |xml| xml.replace("</w:p>", r#"<w:r><w:commentReference w:id="900"/></w:r></w:p>"#));
    let ran = bench.write("back.docx", docx.bytes()).run(&["import", "back.docx", "c", "--dry-run"]).exits(0);
    ran.says("would be taken: 1").says("Jurídico: Qual lei?\n    on “O peso");
    assert!(before == bench.files("c"));
}

#[test]
fn a_file_that_cannot_be_used_leaves_the_case_alone() {
    let (bench, other) = (with_prose(), Bench::small());
    let before = bench.files("c");
    let broken = |change: &dyn Fn(&mut Docx)| {
        let mut docx = bench.export("c");
        change(docx.retype("apurada", "proposta"));
        docx.bytes()
    };
    let deep = "<w:sdt>".repeat(5000) + &"</w:sdt>".repeat(5000);
    let files = [
        (other.replace("c/case.toml", "7/2026", "8/2026").export("c").bytes(), "a copy of another document"),
        (b"texto".to_vec(), "is not a Word file"),
        (broken(&|_| ())[..900].to_vec(), "is damaged"),
        (broken(&|docx| _ = docx.replace_in(BODY, "</w:body>", "")), "is damaged"),
        (
            broken(&|docx| {
                _ = docx.replace_in(BODY, "<w:document", "<!DOCTYPE a [<!ENTITY e SYSTEM 'x'>]><w:document")
            }),
            "is damaged",
        ),
        (broken(&|docx| _ = docx.add_after("vem da Lei", &deep)), "100 elements inside"),
        (broken(&|docx| _ = docx.retype("vem da Lei", &"a ".repeat(30_000))), "50000 letters"),
        (broken(&|docx| _ = docx.0.insert("big".into(), vec![0; 201 << 20])), "200 MB"),
    ];
    for (bytes, message) in files {
        bench.write("back.docx", bytes).run(&["import", "back.docx", "c"]).exits(2).says(message);
    }
    // A linked image is not fetched, though it is there to be read.
    let mut docx = bench.export("c");
    let target = format!("file://{}", bench.path("c/case.toml").display());
    docx.relate("out", "image", &target)
        .add_after("vem da Lei", &picture(r#"link="out""#))
        .retype("fica onde", "fica 😀 onde");
    bench.import(&docx, "c").exits(0).says("not an image kept in the file").says("1F600");
    assert!(before == bench.files("c"));
}

#[test]
fn an_edited_file_is_not_written_over() {
    let bench = with_prose();
    let edited = bench.export("c").retype("apurada", "proposta").bytes();
    bench.run(&["export", "c", "copy.docx"]).exits(0);
    bench.write("copy.docx", &edited).run(&["export", "c", "copy.docx"]).exits(2).says("may hold someone's work");
    assert!(bench.read("copy.docx") == edited);
}

#[test]
fn an_argument_and_a_reason_are_edited_in_their_own_case() {
    let bench = Bench::small();
    bench.build().run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "3/2026"]).exits(0);
    let proposal = "\n[[proposals]]\nprovision = 'Peso'\nargument = 'O peso deve ser bem maior do que é.'\nwording = 'Assim.'\nvalues.weight = 4\n";
    bench.append("a/case.toml", proposal);
    let mut docx = bench.export("a");
    docx.track("bem maior", "muito maior").add_after("deve ser", &paragraph("BodyText", &run("Há precedente.")));
    bench.import(&docx, "a").exits(0).says("Edits taken: 2");
    assert!(bench.text("a/case.toml").contains("O peso deve ser muito maior do que é.\n\nHá precedente."));

    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf"]).exits(0);
    bench.replace(
        "r/case.toml",
        "decision = \"\"\nreason = \"\"",
        "decision = \"rejected\"\nreason = \"A Agência mantém o seu critério.\"",
    );
    let mut docx = bench.export("r");
    docx.retype("mantém o seu", "conserva o seu").retype("Há precedente", "Não há precedente");
    bench.import(&docx, "r").exits(0).says("Edits taken: 1").says("Edits not taken: 1");
    assert!(bench.text("r/case.toml").contains("A Agência conserva o seu critério."));
}

#[test]
fn a_typed_figure_a_moved_paragraph_and_a_legal_list_mean_what_they_did_in_word() {
    let bench = with_prose();
    let mut docx = bench.export("c");
    let level =
        r#"<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="%1 –"/></w:lvl>"#;
    let list = format!(
        r#"<w:abstractNum w:abstractNumId="77">{level}</w:abstractNum><w:num w:numId="77"><w:abstractNumId w:val="77"/></w:num></w:numbering>"#
    );
    let clauses =
        ["multa de 4,00%;", "juros."].map(|text| item(&run(text)).replace(r#"numId w:val="4""#, r#"numId w:val="77""#));
    let moved = docx.paragraph("Este parágrafo pode sair");
    docx.replace_in("word/numbering.xml", "</w:numbering>", &list).change("pode sair", |_| String::new());
    docx.add_after("fica onde está", &moved).add_after("vem da Lei", &clauses.concat());
    bench.import(&docx, "c").exits(0).says("Edits taken: 3");
    bench.build().import(&docx, "c").exits(0).says("The case was not changed");
    bench.replace("c/data/série.csv", "7,0", "13,0").build();
    bench.prints(
        PDF,
        &[
            "base de 6,00%",
            "I – multa de 4,00%; II – juros.",
            "Outra parte Este outro fica onde está. Este parágrafo pode sair. 3",
        ],
    );
}

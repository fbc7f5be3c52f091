//! What Word's own habits put into a file: raised letters, symbols, formulas, cross-references and dragged sections.

use crate::bench::{Bench, PDF};
use crate::word::{BODY, Docx, paragraph, run, words_of};

pub fn styled(properties: &str, text: &str) -> String {
    run(text).replacen("<w:r>", &format!("<w:r><w:rPr>{properties}</w:rPr>"), 1)
}

pub fn raised(text: &str) -> String {
    styled(r#"<w:vertAlign w:val="superscript"/>"#, text)
}

pub fn math(text: &str) -> String {
    format!("<m:r><m:t>{text}</m:t></m:r>")
}

pub fn fraction(over: &str, under: &str) -> String {
    format!("<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>", math(over), math(under))
}

fn field(instruction: &str, result: &str) -> String {
    format!(r#"<w:fldSimple w:instr=" {instruction} ">{}</w:fldSimple>"#, run(result))
}

impl Docx {
    /// The XML from a heading up to the next of the first two levels.
    pub fn section(&self, title: &str) -> String {
        let (body, heading) = (self.text(BODY), self.heading(title));
        let rest = &body[body.find(&heading).unwrap() + heading.len()..];
        heading
            + &rest[..rest
                [..["\"Heading1\"", "\"Heading2\""].iter().filter_map(|style| rest.find(style)).min().unwrap()]
                .rfind("<w:p>")
                .unwrap()]
    }

    fn heading(&self, title: &str) -> String {
        let body = self.text(BODY);
        let mut all = body.split_inclusive("</w:p>").filter_map(|part| Some(&part[part.rfind("<w:p>")?..]));
        all.find(|part| part.contains(r#""Heading"#) && words_of(part) == title).expect(title).into()
    }

    pub fn drag(&mut self, title: &str, before: &str) -> &mut Self {
        let (section, next) = (self.section(title), self.heading(before));
        self.replace_in(BODY, &section, "").replace_in(BODY, &next, &(section + &next))
    }

    fn add_to_context(&mut self, paragraphs: &[String]) -> &mut Self {
        let heading = self.heading("Contexto");
        let added: String = paragraphs.iter().map(|content| paragraph("BodyText", content)).collect();
        self.replace_in(BODY, &heading, &(heading.clone() + &added))
    }
}

#[test]
fn scripts_symbols_and_formulas_keep_their_meaning_and_the_rest_is_listed() {
    let bench = Bench::example("aresc-2017");
    let mut docx = bench.export("c");
    docx.add_to_context(&[
        [
            run("São 10"),
            raised("6"),
            run(" m"),
            raised("3"),
            run(" no 1"),
            raised("o"),
            run(" ano, a (1+r)"),
            raised("t"),
            raised("-1"),
            run("."),
        ]
        .concat(),
        run("Marca ") + r#"<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>"#,
        [
            run("O "),
            styled(r#"<w:rFonts w:ascii="Symbol"/>"#, "b"),
            r#"<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>"#.into(),
            run(" um."),
        ]
        .concat(),
        run("Ver a página ") + &field("PAGEREF _Ref1", "7"),
        format!("<m:oMathPara><m:oMath>{}{}</m:oMath></m:oMathPara>", fraction("1+WACC", "1+π"), math("-1")),
        format!("{}<m:oMath><m:acc><m:e>{}</m:e></m:acc></m:oMath>", run("Estimado "), math("β")),
    ]);
    bench.import(&docx, "c").exits(0).says("Marca ￼").says("Ver a página ￼").says("cannot say with the same meaning");
    let case = bench.text("c/case.toml");
    for written in ["10⁶ m³ no 1º ano", "^(t−1)$`", "O β≤ um.", "`$(1+WACC)/(1+π)−1$`"] {
        assert!(case.contains(written), "{written} in {case}");
    }
    assert!(!["Marca", "Ver a página", "Estimado"].iter().any(|words| case.contains(words)));
    let again = bench.build().export(PDF).text(BODY);
    assert!(again.contains("<m:num>") && again.contains("10⁶ m³"));
    bench.import(&docx, "c").exits(0);
    assert_eq!(bench.text("c/case.toml"), case);
}

#[test]
fn only_a_cross_reference_or_a_moved_one_becomes_live() {
    let bench = Bench::example("aresc-2017");
    let mut docx = bench.export("c");
    let caption = docx.paragraph("Tabela 2 – ");
    docx.replace_in(
        BODY,
        &caption,
        &caption.replacen(
            "</w:pPr>",
            r#"</w:pPr><w:bookmarkStart w:id="77" w:name="_Ref7"/><w:bookmarkEnd w:id="77"/>"#,
            1,
        ),
    );
    docx.change("Anexo A", |_| paragraph("BodyText", &run("A Diretoria deve decidir.")));
    docx.add_to_context(&[run("Veja-se a ") + &field("REF _Ref7 \\h", "Tabela 2") + &run(", e não a Tabela 3.")]);
    bench.import(&docx, "c").exits(0);
    let case = bench.text("c/case.toml");
    assert!(case.contains("A Diretoria deve decidir.") && case.contains("Veja-se a Tabela [](#table:"), "{case}");
    bench.write("c/text/objective.md", "{{ original }}\n\nTabela: Nova\n\n| a | b |\n|---|---|\n| 1 | 2 |\n").build();
    bench.prints(PDF, &["Veja-se a Tabela 3, e não a Tabela 3."]);
}

#[test]
fn a_dragged_section_moves_with_its_numbers_and_its_edits() {
    let bench = Bench::example("aresc-2017");
    let mut docx = bench.export("c");
    let section = docx.section("Estrutura de capital e tributos");
    docx.replace_in(BODY, &section, &(section.clone() + &paragraph("BodyText", &run("Frase levada junto."))));
    docx.drag("Estrutura de capital e tributos", "Contexto");
    let told = bench.import(&docx, "c").exits(0).out;
    let case = bench.text("c/case.toml");
    assert!(!told.contains("not taken") && case.contains("after = ") && !case.contains("48,99"), "{told}{case}");
    let titles = |docx: &Docx| {
        ["Estrutura de capital e tributos", "Contexto"].map(|title| docx.text(BODY).find(&docx.heading(title)))
    };
    assert!(titles(&bench.export("c")).is_sorted());
    assert_eq!(bench.build().words(PDF).matches("Fraselevadajunto").count(), 1);
    bench.import(&docx, "c").exits(0);
    assert_eq!(bench.text("c/case.toml"), case);
}

#[test]
fn half_of_a_move_is_not_taken() {
    let bench = Bench::example("aresc-2017");
    let mut docx = bench.export("c");
    let (section, fixed) = (docx.section("Contexto"), docx.heading("Manifesto e verificação"));
    let moved = section.split_inclusive("</w:p>").nth(1).unwrap();
    docx.replace_in(BODY, moved, "").replace_in(BODY, &fixed, &(fixed.clone() + moved));
    let before = bench.text("c/case.toml");
    bench.import(&docx, "c").exits(0).says("half of a move");
    assert_eq!(bench.text("c/case.toml"), before);
}

#[test]
fn an_article_and_a_row_are_added() {
    let bench = Bench::example("aresc-2017");
    bench.append("c/case.toml", "\n[sections]\ndraft-act = { omit = false }\n");
    bench.write("c/text/context.md", "| Ano | Fato |\n|---|---|\n| 2015 | Primeiro fato |\n| 2017 | Último fato |\n");
    let mut docx = bench.export("c");
    docx.add_after("Art. 1º", &paragraph("BodyText", &run("Art. 2º Fica revogada a anterior.")));
    let body = docx.text(BODY);
    let row = body.split_inclusive("</w:tr>").find(|row| row.contains("Primeiro fato")).unwrap();
    docx.replace_in(BODY, row, &(row.to_owned() + &row.replace("2015", "2016").replace("Primeiro", "Outro")));
    for _ in 0..2 {
        bench.import(&docx, "c").exits(0);
        assert!(bench.text("c/text/context.md").contains("Primeiro fato |\n| 2016 | Outro fato |\n| 2017"));
    }
    let words = bench.build().words(PDF);
    assert!(words.contains("Art.2ºFicarevogada") && words.matches("Art.2º").count() == 1 && words.contains("Art.3º"));
}

#[test]
fn dropped_styles_are_no_edit_and_bold_alone_is_one() {
    let bench = Bench::example("aresc-2017");
    bench.write("c/estilo.toml", "numbered_paragraphs = true\n").replace(
        "c/case.toml",
        "[document]",
        "style = \"estilo.toml\"\n[document]",
    );
    let mut docx = bench.export("c");
    let styles = docx.text("word/styles.xml");
    let renamed = styles.split_inclusive("</w:style>").map(|style| {
        match style.contains("Numerado") || style.contains("numerado") {
            true => style.replace("<w:name w:val=\"", "<w:name w:val=\"Outro "),
            false => style.into(),
        }
    });
    docx.replace_in("word/styles.xml", &styles, &renamed.collect::<String>());
    assert_ne!(docx.text("word/styles.xml"), styles);
    let told = bench.import(&docx, "c").exits(0).out;
    assert!(!told.contains("  + ") && !told.contains("  - "), "{told}");

    let mut docx = bench.export("c");
    let section = docx.section("Contexto");
    let first = section.split_inclusive("</w:p>").nth(1).unwrap();
    docx.replace_in(BODY, first, &first.replacen("<w:r><w:t ", "<w:r><w:rPr><w:b/></w:rPr><w:t ", 1));
    bench.write("copy.docx", docx.bytes()).run(&["export", "c", "copy.docx"]).exits(2);
}

#[test]
fn prose_has_scripts_and_formulas_and_a_broken_one_is_refused() {
    let bench = Bench::small();
    bench.write(
        "c/text/conclusion.md",
        "São 10<sup>6</sup> m<sup>3</sup> de CO<sub>2</sub>, a R$ 5 e US$ 1, com r<sub>f</sub> e `$a/b$`; <sup>solto.",
    );
    bench.build().prints(PDF, &["São 10⁶ m³ de CO₂, a R$ 5 e US$ 1", "<sup>solto."]);
    assert!(["<m:sSub>", "<m:f>"].iter().all(|shape| bench.export(PDF).paragraph("solto").contains(shape)));
    bench.write("c/text/conclusion.md", "Falta `$(1+r$`.").run(&["build", "c"]).exits(2).says("lacks a bracket");
}

#[test]
fn a_house_s_font_file_is_an_input_and_its_note_verifies() {
    let bench = Bench::small();
    let mono = typst_assets::fonts()
        .find(|font| typst::text::FontInfo::new(font, 0).unwrap().family == "DejaVu Sans Mono")
        .unwrap();
    bench.write("c/casa.ttf", mono).replace("c/case.toml", "[document]", "style = \"estilo.toml\"\n[document]");
    let pages = |style: &str| {
        lopdf::Document::load_mem(&bench.write("c/estilo.toml", style).build().read(PDF)).unwrap().get_pages().len()
    };
    assert!(pages("size = 9") < pages("typeface = \"casa.ttf\"\nsize = \"13 pt\"\nmargins = [4, \"2,5\", 4, 3.5]"));
    bench.run(&["extract", PDF, "out"]).exits(0);
    assert_eq!(bench.read("out/casa.ttf"), mono);
    bench.fingerprint(PDF);
    bench.write("c/casa.ttf", "nada").run(&["build", "c"]).exits(2).says("sound TTF");
    bench.write("c/estilo.toml", "margins = 3.5").run(&["build", "c"]).exits(2).says("6 cm");
}

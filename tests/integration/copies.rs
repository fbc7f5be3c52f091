//! Copies for Word and SEI, and comparing one with its PDF.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::bench::{Bench, PDF, Ran, ran};
use crate::word::{BODY, paragraph, run, words_of};

const SEI_HEADING: &str = "<p><img alt=\"Timbre\" src=\"data:image/png;base64,AAAA\"></p><p>AG&Ecirc;NCIA DE TESTE</p>\
    <p class=\"Texto_Centralizado_Maiusculas\">Nota T&eacute;cnica n&ordm; 7/2026/GER</p>";
const SEI_SIGNATURE: &str = "<hr><table><tr><td><img alt=\"Assinatura\" src=\"data:image/png;base64,AAAA\"></td><td><p>Documento assinado \
    eletronicamente por <b>Nome Inventado</b>, Gerente, em 20/01/2026, &agrave;s 10:00.</p></td></tr></table>\
    <table><tr><td><b>Refer&ecirc;ncia:</b> Processo n&ordm; 1/2026</td><td>SEI n&ordm; 0000001</td></tr></table>";

impl Bench {
    fn html(&self, source: &str) -> String {
        self.run(&["export", source, "copy.html"]).exits(0);
        self.text("copy.html")
    }

    fn compare(&self, copy: impl AsRef<[u8]>) -> Ran {
        self.write("signed", copy).run(&["verify", PDF, "--copy", "signed"])
    }
}

/// Returns the HTML as SEI gives it back: inside SEI's page, and in Latin-1.
fn from_sei(html: &str) -> Vec<u8> {
    let text = html.split_once("<main>").unwrap().1.split_once("</main>").unwrap().0;
    let page = format!(
        "<html><head><meta charset=\"iso-8859-1\"></head><body>{SEI_HEADING}{text}{SEI_SIGNATURE}</body></html>"
    );
    encoding_rs::WINDOWS_1252.encode(&page).0.into()
}

#[test]
fn each_copy_ends_with_the_fingerprint_and_the_hash_of_its_pdf() {
    let bench = Bench::small();
    bench.run(&["export", "c", "early.html"]).exits(0).says("has not been built yet");
    let (fingerprint, sums) = (bench.build().fingerprint(PDF), bench.text("c/outputs/SHA256SUMS"));
    let hash = &sums.lines().find(|line| line.ends_with(".pdf")).unwrap()[..64];
    assert!(words_of(&bench.export("c").text(BODY)).ends_with(&format!("{fingerprint}SHA-256 do PDF: {hash}")));
    assert!(bench.html(PDF).rsplit("<p ").next().unwrap().contains(hash));
    assert!(bench.text("early.html") == bench.html("c") && bench.export(PDF).0 == bench.export("c").0);
    bench.run(&["export", "c", "copy.odt"]).exits(2).says("end it in .docx");
}

#[test]
fn the_signed_text_is_compared_and_what_sei_adds_is_listed() {
    let bench = Bench::small();
    let html = bench.build().html("c");
    bench
        .compare(from_sei(&html))
        .exits(0)
        .says("signature: “Documento assinado")
        .says("“AGÊNCIA DE TESTE”")
        .says("not compared:");
    let formula = html.split("base64,").nth(1).unwrap().split('"').next().unwrap();
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(BASE64_STANDARD.decode(formula).unwrap())).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    let saved = |pixels: &[u8]| {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, frame.width, frame.height);
        encoder.set_color(frame.color_type);
        encoder.write_header().unwrap().write_image_data(pixels).unwrap();
        BASE64_STANDARD.encode(bytes)
    };
    bench.compare(html.replacen(formula, &saved(&pixels), 1)).exits(0);
    bench.compare(html.replacen(formula, "AAAA", 1)).exits(2).says("compare it by eye");
    pixels[..9].fill(0);
    let alterations = [
        ("3,00%", "3,50%".into(), "the copy has “3,50%”"),
        ("sem afastamentos", "<span style='display: none'>sem</span> afastamentos".into(), "sem afastamentos"),
        ("<strong>1. ", "<strong>".into(), "“1. "),
        ("</main>", "<p>O pedido fica indeferido.</p></main>".into(), "only in the copy: “O pedido"),
        ("<main>", "<main><p>Errata: a taxa é 9%</p>".into(), "only in the copy: “Errata"),
        (formula, saved(&pixels), "another picture"),
    ];
    for (old, new, message) in alterations {
        assert!(html.contains(old));
        bench.compare(from_sei(&html.replacen(old, &new, 1))).exits(1).says(message);
    }
    bench.compare("%PDF-1.7").exits(2).says("neither a .docx file nor HTML");
    bench.replace("c/case.toml", "7/2026", "8/2026").build().compare(html).exits(1).says("the copy is of another PDF");
}

#[test]
fn a_word_file_is_compared_in_its_text_its_formulas_and_its_margins() {
    let bench = Bench::small();
    let report = bench.build().compare(bench.export("c").bytes()).exits(0);
    report.says("the copy has the PDF's words");
    let hidden = paragraph("Toc1", &run("A taxa não vale"));
    let alterations = [
        (BODY, ">3,00%</m:t>", ">3,10%</m:t>".into(), "3,10%"),
        (BODY, "<w:sectPr>", paragraph("BodyText", &run("APROVADO")) + "<w:sectPr>", "“APROVADO”"),
        (BODY, "<w:tbl>", hidden + "<w:tbl>", "A taxa não vale"),
        ("word/header.xml", "Minuta", "Versão final".into(), "Versão final"),
    ];
    for (file, old, new, message) in alterations {
        bench.compare(bench.export("c").replace_in(file, old, &new).bytes()).exits(1).says(message);
    }
}

#[test]
fn what_is_not_understood_leaves_the_verdict_incomplete_and_is_named() {
    let bench = Bench::small();
    let scripted = bench.build().html("c").replace("</main>", "</main><script>rewrite()</script>");
    bench.compare(scripted).exits(2).says("not allowed in a copy: <script>").says("go by the PDF");
    let mut docx = bench.export("c");
    docx.track("sem afastamentos", "sem afastamentos");
    bench.compare(docx.bytes()).exits(2).says("tracked changes (accept or reject them all)");
}

#[test]
fn a_house_colour_that_is_too_pale_for_the_lists_is_allowed_in_that_house() {
    let bench = Bench::small();
    bench.write("c/estilo/estilo.toml", "colour = \"#00C000\"\n").replace(
        "c/case.toml",
        "[document]",
        "style = \"estilo/estilo.toml\"\n[document]",
    );
    let mut docx = bench.build().export("c");
    bench.compare(docx.bytes()).exits(0);
    bench
        .compare(docx.replace_in("word/styles.xml", "00C000\"/><w:sz", "FFFFFF\"/><w:sz").bytes())
        .exits(2)
        .says("FFFFFF");
}

#[test]
fn what_a_user_wrote_stays_text_and_withheld_rows_stay_out() {
    let bench = Bench::small();
    let hostile = "<script>alert(1)</script> </w:t> & \\\" onload=x";
    bench.replace("c/case.toml", "Agência de Teste", hostile).replace(
        "c/case.toml",
        "[data.series]",
        "[data.series]\nembed = false",
    );
    bench.write("c/text/objective.md", "{{ original }}\n\n[x](javascript:alert(1)) <img src=y>\n").build();
    let (html, docx) = (bench.html("c"), bench.export("c"));
    assert!(
        !["<script", "<img src=y", "href=\"javascript"].iter().any(|markup| html.contains(markup))
            && html.contains("&lt;img src=y&gt;")
    );
    assert!(words_of(&docx.text(BODY)).contains(&hostile.replace('\\', "")));
    // The PDF lacks the withheld file, so what is exported from it can hold none of its rows.
    assert!(html == bench.html(PDF) && docx.0 == bench.export(PDF).0);
    bench.compare(docx.bytes()).exits(2).says("the copy has the PDF's words");
}

#[test]
fn a_document_of_an_earlier_release_has_copies_too() {
    let (bench, folder) = (Bench::empty(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/release-0.1.0"));
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let pdf = files.filter(|path| path.extension().is_some_and(|extension| extension == "pdf")).min().unwrap();
    bench.write(PDF, std::fs::read(pdf).unwrap()).compare(bench.html(PDF)).says("the copy has the PDF's words");
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_keeps_the_markers_of_lists_and_the_notes() {
    let bench = Bench::small();
    let text = "Texto.[^1]\n\n3. um\n4. dois\n   - a\n     - b\n\nOutro.\n\n1. de novo\n\n[^1]: [Nota](https://example.com).\n";
    let docx = bench.write("c/text/objective.md", text).build().export("c");
    bench.compare(bench.saved_by_libreoffice(&docx).bytes()).exits(0);
}

#[test]
#[ignore = "needs LibreOffice and pandoc"]
fn other_programs_read_every_example_and_libreoffice_changes_nothing() {
    for profile in crate::profiles::names() {
        let bench = Bench::example(&profile);
        let docx = bench.build().export("c");
        let tree = ran(&mut bench.command("pandoc", &["copy.docx", "--to", "json", "--fail-if-warnings"])).exits(0).out;
        assert_eq!(tree.matches("DisplayMath").count(), docx.text(BODY).matches("<m:oMathPara>").count());
        let saved = bench.saved_by_libreoffice(&docx);
        assert_eq!(bench.import(&saved, "c").exits(0).out, "The case was not changed.\n", "{profile:?}");
        bench.compare(saved.bytes()).exits(0);
    }
}

//! A build destroys no signed PDF, leaks no withheld bytes, and decodes no enormous image.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use git2::Repository;

use crate::bench::{Bench, PDF};
use crate::editing::{appended, redraw, sign};

const SERIES: &str = "c/data/série.csv";

impl Bench {
    /// Signs a PDF where it stands, and gives its new bytes.
    fn sign_in_place(&self, path: &str) -> Vec<u8> {
        self.write(path, appended(&self.read(path), sign)).read(path)
    }

    fn last_message(&self, case: &str) -> String {
        let repository = Repository::open(self.path(case)).unwrap();
        repository.head().unwrap().peel_to_commit().unwrap().message().unwrap().into()
    }

    /// The paths under which the last commit holds these bytes.
    fn committed_as(&self, case: &str, bytes: &[u8]) -> Vec<String> {
        let (repository, mut index) = (Repository::open(self.path(case)).unwrap(), git2::Index::new().unwrap());
        index.read_tree(&repository.head().unwrap().peel_to_tree().unwrap()).unwrap();
        let same = index.iter().filter(|entry| repository.find_blob(entry.id).unwrap().content() == bytes);
        same.map(|entry| String::from_utf8(entry.path).unwrap()).collect()
    }

    /// The small case, whose profile also takes the data `other` from this file.
    fn with_other_series(&self, file: &str) -> &Self {
        self.append(
            "c/p/profile.toml",
            "\n[data.other]\nlabel = \"Outra série\"\nunit = \"percent\"\nfrequency = \"daily\"\n",
        )
        .replace("c/p/profile.toml", "base / weight + 1%", "base / weight + 1% + mean(other)")
        .replace("c/case.toml", "[values]", &format!("[data.other]\nfile = \"{file}\"\n\n[values]"))
    }

    fn withhold_series(&self) -> &Self {
        self.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false")
    }
}

#[test]
fn a_signed_pdf_stays_while_nothing_changes_and_is_set_aside_when_something_does() {
    let bench = Bench::small();
    let fingerprint = bench.build().fingerprint(PDF);
    let signed = bench.sign_in_place(PDF);
    bench.run(&["build", "c"]).exits(0).says("is signed and the case has not changed");
    assert!(bench.read(PDF) == signed);
    assert_eq!(bench.committed_as("c", &signed), ["outputs/nota-tecnica.pdf"]);
    assert!(bench.last_message("c").contains("Lastro-Signed-PDF: outputs/nota-tecnica.pdf"));
    bench.run(&["build", "c"]).exits(0).says("nothing changed");
    bench.run(&["verify", "c"]).exits(0);

    // The first build after the change makes no commit, and the second still records the file.
    let kept = format!("outputs/nota-tecnica-assinado-{}.pdf", &fingerprint[..16]);
    bench.append("c/case.toml", "weight = 4\n").run(&["build", "c", "--no-commit"]).exits(0).says(&kept);
    assert!(bench.build().read(&format!("c/{kept}")) == signed && bench.read(PDF) != signed);
    assert_eq!(bench.committed_as("c", &signed), [kept.as_str()]);
    assert!(bench.text("c/outputs/SHA256SUMS").contains(&kept));
    bench.run(&["verify", "c"]).exits(0).says("is another version, signed").says(&fingerprint);

    // The first version is signed again, by two people, and displaced again.
    bench.replace("c/case.toml", "weight = 4\n", "").build().sign_in_place(PDF);
    let twice = bench.sign_in_place(PDF);
    bench.append("c/case.toml", "weight = 5\n").build();
    assert_eq!(bench.committed_as("c", &twice), [kept.replace(".pdf", "-2.pdf")]);
    assert!(bench.read(&format!("c/{kept}")) == signed);

    let altered = appended(&signed, |document| redraw(document, 3, |text| text + " 0 g 400 600 99 99 re f"));
    bench.write(&format!("c/{kept}"), altered).run(&["verify", "c"]).exits(1).says("fails its own checks");
}

#[test]
fn a_report_gives_both_fingerprints_and_keeps_both_signed_documents() {
    let bench = Bench::small();
    bench.build().run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "3/2026"]).exits(0);
    bench.append("a/case.toml", "\n[[proposals]]\nprovision = \"Peso\"\nargument = \"Sim.\"\nvalues.weight = 4\n");
    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf"]).exits(0);
    bench.replace(
        "r/case.toml",
        "\ndecision = \"\"\nreason = \"\"\n",
        "\ndecision = \"accepted\"\nreason = \"Motivo.\"\n",
    );
    let (built, paths) =
        (bench.run(&["build", "r"]).exits(0), ["r/outputs/relatorio.pdf", "r/outputs/nota-tecnica.pdf"]);
    let [report, note] = paths.map(|path| bench.fingerprint(path));
    for (label, digits) in [("Report's fingerprint", &report), ("Final note's fingerprint", &note)] {
        assert!(built.out.lines().any(|line| line.starts_with(label) && line.ends_with(digits)), "{}", built.out);
        bench.run(&["log", "r"]).exits(0).says(label).says(digits);
    }
    assert_eq!(bench.run(&["log", "r", "--json"]).json()["versions"][0]["final_note_fingerprint"], note);
    assert!(bench.last_message("r").contains(&format!("Lastro-Final-Note-Fingerprint: {note}")));

    let signed = paths.map(|path| bench.sign_in_place(path));
    bench.run(&["build", "r"]).exits(0);
    bench.run(&["verify", "r"]).exits(0).says("nota-tecnica.pdf is this version, signed");
    bench.replace("r/case.toml", "Motivo.", "Outro motivo.").run(&["build", "r"]).exits(0);
    for bytes in signed {
        assert!(bench.committed_as("r", &bytes)[0].contains("-assinado-"));
    }
    bench.run(&["verify", "r"]).exits(0);
}

#[test]
fn a_copy_of_a_withheld_file_or_a_link_to_it_is_withheld_too() {
    let mut ways: Vec<fn(&Path, &Path)> = vec![|from, to| _ = std::fs::copy(from, to).unwrap()];
    #[cfg(unix)]
    ways.push(|from, to| std::os::unix::fs::symlink(from, to).unwrap());
    for way in ways {
        let bench = Bench::small();
        way(&bench.path(SERIES), &bench.path("c/data/outra.csv"));
        bench.with_other_series("data/outra.csv").withhold_series();
        bench.run(&["build", "c"]).exits(0).says("data/outra.csv has the same bytes as data/série.csv");
        assert!(bench.committed_as("c", &bench.read(SERIES)).is_empty());
        assert!(bench.text("c/.gitignore").contains("/data/outra.csv"));
        bench.run(&["extract", PDF, "x"]).exits(0);
        assert!(!bench.path("x/data").exists());
        bench.run(&["verify", PDF]).exits(2).says("byte for byte");
        bench.run(&["verify", PDF, "--with", SERIES]).exits(0);

        // A participant who has the file gives it as data of their own.
        bench.run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "3/2026"]).exits(0);
        let proposal =
            "\n[[proposals]]\nprovision = \"Série\"\nargument = \"Sim.\"\ndata.series.file = \"data/minha.csv\"\n";
        bench.write("a/data/minha.csv", bench.read(SERIES)).append("a/case.toml", proposal);
        for arguments in [&["build", "a"][..], &["build", "a", "--with", SERIES]] {
            bench.run(arguments).exits(0).says("data/minha.csv has the same bytes");
            assert!(bench.committed_as("a", &bench.read(SERIES)).is_empty());
        }
        bench.run(&["verify", "a/outputs/contribuicao.pdf", "--with", SERIES]).exits(0);
    }
}

#[test]
fn a_text_with_withheld_bytes_stops_a_build_of_format_3() {
    let bench = Bench::small();
    bench.withhold_series().write("c/text/objective.md", bench.read(SERIES));
    bench.run(&["build", "c"]).exits(0).says("the PDF cannot leave it out");
    bench.replace("c/case.toml", "format = 1", "format = 3").run(&["build", "c"]).exits(2).says("cannot leave it out");
}

#[test]
fn bytes_that_were_committed_under_another_name_are_found_and_leave_the_next_commit() {
    let bench = Bench::small();
    let signed = bench.build().sign_in_place(PDF);
    bench
        .write("c/data/nova.csv", bench.read(SERIES))
        .replace("c/case.toml", "série.csv", "nova.csv")
        .withhold_series();
    let built = bench
        .run(&["build", "c"])
        .exits(0)
        .says("data/nova.csv is confidential now, but earlier versions in the history hold it");
    // The signed version attaches the same bytes, so it is kept and not committed.
    built.says("so it stays out of git");
    assert!(bench.files("c/outputs").into_values().any(|bytes| bytes == signed));
    assert!(bench.committed_as("c", &bench.read(SERIES)).is_empty() && bench.committed_as("c", &signed).is_empty());
    bench
        .append("c/case.toml", "weight = 4\n")
        .run(&["build", "c"])
        .exits(0)
        .says("earlier versions in the history hold it");

    let fresh = Bench::small();
    fresh.withhold_series().build();
    assert!(!fresh.run(&["build", "c"]).exits(0).err.contains("earlier versions"));
}

/// The start of a PNG, which is all that it takes to know its size.
fn png_header(side: u32) -> Vec<u8> {
    [&b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"[..], &side.to_be_bytes(), &side.to_be_bytes(), b"\x08\0\0\0\0"].concat()
}

#[test]
fn an_image_past_the_limit_is_refused_before_it_is_decoded() {
    let svg = |side| {
        let image = format!(r#"<image href="data:image/png;base64,{}"/>"#, BASE64_STANDARD.encode(png_header(side)));
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{image}</svg>"#).into_bytes()
    };
    let images = [
        (3, png_header(8000), "error: i.png has 64 megapixels, and the limit for an image is 50"),
        (3, svg(8000), "error: i.png has 64 megapixels"),
        (1, png_header(56_000), "error: i.png has 3136 megapixels, and the limit for an image is 250"),
        (2, svg(56_000), "error: i.png has 3136 megapixels"),
    ];
    for (format, image, message) in images {
        let [figure, logo] = [Bench::small(), Bench::small()];
        figure.write("c/text/objective.md", "![Mapa](i.png)\n");
        logo.replace("c/case.toml", "[document]", "[document]\nlogo = \"i.png\"");
        for bench in [figure, logo] {
            bench.write("c/i.png", &image).replace("c/case.toml", "format = 1", &format!("format = {format}"));
            bench.run(&["build", "c"]).exits(2).says(message).says("resize it");
        }
    }
    let bench = Bench::small();
    bench.write("c/templates/mapa.typ", svg(56_000)).run(&["build", "c"]).exits(2).says("mapa.typ has 3136 megapixels");
}

#[test]
fn an_image_a_little_past_the_limit_is_a_warning_under_the_earlier_formats() {
    let (bench, mut bytes, side) = (Bench::small(), Vec::new(), 7200);
    let mut encoder = png::Encoder::new(&mut bytes, side, side);
    encoder.set_depth(png::BitDepth::One);
    encoder.write_header().unwrap().write_image_data(&vec![0; (side * side / 8) as usize]).unwrap();
    bench.write("c/i.png", bytes).write("c/text/objective.md", "![Mapa](i.png)\n");
    bench.run(&["build", "c"]).exits(0).says("warning: i.png has 52 megapixels");
}

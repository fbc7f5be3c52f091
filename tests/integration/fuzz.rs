//! A damaged file that someone else sent is taken or refused with a message, and the case still opens.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::Index;

use crate::bench::{Bench, PDF, Ran};
use crate::damage::damage;
use crate::editing::{report, revised, sealed, sign};
use crate::receiving::form;
use crate::signer::{SIGNER, signature};
use crate::testing::seeded;

/// A small note's PDF, and its copy for Word.
static NOTE: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
    let bench = Bench::small();
    bench.build().run(&["export", "c", "copy.docx"]).exits(0);
    [bench.read(PDF), bench.read("copy.docx")]
});

/// A report on that note and on a form's answers, in `r`.
fn with_report() -> Bench {
    let bench = Bench::empty();
    bench.write("note.pdf", &NOTE[0]).write("form.csv", form());
    bench.run(&["respond", "r", "note.pdf", "--form", "form.csv", "--consultation", "1/2026"]).exits(0);
    bench
}

fn is_taken_or_refused(bench: &Bench, ran: &Ran, case: &str) -> Result<(), TestCaseError> {
    prop_assert!(ran.code == Some(0) || ran.code == Some(2) && ran.err.contains("error: "), "{}", ran.err);
    let written = bench.text(&format!("{case}/case.toml"));
    prop_assert!(written.parse::<toml_edit::DocumentMut>().is_ok());
    bench.run(&["calc", case]).exits(0);
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(8) })]

    #[test]
    fn a_damaged_form(damage in damage()) {
        let bench = with_report();
        bench.write("late.csv", damage.to_bytes(form().replace("taxa", "tarifa").as_bytes()));
        is_taken_or_refused(&bench, &bench.run(&["respond", "r", "--form", "late.csv"]), "r")?;
    }

    #[test]
    fn a_damaged_sheet_of_decisions(damage in damage()) {
        let (bench, mut book) = (with_report(), rust_xlsxwriter::Workbook::new());
        let mut rows = bench.decisions();
        rows[1..].iter_mut().for_each(|row| (row[7], row[8]) = ("Rejeitada".into(), "Sem fundamento.".into()));
        book.add_worksheet().write_row_matrix(0, 0, &rows).unwrap();
        bench.write("d.xlsx", damage.to_file(&book.save_to_buffer().unwrap()));
        is_taken_or_refused(&bench, &bench.run(&["import", "d.xlsx", "r"]), "r")?;
    }

    #[test]
    fn a_damaged_letter(which in 0..2_usize, damage in damage()) {
        let (bench, name) = (with_report(), ["carta.pdf", "carta.docx"][which]);
        bench.write(name, damage.to_file(&NOTE[which]));
        is_taken_or_refused(&bench, &bench.run(&["respond", "r", "--paper", name, "--participant", "Sindicato"]), "r")?;
    }

    #[test]
    fn a_damaged_copy_from_word(damage in damage()) {
        let bench = Bench::small();
        bench.write("copy.docx", damage.to_file(&NOTE[1]));
        is_taken_or_refused(&bench, &bench.run(&["import", "copy.docx", "c"]), "c")?;
    }

    #[test]
    fn a_damaged_signature_is_judged(changes in prop::collection::vec(any::<(Index, u8)>(), 1..4)) {
        let pdf = sealed(revised(&NOTE[0], sign), |content| {
            let mut bytes = signature(content, SIGNER);
            changes.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
            bytes
        });
        let report = report(&pdf);
        let check = report["checks"].as_array().unwrap().iter().find(|check| check["name"] == "signatures");
        prop_assert!(check.is_some_and(|check| (check["status"] == "failed") == (report["verdict"] == "failed")), "{report:#}");
    }
}

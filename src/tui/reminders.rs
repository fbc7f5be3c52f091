//! Warnings about a draft's cover. A build gives them only for a final document, and the wizard gives them earlier.

use crate::case::{Kind, Status};
use crate::diagnostic::{Problems, warning};
use crate::engine::Study;
use crate::messages as m;

pub(super) fn about_cover(study: &Study) -> Problems {
    let (header, mut problems) = (&study.case.header, Problems::default());
    if header.status == Status::Final {
        return problems;
    }
    if header.number.as_ref().is_some_and(|number| number.contains("__")) {
        problems.add(warning(m::number_has_blank()).about("number"));
    }
    let consulted = study
        .consultation
        .as_ref()
        .filter(|consultation| consultation.kind == Kind::Report)
        .map(|report| &report.note.case.header);
    if consulted.is_some_and(|note| header.final_number.is_none() || header.final_number == note.number) {
        problems.add(warning(m::final_number_repeats()).hint(m::final_number_hint()).about("final_number"));
    }
    problems
}

//! What a document still lacks. The wizard, `build`, `export` and a report's final note all ask this one function.

use std::sync::Arc;

use crate::analysis::evidence::evidence_problems;
use crate::analysis::{stale_figures, unread_values};
use crate::case::{Kind, Status};
use crate::diagnostic::{Diagnostic, Problems, Span, warning};
use crate::document::text_problems;
use crate::engine::{Calculation, NEEDS_FILE};
use crate::messages::{self as m, Text};
use crate::snapshot::manifest::{MANIFEST, Manifest};
use crate::snapshot::{CASE_FILE, Folder, Store, output};

/// The errors that stop a case's document, and the warnings about it. `folder` has its last build, if any.
pub(crate) fn lacking(case: &Arc<Calculation>, folder: &Folder) -> Problems {
    let last_build = folder.read(&output(MANIFEST)).ok().flatten().and_then(|bytes| Manifest::parse(&bytes).ok());
    let (header, format) = (&case.study.case.header, case.study.case.format);
    let mut problems = of_document(case, last_build.as_ref(), (header.status, format));
    problems.add(text_problems(case));
    if problems.has_errors() {
        return problems;
    }
    // The report is where the final note's gaps are filled, so its format decides whether they stop the build.
    if let Some(note) = problems.keep(case.final_note()).flatten() {
        // The report already lists the values that come from withheld files, and its final note needs no others.
        let is_new = |found: &Diagnostic| !problems.has_message_of(found) && found.key != Some(NEEDS_FILE);
        let of_note = of_document(&note, None, (header.status, format)).filtered(is_new);
        problems.add(of_note.hint(m::in_final_note()));
    }
    problems
}

fn of_document(calculation: &Calculation, last_build: Option<&Manifest>, (status, format): (Status, i64)) -> Problems {
    let (stale, near_misses) = stale_figures(calculation, last_build);
    let mut problems = calculation.blockers();
    problems.add([near_misses, unread_values(calculation), evidence_problems(calculation)].into_iter().collect());
    let doubts = calculation.study.case.choices.values().map(|choice| choice.doubt.clone());
    problems.add(doubts.collect());
    let (case, number) = (&calculation.study.case, calculation.study.case.header.number.as_deref());
    problems.add(case.correction.iter().map(|correction| correction.lacking(number)).collect());

    // Under formats 1 and 2 these only warn, so that every case that built still builds.
    let mut for_final: Problems = [stale, objections(calculation)].into_iter().collect();
    if status != Status::Draft {
        for_final.add(missing_from_note(calculation));
    }
    if status == Status::Consultation {
        for_final.add(calculation.unsourced_files(warning));
    }
    problems.add(match status {
        Status::Final if format >= 3 => for_final.into_errors(),
        Status::Final | Status::Draft => for_final,
        Status::Consultation => for_final.hint(m::will_stop_final_version()),
    });
    problems
}

/// Warns of the profile's objections to a note's result. A contribution only asks for its result, and a report's result
/// is checked in its final note.
fn objections(calculation: &Calculation) -> Problems {
    let all = calculation
        .objections()
        .into_iter()
        .filter(|_| calculation.study.kind() == Kind::Note && calculation.has_result());
    let problem =
        |objection: &str| warning(m::result_not_recommended(objection)).hint(m::result_not_recommended_hint());
    all.map(problem).collect::<Problems>().at(&Span::file(CASE_FILE)).about(&calculation.profile().results[0])
}

/// What a note needs before an agency can sign it.
fn missing_from_note(calculation: &Calculation) -> Problems {
    let (study, header) = (&calculation.study, &calculation.study.case.header);
    let has_legal_basis =
        header.legal_basis.is_some() || !header.style.legal_basis.is_empty() || study.texts.contains_key("legal-basis");
    let needs = [
        (has_legal_basis, "legal_basis", "\"…\"", m::note_lacks_legal_basis()),
        (header.term.is_some(), "term", "\"ao ciclo tarifário de …\"", m::note_lacks_term()),
        (!header.authors.is_empty(), "authors", "[\"Nome, Cargo\"]", m::note_lacks_signatory()),
    ];
    let lacks_act = calculation.profile().base.is_some()
        && calculation.profile().reference.is_empty()
        && study.kind() == Kind::Note;
    let act = lacks_act.then(|| {
        let file = Span::file(format!("{}/profile.toml", calculation.profile().folder));
        warning(m::rule_lacks_reference()).at(&file).hint(m::rule_lacks_reference_hint())
    });
    let lacks = needs.into_iter().filter(|(has, ..)| !has && study.kind() == Kind::Note);
    let problem = |(_, key, example, message): (bool, &str, &str, Text)| {
        warning(message)
            .at(&Span::file(CASE_FILE))
            .hint(m::add_under("document", format!("{key} = {example}")))
            .about(key)
    };
    lacks.map(problem).chain(act).collect()
}

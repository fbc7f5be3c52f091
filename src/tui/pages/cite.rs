//! Taking a value from another note.

use std::path::PathBuf;
use std::sync::Arc;

use super::browser::{self, Selection};
use super::withheld;
use crate::cite;
use crate::engine::{Calculation, NEEDS_FILE, Study};
use crate::messages::{self as m, Text};
use crate::snapshot::Folder;
use crate::tui::App;
use crate::tui::page::{Page, Row, Tone, problem_notes};

pub(super) fn row(calculation: &Calculation, name: &str) -> Row {
    let (study, name) = (calculation.study.clone(), name.to_owned());
    let choose = move |app: &mut App| {
        let (study, name) = (study.clone(), name.clone());
        browser::open(app, m::cite_row(), Selection::File, move |app, files| {
            cite(app, files[0].clone(), study.clone(), name.clone(), Vec::new())
        });
    };
    Row::new(m::cite_row(), choose).with_notes(vec![Tone::Plain.note(m::cite_row_about())])
}

fn cite(app: &mut App, pdf: PathBuf, study: Arc<Study>, name: String, supplied: Vec<PathBuf>) {
    let Some(root) = app.root() else { return };
    let asked = (pdf.clone(), study.clone(), name.clone(), supplied.clone());
    let work =
        move |_: &dyn Fn(Text)| Ok(cite::cite(&pdf, &supplied, (&Folder::open(&root)?, &study), Some(&name), None));
    app.spawn(m::cite_row(), work, move |app, cited| match cited {
        Ok(reference) => {
            let manifest = [(reference.path.clone(), Some(reference.manifest.clone()))];
            app.edit_with(manifest.into_iter().collect(), |case| reference.record(case));
        }
        Err(problems) => {
            let (pdf, study, name, supplied) = asked;
            let again = move |app: &mut App, files| cite(app, pdf.clone(), study.clone(), name.clone(), files);
            let needs_files = problems.iter().any(|found| found.key == Some(NEEDS_FILE));
            let shortcuts = needs_files.then(|| withheld::supply_shortcut(&supplied, again)).into_iter().collect();
            let page = Page { shortcuts, ..Page::text(m::could_not(), problem_notes(&problems)) };
            app.push(move |_| page.clone());
        }
    });
}

//! Taking a value from another note.

use std::sync::Arc;

use super::browser::{self, Wanted};
use crate::engine::{Calculation, Study};
use crate::messages::{self as m, Text};
use crate::provenance;
use crate::provenance::verify::Request;
use crate::snapshot::Folder;
use crate::tui::App;
use crate::tui::page::{Row, Tone};

pub(super) fn row(calculation: &Calculation, name: &str) -> Row {
    let (study, name) = (calculation.study.clone(), name.to_owned());
    let choose = move |app: &mut App| {
        let (study, name) = (study.clone(), name.clone());
        browser::open(app, m::cite_row(), Wanted::File, move |app, files| {
            cite(app, files[0].clone(), study.clone(), name.clone())
        });
    };
    Row::new(m::cite_row(), choose).explained(vec![Tone::Plain.note(m::cite_row_about())])
}

fn cite(app: &mut App, pdf: std::path::PathBuf, study: Arc<Study>, name: String) {
    let Some(root) = app.root() else { return };
    let work = move |_: &dyn Fn(Text)| {
        provenance::cite(&pdf, &Request::default(), (&Folder::open(&root)?, &study), Some(&name), None)
    };
    app.spawn(m::cite_row(), work, |app, reference| {
        let manifest = [(reference.path.clone(), Some(reference.manifest.clone()))];
        app.edit_with(manifest.into_iter().collect(), |case| reference.record(case));
    });
}

//! Sending a report's decisions out as a sheet, and taking them back.

use crate::diagnostic::Problems;
use crate::editing::{ReturnedDecisions, export_decisions};
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::page::{Row, Tone, problem_notes};
use crate::tui::pages::browser::{self, Selection};
use crate::tui::pages::review::{free_output, show_export};

fn send(app: &mut App) {
    let Some(root) = app.root() else { return };
    let Some(target) = free_output(&root, "decisoes", "xlsx") else { return };
    let work = move |_: &dyn Fn(Text)| export_decisions(&root, &target).map(|()| target);
    app.spawn(m::exporting(), work, |app, target| {
        show_export(app, target, m::after_sending_decisions(m::take_decisions_row()), &Problems::default())
    });
}

fn take(app: &mut App) {
    browser::open(app, m::take_decisions_row(), Selection::File, |app, files| {
        let Some(read) = app.calculation().map(|calculation| ReturnedDecisions::read(&files[0], &calculation.study))
        else {
            return;
        };
        let Some(ReturnedDecisions { case, taken, left }) = app.ok_or_show_problems(read) else { return };
        if taken == 0 || app.edit(|text| *text = case) {
            let said = Tone::Strong.note(m::decisions_taken(taken, left.iter().count()));
            app.show_text(m::proposals_title(), [vec![said], problem_notes(&left)].concat());
        }
    });
}

pub(super) fn rows() -> [Row; 2] {
    [Row::described(m::send_decisions_row(), m::send_decisions_about(), send), Row::new(m::take_decisions_row(), take)]
}

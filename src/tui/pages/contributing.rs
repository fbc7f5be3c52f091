//! What only a contribution has: items picked from the note, figures, chapters and the audit.

use std::sync::Arc;

use super::consultation::start_proposal;
use super::proposal::{table_path, text_row};
use super::{browser, flag_row, missing_subject_page, next_step_row};
use crate::case::consultation::Proposal;
use crate::document::{Block, Inline};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Consultation};
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Page, Row, Tone};

/// Lists the note's sections, with the numbers that they have in its PDF.
fn pick_item(app: &mut App) {
    let Some(note) = app.consultation().map(|(_, consultation)| consultation.note.clone()) else { return };
    let work = move |_: &dyn Fn(Text)| {
        let note = Arc::new(Calculation::of(note));
        let blocks = Edition::of(&note, guard::run)?.original(&note, None, guard::run)?.draft.document.blocks;
        let item = |block: &Block| match block {
            Block::Heading { number, body, annex, level, .. } => {
                let kind = if *annex && *level == 1 { "Anexo " } else { "" };
                Some(format!("{kind}{number} {}", Inline::plain(body)).trim().to_owned())
            }
            _ => None,
        };
        Ok(blocks.iter().filter_map(item).collect::<Vec<_>>())
    };
    app.spawn(m::pick_item_row(), work, |app, items| {
        let row = |item: String| Row::new(item.clone(), move |app| _ = start_proposal(app, 0, &item, None));
        let page = Page::new(m::which_item(), "", items.into_iter().map(row).collect());
        app.push(move |_| page.clone());
    });
}

/// The row for picking an item of the note. It is offered only for a note made with Lastro, whose items are known.
pub(super) fn item_row(consultation: &Consultation) -> Option<Row> {
    consultation.fingerprint.as_ref().map(|_| Row::new(m::pick_item_row(), pick_item).marked(Tone::Plain, "+"))
}

pub(super) fn figure_row(proposal: &Proposal) -> Row {
    let (table, argument) = (proposal.changes.table.clone(), proposal.argument.clone());
    let choose = move |app: &mut App| {
        let (table, argument) = (table.clone(), argument.clone());
        browser::open_image(app, m::add_figure_row(), move |app, file| {
            let Some(copied) = app.session.as_ref().map(|session| session.import_file(file, "images")) else { return };
            let Some((path, files)) = app.ok_or_show_problems(copied) else { return };
            let (table, argument) = (table.clone(), argument.clone());
            let accept = move |app: &mut App, title: &str| {
                let text = format!("{argument}\n\n![{}](<{path}>)", title.replace(['[', ']'], ""));
                app.edit_with(files.clone(), |case| case.set(&table_path(&table), "argument", Some(text.trim().into())))
            };
            Dialog::new(FieldKind::Line, m::field_scenario_title(), m::figure_title_help(), "", accept).open(app);
        });
    };
    Row::new(m::add_figure_row(), choose)
}

fn scenario_page(app: &App, name: &str) -> Page {
    let found =
        app.consultation().and_then(|(_, consultation)| consultation.scenarios.iter().find(|one| one.name == name));
    let (Some(scenario), table) = (found, ["scenarios".to_owned(), name.to_owned()]) else {
        return missing_subject_page();
    };
    let rows = vec![
        text_row(&table, "title", (m::field_scenario_title(), Text::default()), &scenario.title, false),
        text_row(&table, "summary", (m::field_scenario_summary(), Text::default()), &scenario.summary, false),
        next_step_row(app),
    ];
    Page::new(m::scenario_row(name), "", rows)
}

/// The rows that shape the whole contribution.
pub(super) fn rows(calculation: &Calculation, consultation: &Consultation) -> Vec<Row> {
    let (case, mut rows) = (&calculation.study.case, Vec::new());
    let names: Vec<String> =
        consultation.scenarios.iter().map(|one| one.name.clone()).filter(|name| !name.is_empty()).collect();
    for name in names.clone() {
        let names = names.clone();
        rows.push(Row::new(m::scenario_row(&name), move |app| {
            // Once a case declares one scenario it must declare them all, so every name is written here.
            app.edit(|case| names.iter().for_each(|declared| case.set(&["scenarios", declared], "", None)));
            let name = name.clone();
            app.push(move |app| scenario_page(app, &name));
        }));
    }
    if !names.is_empty() || case.header.has_chapters {
        rows.push(flag_row("chapters", (m::chapters_row(), m::chapters_about()), case.header.has_chapters));
    }
    if !consultation.note.case.published.is_empty() || !case.published.is_empty() || case.header.has_audit {
        rows.push(flag_row("audit", (m::audit_section_row(), m::audit_section_about()), case.header.has_audit));
    }
    rows
}

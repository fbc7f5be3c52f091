//! Accepting or refusing each suggestion to answer two comments together.

use crate::case::consultation::Proposal;
use crate::messages as m;
use crate::tui::App;
use crate::tui::page::{Detail, Page, Row, Shortcut, Tone};
use crate::tui::pages::checklist::Checklist;
use crate::tui::pages::missing_subject_page;

pub(super) fn open(app: &mut App) {
    let Some(report) = app.calculation().and_then(|calculation| calculation.study.consultation.clone()) else { return };
    let (pairs, checklist) = (report.repetitions(true), Checklist::default());
    app.push(move |app| {
        // The pairs are positions in the report as it was when they were found.
        if app.consultation().is_none_or(|(_, now)| !std::ptr::eq(now, &*report)) {
            return missing_subject_page();
        }
        let said = |proposal: &Proposal| {
            Tone::Plain.note(format!("{}: {} {}", proposal.number, proposal.argument, proposal.wording))
        };
        let row = |(index, &(first, other)): (usize, &(usize, usize))| {
            let (first, other) = (&report.proposals[first], &report.proposals[other]);
            let (notes, whole) = (vec![said(other), said(first)], vec![said(other), said(first)]);
            let show = move |app: &mut App| app.show_text(m::group_similar_row(), whole.clone());
            let row = Row::heading(format!("{} → {} · {}", other.number, first.number, other.provision));
            checklist.item(
                index,
                row.shortcut(Shortcut::new('l', m::key_read_edit(), show))
                    .preview(move |_| Detail::essential(notes.clone())),
            )
        };
        let (mut rows, refused): (Vec<Row>, _) = (pairs.iter().enumerate().map(row).collect(), checklist.refused());
        let accepted: Vec<_> =
            (0..pairs.len()).filter(|index| !refused.contains(index)).map(|index| pairs[index]).collect();
        let (label, report) = (m::group_them(accepted.len()), report.clone());
        let group = move |app: &mut App| {
            app.back();
            app.edit(|case| report.write_groups(&accepted, case));
        };
        let intro = if rows.is_empty() { m::nothing_similar() } else { m::group_similar_intro() };
        rows.extend((!pairs.is_empty()).then(|| Row::new(label, group).marked(Tone::Strong, "→")));
        Page { wide: true, ..Page::new(m::group_similar_row(), intro, rows) }
    });
}

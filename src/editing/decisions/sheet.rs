//! Writing the sheet. Every cell is written as text, so nothing that a participant typed can be a formula.

use std::collections::BTreeMap;
use std::path::Path;

use rust_xlsxwriter::{Color, DataValidation, FormatBorder, Workbook, XlsxError};

use super::{
    RETURNED, WORDS, answer_digest, fitted, parse_decision, proposal_digest, read_sheet, reason_of, report_of,
};
use crate::case::consultation::Proposal;
use crate::diagnostic::{Outcome, error};
use crate::engine::{Calculation, Consultation};
use crate::messages as m;
use crate::reopen::open_study;
use crate::snapshot::Staged;
use crate::support::spreadsheet::{heading, wrapped};

/// Each column's header and width.
const COLUMNS: [(&str, f64); 10] = [
    (RETURNED[0], 10.0),
    ("Participante", 22.0),
    ("Protocolo", 13.0),
    ("Dispositivo", 18.0),
    ("Contribuição", 60.0),
    ("Redação sugerida", 32.0),
    ("Observação", 26.0),
    (RETURNED[1], 18.0),
    (RETURNED[2], 55.0),
    (RETURNED[3], 24.0),
];
const DECISION: u16 = 7;
const CONTROL: u16 = 9;
const LINE_POINTS: f64 = 15.0;
/// The tallest row that Excel allows.
const TALLEST_ROW_POINTS: f64 = 409.0;

/// What a colleague should know before deciding each proposal.
fn remarks(calculation: &Calculation, report: &Consultation) -> Vec<String> {
    let (note, followers) = (calculation.note_with_changes([]), report.followers());
    let similar: BTreeMap<usize, usize> =
        report.repetitions(true).into_iter().map(|(first, other)| (other, first)).collect();
    let remark = |(index, proposal): (usize, &Proposal)| {
        let after = (!proposal.changes.is_empty()).then(|| note.note_with_changes([&proposal.changes]));
        let labels: Vec<&str> = proposal.changes.names().map(|name| note.profile().label(name)).collect();
        let parts = [
            after
                .map(|after| format!("Altera: {}. Sozinha, leva o resultado a {}.", labels.join("; "), after.result())),
            followers
                .get(proposal.number.as_str())
                .map(|all| format!("A resposta vale para um grupo de {} propostas.", all.len() + 1)),
            proposal.shared_from().map(|first| format!("Respondida com a {first}: basta preencher aquela linha.")),
            similar.get(&index).map(|first| format!("Parecida com a {}.", report.proposals[*first].number)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    report.proposals.iter().enumerate().map(remark).collect()
}

/// LibreOffice does not fit a row to its wrapped texts when it opens the file, so each row is given its height.
fn height_of(cells: &[&str]) -> f64 {
    let lines = |(text, (_, width)): (&&str, (&str, f64))| textwrap::wrap(text, width as usize - 1).len();
    let most = cells.iter().zip(COLUMNS).map(lines).max().unwrap_or(1);
    (most as f64 * LINE_POINTS).min(TALLEST_ROW_POINTS)
}

fn write(calculation: &Calculation, report: &Consultation) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Decisões")?;
    let text = wrapped().set_num_format("@").set_border(FormatBorder::Hair);
    let to_fill = text.clone().set_background_color(Color::RGB(0xFF_F8DC));
    for (column, (header, width)) in (0..).zip(COLUMNS) {
        sheet.set_column_width(column, width)?.write_string_with_format(0, column, header, &heading())?;
    }
    for ((row, proposal), remark) in (1..).zip(&report.proposals).zip(remarks(calculation, report)) {
        let (sender, reason) = (&report.participants[proposal.author], reason_of(proposal));
        let decision = WORDS.iter().find(|(_, named)| Some(*named) == proposal.decision()).map_or("", |(word, _)| word);
        let control =
            format!("p{}-r{}", proposal_digest(report, proposal), answer_digest(proposal.decision(), &reason));
        let argument = [&proposal.argument[..], &proposal.request].join("\n\n");
        let cells = [
            &proposal.number,
            &sender.name,
            &sender.protocol,
            &proposal.provision,
            argument.trim(),
            &proposal.wording,
            &remark,
            decision,
            &reason,
            &control,
        ];
        sheet.set_row_height(row, height_of(&cells[..CONTROL.into()]))?;
        for (column, cell) in (0..).zip(cells) {
            let style = if (DECISION..CONTROL).contains(&column) { &to_fill } else { &text };
            sheet.write_string_with_format(row, column, fitted(cell), style)?;
        }
    }
    let last = u32::try_from(report.proposals.len()).unwrap_or_default().max(1);
    let offered = DataValidation::new().allow_list_strings(&[WORDS[0].0, WORDS[1].0, WORDS[2].0])?;
    sheet.add_data_validation(1, DECISION, last, DECISION, &offered)?.autofilter(0, 0, last, CONTROL)?;
    sheet
        .set_column_hidden(CONTROL)?
        .set_freeze_panes(1, 1)?
        .set_repeat_rows(0, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    workbook.save_to_buffer()
}

/// Whether `target` is safe to overwrite. A sheet that someone edited may hold the only record of their decisions.
fn is_untouched(target: &Path) -> bool {
    let is_as_written = |(_, row): &(usize, Vec<String>)| {
        parse_decision(&row[1]).is_some_and(|decision| row[3].ends_with(&answer_digest(decision, &row[2])))
    };
    std::fs::metadata(target).map_or(true, |metadata| metadata.len() == 0)
        || read_sheet(target).is_ok_and(|records| records.rows.iter().all(is_as_written))
}

/// Writes a report's decisions sheet to `target`. `source` is the report's case or its PDF.
pub(crate) fn export_decisions(source: &Path, target: &Path) -> Outcome<()> {
    let calculation = Calculation::of(open_study(source, &[])?);
    let report = report_of(&calculation.study)?;
    if !is_untouched(target) {
        return Err(error(m::export_would_overwrite(target)).hint(m::export_would_overwrite_hint()));
    }
    let bytes = write(&calculation, report).map_err(|cause| error(m::workbook_failed(cause.to_string())))?;
    Staged::new(target, &bytes)?.publish()
}

//! The published figures of the note under consultation, each against what its own inputs give.

use serde_json::{Value, json};

use crate::analysis::{Figure, audit_figure};
use crate::case::Published;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::engine::{Calculation, Consultation};
use crate::messages as m;
use crate::snapshot::CASE_FILE;

/// Audits the published figures typed in the note's case and in the contribution's. Returns nothing unless the
/// contribution asks for an audit.
pub(super) fn findings(note: &Calculation, consultation: &Consultation) -> Outcome<Vec<Value>> {
    let (case, ties) = (&note.study.case, note.rounding.ties);
    let published: Vec<&Published> = consultation.note.case.published.iter().chain(&case.published).collect();
    if !case.header.has_audit {
        return Ok(Vec::new());
    }
    if published.is_empty() {
        let hint = m::add_under("published", "wacc_real = \"8,44%\"");
        return Err(error(m::nothing_published()).at(&Span::file(CASE_FILE)).hint(hint));
    }
    let describe = |Figure { published, format, computed, reach, finding }: Figure| {
        let (label, fine) = (note.profile().label(&published.name), format.with_decimals(format.decimals + 2));
        json!({
            "label": if published.keys.is_empty() { label.into() } else { format!("{label}: {}", published.keys.join(", ")) },
            "published": format.show(published.figure, ties),
            "computed": fine.show(computed, ties),
            "low": fine.show(reach[0], ties),
            "high": fine.show(reach[1], ties),
            "finding": finding,
        })
    };
    Problems::gather(published.into_iter().map(|figure| audit_figure(note, figure).map(describe)))
}

//! What this release would read differently in the files of an earlier release's document.

use super::{Check, Kind, Status};
use crate::analysis::{RowChange, row_changes};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};

/// Reads the document's files again as this release would. Returns `None` if all read the same and raise no new doubt.
pub(super) fn check(then: &Calculation) -> Option<Check> {
    let now = Calculation::after(then.study.as_read_today()?, Some(then));
    let mut notes: Vec<Text> = Vec::new();
    for (name, before) in then.datasets() {
        let label = then.profile().label(name);
        match now.study.dataset(name) {
            Ok(after) => {
                if after.value != before.value {
                    let [added, removed, changed] = RowChange::tally(&row_changes(then, &now, name));
                    notes.push(m::read_otherwise(label, m::rows_changed(added, removed, changed)));
                    let remarks = after.readings.iter().flat_map(|reading| &reading.remarks);
                    notes.extend(
                        remarks
                            .filter(|remark| before.readings.iter().all(|old| !old.remarks.contains(remark)))
                            .map(m::indented),
                    );
                }
                let new = after
                    .warnings
                    .iter()
                    .filter(|found| found.doubt.is_some() && !before.warnings.has_message_of(found));
                notes.extend(new.map(|found| m::doubted_today(label, &found.message)));
            }
            Err(problems) => notes.push(m::refused_today(label, problems.headline())),
        }
    }
    notes.dedup();
    let label = &then.profile().headline().label;
    let detail = match now.has_result() {
        true => m::reading_has_changed(label, now.result(), then.result()),
        false => m::reading_gives_no_result(),
    };
    (!notes.is_empty()).then(|| Check { notes, ..Check::new(Kind::Reading, Status::Warning, detail) })
}

//! Shows a comparison with the profile's labels in place of the names that `case.toml` uses.

use super::{Comparison, Part};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};

impl Comparison {
    /// Puts each difference's label at the start of its summary, and clears its name.
    pub fn label_differences(&mut self, from: &Calculation, to: &Calculation) {
        for change in &mut self.differences {
            let path = change.name.strip_prefix("data.").unwrap_or(&change.name);
            let (name, key) = path.split_once('.').unwrap_or((path, ""));
            let profile = if to.profile().knows(name) { to.profile() } else { from.profile() };
            let methods = profile.values.get(name).into_iter().flat_map(|spec| &spec.methods);
            let summary = methods.fold(change.summary.clone(), |summary, (method, spec)| {
                summary.map(|text, _| {
                    let twice = format!("{0} ({method})", spec.label);
                    text.replace(&twice, &spec.label).replace(&format!("({method})"), &format!("({})", spec.label))
                })
            });
            let statuses = [
                ("draft", m::status_draft()),
                ("consultation", m::status_consultation()),
                ("final", m::status_final()),
            ];
            let summary = statuses.iter().filter(|_| change.part == Part::Document && key == "status").fold(
                summary,
                |summary, (word, label)| {
                    summary
                        .map(|text, language| text.replace(&format!("“{word}”"), &format!("“{}”", label.get(language))))
                },
            );
            let label = match (change.part, key) {
                (Part::Document, key) => m::field_label(key).unwrap_or_else(|| key.into()),
                (Part::Reason, "why") => m::why_of(profile.label(name)),
                (Part::Reason, _) => m::source_of(profile.label(name)),
                (Part::Value | Part::Data, _) => profile.label(name).into(),
                (Part::Profile, _) => m::methodology_label(),
                (Part::Text | Part::Layout, _) => change.name.as_str().into(),
            };
            // A name is the same in both languages, and a label is not, so the label leads the summary.
            change.summary = if summary == Text::default() { label } else { Text::join(&[label, summary], ": ") };
            change.name.clear();
        }
    }

    pub fn labelled_lines(mut self, from: &Calculation, to: &Calculation) -> Vec<(bool, Text)> {
        self.label_differences(from, to);
        let unnamed = |line: &str, _| {
            let names = self
                .shifts
                .iter()
                .flat_map(|shift| &shift.effects)
                .find_map(|(names, _)| line.strip_suffix(&format!(" ({names})")));
            line.strip_prefix("  : ").map_or_else(|| names.unwrap_or(line).into(), |rest| format!("  {rest}"))
        };
        self.lines(from, to).into_iter().map(|(is_heading, line)| (is_heading, line.map(unnamed))).collect()
    }
}

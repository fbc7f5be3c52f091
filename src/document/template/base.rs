//! What is prepared once for all the sections of a document: its globals and its compiled macros.

use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};

use super::faults::{explain, place_of};
use crate::diagnostic::{Outcome, Span};
use crate::document::cover::Cover;
use crate::document::{correction, predecessor};
use crate::engine::Calculation;
use crate::support::limits::TEMPLATE_FUEL;

pub(in crate::document) struct ProseBase {
    /// The environment has nothing that reads a calculation, since each round of a repeated section may use a different
    /// one.
    pub(super) environment: Environment<'static>,
    /// The preamble imports every macro. It goes before each section's text, on the same line as the text's first.
    pub(super) preamble: String,
    /// Each file of macros, with the length of the preamble before it.
    pub(super) macros: Vec<(Span, usize)>,
}

fn macro_names(source: &str) -> Vec<&str> {
    let tags = source.split("{%").skip(1).map(|tag| tag.trim_start_matches(['-', '+', ' ']));
    tags.filter_map(|tag| Some(tag.strip_prefix("macro ")?.split('(').next()?.trim())).collect()
}

impl ProseBase {
    pub fn new(
        calculation: &Calculation,
        manifest: &serde_json::Value,
        consultation: &serde_json::Value,
    ) -> Outcome<Self> {
        let mut environment = Environment::new();
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_fuel(Some(TEMPLATE_FUEL));
        environment.set_recursion_limit(100);
        environment.set_debug(true);
        environment.remove_global("debug");
        // With escaping on, what a macro returns is marked as already being Markdown.
        environment.set_auto_escape_callback(|_| AutoEscape::Custom("markdown".into()));
        let case = &calculation.study.case;
        environment.add_global(
            "predecessor",
            Serde(case.predecessor.as_ref().map(|one| predecessor::describe(calculation, one))),
        );
        environment.add_global(
            "correction",
            Serde(case.correction.as_ref().map(|one| correction::describe(calculation, one))),
        );
        environment.add_global("doc", Serde(Cover::of(calculation)));
        environment.add_global("manifest", Serde(manifest));
        environment.add_global("consultation", Serde(consultation));

        let (mut preamble, mut macros) = (String::new(), Vec::new());
        for file in &calculation.profile().macros {
            let (name, shift) = (&file.source.name, preamble.len());
            let added = environment.add_template_owned(name.clone(), format!("{preamble}{}", file.text()));
            added.map_err(|cause| explain(&cause, &place_of(&cause, file, shift), calculation.profile()))?;
            macros.push((file.clone(), shift));
            let names = macro_names(file.text());
            if !names.is_empty() {
                preamble += &format!("{{% from {name:?} import {} %}}", names.join(", "));
            }
        }
        Ok(Self { environment, preamble, macros })
    }
}

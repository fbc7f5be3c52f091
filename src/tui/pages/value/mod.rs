//! One parameter: every way of setting it, side by side with the result that each would give.

mod dialogs;
mod extending;
mod rows;

use std::sync::Arc;

use indexmap::IndexSet;

use super::culprits::{failures_caused_by, problems_of};
use super::relevance::Relevance;
use super::steps::StepState;
use super::{Owner, cite, data, evidence, missing_subject_page, next_step_row, standing_rule, value_detail};
use crate::analysis::alternatives;
use crate::case::{CaseText, Choice, Entry};
use crate::diagnostic::Problems;
use crate::engine::{Calculation, Rule};
use crate::messages::{self as m, Text};
use crate::number::{DASH, Format, Unit};
use crate::profile::{DataKind, ROUNDING, TIES, ValueSpec};
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::Dialog;
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};

/// What the rows of one value's page share.
#[derive(Clone)]
struct ValuePage {
    owner: Owner,
    calculation: Arc<Calculation>,
    name: String,
    /// The figure shown beside each option.
    compared_figure: String,
}

/// Picks the figure shown beside each method: the headline or, if no method changes it, the first result or other value
/// that some method does change.
fn figure_to_compare(calculation: &Calculation, name: &str) -> String {
    let profile = calculation.profile();
    // A rate note always shows its rate, even if no method changes it.
    if profile.headline().format.unit.is_rate() {
        return profile.results[0].clone();
    }
    let others = alternatives(calculation, name);
    let later = calculation.values().map(|(other, _)| other).filter(|other| calculation.number(other).is_some());
    let figures = profile.results.iter().chain(&profile.extras).map(String::as_str).chain(later);
    let mut figures = figures.filter(|other| *other != name && profile.values[*other].format.unit != Unit::Choice);
    let moves = |figure: &&str| {
        let shown = |variant: &Calculation| variant.show_briefly(figure);
        others
            .iter()
            .any(|(_, other)| other.has_result() && shown(other).is_some() && shown(other) != shown(calculation))
    };
    figures.find(moves).unwrap_or(&profile.results[0]).into()
}

/// A value, followed by the inputs that its page has rows for.
pub(super) fn names_on_page(calculation: &Calculation, name: &str) -> IndexSet<String> {
    let (profile, mut names) = (calculation.profile(), calculation.names_within_step(name));
    names.extend((name == ROUNDING).then(|| TIES.to_owned()));
    // Where the fallback method fails too, the inputs of the default method are another way out.
    let has_failed = calculation.get(name).is_none() && !calculation.choices.contains_key(name);
    let spec = profile.values.get(name).filter(|spec| has_failed && spec.fallback_method.is_some());
    if let Some(method) = spec.and_then(|spec| spec.methods.get(spec.default_method.as_ref()?)) {
        names.extend(profile.needs(&method.formula).into_iter().map(String::from));
    }
    names
}

pub(super) fn open(app: &mut App, owner: Owner, name: &str) {
    let name = name.to_owned();
    app.push(move |app| page(app, owner, &name));
}

pub(super) fn page(app: &App, owner: Owner, name: &str) -> Page {
    let Some(calculation) =
        owner.calculation(app).filter(|calculation| calculation.profile().values.contains_key(name))
    else {
        return missing_subject_page();
    };
    let relevance = Relevance::of(&calculation, name);
    let calculation =
        if relevance == Relevance::Awaited { Arc::new(calculation.also_computing(name)) } else { calculation };
    let page = ValuePage {
        owner,
        calculation: calculation.clone(),
        name: name.into(),
        compared_figure: figure_to_compare(&calculation, name),
    };
    let (spec, problems) = (page.spec(), calculation.problems());
    let mut rows = page.rule_rows();
    let needs = page.input_rows(&problems);
    rows.extend((!needs.is_empty() && name != ROUNDING).then(|| Row::heading(m::data_and_windows())));
    rows.extend(needs);
    rows.extend(page.source_and_reason_rows(&problems));
    let extending = page.extending_row();
    rows.extend(extending.clone());
    rows.push(next_step_row(app));
    rows.extend(super::next_pending_row(app));
    if !rows.iter().any(|row| row.attracts_cursor) {
        let settled = calculation.choices.contains_key(name)
            || calculation.names_within_step(name).len() > 1 && spec.methods.is_empty();
        let start = rows
            .iter()
            .position(Row::is_chosen)
            .filter(|_| !settled || !spec.methods.is_empty() || owner != Owner::Case)
            .unwrap_or(rows.len() - 1);
        rows[start].attracts_cursor = true;
    }
    let clause = (!spec.clause.is_empty()).then(|| Tone::Dim.note(m::clause(&spec.clause)));
    let unused = (!relevance.is_needed())
        .then(|| Tone::Warn.note(if relevance == Relevance::Optional { m::optional_value() } else { m::cut_off() }));
    let within = (owner != Owner::Case).then(|| Tone::Strong.note(m::changes_for_proposal()));
    // The title must repeat the short name of the step or row that led here. If the label does not contain that name,
    // the label moves to the start of the help.
    let (title, help) = match fold(&spec.label).contains(&fold(spec.short())) {
        true => (spec.label.as_str(), spec.help.clone()),
        false => (spec.short(), format!("{}. {}", spec.label, spec.help)),
    };
    let intro = within
        .into_iter()
        .chain(unused)
        .chain((!help.is_empty()).then(|| Tone::Plain.note(help)))
        .chain(clause)
        .collect();
    let justify = page.reason_dialog();
    let justify = Shortcut::new('j', m::key_justify(), move |app| justify.clone().open(app));
    let mut shortcuts = Vec::from_iter((owner == Owner::Case).then_some(justify));
    shortcuts.push(super::explanation::explain_shortcut(&calculation, name));
    let reads_series = calculation
        .names_within_step(name)
        .iter()
        .any(|read| calculation.profile().data.get(read).is_some_and(|data| data.kind == DataKind::Series));
    let swap = extending.and_then(|row| row.action).filter(|_| reads_series);
    shortcuts.extend(swap.map(|action| Shortcut { key: 's', label: m::key_other_series(), action }));
    shortcuts.extend(standing_rule::shortcut(app, name));
    let result = if owner == Owner::Case {
        calculation.profile().short(&page.compared_figure).into()
    } else {
        m::with_it_alone()
    };
    let headers = vec![m::value_header(), result];
    Page { intro, headers, shortcuts, detail: value_detail::of_value(&calculation, name), ..Page::new(title, "", rows) }
}

impl ValuePage {
    fn spec(&self) -> &ValueSpec {
        &self.calculation.profile().values[&self.name]
    }

    fn entry(&self) -> Entry {
        self.calculation.choices.get(&self.name).map(|choice| choice.entry.clone()).unwrap_or_default()
    }

    fn is_cited(&self) -> bool {
        self.calculation.study.consultation.is_none()
            && self.calculation.choices.get(&self.name).is_some_and(|choice| choice.citation.is_some())
    }

    fn set(&self, app: &mut App, key: &str, value: Option<toml_edit::Value>) -> bool {
        app.edit(|case| {
            if matches!(key, "method" | "formula") {
                self.release_reason(case);
            }
            self.owner.set_choice(case, &self.name, key, value)
        })
    }

    /// Clears the reason when the choice that it explained changes. A reason for breaking a rule moves to `rule_why`.
    fn release_reason(&self, case: &mut CaseText) {
        let Some(choice) = self.calculation.choices.get(&self.name).filter(|_| self.owner == Owner::Case) else {
            return;
        };
        let is_for_rule = !self.calculation.breaches(&self.name).is_empty() && choice.rule_why.is_none();
        if is_for_rule {
            self.owner.set_choice(case, &self.name, "rule_why", choice.why.as_deref().map(Into::into));
        }
        if is_for_rule || choice.entry != Entry::Standard {
            self.owner.set_choice(case, &self.name, "why", None);
        }
    }

    /// Formats this value and the compared figure. Their suffixes appear only in the detail, to leave room for labels.
    fn cells(&self, calculation: &Calculation) -> [String; 2] {
        [&self.name, &self.compared_figure].map(|name| {
            let computed =
                calculation.get_or_compute(name).ok().filter(|computed| computed.format.unit != Unit::Choice);
            let shown = computed.and_then(|computed| {
                let format = Format { suffix: String::new(), ..computed.format.clone() };
                let single = computed.value.scalar().map(|scalar| scalar.show(&format, calculation.rounding.ties));
                let is_named = computed.value.columns().iter().all(|column| column.dates().is_none());
                single.or_else(|| calculation.show_briefly(name).filter(|_| is_named))
            });
            shown.unwrap_or_else(|| DASH.into())
        })
    }

    /// The row of one of the profile's methods, with the figures that it would give.
    fn method_row(&self, label: Text, method: Option<&str>, is_default: bool) -> Row {
        let (spec, entry) = (self.spec(), method.map_or(Entry::Standard, |method| Entry::Method(method.into())));
        let choice = Choice { rows: self.calculation.typed_rows(&self.name).into(), ..Choice::trial(entry) };
        let chosen = self.calculation.rule(&self.name) == Rule::of(spec, Some(&choice)).ok();
        let trial = if chosen {
            self.calculation.clone()
        } else {
            Arc::new(self.calculation.vary([(self.name.clone(), choice)]))
        };
        let keep = method.filter(|_| !chosen && trial.has_result()).and_then(|method| self.keep_shortcut(Some(method)));
        let (page, name, method) = (self.clone(), self.name.clone(), method.map(String::from));
        let choose = move |app: &mut App| {
            // The default method is not written to the case, except in a consultation, where the note's choice would
            // apply.
            let written = method.as_deref().filter(|_| !is_default || page.calculation.study.consultation.is_some());
            if chosen || page.set(app, "method", written.map(Into::into)) {
                app.point_at_next_gap();
            }
        };
        let label = if is_default && !spec.methods.is_empty() { m::as_default(label) } else { label };
        let row = Row::new(label, choose).radio(chosen).cells(self.cells(&trial));
        Row { shortcuts: Vec::from_iter(keep), ..row.preview(move |_| value_detail::of_value(&trial, &name)) }
    }

    fn keep_shortcut(&self, method: Option<&str>) -> Option<Shortcut> {
        evidence::scenarios::keep_shortcut(&self.calculation, &self.name, method)
    }

    fn rule_rows(&self) -> Vec<Row> {
        let spec = self.spec();
        let mut rows: Vec<Row> = spec
            .methods
            .iter()
            .map(|(name, method)| {
                self.method_row((&method.label).into(), Some(name), spec.default_method.as_ref() == Some(name))
            })
            .collect();
        match (&spec.formula, &spec.default) {
            (Some(_), _) => rows.insert(
                0,
                self.method_row(if spec.how.is_empty() { m::by_formula() } else { (&spec.how).into() }, None, true),
            ),
            (_, Some(_)) => rows.insert(0, self.method_row(m::methodology_value(), None, true)),
            _ => {}
        }
        let dialog_row = |label: Text, chosen: bool, dialog: Dialog| {
            let row = Row::new(label, move |app| dialog.clone().open(app)).radio(chosen);
            if chosen { row.cells(self.cells(&self.calculation)) } else { row }
        };
        let lacking = self.calculation.rule(&self.name).is_none();
        if spec.per.is_none() && spec.format.unit != Unit::Choice {
            let typed = matches!(self.entry(), Entry::Typed(_)) && !self.is_cited();
            let row = dialog_row(m::type_a_value(), typed, self.value_dialog()).attracts_cursor(lacking);
            rows.push(Row { shortcuts: Vec::from_iter(self.keep_shortcut(None)), ..row });
        }
        if self.is_cited() || (spec.invites_citation() && self.calculation.study.consultation.is_none()) {
            let row = cite::row(&self.calculation, &self.name).radio(self.is_cited());
            rows.push(if self.is_cited() { row.cells(self.cells(&self.calculation)) } else { row });
        }
        if spec.format.unit.is_numeric() {
            rows.push(dialog_row(m::own_formula(), matches!(self.entry(), Entry::Formula(_)), self.formula_dialog()));
        }
        rows.extend(self.typed_rows_row());
        rows
    }

    /// The files, windows and other inputs that the present rule asks for.
    fn input_rows(&self, problems: &Problems) -> Vec<Row> {
        let (profile, owner) = (self.calculation.profile(), self.owner);
        let mut names: Vec<String> = names_on_page(&self.calculation, &self.name).into_iter().skip(1).collect();
        names.sort_by_key(|name| (profile.values.get_index_of(name), profile.data.get_index_of(name)));
        let row = |name: String| {
            let otherwise = match profile.values.get(&name) {
                None if self.calculation.is_available(&name) => StepState::Done,
                Some(_) if self.calculation.choices.contains_key(&name) => StepState::Done,
                Some(spec) if Rule::of(spec, None).is_ok() => StepState::Default,
                _ => StepState::Missing,
            };
            let state = StepState::of(&problems_of(&self.calculation, problems, &[name.clone()].into()), otherwise);
            let row = match profile.values.get(&name) {
                None => data::row(owner, &self.calculation, &name),
                Some(spec)
                    if spec.formula.is_some() && !spec.carried && !self.calculation.choices.contains_key(&name) =>
                {
                    return None;
                }
                Some(spec) => {
                    let inner = Self { name: name.clone(), ..self.clone() };
                    let method = self
                        .calculation
                        .rule(&name)
                        .and_then(|rule| Some(spec.methods.get(rule.method()?)?.label.clone()));
                    let shown =
                        method.or_else(|| self.calculation.show_any(&name)).map_or_else(m::required, Text::from);
                    let (direct, opened) = (spec.is_input().then(|| inner.value_dialog()), name.clone());
                    let action = move |app: &mut App| match direct.clone() {
                        Some(dialog) => dialog.open(app),
                        None => open(app, owner, &opened),
                    };
                    let failures = failures_caused_by(&self.calculation, problems, &name);
                    let more = Shortcut::new('m', m::key_more(), move |app| open(app, owner, &name));
                    let row = Row::new(spec.short(), action).with_content(shown).shortcut(more);
                    if failures.is_empty() { row } else { row.with_notes(problem_notes(&failures)) }
                }
            };
            let (tone, mark) = state.mark();
            Some(row.marked(tone, mark).attracts_cursor(matches!(state, StepState::Missing | StepState::Invalid)))
        };
        names.into_iter().filter_map(row).collect()
    }

    fn source_and_reason_rows(&self, problems: &Problems) -> Vec<Row> {
        let choice = self.calculation.choices.get(&self.name).cloned().unwrap_or_default();
        let mut rows = Vec::new();
        if (matches!(choice.entry, Entry::Typed(_)) || !choice.rows.is_empty()) && !self.is_cited() {
            let dialog = self.source_dialog();
            rows.push(
                Row::new(m::source_label(), move |app| dialog.clone().open(app))
                    .with_content(choice.source.unwrap_or_default()),
            );
        }
        let unexplained =
            |name: &str| problems.iter().any(|found| found.asks_why() && found.about.as_deref() == Some(name));
        for name in self
            .calculation
            .names_within_step(&self.name)
            .into_iter()
            // A proposal has no rows for reasons, because its argument gives the reason.
            .filter(|name| self.owner == Owner::Case && (*name == self.name || self.calculation.departs(name)))
        {
            let (inner, lacking) = (Self { name, ..self.clone() }, unexplained);
            let (dialog, lacking) = (inner.reason_dialog(), lacking(&inner.name));
            let label = if inner.name == self.name { m::why_label() } else { m::why_of(inner.spec().short()) };
            let broken = self.calculation.breaches(&inner.name).into_iter().next().filter(|_| lacking);
            let content = match &broken {
                Some(breach) => (&breach.adopted).into(),
                None if lacking => m::why_needed(),
                None => self.calculation.why(&inner.name).unwrap_or_default().into(),
            };
            let row =
                Row::new(label, move |app| dialog.clone().open(app)).with_content(content).attracts_cursor(lacking);
            let row = match broken {
                Some(breach) => {
                    row.with_notes(vec![Tone::Warn.note(m::mend_or_explain(breach.adopted, breach.prescribed))])
                }
                None => row,
            };
            rows.push(if lacking { row.marked(Tone::Warn, "!") } else { row });
        }
        rows
    }
}

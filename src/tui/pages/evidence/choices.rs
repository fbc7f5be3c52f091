//! The range of choices, and choosing what varies in it.

use std::rc::Rc;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::{Subject, checkbox, edit_range, picking, sentences};
use crate::analysis::evidence::{Alternatives, ChoiceRange, option_label};
use crate::case::evidence::RANGE;
use crate::case::{CaseText, Choice, Entry};
use crate::engine::{Axis, Calculation};
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::page::{Detail, Page, Plot, Row, Tone, problem_notes};
use crate::tui::pages::{missing_subject_page, next_step_row};

/// A terminal cannot show more points than this across.
const MOST_POINTS: usize = 300;

fn plot(calculation: &Calculation, range: &ChoiceRange, language: m::Language) -> Option<Plot> {
    let ([low, high], count, adopted) = (range.extremes()?, range.combinations.len(), range.target.adopted);
    let float = |figure: Decimal| f64::try_from(figure).unwrap_or_default();
    let points = |keeping_only: bool| {
        let all = range.combinations.iter().enumerate().filter(|(_, one)| one.keeps_rule || !keeping_only);
        let all: Vec<_> = all.map(|(position, one)| (position as f64, float(one.figure))).collect();
        all.iter().step_by(all.len().div_ceil(MOST_POINTS).max(1)).chain(all.last()).copied().collect()
    };
    let ends = [low.figure.min(adopted), high.figure.max(adopted)];
    let format = calculation.profile().headline().format.bare();
    Some(Plot {
        title: m::choices_plot_title(),
        inside: points(false),
        dropped: points(true),
        level: Some(float(adopted)),
        bounds: [[0.0, count.max(2) as f64 - 1.0], ends.map(float)],
        labels: [
            [m::lowest_label(), m::highest_label()].map(|label| label.get(language).into()),
            ends.map(|end| format.show(end, calculation.rounding.ties)),
        ],
        ..Plot::default()
    })
}

pub(super) fn page(app: &App, subject: &Subject) -> Page {
    let Some(calculation) = subject.calculation(app) else { return missing_subject_page() };
    let (mut rows, is_printed) = (Vec::new(), calculation.study.case.evidence.range.prints_choices);
    let detail = match ChoiceRange::of(&calculation) {
        Err(problems) => problem_notes(&problems).into(),
        Ok(range) => {
            let told = range.tell(&calculation);
            let mut whole = sentences(&told);
            for line in told.table.iter().skip(1) {
                whole.push(Tone::Strong.note(Text::join(&line[..2], ": ")));
                let ends = told.table[0].iter().zip(line).skip(2);
                whole.extend(ends.map(|(heading, option)| {
                    Tone::Plain.note(m::indented(Text::join(&[heading.clone(), option.clone()], ": ")))
                }));
            }
            let notes = sentences(&told).into_iter().take(3).collect::<Vec<_>>();
            rows.push(Row::new(m::read_in_full(), move |app| app.show_text(m::choices_question(), whole.clone())));
            Detail { plot: plot(&calculation, &range, app.language), ..notes.into() }
        }
    };
    if subject.is_own_note(&calculation) {
        rows.push(checkbox(m::print_in_note(), is_printed, move |app| {
            _ = edit_range(app, [Some(!is_printed), None], |_| {})
        }));
        rows.push(Row::new(m::what_varies(), |app| app.push(axes_page)));
    }
    Page { detail, wide: true, ..Page::new(m::choices_question(), "", rows) }
}

/// Lists the values that vary, with their alternatives. If that fails, falls back on what the case has written.
fn axes(calculation: &Calculation) -> Vec<Axis> {
    Alternatives::of(calculation).unwrap_or_else(|_| Alternatives::listed(calculation)).axes
}

/// Saves one value's alternatives. Those of the other values are written too, because a list in the case replaces the
/// profile's list.
fn save(app: &mut App, calculation: &Calculation, name: &str, alternatives: &[String]) {
    let list = |axis: &Axis| {
        axis.options
            .iter()
            .map(|one| picking::written(&calculation.profile().values[&axis.name], one))
            .collect::<Vec<_>>()
    };
    let others: Vec<_> = axes(calculation).iter().map(|axis| (axis.name.clone(), list(axis))).collect();
    edit_range(app, [None; 2], |case| {
        for (other, listed) in
            others.iter().filter(|(other, _)| !calculation.study.case.evidence.range.vary.contains_key(other))
        {
            case.set(&[RANGE, "vary"], other, Some(CaseText::list(listed)));
        }
        case.set(&[RANGE, "vary"], name, (!alternatives.is_empty()).then(|| CaseText::list(alternatives)));
    });
}

fn open_axis(app: &mut App, name: &str) {
    let name = name.to_owned();
    app.push(move |app| {
        app.calculation().map_or_else(missing_subject_page, |calculation| axis_page(app, calculation, &name))
    });
}

fn axes_page(app: &App) -> Page {
    let Some(calculation) = app.calculation().cloned() else { return missing_subject_page() };
    let row = |axis: Axis| {
        let labels: Vec<String> =
            axis.options.iter().map(|option| option_label(&calculation, &axis.name, option)).collect();
        let (notes, count) = (labels.iter().map(|label| Tone::Plain.note(label)).collect(), labels.len().to_string());
        Row::new(calculation.profile().label(&axis.name).to_owned(), move |app| open_axis(app, &axis.name))
            .cells([count])
            .with_notes(notes)
    };
    let mut rows: Vec<Row> = axes(&calculation).into_iter().map(row).collect();
    let is_listed = !calculation.study.case.evidence.range.vary.is_empty();
    rows.push(Row::new(m::vary_another(), move |app| {
        picking::parameter(app, &calculation, picking::has_alternatives, Rc::new(open_axis))
    }));
    let reset = |app: &mut App| _ = edit_range(app, [None; 2], |case| case.set(&[RANGE], "vary", None));
    rows.extend(is_listed.then(|| Row::new(m::back_to_offered(), reset)));
    rows.push(next_step_row(app));
    Page { wide: true, ..Page::new(m::what_varies(), m::what_varies_intro(), rows) }
}

fn axis_page(app: &App, calculation: &Arc<Calculation>, name: &str) -> Page {
    let Some(spec) = calculation.profile().values.get(name) else { return missing_subject_page() };
    let adopted = calculation.choices.get(name).cloned().unwrap_or_default();
    let options = axes(calculation)
        .into_iter()
        .find(|axis| axis.name == name)
        .map_or_else(|| vec![adopted.clone()], |axis| axis.options);
    let marked: Vec<String> = options.iter().map(|option| picking::written(spec, option)).collect();
    let toggle: picking::Picked = {
        let (calculation, name, marked) = (calculation.clone(), name.to_owned(), marked.clone());
        Rc::new(move |app, written| {
            let mut listed: Vec<String> = marked.iter().filter(|other| *other != written).cloned().collect();
            listed.extend((listed.len() == marked.len()).then(|| written.into()));
            save(app, &calculation, &name, &listed);
        })
    };
    let methods = spec.methods.keys().map(|method| Choice::trial(Entry::Method(method.clone())));
    let all: indexmap::IndexMap<String, Choice> =
        methods.chain([adopted]).chain(options).map(|option| (picking::written(spec, &option), option)).collect();
    let row = |(written, option): (String, Choice)| {
        let (toggle, is_marked) = (toggle.clone(), marked.contains(&written));
        let (label, result) =
            (option_label(calculation, name, &option), calculation.vary([(name.into(), option)]).result());
        checkbox(label, is_marked, move |app| toggle(app, &written)).cells([result])
    };
    let mut rows: Vec<Row> = all.into_iter().map(row).collect();
    let dialog = picking::typed_dialog(calculation, name, toggle.clone());
    rows.extend(
        calculation.can_be_typed(name).then(|| Row::new(m::add_alternative(), move |app| dialog.clone().open(app))),
    );
    rows.push(next_step_row(app));
    Page {
        headers: vec![calculation.profile().headline().short().into()],
        wide: true,
        ..Page::new(&spec.label, "", rows)
    }
}

//! Picking a parameter, and an alternative for it, without changing the adopted calculation.

use std::rc::Rc;
use std::sync::Arc;

use crate::analysis::alternatives;
use crate::case::Choice;
use crate::engine::{Calculation, Rule};
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::number::Unit;
use crate::profile::ValueSpec;
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row};
use crate::tui::pages::value_detail;

/// A function that receives what the user picked: a value's name, or an alternative as a case writes it.
pub(super) type Picked = Rc<dyn Fn(&mut App, &str)>;

/// Whether another method or another figure can be tried for a value.
pub(super) fn has_alternatives(calculation: &Calculation, spec: &ValueSpec) -> bool {
    spec.methods.len() > 1 || calculation.can_be_typed(&spec.name)
}

/// Opens a list of the values in use that `suits` accepts, the main ones first. It closes when one is picked.
pub(super) fn parameter(
    app: &mut App,
    calculation: &Arc<Calculation>,
    suits: fn(&Calculation, &ValueSpec) -> bool,
    picked: Picked,
) {
    let calculation = calculation.clone();
    app.push(move |app| {
        let (profile, words) = (calculation.profile(), app.search_words());
        let matches =
            |spec: &&ValueSpec| suits(&calculation, spec) && words.iter().all(|word| fold(&spec.label).contains(word));
        let specs = calculation.parameters().concat().into_iter().filter_map(|name| profile.values.get(name));
        let (mut specs, headline): (Vec<&ValueSpec>, _) = (specs.filter(matches).collect(), &profile.results[0]);
        specs.sort_by_key(|spec| spec.name == *headline);
        let row = |spec: &ValueSpec| {
            let (name, picked) = (spec.name.clone(), picked.clone());
            let pick = move |app: &mut App| {
                app.back();
                picked(app, &name);
            };
            let shown = calculation.show_briefly(&spec.name).filter(|_| spec.format.unit != Unit::Choice);
            Row::new(&spec.label, pick).cells(shown).attracts_cursor(true)
        };
        let page = Page::new(m::pick_parameter(), m::pick_parameter_intro(), specs.into_iter().map(row).collect());
        Page { has_search_field: true, wide: true, ..page }
    });
}

/// Asks for a figure or a date, and shows at every key what it would do.
pub(in crate::tui::pages) fn typed_dialog(calculation: &Arc<Calculation>, name: &str, picked: Picked) -> Dialog {
    let (adopted, tried) = (calculation.clone(), name.to_owned());
    let check = move |_: &App, text: &str| {
        let choice = Choice::parse_setting(adopted.profile(), &format!("{tried}={text}"));
        match choice.and_then(|choice| adopted.vary([choice]).require_result()) {
            Ok(other) => {
                Feedback { notes: Vec::from_iter(value_detail::effect_note(&adopted, &other, &tried)), refused: false }
            }
            Err(problems) => Feedback::refusing(&problems),
        }
    };
    let accept = move |app: &mut App, text: &str| {
        picked(app, text);
        true
    };
    Dialog::new(FieldKind::Line, calculation.profile().label(name), m::alternative_help(), "", accept).checked(check)
}

/// Offers the methods of a value and a typed figure, or goes straight to the figure if there are no methods.
pub(super) fn alternative(app: &mut App, calculation: &Arc<Calculation>, name: &str, picked: Picked) {
    let spec = &calculation.profile().values[name];
    if spec.methods.is_empty() {
        return typed_dialog(calculation, name, picked).open(app);
    }
    let close_and_pick: Picked = Rc::new(move |app, text| {
        app.back();
        picked(app, text);
    });
    let method = |(method, other): (String, Calculation)| {
        let (label, picked) = (Text::from(&spec.methods[&method].label), close_and_pick.clone());
        Row::new(label, move |app| picked(app, &method)).cells([other.result()])
    };
    let mut rows: Vec<Row> = alternatives(calculation, name).into_iter().map(method).collect();
    let dialog = typed_dialog(calculation, name, close_and_pick.clone());
    rows.extend(
        calculation.can_be_typed(name).then(|| Row::new(m::type_a_value(), move |app| dialog.clone().open(app))),
    );
    let page = Page {
        headers: vec![calculation.profile().headline().short().into()],
        wide: true,
        ..Page::new(&spec.label, "", rows)
    };
    app.push(move |_| page.clone());
}

/// An option as a case writes it.
pub(super) fn written(spec: &ValueSpec, option: &Choice) -> String {
    let without_rows = Choice::trial(option.entry.clone());
    match Rule::of(spec, Some(&without_rows)) {
        Ok(Rule::Method(method, _)) => method,
        Ok(Rule::Typed(Scalar::Number(number)) | Rule::Default(Scalar::Number(number))) => {
            spec.format.bare().show_as_typed(number).replace('.', "")
        }
        Ok(Rule::Typed(other) | Rule::Default(other)) => other.to_string(),
        Ok(Rule::Standard(formula) | Rule::Custom(formula)) => {
            format!("={}", formula.tree.under_indices(spec.frame.indices()))
        }
        Err(_) => String::new(),
    }
}

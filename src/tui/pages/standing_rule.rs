//! Making the open case's choices the agency's standing rule.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::{browser, start};
use crate::case::scaffold::{Files, write_new};
use crate::diagnostic::error;
use crate::engine::{Calculation, Rule};
use crate::messages::{self as m, Text};
use crate::standing_rule::{Candidate, candidates, follow_rule, rule_files, swapped_series};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Shortcut, Tone};

type Marked = Rc<RefCell<Vec<Candidate>>>;

/// The key that does what [`row`] does, offered on the page of a value that departs from the methodology.
pub(super) fn shortcut(app: &App, name: &str) -> Option<Shortcut> {
    let action = app.calculation().filter(|calculation| calculation.overrides(name)).and_then(|_| row(app))?.action?;
    Some(Shortcut { key: 'g', label: m::key_standing_rule(), action })
}

/// The review step's row, once the case has made a choice that could be a rule.
pub(super) fn row(app: &App) -> Option<Row> {
    let calculation = app.calculation()?.clone();
    let all = Some(candidates(&calculation)).filter(|all| !all.is_empty())?;
    Some(Row::described(m::standing_rule_row(), m::standing_rule_about(), move |app| {
        let marked = Marked::new(RefCell::new(all.iter().filter(|one| one.is_likely).cloned().collect()));
        let (calculation, all) = (calculation.clone(), all.clone());
        app.push(move |_| choices_page(&calculation, &all, &marked));
    }))
}

fn describe(calculation: &Calculation, one: &Candidate) -> Text {
    let (profile, name) = (calculation.profile(), one.name.as_str());
    let series =
        calculation.uses(name).iter().filter_map(|used| profile.data.get(used)).map(|data| data.label.as_str());
    if let Some([old, new]) = swapped_series(calculation, name).filter(|_| one.broken_rule.is_none()) {
        return m::in_place_of(new, old);
    }
    match (&one.broken_rule, calculation.rule(name)) {
        (Some(key), _) => m::rule_is_lifted(&profile.values[name].rules[key].prescribed),
        (_, Some(Rule::Method(method, _))) => (&profile.values[name].methods[&method].label).into(),
        (_, Some(Rule::Custom(_))) => {
            Text::join(&std::iter::once(m::by_own_formula()).chain(series.map(Text::from)).collect::<Vec<_>>(), "; ")
        }
        _ => match &profile.values[name].default {
            Some(old) => m::in_place_of(
                calculation.show_or_dash(name),
                old.show(&profile.values[name].format, calculation.rounding.ties),
            ),
            None => calculation.show_or_dash(name).into(),
        },
    }
}

fn choices_page(calculation: &Arc<Calculation>, all: &[Candidate], marked: &Marked) -> Page {
    let row = |one: &Candidate| {
        let (is_marked, marked, toggled) = (marked.borrow().contains(one), marked.clone(), one.clone());
        let toggle = move |app: &mut App| {
            marked.borrow_mut().retain(|other| *other != toggled);
            marked.borrow_mut().extend((!is_marked).then(|| toggled.clone()));
            app.refresh();
        };
        let about = describe(calculation, one);
        let row =
            Row::described(calculation.profile().short(&one.name).into(), about.clone(), toggle).with_content(about);
        if is_marked { row.marked(Tone::Strong, "[x]") } else { row.marked(Tone::Plain, "[ ]") }
    };
    let chosen: Vec<Candidate> = all.iter().filter(|one| marked.borrow().contains(one)).cloned().collect();
    let (source, has_any) = (calculation.clone(), !chosen.is_empty());
    let write = Row::new(m::write_the_rule(), move |app| ask_act(app, &source, &chosen));
    let rows = all.iter().map(row).chain(has_any.then(|| write.marked(Tone::Strong, "→").attracts_cursor(true)));
    Page::new(m::standing_rule_title(), m::standing_rule_intro(), rows.collect())
}

fn ask_act(app: &mut App, calculation: &Arc<Calculation>, chosen: &[Candidate]) {
    let (calculation, chosen) = (calculation.clone(), chosen.to_vec());
    let accept = move |app: &mut App, act: &str| {
        let Some(files) = app.ok_or_show_problems(rule_files(&calculation, &chosen, act)) else { return true };
        let (calculation, chosen) = (calculation.clone(), chosen.clone());
        start::ask_folder(app, "regra", (m::rule_folder_title(), m::rule_folder_help()), move |app, folder| {
            if app.ok_or_show_problems(write_new(folder, &files)).is_some() {
                let page = written_page(&calculation, &chosen, folder, &files);
                app.back();
                app.push(move |_| page.clone());
            }
        });
        true
    };
    let check = |_: &App, act: &str| {
        if act.is_empty() { Feedback::refusing(&error(m::name_the_act())) } else { Feedback::default() }
    };
    Dialog::new(FieldKind::Line, m::rule_act_title(), m::rule_act_help(), "", accept).checked(check).open(app);
}

fn written_page(calculation: &Arc<Calculation>, chosen: &[Candidate], folder: &Path, files: &Files) -> Page {
    let (calculation, chosen, files, name) =
        (calculation.clone(), chosen.to_vec(), files.clone(), browser::name_of(folder));
    let follow = move |app: &mut App| {
        let is_free = |name: &String| app.root().is_some_and(|root| !root.join(name).exists());
        let mut names = std::iter::once(name.clone()).chain((2..1000).map(|number| format!("{name}-{number}")));
        let Some(inside) = names.find(is_free) else { return };
        let copies = files.iter().map(|(path, bytes)| (format!("{inside}/{path}"), Some(bytes.clone()))).collect();
        if app.edit_with(copies, |case| follow_rule(&calculation, &chosen, &inside, case)) {
            app.go_to_step(usize::MAX);
        }
    };
    let profile = folder.display().to_string();
    let rows = vec![
        Row::described(m::put_note_under_rule(), m::put_note_under_rule_about(), follow),
        Row::new(m::start_note_from_rule(), move |app| start::ask_where_to_start(app, profile.clone(), false)),
        Row::new(m::leave_note_as_it_is(), App::back),
    ];
    Page::new(m::standing_rule_title(), m::rule_is_ready(folder), rows)
}

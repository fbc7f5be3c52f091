//! A case's versions, and the questions about trust and the user's name that come before reading or recording one.

mod merging;
mod versions;

use std::path::PathBuf;
use std::rc::Rc;

use crate::case::merging::Difference;
use crate::diagnostic::{Problems, error};
use crate::history::person;
use crate::messages::{self as m, Text};
use crate::profile::Profile;
use crate::snapshot::{CASE_FILE, stem};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Action, Page, Row, Tone, problem_notes};

pub(super) fn rows() -> [Row; 2] {
    [
        Row::new(m::history_row(), |app| when_trusted(app, Rc::new(versions::open))),
        Row::described(m::merge_row(), m::merge_about(), |app| when_ready_to_record(app, merging::choose_copy)),
    ]
}

/// Asks first whether to trust the case's folder, if it is another user's.
fn when_trusted(app: &mut App, then: Action) {
    match app.root().and_then(|root| person::untrusted_folder(&root)) {
        Some(folder) => ask_trust(app, folder, then),
        None => then(app),
    }
}

fn ask_trust(app: &mut App, folder: PathBuf, then: Action) {
    let Some(settings) = app.settings.clone() else { return then(app) };
    let intro = m::trust_intro(&folder);
    let trust = move |app: &mut App| {
        app.back();
        if app.ok_or_show_problems(person::trust(&settings, &folder)).is_some() {
            then(app);
        }
    };
    let page =
        Page::new(m::trust_title(), intro, vec![Row::new(m::not_now(), App::back), Row::new(m::trust_row(), trust)]);
    app.push(move |_| page.clone());
}

/// Runs `then` once the folder is trusted and the user's name is known, asking for either if needed.
pub(super) fn when_ready_to_record(app: &mut App, then: impl Fn(&mut App) + 'static) {
    let then: Action = Rc::new(then);
    let ask_name = move |app: &mut App| {
        let unknown = app.settings.clone().zip(app.root()).filter(|(settings, root)| !person::is_known(settings, root));
        let Some((settings, _)) = unknown else { return then(app) };
        let then = then.clone();
        let accept = move |app: &mut App, name: &str| {
            if app.ok_or_show_problems(person::keep_name(&settings, name)).is_some() {
                then(app);
            }
            true
        };
        let check = |_: &App, name: &str| {
            if name.is_empty() { Feedback::refusing(&error(m::required())) } else { Feedback::default() }
        };
        Dialog::new(FieldKind::Line, m::your_name_title(), m::your_name_help(), "", accept).checked(check).open(app);
    };
    when_trusted(app, Rc::new(ask_name));
}

/// Where a difference is, in the words of the screens.
fn place_label(app: &App, difference: &Difference) -> Text {
    let profile: Option<&Profile> = app.calculation().map(|calculation| calculation.profile());
    if difference.path != CASE_FILE {
        let section = profile
            .and_then(|profile| profile.sections.get(stem(&difference.path)))
            .filter(|_| difference.path.starts_with("text/"));
        return section.map_or_else(
            || difference.place().into(),
            |section| Text::join(&[m::texts_title(), (&section.title).into()], " › "),
        );
    }
    let label = |key: &String| match profile
        .filter(|profile| profile.values.contains_key(key) || profile.data.contains_key(key))
    {
        Some(profile) => profile.label(key).into(),
        None => m::field_label(key).or_else(|| m::part_label(key)).unwrap_or_else(|| key.into()),
    };
    Text::join(&difference.keys.iter().filter(|key| *key != "values").map(label).collect::<Vec<_>>(), " › ")
}

fn show_outcome(app: &mut App, title: Text, said: Text, warnings: &Problems) {
    app.session.iter_mut().for_each(|session| _ = session.reload_if_changed());
    app.go_to_step(app.step);
    app.show_text(title, [vec![Tone::Good.note(said)], problem_notes(warnings)].concat());
}

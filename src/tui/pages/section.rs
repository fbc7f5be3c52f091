//! One section of the document: its words, its title, its place, and whether it is printed.

use super::browser;
use super::{missing_subject_page, next_step_row, rewording, texts, toml_text};
use crate::case::{CaseText, Kind};
use crate::diagnostic::{Outcome, error};
use crate::document::{Block, Inline, caption_id};
use crate::edition::{Edition, guard};
use crate::messages::{self as m, Text};
use crate::profile::Section;
use crate::profile::arranging::{SECTIONS, Sections, anchors, extent, is_required, move_section};
use crate::text::names::slug;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Tone};
use crate::tui::session::Change;

pub(super) fn open(app: &mut App, name: &str) {
    let name = name.to_owned();
    app.push(move |app| page(app, &name));
}

fn sections(app: &App) -> Sections {
    app.calculation().map(|calculation| calculation.profile().sections.clone()).unwrap_or_default()
}

/// Rewrites the position of every section, because a section that is moved or removed may be another's anchor.
fn reordering(app: &App, wanted: &Sections) -> Outcome<Change> {
    let (session, present) = (app.session.as_ref().ok_or_else(|| error(m::screen_gone()))?, sections(app));
    let removed: Vec<&String> = present.keys().filter(|name| !wanted.contains_key(*name)).collect();
    let unplace = |case: &mut CaseText| {
        for name in present.keys() {
            ["after", "before"].into_iter().for_each(|key| case.set_section(name, key, None));
        }
        removed.iter().for_each(|name| case.set(&[SECTIONS], name, None));
    };
    let unplaced = session.trial(&session.edited(unplace)?)?.profile().sections.clone();
    let mut change = session.edited(|case| {
        unplace(case);
        for (name, key, anchor) in anchors(unplaced, wanted) {
            case.set_section(&name, key, Some(anchor.into()));
        }
    })?;
    change.extend(removed.iter().map(|name| (Section::path(name), None)));
    Ok(change)
}

fn move_page(app: &App, name: &str) -> Page {
    let all = sections(app);
    let Some((index, _, section)) = all.get_full(name) else { return missing_subject_page() };
    let row = |anchor: &String, is_after: bool, label: Text| {
        let mut wanted = all.clone();
        move_section(&mut wanted, name, anchor, is_after);
        let is_here = wanted.iter().zip(&all).all(|(new, old)| new.0 == old.0 && new.1.annex == old.1.annex);
        let choose = move |app: &mut App| {
            app.back();
            app.save(reordering(app, &wanted));
        };
        Row::new(label, choose).radio(is_here).attracts_cursor(is_here)
    };
    let is_anchor = |(at, (_, other)): &(usize, (&String, &Section))| {
        !extent(&all, index).contains(at) && !other.front && other.each.is_none() && other.level <= section.level
    };
    let others: Vec<(&String, &Section)> = all.iter().enumerate().filter(is_anchor).map(|(_, named)| named).collect();
    let first = others.first().filter(|_| section.level == 1).map(|(name, _)| row(name, false, m::at_the_start()));
    let label =
        |other: &Section| if other.annex { m::after_annex(&other.title) } else { m::after_section(&other.title) };
    let rows = first.into_iter().chain(others.iter().map(|(name, other)| row(name, true, label(other)))).collect();
    Page::new(&section.title, m::where_it_goes(), rows)
}

/// Asks for a title, adds the section and opens its text. The section follows `after` if that is given, and otherwise
/// goes before the conclusion.
pub(super) fn add(app: &mut App, after: Option<String>) {
    let accept = move |app: &mut App, title: &str| {
        let all = sections(app);
        let stem =
            Some(slug(title)).filter(|stem| stem.starts_with(char::is_alphabetic)).unwrap_or_else(|| "secao".into());
        let is_free = |name: &String| {
            !all.contains_key(name)
                && app.session.as_ref().is_some_and(|session| session.read(&Section::path(name)).is_none())
        };
        let mut names = std::iter::once(stem.clone()).chain((2..1000).map(|number| format!("{stem}-{number}")));
        let Some(name) = names.find(is_free).filter(|_| !title.is_empty()) else { return true };
        let saved = app.edit(|case| {
            case.set_section(&name, "title", Some(title.into()));
            if let Some((anchor, previous)) = after.as_ref().and_then(|anchor| all.get_key_value(anchor)) {
                case.set_section(&name, "after", Some(anchor.into()));
                case.set_section(&name, "level", (previous.level > 1).then(|| i64::from(previous.level).into()));
            }
        });
        if saved {
            after.iter().for_each(|_| app.back());
            open(app, &name);
            texts::edit_text(app, &name, &Section::plain(title), "", Change::new());
        }
        saved
    };
    Dialog::new(FieldKind::Line, m::add_section(), m::section_title_help(), "", accept).open(app);
}

/// Asks for a file and a caption, and opens the section's text with the image at its end.
fn add_image(app: &mut App, name: &str, section: &Section) {
    let (name, section) = (name.to_owned(), section.clone());
    browser::open_image(app, m::add_image(), move |app, file| {
        let brought = app.session.as_ref().map(|session| session.import_file(file, "images"));
        let Some((path, copy)) = brought.and_then(|brought| app.ok_or_show_problems(brought)) else { return };
        let (name, section) = (name.clone(), section.clone());
        let accept = move |app: &mut App, caption: &str| {
            let line = format!("![{}](<{path}>)\n\n", caption.replace('[', "\\[").replace(']', "\\]"));
            texts::edit_text(app, &name, &section, &line, copy.clone());
            true
        };
        let check = |_: &App, caption: &str| match caption {
            "" => Feedback::refusing(&error(m::caption_needed())),
            _ => Feedback::default(),
        };
        Dialog::new(FieldKind::Line, m::caption_title(), m::caption_help(), "", accept).checked(check).open(app);
    });
}

/// Lists the document's tables and figures, and opens the section's text with a citation of the chosen one at its end.
fn cite_table(app: &mut App, name: &str, section: &Section) {
    let Some(calculation) = app.calculation().cloned() else { return };
    let work = move |_: &dyn Fn(Text)| {
        let document = Edition::of(&calculation, guard::run)?.original(&calculation, None, guard::run)?.draft.document;
        let captioned = |block: &Block| match block {
            Block::Table { caption, .. } => Some(("table", "Tabela", caption.clone())),
            Block::Figure { caption, .. } | Block::Image { caption, .. } => Some(("figure", "Figura", caption.clone())),
            _ => None,
        };
        // If two tables or figures have the same title, a citation leads to the first, so only the first is listed.
        let mut citations = indexmap::IndexMap::new();
        for (kind, word, caption) in
            document.blocks.iter().filter_map(captioned).filter(|(.., caption)| caption.number > 0)
        {
            let title = Inline::plain(&caption.title);
            citations
                .entry(format!("{word} [](#{})", caption_id(kind, &title)))
                .or_insert(format!("{word} {} – {title}", caption.number));
        }
        Ok(citations)
    };
    let (name, section) = (name.to_owned(), section.clone());
    app.spawn(m::cite_table_row(), work, move |app, citations| {
        let row = |(citation, label): (String, String)| {
            let (name, section) = (name.clone(), section.clone());
            Row::new(label, move |app| {
                app.back();
                texts::edit_text(app, &name, &section, &citation, Change::new());
            })
        };
        let page = Page {
            wide: true,
            ..Page::new(m::cite_table_row(), m::cite_table_intro(), citations.into_iter().map(row).collect())
        };
        app.push(move |_| page.clone());
    });
}

fn page(app: &App, name: &str) -> Page {
    let (Some(calculation), all) = (app.calculation(), sections(app)) else { return missing_subject_page() };
    let Some((index, _, section)) = all.get_full(name) else { return missing_subject_page() };
    let act = |action: fn(&mut App, &str, &Section)| {
        let (name, section) = (name.to_owned(), section.clone());
        move |app: &mut App| action(app, &name, &section)
    };
    let write = act(|app, name, section| texts::edit_text(app, name, section, "", Change::new()));
    let rename = act(|app, name, section| {
        let (name, is_added) = (name.to_owned(), section.added);
        let accept = move |app: &mut App, title: &str| {
            is_added && title.is_empty() || app.edit(|case| case.set_section(&name, "title", toml_text(title)))
        };
        Dialog::new(FieldKind::Line, m::section_title(), m::rename_help(), &section.title, accept).open(app);
    });
    let mut rows = vec![
        Row::described(if section.added { m::write_text() } else { m::extend_text() }, m::paste_about(), write),
        Row::described(m::add_image(), m::add_image_about(), act(add_image)),
        Row::described(m::cite_table_row(), m::cite_table_intro(), act(cite_table)),
        Row::new(m::section_title(), rename).with_content(&section.title),
    ];
    if !section.front {
        rows.push(Row::new(
            m::move_section(),
            act(|app, name, _| {
                let name = name.to_owned();
                app.push(move |app| move_page(app, &name));
            }),
        ));
        rows.push(Row::new(m::add_section_after(), act(|app, name, _| add(app, Some(name.into())))));
    }
    if section.added {
        let nest = act(|app, name, section| {
            _ = app.edit(|case| case.set_section(name, "level", (section.level == 1).then(|| 2.into())))
        });
        rows.push(Row::new(m::is_subsection(), nest).with_content(if section.level > 1 { m::yes() } else { m::no() }));
        rows.push(Row::described(
            m::remove_section(),
            m::remove_section_about(),
            act(|app, name, _| {
                let mut wanted = sections(app);
                wanted.shift_remove(name);
                app.back();
                app.save(reordering(app, &wanted));
            }),
        ));
    }
    let parent = all[..index].values().rfind(|other| other.level < section.level);
    if !is_required(&all, name, calculation.study.kind() == Kind::Note) && !parent.is_some_and(|parent| parent.omitted)
    {
        let toggle = act(|app, name, section| {
            _ = app.edit(|case| case.set_section(name, "omit", (!section.omitted).then(|| true.into())))
        });
        rows.push(Row::new(m::leave_section_out(), toggle).with_content(if section.omitted {
            m::yes()
        } else {
            m::no()
        }));
    }
    rows.push(next_step_row(app));
    if !section.fixed && !section.omitted {
        rows.extend(rewording::rows(app, name));
    }
    let intro = section.fixed.then(|| Tone::Dim.note(m::fixed_section())).into_iter().collect();
    Page { intro, ..Page::new(&section.title, "", rows) }
}

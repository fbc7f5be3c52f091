//! Taking in the analyst's own texts, and the images in them.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use pulldown_cmark::{Event, Parser, Tag};

use super::Consultation;
use crate::case::Kind;
use crate::diagnostic::{Problems, Span, error};
use crate::messages as m;
use crate::profile::{Profile, Section};
use crate::snapshot::{Recorder, Role, case_path};
use crate::text::markdown::tidy;
use crate::text::names::{closest, suggest};

/// Each image that a text shows becomes an input.
pub(super) fn take_images(recorder: &mut Recorder<'_>, text: &Span, problems: &mut Problems) {
    for event in Parser::new(&tidy(text.text())) {
        let Event::Start(Tag::Image { dest_url, .. }) = event else { continue };
        let taken = match dest_url.contains("://") {
            true => Err(error(m::image_outside(&*dest_url)).hint(m::copy_file_in())),
            false => case_path(&dest_url).and_then(|path| recorder.require(&path, Role::Image).map(drop)),
        };
        let place = text.find(&dest_url).unwrap_or_else(|| Span::file(&text.source.name));
        problems.keep(taken.map_err(|found| found.at(&place).about("text")));
    }
}

/// Reads the texts under `text/`. A report also holds the new texts of its final note, and both a report and a
/// contribution may have opening sections of their own.
pub(super) fn take_texts(
    recorder: &mut Recorder<'_>,
    profile: &mut Profile,
    consultation: Option<&Consultation>,
    problems: &mut Problems,
) -> BTreeMap<String, Span> {
    let mut texts = BTreeMap::new();
    let final_note = consultation.filter(|found| found.kind == Kind::Report).map(|found| &found.note.profile.sections);
    let mut openings = 0;
    for file in recorder.store.list("text").into_iter().filter(|file| !file.starts_with(['.', '~', '#'])) {
        let path = format!("text/{file}");
        let place = Span::file(&path);
        match file.strip_suffix(".md") {
            Some(name)
                if profile.sections.contains_key(name) || final_note.is_some_and(|all| all.contains_key(name)) =>
            {
                texts.extend(problems.keep(recorder.text(&path, Role::Text)).flatten().map(|text| (name.into(), text)));
            }
            Some(name) if consultation.is_some() => {
                let Some(text) = problems.keep(recorder.text(&path, Role::Text)).flatten() else { continue };
                let Some((section, body)) = Section::titled(&text) else {
                    let known = profile.sections.keys().chain(final_note.into_iter().flat_map(IndexMap::keys));
                    let hint = closest(name, known);
                    problems.add(error(m::unknown_section(name)).at(&place).hint(hint).hint(m::own_section_hint()));
                    continue;
                };
                openings += 1;
                profile.sections.shift_insert(openings.min(profile.sections.len()), name.into(), section);
                texts.insert(name.into(), body);
            }
            Some(name) => {
                let unknown = error(m::unknown_section(name)).at(&place);
                problems.add(unknown.hint(suggest(name, profile.sections.keys())).hint(m::declare_section(name)))
            }
            // Notepad adds `.txt` unasked, and the analyst's text must not be left out in silence.
            None if file.to_lowercase().ends_with(".txt") || file.to_lowercase().ends_with(".md") => {
                problems.add(error(m::text_not_markdown(&path)).at(&place));
            }
            None => {}
        }
    }
    texts
}

//! `[[rewordings]]`: words of the standard prose changed in place, and what is added between its paragraphs.

use crate::diagnostic::{Span, error};
use crate::messages as m;
use crate::text::fields::Fields;

pub(crate) const REWORDINGS: &str = "rewordings";
pub(crate) const STANDARD: &str = "standard";

#[derive(Clone, Debug)]
pub(crate) struct Rewording {
    /// If no section is named, the words are looked for in the whole document.
    pub section: Option<String>,
    /// Whether `new` goes after the paragraph that has the words, and not in their place.
    pub adds: bool,
    /// These are the words to look for. An addition that names no words goes at the start of its section.
    pub old: String,
    /// If the words occur several times, this picks one occurrence, counting from 1.
    pub occurrence: Option<u32>,
    /// An addition goes after this many of the tables, figures and equations that follow its paragraph.
    pub skip: u32,
    /// Markdown.
    pub new: String,
    /// What `{1}`, `{2}`… stand for in `new`: `v.NAME`, or words of the section with the one wanted in `«»`.
    pub live: Vec<String>,
    /// This hash of the standard paragraph, taken when the rewording was made, shows whether the paragraph has changed
    /// since.
    pub standard: Option<String>,
    pub place: Span,
}

impl Rewording {
    pub fn blank(section: &str) -> Self {
        Self {
            section: Some(section.into()),
            adds: false,
            old: String::new(),
            occurrence: None,
            skip: 0,
            new: String::new(),
            live: Vec::new(),
            standard: None,
            place: Span::file(crate::snapshot::CASE_FILE),
        }
    }

    /// Appends this rewording to the case's list.
    #[cfg(feature = "system")]
    pub fn write(&self, case: &mut super::CaseText) {
        let entry = case.push(&[], REWORDINGS, "").to_string();
        let (words, text) = if self.adds { ("after", "add") } else { ("old", "new") };
        let keys = [
            ("section", self.section.as_ref().map(Into::into)),
            (words, (!self.old.is_empty()).then(|| (&self.old).into())),
            ("occurrence", self.occurrence.map(|nth| i64::from(nth).into())),
            ("skip", (self.skip > 0).then(|| i64::from(self.skip).into())),
            (text, Some((&self.new).into())),
            ("live", (!self.live.is_empty()).then(|| super::CaseText::list(&self.live))),
            (STANDARD, self.standard.as_ref().map(Into::into)),
        ];
        keys.into_iter().for_each(|(key, value)| case.set(&[REWORDINGS, &entry], key, value));
    }
}

pub(super) fn read_all(root: &Fields<'_>) -> Vec<Rewording> {
    let read = |fields: Fields<'_>| {
        let (section, adds) = (fields.text("section"), fields.has("add"));
        let (old, new) = (fields.text(if adds { "after" } else { "old" }), if adds { "add" } else { "new" });
        let (new, live) = (fields.literal(new), fields.texts("live"));
        let occurrence = fields.count("occurrence", 1000).map(|nth| nth.max(1));
        let skip = adds.then(|| fields.count("skip", 1000)).flatten().unwrap_or(0);
        let standard = fields.text(STANDARD);
        fields.finish();
        let needs_section = adds || !live.is_empty();
        let keys =
            [("old", !adds && old.is_none()), ("new", new.is_none()), ("section", needs_section && section.is_none())];
        for (key, _) in keys.into_iter().filter(|(_, lacks)| *lacks) {
            fields.report(error(m::key_required(key, REWORDINGS)).about(REWORDINGS));
        }
        let old = old.or(adds.then(String::new))?;
        Some(Rewording { section, adds, old, occurrence, skip, new: new?.text, live, standard, place: fields.place })
    };
    root.tables(REWORDINGS).into_iter().filter_map(read).collect()
}

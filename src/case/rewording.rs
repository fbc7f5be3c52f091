//! `[[rewordings]]`: a few words of the standard prose, changed in place.

use crate::diagnostic::{Span, error};
use crate::messages as m;
use crate::text::fields::Fields;

pub(crate) const REWORDINGS: &str = "rewordings";

#[derive(Clone, Debug)]
pub(crate) struct Rewording {
    /// With none, the words are looked for in the whole document.
    pub section: Option<String>,
    pub old: String,
    pub new: String,
    pub place: Span,
}

pub(super) fn read_all(root: &Fields<'_>) -> Vec<Rewording> {
    let read = |fields: Fields<'_>| {
        let (section, old, new) = (fields.text("section"), fields.text("old"), fields.literal("new"));
        fields.finish();
        for (key, _) in [("old", old.is_none()), ("new", new.is_none())].into_iter().filter(|(_, lacks)| *lacks) {
            fields.report(error(m::key_required(key, REWORDINGS)).about(REWORDINGS));
        }
        Some(Rewording { section, old: old?, new: new?.text, place: fields.place })
    };
    root.tables(REWORDINGS).into_iter().filter_map(read).collect()
}

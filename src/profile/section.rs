//! One entry of `[sections]`.

use crate::diagnostic::{Span, error};
use crate::messages as m;
use crate::text::fields::Fields;

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub title: String,
    pub level: u32,
    pub annex: bool,
    /// A case can add to a fixed section but not replace it, because a reader must be able to rely on it.
    pub fixed: bool,
    /// A front section stands before the contents, on a page of its own and with no number.
    pub front: bool,
    /// This is the profile's first numbered section, which states the result wherever the case moves it.
    pub states_result: bool,
    /// The case leaves this section out.
    pub omitted: bool,
    /// The case added this section.
    pub added: bool,
    pub each: Option<Repeat>,
    pub text: Option<Span>,
}

/// What a section of a contribution or a report is repeated for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    Proposal,
    Scenario,
    /// A parameter, with the proposals about it.
    Topic,
}

impl Section {
    pub fn plain(title: &str) -> Self {
        let [annex, fixed, front, states_result, omitted, added] = [false; 6];
        Self {
            title: title.into(),
            level: 1,
            annex,
            fixed,
            front,
            states_result,
            omitted,
            added,
            each: None,
            text: None,
        }
    }

    pub(super) fn read(name: &str, fields: &Fields<'_>) -> Self {
        let title = fields.text("title");
        if title.is_none() {
            fields.report(error(m::key_required("title", name)));
        }
        let [annex, fixed, front] = ["annex", "fixed", "front"].map(|key| fields.flag(key).unwrap_or(false));
        let repeats = [("proposal", Repeat::Proposal), ("scenario", Repeat::Scenario), ("topic", Repeat::Topic)];
        let (level, each) = (fields.count("level", 3).unwrap_or(1).max(1), fields.word("each", &repeats));
        fields.finish();
        Self { level, annex, fixed, front, each, ..Self::plain(&title.unwrap_or_default()) }
    }

    /// If a text begins with a `# ` title, returns a section with that title and the rest of the text.
    pub fn titled(text: &Span) -> Option<(Self, Span)> {
        let whole = text.text();
        let (title, body) = whole.trim_start().strip_prefix("# ")?.split_once('\n')?;
        Some((Self::plain(title.trim()), text.part(whole.len() - body.len()..whole.len())))
    }

    /// Where a case or a profile keeps the text of the section `name`.
    pub fn path(name: &str) -> String {
        format!("text/{name}.md")
    }
}

//! The little of a page's styling that changes what a table says: what is hidden, and what is raised.

use std::collections::BTreeMap;

use html5gum::StartTag;

use crate::text::html::attribute;
use crate::text::names::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    Hidden,
    Raised,
}

fn look_declared(declarations: &str) -> Option<Look> {
    let folded = fold(declarations);
    let looks = [("display:none", Look::Hidden), ("vertical-align:super", Look::Raised)];
    looks.into_iter().find(|(words, _)| folded.contains(words)).map(|(_, look)| look)
}

/// The look that the page's style sheets give to each class.
#[derive(Default)]
pub(super) struct Classes(BTreeMap<String, Look>);

impl Classes {
    /// Reads the rules whose selector is a single class, such as `.note` or `tr.note`. Nested rules, such as those for
    /// print, are ignored because they do not always apply.
    pub fn read(&mut self, sheet: &str) {
        let mut depth = 0_usize;
        for rule in sheet.split('}') {
            let opened = rule.matches('{').count();
            if let Some((selectors, declarations)) = rule.split_once('{').filter(|_| depth + opened == 1)
                && let Some(look) = look_declared(declarations)
            {
                let simple = selectors
                    .split(',')
                    .filter_map(|selector| selector.trim().trim_start_matches("<!--").trim().split_once('.'));
                let classes = simple.filter(|(element, _)| element.chars().all(char::is_alphanumeric));
                self.0.extend(classes.map(|(_, class)| (class.to_owned(), look)));
            }
            depth = (depth + opened).saturating_sub(1);
        }
    }

    pub fn look_of(&self, tag: &StartTag<()>) -> Option<Look> {
        let by_class = || attribute(tag, "class")?.split_whitespace().find_map(|class| self.0.get(class).copied());
        (attribute(tag, "hidden").map(|_| Look::Hidden))
            .or_else(|| look_declared(&attribute(tag, "style")?))
            .or_else(by_class)
            .or((tag.name == b"sup").then_some(Look::Raised))
    }
}

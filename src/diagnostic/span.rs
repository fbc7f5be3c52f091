//! A place in a file, which a message can quote.

use std::ops::Range;
use std::sync::Arc;

/// A named text that messages can quote.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    pub(super) first_line: usize,
}

/// A stretch of a [`Source`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn whole(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::from_line(name, text, 1)
    }

    /// An excerpt of a file too large to keep for the sake of a message.
    pub fn from_line(name: impl Into<String>, text: impl Into<String>, first_line: usize) -> Self {
        let text = text.into();
        Self { range: 0..text.len(), source: Arc::new(Source { name: name.into(), text, first_line }) }
    }

    /// A file as a whole, with nothing to quote.
    pub fn file(name: impl Into<String>) -> Self {
        Self::whole(name, "")
    }

    pub fn text(&self) -> &str {
        self.source.text.get(self.range.clone()).unwrap_or_default()
    }

    /// The part at `range` counted from this span's start, or the whole span if there is no such part.
    pub fn part(&self, range: Range<usize>) -> Self {
        match self.text().get(range.clone()) {
            Some(_) => Self {
                source: self.source.clone(),
                range: self.range.start + range.start..self.range.start + range.end,
            },
            None => self.clone(),
        }
    }

    pub fn find(&self, text: &str) -> Option<Self> {
        self.text().find(text).map(|start| self.part(start..start + text.len()))
    }

    pub fn line(&self) -> usize {
        self.source.first_line + self.source.text.get(..self.range.start).unwrap_or_default().matches('\n').count()
    }

    /// `file:line`, or the file alone when nothing is quoted.
    pub fn position(&self) -> String {
        if self.source.text.is_empty() {
            self.source.name.clone()
        } else {
            format!("{}:{}", self.source.name, self.line())
        }
    }
}

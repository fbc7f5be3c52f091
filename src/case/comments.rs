//! The comments that came back from Word. They stay beside the case, and are no input of its document.

use super::CaseText;
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::messages as m;
use crate::snapshot::Store;

pub(crate) const COMMENTS_FILE: &str = "comentarios.toml";
const COMMENTS: &str = "comments";
const KEYS: [&str; 3] = ["author", "text", "about"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct KeptComment {
    /// Its author, its text, and the first words of its paragraph.
    pub words: [String; 3],
    pub is_done: bool,
}

#[derive(Clone)]
pub(crate) struct Comments(CaseText);

impl Comments {
    pub fn read(store: &dyn Store) -> Outcome<Self> {
        let text = CaseText::parse(&store.read(COMMENTS_FILE)?.unwrap_or_default());
        text.map(Self).map_err(|problems| error(problems.headline()).at(&Span::file(COMMENTS_FILE)))
    }

    pub fn all(&self) -> Vec<KeptComment> {
        let entry = |index: usize| {
            let value = |key: &str| self.0.value(&[COMMENTS, &index.to_string(), key]);
            let words = KEYS.map(|key| value(key).and_then(|text| text.as_str().map(String::from)).unwrap_or_default());
            value("text")
                .map(|_| KeptComment { words, is_done: value("done").and_then(|flag| flag.as_bool()) == Some(true) })
        };
        (0..).map_while(entry).collect()
    }

    /// Adds the comments that the file does not have yet, whether open or done, and returns whether there were any.
    pub fn add(&mut self, comments: impl Iterator<Item = [String; 3]>) -> bool {
        let known = self.all();
        let fresh: Vec<[String; 3]> =
            comments.filter(|words| known.iter().all(|kept| kept.words[..2] != words[..2])).collect();
        for words in &fresh {
            let index = self.0.push(&[], COMMENTS, "");
            KEYS.iter()
                .zip(words)
                .for_each(|(key, text)| self.0.set(&[COMMENTS, &index.to_string()], key, Some(text.into())));
            self.mark(index, false);
        }
        !fresh.is_empty()
    }

    pub fn mark(&mut self, index: usize, is_done: bool) {
        self.0.set(&[COMMENTS, &index.to_string()], "done", Some(is_done.into()));
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    pub fn count_open(&self) -> usize {
        self.all().iter().filter(|comment| !comment.is_done).count()
    }

    /// Returns the warning that a build gives while any comment is open.
    pub fn reminder(&self) -> Problems {
        let open = Some(self.count_open()).filter(|count| *count > 0);
        open.map(|count| warning(m::comments_are_open(count, COMMENTS_FILE)).hint(m::mark_comments_done()))
            .unwrap_or_default()
    }
}

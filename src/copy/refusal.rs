//! Records the things in a copy that are on no allowed list. Any of them could change what a reader sees.

use super::comparison::excerpt;
use crate::messages::Text;

/// At most `MOST_RECORDED` different refusals are kept for a file, and a fresh copy excuses at most `MOST_EXCUSED`.
const MOST_RECORDED: usize = 200;
const MOST_EXCUSED: usize = MOST_RECORDED / 2;

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub what: Text,
    /// The words beside the first occurrence of the refused thing, or the name of the file that has it.
    pub place: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Refusals(Vec<Refusal>);

impl Refusals {
    pub(super) fn add(&mut self, what: impl Into<Text>, place: impl FnOnce() -> String) {
        let what = what.into().map(|text, _| excerpt(text));
        if self.0.len() < MOST_RECORDED && self.0.iter().all(|refusal| refusal.what != what) {
            self.0.push(Refusal { what, place: excerpt(place().trim()) });
        }
    }

    /// Leaves out what a fresh copy of the same document has too, such as a house colour that is too pale for the lists.
    pub fn beyond(&self, fresh: &Self) -> Vec<Refusal> {
        let is_excused = |refusal: &Refusal| fresh.0.iter().take(MOST_EXCUSED).any(|other| other.what == refusal.what);
        self.0.iter().filter(|refusal| !is_excused(refusal)).cloned().collect()
    }
}

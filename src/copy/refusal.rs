//! What a copy holds that is on no list of allowed things. Any of it could change what a reader sees.

use super::comparison::excerpt;
use crate::messages::Text;

/// The kinds that are recorded of one file, and the most that a fresh copy can excuse.
const MOST_RECORDED: usize = 200;
const MOST_EXCUSED: usize = MOST_RECORDED / 2;

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub what: Text,
    /// The words beside its first occurrence, or the name of the file that has it.
    pub place: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Refusals(Vec<Refusal>);

impl Refusals {
    pub(super) fn add(&mut self, what: impl Into<Text>, place: impl FnOnce() -> String) {
        let what = what.into().map(|text, _| excerpt(text));
        if self.0.len() < MOST_RECORDED && self.0.iter().all(|own| own.what != what) {
            self.0.push(Refusal { what, place: excerpt(place().trim()) });
        }
    }

    /// Leaves out what a fresh copy of the same document has too, such as a house colour that is too pale for the lists.
    pub fn beyond(&self, fresh: &Self) -> Vec<Refusal> {
        let is_excused = |own: &Refusal| fresh.0.iter().take(MOST_EXCUSED).any(|other| other.what == own.what);
        self.0.iter().filter(|own| !is_excused(own)).cloned().collect()
    }
}

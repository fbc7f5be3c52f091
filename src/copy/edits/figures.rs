//! Keeping an edit from changing what was computed.

use crate::document::rewording::hunks::{Hunk, hunks};
use crate::document::rewording::tokens::Token;

/// An exported line and its edited form.
pub(super) struct Rewritten<'a> {
    pub old: &'a [Token],
    pub computed: &'a [bool],
    pub new: Vec<Token>,
    /// The numbers of the removed paragraphs, which may have been moved into this line.
    pub moved: &'a [String],
}

/// Classifies a number as a decimal, a rate or a month, so that a typed number can be matched with the one that it
/// replaced. Any other token gives `None`.
fn number_shape(token: &Token) -> Option<[bool; 3]> {
    let shape = [token.text.contains(','), token.text.ends_with('%'), token.text.starts_with(char::is_alphabetic)];
    (token.is_number() && shape.contains(&true)).then_some(if shape[1] { [true, true, false] } else { shape })
}

impl Rewritten<'_> {
    pub fn hunks(&self) -> Vec<Hunk> {
        hunks(self.old, &self.new, &|index| self.computed[index] || self.old[index].whole.is_some())
    }

    /// Returns the computed tokens that `hunk` removes and that no hunk in `all` puts back.
    fn lost_figures(&self, hunk: &Hunk, all: &[Hunk]) -> Vec<usize> {
        let is_added = |index: &usize| {
            all.iter().flat_map(|other| &self.new[other.new.clone()]).any(|token| token.text == self.old[*index].text)
        };
        hunk.old.clone().filter(|index| self.computed[*index] && !is_added(index)).collect()
    }

    /// Returns the numbers that `hunk` adds, except those that were moved from another hunk or a removed paragraph.
    fn invented_numbers(&self, hunk: &Hunk, all: &[Hunk]) -> Vec<usize> {
        let is_moved = |text: &String| {
            self.moved.contains(text)
                || all.iter().flat_map(|other| &self.old[other.old.clone()]).any(|token| token.text == *text)
        };
        hunk.new.clone().filter(|index| self.new[*index].key() == "0" && !is_moved(&self.new[*index].text)).collect()
    }

    /// Puts back each computed number that was typed over, so that the words around it can still be taken. Returns the
    /// position of each such number and the text that was typed over it.
    pub fn restore_numbers(&mut self) -> Vec<(usize, String)> {
        let (all, mut restored) = (self.hunks(), Vec::new());
        let mut fresh: Vec<usize> = all.iter().flat_map(|hunk| self.invented_numbers(hunk, &all)).collect();
        let lost: Vec<(usize, usize)> = all
            .iter()
            .flat_map(|hunk| self.lost_figures(hunk, &all).into_iter().map(|index| (index, hunk.new.start)))
            .collect();
        for (index, near) in lost {
            let alike = fresh.iter().filter(|candidate| {
                number_shape(&self.new[**candidate]).is_some()
                    && number_shape(&self.new[**candidate]) == number_shape(&self.old[index])
            });
            if let Some(&typed) = alike.min_by_key(|candidate| candidate.abs_diff(near)) {
                fresh.retain(|candidate| *candidate != typed);
                restored.push((index, std::mem::replace(&mut self.new[typed].text, self.old[index].text.clone())));
            }
        }
        restored
    }

    /// Returns the computed token that a hunk would change, if there is one. Deleting a sentence together with its
    /// numbers does not count as changing them.
    pub fn changed_figure(&self, hunk: &Hunk, all: &[Hunk]) -> Option<usize> {
        let (lost, added) = (self.lost_figures(hunk, all), &self.new[hunk.new.clone()]);
        let is_word = |index: &usize| self.old[*index].text.contains(char::is_alphanumeric);
        let has_only_figures = hunk.old.clone().filter(is_word).all(|index| self.computed[index]);
        let is_plain = |index: usize| self.computed.get(index) == Some(&true) && self.old[index].whole.is_none();
        let cuts =
            |edge: &usize| *edge > 0 && is_plain(edge - 1) && is_plain(*edge) && hunk.old.len() + added.len() > 0;
        let gives_sign = added.last().is_some_and(|token| "-−–+".contains(token.text.as_str()))
            && self.new.get(hunk.new.end).is_some_and(|next| next.space.is_none());
        let replaced = hunk
            .old
            .clone()
            .find(|index| self.computed[*index])
            .filter(|_| has_only_figures && added.iter().any(Token::is_number));
        let rewritten = lost.first().filter(|_| has_only_figures || !self.invented_numbers(hunk, all).is_empty());
        let signed = Some(hunk.old.end).filter(|next| gives_sign && is_plain(*next));
        replaced.or(rewritten.copied()).or([hunk.old.start, hunk.old.end].into_iter().find(cuts)).or(signed)
    }
}

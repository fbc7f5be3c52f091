//! Keeping an edit from changing what was computed.

use crate::document::rewording::hunks::{Hunk, hunks};
use crate::document::rewording::tokens::Token;

/// An exported line and its edited form.
pub(super) struct Rewritten<'a> {
    pub old: &'a [Token],
    pub computed: &'a [bool],
    pub new: Vec<Token>,
    /// Numbers that may have come with the words of a paragraph that was removed.
    pub moved: &'a [String],
}

/// What a number would be typed over: one with decimals, a rate, or a month.
fn number_shape(token: &Token) -> Option<[bool; 3]> {
    let own = [token.text.contains(','), token.text.ends_with('%'), token.text.starts_with(char::is_alphabetic)];
    (token.is_number() && own.contains(&true)).then_some(if own[1] { [true, true, false] } else { own })
}

impl Rewritten<'_> {
    pub fn hunks(&self) -> Vec<Hunk> {
        hunks(self.old, &self.new, &|index| self.computed[index] || self.old[index].whole.is_some())
    }

    /// The computed tokens that `hunk` removes and none of `all` puts back.
    fn lost_figures(&self, hunk: &Hunk, all: &[Hunk]) -> Vec<usize> {
        let is_added = |index: &usize| {
            all.iter().flat_map(|own| &self.new[own.new.clone()]).any(|own| own.text == self.old[*index].text)
        };
        hunk.old.clone().filter(|index| self.computed[*index] && !is_added(index)).collect()
    }

    /// The numbers that `hunk` adds and that came from nowhere.
    fn invented_numbers(&self, hunk: &Hunk, all: &[Hunk]) -> Vec<usize> {
        let is_moved = |text: &String| {
            self.moved.contains(text)
                || all.iter().flat_map(|own| &self.old[own.old.clone()]).any(|own| own.text == *text)
        };
        hunk.new.clone().filter(|index| self.new[*index].key() == "0" && !is_moved(&self.new[*index].text)).collect()
    }

    /// Puts back each computed number that was typed over, so that the words around it can still be taken. Gives the
    /// place of each, with what had been typed.
    pub fn restore_numbers(&mut self) -> Vec<(usize, String)> {
        let (all, mut restored) = (self.hunks(), Vec::new());
        let mut fresh: Vec<usize> = all.iter().flat_map(|hunk| self.invented_numbers(hunk, &all)).collect();
        let lost: Vec<(usize, usize)> = all
            .iter()
            .flat_map(|hunk| self.lost_figures(hunk, &all).into_iter().map(|own| (own, hunk.new.start)))
            .collect();
        for (index, near) in lost {
            let alike = fresh.iter().filter(|own| {
                number_shape(&self.new[**own]).is_some()
                    && number_shape(&self.new[**own]) == number_shape(&self.old[index])
            });
            if let Some(&typed) = alike.min_by_key(|own| own.abs_diff(near)) {
                fresh.retain(|own| *own != typed);
                restored.push((index, std::mem::replace(&mut self.new[typed].text, self.old[index].text.clone())));
            }
        }
        restored
    }

    /// The computed token that a hunk would change, if there is one. A sentence may go with all its numbers.
    pub fn changed_figure(&self, hunk: &Hunk, all: &[Hunk]) -> Option<usize> {
        let (lost, added) = (self.lost_figures(hunk, all), &self.new[hunk.new.clone()]);
        let is_word = |index: &usize| self.old[*index].text.contains(char::is_alphanumeric);
        let has_only_figures = hunk.old.clone().filter(is_word).all(|index| self.computed[index]);
        let is_plain = |index: usize| self.computed.get(index) == Some(&true) && self.old[index].whole.is_none();
        let cuts =
            |edge: &usize| *edge > 0 && is_plain(edge - 1) && is_plain(*edge) && hunk.old.len() + added.len() > 0;
        let gives_sign = added.last().is_some_and(|own| "-−–+".contains(own.text.as_str()))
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

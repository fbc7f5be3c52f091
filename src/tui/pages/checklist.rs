//! A list of suggestions, each accepted until the user refuses it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use crate::tui::App;
use crate::tui::page::{Row, Tone};

/// The user's answers to a list of suggestions. Clones share the answers, so they survive when the page is remade.
#[derive(Clone, Default)]
pub(super) struct Checklist {
    refused: Rc<RefCell<BTreeSet<usize>>>,
}

impl Checklist {
    /// Creates a checklist in which these suggestions start out refused.
    pub fn refusing(refused: impl IntoIterator<Item = usize>) -> Self {
        Self { refused: Rc::new(RefCell::new(refused.into_iter().collect())) }
    }

    pub fn refused(&self) -> BTreeSet<usize> {
        self.refused.borrow().clone()
    }

    /// Marks the row of the suggestion at `index`, and makes Enter refuse it or accept it again.
    pub fn item(&self, index: usize, row: Row) -> Row {
        let refused = self.refused.clone();
        let toggle = move |app: &mut App| {
            let was_refused = refused.borrow_mut().remove(&index);
            refused.borrow_mut().extend((!was_refused).then_some(index));
            app.refresh();
        };
        let (tone, mark) =
            if self.refused.borrow().contains(&index) { (Tone::Dim, "✗") } else { (Tone::Good, "✓") };
        Row { action: Some(Rc::new(toggle)), ..row.marked(tone, mark) }
    }
}

//! The wizard. Each screen asks one thing and shows its consequence before it is chosen.
//!
//! [`App`] is the state. `update` changes it for an event, and `draw` only reads it. A screen is a function from
//! the state to a [`page::Page`], so every screen shares one way of moving, scrolling and showing keys.

mod app;
mod console;
mod dialog;
mod draw;
mod keys;
mod page;
mod pages;
mod paste_detection;
mod reminders;
mod screen_words;
mod session;
mod sheet;
mod terminal;
#[cfg(test)]
mod tests;
mod update;

use app::App;
pub(crate) use terminal::{read_pdf, run};

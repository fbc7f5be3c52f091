//! A formula as mathematics: with symbols, with numbers, on one line of text, and read aloud.

mod closing;
mod equation;
mod figures;
mod greek;
mod notation;
mod symbols;
mod tree;
mod typed;

pub(crate) use equation::{Display, Equation};
pub(crate) use notation::describe;
pub(crate) use symbols::{symbol, symbol_of};
pub(crate) use tree::Math;

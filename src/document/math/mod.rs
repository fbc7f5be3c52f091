//! A formula as mathematics: with symbols, with numbers, on one line of text, and read aloud.

mod closing;
mod equation;
mod figures;
mod notation;
mod symbols;
mod tree;

#[cfg(test)]
pub(crate) use equation::Display;
pub(crate) use equation::Equation;
pub(crate) use notation::describe;
pub(crate) use symbols::symbol;
pub(crate) use tree::Math;

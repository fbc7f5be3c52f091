//! The formula language: one tree that is evaluated, typeset, described and exported.

mod broadcast;
mod evaluate;
pub(crate) mod functions;
#[cfg(test)]
mod fuzz;
mod lexer;
mod operators;
mod parser;
mod roll;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use evaluate::{Note, Scope, Trace};
pub(crate) use syntax::{Expr, Formula, Node, Operator, Precedence, is_name};
pub(crate) use value::{Column, Keys, Panel, Scalar, Value};

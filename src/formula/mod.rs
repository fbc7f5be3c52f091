//! The formula language: one tree that is evaluated, typeset, described and exported.

mod amending;
mod binding;
mod broadcast;
mod column;
mod evaluate;
mod fault;
mod frame;
pub(crate) mod functions;
#[cfg(test)]
mod fuzz;
#[cfg(test)]
mod index_tests;
mod lexer;
mod loops;
mod note;
mod operators;
mod pairing;
mod parser;
mod printing;
mod row_names;
mod scalar;
mod syntax;
#[cfg(test)]
mod tests;
mod trace;
mod value;

pub(crate) use amending::{STANDARD, TypedRow};
pub(crate) use binding::Binding;
pub(crate) use column::{Column, Keys, Panel};
pub(crate) use evaluate::Scope;
pub(crate) use frame::{Formula, Frame};
pub(crate) use note::Note;
pub(crate) use scalar::Scalar;
pub(crate) use syntax::{Expr, Index, Node, Operator, Precedence, is_name};
pub(crate) use trace::Trace;
pub(crate) use value::Value;

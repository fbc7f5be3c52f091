//! A calculation as a document: prose from templates, turned into blocks that the layout receives as data.

mod articles;
mod blocks;
pub(crate) mod chart;
#[cfg(test)]
#[cfg(feature = "system")]
mod claim_tests;
mod compose;
mod consultation;
mod correction;
mod cover;
pub(crate) mod draft;
mod explain;
#[cfg(test)]
mod fuzz;
mod inline;
mod markdown;
pub(crate) mod math;
mod noun;
mod numbering;
mod own_figures;
pub(crate) mod passages;
mod pieces;
mod predecessor;
mod preview;
#[cfg(test)]
#[cfg(feature = "system")]
mod replacement_tests;
pub(crate) mod rewording;
mod scripts;
pub(crate) mod table;
mod template;
mod typed;
mod workings;

pub(crate) use blocks::{Block, Caption};
pub(crate) use chart::Scene;
pub(crate) use compose::{Document, compose};
pub(crate) use cover::Cover;
pub(crate) use explain::{Explanation, explain};
pub(crate) use inline::Inline;
pub(crate) use inline::caption_id;
pub(crate) use own_figures::OwnFigure;
pub(crate) use preview::{TEXTS, text_problems, try_text, unreworded};
pub(crate) use scripts::Script;
pub(crate) use template::{computes, keeps_original};

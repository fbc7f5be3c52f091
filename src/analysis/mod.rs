//! Questions asked of a calculation: what else could have been chosen, and what each value rests on.

mod attribution;
#[cfg(feature = "system")]
mod audit;
mod comparison;
mod fields;
mod lineage;
mod need;
mod proposals;
mod rows;
mod sample;
mod sensitivity;
mod stale;
mod succession;
mod v0_1;
mod what_if;

#[cfg(feature = "system")]
pub(crate) use audit::{Audit, Figure, Finding, Together, audit};
#[cfg(feature = "web")]
pub(crate) use comparison::Shift;
pub(crate) use comparison::{Difference, changed_lines, compare};
pub(crate) use lineage::{Lineage, source_of};
pub(crate) use need::Need;
pub(crate) use proposals::{Effect, ScenarioEffects, outlook};
pub(crate) use rows::{RowChange, row_changes};
pub(crate) use sample::{Sample, statistics};
pub(crate) use sensitivity::{Sensitivity, sensitivities};
pub(crate) use stale::stale_numbers;
pub(crate) use succession::succession;
pub(crate) use what_if::alternatives;

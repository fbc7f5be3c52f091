//! Questions asked of a calculation: what else could have been chosen, and what each value rests on.

mod attribution;
mod audit;
mod comparison;
pub(crate) mod evidence;
mod fields;
mod lineage;
mod need;
mod proposals;
mod rows;
mod sample;
mod sensitivity;
mod stale;
mod standard;
mod succession;
#[cfg(feature = "system")]
mod unread;
mod v0_1;
mod what_if;

#[cfg(feature = "system")]
pub(crate) use audit::{Audit, Together, audit};
pub(crate) use audit::{Figure, Finding, audit_figure};
#[cfg(feature = "web")]
pub(crate) use comparison::{Comparison, Shift};
pub(crate) use comparison::{Difference, changed_lines, compare};
pub(crate) use lineage::{Lineage, source_of};
pub(crate) use need::Need;
pub(crate) use proposals::{Effect, ScenarioEffects, outlook};
pub(crate) use rows::{RowChange, row_changes};
pub(crate) use sample::{Sample, statistics};
pub(crate) use sensitivity::{Sensitivity, sensitivities};
pub(crate) use stale::stale_figures;
pub(crate) use standard::{without_breach, without_departure, without_departures};
pub(crate) use succession::{succession, was_known};
#[cfg(feature = "system")]
pub(crate) use unread::unread_values;
pub(crate) use what_if::alternatives;

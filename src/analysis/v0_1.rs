//! Which values release 0.1.0 moved. Its documents are rebuilt with this, so it is never edited.

use crate::engine::{Calculation, Computed};
use crate::profile::ValueSpec;

/// No column was moved. In a profile that declares no shock, only the wizard's steps were.
pub(super) fn is_moved(calculation: &Calculation, spec: &ValueSpec, computed: &Computed, is_declared: bool) -> bool {
    computed.value.number().is_some() && (is_declared || calculation.profile().steps.contains(&spec.name))
}

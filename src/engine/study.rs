//! A case with its profile and every file that it names, read and checked.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::withheld::Ledger;
use super::{Consultation, Library};
use crate::case::Case;
use crate::diagnostic::{Problems, Span};
use crate::profile::Profile;
use crate::release::Release;
use crate::snapshot::Snapshot;

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub case: Case,
    pub profile: Arc<Profile>,
    /// The analyst's own text, by section.
    pub texts: BTreeMap<String, Span>,
    pub snapshot: Snapshot,
    /// What is wrong with the case as written. It opens all the same, so that it can be mended.
    pub problems: Problems,
    /// Data files that do not exist, which matters only if a chosen method needs them.
    pub(super) absent: BTreeMap<String, Problems>,
    /// Data that stands in for the case's own, to see what it would do.
    pub substitutes: BTreeMap<String, Arc<super::Dataset>>,
    /// What a contribution or a report rests on.
    pub consultation: Option<Arc<Consultation>>,
    /// The release whose document this is, which is an earlier one while that release's PDF is read.
    pub release: Release,
    pub ledger: Arc<Ledger>,
    pub(super) library: Arc<Library>,
}

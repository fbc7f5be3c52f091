//! What a calculation takes from withheld files: which values are sealed or stated, and the answers given to prose.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Ledger, NEEDS_FILE, digest, short_hash};
use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Calculation, Study};
use crate::formula::{Column, Expr};
use crate::messages as m;
use crate::number::Ties;
use crate::number::calendar::Period;
use crate::profile::ValueSpec;
use crate::snapshot::Stated;
use crate::text::names::list;

impl Calculation {
    /// Whether its manifest states what it takes from withheld files.
    pub fn keeps_ledger(&self) -> bool {
        self.study.release.states_withheld_figures() && self.study.withholds()
    }

    /// Whether `name` is withheld data, or a value whose formula reads withheld rows.
    pub fn is_sealed(&self, name: &str) -> bool {
        self.keeps_ledger()
            && (self.study.is_confidential(name)
                || self.get_or_compute(name).is_ok_and(|computed| computed.seal.is_some()))
    }

    /// Whether it is sealed and has rows, so that a formula cannot read it without the file.
    pub fn has_sealed_rows(&self, name: &str) -> bool {
        self.is_sealed(name) && self.get_or_compute(name).ok().is_none_or(|computed| computed.has_sealed_rows())
    }

    /// Whether a column computed from `tree` would show confidential data or a tally row by row. Aggregates do not.
    pub fn reveals_hidden_rows(&self, tree: &Expr, column: &Column) -> bool {
        let is_this = |spec: &ValueSpec| {
            spec.confidential
                && self.get_or_compute(&spec.name).is_ok_and(|computed| {
                    computed.value.columns().iter().any(|candidate| std::ptr::eq(&***candidate, column))
                })
        };
        if self.profile().values.values().any(is_this) {
            return true;
        }
        if !self.profile().data.keys().any(|name| self.study.hides_rows(name)) {
            return false;
        }
        let names = tree.names().into_iter().flat_map(|(name, _)| self.rests_on(name));
        // A column computed only from single values that the manifest states reveals nothing more.
        let needs_rows = !self.keeps_ledger() || tree.names().iter().any(|(name, _)| self.has_sealed_rows(name));
        let is_secret =
            |name: &String| self.study.hides_rows(name) && (needs_rows || !self.study.is_confidential(name));
        let secret = names.filter(is_secret).filter_map(|name| self.study.dataset(&name).ok());
        secret.into_iter().any(|dataset| {
            dataset.value.columns().into_iter().any(|hidden| match (hidden.dates(), column.dates()) {
                (Some((_, period)), Some((_, shown))) => shown <= period.max(Period::Month),
                (None, None) => column.names().first().is_some_and(|name| hidden.names().contains(name)),
                _ => false,
            })
        })
    }

    /// Whether a formula reads single customers, so that none of its steps may be shown, whatever it gives.
    pub fn reads_customers(&self, tree: &Expr) -> bool {
        let profile = self.profile();
        let is_by_customer = |name: &str| match (profile.values.get(name), self.get(name)) {
            (Some(spec), _) if spec.confidential => true,
            (_, Some(computed)) => computed.rule.formula().is_some_and(|formula| {
                computed.value.columns().iter().any(|column| self.reveals_hidden_rows(&formula.tree, column))
            }),
            _ => profile.data.get(name).is_some_and(|spec| spec.tally),
        };
        let is_guarded =
            profile.data.values().any(|spec| spec.tally) || profile.values.values().any(|spec| spec.confidential);
        is_guarded && tree.names().iter().any(|(name, _)| is_by_customer(name))
    }

    /// A text that changes whenever `name` does, or the printed form of any single value that it reads.
    fn identity_digest(&self, name: &str) -> String {
        match self.get_or_compute(name) {
            Ok(computed) => {
                let shown = computed.inputs.iter().filter_map(|(used, _)| self.show_any(used));
                computed.seal.clone().into_iter().chain([computed.digest()]).chain(shown).collect::<Vec<_>>().join(" ")
            }
            Err(_) if self.study.is_confidential(name) => self.study.data_digest(name),
            Err(_) if self.profile().data.contains_key(name) => {
                self.study.dataset(name).map(|dataset| digest(&dataset.value)).unwrap_or_default()
            }
            Err(_) => String::new(),
        }
    }

    /// Answers a `question` about `names`, some of which are sealed. If their files are present, `work` gives the
    /// answer and it is recorded for the manifest, so it must hold only what is printed. Otherwise the stated answer is
    /// returned.
    pub fn answer<T: Serialize + DeserializeOwned, E>(
        &self,
        question: &str,
        names: &[&str],
        work: impl FnOnce() -> Result<T, E>,
        refuse: impl FnOnce(Problems) -> E,
    ) -> Result<T, E> {
        let (ledger, ties) = (&self.study.ledger, self.rounding.ties == Ties::ToEven);
        let about: String = names.iter().map(|name| format!("{name}={}\n", self.identity_digest(name))).collect();
        let key = format!("{question} #{}", &short_hash(&format!("{about}{ties}"))[..16]);
        let is_absent = |name: &&str| {
            self.study.lacks_withheld_file(name) || self.get_or_compute(name).is_ok_and(|computed| computed.is_stated)
        };
        if !names.iter().any(is_absent) {
            return work().inspect(|answer| ledger.record_printed(key, serde_json::json!(answer)));
        }
        let stated = ledger.known().printed.get(&key);
        if let Some((json, answer)) = stated.and_then(|json| Some((json, T::deserialize(json).ok()?))) {
            ledger.record_printed(key, json.clone());
            return Ok(answer);
        }
        let under = names.iter().flat_map(|name| self.also_computing(name).rests_on(name)).collect::<Vec<_>>();
        let unanswered = error(m::pages_need_files(list(self.study.lacking_files(&under))));
        let unanswered = unanswered.hint(m::supply_withheld()).settled_by(NEEDS_FILE);
        ledger.record_unanswered(&unanswered);
        Err(refuse(unanswered))
    }

    /// Answers a question about one value or data, sealed or not. Returns `None` if the answer needs an absent file.
    pub fn fact<T: Serialize + DeserializeOwned>(&self, what: &str, name: &str, work: impl FnOnce() -> T) -> Option<T> {
        match self.is_sealed(name) {
            true => self.answer(&format!("{what} of {name}"), &[name], || Ok(work()), drop).ok(),
            false => Some(work()),
        }
    }

    /// The single values that were taken as stated, for lack of a file.
    pub fn stated_values(&self) -> Vec<&str> {
        let stated = self.values().filter(|(_, computed)| computed.is_stated && computed.value.scalar().is_some());
        stated.map(|(name, _)| name).collect()
    }

    /// A warning that names the values taken as stated.
    pub fn stated_warning(&self) -> Problems {
        match self.stated_values() {
            stated if stated.is_empty() => Problems::default(),
            stated => warning(m::taken_as_stated(list(stated), list(self.study.snapshot.withheld.keys())))
                .settled_by(NEEDS_FILE),
        }
    }

    /// Returns the calculation with these values typed as their present results, so that their inputs are not needed.
    pub fn with_values_typed(&self, names: &[&str]) -> Self {
        let typed = |name: &&str| {
            let entry = Entry::Typed(self.get(name)?.value.scalar()?.clone());
            Some(((*name).to_owned(), Choice { entry, ..self.choices.get(*name).cloned().unwrap_or_default() }))
        };
        self.vary(names.iter().filter_map(typed))
    }

    /// The same calculation from its start, in a ledger that holds nothing of earlier trials.
    pub fn with_fresh_ledger(&self) -> Self {
        let ledger = Arc::new(Ledger::new(self.study.ledger.known().clone()));
        Self::run(Arc::new(Study { ledger, ..Study::clone(&self.study) }), self.choices.clone(), None)
    }

    /// Returns all that the calculation and its trials took from withheld files. Fails if a question went unanswered.
    pub fn statements(&self) -> Outcome<Stated> {
        self.study.ledger.unanswered().or(self.study.ledger.recorded())
    }
}

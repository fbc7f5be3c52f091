//! What prose asks of withheld rows, beyond the values computed from them.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{NEEDS_FILE, digest, short_hash};
use crate::diagnostic::{Problems, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::Ties;
use crate::text::names::list;

impl Calculation {
    /// Whether its manifest states what it takes from withheld files.
    pub fn keeps_ledger(&self) -> bool {
        self.study.release.states_withheld_figures() && self.study.withholds()
    }

    /// Whether `name` is withheld data, or a value whose formula reads withheld rows.
    pub fn is_sealed(&self, name: &str) -> bool {
        self.keeps_ledger()
            && (self.study.is_confidential(name) || self.demand(name).is_ok_and(|computed| computed.seal.is_some()))
    }

    /// Whether it is sealed and has rows, so that a formula cannot read it without the file.
    pub fn has_sealed_rows(&self, name: &str) -> bool {
        self.is_sealed(name) && self.demand(name).ok().is_none_or(|computed| computed.has_sealed_rows())
    }

    /// What `name` is, down to how the single values that it reads are printed.
    fn identity(&self, name: &str) -> String {
        match self.demand(name) {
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

    /// The answer to a `question` about `names`, of which some are sealed. With their files, `work` gives it and it is
    /// noted for the manifest, so it must hold only what is printed. Without them, it is the one that was stated.
    pub fn answer<T: Serialize + DeserializeOwned, E>(
        &self,
        question: &str,
        names: &[&str],
        work: impl FnOnce() -> Result<T, E>,
        refuse: impl FnOnce(Problems) -> E,
    ) -> Result<T, E> {
        let (ledger, ties) = (&self.study.ledger, self.rounding.ties == Ties::ToEven);
        let about: String = names.iter().map(|name| format!("{name}={}\n", self.identity(name))).collect();
        let key = format!("{question} #{}", &short_hash(&format!("{about}{ties}"))[..16]);
        let is_absent = |name: &&str| self.study.lacks(name) || self.demand(name).is_ok_and(|own| own.is_stated);
        if !names.iter().any(is_absent) {
            return work().inspect(|answer| ledger.note_printed(key, serde_json::json!(answer)));
        }
        let stated = ledger.known().printed.get(&key);
        if let Some((json, answer)) = stated.and_then(|json| Some((json, T::deserialize(json).ok()?))) {
            ledger.note_printed(key, json.clone());
            return Ok(answer);
        }
        let under = names.iter().flat_map(|name| self.including(name).rests_on(name)).collect::<Vec<_>>();
        let unanswered = error(m::pages_need_files(list(self.study.lacking_files(&under))));
        let unanswered = unanswered.hint(m::supply_withheld()).settled_by(NEEDS_FILE);
        ledger.note_unanswered(&unanswered);
        Err(refuse(unanswered))
    }

    /// The same about one value or data, which need not be sealed. `None` if it is not known without the file.
    pub fn fact<T: Serialize + DeserializeOwned>(&self, what: &str, name: &str, work: impl FnOnce() -> T) -> Option<T> {
        match self.is_sealed(name) {
            true => self.answer(&format!("{what} of {name}"), &[name], || Ok(work()), drop).ok(),
            false => Some(work()),
        }
    }
}

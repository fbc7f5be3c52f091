//! Recognises copies of a withheld file by their bytes, whatever path or link reaches them.

use std::collections::BTreeMap;

use crate::diagnostic::{Problems, Span, error, warning};
use crate::engine::Study;
use crate::messages as m;
use crate::snapshot::{Input, Role, Withheld, sha256};

impl Study {
    /// The path of a withheld file that has the bytes of this input.
    fn withheld_original(&self, input: &Input) -> Option<&String> {
        let at_hand = self.snapshot.inputs.iter().find(|(_, other)| !other.embed && other.bytes == input.bytes);
        let is_same =
            |withheld: &Withheld| withheld.size == input.bytes.len() && withheld.sha256 == sha256(&input.bytes);
        at_hand
            .map(|(path, _)| path)
            .or_else(|| Some(self.snapshot.withheld.iter().find(|(_, withheld)| is_same(withheld))?.0))
    }

    /// Withholds each data file that has the same bytes as a withheld one. A file received with another document is
    /// withheld only if it is in `listed`, since whatever that document attaches is already public.
    pub(in crate::engine) fn withhold_copies(&mut self, listed: &BTreeMap<String, Withheld>) {
        let (received, own_paths): (Vec<String>, Vec<String>) =
            self.snapshot.inputs.keys().cloned().partition(|path| self.was_received(path));
        for path in received.into_iter().filter(|path| listed.contains_key(path)) {
            self.snapshot.inputs.entry(path).and_modify(|input| input.embed = false);
        }
        for path in own_paths {
            let attached = self.snapshot.inputs.get(&path).filter(|input| input.embed && !input.bytes.is_empty());
            let original = attached.and_then(|input| self.withheld_original(input)).cloned();
            if let Some(input) = self.snapshot.inputs.get_mut(&path).filter(|_| original.is_some()) {
                // A text or an image is printed, so it cannot be left out.
                (input.embed, input.copy_of) = (input.role != Role::Data, original);
            }
        }
    }

    /// Reports each input that has the bytes of a withheld file, and says whether it was withheld too or is printed.
    pub(in crate::engine) fn copies_of_withheld_files(&self) -> Problems {
        let report = if self.case.format >= 3 { error } else { warning };
        let problem = |(path, input): (&String, &Input)| {
            let original = input.copy_of.as_ref()?;
            let found = match input.embed {
                true => report(m::withheld_bytes_printed(path, original)).hint(m::withheld_bytes_printed_hint()),
                false => warning(m::copy_withheld_too(path, original)).hint(m::copy_withheld_too_hint()),
            };
            Some(found.at(&Span::file(path)))
        };
        self.snapshot.inputs.iter().filter_map(problem).collect()
    }
}

//! What is wrong with a calculation, or deserves a look.

use indexmap::IndexSet;

use super::{Calculation, NEEDS_FILE, Rule};
use crate::case::{Choice, Entry, Status};
use crate::diagnostic::{Outcome, Problems, Severity, error, warning};
use crate::messages::{self as m, Text};
use crate::profile::arranging::{SECTIONS, extent};
use crate::profile::{Section, ValueSpec};
use crate::text::names::list;

impl Calculation {
    /// Every error and warning: of the case as written, of its data, and of its values.
    pub fn problems(&self) -> Problems {
        let mut problems = self.study.problems.clone();
        for (name, dataset) in self.datasets() {
            let given = self.study.case.data.get(name);
            let warnings = dataset.warnings.clone().at(given.map(|data| &data.place)).about(name);
            problems.add(if self.study.is_strict_with(name) {
                warnings.in_case_of_format(self.study.case.format)
            } else {
                warnings
            });
        }
        for name in &self.used {
            match self.attempt(name) {
                Some(Ok(computed)) => problems.add(computed.warnings.clone().about(name)),
                Some(Err(found)) => {
                    problems.add([found.clone(), self.errors_under_every_method(name)].into_iter().collect())
                }
                None => {}
            }
        }
        problems.add(self.missing_reasons());
        problems.add(self.incomplete_extras());
        problems
    }

    /// The warnings for the analyst that no document prints.
    fn advice(&self) -> Problems {
        [self.stated_warning(), self.profile().notices.clone(), self.dropped_values()].into_iter().collect()
    }

    /// Warns of figures that the case sets but no longer uses, because its own formula dropped them from the previous
    /// one.
    fn dropped_values(&self) -> Problems {
        let (mut warnings, profile) = (Problems::default(), self.profile());
        let note = self.study.consultation.as_ref().map(|consultation| &consultation.note.case.choices);
        for (name, choice) in self.choices.iter().filter(|(_, choice)| matches!(choice.entry, Entry::Formula(_))) {
            let earlier = Rule::of(&profile.values[name], note.and_then(|choices| choices.get(name))).ok();
            let (Some(earlier), Some(_)) = (earlier.as_ref().and_then(Rule::formula), self.get(name)) else { continue };
            let kept = self.rests_on(name);
            let is_set = |used: &&str| {
                let is_figure = profile
                    .values
                    .get(*used)
                    .is_some_and(|spec| spec.format.unit.is_numeric() && !spec.format.unit.is_whole());
                is_figure
                    && self.choices.get(*used).is_some_and(|used_choice| used_choice.entry != Entry::Standard)
                    && !kept.contains(*used)
            };
            let dropped: IndexSet<&str> =
                earlier.tree.names().into_iter().map(|(used, _)| used).filter(is_set).collect();
            if !dropped.is_empty() {
                let problem =
                    warning(m::formula_drops_values(name, list(dropped))).hint(m::formula_drops_values_hint());
                warnings.add(problem.at(&choice.place).about(name));
            }
        }
        warnings
    }

    /// Where no method has been chosen yet, the errors that any of them would meet.
    fn errors_under_every_method(&self, name: &str) -> Problems {
        let undecided =
            |spec: &&ValueSpec| Rule::of(spec, self.choices.get(name)).is_err_and(|problems| problems.only_missing());
        let methods =
            self.profile().values.get(name).filter(undecided).into_iter().flat_map(|spec| spec.methods.values());
        let names = methods
            .map(|method| method.formula.tree.names().into_iter().map(|(used, _)| used).collect::<IndexSet<&str>>());
        let common = names.reduce(|so_far, next| &so_far & &next).unwrap_or_default();
        let values = common.into_iter().filter(|used| self.profile().values.contains_key(*used));
        let failures: Problems = values.filter_map(|used| self.get_or_compute(used).err()).collect();
        failures.filtered(|found| found.severity == Severity::Error)
    }

    /// Returns the problems, plus whatever any document needs before it is built. `gate` adds what a final one needs.
    pub fn blockers(&self) -> Problems {
        let mut problems = self.study.case.header.lacking(self.study.kind());
        problems.add(self.problems());
        problems.add(self.advice());
        problems.add(self.study.copies_of_withheld_files());
        problems.add(self.study.oversized_images());
        problems.add(self.study.unprintable_images());
        if self.study.case.header.status == Status::Final {
            problems.add(self.unsourced_files(if self.study.case.is_strict { error } else { warning }));
        }
        problems.add(self.unsourced_values());
        problems.add(self.study.case.doubtful_citations());
        let is_issued = self.study.case.header.status != Status::Draft && self.study.consultation.is_none();
        for spec in self.profile().values.values().filter(|spec| is_issued && spec.wanted && !self.is_used(&spec.name))
        {
            let hint = m::add_under("values", format!("{} = \"…\"", spec.name));
            problems.add(warning(m::wanted_value(&spec.name, &spec.label)).hint(hint).about(&spec.name));
        }
        for (name, section) in &self.profile().sections {
            let index = self.profile().sections.get_index_of(name).unwrap_or(0);
            let is_bare = !self.study.texts.contains_key(name) && extent(&self.profile().sections, index).len() == 1;
            if section.added && !section.omitted && is_bare {
                problems.add(warning(m::section_has_no_text(&section.title, Section::path(name))).about(SECTIONS));
            }
        }
        // The issuer of a document must have its data. Only files that came with someone else's document may be absent.
        for (name, data) in &self.study.case.data {
            let is_lacking =
                |path: &String| self.study.snapshot.withheld.contains_key(path) && !self.study.was_received(path);
            for (path, place) in data.files.iter().filter(|(path, _)| is_lacking(path)) {
                problems.add(
                    error(m::issuer_needs_file(path))
                        .at(place)
                        .hint(m::put_file_at(path))
                        .about(name)
                        .settled_by(NEEDS_FILE),
                );
            }
        }
        self.study.consultation.iter().for_each(|consultation| problems.add(consultation.blockers(self)));
        problems
    }

    /// Reports the data files that have no source, which a reader therefore could not trace.
    pub fn unsourced_files(&self, report: fn(Text) -> Problems) -> Problems {
        let (study, mut problems) = (&self.study, Problems::default());
        for (name, data) in study.case.data.iter().filter(|(name, _)| self.is_used(name)) {
            let has_source = |path: &String| study.snapshot.inputs.get(path).is_none_or(|input| input.source.is_some());
            if let Some((path, place)) =
                data.files.iter().find(|(path, _)| !has_source(path) && !study.was_received(path))
            {
                let hint = m::add_under(format!("data.{name}"), "source = \"…\"");
                problems.add(report(m::file_lacks_source(path)).at(place).hint(hint).about(name).settled_by("source"));
            }
        }
        problems
    }

    /// The figures that a final note types with neither a source nor a reason.
    fn unsourced_values(&self) -> Problems {
        let is_final = self.study.case.header.status == Status::Final && self.study.consultation.is_none();
        let is_bare = |(name, choice): &(&String, &Choice)| {
            let spec = &self.profile().values[*name];
            matches!(&choice.entry, Entry::Typed(typed) if typed.number().is_some() && spec.default.as_ref() != Some(typed))
                && !spec.format.unit.is_whole()
                && choice.source.is_none()
                && choice.why.is_none()
                && !self.overrides(name)
        };
        let bare = self.choices.iter().filter(|(name, _)| is_final && self.is_used(name)).filter(is_bare);
        let problem = |(name, choice): (&String, &Choice)| {
            let hint = m::add_under("values", format!("{name} = {{ value = \"…\", source = \"…\" }}"));
            warning(m::value_lacks_source(name)).at(&choice.place).hint(hint).about(name).settled_by("source")
        };
        bare.map(problem).collect()
    }

    /// Warns of an extra that is left out for lack of inputs, if the case gives other inputs that only that extra uses.
    fn incomplete_extras(&self) -> Problems {
        let mut warnings = Problems::default();
        let core: IndexSet<String> = self.profile().names_under_results().into_iter().map(String::from).collect();
        for extra in self.profile().extras.iter().filter(|extra| !self.is_used(extra)) {
            let is_given = |name: &String| {
                !self.is_used(name)
                    && !core.contains(name)
                    && (self.choices.contains_key(name) || self.study.gives_data(name))
            };
            if let (Some(given), Some(Err(lacking))) =
                (self.rests_on(extra).into_iter().find(is_given), self.attempt(extra))
                && lacking.only_missing()
            {
                let lacking = list(lacking.iter().filter_map(|found| found.about.as_ref()));
                warnings.add(
                    warning(m::extra_left_out(extra, &given, lacking))
                        .at(self.choices.get(&given).and_then(|choice| choice.place.as_ref()))
                        .about(extra),
                );
            }
        }
        warnings
    }

    /// The warnings, if there is no error.
    pub fn check(&self) -> Outcome<Problems> {
        [self.problems(), self.advice()].into_iter().collect::<Problems>().into_warnings()
    }
}

//! The data, windows and exclusions behind one value.

use std::sync::Arc;

use indexmap::IndexSet;
use jiff::civil::Date;

use crate::engine::Calculation;
use crate::formula::{Expr, Scalar, Trace, Value};

/// What a value reads itself or through columns. Single values that it uses have lineages of their own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lineage {
    pub data: IndexSet<String>,
    pub windows: IndexSet<(Date, Date)>,
    /// Names that a filter removed, or that had no data in a window.
    pub left_out: IndexSet<Arc<str>>,
    /// Dates that one series had and another lacked.
    pub unpaired: usize,
}

impl Lineage {
    pub fn of(calculation: &Calculation, name: &str) -> Self {
        let mut lineage = Self::default();
        let mut names = IndexSet::from([name.to_owned()]);
        let mut next = 0;
        while let Some(name) = names.get_index(next).cloned() {
            next += 1;
            let Ok(computed) = calculation.get_or_compute(&name) else { continue };
            let Some(formula) = computed.rule.formula() else { continue };
            // A stated value and the body of an index have no trace to follow, so their recorded inputs are used
            // instead.
            for (used, value) in computed.inputs.iter().filter(|_| computed.is_stated || formula.tree.has_index()) {
                if calculation.profile().data.contains_key(used) {
                    lineage.data.insert(used.clone());
                } else if value.scalar().is_none() {
                    names.insert(used.clone());
                }
            }
            for (tree, trace) in computed.trace.steps(&formula.tree) {
                match tree.name() {
                    Some(used) if calculation.profile().data.contains_key(used) => _ = lineage.data.insert(used.into()),
                    Some(used) if trace.value.scalar().is_none() => _ = names.insert(used.into()),
                    _ => lineage.record_step(tree, trace),
                }
            }
        }
        // The rows of a tally are never named.
        for name in lineage.data.iter().filter(|name| calculation.profile().data[*name].tally) {
            let Ok(dataset) = calculation.study.dataset(name) else { continue };
            let rows = dataset.value.columns()[0];
            lineage.left_out.retain(|name| rows.row(&Scalar::Text(name.clone())).is_none());
        }
        lineage
    }

    fn record_step(&mut self, tree: &Expr, trace: &Trace) {
        self.windows.extend(trace.span(tree));
        self.unpaired += trace.unpaired();
        self.left_out.extend(trace.value.columns().into_iter().flat_map(|column| column.filtered.iter().cloned()));
        if let (Some(Value::Panel(before)), Value::Panel(after), Some(_)) =
            (trace.args.first().map(|arg| &arg.value), &trace.value, trace.window(tree))
        {
            self.left_out.extend(before.names().into_iter().filter(|name| after.get(name).is_none()));
        }
    }

    /// From the earliest start to the latest end of its windows.
    pub fn period(&self) -> Option<(Date, Date)> {
        self.windows.iter().copied().reduce(|all, next| (all.0.min(next.0), all.1.max(next.1)))
    }
}

/// A value's source: the one that the case gives, or those of its data, or the methodology's for its own default.
pub(crate) fn source_of(calculation: &Calculation, name: &str) -> String {
    let given = calculation.choices.get(name).and_then(|choice| choice.source.clone());
    let data = calculation.get(name).map(|_| Lineage::of(calculation, name).data).unwrap_or_default();
    let mut read: IndexSet<&str> = data.iter().filter_map(|data| calculation.study.data_source(data)).collect();
    let prescribed = calculation.profile().values.get(name).map(|spec| spec.source.as_str()).filter(|source| {
        read.is_empty() && !source.is_empty() && !calculation.overrides(name) && !calculation.study.is_transcription()
    });
    let study = &calculation.study;
    let lacks_source =
        |(path, _): &(String, _)| study.snapshot.inputs.get(path).is_some_and(|input| input.source.is_none());
    let mut files = data.iter().filter_map(|data| study.case.data.get(data.as_str())).flat_map(|given| &given.files);
    if study.release.credits_all_data_or_none() && files.any(lacks_source) {
        read.clear();
    }
    if !calculation.typed_rows(name).is_empty() {
        return read.into_iter().chain(given.as_deref()).collect::<Vec<_>>().join("; ");
    }
    given.unwrap_or_else(|| read.into_iter().chain(prescribed).collect::<Vec<_>>().join("; "))
}

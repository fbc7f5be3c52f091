//! The headline under other methods and other values.

use crate::case::Entry;
use crate::engine::Calculation;

/// The calculation under each method of a value, in the profile's order.
pub(crate) fn alternatives(calculation: &Calculation, name: &str) -> Vec<(String, Calculation)> {
    let methods = calculation.profile().values.get(name).into_iter().flat_map(|spec| spec.methods.keys());
    methods.map(|method| (method.clone(), calculation.with_entry(name, Entry::Method(method.clone())))).collect()
}

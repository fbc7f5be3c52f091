//! What a case would give without its departures.

use crate::case::{Choice, Entry};
use crate::engine::Calculation;

/// The calculation with these values under the methodology's own rules, if the data can give its result.
fn restored(calculation: &Calculation, names: &[String]) -> Option<Calculation> {
    let standard = |name: &String| {
        let carried = calculation.typed_rows(name).iter().filter(|_| calculation.profile().values[name].carried);
        (name.clone(), Choice { rows: carried.cloned().collect(), ..Choice::trial(Entry::Standard) })
    };
    Some(calculation.vary(names.iter().map(standard))).filter(Calculation::has_result)
}

/// The calculation with one departure undone. A broken rule, such as a short window, has no single way to be undone.
pub(crate) fn without_departure(calculation: &Calculation, name: &str) -> Option<Calculation> {
    calculation.overrides(name).then(|| restored(calculation, &[name.into()]))?
}

/// The calculation with as many departures undone as the data allow, and the names of those.
pub(crate) fn without_departures(calculation: &Calculation) -> Option<(Calculation, Vec<String>)> {
    let (mut undone, mut tried, mut best) = (Vec::<String>::new(), Vec::<String>::new(), None::<Calculation>);
    // Undoing one departure can bring back into use another that it had cut off.
    loop {
        let latest = best.as_ref().unwrap_or(calculation);
        let is_next = |name: &&str| latest.overrides(name) && !tried.iter().any(|done| done == name);
        let Some(next) = latest.departures().into_iter().find(is_next).map(String::from) else {
            return best.map(|best| (best, undone));
        };
        tried.push(next.clone());
        if let Some(further) = restored(calculation, &[&undone[..], std::slice::from_ref(&next)].concat()) {
            undone.push(next);
            best = Some(further);
        }
    }
}

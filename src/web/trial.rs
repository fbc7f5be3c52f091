//! A calculation with the methods and values that a reader tries.

use indexmap::IndexMap;

use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::Format;
use crate::profile::parse_typed;
use crate::text::fields::Literal;
use crate::text::names::fold;

/// Maps a value's name to the name of one of its methods, or to a typed figure.
pub(super) type Settings = IndexMap<String, String>;

pub(super) struct Trial {
    /// The calculation with every setting that was not refused.
    pub calculation: Calculation,
    pub refused: IndexMap<String, Problems>,
}

/// Removes what only printing adds to a number: its currency, its suffix and the points between its thousands.
///
/// A point is taken for one of those only where the text has the currency or the suffix, or `shown` has such a point.
fn without_printed_marks(text: &str, format: &Format, shown: &str) -> String {
    let is_suffix = |at: &usize| !format.suffix.is_empty() && fold(&text[*at..]) == fold(&format.suffix);
    let end = text.char_indices().map(|(at, _)| at).find(is_suffix).unwrap_or(text.len());
    let bare = text[..end].replacen(&format.prefix, "", 1);
    let is_as_printed = bare.len() < text.len() || shown.contains('.');
    let mut groups = bare.split('.').skip(1).map(|group| group.bytes().take_while(u8::is_ascii_digit).count());
    let starts_with_zero = bare.chars().find(char::is_ascii_digit) == Some('0');
    let has_thousands = is_as_printed && !starts_with_zero && groups.all(|digits| digits == 3) && !bare.contains(',');
    if has_thousands { bare.replace('.', "") } else { bare }
}

fn read_setting(base: &Calculation, name: &str, text: &str) -> Outcome<(String, Choice)> {
    let place = Span::whole(name, text);
    let spec = base.profile().value(name, &place)?;
    let entry = if spec.methods.contains_key(text) {
        Entry::Method(text.into())
    } else {
        let number =
            spec.format.unit.is_numeric().then(|| without_printed_marks(text, &spec.format, &base.show_or_dash(name)));
        let literal = Literal::quoted(number.as_deref().unwrap_or(text), place);
        Entry::Typed(parse_typed(name, spec.format.unit, &literal)?)
    };
    Ok((name.into(), Choice::trial(entry)))
}

/// Lists the problems of `tried` that `base` did not have, except requests for a reason, which a reader need not give.
fn new_problems(base: &Calculation, tried: &Calculation) -> Problems {
    let known = base.problems();
    let mut problems = tried.problems().filtered(|found| !found.asks_why() && !known.has_message_of(found));
    if !problems.has_errors() && !tried.has_result() {
        problems.add(error(m::trial_has_no_result()));
    }
    problems
}

impl Trial {
    pub fn of(base: &Calculation, settings: &Settings) -> Self {
        let (mut refused, mut changes) = (IndexMap::new(), Vec::new());
        for (name, text) in settings {
            match read_setting(base, name, text) {
                Ok(change) => changes.push(change),
                Err(problems) => drop(refused.insert(name.clone(), problems)),
            }
        }
        // The ends of a window may be valid only together, so changes are tried one by one only if they fail as a
        // whole.
        let mut calculation = base.vary(changes.clone());
        if new_problems(base, &calculation).has_errors() {
            calculation = base.clone();
            for (name, choice) in changes {
                let next = calculation.vary([(name.clone(), choice)]);
                match new_problems(base, &next).or(next) {
                    Ok(next) => calculation = next,
                    Err(problems) => drop(refused.insert(name, problems)),
                }
            }
        }
        Self { calculation, refused }
    }

    /// Lists each setting that the results do not depend on, and the new problems that the trial raises.
    pub fn warnings(&self, base: &Calculation) -> Problems {
        let tried = &self.calculation;
        let idle = tried.choices.iter().filter(|(name, choice)| choice.trial && !tried.is_used(name));
        idle.map(|(name, _)| warning(m::setting_has_no_effect(name))).chain([new_problems(base, tried)]).collect()
    }
}

//! Pairs each part of the edited file with the exported part that it came from.

use std::collections::VecDeque;

use crate::copy::pairing::{Pair, pair};
use crate::copy::part::{Part, Role};

/// Classifies a part by the formatting that can change while its words stay: list item, quotation or heading.
fn paragraph_kind(part: &Part) -> u8 {
    match part.role {
        Role::Item(_) if part.label.is_empty() => 1,
        Role::Item(_) => 2,
        Role::Quote => 3,
        Role::Subheading | Role::Heading(_) => 4,
        _ => 0,
    }
}

/// Pairs the exported parts with the edited ones. A paragraph that became an item, a quotation or a heading counts as
/// removed and added again.
pub(super) fn paired(exported: &[Part], edited: &[Part]) -> Vec<Pair> {
    let split_if_restyled =
        |(one, other): Pair| match one.zip(other).map(|(one, other)| (&exported[one], &edited[other])) {
            Some((old, new)) if old.line.is_some() && paragraph_kind(old) != paragraph_kind(new) => {
                vec![(one, None), (None, other)]
            }
            _ => vec![(one, other)],
        };
    pair_overwritten(pair(exported, edited), exported, edited).into_iter().flat_map(split_if_restyled).collect()
}

/// A short generated line, such as the result in its box, may be typed over so that no word of it is left. What stands
/// in its place is still an edit of that line, and not a new paragraph to print beside it.
fn pair_overwritten(pairs: Vec<Pair>, exported: &[Part], edited: &[Part]) -> Vec<Pair> {
    use Role::{
        Caption, Date, Detail, Issuer, Result, ResultLabel, ResultNote, Signer, Source, Status, Subject, Term, Title,
    };
    let is_generated_line = |index: usize| {
        [Issuer, Status, Title, Subject, Detail, Term, Caption, Source, ResultLabel, Result, ResultNote, Date, Signer]
            .contains(&exported[index].role)
    };
    let (mut joined, mut removed) = (Vec::<Pair>::new(), VecDeque::new());
    for pair in pairs {
        match pair {
            (Some(one), None) if is_generated_line(one) => removed.push_back((joined.len(), one)),
            (None, Some(other)) => {
                let takes_its_place = |(_, one): &mut (usize, usize)| {
                    [exported[*one].role, Role::Paragraph].contains(&edited[other].role)
                        && edited[other].picture.is_none()
                };
                if let Some((place, _)) = removed.pop_front_if(takes_its_place) {
                    joined[place].1 = Some(other);
                    continue;
                }
            }
            (Some(_), None) => {}
            _ => removed.clear(),
        }
        joined.push(pair);
    }
    joined
}

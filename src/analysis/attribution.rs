//! Sharing a change in the result among the changes that caused it.

use rayon::prelude::*;
use rust_decimal::Decimal;

/// Shapley values need a calculation for every subset, so beyond this many the changes go one at a time.
pub(super) const MOST_SHAPLEY_CHANGES: usize = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Attribution {
    /// The changes in each group, and the group's effect. The effects sum to the whole change.
    pub effects: Vec<(Vec<usize>, Decimal)>,
    /// The changes were applied in order, so each effect depends on those before it.
    pub sequential: bool,
}

/// Shares the whole change among `count` changes. `result` gives the outcome with the listed changes applied. Changes
/// that cannot be applied apart, such as a longer window and its longer series, share one effect.
pub(crate) fn attribute(count: usize, result: &(dyn Fn(&[usize]) -> Option<Decimal> + Sync)) -> Option<Attribution> {
    if count > MOST_SHAPLEY_CHANGES {
        return one_at_a_time(count, result);
    }
    let mut groups: Vec<Vec<usize>> = (0..count).map(|change| vec![change]).collect();
    loop {
        let members = |subset: usize| {
            let mut changes: Vec<usize> = groups
                .iter()
                .enumerate()
                .filter(|(index, _)| subset >> index & 1 == 1)
                .flat_map(|(_, group)| group.iter().copied())
                .collect();
            changes.sort_unstable();
            changes
        };
        let results: Vec<Option<Decimal>> =
            (0..1_usize << groups.len()).into_par_iter().map(|subset| result(&members(subset))).collect();
        let Some(failed) =
            (0..results.len()).filter(|subset| results[*subset].is_none()).min_by_key(|subset| subset.count_ones())
        else {
            let effects = shapley(groups.len(), &results.into_iter().flatten().collect::<Vec<_>>())?;
            return Some(Attribution { effects: groups.into_iter().zip(effects).collect(), sequential: false });
        };
        let mut outside = (0..groups.len()).filter(|index| failed >> index & 1 == 0);
        let enabling =
            outside.clone().find(|index| results[failed | 1 << index].is_some()).or_else(|| outside.next())?;
        let dependent = failed.checked_ilog2()? as usize;
        let joined = groups.remove(dependent.max(enabling));
        groups[dependent.min(enabling)].extend(joined);
    }
}

/// Each player's mean contribution over every order. `results` is indexed by subset.
fn shapley(count: usize, results: &[Decimal]) -> Option<Vec<Decimal>> {
    let factorial = |number: usize| Decimal::from((1..=number as u64).product::<u64>());
    let effect = |player: usize| {
        let mut without = (0..results.len()).filter(|subset| subset >> player & 1 == 0);
        let weighted = without.try_fold(Decimal::ZERO, |total, subset| {
            let size = subset.count_ones() as usize;
            total.checked_add(
                results[subset | 1 << player]
                    .checked_sub(results[subset])?
                    .checked_mul(factorial(size) * factorial(count - size - 1))?,
            )
        });
        weighted?.checked_div(factorial(count))
    };
    (0..count).map(effect).collect()
}

fn one_at_a_time(count: usize, result: &(dyn Fn(&[usize]) -> Option<Decimal> + Sync)) -> Option<Attribution> {
    let changes: Vec<usize> = (0..count).collect();
    let (mut level, mut start, mut effects) = (result(&[])?, 0, Vec::new());
    for end in 1..=count {
        if let Some(next) = result(&changes[..end]) {
            effects.push((changes[start..end].to_vec(), next.checked_sub(level)?));
            (level, start) = (next, end);
        }
    }
    (start == count).then_some(Attribution { effects, sequential: true })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn effects(
        count: usize,
        result: impl Fn(&dyn Fn(usize) -> bool) -> Option<i64> + Sync,
    ) -> Vec<(Vec<usize>, String)> {
        let found =
            attribute(count, &|changes| result(&|change| changes.contains(&change)).map(Decimal::from)).unwrap();
        found.effects.into_iter().map(|(group, effect)| (group, effect.normalize().to_string())).collect()
    }

    #[test]
    fn an_interaction_is_shared_equally() {
        // From 2 × 3 to 4 × 6: alone they add 6 each, and together 6 more.
        let product = |has: &dyn Fn(usize) -> bool| Some(if has(0) { 4 } else { 2 } * if has(1) { 6 } else { 3 });
        assert_eq!(effects(3, product), [(vec![0], "9".into()), (vec![1], "9".into()), (vec![2], "0".into())]);
    }

    #[test]
    fn a_change_that_needs_another_shares_its_effect() {
        let result = |has: &dyn Fn(usize) -> bool| {
            (!has(0) || has(2)).then(|| i64::from(has(0)) * 10 + i64::from(has(1)) + i64::from(has(2)) * 100)
        };
        assert_eq!(effects(3, result), [(vec![0, 2], "110".into()), (vec![1], "1".into())]);
    }

    #[test]
    fn beyond_twelve_they_go_in_order_and_still_sum_to_the_whole() {
        let found = attribute(13, &|changes| Some(Decimal::from(changes.len() * changes.len()))).unwrap();
        assert_eq!(
            (found.sequential, found.effects.iter().map(|(_, effect)| effect).sum::<Decimal>()),
            (true, 169.into())
        );
    }
}

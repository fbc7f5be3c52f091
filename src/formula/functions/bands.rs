//! Bands that differ from group to group, as a tariff's do from segment to segment.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::{Args, Fault, Kind, Reply};
use crate::formula::{Scalar, broadcast};
use crate::messages as m;
use crate::number::plain;
use crate::text::names::{fold, suggest};

/// `band(x, limits, amount, groups, group)`. The bands are sorted once, however many amounts there are.
pub(super) fn band_in_group(args: &mut Args<'_>) -> Reply {
    let columns = args.align(&[args.column(0)?, args.column(1)?, args.column(3)?])?;
    let names: Vec<String> = columns[2].cells.iter().map(Scalar::to_string).collect();
    let mut groups: IndexMap<String, BTreeMap<Decimal, &Scalar>> = IndexMap::new();
    for ((limit, cell), name) in number_in_every_row(&columns[1], 1)?.into_iter().zip(&columns[0].cells).zip(&names) {
        if groups.entry(fold(name)).or_default().insert(limit, cell).is_some() {
            return Err(Fault::from(m::bands_overlap(name, plain(limit))).hint(m::bands_overlap_hint()).at_argument(1));
        }
    }
    // Most cells spell their group as the bands do, and need no folding.
    let spelt: IndexMap<&Scalar, _> =
        columns[2].cells.iter().zip(&names).map(|(cell, name)| (cell, &groups[&fold(name)])).collect();
    let find = |args: &mut Args<'_>| {
        let (amount, group) = (args.number(2)?, args.scalar(4)?);
        let bands = spelt.get(group).copied().or_else(|| groups.get(&fold(&group.to_string()))).ok_or_else(|| {
            let group = group.to_string();
            let known: IndexSet<&String> = names.iter().collect();
            Fault::from(m::no_bands_for(&group)).hint(suggest(&group, known)).at_argument(4)
        })?;
        let below = || Fault::from(m::below_every_band(plain(amount))).hint(m::lowest_band_hint()).at_argument(1);
        Ok((*bands.range(..=amount).next_back().ok_or_else(below)?.1).clone().into())
    };
    let kinds = [Kind::Column, Kind::Column, Kind::Scalar, Kind::Column, Kind::Scalar];
    broadcast::apply(&kinds, args.values, args.notes, &find)
}

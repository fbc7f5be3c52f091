//! Looking up, grouping and crossing tables.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::bands::band_in_group;
use super::indices::cell_at;
use super::statistics::{mean, sum};
use super::{Args, Fault, Reply, functions};
use crate::formula::{Column, Scalar};
use crate::messages as m;
use crate::number::plain;
use crate::text::names::fold;

type Summary = fn(&[Decimal]) -> Result<Decimal, Fault>;

functions! {
    "keys"(x: Column) -> Text, Sign("chave", "data ou nome de cada observação"), "",
        "Each row's date or name, as a value", "A data ou o nome de cada linha, como valor",
        |args| {
            let column = args.column(0)?;
            Ok(column.with_cells((0..column.len()).map(|row| column.keys.get(row)).collect()).into())
        };
    "lookup"(x: Column, key: Scalar) -> Like(0), Phrase("tomado em: {1}"), "",
        "The value at a name, a date or, in a yearly series, a year; or a panel's series by its name. `x[key]` is the same for one key",
        "O valor num nome, numa data ou, em série anual, num ano; ou a série de um painel, pelo nome. `x[key]` é o mesmo, para uma só chave", |args| cell_at(args.column(0)?, args.scalar(1)?);
    "has"(x: Column, key: Scalar) -> Integer, Sign("consta", "1 se o segundo termo nomeia uma linha do primeiro, e 0 se não"), "",
        "1 if `lookup` would find the key, and otherwise 0", "1 se `lookup` encontraria a chave, e 0 se não",
        |args| Ok(args.column(0)?.row(args.scalar(1)?).is_some().into());
    "band"(x: Column, limits: Column, amount: Scalar) -> Like(0), Phrase("na faixa que contém: {2}"), "",
        "The `x` of the row with the highest limit that the amount reaches", "O `x` da linha de maior limite que o montante alcança", band;
    "band"(x: Column, limits: Column, amount: Whole, groups: Column, group: Whole) -> Like(0),
        Phrase("na faixa que contém: {2}; entre as faixas de: {4}"), "",
        "The same, among the rows whose `groups` cell is `group`. Two of them with the same limit are an error",
        "O mesmo, entre as linhas em que `groups` é `group`. É erro se duas delas têm o mesmo limite", band_in_group;
    "interpolate"(y: Column, x: Column, at: Scalar) -> Like(0),
        Sign("interp", "interpolação linear do primeiro termo, no ponto em que o segundo vale o terceiro"), "",
        "The `y` on the straight line between the two rows whose `x`, a number or a date, are nearest to `at` on each side. Beyond the ends it is an error",
        "O `y` na reta entre as duas linhas cujos `x`, números ou datas, estão mais perto de `at` de cada lado. Além dos extremos, é erro",
        super::interpolation::interpolate;
    "group_sum"(x: Column, by: Column) -> Like(0), Sign("soma", "soma dentro de cada grupo"), "",
        "The sum for each distinct value of `by`", "A soma para cada valor distinto de `by`", |args| group(args, sum);
    "group_mean"(x: Column, by: Column) -> Like(0), Sign("média", "média aritmética dentro de cada grupo"), "",
        "The mean for each distinct value of `by`", "A média para cada valor distinto de `by`", |args| group(args, mean);
    "group_count"(x: Column, by: Column) -> Integer, Sign("cont", "número de observações de cada grupo"), "",
        "How many values each distinct value of `by` has", "Quantos valores tem cada valor distinto de `by`",
        |args| group(args, |numbers| Ok(numbers.len().into()));
    "group_max"(x: Column, by: Column) -> Like(0), Sign("maior", "maior valor de cada grupo"), "",
        "The largest value for each distinct value of `by`", "O maior valor para cada valor distinto de `by`",
        |args| group(args, |numbers| Ok(numbers.iter().copied().max().unwrap_or_default()));
    "cross_mean"(panel: Whole) -> Like(0), Phrase("em cada período, média das séries que têm valor"), "",
        "At each date, the mean of the panel's series that have a value", "Em cada data, a média das séries do painel que têm valor", cross_mean;
}

fn band(args: &mut Args<'_>) -> Reply {
    let amount = args.number(2)?;
    let columns = args.align(&[args.column(0)?, args.column(1)?])?;
    let limits = number_in_every_row(&columns[1], 1)?.into_iter().enumerate();
    let (row, _) = limits
        .filter(|(_, limit)| *limit <= amount)
        .max_by_key(|(_, limit)| *limit)
        .ok_or_else(|| Fault::from(m::below_every_band(plain(amount))).at_argument(2))?;
    Ok(columns[0].cells[row].clone().into())
}

/// Groups keep the order in which they first appear.
fn group(args: &mut Args<'_>, summary: Summary) -> Reply {
    let columns = args.paired()?;
    let mut groups: IndexMap<String, (Arc<str>, Vec<Decimal>)> = IndexMap::new();
    let mut spellings: IndexMap<&Scalar, usize> = IndexMap::new();
    for (number, by) in number_in_every_row(&columns[0], 0)?.into_iter().zip(&columns[1].cells) {
        let group = *spellings.entry(by).or_insert_with(|| {
            let name = by.to_string();
            let entry = groups.entry(fold(&name));
            let index = entry.index();
            entry.or_insert_with(|| (name.into(), Vec::new()));
            index
        });
        groups[group].1.push(number);
    }
    let rows = groups.into_values().map(|(name, numbers)| Ok((name, Scalar::Number(summary(&numbers)?))));
    Ok(Column::named(rows.collect::<Result<Vec<_>, Fault>>()?).into())
}

fn cross_mean(args: &mut Args<'_>) -> Reply {
    let mut by_date: BTreeMap<_, Vec<Decimal>> = BTreeMap::new();
    let mut shared = None;
    for (_, column) in &args.panel(0)?.columns {
        let (_, period) = column.dates().ok_or_else(|| args.wrong_kind(0, m::a_series()))?;
        if let Some(other) = shared.replace(period).filter(|other| *other != period) {
            return Err(Fault::periods_differ(other, period));
        }
        column.points().into_iter().for_each(|(date, number)| by_date.entry(date).or_default().push(number));
    }
    let points =
        by_date.into_iter().map(|(date, numbers)| Ok((date, mean(&numbers)?))).collect::<Result<Vec<_>, Fault>>()?;
    Ok(Column::dated(points, shared.ok_or_else(|| m::too_few_values(1_usize, 0_usize))?).into())
}

//! What an index runs over, and picking the row that it has reached.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Args, Fault, Reply, functions};
use crate::formula::{Column, Scalar, Value};
use crate::messages as m;
use crate::support::limits::RANGE_ROWS;
use crate::text::names::{fold, suggest};

functions! {
    "each"(value: Column) -> Like(0), Phrase(""), "",
        "A column with the value at each row. Any function whose first argument is a column takes the same form, as in `sum(a in assets, a.gross)`",
        "Uma coluna com o valor em cada linha. Toda função cujo primeiro argumento é uma coluna aceita a mesma forma, como em `sum(a in assets, a.gross)`",
        |args| Ok(args.values[0].clone());
    "range"(first: Scalar, last: Scalar) -> Like(0), Sign("de … a", "os números inteiros do primeiro ao último"), "",
        "The whole numbers from `first` to `last`, both included", "Os números inteiros de `first` a `last`, inclusive", range;
    "distinct"(x: Column) -> Like(0), Phrase("sem repetição"), "",
        "Each different value once, in the order in which it first appears", "Cada valor diferente uma só vez, na ordem em que aparece",
        distinct;
    "is_row"(index: Whole, name: Scalar) -> Integer, Sign("linha", "1 na linha indicada, e 0 nas demais"), "",
        "1 where an index has reached the row with this name, and otherwise 0", "1 quando o índice chega à linha com esse nome, e 0 nas demais",
        // The evaluator answers, because only it knows which row an index has reached.
        |args| Err(args.wrong_kind(0, m::an_index()));
}

fn range(args: &mut Args<'_>) -> Reply {
    const FARTHEST: i64 = 1_000_000_000_000_000;
    let (first, last) = (args.between(0, -FARTHEST, FARTHEST)?, args.between(1, -FARTHEST, FARTHEST)?);
    if last - first >= RANGE_ROWS as i64 {
        return Err(Fault::from(m::range_too_long(last - first + 1, RANGE_ROWS)).hint(m::too_many_steps_hint()));
    }
    Ok(Column::named((first..=last).map(|whole| (whole.to_string().into(), Scalar::Number(Decimal::from(whole)))))
        .into())
}

fn distinct(args: &mut Args<'_>) -> Reply {
    let mut found: IndexMap<String, &Scalar> = IndexMap::new();
    for cell in args.column(0)?.cells.iter().filter(|cell| **cell != Scalar::Blank) {
        found.entry(fold(&cell.to_string())).or_insert(cell);
    }
    Ok(Column::named(found.into_values().map(|cell| (cell.to_string().into(), cell.clone()))).into())
}

/// The column of a panel that a key names, unless that key is one of its rows.
pub(in crate::formula) fn member(owner: &Value, key: &Value) -> Option<Reply> {
    let (Value::Panel(panel), Some(key)) = (owner, key.scalar()) else { return None };
    let first = &panel.columns.first()?.1;
    let is_row = first.row(key).is_some() || (first.dates().is_some() && key.date().is_some());
    let found = panel.get(&key.to_string());
    (!is_row && (found.is_some() || first.dates().is_some())).then(|| item(owner, &[key.clone().into()]))
}

/// `x[key]`. A panel's first key names one of its columns, and several keys name a row of a table that has as many.
pub(in crate::formula) fn item(owner: &Value, keys: &[Value]) -> Reply {
    let single = |(position, key): (usize, &Value)| {
        let wrong = || Fault::from(m::expected_kind(m::a_single_value(), key.describe())).at_argument(position + 1);
        key.scalar().cloned().ok_or_else(wrong)
    };
    let mut singles = keys.iter().enumerate().map(single).collect::<Result<Vec<_>, _>>()?;
    match owner {
        Value::Panel(_) => {
            let column = field(owner, &singles[0].to_string())?;
            if keys.len() == 1 { Ok(column) } else { item(&column, &keys[1..]) }
        }
        Value::Column(column) => {
            let joined = |all: &[Scalar]| all.iter().map(Scalar::to_string).collect::<Vec<_>>().join(" ");
            let key = if singles.len() == 1 { singles.remove(0) } else { Scalar::Text(joined(&singles).into()) };
            cell_at(column, &key)
        }
        Value::Scalar(scalar) => Err(Fault::from(m::expected_kind(m::a_column(), scalar.describe())).at_argument(0)),
    }
}

/// `x.name`: a panel's column, or a row of a column by name.
pub(in crate::formula) fn field(owner: &Value, name: &str) -> Reply {
    match owner {
        Value::Panel(panel) => match panel.get(name) {
            Some(column) => Ok(Value::Column(column.clone())),
            None => Err(Fault::from(m::no_such_column(name)).hint(suggest(name, panel.names()))),
        },
        Value::Column(column) if column.dates().is_none() => match column.row(&Scalar::Text(name.into())) {
            Some(row) => Ok(column.cells[row].clone().into()),
            None => Err(Fault::from(m::no_such_key(name)).hint(suggest(name, column.names()))),
        },
        other => Err(m::expected_kind(m::a_panel(), other.describe()).into()),
    }
}

pub(super) fn cell_at(column: &Column, key: &Scalar) -> Reply {
    let unknown = || Fault::from(m::no_such_key(key.to_string())).hint(suggest(&key.to_string(), column.names()));
    Ok(column.cells[column.row(key).ok_or_else(unknown)?].clone().into())
}

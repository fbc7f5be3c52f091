//! Columns whose rows are the successive periods of a plan.

use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::{Args, Fault, Reply, functions};
use crate::formula::Scalar;
use crate::formula::operators::Checked;

functions! {
    "position"(x: Column) -> Integer, Sign("ordem", "posição de cada período, a partir de 1"), "",
        "Each row's position, from 1", "A posição de cada linha, a partir de 1",
        |args| {
            let column = args.column(0)?;
            Ok(column.with_cells((1..=column.len()).map(|row| Scalar::Number(row.into())).collect()).into())
        };
    "previous"(x: Column, start: Scalar) -> Like(0), Sign("ant", "valor do período anterior; no primeiro, o valor indicado"), "",
        "The row before; `start` for the first row", "A linha anterior; `start` na primeira linha",
        |args| {
            let column = args.column(0)?;
            let cells = std::iter::once(args.scalar(1)?).chain(&column.cells).take(column.len());
            Ok(column.with_cells(cells.cloned().collect()).into())
        };
    "running_sum"(x: Column) -> Like(0), Sign("soma acum", "soma do primeiro período até cada período"), "",
        "The sum from the first row to each row", "A soma da primeira linha até cada linha", |args| running(args, Decimal::ZERO, Checked::plus);
    "running_product"(x: Column) -> Number, Sign("prod acum", "produto do primeiro período até cada período"), "",
        "The product from the first row to each row", "O produto da primeira linha até cada linha",
        |args| running(args, Decimal::ONE, Checked::times);
    "present_value"(rate: Scalar, flows: Column) -> Like(1), PresentValue, "NPV",
        "Flows at the end of periods 1, 2, …, discounted to the start", "Fluxos ao fim dos períodos 1, 2, …, descontados ao início",
        |args| {
            let growth = args.number(0)?.plus(Decimal::ONE)?;
            let flows = number_in_every_row(args.column(1)?, 0)?;
            Ok(flows.into_iter().try_rfold(Decimal::ZERO, |later, flow| later.plus(flow)?.over(growth))?.into())
        };
    "irr"(flows: Column) -> Rate, Sign("TIR", "taxa interna de retorno, que anula o valor presente dos fluxos"), "IRR",
        "The rate at which flows a period apart have a present value of zero. An error if no rate from −99% to 1000% does, or several do",
        "A taxa que anula o valor presente de fluxos separados por um período. É erro se nenhuma taxa de −99% a 1000% o faz, ou se várias o fazem",
        super::rate_of_return::internal_rate;
}

fn running(args: &mut Args<'_>, mut total: Decimal, step: fn(Decimal, Decimal) -> Result<Decimal, Fault>) -> Reply {
    let column = args.column(0)?;
    let mut cells = Vec::with_capacity(column.len());
    for number in number_in_every_row(column, 0)? {
        total = step(total, number)?;
        cells.push(Scalar::Number(total));
    }
    Ok(column.with_cells(cells).into())
}

//! Whether someone's printed figures follow from their printed inputs: each alone, and all together.
//!
//! Each typed input stands for every number that would print the same. The reachable range of a figure is found
//! by calculating at points among those, so both its ends are really attained, however often an input appears.

mod reach;
mod space;
#[cfg(feature = "system")]
mod together;

use rayon::prelude::*;
use rust_decimal::Decimal;
use serde::Serialize;

use self::space::{InputSpace, half_digit};
#[cfg(feature = "system")]
pub(crate) use self::together::Together;
use crate::case::Published;
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::Format;
use crate::text::names::suggest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Finding {
    /// The recomputed figure prints the same as the published one.
    Exact,
    /// Reachable when each typed input moves within half of its last digit.
    Rounding,
    Inconsistent,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub published: Published,
    /// With the decimals that were published.
    pub format: Format,
    pub computed: Decimal,
    pub reach: [Decimal; 2],
    pub finding: Finding,
}

#[cfg(feature = "system")]
pub(crate) struct Audit {
    pub figures: Vec<Figure>,
    pub together: Together,
}

impl Published {
    /// The value's name, with its row.
    pub fn title(&self) -> String {
        if self.keys.is_empty() { self.name.clone() } else { format!("{}[{}]", self.name, self.keys.join(", ")) }
    }

    /// The number that the calculation gives for this figure.
    fn computed(&self, calculation: &Calculation) -> Outcome<Decimal> {
        let value = &calculation.get_or_compute(&self.name)?.value;
        let found = match value.at(&self.keys) {
            Some(found) => found,
            None if value.scalar().is_some() => return Err(error(m::has_no_rows(&self.name)).at(&self.place)),
            None => {
                let (rows, key) = (calculation.rows(&self.name), self.keys.join(", "));
                let hint = suggest(&key, rows.iter().map(|row| row.keys.join(", ")));
                return Err(error(m::no_such_key(&key)).at(&self.place).hint(hint));
            }
        };
        found.number().ok_or_else(|| {
            let hint = found.scalar().is_none().then(|| m::publish_by_row(&self.name));
            error(m::wrong_result(&self.name, m::a_number(), found.describe())).at(&self.place).hint(hint)
        })
    }
}

#[cfg(feature = "system")]
pub(crate) fn audit(calculation: &Calculation) -> Outcome<Audit> {
    let published = &calculation.study.case.published;
    if published.is_empty() {
        return Err(error(m::nothing_published()).hint(m::add_under("published", "wacc_real = \"8,44%\"")));
    }
    let figures =
        Problems::gather(published.par_iter().map(|figure| audit_figure(calculation, figure)).collect::<Vec<_>>())?;
    Ok(Audit { together: together::judge(calculation, &figures), figures })
}

pub(crate) fn audit_figure(calculation: &Calculation, published: &Published) -> Outcome<Figure> {
    let (computed, printed) = (published.computed(calculation)?, published.figure);
    let format = calculation.get_or_compute(&published.name)?.format.with_decimals(0).fitting(printed);
    let reach = reach::of(&InputSpace::under(calculation, &[published]), published).map(|end| end.unwrap_or(computed));
    let finding = if format.round(computed, calculation.rounding.ties) == printed {
        Finding::Exact
    } else if reach[0] <= printed + half_digit(printed) && printed - half_digit(printed) <= reach[1] {
        Finding::Rounding
    } else {
        Finding::Inconsistent
    };
    Ok(Figure { published: published.clone(), format, computed, reach, finding })
}

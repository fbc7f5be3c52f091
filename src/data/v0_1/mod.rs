//! How release 0.1.0 read a series and its numbers.

mod header;
mod percent;
mod undated;

pub(super) use self::header::header_above;
pub(super) use self::percent::PercentCells;
pub(super) use self::undated::judge_strays;

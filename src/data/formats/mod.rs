//! From the bytes of each kind of file to grids.

pub(super) mod archive;
mod biff;
mod css;
pub(super) mod delimited;
pub(super) mod extent;
pub(super) mod html;
pub(super) mod json;
mod marks;
mod ods;
pub(super) mod spreadsheetml;
mod v0_1;
pub(super) mod workbook;
mod xlsx;

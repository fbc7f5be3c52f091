//! Text as people write it: its encoding, its names, and the keys of a TOML file.

pub(crate) mod encoding;
pub(crate) mod fields;
pub(crate) mod html;
pub(crate) mod markdown;
pub(crate) mod names;
pub(crate) mod symbol_font;

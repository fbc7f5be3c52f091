//! The program as its users run it. One binary, because each one links Typst.

#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod adjustment;
mod amended_prose;
mod aneel;
mod arsesp;
mod auditing;
mod bench;
mod calculating;
mod citing;
mod claims;
mod committing;
mod consulting;
mod copies;
mod customers;
#[allow(dead_code, reason = "the library's own tests use the rest")]
#[path = "../../src/support/damage.rs"]
mod damage;
mod documents;
mod doubting;
mod editing;
mod estimators;
mod evidence;
#[cfg(unix)]
mod faults;
mod fetching;
mod formats;
mod forms;
mod fuzz;
mod gate;
mod git;
mod interrupting;
mod keeping;
mod layers;
mod library;
#[cfg(unix)]
mod limits;
mod manual;
mod models;
mod own_rules;
mod passages;
mod pixels;
mod profiles;
mod rebalancing;
mod receiving;
mod releases;
mod remarks;
mod repositories;
mod resaving;
mod reviewing;
mod revising;
mod shaping;
mod signatures;
mod signer;
mod signing;
mod structure;
mod succeeding;
mod tampering;
mod tariffs;
mod templates;
#[allow(dead_code, reason = "only some of it is shared with the unit tests")]
#[path = "../../src/support/testing.rs"]
mod testing;
mod verifying;
mod withholding;
mod word;
mod word_edits;
mod word_fuzz;
mod word_meaning;
mod workbook;

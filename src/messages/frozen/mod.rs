//! The messages whose Portuguese reaches a PDF, its manifest or a copy, and so may never change.
//!
//! A document is verified by building it again, to the same bytes. The English of these messages is free to change.
//! A new message that a document can print belongs here too, with its line in `portuguese.hashes`. Hints, the labels
//! of answers and errors that stop a build are never printed, and stay in the other tables.

/// Declares messages as `messages!` does, and lists their Portuguese for the test below.
macro_rules! frozen_messages {
    ($($name:ident $(($($argument:ident),+))?: $en:literal, $pt:literal;)*) => {
        messages! { $($name $(($($argument),+))?: $en, $pt;)* }

        #[cfg(test)]
        pub(super) const PORTUGUESE: &[(&str, &str)] = &[$((stringify!($name), $pt)),*];
    };
}

mod faults;
mod reading;
mod statistics;
mod warnings;

pub(crate) use self::faults::*;
pub(crate) use self::reading::*;
pub(crate) use self::statistics::*;
pub(crate) use self::warnings::*;

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use sha2::{Digest, Sha256};

    use super::{faults, reading, statistics, warnings};

    #[test]
    fn the_portuguese_that_documents_print_has_not_changed() {
        let lines = include_str!("portuguese.hashes").lines().map(|line| line.split_once("  ").unwrap());
        let mut recorded: BTreeMap<&str, &str> = lines.map(|(hash, name)| (name, hash)).collect();
        let tables = [faults::PORTUGUESE, reading::PORTUGUESE, statistics::PORTUGUESE, warnings::PORTUGUESE];
        for (name, text) in tables.concat() {
            let hash: String = Sha256::digest(text)[..8].iter().map(|byte| format!("{byte:02x}")).collect();
            let Some(known) = recorded.remove(name) else { panic!("add `{hash}  {name}` to portuguese.hashes") };
            assert_eq!(hash, known, "released documents print the Portuguese of `{name}`: restore it");
        }
        assert!(recorded.is_empty(), "released documents print these messages, so they must stay: {recorded:?}");
    }
}

//! Whatever an author types in a section is printed or refused with a message, and none of it panics.

use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use super::preview::try_text;
use crate::Language;
use crate::case::scaffold::new_case;
use crate::diagnostic::Span;
use crate::engine::{Calculation, Study};
use crate::snapshot::Overlay;
use crate::snapshot::built_in::BuiltIn;
use crate::support::testing::{jumble, seeded};

const PIECES: &str = "\n¦\n\n¦\n::: ¦\n:::\n¦risk_free¦ reads ¦ust10¦ else¦ is ¦median¦, ¦ ¦<sup>¦</sup>¦<sub>¦</sub>¦`$¦$`¦^¦/¦(¦)¦\
    [](#table:¦[](#section:conclusion)¦Art. #¦Art. 3º¦{{ v.tax }}¦{{ ¦ }}¦.effect¦ * ¦*¦| a | b |\n|---|---|\n¦|¦[^1]¦\n[^1]: ¦é¦taxa";

static EXAMPLE: LazyLock<Arc<Calculation>> = LazyLock::new(|| {
    let files: std::collections::BTreeMap<_, _> =
        new_case("aresc-2017", true, Language::English).unwrap().into_iter().collect();
    Arc::new(Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap()))
});

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_prose_gives_words_or_a_message(text in jumble(PIECES, 14)) {
        let typed = Span::whole("text/context.md", format!("Abertura.\n\n{text}"));
        match try_text(&EXAMPLE, "context", Some(&typed), true) {
            Ok(paragraphs) => prop_assert_eq!(paragraphs.first().map(String::as_str), Some("Abertura.")),
            Err(problems) => prop_assert!(problems.render(Language::Portuguese, false).contains("erro")),
        }
    }
}

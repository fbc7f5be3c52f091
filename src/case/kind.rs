//! The three kinds of document that a case can make.

use crate::text::names::{meaning_of, word_for};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Note,
    /// A participant's answer to a note under public consultation.
    Contribution,
    /// The agency's reply to the contributions.
    Report,
}

impl Kind {
    pub const NAMES: &[(&str, Self)] =
        &[("note", Self::Note), ("contribution", Self::Contribution), ("report", Self::Report)];

    /// Returns the name that `case.toml` and the manifest use for this kind.
    pub fn name(self) -> &'static str {
        word_for(Self::NAMES, self)
    }

    pub fn named(name: &str) -> Self {
        meaning_of(Self::NAMES, name).unwrap_or_default()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Note => "Nota Técnica",
            Self::Contribution => "Contribuição à Consulta Pública",
            Self::Report => "Relatório Circunstanciado",
        }
    }

    /// The name of its PDF under `outputs/`.
    pub fn file(self) -> &'static str {
        match self {
            Self::Note => "nota-tecnica.pdf",
            Self::Contribution => "contribuicao.pdf",
            Self::Report => "relatorio.pdf",
        }
    }
}

//! The names on which the writer and the reader of a DOCX agree.

use crate::copy::part::Role;

/// The style of a numbered paragraph.
pub(super) const NUMBERED: &str = "Parágrafo numerado";
/// The root element of the custom XML in which a copy keeps the text that it was exported with.
pub(super) const KEPT_TEXT: &str = "lastro-export";

/// Returns the name of a role's style. The English names are Word's built-in styles, which it shows translated.
pub(super) fn name_of(role: Role) -> String {
    match role {
        Role::Heading(level) => return format!("heading {}", level.clamp(1, 3)),
        Role::Contents(level) => return format!("toc {}", level.clamp(1, 3)),
        Role::Subheading => "heading 4",
        Role::Header => "header",
        Role::Footer => "footer",
        Role::Issuer => "Timbre",
        Role::Status => "Situação",
        Role::Title => "Title",
        Role::Subject => "Subtitle",
        Role::Detail => "Identificação",
        Role::ContentsTitle => "TOC Heading",
        Role::Paragraph => "Body Text",
        Role::Item(_) => "List Paragraph",
        Role::Continued(_) => "Continuação de item",
        Role::Quote => "Quote",
        Role::Code => "Comando",
        Role::Equation => "Equação",
        Role::Term => "Termo de equação",
        Role::Worked => "Equação com números",
        Role::Caption => "caption",
        Role::Table => "Texto de tabela",
        Role::Figure => "Imagem",
        Role::Source => "Fonte e nota",
        Role::ResultLabel => "Nome do resultado",
        Role::Result => "Resultado",
        Role::ResultNote => "Nota do resultado",
        Role::Date => "Local e data",
        Role::Signer => "Signatário",
        Role::Closing => "Origem da cópia",
    }
    .into()
}

/// Derives a style's id from its name, such as `Heading1` from "heading 1".
pub(super) fn id_of(name: &str) -> String {
    let word = |word: &str| {
        let folded = crate::text::names::fold(word);
        folded.get(..1).map(|first| first.to_uppercase() + &folded[1..]).unwrap_or_default()
    };
    name.split(' ').map(word).collect()
}

/// Returns the role of the style with this name, for the roles that matter when a copy is read back.
pub(super) fn role_of(name: &str) -> Option<Role> {
    let name = name.to_lowercase();
    let level = |opening: &str| name.strip_prefix(opening)?.parse::<u32>().ok();
    let known = [Role::Quote, Role::Caption, Role::Source, Role::Code, Role::Title, Role::Continued(0), Role::Closing];
    match (level("heading "), level("toc ").or(level("contents "))) {
        (Some(level @ 1..=3), _) => Some(Role::Heading(level)),
        (Some(_), _) => Some(Role::Subheading),
        (_, Some(level)) => Some(Role::Contents(level)),
        _ if name == NUMBERED.to_lowercase() => Some(Role::Paragraph),
        _ if ["intense quote", "quotations", "block text"].contains(&name.as_str()) => Some(Role::Quote),
        _ => known.into_iter().find(|role| name_of(*role).to_lowercase() == name),
    }
}

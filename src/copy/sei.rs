//! Telling what SEI puts around a document from words that someone added to it.

use crate::text::names::fold;

/// How the sentences of SEI's signature and footer open, folded.
const OPENINGS: [&str; 7] = [
    "documentoassinadoeletronicamente",
    "aautenticidadedestedocumento",
    "aautenticidadedodocumento",
    "referencia",
    "criadopor",
    "casorespondaeste",
    "assinadoeletronicamente",
];

/// Whether a line above or below the copy's own text is a heading, an address or a signature. One that states a rate
/// or an amount is not, and nor is a sentence of any other kind.
pub(super) fn could_add(line: &str) -> bool {
    let line = line.trim_matches([' ', '|']);
    let folded: String = fold(line).chars().filter(|letter| letter.is_alphanumeric()).collect();
    let has_amount = line.contains(['%', '$']) && !line.contains("http") || line.contains("R$");
    let lower = line.split(' ').filter(|word| word.chars().count() > 3 && word.starts_with(char::is_lowercase)).count();
    let is_field = line.split_once(':').is_some_and(|(name, _)| name.split(' ').count() <= 3);
    let is_sentence = lower > 0 && line.ends_with(['.', '!']) && !is_field || lower > if is_field { 14 } else { 4 };
    match OPENINGS.iter().any(|opening| folded.starts_with(opening)) {
        true => !has_amount && line.len() < 600,
        false => !has_amount && !is_sentence && line.len() < 300,
    }
}

#[cfg(test)]
mod tests {
    use super::could_add;

    #[test]
    fn a_heading_or_a_signature_is_told_from_an_added_sentence() {
        let own = [
            "AGÊNCIA DE EXEMPLO",
            "Rua de Exemplo, 1 - Bairro Centro, CEP 00000-000",
            "NOTA TÉCNICA Nº 5/2026/GER",
            "Documento assinado eletronicamente por Nome Inventado, Gerente, em 02/03/2026, às 10:00, conforme horário oficial de Brasília.",
            "Referência: Processo nº 00001.000001/2026-01 | SEI nº 0000001",
        ];
        let added =
            ["O pedido fica indeferido.", "Errata: a taxa é 9%", "Documento assinado eletronicamente. A taxa é 9,5%."];
        assert_eq!((own.map(could_add), added.map(could_add)), ([true; 5], [false; 3]));
    }
}

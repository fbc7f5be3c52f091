//! Telling what SEI puts around a document from words that someone added to it.

use crate::text::names::{fold, is_among};

/// How the sentences of SEI's signature and footer open, folded.
const SIGNATURE: [&str; 6] = [
    "documentoassinadoeletronicamente",
    "assinadoeletronicamente",
    "aautenticidaded",
    "referencia",
    "criadopor",
    "casorespondaeste",
];
/// The words with which a signature gives its time and its legal basis.
const BASIS: &str = "conforme horario oficial brasilia local fundamento termos base decreto portaria federal estadual \
    municipal inciso artigo paragrafo resolucao instrucao normativa medida provisoria janeiro fevereiro marco abril \
    maio junho julho agosto setembro outubro novembro dezembro";
/// A line of a heading has one of these words.
const HEADING: &str = "agencia governo estado secretaria ministerio diretoria gerencia superintendencia coordenacao \
    coordenadoria assessoria departamento republica prefeitura servico nota relatorio contribuicao processo \
    interessado interessada assunto sei";
const ADDRESS: &str = "cep rua avenida av telefone tel www bairro andar quadra";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outside {
    /// A heading, an address or a signature.
    Usual,
    /// It may be one of those, so a person must read it.
    Unusual,
    /// A sentence, a rate, an amount, or anything else below the text.
    Added,
}

fn words(line: &str) -> impl Iterator<Item = String> {
    line.split(|letter: char| !letter.is_alphanumeric()).map(fold)
}

/// `line` stands above the copy's own text, or below it.
pub(super) fn judge(line: &str, is_above: bool) -> Outside {
    let line = line.trim_matches([' ', '|']);
    let is_lower = |word: &&str| word.chars().count() > 3 && word.starts_with(char::is_lowercase);
    let lower = line.split(' ').filter(is_lower).count();
    let is_field = line.split_once(':').is_some_and(|(name, _)| name.split(' ').count() <= 3);
    let is_sentence = lower > 0 && line.ends_with(['.', '!']) && !is_field || lower > if is_field { 14 } else { 4 };
    let has = |all: &str| words(line).any(|word| is_among(all, &word));
    let after_time = line.split_once(" às ").map_or("", |(_, rest)| rest).split(' ').filter(is_lower);
    let has_more = after_time.flat_map(words).any(|word| word.len() > 3 && !is_among(BASIS, &word));
    match SIGNATURE.iter().any(|opening| words(line).collect::<String>().starts_with(opening)) {
        _ if line.contains('%') && !line.contains("http") || line.contains("R$") || line.len() > 600 => Outside::Added,
        true if has_more || is_field && is_sentence => Outside::Unusual,
        true => Outside::Usual,
        false if is_sentence => Outside::Added,
        false if has(ADDRESS) || is_above && has(HEADING) => Outside::Usual,
        false if is_above => Outside::Unusual,
        false => Outside::Added,
    }
}

#[cfg(test)]
mod tests {
    use super::Outside::{Added, Unusual, Usual};
    use super::judge;

    #[test]
    fn a_heading_or_a_signature_is_told_from_what_was_added() {
        let signed = "Documento assinado eletronicamente por Nome Inventado, Gerente, em 02/03/2026, às 10:00, conforme horário oficial de Brasília";
        let lines = [
            ("AGÊNCIA DE EXEMPLO", true, Usual),
            ("Rua de Exemplo, 1 - Bairro Centro, CEP 00000-000", false, Usual),
            ("Referência: Processo nº 00001.000001/2026-01 | SEI nº 0000001", false, Usual),
            (signed, false, Usual),
            (&format!("{signed}, com ressalva de que a taxa não se aplica."), false, Unusual),
            ("ANULADA", true, Unusual),
            ("SEM EFEITO", false, Added),
            ("O pedido fica indeferido.", true, Added),
            ("Errata: a taxa é 9%", true, Added),
        ];
        for (line, is_above, expected) in lines {
            assert_eq!(judge(line, is_above), expected, "{line}");
        }
    }
}

//! A label as a Portuguese noun with its article, so that a sentence can speak of any value.

/// Endings that make a noun feminine, and the nouns that go against their ending.
const FEMININE_ENDINGS: [&str; 6] = ["a", "ção", "são", "dade", "gem", "ude"];
const FEMININE: &str = "base parte série rede classe fonte chave ordem razão raiz matriz variável vez";
const MASCULINE: &str = "beta alfa gama delta sigma lambda teta dia sistema programa problema mapa cronograma";

/// Puts the article before a label: "Taxa livre de risco" gives "a taxa livre de risco". A profile sets `noun` where
/// this guess is wrong.
pub(super) fn with_article(label: &str) -> String {
    let first = label.split([' ', ',', '-']).next().unwrap_or(label);
    let is_acronym = first.chars().skip(1).any(char::is_uppercase);
    let word = first.to_lowercase();
    let singular = match word.strip_suffix("ões") {
        _ if is_acronym || word.ends_with("ês") => word.clone(),
        Some(stem) => format!("{stem}ão"),
        None => word.strip_suffix("ns").map_or_else(|| word.trim_end_matches('s').into(), |stem| format!("{stem}m")),
    };
    let is_among = |all: &str| crate::text::names::is_among(all, &singular);
    let has_feminine_ending = FEMININE_ENDINGS.iter().any(|ending| singular.ends_with(ending));
    let is_feminine = !is_acronym && (is_among(FEMININE) || has_feminine_ending && !is_among(MASCULINE));
    let article = [["o", "os"], ["a", "as"]][usize::from(is_feminine)][usize::from(singular != word)];
    format!("{article} {}{}", if is_acronym { first } else { &word }, &label[first.len()..])
}

#[cfg(test)]
mod tests {
    use super::with_article;

    #[test]
    fn a_label_gets_the_article_of_its_first_word() {
        for (label, noun) in [
            ("Taxa livre de risco", "a taxa livre de risco"),
            ("Beta desalavancado", "o beta desalavancado"),
            ("Anos da janela", "os anos da janela"),
            ("Participações da dívida", "as participações da dívida"),
            ("Margens máximas", "as margens máximas"),
            ("Base de remuneração", "a base de remuneração"),
            ("Mês dos preços", "o mês dos preços"),
            ("WACC real, depois de impostos", "o WACC real, depois de impostos"),
        ] {
            assert_eq!(with_article(label), noun);
        }
    }
}

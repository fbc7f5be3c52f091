//! Telling what SEI puts around a document from words that someone added to it. A line must have one of the forms
//! here from its first word to its last.

use super::part::{Part, Role};
use crate::document::rewording::tokens::is_spelled_number;
use crate::text::names::{fold, is_among};

/// In a form, a word in braces is a blank that [`judge_blank`] knows, and what stands in square brackets may be absent.
const SIGNATURE: &str = "Documento assinado eletronicamente por {name}, {office}, em {date}, às {time}\
    [, conforme horário oficial de Brasília][, conforme horário local]\
    [, com o emprego de certificado digital emitido no âmbito da ICP-Brasil][, com fundamento {law}][, conforme {law}][.]";
const AUTHENTICITY: &str = "A autenticidade [deste][do] documento pode ser conferida [no site][no link][no endereço][em]\
    [:] [portal do SEI][{site}][,] informando o código verificador[:] {code} e o código CRC[:] {code}[.]";
const BELOW: [&str; 6] = [
    SIGNATURE,
    AUTHENTICITY,
    "Referência: [Caso responda [este][esta][a este][a esta] {kind}, indicar expressamente o] Processo nº {number}[ | SEI nº {number}]",
    "{number} | {number}",
    "Criado por {login}, versão {number} por {login} em {date} {time}[.]",
    "{address}",
];
const ABOVE: [&str; 7] = [
    "{body}",
    "{kind} [SEI] [nº][n°][n.] {serial}",
    "{kind}",
    "[Referência:] Processo[:] [SEI] [nº][n°][:] {number}",
    "[Interessado][Interessada][Interessados]: {company}",
    "Boletim de Serviço Eletrônico em {date}",
    "{address}",
];

const PARTICLES: &str = "a ao as da das de do dos e em na no nos o os para";
const LAW: &str = "art arts artigo artigos caput inciso incisos paragrafo unico alinea n lei decreto portaria federal \
    estadual municipal resolucao instrucao normativa medida provisoria mp conjunta janeiro fevereiro marco abril maio \
    junho julho agosto setembro outubro novembro dezembro i ii iii iv v vi vii viii ix x b c";
const KINDS: &str = "nota tecnica informativa conjunta relatorio contribuicao documento despacho oficio parecer memorando \
    informe analise voto minuta";
/// The name of a public body starts with one of these words.
const BODIES: &str = "agencia assessoria conselho coordenacao coordenadoria departamento diretoria divisao estado gabinete \
    gerencia governo ministerio poder prefeitura presidencia republica secretaria servico superintendencia";
/// The name of a body or an office needs no check by a person if it has only these usual words.
const OFFICIAL: &str = "nacional federal federativa brasil distrito estadual municipal executivo executiva geral publico \
    publica publicos reguladora regulacao regulatoria regulatorios regulados delegados fiscalizacao servicos economica \
    economico economicos financeira financeiro financeiros tarifaria tarifas estudos mercado mercados energia eletrica gas \
    canalizado saneamento basico aguas transportes tecnico tecnica diretor diretora presidente gerente superintendente \
    coordenador coordenadora assessor assessora analista especialista chefe secretario conselheiro conselheira adjunto \
    adjunta substituto substituta usuario externo exercicio i ii iii";
/// An address starts with one of these words, which may also appear in it without a capital.
const ADDRESS: &str = "rua r avenida av praca alameda rodovia travessa largo setor esplanada edificio ed sgan sgas saus \
    sbn sbs scn scs sces cep telefone tel fone fax site bairro andar andares quadra bloco sala lote modulo torre n s e-mail";

/// The verdict on a line outside the document's text. The variants go from least to most suspect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outside {
    /// The line has only SEI's words, apart from a signer's name, dates and codes.
    Usual,
    /// The line has one of SEI's forms, with words or a picture that only a person can judge.
    Unusual,
    /// The line has none of SEI's forms.
    Added,
}

fn folded_words(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric() || "ºª".contains(letter));
    words.filter(|word| !word.is_empty()).map(fold).collect()
}

/// Whether `text` matches `shape`, in which each `0` stands for any digit.
fn has_shape(text: &str, shape: &str) -> bool {
    text.len() == shape.len()
        && text
            .bytes()
            .zip(shape.bytes())
            .all(|(byte, wanted)| byte == wanted || wanted == b'0' && byte.is_ascii_digit())
}

fn is_made_of(text: &str, signs: &str, most: usize) -> bool {
    (1..=most).contains(&text.chars().count())
        && text.chars().all(|letter| letter.is_alphanumeric() || signs.contains(letter))
}

fn has_decimal(text: &str) -> bool {
    text.as_bytes().windows(3).any(|bytes| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit())
}

/// Whether each word of `text` is capitalised, a particle, a web address or one of `also`, and none is a number written
/// out.
fn is_proper_name(text: &str, also: &str, most_words: usize) -> bool {
    let is_fit = |word: &str| {
        let is_known = folded_words(word).iter().all(|folded| is_among(PARTICLES, folded) || is_among(also, folded));
        let is_capital =
            word.trim_start_matches('(').starts_with(|first: char| first.is_uppercase() || first.is_ascii_digit());
        (is_known || is_capital || is_site(word)) && !is_spelled_number(&word.to_lowercase())
    };
    text.split(' ').count() <= most_words && text.split(' ').all(is_fit)
}

fn is_site(text: &str) -> bool {
    (text.starts_with("http") || text.starts_with("www.") || text.ends_with(".br"))
        && is_made_of(text, ":/.?&=_-@", 300)
}

/// Judges `text` as the content of the blank named `blank` in one of SEI's forms.
fn judge_blank(blank: &str, text: &str) -> Outside {
    let (words, has_digit) = (folded_words(text), text.contains(|letter: char| letter.is_ascii_digit()));
    let all_among = |lists: &[&str]| words.iter().all(|word| lists.iter().any(|list| is_among(list, word)));
    let opens_with = |list: &str| words.first().is_some_and(|first| is_among(list, first));
    let is_official = all_among(&[PARTICLES, BODIES, OFFICIAL]);
    let (fits, is_usual) = match blank {
        "date" => (has_shape(text, "00/00/0000"), true),
        "time" => (has_shape(text, "00:00") || has_shape(text, "00:00:00"), true),
        "code" => (text.len() <= 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit()), true),
        "number" => (
            has_digit
                && text.trim_start_matches("SEI-").bytes().all(|byte| byte.is_ascii_digit() || b"./-v".contains(&byte)),
            true,
        ),
        "serial" => (text.starts_with(|first: char| first.is_ascii_digit()) && is_made_of(text, "./-", 60), true),
        "login" => (is_made_of(text, "._-@", 60), true),
        "site" => (is_site(text), true),
        "kind" => (is_made_of(text, " ", 40) && all_among(&[KINDS]), true),
        "name" => (!has_digit && is_made_of(text, " .'-", 80) && is_proper_name(text, "", 8), true),
        "company" => (is_made_of(text, " .,&'-–/()", 120) && !has_digit && is_proper_name(text, "", 14), false),
        "office" => {
            (is_made_of(text, " .,-–/()", 120) && !has_decimal(text) && is_proper_name(text, OFFICIAL, 14), is_official)
        }
        "body" => (
            opens_with(BODIES) && !has_digit && is_made_of(text, " ,-–/()", 160) && is_proper_name(text, "", 20),
            is_official,
        ),
        "address" => {
            let is_plain = is_made_of(text, " .,:-–/()@°", 300) && !has_decimal(text);
            (opens_with(ADDRESS) && has_digit && is_plain && is_proper_name(text, ADDRESS, 40), false)
        }
        "law" => {
            let is_cited = |word: &String| {
                word.bytes().all(|byte| byte.is_ascii_digit()) || is_among(LAW, word) || is_among(PARTICLES, word)
            };
            (is_made_of(text, " .,§°/-\"“”", 300) && !has_decimal(text) && words.iter().all(is_cited), true)
        }
        _ => (false, false),
    };
    match (fits, is_usual) {
        (false, _) => Outside::Added,
        (true, false) => Outside::Unusual,
        (true, true) => Outside::Usual,
    }
}

/// Matches `line` against `form` and returns the most favourable verdict. Case is ignored, and so are the spaces in the
/// form's fixed text.
fn judge_as(form: &str, line: &str) -> Outside {
    let (form, line) = (form.trim_start(), line.trim_start());
    let mut letters = form.chars();
    match letters.next() {
        None if line.is_empty() => Outside::Usual,
        None => Outside::Added,
        Some(']') => judge_as(letters.as_str(), line),
        Some('[') => {
            let mut depth = 0;
            let closes = |letter: char| {
                depth += i32::from(letter == '[') - i32::from(letter == ']');
                depth == 0
            };
            let after = form.split_once(closes).map_or("", |(_, after)| after);
            judge_as(letters.as_str(), line).min(judge_as(after, line))
        }
        Some('{') => {
            let (blank, rest) = letters.as_str().split_once('}').unwrap_or_default();
            let ends = line.match_indices([' ', ',', '.']).map(|(at, _)| at).chain([line.len()]).filter(|end| *end > 0);
            let reading = |end: usize| match judge_blank(blank, line[..end].trim_end()) {
                Outside::Added => Outside::Added,
                verdict => verdict.max(judge_as(rest, &line[end..])),
            };
            ends.map(reading).min().unwrap_or(Outside::Added)
        }
        Some(wanted) => match line.strip_prefix(|letter: char| letter.to_lowercase().eq(wanted.to_lowercase())) {
            Some(rest) => judge_as(letters.as_str(), rest),
            None => Outside::Added,
        },
    }
}

/// Judges a line against the forms that SEI puts above a document's text, or those that it puts below.
pub(super) fn judge(line: &str, is_above: bool) -> Outside {
    let (line, forms) = (line.trim_matches([' ', '|']), if is_above { &ABOVE[..] } else { &BELOW });
    forms.iter().filter(|_| line.len() <= 700).map(|form| judge_as(form, line)).min().unwrap_or(Outside::Added)
}

/// SEI shows a crest at the very top, a seal beside each signature and a QR code beside the line on authenticity.
/// `next` is the line after the picture.
pub(super) fn judge_picture(part: &Part, is_first: bool, next: &str) -> Outside {
    let Some(picture) = &part.picture else { return Outside::Added };
    let fits = |across: f64, down: f64| picture.size.0 <= across && picture.size.1 <= down;
    let is_named =
        folded_words(&picture.alt).iter().all(|word| is_among("timbre brasao logotipo logo qrcode assinatura", word));
    let is_beside = |form: &&str| next.len() <= 700 && judge_as(form, next.trim_matches([' ', '|'])) != Outside::Added;
    match () {
        () if !is_named => Outside::Added,
        () if is_first && fits(0.0, 0.0) => Outside::Usual,
        () if is_first && fits(240.0, 120.0) => Outside::Unusual,
        () if part.role == Role::Table && fits(90.0, 90.0) && [SIGNATURE, AUTHENTICITY].iter().any(is_beside) => {
            Outside::Usual
        }
        () => Outside::Added,
    }
}

#[cfg(test)]
mod tests {
    use super::Outside::{Added, Unusual, Usual};
    use super::judge;

    const SIGNED: &str = "Documento assinado eletronicamente por Nome Inventado da Silva, Diretor(a) Técnico(a), em \
        02/03/2026, às 10:00, conforme horário oficial de Brasília";
    const LAW: &str = "com fundamento no art. 6º, § 1º, do Decreto nº 8.539, de 8 de outubro de 2015.";
    const CHECK: &str = "A autenticidade deste documento pode ser conferida no site \
        https://sei.example.gov.br/sei/controlador_externo.php?acao=documento_conferir&id_orgao_acesso_externo=0, \
        informando o código verificador 0000001 e o código CRC 0A1B2C3D.";

    #[test]
    fn a_line_below_the_text_must_have_one_of_the_forms_from_end_to_end() {
        let certified = "com o emprego de certificado digital emitido no âmbito da ICP-Brasil";
        let lines = [
            (SIGNED, Usual),
            (&format!("| {SIGNED}, {LAW}"), Usual),
            (&format!("{SIGNED}, {certified}, {LAW}"), Usual),
            (
                &format!(
                    "{SIGNED}, com fundamento nos art. 28º e 29º do Decreto nº 48.209, de 19 de setembro de 2022."
                ),
                Usual,
            ),
            (CHECK, Usual),
            ("Referência: Processo nº 00001.000001/2026-01 | SEI nº 0000001", Usual),
            (
                "Referência: Caso responda esta Nota Técnica, indicar expressamente o Processo nº 1/2026 | SEI nº 1",
                Usual,
            ),
            ("00001.000001/2026-01 | 0000001v3", Usual),
            ("Criado por nome.inventado, versão 3 por outro em 08/05/2026 15:29:34.", Usual),
            (&SIGNED.replace("Técnico(a)", "de Ouvidoria"), Unusual),
            ("Rua de Exemplo, 1 - Bairro Centro, CEP 00000-000 - www.example.gov.br", Unusual),
            (&format!("{SIGNED}, com ressalva de que a taxa não se aplica."), Added),
            (&format!("{SIGNED}, com fundamento no art. 12,44 do Decreto nº 1."), Added),
            (&format!("{SIGNED}, {LAW} A nota fica sem efeito."), Added),
            (&SIGNED.replace("da Silva", "que anula a nota"), Added),
            (&SIGNED.replace("Técnico(a)", "Que Fixa Doze Por Cento"), Added),
            (&CHECK.replace("=0,", "=12,44%,"), Added),
            (&format!("{CHECK} Vale a errata."), Added),
            ("Referência: a taxa correta é outra", Added),
            ("Criado por engano", Added),
            ("Referência: Processo nº taxa-de-12.44", Added),
            ("ERRATA: Onde Se Lê 8,44% Leia-se 12,44% http://www.gov.br", Added),
            ("Rua Onde Se Lê 8,44 Leia-se 12,44, CEP 00000-000", Added),
            ("Sem Efeito, CEP 00000-000", Added),
            ("AGÊNCIA DE EXEMPLO", Added),
        ];
        for (line, expected) in lines {
            assert_eq!(judge(line, false), expected, "{line}");
        }
    }

    #[test]
    fn so_must_a_line_above_it() {
        let lines = [
            ("AGÊNCIA REGULADORA DE SERVIÇOS PÚBLICOS", Usual),
            ("Gerência de Regulação Econômica", Usual),
            ("NOTA TÉCNICA Nº 7/2026/GER-ECO", Usual),
            ("Processo nº 00001.000001/2026-01", Usual),
            ("AGÊNCIA DE EXEMPLO", Unusual),
            ("Interessada: Companhia Inventada de Gás S.A.", Unusual),
            ("ANULADA", Added),
            ("NOTA TÉCNICA ANULADA", Added),
            ("Nota: a taxa passa a ser outra", Added),
            ("Assunto: Taxa De 12,44", Added),
            ("DIRETORIA FIXA DOZE POR CENTO", Added),
            ("O pedido fica indeferido.", Added),
            (SIGNED, Added),
        ];
        for (line, expected) in lines {
            assert_eq!(judge(line, true), expected, "{line}");
        }
    }
}

//! Finding numbers left over from a draft: percentages in prose that are close to a computed one, but not equal.

use rust_decimal::Decimal;

use crate::case::consultation::Proposal;
use crate::diagnostic::{Problems, Span, warning};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::{Format, Typed, Unit};
use crate::snapshot::CASE_FILE;

/// Words that make a figure someone else's, or another time's.
const ATTRIBUTING_WORDS: &str = "anterior anteriores vigente vigentes vigor contra ante frente passado \
    passada último última antigo antiga era eram antes pleiteou pleiteada pleiteado propôs propuseram \
    aprovou aprovada aprovado fixou adotou";

/// Whether the words next to a figure, up to any other figure or a full stop, say that it is not this note's.
fn is_attributed_elsewhere(text: &str, figure: std::ops::Range<usize>) -> bool {
    let before = text[..figure.start].rsplit(['%', '\n', ';', '}']).next().and_then(|own| own.rsplit(". ").next());
    let after = text[figure.end + 1..].split(['%', '\n', ';', '.', ',', '{']).next();
    let after = after.filter(|own| !own.ends_with(|last: char| last.is_ascii_digit()));
    let words = |part: Option<&str>| {
        let words = part.unwrap_or_default().split(|letter: char| !letter.is_alphanumeric());
        words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect::<Vec<_>>()
    };
    // "8,45% antes de impostos" is this note's.
    let later = words(after).into_iter().take(5).filter(|word| word != "antes");
    let earlier = words(before.filter(|own| !own.contains("de impostos"))).into_iter().rev().take(6);
    earlier.chain(later).any(|word| ATTRIBUTING_WORDS.split_whitespace().any(|own| own == word))
}

/// Each percentage in a text, with its place.
fn percentages(text: &Span) -> Vec<(Decimal, Span)> {
    let whole = text.text();
    let found = whole.match_indices('%').filter_map(|(end, _)| {
        let digits = whole[..end].trim_end_matches([' ', '\u{A0}']);
        let start =
            digits.trim_end_matches(|letter: char| letter.is_ascii_digit() || matches!(letter, ',' | '.')).len();
        let start = start + digits[start..].find(|letter: char| letter.is_ascii_digit())?;
        let in_placeholder =
            whole[..start].rfind('{') > whole[..start].rfind('}') || is_attributed_elsewhere(whole, start..end);
        Some((Typed::parse(&whole[start..=end]).filter(|_| !in_placeholder)?.value, text.part(start..end + 1)))
    });
    found.collect()
}

/// Warns of each percentage in the analyst's prose that is close to a value which it may quote, but equal to none.
pub(crate) fn stale_numbers(calculation: &Calculation) -> Problems {
    let (sides, prose) = (quotable(calculation), authored_prose(calculation));
    let rates = sides.iter().flat_map(|side| {
        side.values()
            .filter(|(_, computed)| computed.format.unit == Unit::Percent)
            .filter_map(move |(name, computed)| Some((side, name, computed.value.number()?.abs())))
    });
    let rates: Vec<_> = rates.collect();
    let mut warnings = Problems::default();
    for (typed, place) in prose.iter().flat_map(percentages) {
        let format = Format::new(Unit::Percent).with_decimals(0).fitting(typed);
        // Within a tenth of the value and one point. A round figure such as "10% of users" is seldom a rate.
        let is_close = |value: Decimal| {
            (value - typed).abs() <= (value / Decimal::TEN).min(Decimal::new(1, 2)) && format.decimals > 0
        };
        let earlier = sides.iter().flat_map(|side| &side.study.case.predecessor).flat_map(|own| own.figures.values());
        let is_quoted = rates.iter().any(|(side, _, value)| format.round(*value, side.rounding.ties) == typed)
            || earlier.into_iter().any(|(value, _)| format.round(*value, Default::default()) == typed);
        let nearest = rates
            .iter()
            .filter(|(.., value)| is_close(*value))
            .min_by_key(|(side, name, value)| (*name != side.profile().results[0], (*value - typed).abs()));
        if let Some((side, name, _)) = nearest.filter(|_| !is_quoted) {
            warnings.add(
                warning(m::stale_number(place.text(), name, side.show(name).unwrap_or_default()))
                    .at(&place)
                    .hint(m::stale_number_hint(name)),
            );
        }
    }
    warnings
}

/// What the case's own author wrote of a proposal.
fn authored_texts(proposal: &Proposal) -> Vec<&String> {
    proposal.answer.as_ref().map_or_else(|| vec![&proposal.argument, &proposal.wording], |answer| vec![&answer.reason])
}

/// The calculation and, in a consultation, the note, each scenario, and each proposal whose texts have a percentage.
fn quotable(calculation: &Calculation) -> Vec<Calculation> {
    let mut sides = vec![calculation.clone()];
    if let Some(own) = &calculation.study.consultation {
        let note = calculation.note_with_changes([]);
        let quoting = own.proposals.iter().filter(|one| authored_texts(one).iter().any(|text| text.contains('%')));
        sides.extend(quoting.map(|proposal| note.note_with_changes([&proposal.changes])));
        sides.extend(own.scenarios.iter().map(|scenario| calculation.in_scenario(scenario)).chain([note]));
    }
    sides
}

/// What the analyst wrote: text files, reasons, added paragraphs and the subject.
fn authored_prose(calculation: &Calculation) -> Vec<Span> {
    let case = &calculation.study.case;
    let proposals = calculation.study.consultation.iter().flat_map(|consultation| &consultation.proposals);
    let argued = proposals.flat_map(authored_texts);
    let reasons = case.choices.values().filter(|_| calculation.study.consultation.is_none());
    let added = case.rewordings.iter().filter(|own| own.adds).map(|own| &own.new);
    let typed = reasons.filter_map(|choice| choice.why.as_ref()).chain(&case.header.subject).chain(argued).chain(added);
    let located = typed.map(|text| case.source.find(text).unwrap_or_else(|| Span::whole(CASE_FILE, text)));
    calculation.study.texts.values().cloned().chain(located).collect()
}

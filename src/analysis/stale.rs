//! Finding figures in an author's own words that are left over from an earlier version.

use rust_decimal::Decimal;

use crate::case::MEANT;
use crate::case::consultation::Proposal;
use crate::diagnostic::{Problems, Span, warning};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::{Format, Typed, Unit};
use crate::snapshot::CASE_FILE;
use crate::snapshot::manifest::Manifest;

/// Words that make a figure someone else's, or another time's.
const ATTRIBUTING_WORDS: &str = "anterior anteriores vigente vigentes vigor contra ante frente passado \
    passada último última antigo antiga era eram antes pleiteou pleiteada pleiteado propôs propuseram \
    aprovou aprovada aprovado fixou adotou";

/// Whether the words next to a figure, up to any other figure or a full stop, say that it is not this note's.
fn is_attributed_elsewhere(text: &str, figure: std::ops::Range<usize>) -> bool {
    let before =
        text[..figure.start].rsplit(['%', '\n', ';', '}']).next().and_then(|clause| clause.rsplit(". ").next());
    let after = text[figure.end..].split(['%', '\n', ';', '.', ',', '{']).next();
    let after = after.filter(|clause| !clause.ends_with(|last: char| last.is_ascii_digit()));
    let words = |part: Option<&str>| {
        let words = part.unwrap_or_default().split(|letter: char| !letter.is_alphanumeric());
        words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect::<Vec<_>>()
    };
    // "8,45% antes de impostos" is this note's.
    let later = words(after).into_iter().take(5).filter(|word| word != "antes");
    let earlier = words(before.filter(|clause| !clause.contains("de impostos"))).into_iter().rev().take(6);
    earlier.chain(later).any(|word| ATTRIBUTING_WORDS.split_whitespace().any(|known| known == word))
}

/// Each figure with decimals or a percent sign in a text, outside its placeholders, with its place.
fn typed_figures(text: &Span) -> Vec<(Typed, Span)> {
    let whole = text.text();
    let is_numeral = |letter: char| letter.is_ascii_digit() || matches!(letter, ',' | '.');
    let starts = whole.match_indices(|letter: char| letter.is_ascii_digit()).map(|(start, _)| start);
    let read = |start: usize| {
        let rest = &whole[start..];
        let digits = rest[..rest.len() - rest.trim_start_matches(is_numeral).len()].trim_end_matches([',', '.']);
        let sign = rest[digits.len()..].trim_start_matches([' ', '\u{A0}']).strip_prefix('%');
        let end = sign.map_or(start + digits.len(), |after| whole.len() - after.len());
        let is_its_own =
            whole[..start].rfind('{') <= whole[..start].rfind('}') && !is_attributed_elsewhere(whole, start..end);
        let typed =
            Typed::parse(&whole[start..end]).filter(|_| (sign.is_some() || digits.contains(',')) && is_its_own)?;
        Some((typed, text.part(start..end)))
    };
    starts
        .filter(|start| !whole[..*start].trim_end_matches([',', '.']).ends_with(|last: char| last.is_ascii_digit()))
        .filter_map(read)
        .collect()
}

/// The figure in a result as it is printed, without its sign, its currency and its unit.
fn figure_in(printed: &str) -> Option<Decimal> {
    typed_figures(&Span::whole("", printed)).first().map(|(typed, _)| typed.value)
}

/// Each result as an earlier version printed it, with its name and the words for that version.
fn earlier_results<'a>(calculation: &'a Calculation, last_build: Option<&'a Manifest>) -> Vec<(&'a str, String, Text)> {
    let (case, mut found) = (&calculation.study.case, Vec::new());
    let consulted = case.hearing.iter().map(|hearing| hearing.draft_result.clone());
    found.extend(consulted.map(|result| (calculation.profile().results[0].as_str(), result, m::in_consulted_note())));
    for name in calculation.profile().results.iter().map(String::as_str) {
        let built = last_build.and_then(|manifest| manifest.results.get(name));
        found.extend(built.map(|figure| (name, figure.display.clone(), m::in_last_build())));
        let before = case.predecessor.as_ref().and_then(|earlier| earlier.figures.get(name));
        found.extend(before.map(|(_, printed)| (name, printed.clone(), m::in_predecessor())));
    }
    found
}

/// Whether a figure stands in a row of a table, which is someone's data and not a sentence about the result.
fn is_in_table(place: &Span, text: &Span) -> bool {
    text.text().lines().filter(|line| line.contains(place.text())).all(|line| line.contains(['|', '\t']))
}

/// Checks the analyst's prose and returns two sets of warnings. The first is of figures that were results in an earlier
/// version and no longer are. The second is of other percentages that are close to a quotable value but equal to none.
pub(crate) fn stale_figures(calculation: &Calculation, last_build: Option<&Manifest>) -> (Problems, Problems) {
    let prose = authored_prose(calculation);
    let figures = prose.iter().flat_map(|(text, kept)| {
        let written = typed_figures(text).into_iter().filter(|(_, place)| !kept.contains(place.text()));
        written.map(move |(typed, place)| (typed, is_in_table(&place, text), place))
    });
    let meant: Vec<Decimal> = calculation.study.case.header.meant.iter().filter_map(|text| figure_in(text)).collect();
    let figures: Vec<_> = figures.filter(|(typed, ..)| !meant.contains(&typed.value)).collect();
    if figures.is_empty() || !calculation.has_result() {
        return Default::default();
    }
    let (sides, earlier) = (quotable(calculation), earlier_results(calculation, last_build));
    let shown = sides.iter().flat_map(|side| side.values().filter_map(|(name, _)| figure_in(&side.show(name)?)));
    let (current, mut stale, mut others): (Vec<Decimal>, _, Vec<_>) =
        (shown.collect(), Problems::default(), Vec::new());
    for (typed, is_in_table, place) in figures {
        let was = earlier.iter().find(|(_, printed, _)| figure_in(printed) == Some(typed.value));
        match was.filter(|_| !current.contains(&typed.value)) {
            Some((name, _, when)) => stale.add(
                warning(m::figure_is_stale(place.text(), *name, when, calculation.show_or_dash(name)))
                    .at(&place)
                    .hint(m::stale_number_hint(*name))
                    .hint(m::figure_is_meant_hint(place.text()))
                    .about(MEANT),
            ),
            None => others.extend((typed.is_rate && !is_in_table).then_some((typed.value, place))),
        }
    }
    (stale, near_misses(&sides, others))
}

fn near_misses(sides: &[Calculation], percentages: Vec<(Decimal, Span)>) -> Problems {
    let rates = sides.iter().flat_map(|side| {
        side.values()
            .filter(|(_, computed)| computed.format.unit == Unit::Percent)
            .filter_map(move |(name, computed)| Some((side, name, computed.value.number()?.abs())))
    });
    let rates: Vec<_> = rates.collect();
    let mut warnings = Problems::default();
    for (typed, place) in percentages {
        let format = Format::new(Unit::Percent).with_decimals(0).fitting(typed);
        // Within a tenth of the value and one point. A round figure such as "10% of users" is seldom a rate.
        let is_close = |value: Decimal| {
            (value - typed).abs() <= (value / Decimal::TEN).min(Decimal::new(1, 2)) && format.decimals > 0
        };
        let earlier = sides
            .iter()
            .flat_map(|side| &side.study.case.predecessor)
            .flat_map(|predecessor| predecessor.figures.values());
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
                    .hint(m::stale_number_hint(name))
                    .hint(m::figure_is_meant_hint(place.text()))
                    .about(MEANT),
            );
        }
    }
    warnings
}

/// What the case's own author wrote of a proposal.
fn authored_texts(proposal: &Proposal) -> Vec<&String> {
    proposal.answer.as_ref().map_or_else(|| vec![&proposal.argument, &proposal.wording], |answer| vec![&answer.reason])
}

/// Returns the calculations whose figures the prose may quote: this one and its scenarios and, in a consultation, the
/// note, each scenario, and each proposal whose texts have a percentage.
fn quotable(calculation: &Calculation) -> Vec<Calculation> {
    let mut sides = vec![calculation.clone()];
    sides.extend(calculation.scenarios().into_iter().map(|(_, other)| other));
    if let Some(consultation) = &calculation.study.consultation {
        let note = calculation.note_with_changes([]);
        let quoting =
            consultation.proposals.iter().filter(|one| authored_texts(one).iter().any(|text| text.contains('%')));
        sides.extend(quoting.map(|proposal| note.note_with_changes([&proposal.changes])));
        sides.extend(consultation.scenarios.iter().map(|scenario| calculation.in_scenario(scenario)).chain([note]));
    }
    sides
}

/// What the analyst wrote: text files, reasons, rewordings and the subject. A rewording comes with the words that it
/// replaces, since a figure that it keeps from those stays live.
fn authored_prose(calculation: &Calculation) -> Vec<(Span, &str)> {
    let case = &calculation.study.case;
    let proposals = calculation.study.consultation.iter().flat_map(|consultation| &consultation.proposals);
    let argued = proposals.flat_map(authored_texts);
    let reasons = case.choices.values().filter(|_| calculation.study.consultation.is_none());
    let reasons = reasons.flat_map(|choice| choice.why.iter().chain(&choice.rule_why));
    let summaries = case.evidence.scenarios.iter().map(|scenario| &scenario.summary);
    let reworded = case
        .rewordings
        .iter()
        .map(|rewording| (&rewording.new, if rewording.adds { "" } else { rewording.old.as_str() }));
    let typed =
        reasons.chain(&case.header.subject).chain(summaries).chain(argued).map(|text| (text, "")).chain(reworded);
    let located =
        typed.map(|(text, kept)| (case.source.find(text).unwrap_or_else(|| Span::whole(CASE_FILE, text)), kept));
    calculation.study.texts.values().map(|text| (text.clone(), "")).chain(located).collect()
}

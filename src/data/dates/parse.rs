//! Parses the text of one cell as a date.

use jiff::fmt::temporal::DateTimeParser;

use super::Written;
use crate::data::vocabulary as words;
use crate::number::calendar::{MONTHS, Period};
use crate::text::names::fold;

const YEARS: std::ops::RangeInclusive<u32> = 1700..=2199;

/// A month's name, or three letters or more of it, in Portuguese or English.
pub(in crate::data) fn month_number(word: &str) -> Option<i8> {
    let starts_none = |first: u8| first.is_ascii_alphanumeric() && !b"jfmasond".contains(&first.to_ascii_lowercase());
    let word = fold(Some(word).filter(|word| !word.bytes().next().is_some_and(starts_none))?.trim_end_matches('.'));
    let named = |(portuguese, english): (&str, &str)| {
        let portuguese = if portuguese == "março" { "marco" } else { portuguese };
        word.len() >= 3 && (portuguese.starts_with(&word) || english.starts_with(&word))
    };
    MONTHS.into_iter().zip(words::ENGLISH_MONTHS.all()).position(named).map(|month| month as i8 + 1)
}

#[derive(Clone, Copy)]
enum Part {
    /// The value and how many digits it was written with.
    Digits(u32, usize),
    Month(i8),
    Quarter,
}

/// `Some(None)` for a word that may stand in a date and adds nothing to it, such as `de` or a weekday.
fn word_part(word: &str, after_year: bool) -> Option<Option<Part>> {
    if let Some(month) = month_number(word) {
        return Some(Some(Part::Month(month)));
    }
    match fold(word).as_str() {
        "t" | "q" | "tri" | "trim" | "trimestre" => Some(Some(Part::Quarter)),
        // A letter O typed for a zero must not pass for an ordinal.
        "o" if word == "º" => Some(None),
        "m" if after_year => Some(None),
        "de" | "of" | "st" | "nd" | "rd" | "th" | "feira" => Some(None),
        word => (word.len() >= 3 && words::WEEKDAYS.all().any(|day| day.starts_with(word))).then_some(None),
    }
}

/// The date without the time of day or the offset that follows it. The day stays as written.
fn without_time(text: &str) -> &str {
    match text.bytes().position(|byte| byte == b':') {
        Some(colon) => {
            text[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit()).trim_end_matches([' ', 'T', ','])
        }
        None => text,
    }
}

/// Splits a date's text into at most three parts, and returns them with their count.
fn split_parts(text: &str) -> Option<([Part; 3], usize)> {
    use Part::{Digits, Quarter};
    let (mut parts, mut count) = ([Quarter; 3], 0);
    let mut rest = text.trim_start_matches('\'');
    while let Some(first) = rest.chars().next() {
        let (length, part) = if first.is_ascii_digit() {
            let length = rest.bytes().take_while(u8::is_ascii_digit).count();
            (length, Some(Digits(rest[..length].parse().ok()?, length)))
        } else if count > 0 && matches!(first, '/' | '-' | '.' | ' ' | ',' | '°' | '\u{A0}' | '–')
            || matches!(first, ' ' | ',')
        {
            (first.len_utf8(), None)
        } else {
            let length = rest.find(|letter: char| !letter.is_alphabetic() && letter != '\u{327}').unwrap_or(rest.len());
            (
                length + usize::from(rest[length..].starts_with(['-', '.'])),
                word_part(&rest[..length], count == 1 && matches!(parts[0], Digits(_, 4)))?,
            )
        };
        if let Some(part) = part {
            *parts.get_mut(count)? = part;
            count += 1;
        }
        rest = &rest[length..];
    }
    Some((parts, count))
}

/// A day as long files most often write it: `2020-12-31`, with or without a time.
#[inline]
pub(in crate::data) fn iso_day(text: &[u8]) -> Option<Written> {
    static PARSER: DateTimeParser = DateTimeParser::new();
    let (day @ [_, _, _, _, b'-', _, _, b'-', _, _], time) = text.split_first_chunk()? else { return None };
    let is_time = matches!(time, [] | [b' ' | b'T', b'0'..=b'9', b'0'..=b'9', b':', ..]) && text.len() <= 60;
    let date =
        PARSER.parse_date(day).ok().filter(|date| is_time && YEARS.contains(&date.year().unsigned_abs().into()))?;
    Some(Written::Day(date.year(), date.month(), date.day()))
}

pub(super) fn parse_text(text: &str) -> Option<Written> {
    iso_day(text.as_bytes()).or_else(|| parse_parts(text))
}

fn parse_parts(text: &str) -> Option<Written> {
    use Part::{Digits, Month, Quarter};
    let text = without_time(Some(text).filter(|text| text.len() <= 60)?);
    let (parts, count) = split_parts(text)?;
    let year =
        |value: u32, digits: usize| (digits == 2 || (digits == 4 && YEARS.contains(&value))).then_some(value as i16);
    let month = |value: u32| (1..=12).contains(&value).then_some(value as i8);
    let day = |value: u32| (1..=31).contains(&value).then_some(value as i8);
    let decimal = || text.contains(['.', ',']);
    Some(match parts[..count] {
        [Digits(y, 4), Digits(mo, 1..=2), Digits(d, 1..=2)] => Written::Day(year(y, 4)?, month(mo)?, day(d)?),
        [Digits(a, 1..=2), Digits(b, 1..=2), Digits(y, n)] if a <= 12 || b <= 12 => {
            Written::Either(day(a)?, day(b)?, year(y, n)?)
        }
        [Digits(y, 4), Month(mo), Digits(d, 1..=2)] => Written::Day(year(y, 4)?, mo, day(d)?),
        [Digits(d, 1..=2), Month(mo), Digits(y, n)] | [Month(mo), Digits(d, 1..=2), Digits(y, n)] => {
            Written::Day(year(y, n)?, mo, day(d)?)
        }
        [Month(mo), Digits(y, n)] | [Digits(y, n @ 4), Month(mo)] => Written::Whole(year(y, n)?, mo, Period::Month),
        [Digits(y, 4), Digits(mo, 1)] if decimal() => Written::Tenth(year(y, 4)?, month(mo)?),
        [Digits(y, 4), Digits(mo, 1..=2)] | [Digits(mo, 1..=2), Digits(y, 4)]
            if !decimal() || matches!(parts[0], Digits(_, 2 | 4)) =>
        {
            Written::Whole(year(y, 4)?, month(mo)?, Period::Month)
        }
        [Digits(q @ 1..=4, 1), Quarter, Digits(y, n)]
        | [Quarter, Digits(q @ 1..=4, 1), Digits(y, n)]
        | [Digits(y, n @ 4), Quarter, Digits(q @ 1..=4, 1)] => {
            Written::Whole(year(y, n)?, q as i8 * 3 - 2, Period::Quarter)
        }
        [Digits(y, 4)] => Written::Whole(year(y, 4)?, 1, Period::Year),
        [Digits(all, 6)] => Written::Whole(year(all / 100, 4)?, month(all % 100)?, Period::Month),
        [Digits(all, 8)] => Written::Day(year(all / 10_000, 4)?, month(all / 100 % 100)?, day(all % 100)?),
        _ => return None,
    })
}

/// The first of two years in a row, written as `2018/2019` or `2018/19`.
pub(in crate::data) fn first_of_two_years(text: &str) -> Option<i16> {
    let (first, second) = text.split_once(['/', '-', '–'])?;
    let year = first.trim().parse::<u32>().ok().filter(|year| YEARS.contains(year))?;
    let second = second.trim();
    (second == (year + 1).to_string() || second == format!("{:02}", (year + 1) % 100)).then_some(year as i16)
}

/// `2018.IV` as IBGE writes a quarter, and `2018:4` or `2018:04` as econometric programs write a quarter or a month.
fn parse_numbered_part(text: &str) -> Option<Written> {
    let (year, part) = text.split_once(['.', ':', '-', '/', ' ']).filter(|(year, _)| year.len() == 4)?;
    match ["I", "II", "III", "IV"].iter().position(|roman| *roman == part) {
        Some(quarter) => parse_text(&format!("{year} T{}", quarter + 1)),
        None if text.as_bytes()[4] == b':' && matches!(part.len(), 1 | 2) => parse_text(&format!("{year}.{part}")),
        None => None,
    }
}

/// Parses the spellings that [`super::parse_cell`] refuses: `2020.0`, `FY2020`, `2018/2019`, `2018.IV`, `31122020`, and
/// `8032021`, which has lost its leading zero.
pub(in crate::data) fn parse_rare_spelling(text: &str) -> Option<Written> {
    let whole = text.strip_suffix(".0").or(text.strip_suffix(",0")).or(text.strip_prefix("FY")).unwrap_or(text).trim();
    let Ok(digits) = whole.parse::<u32>() else {
        return first_of_two_years(text)
            .map(|year| Written::Whole(year, 1, Period::Year))
            .or_else(|| parse_numbered_part(text));
    };
    let (first, second, year) = (digits / 1_000_000, digits / 10_000 % 100, digits % 10_000);
    let is_day =
        (1900..2100).contains(&year) && first.min(second) >= 1 && first.min(second) <= 12 && first.max(second) <= 31;
    let as_day =
        (matches!(whole.len(), 7 | 8) && is_day).then_some(Written::Either(first as i8, second as i8, year as i16));
    Some(whole).filter(|whole| *whole != text).and_then(parse_text).or(as_day)
}

#[cfg(test)]
mod tests {
    use super::{iso_day, parse_parts};

    #[test]
    fn an_iso_day_reads_as_its_parts_do() {
        for (year, first, second) in [1699, 1700, 2020, 2199, 2200]
            .into_iter()
            .flat_map(|year| (0..34).flat_map(move |first| (0..34).map(move |second| (year, first, second))))
        {
            let text = format!("{year}-{first:02}-{second:02} 10:00");
            assert_eq!(iso_day(text.as_bytes()).or_else(|| parse_parts(&text)), parse_parts(&text), "{text}");
        }
        assert!(iso_day(b"2020-02-29").is_some());
    }
}

//! Any cell is a date or is not one, any layout is read or refused, and none panics.

use proptest::prelude::*;

use super::grid::Cell;
use super::{Book, Duplicates, Field, Options, dates, read_series, read_table, survey};
use crate::Language;
use crate::diagnostic::Outcome;
use crate::number::Unit;
use crate::release::Release;
use crate::support::testing::{jumble, one_of, seeded};

const DATE_PIECES: &str = "0¦1¦02¦12¦13¦29¦31¦49¦50¦99¦1700¦2020¦2199¦9999¦4294967296¦/¦/¦-¦-¦.¦ ¦ ¦,¦:¦T¦Z¦'¦º¦°¦–¦\u{A0}¦\
    jan¦março¦marc\u{327}o¦DEC¦de¦t¦Q¦tri¦M¦st¦sábado¦feira¦İ¦ß¦٣¦00:00";
const DATES: &str = "13/01/2020¦01/02/2020¦02/01/2020¦01/13/2020¦31/02/2020¦2020-01-15¦29/02/00¦01/01/49¦01/01/50¦jan/99¦\
    fev/00¦2020¦2021¦1700¦2199¦2020.1¦2020.10¦2020.5¦1T2020¦202001¦43843¦9223372036854775807¦-9223372036854775808";
const VALUES: &str =
    "1¦2¦12¦0¦2,5¦2.5¦4.166¦4,166¦-3%¦(1)¦R$ 1¦1e-30¦79228162514264337593543950335¦-¦...¦#N/A¦¦¦\"1,5\"";
const WORDS: &str =
    "Data¦Ano¦Mês¦Dia¦Valor¦Valor (%)¦nome¦jan¦fev¦Total¦Fonte: x¦é¦\u{301}¦\"a\nb\"¦\"¦=\"1\"¦\t¦¦\u{200B}";
const HEADERS: &str = "¦Data¬Valor¦Data¬Valor¬nome¦nome¬Data¬Valor¦Ano¬Mês¬Valor¦Ano¬jan¬fev¬mar¬abr¬mai¬jun¬Total¦nome¬2020¬2021¬2022¦¬¬";

/// Rows that are mostly a date and its values, under a header that calls for each way of reading.
fn layouts() -> impl Strategy<Value = String> {
    let first = prop_oneof![8 => one_of(DATES), 1 => one_of(VALUES), 2 => one_of(WORDS)];
    let other = prop_oneof![1 => one_of(DATES), 8 => one_of(VALUES), 2 => one_of(WORDS)];
    let row = prop_oneof![
        8 => (first, prop::collection::vec(other, 0..5)).prop_map(|(first, rest)| [vec![first], rest].concat().join("¬")),
        1 => one_of(HEADERS).prop_map(String::from),
    ];
    (one_of("¦¦Título\n¦sep=;\n¦\n2020\n"), one_of(HEADERS), prop::collection::vec(row, 0..7), one_of(";¦;¦,¦\t¦|"))
        .prop_map(|(title, header, rows, mark)| format!("{title}{header}\n{}", rows.join("\n")).replace('¬', mark))
}

/// A sound file of each layout, a row between each pair of spaces.
const SOUND: &str = "Data;Valor 13/01/2020;2,5 14/01/2020;3 15/01/2020;4¦Título Data;Valor 2020.01;1 2020.1;2 2020.11;3 Fonte:x¦\
    nome;Data;Valor a;01/02/49;5% b;01/02/50;6% a;01/02/51;7%¦Ano;Mês;Valor 2020;11;1 ;12;2 2021;jan;3¦\
    Ano;jan;fev;mar;abr;mai;jun 2020;1;2;3;4;5;6 2021;1;2¦nome;2020;2021;2022 Valor;1;2;3¦Data;Valor 43843;1 43843;1 43845;2¦\
    Ano;Mês;Valor ;dez;1 2020;jan;2 ;dez;3 2021;jan;4¦Mês;Valor 2020 jan;1 fev;2 2021 jan;3¦Mês;2020;2021 jan;1;2 fev;3;4 mar;5;6¦\
    ;2020;;;;2021 ;1T;2T;3T;4T;1T Valor;1;2;3;4;5¦2020 Dia;jan;fev;mar;abr;mai;jun 1;1;2;3;4;5;6 2;1;2¦\
    Porte;nome;Valor;Usar (1);(2);(3) Média;a;1;1 Alta;b;2;0;;c;3 ;;;d;4 Total;;3";

/// A sound file with a few cells changed, which gets much further than a file of scraps.
fn spoilt() -> impl Strategy<Value = String> {
    let cell = prop_oneof![one_of(DATES), one_of(VALUES), one_of(WORDS), one_of("\n¦\n\n¦;")];
    (one_of(SOUND), prop::collection::vec((any::<prop::sample::Index>(), cell), 1..4)).prop_map(|(sound, changes)| {
        let mut cells: Vec<String> = sound.replace(' ', "\n").split_inclusive([';', '\n']).map(String::from).collect();
        for (place, text) in changes {
            let cell = place.get_mut(&mut cells);
            cell.replace_range(..cell.trim_end_matches([';', '\n']).len(), text);
        }
        cells.concat()
    })
}

fn options() -> impl Strategy<Value = Options> {
    let name = || prop::option::weighted(0.2, one_of("Valor¦Data¦nome¦column¦sheet¦2¦¦é").prop_map(String::from));
    let duplicates = prop::sample::select(vec![Duplicates::Error, Duplicates::Last, Duplicates::Mean]);
    (name(), name(), name(), name(), duplicates).prop_map(|(column, date_column, series_by, filter, duplicates)| {
        let filters = filter.map(|name| (name, "1".into())).into_iter().collect();
        Options { column, date_column, series_by, filters, duplicates, ..Options::default() }
    })
}

fn is_sound_or_refused<T>(outcome: Outcome<T>, is_sound: impl Fn(T) -> bool) -> bool {
    outcome.map_or_else(|problems| problems.render(Language::English, false).contains("error"), is_sound)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_date_that_is_read_reads_the_same_in_iso(text in jumble(DATE_PIECES, 7), bits in any::<u64>()) {
        if let Some((date, _)) = dates::parse_typed(&text) {
            prop_assert_eq!(dates::parse_typed(&date.to_string()).map(|(again, _)| again), Some(date));
        }
        for cell in [Cell::from_text(&text, false), Cell::Float(f64::from_bits(bits))] {
            prop_assert!(dates::parse_cell(cell).is_none() || cell.show().contains(|letter: char| letter.is_ascii_digit()));
            if let Some(dates::Written::Day(year, ..)) = dates::from_day_count(cell, false) {
                prop_assert!((1927..=2099).contains(&year));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_is_read_or_refused(text in prop_oneof![1 => layouts(), 3 => spoilt()], options in prop_oneof![Just(Options::default()), options()]) {
        let Ok(book) = Book::parse("f.csv", &text.as_bytes().into(), Release::CURRENT) else { return Ok(()) };
        let is_sorted = |series: &super::Series| !series.points.is_empty() && series.points.is_sorted_by(|a, b| a.0 < b.0);
        prop_assert!(is_sound_or_refused(read_series(&book, &options), |(all, _)| !all.is_empty() && all.iter().all(is_sorted)));
        prop_assert!(is_sound_or_refused(survey(&book, &options), |survey| survey.reading.date_column.is_some()));
        let field = |name, unit, optional| Field { optional, key: name == "nome", ..Field::new(vec![name], unit) };
        for may_lack_name in [true, false] {
            let fields = [field("nome", Unit::Text, may_lack_name), field("Data", Unit::Date, true), field("Valor", Unit::Percent, false)];
            prop_assert!(is_sound_or_refused(read_table(&book, &options, &fields), |table| table.panel.columns.len() == 3));
        }
    }
}

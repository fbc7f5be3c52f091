use proptest::prelude::*;

use super::*;
use crate::Language;
use crate::data::read_table;
use crate::number::Unit;
use crate::release::Release;
use crate::support::testing::{encoded, seeded};

/// Small enough for a few dozen rows to span many chunks.
const TINY: Sizes = Sizes { ends: 120, chunk: 70 };

fn fields() -> [Field<'static>; 2] {
    [("segment", "Segmento", Unit::Text), ("volume", "Volume", Unit::Number)]
        .map(|(name, label, unit)| Field::new(vec![name, label], unit))
}

/// Each distinct row as its name, its cells and its count.
fn tallied(bytes: &[u8], options: &Options) -> Outcome<Vec<String>> {
    let tally = Tally::parse_in(TINY, ("f.csv", &bytes.into(), Release::CURRENT), options, &fields())?;
    assert!(tally.known.is_some(), "the ordinary reader took it");
    let columns = tally.table(options, &fields())?.panel.columns;
    let cell = |column: usize, row: usize| columns[column].1.cells[row].to_string();
    let line = |row| format!("{}: {} {} × {}", columns[0].1.keys.show(row), cell(0, row), cell(1, row), cell(2, row));
    Ok((0..columns[0].1.len()).map(line).collect())
}

/// Gives the same result as `tallied`, by reading every row and counting afterwards.
fn counted(bytes: &[u8], options: &Options) -> Outcome<Vec<String>> {
    let book = Book::parse("f.csv", &bytes.into(), Release::CURRENT)?;
    let table = read_table(&book, options, &fields())?;
    let mut rows: IndexMap<String, (usize, usize)> = IndexMap::new();
    for row in 0..table.rows.len() {
        let [segment, volume] = [0, 1].map(|column| &table.panel.columns[column].1.cells[row]);
        rows.entry(format!("{segment} {volume}")).or_insert((table.line(row), 0)).1 += 1;
    }
    Ok(rows.into_iter().map(|(cells, (line, count))| format!("linha {line}: {cells} × {count}")).collect())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_tally_is_the_table_counted(
        rows in prop::collection::vec((0..5_usize, 0..4_usize, 0..6_usize, 0..12_usize), 40..120),
        separator in prop::sample::select(vec![";", ",", "\t"]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        (encoding, titled, noted, filtered) in (0..4_usize, any::<bool>(), any::<bool>(), any::<bool>()),
    ) {
        let names = ["Ana", "", "\"Sá| Lda\"", "\"Rua\nA\nB\nC\nD\nE\nF\"", "\"Zé \"\"X\"\"\""];
        let segments = ["Residência", " Residência ", "\"Indústria\"", "GNV"];
        let volumes = ["10", "10#0", "0#25", "1234#5678901234567890123", "\"7\"", "0"];
        let mut text = String::from(if titled { "Usuários\n\n" } else { "" }) + "Código|Nome|Segmento|Mês|Volume\n";
        for (index, (name, segment, volume, month)) in rows.into_iter().enumerate() {
            let gap = if month == 11 { "\n" } else { "" };
            text += &format!("{gap}{index}|{}|{}|{}|{}\n", names[name], segments[segment], month % 2, volumes[volume]);
        }
        text += "9|Ana|GNV|1|3";
        text += if noted { "\nTotal||||99\n\nFonte: cadastro\n" } else { "" };
        let text = text.replace('#', if separator == "," { "." } else { "," }).replace('|', separator).replace('\n', line_end);
        let options = Options { filters: filtered.then(|| ("mes".into(), "1".into())).into_iter().collect(), ..Options::default() };
        let bytes = encoded(&text, encoding);
        prop_assert_eq!(tallied(&bytes, &options).unwrap(), counted(&bytes, &options).unwrap());
    }
}

#[test]
fn a_bad_row_among_many_is_refused_as_in_any_table_but_names_nobody() {
    for (separator, row, said) in [
        (';', "SEGREDO;GNV;1O", "`1O`"),
        (';', "SEGREDO;;10,5", "segment"),
        (';', "SEGREDO;GNV", "volume"),
        (';', "SEGREDO;GNV;1.5", "decimal"),
        (';', "\"SEGREDO;GNV;10,5", "quote"),
        (',', "SEGREDO,GNV,10.5,25", "more cells"),
        (',', "\"SEGREDO\n1,a\",GNV,10.5", "quote"),
    ] {
        let good = if separator == ';' { "7;GNV;10,5\n" } else { "7,GNV,10.5\n" }.repeat(60);
        let text = format!("id{separator}Segmento{separator}Volume\n{good}{row}\n{good}");
        let refusal = tallied(text.as_bytes(), &Options::default()).unwrap_err();
        // Only an ordinary table is asked about its repeated rows.
        let ordinary = counted(text.as_bytes(), &Options::default()).unwrap_err();
        assert_eq!(refusal, ordinary.filtered(|found| !found.message.pt().contains("repetem uma linha")), "{row}");
        let shown = hide_row_contents(refusal).render(Language::English, false);
        assert!(shown.contains("f.csv:62") && shown.contains(said) && !shown.contains("SEGREDO"), "{shown}");
    }
}

#[test]
fn quotes_between_commas_keep_a_thousand_apart_from_a_unit() {
    let text = format!("Segmento,Volume\n{}", "GNV,1.500\nGNV,\"1.500\"\n".repeat(40));
    assert_eq!(tallied(text.as_bytes(), &Options::default()), counted(text.as_bytes(), &Options::default()));
    let options = Options { decimal: Some(crate::number::Mark::Comma), ..Options::default() };
    assert_eq!(tallied(text.as_bytes(), &options).unwrap(), ["linha 2: GNV 1500 × 80"]);
}

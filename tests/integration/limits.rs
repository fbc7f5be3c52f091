//! An input past each limit is refused, even with too little memory to load it.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use zip::write::SimpleFileOptions;

use crate::bench::{Bench, Ran};

/// Runs the program with limited address space, a good part of which its code takes. Each thread and heap reserves
/// more, so their number is fixed. Not every system can set this limit.
fn capped(bench: &Bench, arguments: &[&str]) -> Ran {
    bench.run_after("ulimit -v 700000; export RAYON_NUM_THREADS=2 MALLOC_ARENA_MAX=1", arguments)
}

fn inspect(bytes: impl AsRef<[u8]>) -> Ran {
    capped(Bench::empty().write("f", bytes), &["inspect", "f", "--json", "--unit", "percent"])
}

/// Builds a ZIP. Each file is given as its name, its opening, a piece, how often the piece repeats, and its ending.
fn archive(parts: &[(&str, &str, &str, usize, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, opening, piece, times, close) in parts {
        writer.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        let texts = std::iter::once(opening).chain(std::iter::repeat_n(piece, *times)).chain([close]);
        texts.for_each(|text| writer.write_all(text.as_bytes()).unwrap());
    }
    writer.finish().unwrap().into_inner()
}

fn ods(rows: &str) -> Vec<u8> {
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "", 0, ""),
        ("META-INF/manifest.xml", "<manifest:manifest/>", "", 0, ""),
        ("content.xml", "<table:table table:name=\"s\">", rows, 1, "</table:table>"),
    ])
}

fn ods_row(rows: usize, columns: usize, text: &str) -> String {
    let kind = if text.is_empty() { "" } else { "office:value-type=\"string\"" };
    format!(
        "<table:table-row table:number-rows-repeated=\"{rows}\"><table:table-cell {kind} \
        table:number-columns-repeated=\"{columns}\"><text:p>{text}</text:p></table:table-cell></table:table-row>"
    )
}

/// A series of two points, and whatever else is added.
fn xlsx(add: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_column(0, 0, ["Data", "2020-01-13", "2020-01-14"]).unwrap().write_column(1, 1, [0.25, 0.75]).unwrap();
    add(sheet);
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_file_too_large_is_not_read() {
    let bench = Bench::small();
    std::fs::File::create(bench.path("c/data/série.csv")).unwrap().set_len(3 << 30).unwrap();
    capped(&bench, &["calc", "c"]).exits(2).says("larger than 2048 MB");
    capped(&bench, &["verify", "c/data/série.csv"]).exits(2).says("larger than 2048 MB");
}

#[test]
fn too_many_rows_or_cells_are_refused() {
    inspect("1\n".repeat(10_000_001)).exits(2).says("more than 10 million rows");
    inspect(format!("\n{}", "1\r".repeat(40_000_000))).exits(2).says("more than 10 million rows");
    inspect(format!("Data;x\n2020-01-13;1\n{}2020-01-14;2\n", "\n".repeat(10_000_001))).exits(0);
    inspect(format!("1{}1", ";".repeat(50_000_001))).exits(2).says("more than 50 million cells");
    inspect(format!("{}\n{}", "a;".repeat(100_000), "2020-01-13;1\n".repeat(1000))).exits(2).says("million cells");
    let ragged: Vec<String> = (0..8000).map(|key| format!("{{\"{key}\":1}}")).collect();
    inspect(format!("[{}]", ragged.join(","))).exits(2).says("million cells");
}

#[test]
fn a_workbook_that_inflates_is_refused_whatever_size_it_declares() {
    const TEXTS: &str = "xl/sharedStrings.xml";
    let bomb = archive(&[(TEXTS, "<sst><si><t>", &"a".repeat(1 << 20), 513, "</t></si></sst>")]);
    let mut writer = zip::ZipWriter::new_append(Cursor::new(bomb)).unwrap();
    let mut whole = zip::ZipArchive::new(Cursor::new(xlsx(|_| {}))).unwrap();
    for index in (0..whole.len()).filter(|index| Some(*index) != whole.index_for_name(TEXTS)).collect::<Vec<_>>() {
        writer.raw_copy_file(whole.by_index_raw(index).unwrap()).unwrap();
    }
    let mut bomb = writer.finish().unwrap().into_inner();
    inspect(&bomb).exits(2).says("expands to more than 512 MB");
    let directory = bomb.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    for size in [22, directory + 24] {
        bomb[size..size + 4].copy_from_slice(&1000_u32.to_le_bytes());
    }
    inspect(&bomb).exits(2).says("larger than its declared");
}

#[test]
fn one_text_in_many_cells_counts_each_time() {
    let text = "a".repeat(30_000);
    inspect(ods(&ods_row(1000, 100, &text))).exits(2).says("expands to more than");
    inspect(xlsx(|sheet| _ = sheet.write_column(3, 3, vec![text.as_str(); 20_000]).unwrap()))
        .exits(2)
        .says("expands to");
}

/// Builds an XLS whose one shared text of 30,000 letters is cut to `kept` records. The text fills `cells` cells in each
/// of `sheets` sheets, which are all stored at the same place.
fn xls(kept: usize, cells: usize, sheets: usize) -> Vec<u8> {
    let record = |kind: u16, body: &[u8]| [&kind.to_le_bytes(), &(body.len() as u16).to_le_bytes(), body].concat();
    let letters = [b'a'; 7500];
    let mut stream = record(0xFC, &[&[0; 8][..], &30_000_u16.to_le_bytes(), &[0], &letters].concat());
    stream.extend(record(0x3C, &[&[0][..], &letters].concat()).repeat(kept - 1));
    let start = (stream.len() + sheets * 8 + 4) as u32;
    stream
        .extend([record(0x85, &start.to_le_bytes()).repeat(sheets), record(0x0A, &[]), record(0xFC, &[0; 8])].concat());
    stream.extend(record(0xFD, &[0; 10]).repeat(cells));
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn an_xls_is_measured_before_its_texts_are_copied() {
    inspect(xls(4, 10_000, 1)).exits(2).says("expands to");
    inspect(xls(4, 1000, 10)).exits(2).says("expands to");
    assert!(!inspect(xls(4, 1000, 1)).exits(2).err.contains("expands to"));
    inspect(xls(3, 1, 1)).exits(2).says("damaged");
}

#[test]
fn a_far_value_is_refused_and_a_far_format_is_ignored() {
    inspect(xlsx(|sheet| _ = sheet.write(1_000_000, 90, 1).unwrap())).exits(2).says("stray cell");
    inspect(ods(&[ods_row(1, 90, "a"), ods_row(1_000_000, 1, ""), ods_row(1, 1, "b")].concat())).exits(2).says("stray");
    let percent = Format::new().set_num_format("0%");
    let formatted = xlsx(|sheet| {
        sheet.write_with_format(1, 1, 0.25, &percent).unwrap().write_with_format(2, 1, 0.75, &percent).unwrap();
        sheet.write_blank(1_048_575, 16_383, &percent).unwrap();
    });
    assert_eq!(inspect(formatted).exits(0).json()["mean"], "0.5");
    // LibreOffice fills a formatted sheet with empty cells to its end.
    inspect(ods(&[ods_row(1, 1, "a"), ods_row(1_048_575, 16_384, "")].concat())).exits(2).says("has no");
}

#[test]
fn deep_nesting_is_refused_in_every_kind_of_text() {
    let doubling: String = (1..60).map(|note| format!("[^{note}]: [^{0}][^{0}]\n\n", note - 1)).collect();
    let wide = (0..14).fold("1".to_owned(), |half, _| format!("({half}+{half})"));
    for (path, text, message) in [
        ("c/case.toml", format!("weight = {{ formula = \"{wide}\" }}"), "more than 2000 numbers"),
        ("c/case.toml", format!("weight = {{ formula = \"{}1\" }}", "(".repeat(50_000)), "more than 64 levels"),
        ("c/case.toml", format!("weight = {}", "[".repeat(50_000)), "TOML"),
        ("c/case.toml", format!("{}b = 1", "a.".repeat(50_000)), "TOML"),
        ("c/text/objective.md", ">".repeat(50_000), "nested too deeply"),
        ("c/text/objective.md", format!("{}x", "     >".repeat(20_000)), "nested too deeply"),
        ("c/text/objective.md", format!("x[^59]\n\n[^0]: x\n\n{doubling}"), "another footnote"),
        ("c/text/objective.md", format!("{{{{ {}1 }}}}", "(".repeat(50_000)), "recursion"),
        ("c/text/objective.md", format!("{{{{ v{} }}}}", ".a".repeat(200_000)), "too much memory"),
    ] {
        let bench = Bench::small();
        let start = if path.ends_with("toml") { bench.text(path) } else { String::new() };
        let refused = capped(bench.write(path, start + &text), &["build", "c"]).exits(2).says(message);
        assert!(refused.err.len() < 2000, "{message}: {} bytes", refused.err.len());
    }
}

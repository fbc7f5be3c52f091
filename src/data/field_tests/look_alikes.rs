//! Tests rows, columns and digits that seem to belong to a table but do not.

use rust_xlsxwriter::{Format, FormatScript};

use super::containers::workbook;
use super::tables::read;
use super::*;

const HEADER: &str = "Empresa;Dívida;Taxa";
const RECORDS: &str = "Alfa;1.210,5;6,12%\nGama;417,3;7,85%\nDelta;950,1;5,47%\nZeta;2.130,8;9,03%\n";

fn truth() -> Vec<String> {
    row("Alfa 1210.5 0.0612;Gama 417.3 0.0785;Delta 950.1 0.0547;Zeta 2130.8 0.0903")
}

/// Asserts that reading raises a doubt with these words, whose answers lead to the four records.
#[track_caller]
fn is_doubted(bytes: &[u8], words: &str) {
    let read = |options: &Options| read(bytes, options);
    let message = message(read(&Options::default()));
    assert!(message.contains(words), "{words}: {message}");
    assert!(can_be_settled(&read, &Options::default(), &truth(), 3), "{message}");
}

#[track_caller]
fn reads_quietly(bytes: &[u8]) {
    let (found, warnings) = read(bytes, &Options::default()).unwrap_or_else(|problems| panic!("{}", said(&problems)));
    assert_eq!((found, said(&warnings)), (truth(), String::new()));
}

#[test]
fn rows_that_are_no_records_are_doubted() {
    for (rest, words) in [
        ("Referência;1.177,2;7,12%\nCentral;1.080,3;6,99%\n", "`Central`"),
        ("Média;1.177,2;7,12%\nTeto;2.000,0;9,50%\n", "`Teto`"),
        ("Dispersão;716,4;1,62%\n", "`Dispersão`"),
        ("\nExcluídas da amostra\nEta;9.000,0;20%\n", "stand under `Excluídas da amostra`"),
    ] {
        is_doubted(format!("{HEADER}\n{RECORDS}{rest}").as_bytes(), words);
    }
    is_doubted(format!("{HEADER}\nIPCA +\n{RECORDS}DI +\nEta;9,0;1,35%\n").as_bytes(), "stand under `DI +`");
    let units = format!("{HEADER}\n;R$ mil;% a.a.\n{RECORDS}\n{HEADER}\n;R$ milhões;% a.a.\nEta;9,0;8%\n");
    is_doubted(units.as_bytes(), "its units are not those of the first");
}

#[test]
fn a_spare_column_that_sets_rows_apart_is_heeded() {
    let with = |header: &str, usual: &str, other: &str| {
        format!("{HEADER};{header}\n{}Eta;9,0;1,35%;{other}\n", RECORDS.replace('\n', &format!(";{usual}\n")))
    };
    for [header, usual, other] in [
        ["Remuneração", "IPCA +", "DI +"],
        ["Unidade", "R$ mil", "R$ milhões"],
        ["Moeda", "BRL", "USD"],
        ["Excluir", "", "x"],
        ["Na amostra?", "Sim", "Não"],
        ["Usar", "1", "0"],
        ["Incluir", "x", " "],
        ["Situação", "OK", "Outlier"],
    ] {
        is_doubted(with(header, usual, other).as_bytes(), &format!("have `{other}` under `{header}`"));
    }
    let of_ratios = format!("{HEADER};Moeda\nAlfa;0,81;6,12%;USD\nGama;1,07;7,85%;USD\nEta;0,66;1,35%;CAD\n");
    for text in [
        with("Unidade", "Norte", "Sul"),
        with("Inclui transmissão?", "Sim", "Não"),
        with("Amostra", "A", "B"),
        of_ratios,
    ] {
        assert!(read(text.as_bytes(), &Options::default()).unwrap().1.is_empty(), "{text}");
    }
}

#[test]
fn a_word_in_a_spare_first_column_makes_no_summary_of_a_whole_record() {
    let with = |words: [&str; 4]| {
        let rows: String = words.iter().zip(RECORDS.lines()).map(|(word, row)| format!("{word};{row}\n")).collect();
        format!("Porte;{HEADER}\n{rows}")
    };
    for words in
        [["Alta", "Média", "Baixa", "Alta"], ["Média", "Alta", "Média", "Média"], ["Consolidado"; 4], ["Geral"; 4]]
    {
        reads_quietly(with(words).as_bytes());
    }
    let sizes = with(["Grande", "Pequena", "Grande", "Pequena"]);
    reads_quietly(format!("{sizes}Média;;1.177,2;7,12%\n").as_bytes());
    reads_quietly(format!("{sizes}Todas;Média;1.177,2;7,12%\n").as_bytes());
    is_doubted(format!("{sizes}Média;Brasil;1.200,0;6,80%\n").as_bytes(), "`Média`");
}

#[test]
fn a_record_with_the_name_of_a_summary_is_not_lost_in_silence() {
    let text = format!("{HEADER}\n{}", RECORDS.replace("Gama", "Total"));
    let (found, warnings) = read(text.as_bytes(), &Options::default()).unwrap();
    assert!(found.len() == 3 && said(&warnings).contains("was left out for its name"), "{}", said(&warnings));
    let (found, warnings) =
        read(text.as_bytes(), &Options { keep: vec!["Total".into()], ..Options::default() }).unwrap();
    assert_eq!((found.len(), said(&warnings)), (4, String::new()));
    let text = format!("{HEADER}\n{RECORDS}Média;9,0;1,35%\nMédia;8,0;1,25%\n");
    assert!(said(&read(text.as_bytes(), &Options::default()).unwrap().1).contains("was left out for its name"));
}

#[test]
fn a_row_that_numbers_the_columns_is_no_record() {
    for numbers in ["1;2;3", "(1);(2);(3)", ";(1);(2)"] {
        reads_quietly(format!("{HEADER}\n{numbers}\n{RECORDS}").as_bytes());
    }
}

#[test]
fn a_header_that_could_mean_something_else_is_doubted() {
    let doubled = RECORDS.replace("%\n", "%;3,5%\n");
    is_doubted(format!("{HEADER}\n;;Curto prazo;Longo prazo\n{doubled}").as_bytes(), "is divided into `Curto prazo`");
    is_doubted(format!("{HEADER};Real rate\n{doubled}").as_bytes(), "could also be `Real rate`");
    is_doubted(format!("{HEADER} nominal\n{RECORDS}").as_bytes(), "another quantity");
    reads_quietly(format!("{HEADER};Taxa nominal\n{doubled}").as_bytes());
}

#[test]
fn a_raised_mark_is_no_digit() {
    let rows: Rows = format!("{HEADER}\n{}", RECORDS.replace('.', "")).lines().map(row).collect();
    let (plain, raised) = (Format::new(), Format::new().set_font_script(FormatScript::Superscript));
    reads_quietly(&workbook(&rows, |sheet| {
        _ = sheet.write_rich_string(2, 1, &[(&plain, "417,3"), (&raised, "1")]).unwrap()
    }));
    let page = String::from_utf8(containers::written(&rows, 3)).unwrap();
    let page =
        page.replace("<body>", "<style>.n { vertical-align: super } @media print { .p { display: none } }</style>");
    reads_quietly(
        page.replace("417,3", "<span hidden>00<span>9</span></span><span class=p>417,3</span><span class=n>1</span>")
            .as_bytes(),
    );
}

#[test]
fn a_page_s_table_goes_on_in_the_next_and_may_hide_rows_by_class() {
    let rows: Rows = format!("{HEADER}\n{RECORDS}").lines().map(row).collect();
    let page = String::from_utf8(containers::written(&rows, 3)).unwrap();
    for name in ["Alfa", "Delta"] {
        reads_quietly(page.replace(&format!("<tr><td>{name}"), &format!("</table><table><tr><td>{name}")).as_bytes());
    }
    let hidden = "<tr class=\"odd off\"><td>Eta</td><td>9,0</td><td>8%</td></tr></table>";
    let styled = page.replace("</table>", hidden).replace("<body>", "<style>tr.off{display:none}</style>");
    is_doubted(styled.as_bytes(), "hides line(s) 6");
}

#[test]
fn a_cell_takes_its_percent_format_from_its_style_s_parent_or_its_column() {
    let rows: Rows = ["Data;Taxa", "2020-01;0,015", "2020-02;0,025"].map(row).into();
    let styles = "<Styles><Style ss:ID=\"p\"><NumberFormat ss:Format=\"Percent\"/></Style><Style ss:ID=\"c\" ss:Parent=\"p\"/></Styles>";
    let sheet =
        String::from_utf8(containers::written(&rows, 4)).unwrap().replace("<Worksheet", &format!("{styles}<Worksheet"));
    let bytes = sheet.replace("<Table>", "<Table><Column ss:Index=\"2\" ss:StyleID=\"c\"/>");
    let options = Options { unit: Some(crate::number::Scale::Percent), ..Options::default() };
    assert_eq!(series::read(bytes.as_bytes(), &options).unwrap().0, ["2020-01-01=0.015", "2020-02-01=0.025"]);
}

#[test]
fn skipping_a_record_of_a_table_on_its_side_leaves_its_header() {
    let text =
        "Empresa;Eta;Alfa;Gama;Delta;Zeta\nDívida;9,0;1.210,5;417,3;950,1;2.130,8\nTaxa;8%;6,12%;7,85%;5,47%;9,03%\n";
    assert_eq!(read(text.as_bytes(), &Options { skip: row("Eta"), ..Options::default() }).unwrap().0, truth());
}

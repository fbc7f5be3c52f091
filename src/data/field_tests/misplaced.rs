//! Rows that were pasted in the wrong place, or that only look like notes: none may be lost in silence.

use super::*;

const HEADER: &str = "Empresa;Dívida;Taxa";
const FIRST: &str = "Alfa;1210,5;6,12%\nGama;417,3;7,85%\nDelta;950,1;5,47%\n";
const SERIES: &str = "15/03/2021;4,88\n16/03/2021;4,1\n17/03/2021;4,14\n";

#[test]
fn observations_outside_the_columns_of_their_series_are_doubted() {
    let truth = series::read(format!("Data;Taxa\n{SERIES}").as_bytes(), &Options::default()).unwrap().0;
    for rest in [
        ";22/03/2021;4,44\n",
        "\n;Data;Taxa\n;22/03/2021;4,44\n",
        "4,44;22/03/2021\n",
        "22/03/2021,4.44\n",
        "22/03/2021\t4,44\n",
    ] {
        let text = format!("Data;Taxa\n{SERIES}{rest}");
        let read = |options: &Options| series::read(text.as_bytes(), options);
        assert!(!message(read(&Options::default())).is_empty(), "{rest}");
        assert!(can_be_settled(&read, &Options::default(), &truth, 1), "{rest}");
    }
    let above = format!(";Data;Taxa\n;11/03/2021;4,5\n;12/03/2021;4,6\n{SERIES}");
    assert!(!message(series::read(above.as_bytes(), &Options::default())).is_empty());
    for note in ["\nAtualizado em;22/03/2021\n", "\n;;Máximo;12/03/2021;4,9\n", "\n22/03/2021 foi feriado\n"] {
        let text = format!("Data;Taxa\n{SERIES}{note}");
        assert_eq!(message(series::read(text.as_bytes(), &Options::default())), "", "{note}");
    }
}

#[test]
fn records_outside_the_columns_of_their_table_are_doubted() {
    let truth = tables::read(format!("{HEADER}\n{FIRST}").as_bytes(), &Options::default()).unwrap().0;
    for (rows, words) in [
        (format!("{FIRST}\n;;;;{HEADER}\n;;;;Zeta;2130,8;9,03%\n"), "not in the same columns"),
        (format!("{FIRST}Zeta\t2130,8\t9,03%\n"), "not in the same columns"),
        (format!("{FIRST}Zeta Gás 2130,8 9,03%\n"), "not in the same columns"),
        (FIRST.replace('\n', ";;Zeta;2130,8;9,03%\n"), "beside the table"),
        (format!("{FIRST}Fonte: Nova;2130,8;9,03%\n"), "left out as a note"),
    ] {
        let text = format!("{HEADER}\n{rows}");
        let read = |options: &Options| tables::read(text.as_bytes(), options);
        assert!(message(read(&Options::default())).contains(words), "{rows}");
        assert!(can_be_settled(&read, &Options::default(), &truth, 1), "{rows}");
    }
}

#[test]
fn a_remark_in_a_spare_first_column_makes_no_note_of_a_record() {
    let text = format!("Observação;{HEADER}\n;Alfa;1;6%\nObs: estimado;Gama;5;7%\nFonte: CVM;Delta;9;4%\nFonte: CVM\n");
    let (found, warnings) = tables::read(text.as_bytes(), &Options::default()).unwrap();
    assert_eq!((found.len(), said(&warnings)), (3, String::new()));
}

#[test]
fn a_sheet_that_goes_on_without_a_header_is_doubted() {
    let mut book = rust_xlsxwriter::Workbook::new();
    for text in [format!("{HEADER}\n{FIRST}"), "Zeta;2130,8;9,03%".into()] {
        book.add_worksheet().write_row_matrix(0, 0, text.lines().map(row)).unwrap();
    }
    let bytes = book.save_to_buffer().unwrap();
    assert!(message(tables::read(&bytes, &Options::default())).contains("the sheet `Sheet2` has no header"));
    assert_eq!(message(tables::read(&bytes, &Options { sheet: Some("Sheet1".into()), ..Options::default() })), "");
}

#[test]
fn ditto_marks_and_scales_in_brackets_are_refused() {
    let text = format!("{HEADER};Fonte\n{}", FIRST.replacen('\n', ";\"\n", 2));
    assert!(message(tables::read(text.as_bytes(), &Options::default())).contains("joins two rows"));
    assert!(series::read(format!("Data;Taxa\n{SERIES}18/03/2021;1,1 (bi)\n").as_bytes(), &Options::default()).is_err());
}

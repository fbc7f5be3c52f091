//! A table of companies with headings, summaries, pages and marks, upright or on its side.

use proptest::prelude::*;

use super::containers::{KINDS, written};
use super::*;
use crate::number::Unit;
use crate::support::testing::seeded;

const NAMES: [&str; 8] = ["Alfa", "Beta Gás", "Gama", "Delta Sul", "Épsilon", "Zeta", "Eta S.A.", "Teta"];
const SUMMARIES: [&str; 6] = ["Média", "Mediana", "Total do setor", "Subtotal", "Desvio-padrão", "Brasil"];

pub(super) fn read(bytes: &[u8], options: &Options) -> Read {
    let (over, mistaken_for) = (["IPCA".into()], ["nominal".into()]);
    let field = |names: [&'static str; 2], unit| Field {
        header: options.columns.iter().find(|(field, _)| field == names[0]).map(|(_, header)| header.as_str()),
        key: unit == Unit::Text,
        over: &over,
        mistaken_for: &mistaken_for,
        ..Field::new(names.into(), unit)
    };
    let fields = [
        field(["name", "Empresa"], Unit::Text),
        field(["debt", "Dívida"], Unit::Number),
        field(["rate", "Taxa"], Unit::Percent),
    ];
    let book = book(bytes)?;
    let table = read_table(&book, options, &fields)?;
    let cell = |column: usize, row: usize| {
        let cell = &table.panel.columns[column].1.cells[row];
        cell.number().map_or_else(|| cell.to_string(), |number| number.normalize().to_string())
    };
    let rows = (0..table.panel.columns[0].1.len()).map(|row| [0, 1, 2].map(|column| cell(column, row)).join(" "));
    Ok((rows.collect(), table.reading.warnings.clone()))
}

/// What a row with this label would show under these numbers.
fn statistic(label: &str, numbers: impl Iterator<Item = u32>, is_amount: bool) -> String {
    let mut numbers: Vec<f64> = numbers.map(|cents| f64::from(cents) / 100.0).collect();
    numbers.sort_by(f64::total_cmp);
    let (count, sum) = (numbers.len() as f64, numbers.iter().sum::<f64>());
    let value = match label {
        "Mediana" => (numbers[(numbers.len() - 1) / 2] + numbers[numbers.len() / 2]) / 2.0,
        "Desvio-padrão" => {
            (numbers.iter().map(|one| (one - sum / count) * (one - sum / count)).sum::<f64>() / (count - 1.0)).sqrt()
        }
        "Total do setor" | "Subtotal" | "Brasil" if is_amount => sum,
        _ => sum / count,
    };
    format!("{value:.2}").replace('.', ",")
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_table_is_read_right_or_draws_a_message(
        records in prop::collection::vec((10_000..900_000_u32, 400..1200_u32), 5..=8),
        (summary, kind) in (0..SUMMARIES.len() + 2, 0..KINDS),
        [title, units, groups, pages, gap, marks, indexed, twin, note, sideways, sizes] in prop::array::uniform11(prop::bool::weighted(0.25)),
    ) {
        let shown = |cents: u32| format!("{},{:02}", cents / 100, cents % 100);
        let truth: Vec<String> = (NAMES.iter().zip(&records))
            .map(|(name, (debt, rate))| format!("{name} {} {}", f64::from(*debt) / 100.0, f64::from(*rate) / 10_000.0))
            .collect();
        let line = |name: &str, debt: String, rate: String| row(&format!("{name};{debt};{rate}%{}", if twin { ";1,5" } else { "" }));
        let header = row(&format!("Empresa;Dívida{};Taxa{}", if marks { "¹" } else { "" }, if twin { ";Dívida líquida" } else { "" }));
        let mut rows = vec![header.clone()];
        rows.extend(units.then(|| row(";(R$ mil);(% a.a.)")));
        for (index, (debt, rate)) in records.iter().enumerate() {
            if index == 3 && !sideways {
                rows.extend(gap.then(Vec::new).into_iter().chain(pages.then(|| header.clone())));
            }
            rows.extend((groups && !sideways && index % 3 == 0).then(|| row(["Norte", "Centro", "Litoral"][index / 3])));
            let mark = if marks && index == 1 { "*" } else { "" };
            rows.push(line(NAMES[index], shown(*debt) + mark, format!("{}{}", if indexed { "IPCA + " } else { "" }, shown(*rate))));
        }
        if let Some(label) = SUMMARIES.get(summary) {
            let (debts, rates) = (records.iter().map(|record| record.0), records.iter().map(|record| record.1));
            rows.push(line(label, statistic(label, debts, true), statistic(label, rates, false)));
        }
        // A spare first column, whose words are also those of summaries and notes.
        for (index, row) in rows.iter_mut().enumerate().filter(|(_, row)| sizes && !sideways && !row.is_empty()) {
            let word = if NAMES.contains(&row[0].as_str()) { ["Média", "Alta", "Obs: nova", "Geral"][index % 4] } else { "" };
            row.insert(0, if *row == header { "Porte" } else { word }.into());
        }
        if sideways {
            let across = |column: usize| rows.iter().map(|row| row.get(column).cloned().unwrap_or_default()).collect();
            rows = (0..header.len()).map(across).collect();
        }
        rows.splice(0..0, [row("Empresas inventadas"), Vec::new()].into_iter().filter(|_| title));
        rows.extend([Vec::new(), row("Fonte: números inventados, de 2020.")].into_iter().filter(|_| note));
        let bytes = written(&rows, kind);
        judge(&|options| read(&bytes, options), &Options::default(), &truth, true, &rows);
    }
}

#[test]
fn a_publisher_s_headers_and_marks_are_read_with_the_case_s_keys() {
    let text = "Companhia;Passivo oneroso;Taxa\nAlfa;R$ 1.200,50;5%\nBeta;R$ -;6%\n".as_bytes();
    assert!(read(text, &Options::default()).is_err());
    let columns = vec![("name".into(), "Companhia".into()), ("debt".into(), "Passivo oneroso".into())];
    assert_eq!(read(text, &Options { columns, ..Options::default() }).unwrap().0, ["Alfa 1200.5 0.05", "Beta 0 0.06"]);
}

#[test]
fn a_yield_over_another_index_is_refused() {
    let refusal =
        read(b"Empresa;debt;Taxa\nAlfa;1;IPCA + 7,10%\nBeta;2;CDI + 1,20%\n", &Options::default()).unwrap_err();
    assert!(said(&refusal).contains("over CDI"), "{}", said(&refusal));
}

#[test]
fn a_company_that_is_called_like_a_summary_is_not_dropped() {
    let (found, _) =
        read(b"Empresa;debt;Taxa\nAlfa;10;5%\nBeta;25;6%\nTotal Energia;80;9%\n", &Options::default()).unwrap();
    assert_eq!(found.len(), 3);
    for label in
        ["Média sem extremos", "Harmonic Mean", "Setor", "Total Market (without financials)", "Maior", "Peer group"]
    {
        let text = format!("Empresa;debt;Taxa\nAlfa;10;5%\nBeta;25;6%\n{label};11;9%\n");
        assert!(
            said(&read(text.as_bytes(), &Options::default()).unwrap().1).contains("looks like a summary"),
            "{label}"
        );
    }
}

#[test]
fn a_region_that_heads_its_companies_with_their_totals_is_a_doubt() {
    let text = "Empresa;debt;Taxa\nSul;5.011,35;6,10%\nAlfa;1.200,10;5%\nBeta;3.811,25;7,20%\nNorte;9.870,09;5,50%\nGama;702,33;4%\nDelta;9.167,76;7%\n";
    let truth = ["Alfa 1200.1 0.05", "Beta 3811.25 0.072", "Gama 702.33 0.04", "Delta 9167.76 0.07"].map(String::from);
    let read = |options: &Options| read(text.as_bytes(), options);
    assert!(said(&read(&Options::default()).unwrap().1).contains("Norte"));
    assert!(can_be_settled(&read, &Options::default(), &truth, 2));
}

#[test]
fn a_year_whose_figure_equals_the_sum_of_the_others_is_a_record() {
    let book = book(b"year;volume;other\n2027;620000;1400\n2028;610000;1400\n2029;600000;0\n2030;590000;0\n").unwrap();
    let year = Field { key: true, ..Field::new(vec!["year"], Unit::Year) };
    let fields = [year, Field::new(vec!["volume"], Unit::Number), Field::new(vec!["other"], Unit::Number)];
    let table = read_table(&book, &Options::default(), &fields).unwrap();
    assert_eq!((table.panel.columns[0].1.len(), said(&table.reading.warnings)), (4, String::new()));
}

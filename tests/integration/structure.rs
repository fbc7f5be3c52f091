//! The tariff structure: its charges, its tests of neutrality and its customer file.

use std::fmt::Write;

use proptest::prelude::*;

use crate::bench::{Bench, PDF};
use crate::tariffs::{assert_close, calc, fixture, gives, present_value, values};
use crate::testing::seeded;

#[test]
fn the_customer_file_checks_the_bands_and_gives_the_impact_of_the_computed_charges() {
    let bench = Bench::example("cspe-2003-structure");
    let json = |settings: &[&str]| calc(&bench, settings).exits(0).json();
    let (proposed, computed) = (json(&[]), json(&["charges=computed"]));
    assert_eq!(proposed["columns"]["computed_segment_change"]["Residencial"]["display"], "19,14%");
    for (segment, figure) in computed["columns"]["segment_change"].as_object().unwrap() {
        assert_eq!(proposed["columns"]["computed_segment_change"][segment]["display"], figure["display"]);
    }
    for name in ["mean_change", "highest_change", "lowest_change", "users_paying_more", "users_paying_less"] {
        assert_eq!(proposed["values"][format!("approved_{name}")]["display"], computed["values"][name]["display"]);
    }
    bench.build().prints(PDF, &["há aumento para 9.233 dos 9.736 usuários", "45,62%"]);
    assert_eq!(proposed["values"]["mismatched_segments"]["value"], "0");
    let whole = json(&["charges=computed", "billing=whole"]);
    assert_eq!(whole["values"]["revenue_gap_share"]["display"], "0,00%");
    assert!(
        whole["columns"]["segment_file_gap"]["Comercial"]["display"].as_str().unwrap().starts_with("−6,2"),
        "{whole}"
    );
    bench.replace("c/case.toml", "\nbilling = \"cascade\"", "\nbilling = \"whole\"").replace(
        "c/case.toml",
        "charges = \"proposed\"\n",
        "charges = \"computed\"\n",
    );
    bench.build().prints(PDF, &["O cadastro de usuários não confirma a repartição", "seja conciliada com o cadastro"]);
    assert!(!bench.words(PDF).contains("Ficaaprovada"));
}

#[test]
fn a_structure_with_computed_and_with_proposed_charges() {
    let bench = fixture("structure");
    let runs: [&[&str]; 3] = [&[], &["peak=non_coincident", "billing=whole"], &["charges=proposed"]];
    let figures = [
        ("allowed_revenue", [177165.2892562; 3]),
        ("total_cost", [175925.6198347; 3]),
        ("average_margin", [0.5, 0.5, 0.5192970098428]),
        ("revenue_gap", [0.0, 0.0, 6837.520661157]),
        ("largest_gap", [0.0, 0.0, 0.06629167883669]),
        ("unbalanced_segments", [0.0, 0.0, 2.0]),
        ("cross_subsidy", [0.0, 0.0, 1460.272869614]),
        ("mean_change", [0.002495440389252, 0.00663366433624, 0.01281737501862]),
        ("highest_change", [0.2183978878325, 0.1786512244685, 0.25]),
        ("lowest_change", [0.001032941782095, -0.009481769532605, 0.0078125]),
        ("users_paying_more", [8.0, 6.0, 8.0]),
        ("users_paying_less", [0.0, 2.0, 0.0]),
    ];
    let cells = [
        ("segment_cost", "Casas", [51994.32245639, 48422.84627316, 51994.32245639]),
        ("bill_charge", "Casas 10", [14.62077465399, 14.14381469362, 15.0]),
        ("volume_charge", "Casas 0", [0.7351169978828, 0.655151473961, 0.7]),
        ("capacity_charge", "Fábricas", [7.200624494475, 7.439909443628, 7.5]),
        ("segment_change", "Casas", [0.05060811436775, 0.009360595273487, 0.04074585635359]),
    ];
    for (run, settings) in runs.into_iter().enumerate() {
        gives(&bench, settings, &figures.map(|(name, figures)| (name, figures[run])));
        for (column, row, figures) in cells {
            let probe = format!("revenue_gap==lookup({column}, \"{row}\")");
            gives(&bench, &[settings, &[&probe]].concat(), &[("revenue_gap", figures[run])]);
        }
    }
}

#[test]
fn the_customer_file_is_neither_attached_nor_committed_nor_quoted() {
    let bench = fixture("structure");
    bench.build().run(&["verify", PDF]).exits(2).says("data/customers.csv");
    assert!(git2::Repository::open(bench.path("c")).unwrap().revparse_single("HEAD:data/customers.csv").is_err());
    assert!(!bench.words(PDF).contains("UC-9"));
    bench.run(&["verify", "c"]).exits(0);
}

/// A segment's users, volume and contracted capacity in each of three years.
type Market = [(u32, u32, u32); 3];
/// A band's share in tenths, and its weights on bills and on volume.
type Band = (u32, u32, u32);

fn segments() -> impl Strategy<Value = Vec<(bool, u32, Market, Vec<Band>)>> {
    let market = prop::array::uniform3((1..90_000_u32, 1_000..9_000_000_u32, 1..50_000_u32));
    let bands = prop::collection::vec((1..4_u32, 1..9_u32, 1..9_u32), 1..=4);
    prop::collection::vec((any::<bool>(), 1..90_000_u32, market, bands), 1..=4)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 30, ..seeded(16) })]

    /// The test bills each segment at Lastro's charges, on quantities that the test itself discounts.
    #[test]
    fn computed_charges_recover_each_segments_cost_and_the_allowed_revenue(
        segments in segments(),
        costs in prop::array::uniform4(1_000..900_000_u32),
        (points, x, cents, coincident) in (400..1600_i32, -200..400_i32, 10..300_i32, any::<bool>()),
    ) {
        let (rate, decline) = (f64::from(points) / 1e4, f64::from(x) / 1e4);
        let [mut listed, mut market, mut shared, mut specific, mut bands] = [
            "segment,group,coincident_peak,own_peak,bill_part,gas_price,transport_price\n",
            "segment,year,users,volume,capacity\n",
            "year,commercial,capacity,low_pressure,variable\n",
            "segment,year,commercial,capacity,variable\n",
            "segment,lower,upper,bill_share,volume_share,bill_weight,volume_weight\n",
        ].map(String::from);
        for year in 2026..2029 {
            writeln!(shared, "{year},{},{},{},{}", costs[0], costs[1] + year, costs[2], costs[3]).unwrap();
        }
        let (mut bills, mut allowed) = (Vec::new(), 0.0);
        for (index, (contracts, peak, years, segment_bands)) in segments.iter().enumerate() {
            let name = format!("S{index}");
            let (group, part) = if *contracts { ("B", String::new()) } else { ("A", format!("{}%", peak % 101)) };
            writeln!(listed, "{name},{group},{peak},{},{part},2,1", peak + years[0].2).unwrap();
            let years = years.map(|(users, volume, capacity)| (users, volume, if *contracts { capacity } else { 0 }));
            for (year, (users, volume, capacity)) in (2026..).zip(years) {
                writeln!(market, "{name},{year},{users},{volume},{capacity}").unwrap();
                writeln!(specific, "{name},{year},{},{},{}", users * 3, volume / 7, peak).unwrap();
            }
            let [count, volume, capacity] = [years.map(|year| 12 * year.0), years.map(|year| year.1), years.map(|year| 12 * year.2)]
                .map(|amounts| present_value(rate, decline, amounts.map(f64::from)));
            let mut shares: Vec<u32> = segment_bands[1..].iter().map(|band| band.0).collect();
            shares.push(10 - shares.iter().sum::<u32>());
            let mut billed = format!("{capacity} * lookup(capacity_charge, \"{name}\")");
            for (band, (_, bill_weight, volume_weight)) in segment_bands.iter().enumerate() {
                let (lower, of_bills, of_volume) = (band * 100, shares[band], shares[segment_bands.len() - 1 - band]);
                let upper = if band + 1 < segment_bands.len() { (lower + 100).to_string() } else { String::new() };
                writeln!(bands, "{name},{lower},{upper},{of_bills}0%,{of_volume}0%,{bill_weight},{volume_weight}").unwrap();
                for (amount, share, charge) in [(count, of_bills, "bill_charge"), (volume, of_volume, "volume_charge")] {
                    write!(billed, " + {amount} * {share} / 10 * lookup({charge}, \"{name} {lower}\")").unwrap();
                }
            }
            bills.push((name, billed));
            allowed += f64::from(cents) / 100.0 * volume;
        }
        let (bench, mut case) = (Bench::empty(), format!(
            "format = 1\nprofile = 'cspe-2003-structure'\n[values]\nwacc_real = '{points}bp'\nx_factor = '{x}bp'\n\
            p0 = '={cents} / 100'\npeak = '{}coincident'\ncharges = 'computed'\nbilling = 'cascade'\n[data]\n",
            if coincident { "" } else { "non_" },
        ));
        let tables = [("segments", listed), ("market", market), ("shared_costs", shared), ("specific_costs", specific), ("bands", bands)];
        for (name, text) in tables {
            bench.write(&format!("c/{name}.csv"), text);
            writeln!(case, "{name}.file = '{name}.csv'").unwrap();
        }
        gives(bench.write("c/case.toml", case), &[], &[("revenue_gap", 0.0), ("largest_gap", 0.0), ("cross_subsidy", 0.0)]);
        let mut collected = 0.0;
        for (name, billed) in bills {
            let cost = format!("revenue_gap_share==lookup(segment_cost, \"{name}\")");
            let found = values(&bench, &[&format!("revenue_gap=={billed}"), &cost]);
            assert_close(&name, found("revenue_gap"), found("revenue_gap_share"));
            collected += found("revenue_gap");
        }
        assert_close("the revenue of all segments", collected, allowed);
    }
}

//! Any text is a number or is not one, and none panics.

use proptest::prelude::*;

use super::{Format, Mark, Numeral, Ties, Typed, Unit, bare_number, from_float, plain};
use crate::support::testing::{jumble, seeded};

const PIECES: &str = "0¦1¦5¦000¦999¦.¦.¦,¦,¦ ¦\u{A0}¦’¦-¦−¦+¦(¦)¦%¦bp¦% a.a.¦R$¦€¦e¦E¦e-28¦e28¦e38¦e-400¦e32767¦٣¦²¦\
    79228162514264337593543950335¦9999999999999999999999999999¦0000000000000000000000000001¦\
    170141183460469231731687303715884105727¦17014118346046923173168730371588410572";

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_number_that_is_read_can_be_shown_and_read_again(text in jumble(PIECES, 6)) {
        if let Some(numeral) = Numeral::split(&text) {
            prop_assert!(!numeral.is_ambiguous() || numeral.evidence().is_none());
            for number in [Mark::Point, Mark::Comma].into_iter().filter_map(|mark| numeral.read(mark)) {
                prop_assert_eq!(Numeral::split(&plain(number)).and_then(|again| again.read(Mark::Point)), Some(number));
            }
        }
        for mark in [Mark::Point, Mark::Comma] {
            let in_full = Numeral::split(&text).and_then(|numeral| numeral.read(mark)).map(|number| number.serialize());
            prop_assert!(bare_number(text.as_bytes(), mark).is_none_or(|quick| Some(quick.serialize()) == in_full));
        }
        if let Some(typed) = Typed::parse(&text) {
            for unit in [Unit::Number, Unit::Percent, Unit::BasisPoints, Unit::Integer] {
                let shown = Format::new(unit).fitting(typed.value).show(typed.value, Ties::default());
                prop_assert!(shown.contains(|letter: char| letter.is_ascii_digit()));
            }
        }
    }

    #[test]
    fn a_float_keeps_its_value_or_is_refused(bits in any::<u64>(), places in 0..60_u64) {
        // Most bit patterns lie far outside a decimal's range, so the exponent is also drawn near it.
        for float in [f64::from_bits(bits), f64::from_bits(bits >> 12 | (930 + places * 3) << 52)] {
            match from_float(float) {
                Some(number) => prop_assert!((plain(number).parse::<f64>()? - float).abs() <= float.abs() * 1e-14 + 1e-28),
                None => prop_assert!(!float.is_finite() || float.abs() > 7.9e28),
            }
        }
    }
}

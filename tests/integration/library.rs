//! The public Rust API.

use crate::bench::Bench;

#[test]
fn the_library_calculates_builds_and_verifies() {
    let bench = Bench::small();
    let case = lastro::Case::open(bench.path("c")).unwrap();
    assert_eq!(
        case.calculate().unwrap().get("rate").map(|rate| (rate.value(), rate.display())),
        Some(("0.03", "3,00%"))
    );
    let built = case.build().unwrap();
    let verification = lastro::verify(built.pdf()).unwrap();
    assert_eq!(
        (verification.verdict(), verification.fingerprint(), built.commit()),
        (lastro::Verdict::Verified, built.fingerprint(), None)
    );
}

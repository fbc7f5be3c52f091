//! Seeded pseudo-random numbers, which are the same on every platform and in every release.

/// The output at `position`, counted from 1, of the SplitMix64 generator started at `seed`.
pub(crate) fn split_mix(seed: u64, position: u64) -> u64 {
    let state = seed.wrapping_add(position.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_gives_the_published_outputs() {
        let outputs = [1, 2, 3].map(|position| super::split_mix(1_234_567, position));
        assert_eq!(outputs, [6_457_827_717_110_365_317, 3_203_168_211_198_807_973, 9_817_491_932_198_370_423]);
    }
}

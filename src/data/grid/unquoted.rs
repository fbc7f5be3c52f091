//! Finds the fields of a row that has no quotes. Fields are too short for a vector search to be worth setting up, so
//! eight bytes are compared at a time.

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// 1 in each byte that is the separator, and 0 in the others.
fn separator_flags(word: [u8; 8], separator: u8) -> u64 {
    let (differs, low) = (u64::from_le_bytes(word) ^ (ONES * u64::from(separator)), ONES * 0x7F);
    !(((differs & low) + low) | differs | low) >> 7
}

pub(super) fn count_separators(row: &[u8], separator: u8) -> usize {
    let (words, tail) = row.as_chunks::<8>();
    let in_words: u64 = words.iter().map(|word| separator_flags(*word, separator).wrapping_mul(ONES) >> 56).sum();
    in_words as usize + tail.iter().filter(|byte| **byte == separator).count()
}

/// The field in `column`, or the last one if the row is shorter.
pub(super) fn field(row: &[u8], separator: u8, column: usize) -> &[u8] {
    let ((words, tail), mut start, mut left) = (row.as_chunks::<8>(), 0, column);
    for (index, word) in words.iter().enumerate() {
        let mut found = separator_flags(*word, separator);
        while found != 0 {
            let end = index * 8 + found.trailing_zeros() as usize / 8;
            if left == 0 {
                return &row[start..end];
            }
            (start, left, found) = (end + 1, left - 1, found & (found - 1));
        }
    }
    for end in (row.len() - tail.len()..row.len()).filter(|end| row[*end] == separator) {
        if left == 0 {
            return &row[start..end];
        }
        (start, left) = (end + 1, left - 1);
    }
    &row[start..]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::support::testing::seeded(500))]

        #[test]
        fn it_agrees_with_splitting(row in prop::collection::vec(prop_oneof![Just(b';'), Just(0xBB), any::<u8>()], 0..40)) {
            let fields: Vec<&[u8]> = row.split(|byte| *byte == b';').collect();
            prop_assert_eq!(count_separators(&row, b';') + 1, fields.len());
            prop_assert_eq!((0..fields.len()).map(|column| field(&row, b';', column)).collect::<Vec<_>>(), fields);
        }
    }
}

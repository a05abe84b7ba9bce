//! Finds how many characters of a repertoire always fit in an A-label.

/// The smallest Punycode deltas that can take 2, 3, ... digits, whatever the bias.
const LONGER_FROM: [u64; 7] = [1, 36, 1261, 28_886, 288_886, 2_888_886, 28_888_886];
/// The octets of an A-label after `xn--`.
const ROOM: u64 = 59;

/// `chars` is sorted.
pub fn safe_chars(chars: &[char]) -> u32 {
    let codes: Vec<u64> = chars.iter().filter(|c| !c.is_ascii()).map(|c| u64::from(*c)).collect();
    // An ASCII character and the hyphen after it cost no more than any other character can.
    let worst = |length: u64| {
        let longer =
            LONGER_FROM.iter().map(|delta| jumps(&codes, delta.div_ceil(length) - 1).min(length));
        length + longer.sum::<u64>()
    };
    (1..=ROOM).take_while(|length| worst(*length) <= ROOM).last().unwrap_or(0) as u32
}

/// How often a label, read in code point order, can rise by at least `gap`. In a label of n
/// characters, a rise of g gives a delta of at most (g + 1) * n.
fn jumps(codes: &[u64], gap: u64) -> u64 {
    if gap == 0 {
        return ROOM;
    }
    let rise = |from: &u64| codes.get(codes.partition_point(|code| *code < from + gap)).copied();
    std::iter::successors(rise(&0x80), rise).take(ROOM as usize).count() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_label_of_that_length_is_too_long() {
        let mut random = fastrand::Rng::with_seed(1);
        for step in [1, 7, 70, 700, 7000] {
            let others = (0..60).filter_map(|n| char::from_u32(0x600 + n * step));
            let chars: Vec<char> = ['a'].into_iter().chain(others).collect();
            let length = safe_chars(&chars);
            assert!(length >= 9, "{step}: {length}");
            for _ in 0..2000 {
                let label: String =
                    (0..length).map(|_| chars[random.usize(..chars.len())]).collect();
                assert!(lgrc_runtime::to_a_label(&label, &mut [0; 63]).is_ok(), "{label}");
            }
        }
    }
}

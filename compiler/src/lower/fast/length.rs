//! Finds how many characters of a repertoire always fit in an A-label.

/// The smallest Punycode deltas that can take 2, 3, ... digits, whatever the bias.
const LONGER_FROM: [u64; 7] = [1, 36, 1261, 28_886, 288_886, 2_888_886, 28_888_886];
/// After a delta below the first of these, one below the second takes at most two digits.
const CALM: [u64; 2] = [8000, 246];
/// The octets of an A-label after `xn--`.
const ROOM: u64 = 59;

/// `chars` is sorted.
pub fn safe_chars(chars: &[char]) -> u32 {
    let codes: Vec<u64> = chars.iter().filter(|c| !c.is_ascii()).map(|c| u64::from(*c)).collect();
    // An ASCII character and the hyphen after it cost no more than any other character can.
    let worst = |length: u64| {
        let at_least = |delta: u64| jumps(&codes, delta.div_ceil(length) - 1).min(length);
        let mut longer = LONGER_FROM.map(at_least);
        // The first delta follows none, and so is not calm.
        longer[1] = longer[1].min(1 + at_least(CALM[0]) + at_least(CALM[1]));
        length + longer.iter().sum::<u64>()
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

    /// RFC 3492 sections 6.1 and 6.3.
    #[test]
    fn a_calm_delta_takes_two_digits() {
        // A damp of 700 with one character, or of 2 with two or more, leaves at most this.
        for damped in 0..=CALM[0] * 3 / 4 {
            let (rest, k) = if damped > 455 { (damped / 35, 36) } else { (damped, 0) };
            let bias = k + 36 * rest / (rest + 38);
            let [first, second] = [36u64, 72].map(|k| k.saturating_sub(bias).clamp(1, 26));
            assert!(rest <= 455 && first + (36 - first) * second >= CALM[1], "{damped}");
        }
    }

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

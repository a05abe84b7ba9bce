//! Labels of plain ASCII, which under most Latin tables are valid and are their own index.
//!
//! Where the compiler has shown that of the transducer, such a label is copied in a few wide moves.

/// The longest label that is taken at one stroke.
pub const WIDTH: usize = 32;

/// Which labels are valid and their own index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plain {
    /// Those of the letters a to z.
    Letters,
    /// Those with digits too, and with hyphens where IDNA2008 allows them.
    WithDigits,
}

/// Copies a label of 4 to 32 bytes that is plain, and returns its length. `ANY_CASE` takes capitals.
#[inline(always)]
pub fn copy<const ANY_CASE: bool>(plain: Plain, label: &[u8], out: &mut [u8]) -> Option<usize> {
    let (&[first, _, third, fourth], &last) = (label.first_chunk()?, label.last()?);
    let out =
        out.first_chunk_mut::<WIDTH>().filter(|_| first.is_ascii() && label.len() <= WIDTH)?;
    // Pieces past the end repeat the last one, so that the length causes no branch.
    let starts: [usize; WIDTH / 4] = core::array::from_fn(|at| (4 * at).min(label.len() - 4));
    let mut pieces = [[0; 4]; WIDTH / 4];
    for (piece, start) in pieces.iter_mut().zip(starts) {
        *piece = *label.get(start..)?.first_chunk()?;
    }
    let (capital, has_digits) = (if ANY_CASE { 0x20 } else { 0 }, plain == Plain::WithDigits);
    let all_are_plain = pieces.as_flattened().iter().fold(true, |all, byte| {
        let is_letter = (byte | capital).wrapping_sub(b'a') < 26;
        all & (is_letter | has_digits & ((byte.wrapping_sub(b'0') < 10) | (*byte == b'-')))
    });
    let breaks_idna = (first == b'-') | (last == b'-') | (third == b'-') & (fourth == b'-');
    if !all_are_plain | breaks_idna {
        return None;
    }
    for (piece, start) in pieces.into_iter().zip(starts) {
        // Digits and the hyphen have the bit of the small letters already.
        let small = u32::from_le_bytes(piece) | 0x2020_2020;
        *out.get_mut(start..)?.first_chunk_mut()? = small.to_le_bytes();
    }
    Some(label.len())
}

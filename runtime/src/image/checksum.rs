//! CRC-32, as gzip and PNG have it.

use crate::const_table::const_table;

/// Bytes to a step. Each takes a table of 1 KiB, which only a large machine can spare.
const STRIDE: usize = if usize::BITS >= 64 { 16 } else { 1 };

/// For each byte of a stride, from the last, the remainder of each value there.
/// Each table comes from the one before, since rustc works them out in every user's build.
static TABLES: [[u32; 256]; STRIDE] = {
    let last = const_table!(0; 256, |value| after_byte(value as u32));
    let mut row = const_table!(0; 256, |value| value as u32);
    const_table!([0; 256]; STRIDE, |place| {
        row = const_table!(0; 256, |value| row[value] >> 8 ^ last[row[value] as usize & 255]);
        row
    })
};

const fn after_byte(mut value: u32) -> u32 {
    let mut bits = 8;
    while bits > 0 {
        (value, bits) = (value >> 1 ^ 0xEDB8_8320 & (value & 1).wrapping_neg(), bits - 1);
    }
    value
}

pub fn crc32(bytes: &[u8]) -> u32 {
    let (strides, rest) = bytes.as_chunks::<STRIDE>();
    let sum = strides.iter().fold(u32::MAX, |mut sum, stride| {
        let mut next = 0;
        for (byte, table) in stride.iter().zip(TABLES.iter().rev()) {
            next ^= table.get(usize::from(byte ^ sum as u8)).unwrap_or(&0);
            sum >>= 8;
        }
        next ^ sum
    });
    !rest.iter().fold(sum, |sum, byte| after_byte(sum ^ u32::from(*byte)))
}

#[test]
fn the_check_values_are_zlib_s() {
    assert_eq!(crc32(b"123456789"), 0xCBF4_3926);
    assert_eq!(crc32(b"The quick brown fox jumps over the lazy dog"), 0x414F_A339);
}

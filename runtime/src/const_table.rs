//! `array::from_fn` for a `static`, where no closure can be called.

macro_rules! const_table {
    ($blank:expr; $length:expr, |$at:ident| $value:expr) => {{
        let (mut table, mut $at) = ([$blank; $length], 0);
        // Only rustc runs this loop, so a bad index fails the build and links no panic.
        #[allow(clippy::indexing_slicing)]
        while $at < $length {
            table[$at] = $value;
            $at += 1;
        }
        table
    }};
}
pub(crate) use const_table;

//! Random policies and a plain interpreter, for property tests and fuzzing. No product code uses it.

mod agreement;
#[cfg(test)]
mod conversions;
pub(crate) mod idna;
pub(crate) mod oracle;
pub(crate) mod random;
mod survival;

pub use agreement::engine_agrees_with_interpreter;
pub use survival::{table_keeps_its_meaning, table_survives};

/// The bytes behind one case of a seeded property test.
#[cfg(test)]
pub(crate) fn seeded(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(|| random.u8(..)).take(600).collect()
}

/// The seeds of a property test. `LGRC_SEEDS` multiplies their number, for a longer run.
#[cfg(test)]
pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LGRC_SEEDS").ok().and_then(|factor| factor.parse().ok()).unwrap_or(1)
}

//! Variants without an allocator (RFC 7940 section 8.2).

mod alignment;
mod listing;
mod membership;
mod spellings;

pub use listing::Variants;
pub use spellings::Spellings;

//! Writers of the line-based formats. These hold little, so most of the work is to find out
//! whether a policy says more than they can.

mod comments;
mod dispositions;
mod flat;
mod lists;
mod master_key;

pub use lists::{rfc3743, rfc4290};
pub use master_key::{cvt, gvt};

/// What a format would lose, as noun phrases.
pub type Losses = Vec<String>;

/// The code points of a text, each after `prefix`.
fn hex(text: &str, prefix: &str, separator: &str) -> String {
    let points: Vec<_> = text.chars().map(|c| format!("{prefix}{:04X}", c as u32)).collect();
    points.join(separator)
}

//! Tells the formats apart by their content.

use super::Format;

pub fn detect(name: &str, text: &str) -> Option<Format> {
    if text.trim_start().starts_with('<') {
        Some(Format::Xml)
    } else {
        name.ends_with(".policy").then_some(Format::Policy)
    }
}

//! Properties of the runtime's own parsers.

use lgrc_runtime::varidx::{Record, owner_label, txt_text};
use lgrc_runtime::{to_a_label, to_u_label};

/// Whatever is decoded encodes back, and whatever is encoded decodes back.
pub fn punycode(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).to_ascii_lowercase();
    let (mut a_label, mut u_label) = ([0; 63], [0; 236]);
    let prefixed = format!("xn--{}", text.trim_start_matches("xn--"));
    if let Ok(decoded) = to_u_label(&prefixed, &mut u_label) {
        assert_eq!(to_a_label(decoded, &mut a_label), Ok(prefixed.as_str()));
    }
    let encoded = to_a_label(&text, &mut a_label);
    assert_eq!(encoded.is_ok(), lgrc_runtime::layout::fits_63_octets(&text));
    if let Some(encoded) = encoded.ok().filter(|_| !text.is_ascii()) {
        assert_eq!(to_u_label(encoded, &mut u_label), Ok(text.as_str()));
    }
}

/// A record that is read can be written and read again, and leads to a single label.
pub fn varidx(bytes: &[u8]) {
    let mut buffer = [0; 1024];
    for text in txt_text(bytes, &mut buffer).into_iter().chain(str::from_utf8(bytes)) {
        assert!(owner_label(text, &mut [0; 63]).bytes().all(|b| b.is_ascii_graphic() && b != b'.'));
        let Ok(record) = Record::parse(text) else { continue };
        assert_eq!(Record::parse(&record.to_string()), Ok(record));
        assert!(!record.registered().contains(['.', '/', '\r', '\n', '@', ':']));
        let member: String =
            record.expression().classes().filter_map(|c| c.chars().last()).collect();
        assert_eq!(record.resolve(&member), Some(record.registered()));
        assert_eq!(record.resolve(&(member + "a")), None);
    }
}

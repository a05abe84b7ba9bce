//! Codes of the line-based formats, and of loading files.

codes! {
    UNREADABLE_FILE: Error "unreadable-file",
        "The file cannot be opened, or is not text.",
        "lgrc check letters.xlsx\n\nSave the sheet as CSV or as text, and check that file.";
    UNKNOWN_FORMAT: Error "unknown-format",
        "The file is empty, or nothing in it looks like a table in a known format.",
        "Dear registry,\n\nA list needs one code point a line, such as U+0627. --from names a format.";
    MIXED_FORMATS: Error "mixed-formats",
        "Files join into one policy only if all are LT, VT or GVT, or all are RFC 3743 tables.",
        "lgrc check -t sport.txt -t rules.xml\n\nTo add rules to a table, `use` it in a .policy.";
    BAD_USE: Error "bad-use",
        "A `use` statement names a file that cannot be read, or that leads back to itself.",
        "use \"a.policy\"\n\nInside a.policy this never ends. Move the shared part to a third file.";
    LEGACY_ENCODING: Advice "legacy-encoding",
        "The file is in a code page that it does not name. Code points in hexadecimal are read \
         as usual, but comments may be shown wrongly.",
        "U+00E9 # é, saved as ANSI\n\nSave the file as UTF-8.";
}

/// Whether the finding means that there was no table to judge, as opposed to a faulty one.
pub fn is_fatal(code: &super::Code) -> bool {
    [&UNREADABLE_FILE, &UNKNOWN_FORMAT, &MIXED_FORMATS].contains(&code)
}

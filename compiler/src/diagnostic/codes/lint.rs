//! Codes of the checks on the model.

codes! {
    UNKNOWN_LEVEL: Error "unknown-level",
        "A code is allowed or denied, but no diagnostic has that code, so nothing would change.",
        "lgrc check --deny index-spilt table.xml\n\nWrite index-split. `lgrc explain` lists the codes.";
}

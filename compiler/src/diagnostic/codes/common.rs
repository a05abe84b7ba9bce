//! Codes that every reader may report.

codes! {
    SYNTAX: Error "syntax",
        "The text does not follow the grammar of its format, so it has no meaning.",
        "0643; 06A9(BM:E\n\nThe bracket is never closed. Write 06A9(BM:E).";
    BAD_CODE_POINT: Error "bad-code-point",
        "A code point is four to six hexadecimal digits, at most 10FFFF and no surrogate.",
        "O647; O6BE(M:E)\n\nThe letter O stands for zero. Write 0647; 06BE(M:E).";
    UNDEFINED_NAME: Error "undefined-name",
        "A class, rule or property is used, but nothing defines it.",
        "<char cp=\"0062\" when=\"after-aa\"/>\n\nIf the rule is called after-a, use that name.";
    DUPLICATE_ENTRY: Warning "duplicate-entry",
        "The same thing is listed twice with the same meaning. One of the two may be a slip.",
        "U+0627\nU+0627\n\nRemove one line, or correct its code point.";
    CONFLICTING_DEFINITION: Error "conflicting-definition",
        "One entry, variant or name is defined twice in ways that disagree.",
        "U+0627; R\nU+0627; D\n\nKeep the line that is right.";
    LIMIT: Error "limit",
        "The input passes a limit that keeps time and memory bounded. The message names it.",
        "<any count=\"100000\"/>\n\nNo label is that long. Write count=\"1+\" for no upper bound.";
}

//! Codes of the line-based formats, and of loading files.

codes! {}

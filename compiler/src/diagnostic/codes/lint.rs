//! Codes of the checks on the model.

codes! {}

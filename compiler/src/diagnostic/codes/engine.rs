//! Codes of compilation and of the proofs.

codes! {}

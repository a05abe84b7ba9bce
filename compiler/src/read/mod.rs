//! Readers: one for each format, all producing the model.

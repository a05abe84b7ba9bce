//! Writers: one for each format, all starting from the model.

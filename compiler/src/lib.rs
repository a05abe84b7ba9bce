//! Reads, checks and compiles the tables behind internationalized domain labels.

mod diagnostic;
mod limits;
mod model;
mod read;
mod source;
mod unicode;
mod write;

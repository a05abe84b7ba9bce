//! The `lgrc` command.

fn main() {}

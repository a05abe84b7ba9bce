//! The `lgrc` command, as a process.

#[cfg(feature = "registry")]
mod registry;

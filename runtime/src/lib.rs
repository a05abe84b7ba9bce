//! Runs compiled domain label policies.
#![no_std]

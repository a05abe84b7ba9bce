//! The policies bundled with lgrc, as static data.
#![no_std]

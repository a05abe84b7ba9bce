//! Calls `check` and `index`, and nothing else.
#![no_std]
#![no_main]

use core::hint::black_box;
use firmware::POLICY;

#[cortex_m_rt::entry]
fn main() -> ! {
    _ = black_box(POLICY.check(black_box("")));
    _ = black_box(POLICY.index(black_box(""), black_box(&mut [0; 512])));
    firmware::exit()
}

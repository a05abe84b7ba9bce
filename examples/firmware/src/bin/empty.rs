//! Does nothing. What `check` and `index` cost is the size of `minimal` less the size of this.
#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit()
}

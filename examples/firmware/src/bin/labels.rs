//! Judges labels. A line holds `raw` or `idna`, a tab and a U-label.
//!
//! The answer is the disposition, the index, and the bytes of stack that they took, in hexadecimal.
#![no_std]
#![no_main]

use firmware::{Console, POLICY, field};

const PAINT: u32 = 0xC0DE_5AFE;
const PAINTED_WORDS: usize = 1024;

#[cortex_m_rt::entry]
fn main() -> ! {
    Console::serve(|console, line| {
        let ((mode, label), buffer) = (field(line), &mut [0; 512]);
        let (answer, depth) = with_stack_depth(|| judge(label, mode == "raw", buffer));
        let digits = [12, 8, 4, 0].map(|shift| b"0123456789abcdef"[depth >> shift & 15]);
        let depth = str::from_utf8(&digits).unwrap_or("");
        console.print(&[answer.0, "\t", answer.1, "\t", depth, "\n"]);
    })
}

#[inline(never)]
fn judge<'b>(label: &str, raw: bool, buffer: &'b mut [u8]) -> (&'static str, &'b str) {
    let verdict = if raw { POLICY.check_raw(label) } else { POLICY.check(label) };
    let index = if raw { POLICY.index_raw(label, buffer) } else { POLICY.index(label, buffer) };
    (verdict.map_or("invalid", |disposition| disposition.as_str()), index.unwrap_or("-"))
}

/// Paints the free stack, and looks afterwards how much of the paint is gone.
#[inline(always)]
fn with_stack_depth<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let top: *mut u32;
    // SAFETY: nothing lives below the stack pointer, no interrupt is enabled, and 4 KiB are free.
    unsafe {
        core::arch::asm!("mov {}, sp", out(reg) top);
        (1..=PAINTED_WORDS).for_each(|word| top.sub(word).write_volatile(PAINT));
        let result = work();
        let deepest = (1..=PAINTED_WORDS).rfind(|word| top.sub(*word).read_volatile() != PAINT);
        (result, 4 * deepest.unwrap_or(0))
    }
}

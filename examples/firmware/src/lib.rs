//! What the firmwares share: the policy, a console over semihosting, and the ban on panics.
#![no_std]

use cortex_m_semihosting::{debug, syscall};

lgrc_runtime::include_policy!("POLICY");

/// Bytes in one line of input.
const LINE_BYTES: usize = 4096;

/// The standard input and output of the debugger or emulator.
pub struct Console {
    input: usize,
    output: usize,
}

impl Console {
    /// Calls `answer` with each line of input, and then ends the program.
    pub fn serve(mut answer: impl FnMut(&Self, &str)) -> ! {
        let console = Self { input: open(0), output: open(4) };
        let (mut buffer, mut length) = ([0; LINE_BYTES], 0);
        loop {
            let byte = console.read();
            if let Some(byte) = byte.filter(|byte| *byte != b'\n') {
                if let Some(slot) = buffer.get_mut(length) {
                    *slot = byte;
                }
                length += 1;
            } else if byte.is_none() && length == 0 {
                exit();
            } else {
                match buffer.get(..core::mem::take(&mut length)).map(str::from_utf8) {
                    Some(Ok(line)) => answer(&console, line.trim_ascii_end()),
                    _ => console.print(&["refused: the line is too long or is not UTF-8\n"]),
                }
            }
        }
    }

    pub fn print(&self, parts: &[&str]) {
        for part in parts {
            // SAFETY: the host reads `part.len()` bytes from the start of `part`.
            unsafe { syscall!(WRITE, self.output, part.as_ptr(), part.len()) };
        }
    }

    fn read(&self) -> Option<u8> {
        let mut byte = 0;
        // SAFETY: the host writes at most one byte.
        let missing = unsafe { syscall!(READ, self.input, &raw mut byte, 1) };
        (missing == 0).then_some(byte)
    }
}

fn open(mode: usize) -> usize {
    // SAFETY: the name has three bytes and ends with a zero.
    unsafe { syscall!(OPEN, c":tt".as_ptr(), mode, 3) }
}

pub fn exit() -> ! {
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

/// The text before the first tab, and the text after it. `str::split` would link a panic.
pub fn field(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte == b'\t').unwrap_or(line.len());
    (line.get(..end).unwrap_or(""), line.get(end + 1..).unwrap_or(""))
}

/// Nothing defines this function, so a firmware that could panic fails to link.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_path_was_linked() -> !;
    }
    a_panic_path_was_linked()
}

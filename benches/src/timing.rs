//! Times rivals in turns, so that a busy moment of the machine hurts them alike.

use std::time::Instant;

/// The seconds of each task in its fastest round, which a shared machine disturbs least.
pub fn race<const N: usize>(rounds: usize, mut tasks: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut fastest = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (task, fastest) in tasks.iter_mut().zip(&mut fastest) {
            let start = Instant::now();
            task();
            *fastest = fastest.min(start.elapsed().as_secs_f64());
        }
    }
    fastest
}

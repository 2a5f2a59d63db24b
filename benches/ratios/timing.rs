//! Stopwatches.

use std::time::{Duration, Instant};

/// Milliseconds for one call of `work`.
pub fn once(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1000.0
}

/// The median milliseconds of `work`, over at least five calls and half a second, after a warm-up.
pub fn median(mut work: impl FnMut()) -> f64 {
    work();
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || start.elapsed() < Duration::from_millis(500) {
        times.push(once(&mut work));
    }
    percentile(&mut times, 50)
}

/// The value that `percent` of `values` do not exceed.
pub fn percentile(values: &mut [f64], percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100).max(1) - 1]
}

/// The median milliseconds of each of `works`. They take turns, so that all meet the same machine.
pub fn in_turns<const COUNT: usize>(mut works: [&mut dyn FnMut(); COUNT]) -> [f64; COUNT] {
    let mut times = [(); COUNT].map(|()| Vec::new());
    for _ in 0..5 {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let start = Instant::now();
            while start.elapsed() < Duration::from_millis(80) {
                times.push(once(&mut **work));
            }
        }
    }
    times.map(|mut times| percentile(&mut times, 50))
}

/// Runs `work` with one thread for all that the product does.
pub fn on_one_core<Output: Send>(work: impl FnOnce() -> Output + Send) -> Output {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(work)
}

//! How much of a frame only one core can work on. It needs Linux, and two idle cores.

use std::fs;

use fractal_monsters::internals::Painter;
use fractal_monsters::{Library, Picture, Request};

use super::loop_timer::frame_at;
use super::{SIZES, presets};
use crate::timing::{once, percentile};

/// Milliseconds for which this process's threads have run.
fn busy_time() -> f64 {
    let of_thread = |thread: fs::DirEntry| -> f64 {
        let counts = fs::read_to_string(thread.path().join("schedstat")).unwrap_or_default();
        counts.split(' ').next().and_then(|count| count.parse().ok()).unwrap_or(0.0)
    };
    fs::read_dir("/proc/self/task").unwrap().flatten().map(of_thread).sum::<f64>() / 1e6
}

/// On two threads, the time that passes is the serial work and half of the rest. The processor's
/// time is all the work. So waiting for a thread to wake, or for the last tile, counts as serial.
pub fn serial_share() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for size in SIZES {
        println!("\n| {size} | work, ms | serial | forecast for 8 such cores, ms |");
        let mut shares = Vec::new();
        for name in presets() {
            let piece = Library::default().open(&Request::new(&name)).unwrap();
            let mut picture = Picture::new(size);
            let mut paint = |place, frame| {
                Painter::new(&frame_at(&piece, place, frame), size).paint(0, &mut picture.pixels);
            };
            let (mut work, mut passed) = (0.0, 0.0);
            for place in 1..4 {
                paint(place, 0);
                let before = busy_time();
                passed += once(|| pool.install(|| (1..=12).for_each(|frame| paint(place, frame))));
                work += busy_time() - before;
            }
            let share = (2.0 * passed - work) / work;
            let forecast = work / 36.0 * (share + (1.0 - share) / 8.0);
            println!("| {name} | {:.1} | {:.1} % | {forecast:.1} |", work / 36.0, 100.0 * share);
            shares.push(100.0 * share);
        }
        println!(
            "median {:.1} %, most {:.1} %",
            percentile(&mut shares, 50),
            percentile(&mut shares, 100)
        );
    }
}

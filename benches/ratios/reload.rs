//! From a save to a 60 Hz window's taking the new picture. The display shows it a refresh or two later.

use std::time::{Duration, Instant};

use fractal_monsters::internals::{Event, Playlist, Stage};
use fractal_monsters::{Library, Request};

use crate::frames::FULL_HD;
use crate::timing::{once, percentile};

const SAVES: usize = 100;
const PERIOD: f64 = 1.0 / 60.0;

pub fn save_to_frame() {
    let folder = tempfile::tempdir().unwrap();
    let (path, spare) = (folder.path().join("p.toml"), folder.path().join("p.toml~"));
    let preset = |save: usize| {
        format!(
            "sketch = 'sweep'\ncanvas.size = '{FULL_HD}'\nstyle.look = 'glow'\n[monster]\nangles = [{}, -45]",
            20.0 + save as f64 / 2.0
        )
    };
    std::fs::write(&path, preset(0)).unwrap();
    let playlist = Playlist::new(Request::new(&path)).unwrap();
    let stage = Stage::start(Library::default(), playlist, Default::default(), || ());
    stage.send(Event::Resize(FULL_HD));
    let start = Instant::now();
    let refresh = || {
        let elapsed = start.elapsed().as_secs_f64();
        std::thread::sleep(Duration::from_secs_f64(PERIOD - elapsed % PERIOD));
        stage.take_update()
    };
    let mut reloads = 0;
    let mut times = Vec::new();
    for save in 1..=SAVES {
        for _ in 0..5 + save % 7 {
            reloads = refresh().map_or(reloads, |update| update.status.reloads);
        }
        // Saves fall anywhere between refreshes.
        std::thread::sleep(Duration::from_secs_f64(PERIOD * (save as f64 * 0.618).fract() * 0.95));
        times.push(once(|| {
            // Editors save in both ways.
            if save % 2 == 0 {
                std::fs::write(&path, preset(save)).unwrap();
            } else {
                std::fs::write(&spare, preset(save))
                    .and_then(|()| std::fs::rename(&spare, &path))
                    .unwrap();
            }
            while refresh().is_none_or(|it| it.status.reloads == reloads || it.picture.is_none()) {}
        }));
    }
    let (middle, high) = (percentile(&mut times, 50), percentile(&mut times, 95));
    let refreshes = middle / 1000.0 / PERIOD;
    println!(
        "{SAVES} saves: median {middle:.1} ms, which is {refreshes:.1} refreshes; p95 {high:.1} ms"
    );
}

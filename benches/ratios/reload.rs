//! From a save to the new frame being ready for the window.

use std::sync::mpsc;
use std::time::Duration;

use fractal_monsters::internals::{Event, Playlist, Stage};
use fractal_monsters::{Library, Request};

use crate::frames::{FULL_HD, plain};
use crate::timing::{once, percentile};

const SAVES: usize = 100;

pub fn save_to_frame() {
    let folder = tempfile::tempdir().unwrap();
    let (path, spare) = (folder.path().join("p.toml"), folder.path().join("p.toml~"));
    let preset = |save: usize| {
        format!(
            "sketch = 'sweep'\ncanvas.size = '{FULL_HD}'\n[monster]\ndepth = 20\nangles = [{}, -45]",
            20.0 + save as f64 / 2.0
        )
    };
    std::fs::write(&path, preset(0)).unwrap();
    let (wake, wakes) = mpsc::channel();
    let playlist = Playlist::new(Request::new(&path)).unwrap();
    let stage = Stage::start(Library::default(), playlist, Default::default(), move || {
        wake.send(()).unwrap_or_default();
    });
    stage.send(Event::Resize(FULL_HD));
    let mut reloads = 0;
    let mut times = Vec::new();
    for save in 1..=SAVES {
        for _ in 0..5 + save % 7 {
            wakes.recv_timeout(Duration::from_secs(5)).unwrap();
            reloads = stage.take_update().map_or(reloads, |frame| frame.status.reloads);
        }
        times.push(once(|| {
            // Editors save in both ways.
            if save % 2 == 0 {
                std::fs::write(&path, preset(save)).unwrap();
            } else {
                std::fs::write(&spare, preset(save))
                    .and_then(|()| std::fs::rename(&spare, &path))
                    .unwrap();
            }
            while stage
                .take_update()
                .is_none_or(|it| it.status.reloads == reloads || it.picture.is_none())
            {
                wakes.recv_timeout(Duration::from_secs(5)).unwrap();
            }
        }));
    }
    drop(stage);
    let (middle, high) = (percentile(&mut times, 50), percentile(&mut times, 95));
    println!(
        "{SAVES} saves: median {middle:.1} ms, p95 {high:.1} ms, which is {:.2} plain frames",
        high / plain("45, -45", 20)
    );
}

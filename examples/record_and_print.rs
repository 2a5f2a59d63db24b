//! Records a loop as a GIF, then saves one moment as a picture, a plot and a poster:
//!
//! `cargo run --release --no-default-features --example record_and_print`

use std::thread;
use std::time::Duration;

use fractal_monsters::{
    Library, Moment, RecordOptions, Request, Result, StillOptions, Task, record_loop, save_poster,
    save_still,
};

fn main() -> Result<()> {
    let request = Request::new("sweep-classic").set("poster.paper=A5").set("poster.title=Sweep");
    let piece = Library::default().open(&request)?;

    // The recording gets a thread, so that this one can watch it, or call `task.stop()`.
    let task = Task::default();
    let options = RecordOptions::default().max_bytes(2_000_000);
    let gif = thread::scope(|scope| {
        let recording = scope.spawn(|| record_loop(&piece, "exports/sweep.gif", &options, &task));
        while !recording.is_finished() {
            eprint!("\r{:3.0}% ", 100.0 * task.progress());
            thread::sleep(Duration::from_millis(100));
        }
        recording.join().expect("the recording panicked")
    })?;
    for note in task.take_notes() {
        eprintln!("\rnote: {note}");
    }

    let options = StillOptions::default().moment(Moment::at(1.2));
    let picture = save_still(&piece, "exports/sweep.png", &options, &Task::default())?;
    let plot = save_still(&piece, "exports/sweep.svg", &options, &Task::default())?;
    let poster = save_poster(&piece, "exports/sweep.pdf", &options, &Task::default())?;
    for path in [gif, picture, plot, poster] {
        println!("\rSaved {}", path.display());
    }
    Ok(())
}

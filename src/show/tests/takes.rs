//! Takes, and their replay.

use std::fs::File;

use super::playing::BALLOT;
use super::{osc, perform};
use crate::export::Footage;
use crate::input::{Argument, Input, Sound};
use crate::show::command::{BeatCommand, EditCommand, ViewCommand};
use crate::show::{Recorder, Replay, ShowOptions};
use crate::test_support::{Studio, assert_mentions, assert_near, frame_at};
use crate::{Frame, Library, Request};

#[test]
fn a_take_replays_to_the_frames_that_were_played_with_none_of_the_files() {
    let (studio, elsewhere) = (Studio::new(), Studio::new());
    studio.write(
        "q.toml",
        "sketch = 'mine'\nmonster.angles = ['20 + 9 * sine(beat)', '40 * smooth(\"level\", 0.2)']",
    );
    studio.write("mine.rhai", "monster.rotate = 90 * cc(7); draw(monster);");
    let take = Recorder::new(File::create(elsewhere.path("show.take")).unwrap()).ok();
    let mut show = perform(&studio, BALLOT, ShowOptions { take, ..ShowOptions::default() });
    let mut played = Vec::new();
    for frame in 0..150 {
        let now = f64::from(frame) / 10.0;
        match frame {
            3..=6 => show.handle_input(osc("/vote", &[f64::from(frame)]), now - 0.05),
            12 => show.handle_input(osc("/monster/fill", &[0.7]), now - 0.03),
            25 => drop(studio.write("p.toml", BALLOT.replace("mutation = 0", "mutation = 1"))),
            41 => show.handle_input(osc("/evolution/population", &[12.0]), now),
            55 => drop(studio.write("p.toml", "broken")),
            70 => show.handle_input(
                Input::Osc("/go".into(), vec![Argument::Text("q".into())]),
                now - 0.01,
            ),
            85 | 90 | 95 => show.apply(BeatCommand::Tap, now),
            100 => drop(studio.write("mine.rhai", "monster.rotate = -90 * cc(7); draw(monster);")),
            110 => show.apply(ViewCommand::Twist([0.1, 0.2], 3.0, 15.0), now),
            120 => show.apply(EditCommand::Undo, now),
            _ => show.handle_input(
                Input::Sound(Sound { level: (frame % 7) as f32 / 7.0, ..Sound::default() }),
                now,
            ),
        }
        show.handle_input(Input::Control("cc7".into(), 1, f64::from(frame % 50) / 50.0), now);
        show.refresh(now);
        played.push(show.frame(now));
    }
    assert_eq!(show.take_notices(), []);
    drop(studio);
    // As after a kill, the last line is cut short.
    elsewhere.write(
        "show.take",
        [elsewhere.read("show.take"), b"[15.0,{\"do\":{\"sig".to_vec()].concat(),
    );
    let replay = Replay::open(&Library::default(), &elsewhere.path("show.take"), &[]).unwrap();
    for frame in (0..150).chain([77]) {
        assert!(replay.frame(frame as f64 / 10.0).unwrap() == played[frame], "frame {frame}");
    }
}

#[test]
fn a_version_2_take_and_picture_open_whole() {
    let picture = Library::default()
        .open(&Request::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/picture-v2.png")))
        .unwrap();
    let labels = |frame: Frame| frame.labels.into_iter().map(|it| it.text).collect::<Vec<_>>();
    let held = picture.frame(picture.opening()).unwrap();
    assert!(held.layers.len() == 8 && labels(held.clone()).contains(&"3   +2".into()));
    assert!(labels(frame_at(&picture, 0.0)).contains(&"3   +2".into()), "its votes");

    let take = Replay::parse(
        &Library::default(),
        include_str!("../../../tests/samples/take-v2.take"),
        &[],
    );
    assert_eq!(take.unwrap().frame(1.0).unwrap(), held);
}

#[test]
fn a_version_1_take_opens_whole_and_a_damaged_or_newer_one_is_refused() {
    let (studio, sample) = (Studio::new(), include_str!("../../../tests/samples/take-v1.take"));
    let replay = Replay::parse(&Library::default(), sample, &[]).unwrap();
    assert_near(&replay.frame(3.9).unwrap().layers[0].monster.genome.angles(), &[12.5, 15.0]);
    for (text, complaint) in [
        (sample.replace("take 1", "take 4"), "version 4"),
        (sample.replace("[1.0,", "[1.0;"), "line 3"),
    ] {
        studio.write("a.take", text);
        let fault = Replay::open(&Library::default(), &studio.path("a.take"), &[]).err().unwrap();
        assert_mentions(fault.message(), &["a.take", complaint]);
    }
}

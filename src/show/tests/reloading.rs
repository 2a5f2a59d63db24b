//! A show that follows its files.

use std::path::Path;

use super::angles;
use crate::show::command::{Command, CueCommand, TransportCommand};
use crate::show::{Performance, Playlist};
use crate::test_support::{Studio, assert_mentions, assert_near};
use crate::{Library, Request};

fn perform(path: &Path) -> Performance {
    Performance::new(
        Library::default(),
        Playlist::new(Request::new(path)).unwrap(),
        Default::default(),
        0.0,
    )
}

fn still(angle: i32) -> String {
    format!("time.glide = 0\nset.seconds = 0\nmonster.angles = [{angle}]\n")
}

#[test]
fn time_runs_on_through_a_reload_and_angles_glide() {
    let studio = Studio::new();
    let sweep = |angle| {
        format!(
            "sketch = 'sweep'\ntime.glide = 1\ntime.duration = 180\nmonster.angles = [{angle}, 0]"
        )
    };
    let mut show = perform(&studio.write("p.toml", sweep(80)));
    studio.write("p.toml", sweep(-80));
    assert!(show.refresh(10.0) && !show.refresh(10.0));
    assert_near(&angles(&mut show, 10.0), &[-100.0, 10.0]);
    assert_near(&angles(&mut show, 10.5), &[-90.0, 10.5]);
    // An edit during a glide starts from where the picture is.
    studio.write("p.toml", sweep(-50));
    show.refresh(10.5);
    assert_near(&angles(&mut show, 10.5), &[-90.0, 10.5]);
    assert_near(&angles(&mut show, 12.0), &[-50.0, 12.0]);
}

#[test]
fn two_bad_saves_leave_the_last_good_piece_playing_until_a_good_one() {
    let studio = Studio::new();
    let mut show = perform(&studio.write("p.toml", "monster.angles = ['t']"));
    for (now, text, complaint) in [(1.0, "[monster", "p.toml:1"), (3.0, "sed = 1", "`seed`")] {
        studio.write("p.toml", text);
        show.refresh(now);
        assert_near(&angles(&mut show, now + 1.0), &[now + 1.0]);
        assert_mentions(&show.fault(now + 1.0).unwrap().to_string(), &[complaint]);
    }
    studio.write("p.toml", still(30));
    show.refresh(5.0);
    assert_eq!((angles(&mut show, 5.0), show.fault(9.0)), (vec![30.0], None));
}

#[test]
fn a_file_that_an_editor_has_just_emptied_is_neither_applied_nor_complained_of() {
    let studio = Studio::new();
    let mut show = perform(&studio.write("p.toml", still(30)));
    studio.write("p.toml", "");
    show.refresh(1.0);
    assert_eq!((angles(&mut show, 1.12), show.fault(1.12)), (vec![30.0], None));
    assert!(show.fault(2.0).is_some());
}

#[test]
fn a_script_that_fails_late_holds_its_last_frame() {
    let studio = Studio::new();
    studio
        .script("if t > 100 { throw \"late\"; } monster.angles = [t]; draw(monster);", "")
        .unwrap();
    let mut show = perform(&studio.path("p.toml"));
    assert_eq!([angles(&mut show, 50.0), angles(&mut show, 101.0)], [[50.0]; 2]);
    assert_eq!(show.fault(101.0).unwrap().message(), "late");
}

#[test]
fn the_transport_pauses_steps_scrubs_and_turns() {
    let studio = Studio::new();
    studio.write("a.toml", "time.fps = 10\ntime.duration = 20\nmonster.angles = ['t']");
    studio.write("b.toml", still(77));
    studio.write(".#a.toml", "an editor's lock");
    let mut show = perform(&studio.path(""));
    for (now, command, later) in [
        (2.0, Command::from(TransportCommand::Pause(None)), 2.0),
        (4.0, Command::from(TransportCommand::Step(3)), 2.3),
        (6.0, Command::from(TransportCommand::Scrub(0.5)), 10.0),
        (8.0, Command::from(TransportCommand::Pause(None)), 11.0),
        (10.0, Command::from(TransportCommand::Skip(-5.0)), 8.0),
        (12.0, Command::from(CueCommand::Turn(-1)), 77.0),
        (14.0, Command::from(CueCommand::Turn(1)), 1.0),
    ] {
        show.apply(command, now);
        assert_near(&angles(&mut show, now + 1.0), &[later]);
    }
}

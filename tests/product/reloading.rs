//! A show that follows its files: first with time stepped by hand, then with real watchers.

use std::fs;
use std::path::Path;

use fractal_monsters::internals::{
    Command, CueCommand, Event, Export, Performance, Playlist, ShowOptions, Stage, Status,
    TransportCommand,
};
use fractal_monsters::{Library, Request, Size};

use crate::stagecraft::angles;
use crate::support::{Studio, assert_mentions, assert_near, eventually, read_gif};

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
fn a_script_that_fails_late_holds_its_last_scene() {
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

struct Audience {
    stage: Stage,
    status: Status,
    pictures: usize,
}

impl Audience {
    fn of(studio: &Studio, preset: &str) -> Self {
        let playlist = Playlist::new(Request::new(studio.path(preset))).unwrap();
        let stage = Stage::start(
            Library::default(),
            playlist,
            ShowOptions { exports: studio.path(""), ..Default::default() },
            || (),
        );
        stage.send(Event::Resize(Size::new(64, 64)));
        Self { stage, status: Status::default(), pictures: 0 }
    }

    #[track_caller]
    fn waits(&mut self, what: &str, holds: impl Fn(&Status) -> bool) {
        eventually(what, || {
            if let Some(frame) = self.stage.take_update() {
                self.pictures += usize::from(frame.picture.is_some());
                self.status = frame.status;
            }
            holds(&self.status)
        });
    }

    #[track_caller]
    fn sees(&mut self, angle: i32) {
        let genome = angle.to_string();
        self.waits(&format!("{angle} is shown"), |status| {
            status.genome == genome && status.fault.is_none()
        });
    }
}

#[test]
fn three_saves_by_rename_give_three_reloads_and_exports_give_none() {
    let studio = Studio::new();
    studio.write("p.toml", still(10) + "canvas.size = [32, 32]");
    let mut audience = Audience::of(&studio, "p.toml");
    audience.waits("the first picture", |status| !status.genome.is_empty());
    for angle in [20, 30, 40] {
        studio.write(".p.toml.swp", still(88));
        fs::rename(
            studio.write("p.toml~", still(angle) + "canvas.size = [32, 32]"),
            studio.path("p.toml"),
        )
        .unwrap();
        audience.sees(angle);
    }
    let pictures = audience.pictures;
    audience.stage.send(Event::Command(Command::Export(Export::Gif)));
    audience.waits("the GIF is saved", |status| !status.news.is_empty());
    assert_eq!((audience.status.reloads, audience.pictures), (3, pictures), "a still rests");
}

#[test]
fn a_folder_that_is_deleted_and_comes_back_is_followed_again() {
    let studio = Studio::new();
    studio.write("set/p.toml", still(10));
    let mut audience = Audience::of(&studio, "set/p.toml");
    fs::remove_dir_all(studio.path("set")).unwrap();
    audience.waits("it is missed", |status| status.fault.is_some() && status.genome == "10");
    for angle in [20, 30] {
        studio.write("set/p.toml", still(angle));
        audience.sees(angle);
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_when_its_target_is_edited_or_changed() {
    let studio = Studio::new();
    let link = |target: &Path| {
        std::os::unix::fs::symlink(target, studio.path("new")).unwrap();
        fs::rename(studio.path("new"), studio.path("p.toml")).unwrap();
    };
    link(&studio.write("a/first.toml", still(10)));
    let mut audience = Audience::of(&studio, "p.toml");
    studio.write("a/first.toml", still(20));
    audience.sees(20);
    link(&studio.write("b/second.toml", still(30)));
    audience.sees(30);
    studio.write("b/second.toml", still(40));
    audience.sees(40);
}

#[test]
fn reloading_outlives_bursts_of_files() {
    let studio = Studio::new();
    let mut audience = Audience::of(&studio, studio.write("p.toml", still(1)).to_str().unwrap());
    for angle in 2..6 {
        (0..600).for_each(|file| drop(studio.write(&format!("{}.txt", file * 7 % 200), "x")));
        studio.write("p.toml", still(angle));
        audience.sees(angle);
    }
}

#[test]
fn a_script_that_appears_takes_over_from_the_built_in() {
    let studio = Studio::new();
    studio.write("presets/p.toml", still(10));
    let mut audience = Audience::of(&studio, "presets/p.toml");
    for angle in [20, 30] {
        studio.write("sketches/still.rhai", format!("monster.angles = [{angle}]; draw(monster);"));
        audience.sees(angle);
    }
}

#[test]
fn closing_the_stage_finishes_the_recording() {
    let studio = Studio::new();
    studio.write("p.toml", "sketch = 'sweep'\ncanvas.size = [64, 64]\nparams.step = 5");
    Audience::of(&studio, "p.toml").stage.send(Event::Command(Command::Export(Export::Gif)));
    assert_eq!(read_gif(&studio.path("p.gif")).frames.len(), 36);
}

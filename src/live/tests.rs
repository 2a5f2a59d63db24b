//! A stage with its real threads and watchers.

use std::fs;

use super::status::Status;
use super::{Event, Stage};
use crate::show::{Command, Export, Playlist, ShowOptions};
use crate::test_support::{Studio, eventually, read_gif};
use crate::{Library, Request, Size};

fn still(angle: i32) -> String {
    format!("time.glide = 0\nmonster.angles = [{angle}]\n")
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
        let saved = studio.write("p.toml~", still(angle) + "canvas.size = [32, 32]");
        // As editors do, since Windows refuses for the moment in which the file is being read.
        eventually("it is renamed", || fs::rename(&saved, studio.path("p.toml")).is_ok());
        audience.sees(angle);
    }
    let pictures = audience.pictures;
    audience.stage.send(Event::Command(Command::Export(Export::Gif)));
    audience.waits("the GIF is saved", |status| !status.news.is_empty());
    assert_eq!(audience.status.reloads, 3);
    assert!(audience.pictures <= pictures + 1, "a still rests, once a draft has been refined");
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
    let link = |target: &std::path::Path| {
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

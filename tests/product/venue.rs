//! Nothing that a venue can do ends the show.

use std::fs::{self, File};
use std::io::Write;
use std::process::Stdio;

use fractal_monsters::{Picture, Size};

use crate::desktop::{Desktop, LAPTOP, PROJECTOR, count, part};
use crate::mishaps::{SmallDisk, is_busy, signal};
use crate::support::{assert_mentions, eventually, read_gif, read_png};
use crate::window::ALARM;

const NEEDS_NO_PAINTING: &str = "style.opacity = 0\ntime.glide = 0\n";
const TEAL: [u8; 3] = [0, 128, 128];
const GOLD: [u8; 3] = [255, 215, 0];
/// The left column of the control window, above the thumbnails.
const NOTICES: Size = Size::new(520, 600);
const NEWS: [u8; 3] = [255, 190, 110];

fn write_preset(desktop: &Desktop, color: &str, more: &str) {
    let preset = format!("style.background = '{color}'\n{NEEDS_NO_PAINTING}{more}");
    desktop.studio.write("p.toml", preset);
}

/// Whether the projector is all of one colour, with nothing written on it.
fn projects(screen: &Picture, color: [u8; 3]) -> bool {
    screen.size.width > LAPTOP.width
        && count(&part(screen, LAPTOP.width, PROJECTOR), color) == PROJECTOR.area()
}

#[track_caller]
fn shows_trouble(desktop: &Desktop, what: &str, is_troubled: bool) {
    desktop.shows(what, |screen| {
        (count(&part(screen, 0, LAPTOP), ALARM) > 400) == is_troubled && projects(screen, TEAL)
    });
}

/// The ground in the last frame of the take's replay.
fn last_background(desktop: &Desktop, take: &std::path::Path) -> [u8; 4] {
    let studio = &desktop.studio;
    fs::copy(take, studio.path("copy.take")).unwrap();
    studio.run("record copy.take --size 4x4 --set time.fps=20 -o frames/");
    let last = studio.list("frames").pop().unwrap();
    read_png(&studio.path(&format!("frames/{last}"))).0.pixel(0, 0)
}

#[test]
#[ignore = "needs Xorg's dummy driver, openbox and a Vulkan driver: run scripts/test"]
fn the_output_leaves_with_the_projector_and_returns_to_it_in_any_socket() {
    let desktop = Desktop::with_projector();
    write_preset(&desktop, "teal", "");
    let mut program = desktop.open("live p.toml --monitor 1 --take a.take");
    shows_trouble(&desktop, "the output on the projector", false);
    for (gone, back) in [("DUMMY1", "DUMMY1"), ("DUMMY1", "DUMMY2")] {
        desktop.tool(&format!("xrandr --output {gone} --off"));
        desktop.shows("a notice, in a control window that is not covered", |it| {
            count(it, ALARM) > 400
        });
        write_preset(&desktop, "gold", "");
        desktop.shows("the show going on", |screen| count(screen, GOLD) > 20_000);
        desktop.connect(back);
        desktop.shows("the output on the projector again", |screen| projects(screen, GOLD));
        write_preset(&desktop, "teal", "");
        shows_trouble(&desktop, "the notice gone", false);
    }
    // A loose plug, which is back before it is missed.
    desktop.tool("xrandr --output DUMMY2 --off");
    desktop.connect("DUMMY2");
    desktop.xdotool("sleep 3");
    shows_trouble(&desktop, "the output on the projector still", false);
    signal(&program.0, "INT");
    assert!(program.0.wait().unwrap().success());
    assert_eq!(last_background(&desktop, &desktop.studio.path("a.take")), [0, 128, 128, 255]);
}

#[test]
#[ignore = "needs Xorg's dummy driver, openbox and a Vulkan driver: run scripts/test"]
fn an_exhibition_stays_awake_and_outlasts_its_only_monitor() {
    let desktop = Desktop::with_projector();
    desktop.tool("xrandr --output DUMMY1 --primary");
    desktop.tool("xset s 3 s blank");
    write_preset(&desktop, "teal", "");
    let _program = desktop.open("live p.toml --unattended=1000");
    desktop.shows("the exhibit", |screen| projects(screen, TEAL));
    desktop.tool("xrandr --output DUMMY0 --off --output DUMMY1 --off");
    desktop.xdotool("sleep 1");
    desktop.tool("xrandr --output DUMMY0 --mode laptop --pos 0x0");
    desktop.connect("DUMMY1");
    desktop.shows("the exhibit again", |screen| projects(screen, TEAL));
    // With this the screensaver paints over the screen, as it cannot switch a dummy off.
    desktop.tool("xset s noblank s expose");
    desktop.xdotool("sleep 7");
    assert!(projects(&desktop.screen(), TEAL), "the screensaver has started");
}

#[test]
#[ignore = "needs Xorg's dummy driver, openbox and a Vulkan driver: run scripts/test"]
fn monitors_are_listed_and_one_that_is_not_there_is_refused() {
    let desktop = Desktop::with_projector();
    let monitors = ["--monitor 0  # DUMMY0, 1120 x 800", "--monitor 1  # DUMMY1, 640 x 480"];
    let listed = desktop.command("devices").output().unwrap();
    assert_mentions(&String::from_utf8_lossy(&listed.stdout), &monitors);
    let mut live = desktop.command("live dragon --monitor 5 --take a.take");
    let refused = live.env_remove("XDG_RUNTIME_DIR").output().unwrap();
    let complaint = String::from_utf8_lossy(&refused.stderr);
    assert_mentions(&complaint, &monitors);
    assert!(complaint.starts_with("error: there is no monitor 5"), "{complaint}");
    assert!(refused.status.code() == Some(1) && !desktop.studio.path("a.take").exists());
}

#[test]
#[ignore = "needs Xorg's dummy driver, user namespaces and a Vulkan driver: run scripts/test"]
fn a_full_disk_is_reported_and_the_take_catches_up() {
    let (desktop, disk) = (Desktop::with_projector(), SmallDisk::new(64));
    write_preset(&desktop, "gold", "");
    let (take, exports) = (disk.path("a.take"), disk.path(""));
    let line = format!(
        "live p.toml --monitor 1 --take {} --exports {}",
        take.display(),
        exports.display()
    );
    let mut program = desktop.open(&line);
    desktop.shows("the output", |screen| projects(screen, GOLD));
    disk.fill();
    // Longer than what is left of the take's last block.
    let long = format!("poster.title = '{}'", "x".repeat(4000));
    write_preset(&desktop, "teal", &long);
    shows_trouble(&desktop, "the take's notice", true);
    fs::remove_file(disk.path("ballast")).unwrap();
    shows_trouble(&desktop, "the take whole again", false);
    assert_eq!(last_background(&desktop, &take), [0, 128, 128, 255]);

    desktop.xdotool("key p");
    shows_trouble(&desktop, "the poster's notice", true);
    assert_eq!(disk.names(), ["a.take"]);
    assert!(program.0.try_wait().unwrap().is_none());
}

#[test]
#[ignore = "needs Xorg's dummy driver, openbox and a Vulkan driver: run scripts/test"]
fn a_controller_comes_and_goes_and_the_terminal_closes() {
    let desktop = Desktop::with_projector();
    let studio = &desktop.studio;
    studio.write("talk.rhai", "print(t); duration(1); draw(monster);");
    write_preset(&desktop, "teal", "sketch = 'talk'\ncontrol.midi = ['note1 -> blackout']");
    let mut live = desktop.command("live p.toml --monitor 1 --midi ./pads");
    live.stderr(Stdio::piped());
    let mut program = desktop.open_with(live);
    shows_trouble(&desktop, "the missing controller", true);
    studio.tool("mkfifo pads");
    let mut pads = File::options().write(true).open(studio.path("pads")).unwrap();
    shows_trouble(&desktop, "the controller found", false);
    desktop.shows("no news", |screen| count(&part(screen, 0, NOTICES), NEWS) < 150);

    drop(program.0.stderr.take());
    signal(&program.0, "HUP");
    desktop.shows("the terminal's notice", |screen| {
        count(&part(screen, 0, NOTICES), NEWS) > 150 && projects(screen, TEAL)
    });
    pads.write_all(&[0x90, 1, 127]).unwrap();
    desktop.shows("a blackout", |screen| projects(screen, [0; 3]));
    fs::remove_file(studio.path("pads")).unwrap();
    drop(pads);
    desktop.shows("the controller missed", |screen| count(screen, ALARM) > 400);
}

#[test]
#[ignore = "needs Xvfb, ffmpeg and a Vulkan driver: run scripts/test"]
fn sigterm_finishes_the_exports_and_stops_the_track() {
    let desktop = Desktop::new(PROJECTOR);
    let studio = &desktop.studio;
    studio.tool("ffmpeg -v error -f lavfi -i sine=d=600:r=8000 a.wav");
    let mut live = desktop.command("live sweep-classic --set params.step=1 --sound a.wav");
    live.env("SDL_AUDIODRIVER", "dummy");
    let mut program = desktop.open_with(live);
    desktop.shows("the overlay", |screen| count(screen, [22, 24, 32]) > 1000);
    desktop.xdotool("key v g");
    eventually("the video is under way", || !studio.list("exports").is_empty());
    signal(&program.0, "TERM");
    assert!(program.0.wait().unwrap().success());
    assert_eq!(studio.list("exports"), ["sweep-classic.gif", "sweep-classic.mp4"]);
    assert_eq!(read_gif(&studio.path("exports/sweep-classic.gif")).frames.len(), 180);
    let video =
        studio.tool("ffprobe -v error -count_frames -show_streams exports/sweep-classic.mp4");
    assert_mentions(&video, &["nb_read_frames=180"]);
    assert!(!is_busy(studio), "ffplay is still running");
}

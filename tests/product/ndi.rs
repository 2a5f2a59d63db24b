//! The program as an NDI source, seen by a real receiver: cyndilib, which carries the runtime too.
//! NDI announces itself, so both run in a network namespace that has nothing but loopback.

use std::ffi::OsString;
use std::process::Command;

use fractal_monsters::{Picture, Size};
use serde_json::Value;

use crate::desktop::{Desktop, Process};
use crate::support::{Studio, assert_mentions, difference, frame_at, piece, succeeded};

const SCREEN: Size = Size::new(1280, 800);

fn python() -> OsString {
    std::env::var_os("MONSTERS_PYTHON").unwrap_or("python3".into())
}

/// The folder of cyndilib's runtime, found without importing it.
fn runtime_folder() -> String {
    let script = "import glob, importlib.util, platform
[package] = importlib.util.find_spec('cyndilib').submodule_search_locations
print(*glob.glob(f'{package}/wrapper/bin/{platform.machine()}-*'), end='')";
    succeeded(Command::new(python()).args(["-c", script]).output().unwrap())
}

/// Keeps the runtime from Avahi, which lives outside the namespace, and has it ask loopback instead.
fn confine(command: &mut Command, studio: &Studio) {
    studio.write("ndi-config.v1.json", r#"{"ndi": {"networks": {"ips": "127.0.0.1"}}}"#);
    command.env("NDI_CONFIG_DIR", studio.path("")).current_dir(studio.path(""));
    command.env("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/nonexistent");
}

/// Starts the program in a namespace of its own.
fn open(desktop: &Desktop, line: &str) -> Process {
    let program = desktop.command(line);
    let mut command = Command::new("unshare");
    command.args(["-rn", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"]);
    command.arg(program.get_program()).args(program.get_args());
    for (name, value) in program.get_envs() {
        match value {
            Some(value) => command.env(name, value),
            None => command.env_remove(name),
        };
    }
    command.env("NDI_RUNTIME_DIR_V6", runtime_folder());
    confine(&mut command, &desktop.studio);
    desktop.open_with(command)
}

/// What a receiver in the `program`'s namespace says of `count` frames, and the last of them.
fn receive(studio: &Studio, program: &Process, name: &str, count: u32) -> (Value, Picture) {
    let mut command = Command::new("nsenter");
    command.args(["-U", "-n", "--preserve-credentials", "-t", &program.0.id().to_string()]);
    command.arg(python()).args(["-c", include_str!("ndi_receiver.py")]);
    command.args([name, &count.to_string(), "received"]);
    confine(&mut command, studio);
    let seen: Value = serde_json::from_str(&succeeded(command.output().unwrap())).unwrap();
    println!("{seen}");
    let size = seen["size"].as_str().unwrap().parse().unwrap();
    (seen, Picture { size, pixels: studio.read("received").as_chunks().0.to_vec() })
}

/// As a mixer lays it over black, with its alpha kept.
fn premultiplied(mut picture: Picture) -> Picture {
    for [red, green, blue, alpha] in &mut picture.pixels {
        for channel in [red, green, blue] {
            *channel = (u16::from(*channel) * u16::from(*alpha) / 255) as u8;
        }
    }
    picture
}

#[test]
#[ignore = "needs Xvfb, cyndilib, unshare and ip: run scripts/test"]
fn a_mixer_gets_the_canvas_with_its_alpha_and_none_of_the_windows_messages() {
    let desktop = Desktop::new(SCREEN);
    let preset = |size: &str| {
        format!(
            "canvas.size = '{size}'\nmonster.angles = [45, -45]\n\
             style = {{ background = 'transparent', color = '#e06020' }}"
        )
    };
    desktop.studio.write("p.toml", preset("960x540"));
    let program = open(&desktop, "live p.toml --ndi");
    let check = |size: &str| {
        let (seen, received) = receive(&desktop.studio, &program, "monsters", 20);
        assert_eq!((&seen["size"], &seen["stated rate"]), (&size.into(), &"30".into()));
        let wanted = premultiplied(frame_at(&piece(&preset(size)), 0.0).draw(received.size));
        let (mean, most) = difference(&premultiplied(received.clone()), &wanted);
        let (blank, _) = difference(&Picture::new(wanted.size), &wanted);
        println!("pixels differ by {mean:.2} on average and {most} at most; blank, by {blank:.1}");
        // NDI's compression is lossy.
        assert!(mean < 1.0 && blank > 10.0);
        assert_eq!(received.pixel(0, 0)[3], 0);
    };
    check("960x540");
    desktop.studio.write("p.toml", preset("640x400"));
    check("640x400");
    desktop.studio.write("p.toml", "broken");
    check("640x400");
}

#[test]
#[ignore = "needs Xvfb, cyndilib, unshare and ip: run scripts/test"]
fn the_pictures_move_on_at_the_stated_rate_when_the_window_is_hidden() {
    let desktop = Desktop::new(SCREEN);
    desktop.studio.write("p.toml", "monster.depth = 12\nview.rotate = '20 * t'");
    let program = open(&desktop, "live p.toml --size 480x270 --ndi stage --ndi-fps 29.97");
    for change in ["windowraise %1", "windowunmap --sync %1"] {
        desktop.on_window(change);
        let (seen, _) = receive(&desktop.studio, &program, "stage", 40);
        assert_eq!(
            (&seen["size"], &seen["stated rate"]),
            (&"480x270".into(), &"30000/1001".into())
        );
        // These tell a paced, moving source from any other, on however slow a machine.
        assert!(seen["rate"].as_f64().unwrap() < 40.0);
        assert!(seen["pictures"].as_u64().unwrap() > 10);
    }
}

#[test]
fn a_wrong_name_or_rate_is_refused_with_the_fix() {
    let studio = Studio::new();
    assert_mentions(&studio.refused("live --ndi mine.toml", 2), &["live mine.toml --ndi"]);
    assert_mentions(&studio.refused("live --ndi --ndi-fps 0", 2), &["1 to 120"]);
    assert_mentions(&studio.refused("live --ndi-fps 50", 2), &["--ndi"]);
}

//! A private X server with the real program on it, seen and driven from outside.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use fractal_monsters::{Picture, Size};

use crate::support::{Studio, eventually, succeeded};

/// The software driver takes every core, so windows take turns.
static TURN: Mutex<()> = Mutex::new(());

/// Killed when dropped, so that a failed test leaves nothing running.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    _server: Process,
    display: String,
    size: Size,
    pub studio: Studio,
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    pub fn new(size: Size) -> Self {
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let studio = Studio::new();
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-nocursor",
            "-noreset",
            "-screen",
            "0",
        ]);
        server.arg(format!("{size}x24")).arg("-fbdir").arg(studio.path(""));
        let mut server =
            Process(server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { _server: server, display: format!(":{}", number.trim()), size, studio, _turn: turn }
    }

    /// The program that `MONSTERS_PROGRAM` names, or else the one that was built with these tests.
    pub fn command(&self, line: &str) -> Command {
        let program = std::env::var_os("MONSTERS_PROGRAM");
        let mut command = Command::new(program.unwrap_or(env!("CARGO_BIN_EXE_monsters").into()));
        command.args(line.split_whitespace()).current_dir(self.studio.path(""));
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command.env("WINIT_X11_SCALE_FACTOR", "1").env("XDG_RUNTIME_DIR", self.studio.path(""));
        command
    }

    /// Starts the program, and gives its window the keyboard.
    pub fn open(&self, line: &str) -> Process {
        let mut program = Process(self.command(line).spawn().unwrap());
        let search =
            || self.xdotool_command("search --onlyvisible --name ^monsters$").output().unwrap();
        eventually("the window is there", || {
            assert!(program.0.try_wait().unwrap().is_none(), "the program has ended");
            search().status.success()
        });
        self.on_window("windowfocus --sync %1");
        program
    }

    fn xdotool_command(&self, line: &str) -> Command {
        let mut command = Command::new("xdotool");
        command.args(line.split_whitespace()).env("DISPLAY", &self.display);
        command
    }

    pub fn xdotool(&self, line: &str) {
        succeeded(self.xdotool_command(line).output().expect("xdotool"));
    }

    /// An xdotool command in which `%1` is the main window.
    pub fn on_window(&self, line: &str) {
        self.xdotool(&format!("search --onlyvisible --name ^monsters$ {line}"));
    }

    /// Drags a file of the studio out of another program, and drops it on the window.
    pub fn drop_file(&self, name: &str) {
        let mut command = Command::new("/usr/bin/python3");
        command.args(["-c", include_str!("file_manager.py")]).arg(self.studio.path(name));
        command.env("DISPLAY", &self.display).env("GDK_BACKEND", "x11").env("NO_AT_BRIDGE", "1");
        let mut source = Process(command.spawn().expect("python3"));
        self.shows("the file's icon", |screen| screen.pixel(9, 9) == [0, 255, 0, 255]);
        eventually("the file is dropped", || {
            let way = [30, 100, 200, 210].map(|at| format!("mousemove {at} {at} sleep 0.3"));
            self.xdotool(&format!("mousemove 9 9 mousedown 1 {} mouseup 1 sleep 1", way.join(" ")));
            source.0.try_wait().unwrap().is_some()
        });
    }

    /// The screen's pixels, which end the server's XWD file.
    pub fn screen(&self) -> Picture {
        let dump = self.studio.read("Xvfb_screen0");
        let pixels = dump[dump.len() - 4 * self.size.area()..].as_chunks::<4>().0;
        Picture {
            size: self.size,
            pixels: pixels.iter().map(|&[b, g, r, _]| [r, g, b, 255]).collect(),
        }
    }

    #[track_caller]
    pub fn shows(&self, what: &str, holds: impl Fn(&Picture) -> bool) {
        eventually(what, || holds(&self.screen()));
    }
}

/// How many pixels have about this colour.
pub fn count(picture: &Picture, color: [u8; 3]) -> usize {
    picture
        .pixels
        .iter()
        .filter(|pixel| (0..3).all(|at| pixel[at].abs_diff(color[at]) < 12))
        .count()
}

//! A private X server with the real program on it, seen and driven from outside.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use fractal_monsters::{Picture, Size};

use crate::support::{Studio, eventually, succeeded};

/// The software driver takes every core, so windows take turns.
static TURN: Mutex<()> = Mutex::new(());

/// The program that `MONSTERS_PROGRAM` names, or else the one that was built with these tests.
fn program() -> PathBuf {
    std::env::var_os("MONSTERS_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_monsters").into()).into()
}

/// Killed when dropped, so that a failed test leaves nothing running.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

const XORG_CONFIG: &str = r#"
Section "Device"
  Identifier "card"
  Driver "dummy"
  VideoRam 65536
EndSection
Section "Screen"
  Identifier "screen"
  Device "card"
  DefaultDepth 24
  SubSection "Display"
    Depth 24
    Virtual 1760 800
  EndSubSection
EndSection
Section "ServerFlags"
  Option "AutoAddDevices" "false"
  Option "AutoAddGPU" "false"
EndSection
"#;

/// The two monitors of [`Desktop::with_projector`], side by side.
pub const LAPTOP: Size = Size::new(1120, 800);
pub const PROJECTOR: Size = Size::new(640, 480);

pub struct Desktop {
    window_manager: Option<Process>,
    _server: Process,
    display: String,
    size: Size,
    pub studio: Studio,
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    /// One monitor, under Xvfb, with no window manager.
    pub fn new(size: Size) -> Self {
        let studio = Studio::new();
        let mut server = Command::new("Xvfb");
        server.args(["-nocursor", "-screen", "0", &format!("{size}x24"), "-fbdir"]);
        server.arg(studio.path(""));
        Self::start(server, studio, size)
    }

    /// Two monitors that can be switched off, under Xorg's dummy driver and a window manager.
    pub fn with_projector() -> Self {
        let studio = Studio::new();
        studio.write("xorg.conf", XORG_CONFIG);
        let mut server = Command::new("/usr/lib/xorg/Xorg");
        server.args("-config xorg.conf -logfile xorg.log -novtswitch -sharevts".split(' '));
        server.current_dir(studio.path(""));
        let mut desktop = Self::start(server, studio, Size::new(1760, 800));
        desktop.tool("xrandr --newmode laptop 70 1120 1130 1140 1400 800 803 809 830");
        desktop.tool("xrandr --addmode DUMMY0 laptop");
        desktop.tool("xrandr --output DUMMY0 --mode laptop --primary");
        desktop.connect("DUMMY1");
        let mut manager = desktop.tool_command("openbox --sm-disable");
        desktop.window_manager =
            Some(Process(manager.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()));
        eventually("the window manager is up", || {
            desktop.tool_command("xdotool get_desktop").output().unwrap().status.success()
        });
        desktop
    }

    fn start(mut server: Command, studio: Studio, size: Size) -> Self {
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]);
        let server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Process(server.expect("an X server"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        Self { window_manager: None, _server: server, display, size, studio, _turn: turn }
    }

    /// Plugs the projector into this socket.
    pub fn connect(&self, socket: &str) {
        self.tool(&format!("xrandr --addmode {socket} {PROJECTOR}"));
        self.tool(&format!("xrandr --output {socket} --mode {PROJECTOR} --right-of DUMMY0"));
    }

    /// The program, with the words of `line` as arguments.
    pub fn command(&self, line: &str) -> Command {
        self.command_of(&program(), line)
    }

    /// An example that was built with the program.
    pub fn example(&self, name: &str, line: &str) -> Command {
        self.command_of(&program().with_file_name("examples").join(name), line)
    }

    fn command_of(&self, program: &Path, line: &str) -> Command {
        let mut command = Command::new(program);
        command.args(line.split_whitespace()).current_dir(self.studio.path(""));
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command.env("WINIT_X11_SCALE_FACTOR", "1").env("XDG_RUNTIME_DIR", self.studio.path(""));
        command
    }

    /// Starts the program, and gives its window the keyboard.
    pub fn open(&self, line: &str) -> Process {
        self.open_with(self.command(line))
    }

    /// The same, for a `command` that was prepared.
    pub fn open_with(&self, mut command: Command) -> Process {
        let mut program = Process(command.spawn().unwrap());
        let mut search = self.tool_command("xdotool search --onlyvisible --name ^monsters$");
        eventually("the window is there", || {
            assert!(program.0.try_wait().unwrap().is_none(), "the program has ended");
            search.output().unwrap().status.success()
        });
        self.on_window("windowfocus --sync %1");
        program
    }

    pub fn tool_command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = Command::new(words.next().unwrap());
        command.args(words).env("DISPLAY", &self.display).env("HOME", self.studio.path(""));
        command
    }

    /// What another program prints on this display, which must succeed.
    pub fn tool(&self, line: &str) -> String {
        succeeded(self.tool_command(line).output().expect(line))
    }

    pub fn xdotool(&self, line: &str) {
        self.tool(&format!("xdotool {line}"));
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

    /// The screen's pixels. Under Xorg they show the pointer too.
    pub fn screen(&self) -> Picture {
        let (dump, size) = match self.window_manager {
            None => (self.studio.read("Xvfb_screen0"), self.size),
            Some(_) => {
                let geometry = self.tool("xrandr --listactivemonitors");
                let size = if geometry.starts_with("Monitors: 1") { LAPTOP } else { self.size };
                let grab = format!(
                    "ffmpeg -v error -f x11grab -video_size {size} -i {} -frames:v 1 -f rawvideo -pix_fmt bgr0 -",
                    self.display
                );
                (self.tool_command(&grab).output().unwrap().stdout, size)
            }
        };
        // Xvfb's file has a header.
        let pixels = dump[dump.len() - 4 * size.area()..].as_chunks::<4>().0;
        Picture { size, pixels: pixels.iter().map(|&[b, g, r, _]| [r, g, b, 255]).collect() }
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

/// The part of `screen` that has this `size` and begins at the top, at `left`.
pub fn part(screen: &Picture, left: usize, size: Size) -> Picture {
    let rows = screen.pixels.chunks(screen.size.width).take(size.height);
    Picture { size, pixels: rows.flat_map(|row| &row[left..left + size.width]).copied().collect() }
}

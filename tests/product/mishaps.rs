//! What is left of an export when the disk fills or a signal comes.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use crate::desktop::Process;
use crate::support::{Studio, assert_mentions, eventually};

const LONG: &str = "record sweep-classic --set params.step=0 --set time.duration=2000";
const LARGE: &str = "poster kraken --paper A0 --dpi 900";

/// A real volume of a few kilobytes, which needs no privileges: it is mounted in the namespace of
/// a process that waits, and is reached through that process's root.
pub struct SmallDisk {
    keeper: Process,
    mount_point: Studio,
}

impl SmallDisk {
    pub fn new(kilobytes: u32) -> Self {
        let mount_point = Studio::new();
        let script =
            format!("mount -t tmpfs -o size={kilobytes}k none \"$0\" && echo ok && read _");
        let mut command = Command::new("unshare");
        command.args(["-Urm", "sh", "-c", &script]).arg(mount_point.path(""));
        let mut keeper = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut answer = String::new();
        BufReader::new(keeper.stdout.take().unwrap()).read_line(&mut answer).unwrap();
        assert_eq!(answer, "ok\n", "this system allows no mount in a user namespace");
        Self { keeper: Process(keeper), mount_point }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        format!("/proc/{}/root{}", self.keeper.0.id(), self.mount_point.path(name).display()).into()
    }

    pub fn names(&self) -> Vec<String> {
        self.mount_point.list(self.path("").to_str().unwrap())
    }

    /// Takes all the room that is left, in a file named `ballast`.
    pub fn fill(&self) {
        let mut ballast = fs::File::create(self.path("ballast")).unwrap();
        while ballast.write_all(&[0; 1024]).is_ok() {}
    }
}

pub fn signal(child: &Child, name: &str) {
    let line = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

/// Whether a process is working in the studio.
pub fn is_busy(studio: &Studio) -> bool {
    let folder = studio.path("").canonicalize().unwrap();
    let mut processes = fs::read_dir("/proc").unwrap().flatten();
    processes.any(|process| process.path().join("cwd").read_link().is_ok_and(|it| it == folder))
}

#[test]
#[ignore = "needs ffmpeg and user namespaces: run scripts/test"]
fn on_a_full_disk_every_export_fails_with_the_cause_and_keeps_the_older_file() {
    let (studio, disk) = (Studio::new(), SmallDisk::new(48));
    for (line, extensions) in [
        ("record sweep-classic", &["gif", "apng", "mp4", "webm"][..]),
        ("render kraken", &["png", "svg"]),
        ("poster kraken --paper A5", &["png", "pdf"]),
        ("gallery kraken levy dragon", &["png", "pdf"]),
        ("points levy", &["csv", "ply"]),
    ] {
        for extension in extensions {
            let name = format!("a.{extension}");
            let path = disk.path(&name);
            fs::write(&path, "older").unwrap();
            let complaint = studio.refused(&format!("{line} -o {}", path.display()), 1);
            assert_mentions(&complaint, &[&name, "No space left"]);
            assert_eq!((disk.names(), fs::read(&path).unwrap()), (vec![name], b"older".into()));
            fs::remove_file(path).unwrap();
        }
    }
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn an_encoder_that_cuts_its_video_short_without_a_word_is_not_believed() {
    let studio = Studio::new();
    let script = "#!/bin/sh\nffmpeg \"$@\" || exit\n\
        case \"$*\" in *yuv4mpegpipe*) truncate -s 9000 .monsters-*.part;; esac";
    studio.write("quiet.txt", script);
    studio.tool("install quiet.txt quiet");
    studio.write("a.webm", "older");
    let mut record = studio.command("record sweep-classic -o a.webm");
    let output = record.env("MONSTERS_FFMPEG", studio.path("quiet")).output().unwrap();
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["of 36 frames"]);
    assert_eq!((output.status.code(), studio.read("a.webm")), (Some(1), b"older".into()));
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn a_signal_leaves_the_older_file_and_nothing_else() {
    let points = "points levy --set monster.depth=26";
    for (name, line) in [
        ("a.gif", LONG),
        ("a.apng", LONG),
        ("a.mp4", LONG),
        ("a.webm", LONG),
        ("a.png", LARGE),
        ("a.pdf", LARGE),
        ("a.csv", points),
    ] {
        for signals in [&["INT"][..], &["TERM"], &["INT", "TERM"], &["KILL"]] {
            let studio = Studio::new();
            studio.write(name, "older");
            let mut command = studio.command(&format!("{line} -o {name}"));
            let mut program = Process(command.stderr(Stdio::null()).spawn().unwrap());
            eventually("it has begun", || studio.list("").len() == 2);
            for name in signals {
                signal(&program.0, name);
            }
            let status = program.0.wait().unwrap();
            assert_eq!(studio.read(name), b"older");
            if signals != ["KILL"] {
                assert_eq!((status.code(), studio.list("")), (Some(1), vec![name.to_owned()]));
                assert!(!is_busy(&studio), "{name} after {signals:?}");
            }
        }
    }
}

#[test]
fn an_export_that_was_started_away_from_the_terminal_outlives_it() {
    let studio = Studio::new();
    let mut command = studio.command("record sweep-classic --set params.step=1 -o a.apng");
    let mut program = Process(command.stderr(Stdio::null()).stdout(Stdio::null()).spawn().unwrap());
    eventually("it has begun", || !studio.list("").is_empty());
    signal(&program.0, "HUP");
    assert!(program.0.wait().unwrap().success());
    assert_eq!(studio.list(""), ["a.apng"]);
}

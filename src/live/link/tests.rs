//! A running show beside a real peer, aalink. Link announces itself, so each test runs again in a
//! network namespace that has nothing but loopback.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle, sleep};
use std::time::{Duration, UNIX_EPOCH};

use crate::export::Footage;
use crate::input::{Argument, Input};
use crate::live::frame_loop::{Event, FrameLoop};
use crate::live::mailbox::Mailbox;
use crate::live::watcher::Watcher;
use crate::piece::{Library, Request};
use crate::show::{Playlist, Recorder, Replay, ShowOptions};
use crate::test_support::{Studio, eventually};

const ISOLATED: &str = "MONSTERS_TEST_IS_ISOLATED";

/// The beat slides into place, which takes up to six beats after joining and one after a change.
const JOINING: Duration = Duration::from_secs(5);
const CHANGING: Duration = Duration::from_secs(2);

fn in_isolation(test: impl FnOnce()) {
    if std::env::var_os(ISOLATED).is_some() {
        let interfaces = std::fs::read_to_string("/proc/net/dev").unwrap();
        assert_eq!(interfaces.matches(':').count(), 1, "{interfaces}");
        return test();
    }
    let mut command = Command::new("unshare");
    command.args(["-rn", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"]);
    command.arg(std::env::current_exe().unwrap()).env(ISOLATED, "1");
    command.args([thread::current().name().unwrap(), "--exact", "--ignored", "--nocapture"]);
    let output = command.output().expect("unshare");
    let report = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    println!("{report}");
    assert!(report.contains("ok. 1 passed"));
}

/// The peer's state at one moment of the system's clock.
#[derive(Debug)]
struct Sample {
    time: f64,
    beat: f64,
    bpm: f64,
    peers: f64,
}

/// It ends when its input closes.
struct Peer {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Peer {
    fn start(bpm: &str) -> Self {
        let python = std::env::var_os("MONSTERS_PYTHON").unwrap_or("python3".into());
        let mut command = Command::new(python);
        command.args(["-c", include_str!("peer.py"), bpm]);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut peer = Self { process, answers };
        peer.ask("");
        peer
    }

    fn ask(&mut self, line: &str) -> Sample {
        writeln!(self.process.stdin.as_ref().unwrap(), "{line}").unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        let numbers: Vec<f64> = answer.split_whitespace().map(|it| it.parse().unwrap()).collect();
        let [time, beat, bpm, peers] = numbers[..] else { panic!("the peer said `{answer}`") };
        Sample { time, beat, bpm, peers }
    }

    /// A second of its states, once it plays at `bpm` with us and `settling` has passed.
    fn samples(&mut self, bpm: f64, settling: Duration) -> Vec<Sample> {
        eventually(&format!("the peer is with us at {bpm}"), || {
            let sample = self.ask("");
            sample.peers == 1.0 && (sample.bpm - bpm).abs() < 0.001
        });
        sleep(settling);
        let sample = |_| {
            sleep(Duration::from_millis(50));
            self.ask("")
        };
        (0..20).map(sample).collect()
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

/// A frame loop whose monster turns by the beat, and its take.
struct Show {
    studio: Studio,
    events: Sender<Event>,
    thread: JoinHandle<()>,
    /// The system's time at the show's time 0.
    epoch: f64,
}

impl Show {
    fn start(bpm: f64) -> Self {
        let studio = Studio::new();
        let preset = format!("time = {{ follow = 'link', bpm = {bpm} }}\nview.rotate = 'beat'");
        let playlist = Playlist::new(Request::new(studio.write("p.toml", preset))).unwrap();
        let take = Recorder::new(File::create(studio.path("a.take")).unwrap()).ok();
        let options = ShowOptions { take, ..ShowOptions::default() };
        let mailbox = Mailbox::new();
        // Any wait between the two clocks makes it seem earlier.
        let epoch = |_| UNIX_EPOCH.elapsed().unwrap().as_secs_f64() - mailbox.now();
        let epoch = (0..5).map(epoch).fold(0.0, f64::max);
        let watcher = Watcher::new(false, || ());
        let frame_loop = FrameLoop::new(Library::default(), playlist, options, watcher, mailbox);
        let (events, inbox) = mpsc::channel();
        let thread = thread::spawn(move || frame_loop.run(&inbox, || ()));
        Self { studio, events, thread, epoch }
    }

    fn osc(&self, address: &str, argument: Argument) {
        self.events.send(Event::Input(Input::Osc(address.into(), vec![argument]))).unwrap();
    }

    /// Ends the show. Its take, replayed with no Link, must be within 5 ms of each sample's bar.
    fn has_kept_to(self, stages: &[(&str, Vec<Sample>)]) {
        self.events.send(Event::Close).unwrap();
        self.thread.join().unwrap();
        let replay = Replay::open(&Library::default(), &self.studio.path("a.take"), &[]).unwrap();
        for (stage, samples) in stages {
            let milliseconds_off = |sample: &Sample| {
                let beat = replay.frame(sample.time - self.epoch).unwrap().layers[0].view.rotate;
                ((beat - sample.beat + 2.0).rem_euclid(4.0) - 2.0).abs() * 60_000.0 / sample.bpm
            };
            let worst = samples.iter().map(milliseconds_off).fold(0.0, f64::max);
            println!("{stage}: at most {worst:.2} ms apart");
            assert!(worst < 5.0, "{stage}");
        }
    }
}

#[test]
#[ignore = "needs aalink, unshare and ip: run scripts/test"]
fn we_take_up_a_sessions_tempo_and_bar_and_changes_go_both_ways() {
    in_isolation(|| {
        let mut peer = Peer::start("97");
        // Link lets the older session lead, if it is older by half a second.
        sleep(Duration::from_millis(1300));
        let show = Show::start(120.0);
        let joined = peer.samples(97.0, JOINING);
        peer.ask("141.5");
        let theirs = peer.samples(141.5, CHANGING);
        show.osc("/bpm", Argument::Number(110.0));
        let ours = peer.samples(110.0, CHANGING);
        show.has_kept_to(&[("joined", joined), ("their change", theirs), ("our change", ours)]);
    });
}

#[test]
#[ignore = "needs aalink, unshare and ip: run scripts/test"]
fn a_latecomer_takes_up_our_tempo_and_bar_and_we_leave_when_the_key_changes() {
    in_isolation(|| {
        let show = Show::start(133.0);
        sleep(Duration::from_secs(2));
        let mut peer = Peer::start("90");
        // We have nowhere to slide, so this only waits for the peer to have taken our bar.
        let joined = peer.samples(133.0, Duration::from_millis(500));
        show.osc("/time/follow", Argument::Text("none".into()));
        eventually("we have left", || peer.ask("").peers == 0.0);
        show.has_kept_to(&[("joined by them", joined)]);
    });
}

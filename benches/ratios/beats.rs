//! The beat from sound, beside aubio's, on songs whose tempo is charted. It needs Debian's
//! aubio-tools, ffmpeg, fretsonfire-songs-muldjord and fretsonfire-songs-sectoid. The songs and their
//! charts are by Muldjord and Sectoid.

use std::path::Path;
use std::process::Command;

use fractal_monsters::internals::{Analyser, analyse_file, beats_of_track};

const SONGS: &str = "/usr/share/games/fretsonfire/data/songs";

/// The tracker's constants were chosen on these.
const TUNED_ON: [&str; 4] = [
    "muldjord/armygeddon",
    "muldjord/internal_degeneration",
    "sectoid/Escape from chaosland",
    "sectoid/Metal madness",
];

/// Never tune on these.
const HELD_OUT: [&str; 4] =
    ["muldjord/chaos_god", "muldjord/mutilated_mime", "sectoid/Feelings", "sectoid/War of freedom"];

/// As is usual, a beat counts within 70 ms, and the first five seconds do not count.
const TOLERANCE: f64 = 0.07;
const LEAD_IN: f64 = 5.0;

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|_| panic!("install {:?}", command.get_program()));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The seconds in a beat, from a MIDI file that has one tempo throughout.
fn charted_period(chart: &Path) -> f64 {
    let bytes = std::fs::read(chart).expect("the packages of songs");
    let mut periods = bytes.array_windows().filter_map(|event| match *event {
        [0xff, 0x51, 3, high, middle, low] => Some(u32::from_be_bytes([0, high, middle, low])),
        _ => None,
    });
    let microseconds = periods.next().unwrap();
    assert!(periods.all(|other| other == microseconds));
    f64::from(microseconds) / 1e6
}

/// When a show's `beat` passes each whole number, and how long the song is.
fn our_beats(song: &Path) -> (Vec<f64>, f64) {
    let track = analyse_file(song, &Default::default()).unwrap();
    let mut times = Vec::new();
    for (step, [(before, _), (after, _)]) in
        beats_of_track(&track, 120.0).array_windows().enumerate()
    {
        if after.floor() > before.floor() {
            let share = (after.floor() - before) / (after - before);
            times.push((step as f64 + share) * Analyser::time_of(0));
        }
    }
    (times, Analyser::time_of(track.len() - 1))
}

fn aubio_beats(song: &Path) -> Vec<f64> {
    let times = output(Command::new("aubiotrack").arg("-i").arg(song));
    times.lines().map(|line| line.trim().parse().unwrap()).collect()
}

/// The F-measure of `found` against a beat each `period` until `end`.
fn f_measure(found: &[f64], period: f64, end: f64) -> f64 {
    let counts = |time: &f64| (LEAD_IN..end).contains(time);
    let found: Vec<f64> = found.iter().copied().filter(counts).collect();
    let all = (0..=(end / period) as u32).map(|beat| f64::from(beat) * period);
    let charted: Vec<f64> = all.filter(counts).collect();
    // Beats lie more than twice the tolerance apart, so nothing that was found counts twice.
    let is_found = |beat: &&f64| found.iter().any(|time| (time - **beat).abs() <= TOLERANCE);
    2.0 * charted.iter().filter(is_found).count() as f64 / (found.len() + charted.len()) as f64
}

/// Our F-measure and aubio's, on the song's two tracks mixed as the game plays them.
fn scores(song: &Path) -> [f64; 2] {
    let folder = tempfile::tempdir().unwrap();
    let mix = folder.path().join("mix.wav");
    let period = charted_period(&song.join("notes.mid"));
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.arg("-i").arg(song.join("song.ogg")).arg("-i").arg(song.join("guitar.ogg"));
    output(ffmpeg.args(["-filter_complex", "amix=inputs=2"]).arg(&mix));
    let (ours, end) = our_beats(&mix);
    [ours, aubio_beats(&mix)].map(|found| f_measure(&found, period, end))
}

pub fn against_aubio() {
    for (name, songs) in [("tuned on", TUNED_ON), ("held out", HELD_OUT)] {
        let (mut our_mean, mut their_mean) = (0.0, 0.0);
        for song in songs {
            let [ours, theirs] = scores(&Path::new(SONGS).join(song));
            println!("{song}: ours {ours:.3}, aubio {theirs:.3}");
            our_mean += ours / songs.len() as f64;
            their_mean += theirs / songs.len() as f64;
        }
        let ratio = our_mean / their_mean;
        println!("F-measure, {name}: ours {our_mean:.3}, aubio {their_mean:.3}, {ratio:.2}×\n");
    }
}

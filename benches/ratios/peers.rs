//! Whole processes, from their start to a finished file, against other programs that must be
//! installed: Debian's flam3-utils, contextfree and ffmpeg. Each is held to one thread.

use std::path::Path;
use std::process::{Command, Stdio};

use fractal_monsters::Size;

use crate::frames::FULL_HD;
use crate::timing::in_turns;

/// Runs `line` in `folder`; `monsters` is the program that was built with the benchmarks.
pub fn run(folder: &Path, line: &str, variables: &[(&str, &str)]) {
    let mut words = line.split_whitespace();
    let program = words
        .next()
        .map(|it| if it == "monsters" { env!("CARGO_BIN_EXE_monsters") } else { it })
        .unwrap();
    let mut command = Command::new(program);
    command
        .args(words)
        .envs(variables.iter().copied())
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    assert!(command.status().unwrap_or_else(|_| panic!("install {program}")).success(), "{line}");
}

/// 2²⁰ samples are 0.5057 for each of 1920 × 1080 pixels.
const FLAME: &str = r#"<flame size="1920 1080" center="0.42 0.17" scale="950" quality="0.5057" supersample="1" filter="0.5"
    estimator_radius="0" temporal_samples="1" passes="1" brightness="4" gamma="2" background="0 0 0" palette="10">
  <xform weight="1" color="0" linear="1" coefs="0.5 0.5 -0.5 0.5 0 0"/>
  <xform weight="1" color="1" linear="1" coefs="-0.5 0.5 -0.5 -0.5 1 0"/>
</flame>"#;

const GRAMMAR: &str = "CF::Size = [s (1920 / 950) (1080 / 950) x -0.42 y 0.17]
startshape dragon(20)
shape dragon(natural levels) {
  if (levels == 0) { SQUARE [x 1] } else {
    dragon(levels -- 1) [r -45 s 0.70710678]
    dragon(levels -- 1) [x 1 r -135 s 0.70710678]
  }
}";

/// The same dragon in the same place: its root runs from (561, 378.5) to (1511, 378.5).
const PRESET: &str = "monster.depth = 20
canvas.size = [1920, 1080]
view = { from = [0.2921875, 0.350463], to = [0.7869792, 0.350463] }";

const ONE_THREAD: &[(&str, &str)] = &[("RAYON_NUM_THREADS", "1"), ("nthreads", "1")];

/// Every frame of `file`, as grey levels in pictures of `size`.
fn greys(folder: &Path, file: &str, size: Size) -> Vec<u8> {
    let scale = format!("scale={}:{}:flags=area", size.width, size.height);
    run(folder, &format!("ffmpeg -y -i {file} -vf {scale} -pix_fmt gray -f rawvideo grey"), &[]);
    std::fs::read(folder.join("grey")).unwrap()
}

/// The share of the squares of 8 pixels that are marked in either picture, which are marked in both.
fn overlap(folder: &Path, files: [&str; 2]) -> f64 {
    let [ours, theirs] = files.map(|file| {
        let greys = greys(folder, file, Size::new(FULL_HD.width / 8, FULL_HD.height / 8));
        greys.iter().map(|grey| grey.abs_diff(greys[0]) > 8).collect::<Vec<bool>>()
    });
    let count = |join: fn(bool, bool) -> bool| {
        ours.iter().zip(&theirs).filter(|(ours, theirs)| join(**ours, **theirs)).count() as f64
    };
    count(|ours, theirs| ours && theirs) / count(|ours, theirs| ours || theirs)
}

pub fn dragons() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (name, text) in [("a.flam3", FLAME), ("a.cfdg", GRAMMAR), ("a.toml", PRESET)] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let glow = "--set style.look=glow --set style.bloom=0";
    let flame = [ONE_THREAD, &[("in", "a.flam3"), ("out", "flam3.png")]].concat();
    let [ink, glowing, flam3, context_free] = in_turns([
        &mut || run(folder, "monsters render a.toml -o ink.png", ONE_THREAD),
        &mut || run(folder, &format!("monsters render a.toml {glow} -o glow.png"), ONE_THREAD),
        &mut || run(folder, "flam3-render", &flame),
        &mut || run(folder, "cfdg -q -w 1920 -h 1080 -x 0.01 -b 0 a.cfdg cfdg.png", &[]),
    ]);
    for (name, theirs, ours, files) in [
        ("flam3, against glow", flam3, glowing, ["glow.png", "flam3.png"]),
        ("Context Free, against ink", context_free, ink, ["ink.png", "cfdg.png"]),
    ] {
        let overlap = overlap(folder, files);
        println!(
            "{name}: {theirs:.0} ms, {ours:.0} ms, {:.1}×; overlap {overlap:.3}",
            theirs / ours
        );
        assert!(overlap > 0.9, "they have drawn different pictures");
    }
}

pub fn gif() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    run(folder, "monsters record sweep-classic -o frames/", &[]);
    let ffmpeg = "ffmpeg -y -threads 1 -filter_complex_threads 1 -framerate 10 -i frames/%05d.png \
                  -lavfi split[a][b];[a]palettegen[p];[b][p]paletteuse theirs.gif";
    let [ours, theirs] = in_turns([
        &mut || run(folder, "monsters record sweep-classic -o ours.gif", ONE_THREAD),
        &mut || run(folder, ffmpeg, &[]),
    ]);
    let files = ["ours.gif", "theirs.gif"];
    let [our_bytes, their_bytes] = files.map(|name| folder.join(name).metadata().unwrap().len());
    let [our_greys, their_greys] = files.map(|name| greys(folder, name, Size::new(400, 400)));
    assert_eq!(our_greys.len(), their_greys.len(), "they hold different frames");
    let gaps = our_greys.iter().zip(&their_greys).map(|(ours, theirs)| ours.abs_diff(*theirs));
    println!(
        "ours {ours:.0} ms, {our_bytes} bytes; ffmpeg {theirs:.0} ms, {their_bytes} bytes: {:.1}×; \
         their pixels differ by {} levels at most",
        theirs / ours,
        gaps.max().unwrap()
    );
}

//! Whole processes, from their start to a finished file, against other programs that must be
//! installed: Debian's flam3-utils and contextfree.

use std::path::Path;
use std::process::{Command, Stdio};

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

const GRAMMAR: &str = "startshape dragon(20)
shape dragon(natural levels) {
  if (levels == 0) { SQUARE [x 1] } else {
    dragon(levels -- 1) [r 45 s 0.70710678]
    dragon(levels -- 1) [x 1 r 135 s 0.70710678]
  }
}";

pub fn dragons() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("a.flam3"), FLAME).unwrap();
    std::fs::write(folder.join("a.cfdg"), GRAMMAR).unwrap();
    std::fs::write(
        folder.join("a.toml"),
        "monster.depth = 20\ncanvas.size = [1920, 1080]\nview.rotate = -90",
    )
    .unwrap();
    let [ours, glowing, flam3, context_free] = in_turns([
        &mut || run(folder, "monsters render a.toml -o ours.png", &[]),
        &mut || run(folder, "monsters render a.toml --set style.look=glow -o glow.png", &[]),
        &mut || run(folder, "flam3-render", &[("in", "a.flam3"), ("out", "flam3.png")]),
        &mut || run(folder, "cfdg -q -w 1920 -h 1080 -x 0.01 a.cfdg cfdg.png", &[]),
    ]);
    println!("ours, in ink: {ours:.1} ms; in glow with bloom: {glowing:.1} ms");
    println!("flam3: {flam3:.0} ms, {:.1}× ink and {:.1}× glow", flam3 / ours, flam3 / glowing);
    println!("Context Free: {context_free:.0} ms, {:.1}× ink", context_free / ours);
    if let Some(keep) = std::env::var_os("KEEP_PICTURES") {
        for name in ["ours.png", "glow.png", "flam3.png", "cfdg.png"] {
            std::fs::copy(folder.join(name), Path::new(&keep).join(name)).unwrap();
        }
    }
}

pub fn gif() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    run(folder, "monsters record sweep-classic -o frames/", &[]);
    let filters = "split[a][b];[a]palettegen[p];[b][p]paletteuse";
    let [ours, theirs] = in_turns([
        &mut || run(folder, "monsters record sweep-classic -o ours.gif", &[]),
        &mut || {
            run(
                folder,
                &format!("ffmpeg -y -framerate 10 -i frames/%05d.png -lavfi {filters} theirs.gif"),
                &[],
            )
        },
    ]);
    let [our_bytes, their_bytes] =
        ["ours.gif", "theirs.gif"].map(|name| folder.join(name).metadata().unwrap().len());
    println!(
        "ours {ours:.0} ms, {our_bytes} bytes; ffmpeg {theirs:.0} ms, {their_bytes} bytes: {:.1}×",
        theirs / ours
    );
}

//! The peak memory of whole processes, as Linux reports it.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Megabytes at the peak, and seconds, for `monsters` with the words of `line`.
pub fn measure(line: &str) -> (f64, f64) {
    measure_among(line, &[], true)
}

/// The same in a folder that holds `files`, for a command that `succeeds` or is refused.
pub fn measure_among(line: &str, files: &[(&str, &str)], succeeds: bool) -> (f64, f64) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_monsters"));
    command
        .args(line.split_whitespace())
        .current_dir(folder.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let (mut child, mut peak) = (command.spawn().unwrap(), 0.0);
    while child.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let high_water = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok());
        peak = high_water.map_or(peak, |kibibytes: f64| kibibytes * 1024.0 / 1e6);
        std::thread::sleep(Duration::from_millis(3));
    }
    assert_eq!(child.wait().unwrap().code(), Some(i32::from(!succeeds)), "{line}");
    (peak, start.elapsed().as_secs_f64())
}

pub fn posters() {
    for format in ["png", "pdf"] {
        let [(low, quick), (high, slow)] = [300, 600]
            .map(|dpi| measure(&format!("poster kraken --paper A0 --dpi {dpi} -o a.{format}")));
        println!(
            "A0 {format}: {low:.0} MB and {quick:.1} s at 300 dpi; {high:.0} MB and {slow:.1} s at 600; {:.1}× the time",
            slow / quick
        );
    }
    let press = "/usr/share/color/icc/ghostscript/default_cmyk.icc";
    let (peak, seconds) = measure(&format!("poster kraken --paper A0 --profile {press} -o a.pdf"));
    println!("A0 in CMYK, by Ghostscript's profile: {peak:.0} MB and {seconds:.1} s at 300 dpi");
    for preset in ["papercut", "staghorn", "ivory", "damask"] {
        let (peak, seconds) = measure(&format!("poster {preset} --paper A0 --time 5 -o a.png"));
        println!("A0 of {preset}: {peak:.0} MB and {seconds:.1} s at 300 dpi");
    }
}

pub fn long_recordings() {
    for output in ["a.gif", "a.apng", "frames/", "a.mp4"] {
        let line = |frames: u32| {
            format!(
                "record sweep-classic --set params.step=0 --set time.duration={} -o {output}",
                frames / 10
            )
        };
        let [(short, _), (long, _)] = [500, 5000].map(|frames| measure(&line(frames)));
        println!(
            "{output}: {short:.1} MB for 500 frames, {long:.1} MB for 5,000: {:.2}×",
            long / short
        );
    }
}

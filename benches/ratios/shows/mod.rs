//! The built-ins over their loops, from the moment to the bytes.

mod floor;
mod likeness;
pub mod loop_timer;
mod release;
mod serial;

use std::path::Path;
use std::process::Command;

use fractal_monsters::Size;

pub use self::floor::floor;
use self::likeness::similarity;
use self::release::Release;
pub use self::serial::serial_share;
use crate::frames::FULL_HD;
use crate::timing::percentile;

/// Set for a copy of this program that is to be the [`loop_timer`].
pub const AS_TIMER: &str = "MONSTERS_LOOP_TIMER";

const SIZES: [Size; 2] = [FULL_HD, Size::new(3840, 2160)];

/// The presets that are shipped, or those that `PRESETS` names.
fn presets() -> Vec<String> {
    if let Ok(names) = std::env::var("PRESETS") {
        return names.split_whitespace().map(str::to_owned).collect();
    }
    let files = Path::new(env!("CARGO_MANIFEST_DIR")).join("presets").read_dir().unwrap();
    let name = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let mut names: Vec<String> = files.map(|file| name(&file.unwrap().path())).collect();
    names.sort();
    names
}

/// Each frame's milliseconds. Some of the pictures are left in `folder`.
fn time_loop(timer: &Path, name: &str, size: Size, folder: &Path) -> Vec<f64> {
    let mut command = Command::new(timer);
    command.env(AS_TIMER, "1").arg(name).arg(size.to_string()).arg(folder).current_dir(folder);
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.parse().unwrap()).collect()
}

/// Beside the first release, on all cores. Ours runs before and after it, as machines drift.
pub fn against_release() {
    let release = Release::build();
    let ours = std::env::current_exe().unwrap();
    for size in SIZES {
        println!("\n| {size} | release, ms (p95) | ours, ms (p95) | gain | least SSIM |");
        let mut gains = Vec::new();
        for name in presets() {
            let [old_folder, new_folder] = [(); 2].map(|()| tempfile::tempdir().unwrap());
            let mut new = time_loop(&ours, &name, size, new_folder.path());
            if !release.has_preset(&name) {
                let (median, high) = (percentile(&mut new, 50), percentile(&mut new, 95));
                println!("| {name} | | {median:.1} ({high:.1}) | | |");
                continue;
            }
            let old = time_loop(&release.timer(), &name, size, old_folder.path());
            new.extend(time_loop(&ours, &name, size, new_folder.path()));
            let [[old, old_high], [new, new_high]] =
                [old, new].map(|mut times| [50, 95].map(|percent| percentile(&mut times, percent)));
            let likeness = similarity(old_folder.path(), new_folder.path(), size);
            let gain = old / new;
            println!(
                "| {name} | {old:.1} ({old_high:.1}) | {new:.1} ({new_high:.1}) | {gain:.2}× | {likeness:.3} |"
            );
            gains.push(gain);
        }
        println!("geometric mean of {}: {:.2}×", gains.len(), geometric_mean(&gains));
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

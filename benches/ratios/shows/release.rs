//! The first release, built from this repository's history with the loop timer in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const COMMIT: &str = "1cce5b1";

/// Its checkout, which is kept in the target folder.
pub struct Release(PathBuf);

fn run(command: &mut Command) {
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
}

impl Release {
    /// Takes a few minutes the first time.
    pub fn build() -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(COMMIT);
        if !folder.join("Cargo.toml").exists() {
            fs::create_dir_all(folder.join("examples")).unwrap();
            let archive = folder.with_extension("tar");
            let mut git = Command::new("git");
            run(git
                .args(["archive", COMMIT, "-o"])
                .arg(&archive)
                .current_dir(env!("CARGO_MANIFEST_DIR")));
            run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder));
        }
        let timer =
            include_str!("loop_timer.rs").replace("Frame", "Scene").replace(".frame(", ".scene(");
        fs::write(folder.join("examples/loop_timer.rs"), timer).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--release", "--locked", "--no-default-features"]);
        run(cargo.args(["--example", "loop_timer", "--target-dir", "target"]).current_dir(&folder));
        Self(folder)
    }

    pub fn timer(&self) -> PathBuf {
        self.0
            .join("target/release/examples/loop_timer")
            .with_extension(std::env::consts::EXE_EXTENSION)
    }

    pub fn has_preset(&self, name: &str) -> bool {
        self.0.join("presets").join(name).with_extension("toml").exists()
    }
}

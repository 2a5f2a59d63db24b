//! The `monsters` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    fractal_monsters::run(&fractal_monsters::Library::default())
}

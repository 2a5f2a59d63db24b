//! The program: arguments, progress and exit codes.
//!
//! `commands` lists them, and each has a file with its flags. They share `arguments`, `output` and
//! the `terminal`. `signals` and `relaunch` deal with the process.

mod arguments;
mod breed;
mod commands;
mod describe;
mod devices;
mod find;
mod gallery;
mod inspect;
mod live;
mod ndi;
mod new;
mod output;
mod record;
mod relaunch;
mod signals;
mod stills;
mod terminal;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use self::commands::{Arguments, dispatch, stray_flag};
use crate::piece::Library;

/// Runs the `monsters` program on this process's arguments, with the sketches of `library`.
/// The exit code is 0 on success, 2 on wrong usage and 1 on any other failure.
pub fn run(library: &Library) -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(complaint) = arguments.command.as_ref().and_then(stray_flag) {
        Arguments::command().error(ErrorKind::ArgumentConflict, complaint).exit();
    }
    signals::catch();
    let mut library = library.clone();
    if arguments.allow_shaders {
        library.allow_shaders();
    }
    let outcome = dispatch(&library, arguments.command);
    if let Err(fault) = &outcome {
        terminal::tell(fault);
    }
    crate::terminal::flush();
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

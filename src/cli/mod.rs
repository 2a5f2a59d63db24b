//! The program: arguments, progress and exit codes.

mod arguments;
mod breed;
mod describe;
mod devices;
mod find;
mod gallery;
mod inspect;
mod live;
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

use self::arguments::{Arguments, Command};
use crate::fault::Result;
use crate::sketch::Library;

/// Runs the `monsters` program on this process's arguments, with the sketches of `library`.
/// The exit code is 0 on success, 2 on wrong usage and 1 on any other failure.
pub fn run(library: &Library) -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(complaint) = arguments.command.as_ref().and_then(stray_flag) {
        Arguments::command().error(ErrorKind::ArgumentConflict, complaint).exit();
    }
    signals::catch();
    let outcome = dispatch(library, arguments.command);
    if let Err(fault) = &outcome {
        terminal::tell(fault);
    }
    crate::terminal::flush();
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// A flag that would do nothing is wrong usage.
fn stray_flag(command: &Command) -> Option<&'static str> {
    match command {
        Command::Record(record) => record.stray_flag(),
        Command::Render(render) => render.stray_flag(),
        Command::Gallery(gallery) => gallery.stray_flag(),
        Command::Breed(breed) => breed.settings.stray_flag(),
        Command::Evolve(evolve) => evolve.settings.stray_flag(),
        _ => None,
    }
}

fn dispatch(library: &Library, command: Option<Command>) -> Result<()> {
    if matches!(command, None | Some(Command::Live(_) | Command::Breed(_))) {
        relaunch::for_a_window()?;
    }
    match command {
        None => live::built_in_show(library),
        Some(Command::Live(live)) => live.run(library),
        Some(Command::Breed(breed)) => breed.run(library),
        Some(Command::Evolve(evolve)) => evolve.run(library),
        Some(Command::Points(points)) => points.run(library),
        Some(Command::Gallery(gallery)) => gallery.run(library),
        Some(Command::Identify(identify)) => identify.run(),
        Some(Command::Fit(fit)) => fit.run(),
        Some(Command::Describe(describe)) => describe.run(),
        Some(Command::Devices) => devices::list(),
        Some(Command::New(new)) => new.run(),
        Some(Command::List) => inspect::list(library),
        Some(Command::Check(check)) => check.run(library),
        Some(Command::Render(render)) => render.run(library),
        Some(Command::Record(record)) => record.run(library),
        Some(Command::Poster(poster)) => poster.run(library),
    }
}

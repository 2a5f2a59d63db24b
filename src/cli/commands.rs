//! The commands, and what runs each.

use clap::{CommandFactory, Parser, Subcommand};

use super::{
    breed, describe, devices, find, gallery, inspect, live, new, record, relaunch, stills,
};
use crate::fault::Result;
use crate::piece::Library;

/// Draws, animates and breeds fractal monsters. With no command, opens the built-in show.
#[derive(Parser)]
#[command(name = "monsters", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<CliCommand>,
    /// Let a picture run the shaders that it brings along
    #[arg(long, global = true)]
    pub allow_shaders: bool,
}

#[derive(Subcommand)]
pub enum CliCommand {
    /// Play a preset, or a folder of them, in a window that follows each save
    Live(live::Live),
    /// Make a folder with the presets, sketches and effects, ready to edit
    New(new::New),
    /// List the built-in presets, and the sketches and effects with their keys
    List,
    /// List the monitors, MIDI ports and sound inputs
    Devices,
    /// Report the faults in presets and their sketches, without drawing
    Check(inspect::Check),
    /// Draw one frame
    Render(stills::Render),
    /// Record one loop of a preset, a whole set, or a take
    Record(record::Record),
    /// Draw one frame for print
    Poster(stills::PosterArguments),
    /// Lay out many monsters with captions
    Gallery(gallery::Gallery),
    /// Write the dots of the last level as numbers
    Points(stills::Points),
    /// Breed a herd in a window, by your votes
    Breed(breed::Breed),
    /// Breed a herd with no window, by a judge
    Evolve(breed::Evolve),
    /// Recover the genome that drew a picture
    Identify(find::Identify),
    /// Find the monster that is most like a silhouette
    Fit(find::Fit),
    /// Print a shell's completions, the man page, or the schema of presets
    Describe(describe::Describe),
}

/// A flag that would do nothing is wrong usage.
pub fn stray_flag(command: &CliCommand) -> Option<&'static str> {
    match command {
        CliCommand::Record(record) => record.stray_flag(),
        CliCommand::Render(render) => render.stray_flag(),
        CliCommand::Poster(poster) => poster.stray_flag(),
        CliCommand::Gallery(gallery) => gallery.stray_flag(),
        CliCommand::Breed(breed) => breed.settings.stray_flag(),
        CliCommand::Evolve(evolve) => evolve.settings.stray_flag(),
        _ => None,
    }
}

/// Runs `command`; with none, the built-in show.
pub fn dispatch(library: &Library, command: Option<CliCommand>) -> Result<()> {
    if matches!(command, None | Some(CliCommand::Live(_) | CliCommand::Breed(_))) {
        relaunch::for_a_window()?;
    }
    match command {
        None => live::built_in_show(library),
        Some(CliCommand::Live(live)) => live.run(library),
        Some(CliCommand::Breed(breed)) => breed.run(library),
        Some(CliCommand::Evolve(evolve)) => evolve.run(library),
        Some(CliCommand::Points(points)) => points.run(library),
        Some(CliCommand::Gallery(gallery)) => gallery.run(library),
        Some(CliCommand::Identify(identify)) => identify.run(),
        Some(CliCommand::Fit(fit)) => fit.run(),
        Some(CliCommand::Describe(describe)) => describe.run(Arguments::command()),
        Some(CliCommand::Devices) => devices::list(),
        Some(CliCommand::New(new)) => new.run(),
        Some(CliCommand::List) => inspect::list(library),
        Some(CliCommand::Check(check)) => check.run(library),
        Some(CliCommand::Render(render)) => render.run(library),
        Some(CliCommand::Record(record)) => record.run(library),
        Some(CliCommand::Poster(poster)) => poster.run(library),
    }
}

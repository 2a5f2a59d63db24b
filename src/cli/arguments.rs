//! The commands, and the arguments that several of them share.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand};

use super::{breed, describe, find, gallery, inspect, live, new, record, stills};
use crate::fault::Fault;
use crate::input::sound::Channels;
use crate::preset::Value;
use crate::render::Size;
use crate::sketch::{Moment, Piece, Request};

/// Draws, animates and breeds fractal monsters. With no command, opens the built-in show.
#[derive(Parser)]
#[command(name = "monsters", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Play a preset, or a folder of them, in a window that follows each save
    Live(live::Live),
    /// Make a folder with the presets and sketches, ready to edit
    New(new::New),
    /// List the built-in presets, and the sketches with their parameters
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
    Poster(stills::Poster),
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

/// Changes to a preset.
#[derive(Args, Default)]
pub struct Changes {
    /// Change a key, as in --set monster.depth=20; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<String>,
    /// Use this genome, as in --angles "30,-30"
    #[arg(long, allow_hyphen_values = true)]
    pub angles: Option<String>,
    /// The canvas in pixels, as in --size 1920x1080
    #[arg(long, value_parser = usage::<Size>)]
    pub size: Option<Size>,
}

impl Changes {
    /// `preset`, with these changes.
    pub fn request(&self, preset: &Path) -> Request {
        let angles = self.angles.iter().map(|angles| format!("monster.angles={angles}"));
        let size = self.size.iter().map(|size| format!("canvas.size={size}"));
        self.set.iter().cloned().chain(angles).chain(size).fold(Request::new(preset), Request::set)
    }
}

/// One preset, and changes to it.
#[derive(Args)]
pub struct PresetArguments {
    /// A preset's file, a built-in's name, or a picture that we exported
    preset: PathBuf,
    #[command(flatten)]
    pub changes: Changes,
}

impl PresetArguments {
    /// The preset, changed.
    pub fn request(&self) -> Request {
        self.changes.request(&self.preset)
    }
}

/// One moment of a piece.
#[derive(Args)]
pub struct When {
    /// The moment, in seconds [default: 0, or a picture's own]
    #[arg(long, value_parser = seconds, allow_negative_numbers = true)]
    time: Option<f64>,
}

impl When {
    /// The moment that was asked for, or else the one that the piece opens at.
    pub fn moment(&self, piece: &Piece) -> Moment {
        let mut moment = piece.opening().clone();
        moment.time = self.time.unwrap_or(moment.time);
        moment
    }
}

/// Which channels of the sound count.
#[derive(Args, Default)]
pub struct SoundChannels {
    /// Listen only to these channels of the sound, as in 3,4 or 1-8 [default: all]
    #[arg(long, value_name = "LIST", value_parser = usage::<Channels>, requires = "sound_source")]
    sound_channels: Option<Channels>,
}

impl SoundChannels {
    /// The channels that were chosen, or all.
    pub fn chosen(&self) -> Channels {
        self.sound_channels.clone().unwrap_or_default()
    }
}

/// The depth of a PNG.
#[derive(Args)]
pub struct Bits {
    /// Bits a channel in a PNG
    #[arg(long, default_value = "8", value_parser = ["8", "16"])]
    bits: String,
}

impl Bits {
    /// Whether it is 16.
    pub fn is_deep(&self) -> bool {
        self.bits == "16"
    }
}

/// Short ways to set keys of `[poster]`.
#[derive(Args)]
pub struct Sheet {
    /// A0 to A10, B0 to B10, letter, legal, tabloid, or a size such as 50x70cm [default: A3]
    #[arg(long)]
    paper: Option<String>,
    /// Pixels to the inch [default: 300]
    #[arg(long)]
    dpi: Option<f64>,
    /// Lay the sheet on its side
    #[arg(long, conflicts_with = "portrait")]
    landscape: bool,
    /// Stand the sheet upright
    #[arg(long)]
    portrait: bool,
    /// Room inside the trim, such as 20mm
    #[arg(long)]
    margin: Option<String>,
    /// Colour beyond the trim, such as 3mm
    #[arg(long)]
    bleed: Option<String>,
    /// Mark the trim, beyond the bleed
    #[arg(long)]
    crop_marks: bool,
    /// The title [default: the preset's name]
    #[arg(long, allow_hyphen_values = true)]
    title: Option<String>,
}

impl Sheet {
    /// `request`, on this sheet.
    pub fn change(&self, request: Request) -> Request {
        let orientation =
            self.landscape.then_some("landscape").or(self.portrait.then_some("portrait"));
        let changes = [
            ("paper", self.paper.clone().map(Value::Text)),
            ("dpi", self.dpi.map(Value::Number)),
            ("orientation", orientation.map(|it| Value::Text(it.into()))),
            ("margin", self.margin.clone().map(Value::Text)),
            ("bleed", self.bleed.clone().map(Value::Text)),
            ("crop_marks", self.crop_marks.then_some(Value::Flag(true))),
            ("title", self.title.clone().map(Value::Text)),
        ];
        let given =
            changes.into_iter().filter_map(|(key, value)| Some(format!("poster.{key}={}", value?)));
        given.fold(request, Request::set)
    }
}

fn key_and_value(text: &str) -> Result<String, &'static str> {
    text.contains('=').then(|| text.to_owned()).ok_or("write it as in monster.depth=20")
}

/// Parses an argument of one of our types, for clap to report on.
pub fn usage<T: std::str::FromStr<Err = Fault>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|fault: Fault| fault.to_string().replacen("error: ", "", 1))
}

/// Parses a time.
pub fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.trim_end_matches('s').parse::<f64>().ok();
    seconds.filter(|seconds| seconds.abs() <= 1e9).ok_or("write seconds, such as 2.5")
}

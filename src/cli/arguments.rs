//! The arguments that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;

use super::output::FormatFlag;
use crate::export::{Capability, StillOptions};
use crate::fault::Fault;
use crate::piece::{Piece, Request};
use crate::preset::Value;
use crate::scene::Size;
use crate::sketch::Moment;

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

    /// The options of a still of this depth.
    pub fn options(&self) -> StillOptions {
        StillOptions::default().sixteen_bits(self.is_deep())
    }
}

/// Short ways to set keys of `[poster]`, and the press.
#[derive(Args)]
pub struct PosterFlags {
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
    /// Make a PDF/X-4 in CMYK, for the press that this ICC profile describes
    #[arg(long, value_name = "FILE.icc")]
    pub profile: Option<PathBuf>,
}

impl PosterFlags {
    /// The one of these that only some formats have a use for.
    pub fn format_flag(&self) -> FormatFlag {
        FormatFlag::new(self.profile.is_some(), Capability::Profile, "--profile is for PDF")
    }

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

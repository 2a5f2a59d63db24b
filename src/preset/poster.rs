//! The `[poster]` table.

use crate::scene::{Orientation, Paper};

/// How a poster is arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The monster above a centred title.
    Classic,
    /// A large title above the monster.
    Banner,
    /// The picture in a mat, captioned as in a museum.
    Plate,
    /// The monster alone.
    Plain,
}

/// A poster's ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Ink on pale paper.
    Light,
    /// Glow on dark.
    Dark,
}

/// A length in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length(pub f64);

/// The sheet, and what is written on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Poster {
    /// The sheet, after trimming.
    pub paper: Paper,
    /// Which way up, if not as the paper was given.
    pub orientation: Option<Orientation>,
    /// Pixels to the inch.
    pub dpi: f64,
    /// Inside the trim; by default it goes with the sheet.
    pub margin: Option<Length>,
    /// Outside the trim.
    pub bleed: Length,
    /// Whether to add crop marks, beyond the bleed.
    pub crop_marks: bool,
    /// The arrangement.
    pub layout: Layout,
    /// The ground, if not the preset's own.
    pub theme: Option<Theme>,
    /// By default, the preset's name.
    pub title: Option<String>,
    /// Who made it.
    pub artist: String,
    /// Such as "3 / 50".
    pub edition: String,
    /// Whether to print the genome.
    pub genome: bool,
    /// A font's file.
    pub font: Option<String>,
    /// For plotters, how many colours stand for a palette.
    pub pens: usize,
    /// For plotters, the nib.
    pub pen_width: Length,
}

impl Default for Poster {
    fn default() -> Self {
        Self {
            paper: Paper::A3,
            orientation: None,
            dpi: 300.0,
            margin: None,
            bleed: Length(0.0),
            crop_marks: false,
            layout: Layout::Classic,
            theme: None,
            title: None,
            artist: String::new(),
            edition: String::new(),
            genome: true,
            font: None,
            pens: 4,
            pen_width: Length(0.3),
        }
    }
}

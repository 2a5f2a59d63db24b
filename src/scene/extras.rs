//! The keys of a monster that a view and a style have no room for.

use serde::{Deserialize, Serialize};

/// The looks that a [`Light`] falls on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LitLook {
    /// A body, like coral. A flat monster is heaped by its density.
    Solid,
    /// The triangles of the construction as cut paper, the smaller on the larger.
    Relief,
}

/// How a fitted monster meets its frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fit {
    /// All of it shows, inside the margin.
    Contain,
    /// Its rectangle covers the frame, and the rest is cut off.
    Cover,
}

/// One lamp, and the light that comes from all round.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Light {
    /// Where the lamp stands, in degrees clockwise from the top of the picture.
    pub direction: f64,
    /// Degrees above the picture: at 90 it is at the eye.
    pub height: f64,
    /// How dark its shadows are, from 0 to 1.
    pub shadow: f64,
    /// How much light comes from all round, from 0 to 1.
    pub ambient: f64,
}

/// What a [`FrameLayer`](crate::FrameLayer) has beyond a [`Layer`](crate::Layer).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Extras {
    /// A look that takes the place of the style's own.
    pub lit: Option<LitLook>,
    /// What falls on that.
    pub light: Light,
    /// In relief, how many times the segments shrink by √2.
    pub sheets: f64,
    /// How it is fitted.
    pub fit: Fit,
}

impl Default for Extras {
    fn default() -> Self {
        let light = Light { direction: -35.0, height: 45.0, shadow: 0.85, ambient: 0.5 };
        Self { lit: None, light, sheets: 15.0, fit: Fit::Contain }
    }
}

impl Light {
    /// The way to the lamp: to the right, down the picture, and toward the eye.
    pub(crate) fn toward(self) -> [f64; 3] {
        let (sin, cos) = (self.direction % 360.0).to_radians().sin_cos();
        let (up, level) = self.height.to_radians().sin_cos();
        [sin * level, -cos * level, up]
    }
}

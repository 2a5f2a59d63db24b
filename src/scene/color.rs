//! Colours as CSS writes them.

use std::fmt;
use std::str::FromStr;

use color::{AlphaColor, LinearSrgb, OpaqueColor, Srgb};
use serde::{Deserialize, Serialize};

use crate::fault::{Fault, Result};

/// Red, green and blue as sRGB values, then opacity, each from 0 to 1 and not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Color(pub [f32; 4]);

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self([0.0, 0.0, 0.0, 1.0]);
    /// The usual ground for glow.
    pub const NIGHT: Self = Self([5.0 / 255.0, 6.0 / 255.0, 12.0 / 255.0, 1.0]);
    /// Nothing at all.
    pub const CLEAR: Self = Self([0.0; 4]);
    /// Opaque white.
    pub const WHITE: Self = Self([1.0; 4]);

    /// The colour `amount` of the way to `other`, in sRGB values.
    pub fn mix(self, other: Self, amount: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            self.0[channel] + (other.0[channel] - self.0[channel]) * amount
        }))
    }

    /// The same colour with its opacity multiplied by `factor`.
    pub fn faded(self, factor: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, alpha * factor])
    }

    /// Black or white, whichever shows better on this colour.
    pub fn opposite(self) -> Self {
        let [red, green, blue, alpha] = self.0;
        let is_dark = alpha > 0.0 && 0.3 * red + 0.59 * green + 0.11 * blue < 0.45;
        if is_dark { Self::WHITE } else { Self::BLACK }
    }

    /// The opaque colour `0xRRGGBB`.
    pub fn from_rgb(rgb: u32) -> Self {
        Self((rgb << 8 | 0xff).to_be_bytes().map(|level| f32::from(level) / 255.0))
    }

    /// As it looks on white paper.
    pub(crate) fn on_white(self) -> Self {
        let [red, green, blue, alpha] = self.0;
        if alpha == 1.0 { self } else { Self::WHITE.mix(Self([red, green, blue, 1.0]), alpha) }
    }

    /// Red, green and blue in linear light.
    pub(crate) fn to_linear(self) -> [f32; 3] {
        AlphaColor::<Srgb>::new(self.0).discard_alpha().convert::<LinearSrgb>().components
    }

    /// The opaque colour of this much linear light.
    pub(crate) fn from_linear(light: [f32; 3]) -> Self {
        let color = OpaqueColor::<LinearSrgb>::new(light).convert::<Srgb>().with_alpha(1.0);
        Self(color.components.map(|channel| channel.clamp(0.0, 1.0)))
    }

    /// Eight bits a channel.
    pub fn to_bytes(self) -> [u8; 4] {
        self.0.map(|channel| (channel * 255.0).round_ties_even() as u8)
    }
}

impl FromStr for Color {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = color::parse_color(text.trim()).map_err(|_| {
            Fault::new(format!("`{text}` is not a colour"))
                .fix("use a CSS colour, such as \"ivory\", \"#1b1b2f\" or \"oklch(0.7 0.15 200)\"")
        })?;
        let channels = parsed.to_alpha_color::<Srgb>().components;
        Ok(Self(channels.map(|value| if value > 0.0 { value.min(1.0) } else { 0.0 })))
    }
}

/// `#rrggbb`, with `aa` after it unless the colour is opaque.
impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, alpha] = self.to_bytes();
        write!(out, "#{red:02x}{green:02x}{blue:02x}")?;
        if alpha < 255 {
            write!(out, "{alpha:02x}")?;
        }
        Ok(())
    }
}

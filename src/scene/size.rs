//! Sizes in pixels.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Point};

/// A width and a height in pixels, each at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Size {
    /// Pixels across.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
}

impl Size {
    /// The longest side that a canvas may have. Posters, which are streamed, can be larger.
    pub const MAX_CANVAS_SIDE: usize = 16_384;

    /// A size; a side of 0 becomes 1.
    pub const fn new(width: usize, height: usize) -> Self {
        Self { width: width.saturating_sub(1) + 1, height: height.saturating_sub(1) + 1 }
    }

    /// How many pixels there are.
    pub fn area(self) -> usize {
        self.width * self.height
    }

    /// The width or the height, whichever is less.
    pub fn shorter_side(self) -> f64 {
        self.width.min(self.height) as f64
    }

    /// The whole picture, in pixels.
    pub fn bounds(self) -> Bounds {
        Bounds::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// The factor that makes this size just fit inside `outer`.
    pub fn scale_to_fit(self, outer: Self) -> f64 {
        (outer.width as f64 / self.width as f64).min(outer.height as f64 / self.height as f64)
    }

    /// The same proportions, just fitting inside `outer`.
    pub fn fitted_to(self, outer: Self) -> Self {
        let scaled = |side: usize| (side as f64 * self.scale_to_fit(outer)).round() as usize;
        Self::new(scaled(self.width), scaled(self.height))
    }

    /// The pixel position of a point given as fractions of the width and the height.
    pub fn locate(self, fractions: Point) -> Point {
        Point::new(fractions.re * self.width as f64, fractions.im * self.height as f64)
    }
}

impl FromStr for Size {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let side = |side: &str| side.trim().parse().ok().filter(|&pixels: &usize| pixels > 0);
        if let Some((width, height)) = text.split_once(['x', 'X', '×'])
            && let Some(width) = side(width)
            && let Some(height) = side(height)
        {
            return Ok(Self::new(width, height));
        }
        Err(Fault::new(format!("`{text}` is not a size"))
            .fix("write the width and the height in pixels, such as 1920x1080"))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.width, self.height)
    }
}

//! Finished pixels.

use crate::scene::Size;

/// Pixels in rows from the top: sRGB red, green, blue and opacity, not premultiplied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// Its width and height.
    pub size: Size,
    /// One entry a pixel.
    pub pixels: Vec<[u8; 4]>,
}

impl Picture {
    /// A transparent picture.
    pub fn new(size: Size) -> Self {
        Self { size, pixels: vec![[0; 4]; size.area()] }
    }

    /// The pixel `x` from the left and `y` from the top.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels[y * self.size.width + x]
    }
}

//! Whole pictures, in one call.

use super::painter::Painter;
use crate::render::picture::Picture;
use crate::scene::{Frame, Scene, Size};

impl Frame {
    /// The frame as pixels, as dense at any size as it is on its canvas. It runs no effects;
    /// [`Piece::picture`](crate::Piece::picture) does.
    pub fn draw(&self, size: Size) -> Picture {
        let mut picture = Picture::new(size);
        Painter::new(self, size).paint(0, &mut picture.pixels);
        picture
    }
}

impl Scene {
    /// The scene as pixels, as dense at any size as it is on its canvas.
    pub fn draw(&self, size: Size) -> Picture {
        Frame::from(self.clone()).draw(size)
    }
}

//! How the monsters that go into the effects are painted.

use crate::render::{Painter, Picture};
use crate::scene::Frame;

/// Paints a frame over all of a picture, at some quality.
pub type Paint<'a> = &'a dyn Fn(&Frame, &mut Picture);

/// Paints as exports do.
pub fn paint_fully(frame: &Frame, picture: &mut Picture) {
    Painter::new(frame, picture.size).paint(0, &mut picture.pixels);
}

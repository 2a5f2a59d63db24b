//! What the unit tests of exports share.

use super::raster::RasterPage;
use crate::monster::Bounds;
use crate::piece::{Library, Piece};

/// A small, quick piece, with the keys of `preset` too.
pub fn piece(preset: &str) -> Piece {
    let text = format!("canvas.size = [48, 32]\nmonster.depth = 8\n{preset}");
    Library::default().parse("sea-horse", &text).unwrap()
}

/// Fails unless the numbers agree to a thousandth.
#[track_caller]
pub fn assert_close<const COUNT: usize>(got: [f64; COUNT], wanted: [f64; COUNT]) {
    let is_close = got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-3);
    assert!(is_close, "{got:?} is not {wanted:?}");
}

/// The left, top, right and bottom in millimetres of a rectangle given as `fractions` of `page`.
pub fn edges_on(page: &RasterPage, fractions: Bounds) -> [f64; 4] {
    let media = page.boxes.unwrap().media;
    let min = media.locate(fractions.min);
    let max = media.locate(fractions.max);
    [min.re, min.im, max.re, max.im]
}

//! Laying what came out of the effects beneath a frame's panels and labels.

use std::ops::Range;

use rayon::prelude::*;

use crate::monster::Bounds;
use crate::render::raster::Pixel;
use crate::scene::{Backdrop, Color, Size};

/// The columns and the rows of a picture of `size` that `stage`, in fractions of it, covers.
pub fn pixels_of(stage: Bounds, size: Size) -> [Range<usize>; 2] {
    let span = |from: f64, to: f64, side: usize| {
        let start = ((from * side as f64).round() as usize).min(side - 1);
        start..((to * side as f64).round() as usize).clamp(start + 1, side)
    };
    [span(stage.min.re, stage.max.re, size.width), span(stage.min.im, stage.max.im, size.height)]
}

/// A backdrop on its ground, in a picture of one size.
pub struct Underlay {
    /// The pixels. At any other size than their own, the nearest is taken.
    pub backdrop: Backdrop,
    /// What lies round them and, if it is opaque, beneath them.
    pub ground: Color,
    /// Whether anything is painted above.
    pub is_covered: bool,
}

impl Underlay {
    /// Puts it beneath `pixels`, which are whole rows from `top` down of a picture of `size`.
    pub fn paint<P: Pixel>(&self, size: Size, top: usize, pixels: &mut [P]) {
        let [columns, rows] = pixels_of(self.backdrop.stage, size);
        let own = self.backdrop.size;
        let ground = self.ground.to_bytes();
        let lay = |pixel: &mut P, mut below: [u8; 4]| {
            if below[3] < 255 && ground[3] == 255 {
                below = below.over(ground);
            }
            *pixel = if self.is_covered { pixel.over(below) } else { P::of_bytes(below) };
        };
        pixels.par_chunks_mut(size.width).enumerate().for_each(|(index, row)| {
            let y = top + index;
            let inside = if rows.contains(&y) { columns.clone() } else { 0..0 };
            for x in (0..inside.start).chain(inside.end..size.width) {
                lay(&mut row[x], ground);
            }
            if inside.is_empty() {
                return;
            }
            let own_y = (y - rows.start) * own.height / rows.len();
            let source = &self.backdrop.pixels[own_y * own.width..][..own.width];
            let length = inside.len();
            for (x, pixel) in row[inside].iter_mut().enumerate() {
                lay(pixel, source[if length == own.width { x } else { x * own.width / length }]);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::scene::{Frame, Panel};

    #[test]
    fn a_backdrop_lies_in_its_place_on_the_ground_and_under_the_panels() {
        let size = Size::new(4, 1);
        let mut frame = Frame::new(size, Color::WHITE);
        frame.backdrop = Some(Backdrop {
            size: Size::new(3, 1),
            pixels: Arc::new(vec![[9, 8, 7, 255], [0, 0, 0, 51], [1, 2, 3, 255]]),
            stage: Bounds::new(0.25, 0.0, 0.75, 1.0),
        });
        let mut wanted = [[255; 4], [9, 8, 7, 255], [204, 204, 204, 255], [1, 2, 3, 255]];
        assert_eq!(frame.draw(size).pixels, wanted);
        frame.panels.push(Panel { bounds: Bounds::new(0.75, 0.0, 0.25, 1.0), color: Color::BLACK });
        wanted[3] = [0, 0, 0, 255];
        assert_eq!(frame.draw(size).pixels, wanted);
    }
}

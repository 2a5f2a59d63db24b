//! Ink as it is stated, one mark at a time on one thread: the oracle for tests and the baseline
//! for benchmarks.

use super::strokes::Pen;
use super::{Color, Draw, Layer, Picture};
use crate::monster::{Bounds, Point, Segment, plain};

/// Paints `layer` on opaque paper, with the picture as its canvas. `paper` is working memory,
/// which a benchmark keeps between frames as the fast path keeps its own.
pub fn paint(layer: &Layer, background: Color, paper: &mut Vec<f32>, picture: &mut Picture) {
    let size = picture.size;
    let (width, height) = (size.width as i32, size.height as i32);
    let (root, _) = layer.view.root(&layer.monster, size, size);
    paper.clear();
    paper.resize(size.area(), 1.0);
    let seen = Bounds::new(0.0, 0.0, width.into(), height.into()).grown(1.0);
    let pen = Pen::new(layer.style.line_width, Draw::Lines);
    plain::segments(&layer.monster, root.start, root.end(), &mut |start, end| {
        if layer.style.draw == Draw::Lines {
            let near =
                Bounds::around(start, 0.0).including(end).grown(layer.style.line_width + 2.0);
            for y in (near.min.im as i32).max(0)..(near.max.im as i32).min(height) {
                for x in (near.min.re as i32).max(0)..(near.max.re as i32).min(width) {
                    let centre = Point::new(x as f64 + 0.5, y as f64 + 0.5);
                    let left = &mut paper[(y * width + x) as usize];
                    *left = left.min(1.0 - pen.cover(Segment::between(start, end), centre));
                }
            }
            return;
        }
        if !seen.holds(Bounds::around(end, 0.0)) {
            return;
        }
        // Moved by a pixel so that truncation, which is cheap, rounds down.
        let (x, y) = (end.re + 1.0, end.im + 1.0);
        let (column, row) = (x as i32, y as i32);
        let (across, down) = ((x - f64::from(column)) as f32, (y - f64::from(row)) as f32);
        for (y, tall) in [(row - 1, 1.0 - down), (row, down)] {
            for (x, wide) in [(column - 1, 1.0 - across), (column, across)] {
                if (0..width).contains(&x) && (0..height).contains(&y) {
                    let left = &mut paper[(y * width + x) as usize];
                    *left = if *left > 1e-6 { *left * (1.0 - wide * tall) } else { 0.0 };
                }
            }
        }
    });
    let ink = layer.style.ink_on(background).unwrap_or(Color::BLACK);
    let ramp: Vec<[u8; 4]> =
        (0..=255).map(|left| ink.mix(background, left as f32 / 255.0).to_bytes()).collect();
    for (pixel, left) in picture.pixels.iter_mut().zip(paper) {
        *pixel = ramp[usize::from((*left * 255.0 + 0.5) as u8)];
    }
}

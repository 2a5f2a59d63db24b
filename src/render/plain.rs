//! Ink as it is stated, one mark at a time on one thread: the oracle for tests and the baseline
//! for benchmarks.

use super::marks::Nib;
use super::picture::Picture;
use crate::monster::{Bounds, Point, Segment, plain};
use crate::scene::{Color, Draw, FrameLayer, Size};

/// Paints `layer` on opaque paper, with the picture as its canvas. `paper` is working memory,
/// which a benchmark keeps between frames as the fast path keeps its own.
pub fn paint(layer: &FrameLayer, background: Color, paper: &mut Vec<f32>, picture: &mut Picture) {
    let size = picture.size;
    let (root, _) = layer.view.root(&layer.monster, size, size);
    paper.clear();
    paper.resize(size.area(), 1.0);
    let line_width = layer.style.line_width;
    let nib = Nib::new(line_width, Draw::Lines);
    let seen = size.bounds().grown(1.0);
    plain::segments(&layer.monster, root.start, root.end(), &mut |start, end| {
        if layer.style.draw == Draw::Lines {
            let near = Bounds::around(start, 0.0).including(end).grown(line_width + 2.0);
            draw_line(Segment::between(start, end), &nib, near, size, paper);
        } else if seen.holds(Bounds::around(end, 0.0)) {
            draw_dot(end, size, paper);
        }
    });
    let ink = layer.style.ink_on(background).unwrap_or(Color::BLACK);
    let ramp: Vec<[u8; 4]> =
        (0..=255).map(|left| ink.mix(background, left as f32 / 255.0).to_bytes()).collect();
    for (pixel, left) in picture.pixels.iter_mut().zip(paper) {
        *pixel = ramp[usize::from((*left * 255.0 + 0.5) as u8)];
    }
}

/// Tries every pixel of `near`, and keeps the least paper.
fn draw_line(line: Segment, nib: &Nib, near: Bounds, size: Size, paper: &mut [f32]) {
    for y in near.min.im as usize..(near.max.im as usize).min(size.height) {
        for x in near.min.re as usize..(near.max.re as usize).min(size.width) {
            let centre = Point::new(x as f64 + 0.5, y as f64 + 0.5);
            let left = &mut paper[y * size.width + x];
            *left = left.min(1.0 - nib.cover(line, centre));
        }
    }
}

/// A square of one pixel, to the right of `dot` and below it.
#[inline]
fn draw_dot(dot: Point, size: Size, paper: &mut [f32]) {
    let width = size.width as i32;
    let height = size.height as i32;
    // Moved by a pixel so that truncation, which is cheap, rounds down.
    let moved = dot + Point::new(1.0, 1.0);
    let column = moved.re as i32;
    let row = moved.im as i32;
    let across = (moved.re - f64::from(column)) as f32;
    let down = (moved.im - f64::from(row)) as f32;
    for (y, tall) in [(row - 1, 1.0 - down), (row, down)] {
        for (x, wide) in [(column - 1, 1.0 - across), (column, across)] {
            if (0..width).contains(&x) && (0..height).contains(&y) {
                let left = &mut paper[(y * width + x) as usize];
                *left = if *left > 1e-6 { *left * (1.0 - wide * tall) } else { 0.0 };
            }
        }
    }
}

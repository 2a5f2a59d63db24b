//! Drawing a guess in full, as the original would have, and comparing it with the picture.

use super::guess::{Guess, Spot};
use super::map::Map;

/// A drawing is made with at most this many pixels, however small its dots.
const MOST_PIXELS: f32 = 2.0e6;

/// A picture, ready to be compared.
pub struct Original<'a> {
    /// Darkness, from 0 to 1.
    pub ink: &'a Map,
    detail: Map,
    energy: f64,
}

fn fine_detail(ink: &Map) -> Map {
    ink.blurred(1).less(&ink.blurred(5))
}

/// Calls `visit` with the end of each segment `depth` levels below the root.
fn each_dot(guess: &Guess, depth: u32, mut visit: impl FnMut(Spot)) {
    let children: Vec<_> = (0..guess.length).map(|gene| guess.children(gene)).collect();
    let below = |gene: usize, levels: u32| {
        (0..levels).fold(vec![(Spot::ZERO, Spot::ONE)], |segments, level| {
            let genes = children.iter().cycle().skip((gene << level) % guess.length);
            let split = |(&(start, span), children): (&(Spot, Spot), &[(Spot, Spot); 2])| {
                children.map(|child| (start + span * child.0, span * child.1))
            };
            segments.iter().zip(genes).flat_map(split).collect()
        })
    };
    let ends = |gene| below(gene, 7).into_iter().map(|(start, span)| start + span).collect();
    let tables: Vec<Vec<Spot>> = (0..guess.length).map(ends).collect();
    for ((start, span), table) in below(0, depth - 7).into_iter().zip(tables.iter().cycle()) {
        let (start, span) = (guess.start + guess.span * start, guess.span * span);
        table.iter().for_each(|end| visit(start + span * end));
    }
}

impl<'a> Original<'a> {
    /// From darkness, 0 to 1.
    pub fn new(ink: &'a Map) -> Self {
        let detail = fine_detail(ink);
        Self { ink, energy: detail.product(&detail), detail }
    }

    /// `guess` in dots of one pixel, and then scaled to the picture's size.
    pub fn draw(&self, guess: &Guess, depth: u32) -> Map {
        let (width, height) = (self.ink.width as f32, self.ink.height as f32);
        let scale = (1.0 / guess.dot).min((MOST_PIXELS / width / height).sqrt().floor());
        let [columns, rows] = [width, height].map(|side| (side * scale).ceil() as usize);
        let (mut paper, strength) = (vec![1.0; columns * rows], (guess.dot * scale).powi(2));
        let start = guess.start * scale - Spot::new(0.5, 0.5);
        let (last_x, last_y) = (columns as f32 - 1.0, rows as f32 - 1.0);
        each_dot(&Guess { start, span: guess.span * scale, ..*guess }, depth, |dot| {
            if dot.re >= 0.0 && dot.im >= 0.0 && dot.re < last_x && dot.im < last_y {
                let (x, y) = (dot.re as i32, dot.im as i32);
                let (right, lower) = (dot.re - x as f32, (dot.im - y as f32) * strength);
                let at = y as usize * columns + x as usize;
                for (at, share) in [(at, strength - lower), (at + columns, lower)] {
                    paper[at] *= 1.0 - share * (1.0 - right);
                    paper[at + 1] *= 1.0 - share * right;
                }
            }
        });
        paper.iter_mut().for_each(|paper| *paper = 1.0 - *paper);
        let drawn = Map { width: columns, height: rows, values: paper };
        if scale == 1.0 { drawn } else { drawn.resized(self.ink.width, self.ink.height, scale) }
    }

    /// The correlation of their fine detail. A wrong gene leaves the outline, but not this.
    pub fn likeness(&self, guess: &Guess, depth: u32) -> f64 {
        let detail = fine_detail(&self.draw(guess, depth));
        detail.product(&self.detail) / (detail.product(&detail) * self.energy).sqrt().max(1e-9)
    }

    /// The correlation of their coarser forms, which scaling and JPEG hardly touch.
    pub fn likeness_of_form(&self, guess: &Guess, depth: u32) -> f64 {
        let form = |ink: &Map| ink.blurred(2).blurred(2).less(&ink.blurred(12));
        let (drawn, wanted) = (form(&self.draw(guess, depth)), form(self.ink));
        drawn.product(&wanted) / (drawn.product(&drawn) * wanted.product(&wanted)).sqrt().max(1e-9)
    }

    /// Intersection over union of the pixels that are more than half dark.
    pub fn overlap(&self, guess: &Guess, depth: u32) -> f64 {
        let drawn = self.draw(guess, depth);
        // The picture's darkest ink counts as black, even if it was grey.
        let half = 0.5 * (drawn.total() / self.ink.total()) as f32;
        let pairs = || drawn.values.iter().zip(&self.ink.values);
        let both = pairs().filter(|(drawn, ink)| **drawn > half && **ink > 0.5).count();
        let either = pairs().filter(|(drawn, ink)| **drawn > half || **ink > 0.5).count();
        both as f64 / either.max(1) as f64
    }
}

//! Drawing a guess in full, in the way that the picture may have been drawn.

use super::guess::{Guess, Spot};
use super::map::Map;
use crate::monster::{Gene, Genome, Monster, Point};
use crate::render::{Color, Layer, Look, Painter, Picture, Scene, Size, Style, View};

/// A drawing is made with at most this many pixels, however small its dots.
const MOST_PIXELS: f32 = 2.0e6;

/// How a picture was drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    /// In the original's dots.
    Dots {
        /// Their level.
        depth: u32,
    },
    /// To the limit.
    Limit {
        /// Ink or glow.
        look: Look,
        /// As in a style.
        exposure: f64,
    },
}

impl Medium {
    /// The monster that draws `guess` in this way.
    pub fn monster(self, guess: &Guess) -> Monster {
        let genome = Genome::recombined(guess.genes().iter().map(|it| Gene::flat(it.degrees())));
        let (depth, fill) = match self {
            Self::Dots { depth } => (Some(depth.into()), 0.0),
            Self::Limit { .. } => (None, (f64::from(guess.fill) * 100.0).round() / 100.0),
        };
        Monster { mode: guess.mode.into(), depth, fill, ..Monster::new(genome) }
    }

    /// The darkness of `guess`, drawn so that a dot is a pixel, and then scaled to this size.
    pub fn draw(self, guess: &Guess, width: usize, height: usize) -> Map {
        let scale = (1.0 / guess.dot).min((MOST_PIXELS / (width * height) as f32).sqrt().floor());
        let [columns, rows] = [width, height].map(|side| (side as f32 * scale).ceil() as usize);
        // Whole coordinates are the middles of pixels.
        let start = guess.start * scale - Spot::new(0.5, 0.5);
        let guess = Guess { start, span: guess.span * scale, dot: guess.dot * scale, ..*guess };
        let drawn = match self {
            Self::Dots { depth } => dots(&guess, depth, columns, rows),
            Self::Limit { look, exposure } => {
                let style = Style {
                    look,
                    exposure,
                    bloom: 0.0,
                    color: Some(Color::WHITE),
                    ..Style::default()
                };
                limit(&guess, self.monster(&guess), style, Size::new(columns, rows))
            }
        };
        if scale == 1.0 { drawn } else { drawn.resized(width, height, scale) }
    }
}

fn limit(guess: &Guess, monster: Monster, style: Style, size: Size) -> Map {
    let place = |spot: Spot| {
        Some(Point::new(
            f64::from(spot.re) / size.width as f64,
            f64::from(spot.im) / size.height as f64,
        ))
    };
    let view =
        View { from: place(guess.start), to: place(guess.start + guess.span), ..View::default() };
    let layers = vec![Layer { monster, view, style, ghosts: Vec::new() }];
    let (scene, mut picture) =
        (Scene { layers, ..Scene::new(size, Color::BLACK) }, Picture::new(size));
    // A draft is toned at its own size, and so as the larger picture that this may be cut from.
    Painter::draft(&scene, size, 1.0).paint(0, &mut picture.pixels);
    let values = picture.pixels.iter().map(|pixel| f32::from(pixel[1]) / 255.0).collect();
    Map { width: size.width, height: size.height, values }
}

fn dots(guess: &Guess, depth: u32, width: usize, height: usize) -> Map {
    let (mut paper, strength) = (vec![1.0; width * height], guess.dot.powi(2));
    let (last_x, last_y) = (width as f32 - 1.0, height as f32 - 1.0);
    each_dot(guess, depth, |dot| {
        if dot.re >= 0.0 && dot.im >= 0.0 && dot.re < last_x && dot.im < last_y {
            let (x, y) = (dot.re as i32, dot.im as i32);
            let (right, lower) = (dot.re - x as f32, (dot.im - y as f32) * strength);
            let at = y as usize * width + x as usize;
            for (at, share) in [(at, strength - lower), (at + width, lower)] {
                paper[at] *= 1.0 - share * (1.0 - right);
                paper[at + 1] *= 1.0 - share * right;
            }
        }
    });
    paper.iter_mut().for_each(|paper| *paper = 1.0 - *paper);
    Map { width, height, values: paper }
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

//! Drawing a guess in full, in the way that the picture may have been drawn.

use crate::find::identify::model::{Guess, Point32};
use crate::find::picture::ScalarImage;
use crate::monster::{Gene, Genome, Monster, Point};
use crate::render::{Painter, Picture};
use crate::scene::{Color, Frame, FrameLayer, Look, Size, Style, View};

/// A drawing is made with at most this many pixels, however small its dots.
const MOST_PIXELS: f32 = 2.0e6;

/// How a picture was drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RenderMode {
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

impl RenderMode {
    /// The monster that draws `guess` in this way.
    pub fn monster(self, guess: &Guess) -> Monster {
        let genome =
            Genome::recombined(guess.genes().iter().map(|angle| Gene::flat(angle.degrees())));
        let (depth, fill) = match self {
            Self::Dots { depth } => (Some(depth.into()), 0.0),
            Self::Limit { .. } => (None, (f64::from(guess.fill) * 100.0).round() / 100.0),
        };
        Monster { mode: guess.mode.into(), depth, fill, ..Monster::new(genome) }
    }

    /// The darkness of `guess`, drawn so that a dot is a pixel, and then scaled to this size.
    pub fn draw(self, guess: &Guess, width: usize, height: usize) -> ScalarImage {
        let scale = (1.0 / guess.dot).min((MOST_PIXELS / (width * height) as f32).sqrt().floor());
        let [columns, rows] = [width, height].map(|side| (side as f32 * scale).ceil() as usize);
        // Whole coordinates are the middles of pixels.
        let start = guess.start * scale - Point32::new(0.5, 0.5);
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

fn limit(guess: &Guess, monster: Monster, style: Style, size: Size) -> ScalarImage {
    let place = |point: Point32| {
        Some(Point::new(
            f64::from(point.re) / size.width as f64,
            f64::from(point.im) / size.height as f64,
        ))
    };
    let view =
        View { from: place(guess.start), to: place(guess.start + guess.span), ..View::default() };
    let layers = vec![FrameLayer { monster, view, style, ..FrameLayer::default() }];
    let frame = Frame { layers, ..Frame::new(size, Color::BLACK) };
    let mut picture = Picture::new(size);
    // A draft is toned at its own size, and so as the larger picture that this may be cut from.
    Painter::draft(&frame, size, 1.0).paint(0, &mut picture.pixels);
    let values = picture.pixels.iter().map(|pixel| f32::from(pixel[1]) / 255.0).collect();
    ScalarImage { width: size.width, height: size.height, values }
}

fn dots(guess: &Guess, depth: u32, width: usize, height: usize) -> ScalarImage {
    let mut paper = vec![1.0; width * height];
    let strength = guess.dot.powi(2);
    let last_x = width as f32 - 1.0;
    let last_y = height as f32 - 1.0;
    // Each dot is shared among four pixels, and darkens what paper they have left.
    each_dot(guess, depth, |dot| {
        if dot.re >= 0.0 && dot.im >= 0.0 && dot.re < last_x && dot.im < last_y {
            let x = dot.re as i32;
            let y = dot.im as i32;
            let right = dot.re - x as f32;
            let lower = (dot.im - y as f32) * strength;
            let at = y as usize * width + x as usize;
            for (at, share) in [(at, strength - lower), (at + width, lower)] {
                paper[at] *= 1.0 - share * (1.0 - right);
                paper[at + 1] *= 1.0 - share * right;
            }
        }
    });
    for value in &mut paper {
        *value = 1.0 - *value;
    }
    ScalarImage { width, height, values: paper }
}

/// Calls `visit` with the end of each segment `depth` levels below the root.
fn each_dot(guess: &Guess, depth: u32, mut visit: impl FnMut(Point32)) {
    let children: Vec<_> = (0..guess.length).map(|gene| guess.children(gene)).collect();
    let below = |gene: usize, levels: u32| {
        let mut segments = vec![(Point32::ZERO, Point32::ONE)];
        for level in 0..levels {
            let genes = children.iter().cycle().skip((gene << level) % guess.length);
            let split =
                |(&(start, span), children): (&(Point32, Point32), &[(Point32, Point32); 2])| {
                    children.map(|(offset, factor)| (start + span * offset, span * factor))
                };
            segments = segments.iter().zip(genes).flat_map(split).collect();
        }
        segments
    };
    // The last seven levels are tabulated for each gene.
    let ends = |gene| below(gene, 7).into_iter().map(|(start, span)| start + span).collect();
    let tables: Vec<Vec<Point32>> = (0..guess.length).map(ends).collect();
    for ((start, span), table) in below(0, depth - 7).into_iter().zip(tables.iter().cycle()) {
        let start = guess.start + guess.span * start;
        let span = guess.span * span;
        for end in table {
            visit(start + span * end);
        }
    }
}

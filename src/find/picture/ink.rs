//! Reading a picture as ink on paper, whatever the colours of the two.

use std::path::Path;

use super::decode::decode;
use super::paper::with_paper;
use super::raster::Raster;
use super::scalar_image::ScalarImage;
use crate::fault::{Fault, Result};
use crate::files::read_bytes;
use crate::render::Picture;
use crate::scene::Color;

const MAX_BYTES: u64 = 128 << 20;

/// Ink that differs from the paper by less than this, of 255, is only noise.
const LEAST_CONTRAST: f32 = 16.0;

/// Ink is of one hue if the differences of such squares from the paper point this much one way.
const ONE_HUE: f32 = 0.99;
const SQUARE: usize = 16;

/// A figure on paper.
pub struct Ink {
    /// How much ink each pixel has, from 0 to 1.
    pub darkness: ScalarImage,
    /// The colour of the ground.
    pub paper: Color,
    /// That of the ink, unless it has many hues.
    pub color: Option<Color>,
}

impl Ink {
    /// The ink of a picture in memory.
    pub fn of_picture(picture: &Picture) -> Result<Self> {
        separate(Raster::of_picture(picture)?)
    }
}

/// The ink of the picture at `path`.
pub fn read_ink(path: &Path) -> Result<Ink> {
    decode_ink(&read_bytes(path, MAX_BYTES)?).map_err(|fault| fault.about(path.display()))
}

/// The same for the bytes of such a file.
pub fn decode_ink(bytes: &[u8]) -> Result<Ink> {
    separate(decode(bytes)?)
}

/// Tells the figure from its ground.
fn separate(raster: Raster) -> Result<Ink> {
    let (raster, paper) = with_paper(raster);
    let hue = ink_hue(&raster, paper);
    // A JPEG keeps only brightness sharp. But among many hues, red is as much ink as white is.
    let is_by_brightness =
        hue.is_some_and(|hue| hue[3] == 0.0 && brightness(hue).abs() > 0.25 * widest(hue));
    let sign = hue.map_or(1.0, |hue| brightness(hue).signum());
    let contrast = ScalarImage::from_fn(raster.width, raster.height, |x, y| {
        let difference = difference(raster.at(x, y), paper);
        if is_by_brightness { (sign * brightness(difference)).max(0.0) } else { widest(difference) }
    });
    let mut inked: Vec<f32> =
        contrast.values.iter().copied().filter(|contrast| *contrast > LEAST_CONTRAST).collect();
    if inked.len() < 16 {
        return Err(
            Fault::new("this picture is blank").fix("use one with a figure on a plain ground")
        );
    }
    // Not the very darkest, which may be a speck or a JPEG's overshoot.
    let rank = inked.len() * 49 / 50;
    let full = *inked.select_nth_unstable_by(rank, f32::total_cmp).1;
    drop((inked, raster));
    let darkness = contrast.map(|contrast| (contrast / full).min(1.0));
    let color = hue.map(|hue| {
        let reach = full / if is_by_brightness { brightness(hue).abs() } else { widest(hue) };
        unmultiplied(std::array::from_fn(|at| f32::from(paper[at]) + hue[at] * reach))
    });
    Ok(Ink { darkness, paper: unmultiplied(paper.map(f32::from)), color })
}

fn unmultiplied([red, green, blue, alpha]: [f32; 4]) -> Color {
    let shown = alpha.max(1.0);
    Color(
        [red / shown, green / shown, blue / shown, alpha / 255.0]
            .map(|channel| channel.clamp(0.0, 1.0)),
    )
}

fn difference(pixel: [u8; 4], paper: [u8; 4]) -> [f32; 4] {
    std::array::from_fn(|at| f32::from(pixel[at]) - f32::from(paper[at]))
}

fn brightness([red, green, blue, _]: [f32; 4]) -> f32 {
    0.299 * red + 0.587 * green + 0.114 * blue
}

fn widest(difference: [f32; 4]) -> f32 {
    difference.into_iter().map(f32::abs).fold(0.0, f32::max)
}

fn add(first: [f32; 4], second: [f32; 4]) -> [f32; 4] {
    std::array::from_fn(|channel| first[channel] + second[channel])
}

fn length(vector: &[f32; 4]) -> f32 {
    vector.iter().map(|channel| channel * channel).sum::<f32>().sqrt()
}

/// The direction in which the ink differs from `paper`, unless it does so in many.
fn ink_hue(raster: &Raster, paper: [u8; 4]) -> Option<[f32; 4]> {
    // By squares, as a JPEG smears colour across them.
    let mut directions = Vec::new();
    for top in (0..raster.height).step_by(SQUARE) {
        for left in (0..raster.width).step_by(SQUARE) {
            let mut direction = [0.0; 4];
            for y in top..(top + SQUARE).min(raster.height) {
                for x in left..(left + SQUARE).min(raster.width) {
                    direction = add(direction, difference(raster.at(x, y), paper));
                }
            }
            directions.push(direction);
        }
    }
    let strongest = directions.iter().map(length).fold(0.0, f32::max);
    directions.retain(|direction| length(direction) > 0.2 * strongest);
    let sum = directions.iter().copied().fold([0.0; 4], add);
    let total_length: f32 = directions.iter().map(length).sum();
    if length(&sum) > ONE_HUE * total_length { Some(sum) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Size;

    /// Ten rows of `ink` across the middle of `paper`.
    fn stripe(paper: [u8; 4], ink: [u8; 4]) -> Picture {
        let mut pixels = vec![paper; 40 * 40];
        pixels[15 * 40..25 * 40].fill(ink);
        Picture { size: Size::new(40, 40), pixels }
    }

    #[test]
    fn darkness_is_the_same_whatever_the_colours() {
        for (paper, color) in
            [([255; 4], [0, 0, 0, 255]), ([0, 0, 90, 255], [255; 4]), ([0; 4], [200, 0, 0, 255])]
        {
            let ink = Ink::of_picture(&stripe(paper, color)).unwrap();
            assert_eq!([ink.darkness.at(20, 20), ink.darkness.at(20, 5)], [1.0, 0.0]);
            assert_eq!(ink.darkness.total(), 400.0);
        }
    }

    #[test]
    fn a_faint_or_malformed_picture_is_refused() {
        let faint = stripe([255; 4], [250, 250, 250, 255]);
        let short = Picture { size: Size::new(40, 40), pixels: vec![[0; 4]; 7] };
        for (picture, complaint) in [(faint, "blank"), (short, "7 pixels")] {
            assert!(Ink::of_picture(&picture).err().unwrap().message().contains(complaint));
        }
    }
}

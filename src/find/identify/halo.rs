//! Taking away the light that glow spills around a figure, which would count as faint ink.

use super::least_squares::least_squares;
use crate::find::picture::ScalarImage;
use crate::monster::{Bounds, Point};

/// A halo is taken to be a mix of blurs of the figure with these radii, in pixels.
const RADII: [usize; 4] = [4, 9, 20, 45];

/// A halo is no brighter than this, and has no detail stronger than this.
const BRIGHTEST: f32 = 0.45;
const ROUGHEST: f32 = 0.012;

/// The two widest have at least this share of the figure's light. A JPEG's ripples are all near.
const LEAST_SHARE: f64 = 0.06;

/// `ink` without its halo, if it has one. Only the part within `known` was in the picture.
pub fn without_halo(ink: &ScalarImage, known: Bounds) -> Option<ScalarImage> {
    let roughness = ink.less(&ink.blurred(2)).map(f32::abs).blurred(2);
    let is_bare = |x: usize, y: usize| {
        let place = Point::new(x as f64, y as f64);
        let at = y * ink.width + x;
        known.holds(Bounds::around(place, 1.0))
            && ink.values[at] < BRIGHTEST
            && roughness.values[at] < ROUGHEST
    };
    let bare = ScalarImage::from_fn(ink.width, ink.height, |x, y| f32::from(is_bare(x, y)));
    let figure = ink.less(&ink.times(&bare));
    let blurs = RADII.map(|radius| figure.blurred(radius).blurred(radius));
    let bare_blurs = blurs.each_ref().map(|blur| blur.times(&bare));
    let shares = least_squares(&bare_blurs, &ink.times(&bare));
    let pixel = |x: usize, y: usize| {
        let at = y * ink.width + x;
        let halo: f32 =
            blurs.iter().zip(&shares).map(|(blur, share)| blur.values[at] * *share as f32).sum();
        let halo = 1.1 * halo.clamp(0.0, BRIGHTEST) + 0.01;
        ((ink.values[at] - halo) / (1.0 - halo)).max(0.0)
    };
    let has_halo = shares[2..].iter().sum::<f64>() > LEAST_SHARE;
    if has_halo { Some(ScalarImage::from_fn(ink.width, ink.height, pixel)) } else { None }
}

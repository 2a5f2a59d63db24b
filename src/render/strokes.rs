//! Lines and large dots, as strokes with round ends. Where strokes cross, the fuller one counts.

use super::Draw;
use super::camera::Camera;
use super::film::Film;
use super::palette::Light;
use super::survey::{Sprig, Survey};
use super::tile::{Band, Bins, Patch, TILE, Tile, cells};
use crate::monster::{Bounds, Growth, Point, Segment, Twig};

/// A subtree that is shorter than this, in pixels, is drawn as one stroke.
const FINEST: f64 = 0.35;

/// What strokes may cost for each pixel of the picture, in pixels touched.
const WORK_PER_PIXEL: f64 = 16.0;

/// The strokes of one survey that touch a band.
pub struct Strokes<'a> {
    growth: &'a Growth,
    camera: Camera,
    sprigs: Bins<&'a Sprig>,
    draw: Draw,
    pen: Pen,
    /// A twig is one stroke once it is this short, or has this little work.
    shortest: f64,
    least_work: f64,
    weight: f32,
}

impl<'a> Strokes<'a> {
    /// The strokes of `survey` with a pen of `width`, in a picture of `pixels` that is `factor`
    /// times as wide as the one it was made for.
    pub fn new(
        survey: &'a Survey,
        draw: Draw,
        width: f64,
        factor: f64,
        pixels: f64,
        band: Band,
    ) -> Self {
        let (growth, camera, width) =
            (&*survey.growth, survey.camera.scaled(factor), width * factor);
        let pen = Pen::new(width, draw);
        let mut sprigs = Bins::new(band);
        for sprig in &survey.sprigs {
            sprigs.add(sprig, camera.cover(growth, &sprig.twig).grown(pen.reach));
        }
        let shortest = match (growth.root().levels, draw) {
            (Some(_), _) => FINEST.max(width / 16.0),
            // The limit is split until the marks are just told apart.
            (None, Draw::Dots) => 2.0 * width,
            (None, Draw::Lines) => 8.0 * width.max(0.25),
        } / camera.root.length();
        let work: f64 = survey.sprigs.iter().map(|sprig| sprig.twig.work).sum();
        let (budget, side) =
            (pixels.max(5e5) * WORK_PER_PIXEL, camera.root.length().min(pixels.sqrt()));
        let cost = |strokes: f64| {
            let levels = strokes.ln() * growth.twigs_per_work();
            let length =
                (side * (growth.swelling().powf(levels) / strokes).sqrt()).min(pixels.sqrt());
            strokes * (length + width + 2.0) * (width + 2.0)
        };
        let mut counts = (6..32).rev().map(|doublings| f64::from(doublings).exp2());
        let most_strokes = counts.find(|&strokes| cost(strokes) <= budget).unwrap_or(64.0);
        let least_work = work * growth.twigs_per_work() / most_strokes;
        Self {
            growth,
            camera,
            sprigs,
            draw,
            pen,
            shortest,
            least_work,
            weight: survey.weight as f32,
        }
    }

    /// Adds the strokes' colours and coverage to `film`, and returns the patch that they reach.
    /// `spare` is dark before and after.
    pub fn expose(&self, tile: Tile, film: &mut Film, spare: &mut Film) -> Option<Patch> {
        let (_, sprigs) = self.sprigs.get(tile)?;
        let seen = Bounds::new(tile.origin.re, tile.origin.im, TILE as f64, TILE as f64)
            .grown(self.pen.reach);
        for sprig in sprigs {
            self.visit(&sprig.twig, seen, &mut |stroke, light| {
                let stroke = Segment { start: stroke.start - tile.origin, ..stroke };
                self.pen.stroke(stroke, sprig.color, light, spare);
            });
        }
        for y in 0..TILE {
            for (sum, pixel) in film.row(y).iter_mut().zip(spare.row(y)) {
                let pixel = std::mem::take(pixel);
                *sum = std::array::from_fn(|at| sum[at] + pixel[at] * self.weight);
            }
        }
        Some(Patch::WHOLE)
    }

    /// Calls `mark` with each stroke of `twig` near `seen`, and how brightly it shows.
    pub fn visit(&self, twig: &Twig, seen: Bounds, mark: &mut impl FnMut(Segment, f32)) {
        if !seen.meets(self.camera.cover(self.growth, twig)) {
            return;
        }
        if twig.levels != Some(0) && twig.length > self.shortest && twig.work > self.least_work {
            return self.growth.children(twig).for_each(|child| self.visit(&child, seen, mark));
        }
        let (end, nearness) = self.camera.see(twig.pose.end());
        let start =
            if self.draw == Draw::Lines { self.camera.see(twig.pose.origin).0 } else { end };
        mark(Segment::between(start, end), self.camera.light(nearness).powf(0.3).min(1.0) as f32);
    }
}

/// A round nib. One finer than a pixel is a pixel wide, and fainter.
pub struct Pen {
    /// The distance from a stroke at which a pixel's centre is no longer touched.
    reach: f64,
    strength: f32,
}

impl Pen {
    /// A nib of `width` pixels.
    pub fn new(width: f64, draw: Draw) -> Self {
        let fineness = width.min(1.0) as f32;
        let strength = if draw == Draw::Dots { fineness * fineness } else { fineness };
        Self { reach: width.max(1.0) / 2.0 + 0.5, strength }
    }

    /// How much `stroke` covers of the pixel whose centre is `centre`.
    #[inline]
    pub fn cover(&self, stroke: Segment, centre: Point) -> f32 {
        let offset = centre - stroke.start;
        let along = (offset * stroke.span.conj()).re / stroke.span.norm_sqr().max(1e-30);
        let distance = (offset - stroke.span * along.clamp(0.0, 1.0)).norm_sqr().sqrt();
        ((self.reach - distance) as f32).clamp(0.0, 1.0) * self.strength
    }

    fn stroke(&self, stroke: Segment, [red, green, blue]: Light, light: f32, film: &mut Film) {
        // Grown by less than the reach, as it is pixels' centres that count.
        let around = |part: Segment| {
            Bounds::around(part.start, 0.0).including(part.end()).grown(self.reach - 0.5)
        };
        let whole = around(stroke);
        for row in cells(whole.min.im, whole.max.im, TILE) {
            let y = row as f64 + 0.5;
            let near = if stroke.span.im.abs() < 4.0 {
                whole
            } else {
                let crossing = |y: f64| ((y - stroke.start.im) / stroke.span.im).clamp(0.0, 1.0);
                let [first, last] = [y - self.reach, y + self.reach].map(crossing);
                around(Segment::between(stroke.at(first.into()), stroke.at(last.into())))
            };
            for column in cells(near.min.re, near.max.re, TILE) {
                let pixel = &mut film.row(row)[column];
                if pixel[3] < self.strength * light {
                    let cover = light * self.cover(stroke, Point::new(column as f64 + 0.5, y));
                    if cover > pixel[3] {
                        *pixel = [red * cover, green * cover, blue * cover, cover];
                    }
                }
            }
        }
    }
}

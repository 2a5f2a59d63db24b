//! Ten figures, drawn before any was fitted.

use fractal_monsters::{Picture, Point, Size};

const SIDE: usize = 300;

/// Whether a point is within `radius` of the path through `corners`.
fn near(point: Point, corners: &[[f64; 2]], radius: f64) -> bool {
    corners.windows(2).any(|pair| {
        let [from, to] = [pair[0], pair[1]].map(|[x, y]| Point::new(x, y));
        let along = ((point - from) / (to - from)).re.clamp(0.0, 1.0);
        (point - from - (to - from) * along).norm() < radius
    })
}

/// Each says whether a point of the square from −1 to 1 is inside.
type InsideTest = fn(Point) -> bool;

const FIGURES: [(&str, InsideTest); 10] = [
    ("c", |at| (0.42..0.8).contains(&at.norm()) && at.arg().abs() > 0.7),
    ("s", |at| {
        let half = if at.im < 0.0 { at } else { -at } + Point::new(0.0, 0.38);
        let bowl = |point: Point| {
            (0.22..0.54).contains(&point.norm()) && !(point.re > 0.0 && point.im > -0.05)
        };
        bowl(half) || bowl(Point::new(0.0, 0.76) - half)
    }),
    ("m", |at| near(at, &[[-0.65, 0.6], [-0.6, -0.6], [0.0, 0.3], [0.6, -0.6], [0.65, 0.6]], 0.16)),
    ("bolt", |at| {
        near(at, &[[0.3, -0.8], [-0.35, 0.1], [0.35, -0.1], [-0.3, 0.8]], 0.2 - 0.17 * at.im.abs())
    }),
    ("heart", |at| (at.norm_sqr() * 2.0 - 1.0).powi(3) + 5.7 * at.re.powi(2) * at.im.powi(3) < 0.0),
    ("star", |at| at.norm() < 0.9 / (1.0 + 0.9 * (2.5 * (at * Point::I).arg()).sin().abs().asin())),
    ("moon", |at| at.norm() < 0.8 && (at - Point::new(0.35, -0.15)).norm() > 0.62),
    ("fish", |at| {
        ((at.re + 0.2) / 0.65).hypot(at.im / 0.36) < 1.0
            || at.re < 0.85 && at.im.abs() < at.re - 0.4
    }),
    ("bird", |at| {
        near(
            Point::new(at.re.abs(), at.im),
            &[[0.0, 0.3], [0.3, -0.2], [0.6, -0.28], [0.9, 0.0]],
            0.22 - 0.2 * at.re.abs(),
        )
    }),
    ("seahorse", |at| {
        let tail = [[0.1, 0.1], [0.15, 0.5], [0.05, 0.8], [-0.2, 0.8], [-0.25, 0.58], [-0.1, 0.55]];
        let head = [[0.15, -0.3], [0.2, -0.6], [0.0, -0.75], [-0.45, -0.55]];
        near(at, &tail, 0.14 - 0.09 * at.im)
            || near(at, &head, 0.14 + 0.15 * at.re)
            || near(at, &[[0.05, -0.2], [0.03, 0.05]], 0.26)
    }),
];

/// Black on white, each with its name.
pub fn all() -> impl Iterator<Item = (&'static str, Picture)> {
    FIGURES.into_iter().map(|(name, holds)| {
        let place = |at: usize| {
            Point::new((at % SIDE) as f64, (at / SIDE) as f64) * 2.0 / SIDE as f64
                - Point::new(1.0, 1.0)
        };
        let pixels =
            (0..SIDE * SIDE).map(|at| if holds(place(at)) { [0, 0, 0, 255] } else { [255; 4] });
        (name, Picture { size: Size::new(SIDE, SIDE), pixels: pixels.collect() })
    })
}

//! A number for each pixel.

use crate::monster::{Bounds, Point};

/// Values in rows from the top. The pixel (x, y) covers the square from (x, y) to (x + 1, y + 1).
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    /// Pixels across.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
    /// One for each pixel.
    pub values: Vec<f32>,
}

impl Map {
    /// The map whose pixel (x, y) is `value(x, y)`.
    pub fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> f32) -> Self {
        let values =
            (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| value(x, y));
        Self { width, height, values: values.collect() }
    }

    /// The value at a pixel; 0 outside.
    pub fn at(&self, x: isize, y: isize) -> f32 {
        let is_inside = (x as usize) < self.width && (y as usize) < self.height;
        if is_inside { self.values[y as usize * self.width + x as usize] } else { 0.0 }
    }

    /// The value at a point, or at the nearest one that is inside.
    #[inline]
    pub fn near(&self, x: f32, y: f32) -> f32 {
        let (x, y) = (
            (x as i32).clamp(0, self.width as i32 - 1),
            (y as i32).clamp(0, self.height as i32 - 1),
        );
        self.values[y as usize * self.width + x as usize]
    }

    /// Every value, changed.
    pub fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self { values: self.values.iter().map(|&value| change(value)).collect(), ..*self }
    }

    /// Its values, each joined with that of a map of the same size.
    pub fn zip(&self, other: &Self, join: impl Fn(f32, f32) -> f32) -> Self {
        let values = self.values.iter().zip(&other.values).map(|(own, other)| join(*own, *other));
        Self { values: values.collect(), ..*self }
    }

    /// Its values less the other's.
    pub fn less(&self, other: &Self) -> Self {
        self.zip(other, |own, other| own - other)
    }

    /// Its values times the other's.
    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |own, other| own * other)
    }

    /// The sum of all values.
    pub fn total(&self) -> f64 {
        self.values.chunks(self.width).map(|row| f64::from(row.iter().sum::<f32>())).sum()
    }

    /// The sum of the products of its values and those of a map of the same size.
    pub fn product(&self, other: &Self) -> f64 {
        let row = |(own, other): (&[f32], &[f32])| {
            let ((own, own_rest), (other, other_rest)) =
                (own.as_chunks::<8>(), other.as_chunks::<8>());
            let mut sums = [0.0; 8];
            for (own, other) in own.iter().zip(other) {
                sums = std::array::from_fn(|at| sums[at] + own[at] * other[at]);
            }
            let rest = own_rest.iter().zip(other_rest).map(|(own, other)| own * other);
            f64::from(rest.chain(sums).sum::<f32>())
        };
        self.values.chunks(1024).zip(other.values.chunks(1024)).map(row).sum()
    }

    /// All of it.
    pub fn bounds(&self) -> Bounds {
        Bounds::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// The centres of the pixels whose values are above `least`.
    pub fn points_above(&self, least: f32) -> impl Iterator<Item = Point> {
        let above = self.values.iter().enumerate().filter(move |(_, value)| **value > least);
        above.map(|(at, _)| {
            Point::new((at % self.width) as f64 + 0.5, (at / self.width) as f64 + 0.5)
        })
    }

    /// The rectangle that holds them, if there are any.
    pub fn bounds_above(&self, least: f32) -> Option<Bounds> {
        self.points_above(least).map(|point| Bounds::around(point, 0.5)).reduce(Bounds::union)
    }

    /// The means of squares of `side` pixels, covering `area`.
    pub fn shrunk(&self, area: Bounds, side: usize) -> Self {
        let [width, height] =
            [area.size().re, area.size().im].map(|length| (length / side as f64).ceil() as usize);
        Self::from_fn(width, height, |x, y| {
            let (left, top) = (
                area.min.re as isize + (x * side) as isize,
                area.min.im as isize + (y * side) as isize,
            );
            let square = (0..side * side)
                .map(|at| self.at(left + (at % side) as isize, top + (at / side) as isize));
            square.sum::<f32>() / (side * side) as f32
        })
    }

    /// A map of this size, each of whose pixels is the mean of a square of `side` of these.
    pub fn resized(&self, width: usize, height: usize, side: f32) -> Self {
        let shares = |to: usize, count: usize| {
            let (low, high) = (to as f32 * side, (to + 1) as f32 * side);
            (low as usize..(high.ceil() as usize).min(count)).map(move |from| {
                (from, (high.min(from as f32 + 1.0) - low.max(from as f32)) / side)
            })
        };
        let across: Vec<(usize, usize, f32)> = (0..width)
            .flat_map(|to| shares(to, self.width).map(move |(from, share)| (to, from, share)))
            .collect();
        let (mut values, mut line) = (vec![0.0; width * height], vec![0.0; self.width]);
        for (y, row) in values.chunks_mut(width).enumerate() {
            line.fill(0.0);
            for (from, share) in shares(y, self.height) {
                let source = &self.values[from * self.width..];
                line.iter_mut().zip(source).for_each(|(sum, value)| *sum += share * value);
            }
            across.iter().for_each(|&(to, from, share)| row[to] += share * line[from]);
        }
        Self { width, height, values }
    }

    /// The mean of the square that reaches `radius` pixels each way.
    pub fn blurred(&self, radius: usize) -> Self {
        let (width, share) = (self.width, 1.0 / ((2 * radius + 1) * (2 * radius + 1)) as f32);
        let row = |y: usize| {
            self.values
                .get(y.wrapping_mul(width)..)
                .filter(|_| y < self.height)
                .map(|it| &it[..width])
        };
        let (mut columns, mut values) =
            (vec![0.0; width + 2 * radius + 1], Vec::with_capacity(self.values.len()));
        for y in 0..self.height + radius {
            for (line, sign) in [(row(y), 1.0), (y.checked_sub(2 * radius + 1).and_then(row), -1.0)]
            {
                columns[radius + 1..]
                    .iter_mut()
                    .zip(line.unwrap_or_default())
                    .for_each(|(sum, value)| *sum += sign * value);
            }
            if y >= radius {
                let mut sum: f32 = columns[..=2 * radius].iter().sum();
                values.extend(columns.iter().zip(&columns[2 * radius + 1..]).map(
                    |(leaving, entering)| {
                        sum += entering - leaving;
                        sum * share
                    },
                ));
            }
        }
        Self { values, ..*self }
    }
}

//! A number for each pixel.

use crate::monster::{Bounds, Point};

/// Values in rows from the top. The pixel (x, y) covers the square from (x, y) to (x + 1, y + 1).
#[derive(Clone, Debug, PartialEq)]
pub struct ScalarImage {
    /// Pixels across.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
    /// One for each pixel.
    pub values: Vec<f32>,
}

impl ScalarImage {
    /// The map whose pixel (x, y) is `value(x, y)`.
    pub fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    /// The value at a pixel; 0 outside.
    pub fn at(&self, x: isize, y: isize) -> f32 {
        let is_inside = (x as usize) < self.width && (y as usize) < self.height;
        if is_inside { self.values[y as usize * self.width + x as usize] } else { 0.0 }
    }

    /// The value at a point, or at the nearest one that is inside.
    #[inline]
    pub fn near(&self, x: f32, y: f32) -> f32 {
        let x = (x as i32).clamp(0, self.width as i32 - 1);
        let y = (y as i32).clamp(0, self.height as i32 - 1);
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
        // Eight sums run side by side, in runs short enough for single precision.
        let run = |(own, other): (&[f32], &[f32])| {
            let (own, own_rest) = own.as_chunks::<8>();
            let (other, other_rest) = other.as_chunks::<8>();
            let mut sums = [0.0; 8];
            for (own, other) in own.iter().zip(other) {
                sums = std::array::from_fn(|at| sums[at] + own[at] * other[at]);
            }
            let rest = own_rest.iter().zip(other_rest).map(|(own, other)| own * other);
            f64::from(rest.chain(sums).sum::<f32>())
        };
        self.values.chunks(1024).zip(other.values.chunks(1024)).map(run).sum()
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
            let left = area.min.re as isize + (x * side) as isize;
            let top = area.min.im as isize + (y * side) as isize;
            let square = (0..side * side)
                .map(|at| self.at(left + (at % side) as isize, top + (at / side) as isize));
            square.sum::<f32>() / (side * side) as f32
        })
    }

    /// A map of this size, each of whose pixels is the mean of a square of `side` of these.
    pub fn resized(&self, width: usize, height: usize, side: f32) -> Self {
        let shares = |to: usize, count: usize| {
            let low = to as f32 * side;
            let high = (to + 1) as f32 * side;
            (low as usize..(high.ceil() as usize).min(count)).map(move |from| {
                (from, (high.min(from as f32 + 1.0) - low.max(from as f32)) / side)
            })
        };
        let across: Vec<(usize, usize, f32)> = (0..width)
            .flat_map(|to| shares(to, self.width).map(move |(from, share)| (to, from, share)))
            .collect();
        let mut values = vec![0.0; width * height];
        let mut line = vec![0.0; self.width];
        for (y, row) in values.chunks_mut(width).enumerate() {
            line.fill(0.0);
            for (from, share) in shares(y, self.height) {
                let source = &self.values[from * self.width..];
                for (sum, value) in line.iter_mut().zip(source) {
                    *sum += share * value;
                }
            }
            for &(to, from, share) in &across {
                row[to] += share * line[from];
            }
        }
        Self { width, height, values }
    }

    /// The mean of the square that reaches `radius` pixels each way.
    pub fn blurred(&self, radius: usize) -> Self {
        let side = 2 * radius + 1;
        let share = 1.0 / (side * side) as f32;
        let row = |y: usize| &self.values[y * self.width..][..self.width];
        // A running sum down each column, with a blank margin, and then one along each row.
        let mut columns = vec![0.0; self.width + side];
        let mut values = Vec::with_capacity(self.values.len());
        for y in 0..self.height + radius {
            if y < self.height {
                for (sum, entering) in columns[radius + 1..].iter_mut().zip(row(y)) {
                    *sum += entering;
                }
            }
            if y >= side {
                for (sum, leaving) in columns[radius + 1..].iter_mut().zip(row(y - side)) {
                    *sum -= leaving;
                }
            }
            if y >= radius {
                let mut sum: f32 = columns[..side].iter().sum();
                values.extend(columns.iter().zip(&columns[side..]).map(|(leaving, entering)| {
                    sum += entering - leaving;
                    sum * share
                }));
            }
        }
        Self { values, ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blur_is_the_mean_of_a_square_that_is_blank_outside() {
        let image = ScalarImage::from_fn(7, 4, |x, y| (x * x + 3 * y) as f32);
        let blurred = image.blurred(1);
        for y in 0..4 {
            for x in 0..7 {
                let sum: f32 =
                    (0..9).map(|cell| image.at(x + cell % 3 - 1, y + cell / 3 - 1)).sum();
                assert!((blurred.at(x, y) - sum / 9.0).abs() < 1e-4, "{x} {y}");
            }
        }
    }

    #[test]
    fn resizing_keeps_the_mean() {
        let image = ScalarImage::from_fn(6, 6, |x, y| (x + 10 * y) as f32);
        assert!((image.resized(4, 4, 1.5).total() / 16.0 - image.total() / 36.0).abs() < 1e-4);
    }
}

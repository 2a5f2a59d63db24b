//! Values at whole coordinates, to be read between them eight places at a time.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use crate::render::raster::looked_up;
use crate::scene::Size;

/// No grid reaches further from its origin, whatever a stray grain does.
const REACH: f32 = 600.0;

/// The rectangle round some places.
pub struct GridArea<S: Simd> {
    min: [f32x8<S>; 2],
    max: [f32x8<S>; 2],
}

impl<S: Simd> GridArea<S> {
    /// Round none yet.
    #[inline(always)]
    pub fn empty(simd: S) -> Self {
        Self { min: [f32x8::splat(simd, REACH); 2], max: [f32x8::splat(simd, -REACH); 2] }
    }

    /// Grows to hold eight more.
    #[inline(always)]
    pub fn include(&mut self, x: f32x8<S>, y: f32x8<S>) {
        self.min = [self.min[0].min(x), self.min[1].min(y)];
        self.max = [self.max[0].max(x), self.max[1].max(y)];
    }

    /// The cells that hold them, with `margin` more on each side.
    #[inline(always)]
    pub fn layout(&self, margin: usize) -> Layout {
        let mut first = [0.0; 2];
        let mut counts = [0; 2];
        for axis in 0..2 {
            let low = self.min[axis].reduce_min().max(-REACH).floor();
            let high = self.max[axis].reduce_max().min(REACH).ceil();
            first[axis] = low - margin as f32;
            counts[axis] = (high - low) as usize + 1 + 2 * margin;
        }
        Layout { first, size: Size::new(counts[0], counts[1]) }
    }
}

/// Where a grid's cells are.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The place of the top left one.
    pub first: [f32; 2],
    /// How many there are each way.
    pub size: Size,
}

impl Layout {
    /// How many there are.
    pub fn count(self) -> usize {
        self.size.area()
    }

    /// The number of the cell before each place, and how far past it the place is. Both keep inside,
    /// with a cell to spare to the right and below.
    #[inline(always)]
    pub fn locate<S: Simd>(self, x: f32x8<S>, y: f32x8<S>) -> (i32x8<S>, [f32x8<S>; 2]) {
        let (width, height) = (self.size.width as i32 as f32, self.size.height as i32 as f32);
        let x = (x - self.first[0]).max(0.0).min(width - 1.01);
        let y = (y - self.first[1]).max(0.0).min(height - 1.01);
        let (column, row) = (x.floor(), y.floor());
        ((row * width + column).to_int(), [x - column, y - row])
    }
}

/// The values of some cells.
pub struct Grid {
    layout: Layout,
    /// Each cell's own, that to its right, and the two below those.
    fours: Vec<[f32; 4]>,
}

impl Grid {
    /// The grid of `values`, which come in rows. Past the last there is `outside`.
    #[inline(always)]
    pub fn new(layout: Layout, values: &[f32], outside: f32) -> Self {
        let pairs = values.array_windows().zip(values[layout.size.width..].array_windows());
        let mut fours = Vec::with_capacity(values.len());
        fours.extend(pairs.map(|(&[left, right], &[below, beyond])| [left, right, below, beyond]));
        fours.push([outside; 4]);
        Self { layout, fours }
    }

    /// The four values round each place, and where it lies among them.
    #[inline(always)]
    pub fn around<S: Simd>(&self, x: f32x8<S>, y: f32x8<S>) -> ([f32x8<S>; 4], [f32x8<S>; 2]) {
        let (cells, between) = self.layout.locate(x, y);
        (looked_up(&self.fours, cells), between)
    }

    /// What [`Self::around`] gives, mixed bilinearly.
    #[inline(always)]
    pub fn mix<S: Simd>(
        [left, right, below, beyond]: [f32x8<S>; 4],
        [across, down]: [f32x8<S>; 2],
    ) -> f32x8<S> {
        let upper = left + (right - left) * across;
        upper + (below + (beyond - below) * across - upper) * down
    }
}

//! A still of any size, handed out in bands.

use rayon::prelude::*;

use super::relay::relay;
use crate::fault::Result;
use crate::monster::{Bounds, Point};
use crate::render::{Color, Painter, Panel, Pixel, Scene, Size};

/// A band holds about this many pixels.
const PIXELS_IN_A_BAND: usize = 3_000_000;

/// A scene at a size, perhaps with smaller pictures pasted on it.
#[derive(Clone, Debug)]
pub struct Page {
    /// What fills it.
    pub scene: Scene,
    /// In pixels.
    pub size: Size,
    /// Scenes, each with its rectangle in pixels.
    pub insets: Vec<(Scene, Bounds)>,
    /// For print.
    pub sheet: Option<Sheet>,
}

/// A page's measures on paper, in millimetres.
#[derive(Clone, Copy, Debug)]
pub struct Sheet {
    /// The whole page, from the origin.
    pub media: Bounds,
    /// How far the colour reaches.
    pub bleed: Bounds,
    /// What is left after cutting.
    pub trim: Bounds,
    /// Pixels to the inch.
    pub dpi: f64,
}

impl Page {
    /// `scene` at the size of its canvas.
    pub fn of(scene: Scene) -> Self {
        Self { size: scene.canvas, scene, insets: Vec::new(), sheet: None }
    }

    /// The page as it would look on a grey table, in a picture of `size`.
    pub fn previewed(self, size: Size) -> Scene {
        let scale = 0.94 * self.size.scale_to_fit(size);
        let half = Point::new(
            self.size.width as f64 / size.width as f64,
            self.size.height as f64 / size.height as f64,
        ) * scale
            / 2.0;
        let (mut scene, middle) = (self.scene, Point::new(0.5, 0.5));
        let page = Bounds { min: middle - half, max: middle + half };
        scene.compose_within(page, scale * self.size.shorter_side() / size.shorter_side());
        let table = Bounds::new(0.0, 0.0, 1.0, 1.0).around_window(page);
        scene.panels.extend(table.map(|bounds| Panel { bounds, color: Color::from_rgb(0x55565c) }));
        scene
    }

    /// Whether every pixel is opaque.
    pub fn is_opaque(&self) -> bool {
        self.insets
            .iter()
            .map(|(scene, _)| scene)
            .chain([&self.scene])
            .all(|it| it.background.0[3] == 1.0)
    }

    /// Calls `write` with each row from the top, while the next band is being painted, and
    /// `advance` with the rows of each band.
    pub fn each_row<P: Pixel>(
        &self,
        advance: impl Fn(usize) -> Result<()>,
        mut write: impl FnMut(&[P]) -> Result<()> + Send,
    ) -> Result<()> {
        let (Size { width, height }, painter) = (self.size, Painter::new(&self.scene, self.size));
        let rows = (PIXELS_IN_A_BAND / width).max(1).next_multiple_of(painter.band_step());
        let paint = |top: usize| {
            let mut band = vec![P::default(); rows.min(height - top) * width];
            painter.paint(top, &mut band);
            self.paste_insets(top, &mut band);
            advance(band.len() / width).map(|()| band)
        };
        let mut write_band = |band: Vec<P>| band.chunks(width).try_for_each(&mut write);
        if height <= rows {
            return write_band(paint(0)?);
        }
        relay(
            0,
            |hand_on| (0..height).step_by(rows).try_for_each(|top| hand_on(paint(top)?)),
            write_band,
        )
    }

    fn paste_insets<P: Pixel>(&self, top: usize, band: &mut [P]) {
        let (width, bottom) = (self.size.width, top + band.len() / self.size.width);
        let painted = self.insets.par_iter().filter_map(|(scene, bounds)| {
            let (left, first) = (bounds.min.re.round() as usize, bounds.min.im.round() as usize);
            let size = Size::new(bounds.size().re as usize, bounds.size().im as usize);
            (first < bottom && first + size.height > top && left + size.width <= width).then(|| {
                let mut pixels = vec![P::default(); size.area()];
                Painter::new(scene, size).paint(0, &mut pixels);
                (left, first, size.width, pixels)
            })
        });
        for (left, first, length, pixels) in painted.collect::<Vec<_>>() {
            for (y, row) in
                (first..).zip(pixels.chunks(length)).filter(|(y, _)| (top..bottom).contains(y))
            {
                band[(y - top) * width + left..][..length].copy_from_slice(row);
            }
        }
    }
}

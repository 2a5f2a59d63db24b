//! A still of any size, handed out in bands.

use rayon::prelude::*;

use super::boxes::PageBoxes;
use crate::export::pipeline::pipeline;
use crate::fault::Result;
use crate::monster::{Bounds, Point};
use crate::render::{Painter, Pixel};
use crate::scene::{Color, Frame, Panel, Size};

/// A band holds about this many pixels.
const PIXELS_IN_A_BAND: usize = 3_000_000;

/// A frame at a size, perhaps with smaller pictures pasted on it.
#[derive(Clone, Debug)]
pub struct RasterPage {
    /// What fills it.
    pub frame: Frame,
    /// In pixels.
    pub size: Size,
    /// The smaller pictures.
    pub insets: Vec<Inset>,
    /// For print.
    pub boxes: Option<PageBoxes>,
}

/// A small picture on a page.
#[derive(Clone, Debug)]
pub struct Inset {
    /// What it shows.
    pub frame: Frame,
    /// Its rectangle, in pixels.
    pub bounds: Bounds,
}

impl Inset {
    fn left(&self) -> usize {
        self.bounds.min.re.round() as usize
    }

    fn top(&self) -> usize {
        self.bounds.min.im.round() as usize
    }

    fn size(&self) -> Size {
        Size::new(self.bounds.size().re as usize, self.bounds.size().im as usize)
    }

    fn paint<P: Pixel>(&self) -> Vec<P> {
        let mut pixels = vec![P::default(); self.size().area()];
        Painter::new(&self.frame, self.size()).paint(0, &mut pixels);
        pixels
    }
}

impl RasterPage {
    /// `frame` alone, in `size` pixels.
    pub fn new(frame: Frame, size: Size) -> Self {
        Self { frame, size, insets: Vec::new(), boxes: None }
    }

    /// The page as it would look on a grey table, in a picture of `size`.
    pub fn previewed(self, size: Size) -> Frame {
        let scale = 0.94 * self.size.scale_to_fit(size);
        let share = Point::new(
            self.size.width as f64 / size.width as f64,
            self.size.height as f64 / size.height as f64,
        );
        let half = share * scale / 2.0;
        let middle = Point::new(0.5, 0.5);
        let page = Bounds { min: middle - half, max: middle + half };
        let mut frame = self.frame;
        frame.compose_within(page, scale * self.size.shorter_side() / size.shorter_side());
        for bounds in Bounds::new(0.0, 0.0, 1.0, 1.0).around_window(page) {
            frame.panels.push(Panel { bounds, color: Color::from_rgb(0x55565c) });
        }
        frame
    }

    /// Whether every pixel is opaque.
    pub fn is_opaque(&self) -> bool {
        let is_opaque = |frame: &Frame| frame.background.0[3] == 1.0;
        is_opaque(&self.frame) && self.insets.iter().all(|inset| is_opaque(&inset.frame))
    }

    /// Calls `write` with each row from the top, while the next band is being painted, and
    /// `advance` with the rows of each band.
    pub fn each_row<P: Pixel>(
        &self,
        advance: impl Fn(usize) -> Result<()>,
        mut write: impl FnMut(&[P]) -> Result<()> + Send,
    ) -> Result<()> {
        let Size { width, height } = self.size;
        let painter = Painter::new(&self.frame, self.size);
        let band_height = (PIXELS_IN_A_BAND / width).max(1).next_multiple_of(painter.band_step());
        let paint_band = |top: usize| {
            let rows = band_height.min(height - top);
            let mut band = vec![P::default(); rows * width];
            painter.paint(top, &mut band);
            self.paste_insets(top, &mut band);
            advance(rows)?;
            Ok(band)
        };
        let mut write_band = |band: Vec<P>| band.chunks(width).try_for_each(&mut write);
        if height <= band_height {
            return write_band(paint_band(0)?);
        }
        pipeline((0..height).step_by(band_height).map(paint_band), write_band)
    }

    fn paste_insets<P: Pixel>(&self, top: usize, band: &mut [P]) {
        let width = self.size.width;
        let rows = top..top + band.len() / width;
        let shows = |inset: &&Inset| {
            inset.top() < rows.end
                && inset.top() + inset.size().height > rows.start
                && inset.left() + inset.size().width <= width
        };
        let painted: Vec<(&Inset, Vec<P>)> =
            self.insets.par_iter().filter(shows).map(|inset| (inset, inset.paint())).collect();
        for (inset, pixels) in painted {
            for (y, row) in (inset.top()..).zip(pixels.chunks(inset.size().width)) {
                if rows.contains(&y) {
                    let start = (y - top) * width + inset.left();
                    band[start..][..row.len()].copy_from_slice(row);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn page_with_inset(color: Color) -> RasterPage {
        let size = Size::new(5, 4);
        let mut page = RasterPage::new(Frame::new(size, Color::WHITE), size);
        let bounds = Bounds::new(1.0, 1.0, 3.0, 2.0);
        page.insets.push(Inset { frame: Frame::new(size, color), bounds });
        page
    }

    #[test]
    fn an_inset_is_pasted_in_its_place_across_bands() {
        let page = page_with_inset(Color::BLACK);
        let mut rows = Vec::new();
        for top in [0, 2] {
            let mut band = vec![[255_u8; 4]; 10];
            page.paste_insets(top, &mut band);
            for row in band.chunks(5) {
                let marks = row.iter().map(|pixel| if pixel[0] == 0 { '#' } else { '.' });
                rows.push(marks.collect::<String>());
            }
        }
        assert_eq!(rows, [".....", ".###.", ".###.", "....."]);
    }

    #[test]
    fn a_clear_inset_makes_the_page_transparent() {
        assert!(page_with_inset(Color::BLACK).is_opaque());
        assert!(!page_with_inset(Color::CLEAR).is_opaque());
    }
}

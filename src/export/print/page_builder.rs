//! Placing things on paper, in millimetres from the top left.

use super::text::TextStyle;
use crate::export::raster::{PageBoxes, RasterPage};
use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Point, Segment};
use crate::preset::Poster;
use crate::scene::{Align, Color, Frame, Label, Panel, Paper};

/// A0 at 1200 dpi is 2.2 billion.
const MAX_PIXELS: usize = 2_500_000_000;

/// The white band beyond the bleed that holds the crop marks.
const SLUG: f64 = 10.0;

const CROP_MARK_LENGTH: f64 = SLUG - 3.0;
const CROP_MARK_WIDTH: f64 = 0.12;

/// A page being laid out.
pub struct PageBuilder {
    /// What has been put on it.
    pub frame: Frame,
    /// Its measures.
    pub boxes: PageBoxes,
    /// The trim less the margin.
    pub body: Bounds,
    /// A hundredth of the trim's shorter side, by which type and spaces are sized.
    pub unit: f64,
}

impl PageBuilder {
    /// `frame` on the paper that `poster` describes.
    pub fn new(frame: Frame, poster: &Poster) -> Result<Self> {
        let paper = poster.paper.turned(poster.orientation);
        let unit = paper.width.min(paper.height) / 100.0;
        let margin = poster.margin.map_or(7.0 * unit, |margin| margin.0);
        if margin > 35.0 * unit {
            let message = format!("a margin of {margin} mm leaves no room on this paper");
            return Err(Fault::new(message).fix("lower `poster.margin`"));
        }
        let bleed = poster.bleed.0;
        let outside = bleed + if poster.crop_marks { SLUG } else { 0.0 };
        let trim = Bounds::new(outside, outside, paper.width, paper.height);
        let boxes = PageBoxes {
            media: trim.grown(outside),
            bleed: trim.grown(bleed),
            trim,
            dpi: poster.dpi,
        };
        Ok(Self { frame, boxes, body: trim.grown(-margin), unit })
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, bounds: Bounds, color: Color) {
        self.frame.panels.push(Panel { bounds: self.bounds_as_fractions(bounds), color });
    }

    /// Fills all of the page but `window`.
    pub fn fill_around(&mut self, window: Bounds, color: Color) {
        for part in self.boxes.media.around_window(window) {
            self.fill(part, color);
        }
    }

    /// Writes `text` on `baseline`, between the sides of `column`.
    pub fn write(&mut self, text: &str, column: Bounds, baseline: f64, style: &TextStyle) {
        if text.is_empty() {
            return;
        }
        let x = match style.align {
            Align::Left => column.min.re,
            Align::Centre => column.centre().re,
            Align::Right => column.max.re,
        };
        let page = self.boxes.media.size();
        self.frame.labels.push(Label {
            size: style.size / page.re.min(page.im),
            align: style.align,
            color: Some(style.color),
            font: style.font.clone(),
            tracking: style.tracking,
            room: column.size().re / page.re,
            ..Label::new(text, self.point_as_fractions(Point::new(x, baseline)))
        });
    }

    /// Moves the frame's own monsters and text into `area`.
    pub fn place_artwork(&mut self, mut area: Bounds) {
        // Effects end sharply at the edge of their area, which must then not be the cut.
        if area == self.boxes.trim && !self.frame.effects.is_empty() {
            area = self.boxes.bleed;
        }
        let page = self.boxes.media.size();
        let type_scale = area.size().re.min(area.size().im) / page.re.min(page.im);
        self.frame.compose_within(self.bounds_as_fractions(area), type_scale);
        let is_plain = self.frame.effects.is_empty();
        for layer in &mut self.frame.layers {
            // A still needs no room for where the monster is going.
            if is_plain && layer.ghosts.is_empty() && layer.view.lens == Segment::UNIT {
                layer.view.focus = None;
            }
        }
    }

    /// Adds any crop marks, and sizes the page in pixels.
    pub fn finish(mut self) -> Result<RasterPage> {
        let PageBoxes { media, bleed, dpi, .. } = self.boxes;
        if media != bleed {
            self.add_crop_marks();
        }
        let size = Paper { width: media.max.re, height: media.max.im }.pixels(dpi);
        if size.area() > MAX_PIXELS {
            let message = format!("a page of {size} is past the limit of {MAX_PIXELS} pixels");
            return Err(Fault::new(message).fix("lower the dpi, or choose smaller paper"));
        }
        Ok(RasterPage { boxes: Some(self.boxes), ..RasterPage::new(self.frame, size) })
    }

    /// Each edge of the trim is marked at both ends, against the edge of the page.
    fn add_crop_marks(&mut self) {
        let PageBoxes { media, bleed, trim, .. } = self.boxes;
        self.fill_around(bleed, Color::WHITE);
        for corner in [trim.min, trim.max] {
            let cut = corner - Point::new(CROP_MARK_WIDTH / 2.0, CROP_MARK_WIDTH / 2.0);
            for start in [Point::ZERO, media.max - Point::new(CROP_MARK_LENGTH, CROP_MARK_LENGTH)] {
                let upright = Bounds::new(cut.re, start.im, CROP_MARK_WIDTH, CROP_MARK_LENGTH);
                let level = Bounds::new(start.re, cut.im, CROP_MARK_LENGTH, CROP_MARK_WIDTH);
                self.fill(upright, Color::BLACK);
                self.fill(level, Color::BLACK);
            }
        }
    }

    fn point_as_fractions(&self, point: Point) -> Point {
        let page = self.boxes.media.size();
        Point::new(point.re / page.re, point.im / page.im)
    }

    fn bounds_as_fractions(&self, bounds: Bounds) -> Bounds {
        Bounds {
            min: self.point_as_fractions(bounds.min),
            max: self.point_as_fractions(bounds.max),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::{assert_close, edges_on, piece};

    fn builder(keys: &str) -> Result<PageBuilder> {
        let piece = piece(&format!("[poster]\npaper = '100x200mm'\n{keys}"));
        PageBuilder::new(piece.settings().blank_frame(), &piece.settings().poster)
    }

    #[test]
    fn the_body_lies_a_margin_inside_the_trim() {
        assert_eq!(builder("").unwrap().body, Bounds::new(7.0, 7.0, 86.0, 186.0));
        let body = builder("margin = '20mm'\nbleed = '3mm'").unwrap().body;
        assert_eq!(body, Bounds::new(23.0, 23.0, 60.0, 160.0));
        assert!(builder("margin = '36mm'").is_err());
    }

    #[test]
    fn crop_marks_are_in_line_with_the_trim_and_clear_of_the_bleed() {
        assert!(builder("bleed = '3mm'").unwrap().finish().unwrap().frame.panels.is_empty());
        let page = builder("bleed = '3mm'\ncrop_marks = true").unwrap().finish().unwrap();
        let marks: Vec<&Panel> =
            page.frame.panels.iter().filter(|panel| panel.color == Color::BLACK).collect();
        let wanted = [
            [12.94, 0.0, 13.06, 7.0],
            [0.0, 12.94, 7.0, 13.06],
            [12.94, 219.0, 13.06, 226.0],
            [119.0, 12.94, 126.0, 13.06],
            [112.94, 0.0, 113.06, 7.0],
            [0.0, 212.94, 7.0, 213.06],
            [112.94, 219.0, 113.06, 226.0],
            [119.0, 212.94, 126.0, 213.06],
        ];
        assert_eq!(marks.len(), wanted.len());
        for (mark, wanted) in marks.into_iter().zip(wanted) {
            assert_close(edges_on(&page, mark.bounds), wanted);
        }
    }
}

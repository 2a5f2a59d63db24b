//! One page of a gallery: a heading, and captioned pictures beneath it.

use super::item::GalleryItem;
use crate::export::print::page_builder::PageBuilder;
use crate::export::print::text::TextStyle;
use crate::export::print::theme::{apply_theme, ink_on};
use crate::export::raster::{Inset, RasterPage};
use crate::fault::Result;
use crate::monster::{Bounds, Point};
use crate::piece::Piece;
use crate::preset::Poster;
use crate::scene::{Align, Color, Font, Frame};

const MILLIMETRES_PER_INCH: f64 = 25.4;

/// What all the pages of a gallery share.
pub struct GalleryTemplate<'a> {
    /// Gives the look and the font.
    pub piece: &'a Piece,
    /// The piece's `[poster]` table, which a layout may change.
    pub poster: Poster,
    title: &'a str,
}

impl<'a> GalleryTemplate<'a> {
    /// Pages in the manner of `piece`, headed by `title`.
    pub fn new(piece: &'a Piece, title: &'a str) -> Self {
        Self { piece, poster: piece.settings().poster.clone(), title }
    }

    /// An empty page with its heading and its `page_number`, which may be empty.
    pub fn new_page(&self, background: Color, page_number: &str) -> Result<GalleryPage<'_>> {
        let mut frame = Frame::new(self.piece.settings().canvas, background);
        apply_theme(&mut frame, self.poster.theme);
        frame.background = frame.background.on_white();
        let builder = PageBuilder::new(frame, &self.poster)?;
        let PageBuilder { body, unit, .. } = builder;
        let area = Bounds { min: body.min + Point::new(0.0, 5.0 * unit), ..body };
        let mut page = GalleryPage { template: self, builder, area, insets: Vec::new() };

        let baseline = body.min.im + 2.0 * unit;
        let title_column = Bounds { max: body.max - 10.0 * unit, ..body };
        let style = page.style(Font::bold(), 3.0 * unit, Align::Left, 0.92);
        page.builder.write(self.title, title_column, baseline, &style);
        let style = page.style(Font::default(), 1.4 * unit, Align::Right, 0.6);
        page.builder.write(page_number, body, baseline, &style);
        Ok(page)
    }
}

/// A page being filled. Its measures are in millimetres.
pub struct GalleryPage<'a> {
    template: &'a GalleryTemplate<'a>,
    /// For marks and words of a layout's own.
    pub builder: PageBuilder,
    /// The room beneath the heading.
    pub area: Bounds,
    insets: Vec<Inset>,
}

impl GalleryPage<'_> {
    /// Type that shows on this page, in `font` unless the preset has its own.
    pub fn style(&self, font: Font, size: f64, align: Align, contrast: f32) -> TextStyle {
        TextStyle {
            font: self.template.piece.font().cloned().unwrap_or(font),
            size,
            align,
            tracking: 0.0,
            color: ink_on(self.builder.frame.background, contrast),
        }
    }

    /// Shows `frame` in `bounds`.
    pub fn add_picture(&mut self, mut frame: Frame, bounds: Bounds) {
        let poster = &self.template.poster;
        apply_theme(&mut frame, poster.theme);
        for layer in &mut frame.layers {
            // Bloom would stop short at the picture's edge.
            layer.style.bloom *= 0.5;
        }
        let scale = poster.dpi / MILLIMETRES_PER_INCH;
        let bounds = Bounds { min: bounds.min * scale, max: bounds.max * scale };
        self.insets.push(Inset { frame, bounds });
    }

    /// Writes the two lines of `item` under `bounds`, in type of `size`.
    pub fn add_captions(&mut self, item: &GalleryItem, bounds: Bounds, size: f64) {
        let style = self.style(Font::default(), size, Align::Centre, 0.88);
        let baseline = bounds.max.im + 1.35 * size;
        self.builder.write(&with_minus_signs(&item.caption), bounds, baseline, &style);
        let style = self.style(Font::default(), 0.76 * size, Align::Centre, 0.58);
        let baseline = bounds.max.im + 2.5 * size;
        self.builder.write(&with_minus_signs(&item.note), bounds, baseline, &style);
    }

    /// The page, with its pictures on it.
    pub fn finish(self) -> Result<RasterPage> {
        Ok(RasterPage { insets: self.insets, ..self.builder.finish()? })
    }
}

/// Among numbers a hyphen is a minus sign, and among words it stays.
fn with_minus_signs(text: &str) -> String {
    if text.contains(char::is_alphabetic) { text.to_owned() } else { text.replace('-', "−") }
}

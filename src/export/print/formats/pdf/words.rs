//! The operators that draw a page's labels, as text that can be selected.

use std::io;

use super::fonts::PdfFonts;
use super::inks::Inks;
use super::objects::{PdfWriter, utf16_hex};
use crate::monster::Point;
use crate::render::{GlyphImage, GlyphRun, Letter, TextLine};
use crate::scene::{Color, Font, Label, Size};

/// Pixels to the em. A larger glyph is enlarged by the reader.
const LARGEST_PICTURE: f64 = 1024.0;

/// Sets the labels of one page. They are laid out in its pixels, so they fall where a PNG has them.
pub struct Words<'a, 'file> {
    pub file: &'a mut PdfWriter<'file>,
    pub fonts: &'a mut PdfFonts,
    pub inks: Inks<'a>,
    /// The page in pixels,
    pub size: Size,
    /// and in points.
    pub paper: Point,
    /// The page's entries for the glyphs that went in as pictures.
    pub images: String,
}

impl Words<'_, '_> {
    /// The operators for `label`, apart from its opacity.
    pub fn operators(&mut self, label: &Label, color: Color) -> io::Result<String> {
        let line = label.lay_out(self.size);
        let mut operators = self.inks.for_type(color).fill(color) + "\n";
        for run in line.runs() {
            let as_text = self.fonts.can_embed(run);
            if !as_text {
                for letter in &run.letters {
                    operators += &self.picture(&line, &run.font, letter, color)?;
                }
            }
            operators += &self.text(&line, run, as_text);
        }
        Ok(operators)
    }

    /// Unless it `is_seen`, the text only lies over pictures, so that they can be copied too.
    fn text(&mut self, line: &TextLine, run: &GlyphRun, is_seen: bool) -> String {
        let Point { re: x, im: y } = self.in_points(line.origin);
        let em = line.em * self.paper.re / self.size.width as f64;
        let mode = if is_seen { 0 } else { 3 };
        let font = if is_seen { run.font.clone() } else { Font::default() };
        // The text is said outright, as readers take widely spaced letters for words, and cannot
        // undo a script's reordering. They do turn a line round, so that is said cluster by cluster.
        let spans = run.letters.chunk_by(|_, next| !run.is_right_to_left || next.text.is_empty());
        let mut operators = format!("BT {mode} Tr ");
        for span in spans {
            let text: String = span.iter().map(|letter| letter.text.as_str()).collect();
            operators += &format!(
                "/Span << /ActualText <FEFF{}> >> BDC {em:.4} 0 0 {em:.4} {x:.3} {y:.3} Tm {} EMC\n",
                utf16_hex(&text),
                self.fonts.show(self.file, &font, span, is_seen)
            );
        }
        operators + "ET\n"
    }

    /// An emoji, or a glyph of a font that cannot be embedded.
    fn picture(
        &mut self,
        line: &TextLine,
        font: &Font,
        letter: &Letter,
        color: Color,
    ) -> io::Result<String> {
        let scale = (line.em / LARGEST_PICTURE).max(1.0);
        let Some(glyph) =
            GlyphImage::new(font, letter.id, line.place(letter) / scale, line.em / scale)
        else {
            return Ok(String::new());
        };
        let [red, green, blue, _] = color.0;
        let [width, height] =
            [glyph.area.size().re, glyph.area.size().im].map(|side| side as usize);
        let (mut colors, mut alphas) = (Vec::new(), Vec::new());
        for at in 0..width * height {
            let pixel = glyph.pixel(at % width, at / width, Color([red, green, blue, 1.0]));
            let [red, green, blue, alpha] = pixel.to_bytes();
            colors.push([red, green, blue]);
            alphas.push(alpha);
        }
        let mut samples = vec![0; colors.len() * self.inks.count()];
        self.inks.convert(&colors, &mut samples);
        let entries = format!(
            "/Type /XObject /Subtype /Image /Width {width} /Height {height} /BitsPerComponent 8"
        );
        let mask = self.file.add_stream(&format!("{entries} /ColorSpace /DeviceGray"), &alphas)?;
        let entries = format!("{entries} /ColorSpace {} /SMask {mask} 0 R", self.inks.space());
        let image = self.file.add_stream(&entries, &samples)?;
        self.images += &format!("/G{image} {image} 0 R ");
        let (top_left, foot_right) =
            (self.in_points(glyph.area.min * scale), self.in_points(glyph.area.max * scale));
        let size = foot_right - top_left;
        Ok(format!(
            "q {:.3} 0 0 {:.3} {:.3} {:.3} cm /G{image} Do Q\n",
            size.re, -size.im, top_left.re, foot_right.im
        ))
    }

    /// PDF counts up from the foot of the paper.
    fn in_points(&self, pixel: Point) -> Point {
        let Point { re: width, im: height } = self.size.bounds().size();
        Point::new(pixel.re / width * self.paper.re, (1.0 - pixel.im / height) * self.paper.im)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Align;

    #[test]
    fn text_has_its_labels_colour_size_place_and_tracking() {
        let label = Label::new("HЖ", Point::new(0.2, 0.25));
        let label = Label { size: 0.1, align: Align::Left, tracking: 0.25, ..label };
        let mut bytes = Vec::new();
        let mut words = Words {
            file: &mut PdfWriter::start(&mut bytes).unwrap(),
            fonts: &mut PdfFonts::default(),
            inks: Inks::Tagged(1),
            size: Size::new(400, 800),
            paper: Point::new(100.0, 200.0),
            images: String::new(),
        };
        let text = words.operators(&label, Color::from_rgb(0xff0000)).unwrap();
        let parts = [
            "1.0000 0.0000 0.0000 scn",
            "<FEFF00480416>",
            "10.0000 0 0 10.0000 20.000 150.000 Tm",
            "-250.0 <0002>",
        ];
        crate::test_support::assert_mentions(&text, &parts);
    }
}

//! A page object: its boxes, and the operators that draw its image, panels and text.

use std::io;

use super::fonts::PdfFonts;
use super::objects::PdfWriter;
use crate::export::raster::RasterPage;
use crate::monster::{Bounds, Point};
use crate::scene::{Color, Panel};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

/// Writes `page`, whose pixels are the object `image`, and returns its object's number.
pub fn write_page(
    file: &mut PdfWriter<'_>,
    page: &RasterPage,
    image: usize,
    page_tree: usize,
    fonts: &mut PdfFonts,
) -> io::Result<usize> {
    let boxes = page.boxes.ok_or_else(|| io::Error::other("a page has no paper"))?;
    let paper = boxes.media.size() * POINTS_PER_MILLIMETRE;
    let mut operators = format!("q {:.3} 0 0 {:.3} 0 0 cm /Picture Do Q\n", paper.re, paper.im);
    for panel in &page.frame.panels {
        operators += &panel_operators(panel, paper);
    }
    operators += &text_operators(file, page, paper, fonts);
    let contents = file.add_stream("", operators.as_bytes())?;
    let [media, bleed, trim] = [boxes.media, boxes.bleed, boxes.trim].map(rectangle);
    file.add(&format!(
        "<< /Type /Page /Parent {page_tree} 0 R /MediaBox {media} /BleedBox {bleed} \
         /TrimBox {trim} /Contents {contents} 0 R \
         /Resources << /XObject << /Picture {image} 0 R >> /Font << {} >> >> >>",
        fonts.resource_entries()
    ))
}

fn panel_operators(panel: &Panel, paper: Point) -> String {
    let corner = in_points(panel.bounds.min, paper);
    let size = in_points(panel.bounds.max, paper) - corner;
    let color = fill_color(panel.color);
    format!("{color} {:.3} {:.3} {:.3} {:.3} re f\n", corner.re, corner.im, size.re, size.im)
}

/// Labels are laid out in the page's pixels, so that they fall where a PNG has them.
fn text_operators(
    file: &mut PdfWriter<'_>,
    page: &RasterPage,
    paper: Point,
    fonts: &mut PdfFonts,
) -> String {
    let pixels = page.size.bounds().size();
    let mut operators = String::new();
    for label in &page.frame.labels {
        let line = label.lay_out(page.size);
        let fractions = Point::new(line.origin.re / pixels.re, line.origin.im / pixels.im);
        let Point { re: x, im: y } = in_points(fractions, paper);
        let em = line.em * paper.re / pixels.re;
        let color = fill_color(label.color.unwrap_or(page.frame.background.opposite()));
        let glyphs = fonts.show(file, &label.font, &line.letters);
        operators += &format!("BT {color} {em:.4} 0 0 {em:.4} {x:.3} {y:.3} Tm {glyphs} ET\n");
    }
    operators
}

/// PDF counts up from the foot of the `paper`, whose size is in points.
fn in_points(fractions: Point, paper: Point) -> Point {
    Point::new(fractions.re * paper.re, (1.0 - fractions.im) * paper.im)
}

fn fill_color(color: Color) -> String {
    let [red, green, blue, _] = color.on_white().0;
    format!("{red:.4} {green:.4} {blue:.4} rg")
}

/// The boxes share their centre, so they need no turning over.
fn rectangle(millimetres: Bounds) -> String {
    let min = millimetres.min * POINTS_PER_MILLIMETRE;
    let max = millimetres.max * POINTS_PER_MILLIMETRE;
    format!("[{:.3} {:.3} {:.3} {:.3}]", min.re, min.im, max.re, max.im)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Align, Frame, Label, Size};

    const PAPER: Point = Point::new(100.0, 200.0);

    #[test]
    fn a_panel_is_measured_up_from_the_foot() {
        let panel = Panel { bounds: Bounds::new(0.1, 0.1, 0.5, 0.25), color: Color::BLACK };
        let wanted = "0.0000 0.0000 0.0000 rg 10.000 180.000 50.000 -50.000 re f\n";
        assert_eq!(panel_operators(&panel, PAPER), wanted);
    }

    #[test]
    fn text_has_its_labels_colour_size_and_place() {
        let mut frame = Frame::new(Size::new(8, 8), Color::WHITE);
        frame.labels.push(Label {
            size: 0.1,
            align: Align::Left,
            color: Some(Color::from_rgb(0xff0000)),
            ..Label::new("Hi", Point::new(0.2, 0.25))
        });
        let page = RasterPage::new(frame, Size::new(400, 800));
        let mut bytes = Vec::new();
        let mut file = PdfWriter::start(&mut bytes).unwrap();
        let text = text_operators(&mut file, &page, PAPER, &mut PdfFonts::default());
        let wanted = "BT 1.0000 0.0000 0.0000 rg 10.0000 0 0 10.0000 20.000 150.000 Tm /F0";
        assert!(text.starts_with(wanted), "{text}");
    }
}

//! A page object: its boxes, and the operators that draw its image and its panels.

use std::io;

use super::fonts::PdfFonts;
use super::inks::Inks;
use super::objects::PdfWriter;
use super::words::Words;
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
    inks: Inks<'_>,
    fonts: &mut PdfFonts,
) -> io::Result<usize> {
    let boxes = page.boxes.ok_or_else(|| io::Error::other("a page has no paper"))?;
    let paper = boxes.media.size() * POINTS_PER_MILLIMETRE;
    let mut operators = format!("q {:.3} 0 0 {:.3} 0 0 cm /Picture Do Q\n", paper.re, paper.im);
    // Each opacity that is used has a graphics state, named by its byte.
    let mut opacities = vec![255];
    let mut opacity = |color: Color| {
        let [.., alpha] = color.to_bytes();
        opacities.push(alpha);
        format!("/A{alpha} gs ")
    };
    for panel in &page.frame.panels {
        operators += &opacity(panel.color);
        operators += &panel_operators(panel, paper, inks);
    }
    let mut words = Words { file, fonts, inks, size: page.size, paper, images: String::new() };
    for label in &page.frame.labels {
        let color = label.color.unwrap_or(page.frame.background.opposite());
        operators += &opacity(color);
        operators += &words.operators(label, color)?;
    }
    let images = words.images;
    opacities.sort_unstable();
    opacities.dedup();
    let state = |alpha: &u8| format!("/A{alpha} << /ca {:.4} >> ", f32::from(*alpha) / 255.0);
    let states: String = opacities.iter().map(state).collect();
    let space = inks.space();
    // Without a group, a reader would blend in a space of its own choice.
    let is_blended = opacities.len() > 1 || !images.is_empty();
    let group = if is_blended {
        format!("/Group << /S /Transparency /CS {space} >>")
    } else {
        String::new()
    };
    let contents = file.add_stream("", operators.as_bytes())?;
    let [media, bleed, trim] = [boxes.media, boxes.bleed, boxes.trim].map(rectangle);
    file.add(&format!(
        "<< /Type /Page /Parent {page_tree} 0 R /MediaBox {media} /BleedBox {bleed} \
         /TrimBox {trim} /Contents {contents} 0 R {group} \
         /Resources << /XObject << /Picture {image} 0 R {images}>> /Font << {} >> \
         /ColorSpace << /Inks {space} >> /ExtGState << {states}>> >> >>",
        fonts.resource_entries()
    ))
}

/// PDF counts up from the foot of the `paper`, whose size is in points.
fn panel_operators(panel: &Panel, paper: Point, inks: Inks<'_>) -> String {
    let in_points =
        |fractions: Point| Point::new(fractions.re * paper.re, (1.0 - fractions.im) * paper.im);
    let corner = in_points(panel.bounds.min);
    let size = in_points(panel.bounds.max) - corner;
    let color = inks.fill(panel.color);
    format!("{color} {:.3} {:.3} {:.3} {:.3} re f\n", corner.re, corner.im, size.re, size.im)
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

    #[test]
    fn a_panel_is_measured_up_from_the_foot() {
        let panel = Panel { bounds: Bounds::new(0.1, 0.1, 0.5, 0.25), color: Color::BLACK };
        let wanted = "0.0000 g 10.000 180.000 50.000 -50.000 re f\n";
        assert_eq!(panel_operators(&panel, Point::new(100.0, 200.0), Inks::Grey), wanted);
    }
}

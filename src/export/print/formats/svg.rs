//! SVG for pen plotters and cutters: millimetres, and a layer for each pen or each sheet of a relief.

use std::io::{self, Write};
use std::path::PathBuf;

use super::svg_words::{check_outlines, write_words};
use crate::export::print::job::PrintJob;
use crate::export::print::page_builder::PageBuilder;
use crate::fault::{Fault, Result};
use crate::files::Draft;
use crate::monster::{Bounds, Point};
use crate::preset::Poster;
use crate::render::{PenPaths, Sheet, cut_sheets, trace};
use crate::scene::{Frame, Size};

/// Paths are traced in a picture of this resolution.
const PIXELS_PER_MILLIMETRE: f64 = 10.0;

const POINTS_PER_LINE: usize = 8;

/// Writes the lines of `frame` on the paper of `poster`.
pub fn write(frame: Frame, poster: &Poster, job: &PrintJob<'_>) -> Result<PathBuf> {
    let mut page = PageBuilder::new(frame, poster)?;
    page.place_artwork(page.body);
    check_outlines(&page.frame)?;
    let mut draft = Draft::create(job.destination)?;
    // Tracing is one step, which cannot be stopped once it has begun.
    job.task.begin(1);
    job.task.advance(0)?;
    let (sheets, pens) = trace_page(&page, poster)?;
    write_document(&mut draft, &page, &sheets, &pens, poster.pen_width.0, job.token)
        .map_err(|error| Fault::io("write", job.destination.path(), error))?;
    job.task.reach(1.0);
    draft.finish()
}

fn size_of(page: &PageBuilder) -> Size {
    let pixels = page.boxes.media.size() * PIXELS_PER_MILLIMETRE;
    Size::new(pixels.re.round() as usize, pixels.im.round() as usize)
}

/// The paths within the page's body, in pixels.
fn trace_page(page: &PageBuilder, poster: &Poster) -> Result<(Vec<Sheet>, Vec<PenPaths>)> {
    let size = size_of(page);
    let window = Bounds {
        min: page.body.min * PIXELS_PER_MILLIMETRE,
        max: page.body.max * PIXELS_PER_MILLIMETRE,
    };
    let pen_width = poster.pen_width.0 * PIXELS_PER_MILLIMETRE;
    let sheets = cut_sheets(&page.frame, size, window)?;
    Ok((sheets, trace(&page.frame, size, window, pen_width, poster.pens)))
}

fn write_document(
    out: &mut impl Write,
    page: &PageBuilder,
    sheets: &[Sheet],
    pens: &[PenPaths],
    pen_width: f64,
    token: &str,
) -> io::Result<()> {
    let width = page.boxes.media.max.re as f32;
    let height = page.boxes.media.max.im as f32;
    let background = page.frame.background;
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
         width=\"{width}mm\" height=\"{height}mm\" viewBox=\"0 0 {width} {height}\" \
         style=\"background:{background}\">\n\
         <metadata>{token}</metadata>"
    )?;
    for (sheet, number) in sheets.iter().zip(1..) {
        write_sheet_layer(out, sheet, number)?;
    }
    for (pen, number) in pens.iter().zip(1..) {
        write_pen_layer(out, pen, number, pen_width)?;
    }
    if !page.frame.labels.is_empty() {
        let number = sheets.len().max(pens.len()) + 1;
        write_words(out, &page.frame, size_of(page), PIXELS_PER_MILLIMETRE, number, pen_width)?;
    }
    writeln!(out, "</svg>")
}

fn write_pen_layer(
    out: &mut impl Write,
    pen: &PenPaths,
    number: usize,
    width: f64,
) -> io::Result<()> {
    let color = pen.color;
    writeln!(
        out,
        "<g inkscape:groupmode=\"layer\" inkscape:label=\"{number} {color}\" id=\"pen{number}\" \
         fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\">"
    )?;
    for path in &pen.paths {
        write!(out, "<path d=\"")?;
        write_points(out, path)?;
        writeln!(out, "\"/>")?;
    }
    writeln!(out, "</g>")
}

/// One closed path, filled so that the stack can be seen, with a hairline to be cut.
fn write_sheet_layer(out: &mut impl Write, sheet: &Sheet, number: usize) -> io::Result<()> {
    let color = sheet.color;
    write!(
        out,
        "<g inkscape:groupmode=\"layer\" inkscape:label=\"{number} {color}\" id=\"sheet{number}\">\n\
         <path fill=\"{color}\" stroke=\"#000\" stroke-width=\"0.01\" d=\""
    )?;
    for outline in &sheet.outlines {
        write_points(out, outline)?;
        writeln!(out, " Z")?;
    }
    writeln!(out, "\"/>\n</g>")
}

fn write_points(out: &mut impl Write, path: &[Point]) -> io::Result<()> {
    write!(out, "M")?;
    for (point, count) in path.iter().zip(1_usize..) {
        let separator = if count.is_multiple_of(POINTS_PER_LINE) { "\n" } else { " " };
        let point = point / PIXELS_PER_MILLIMETRE;
        write!(out, "{separator}{:.2},{:.2}", point.re, point.im)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::piece;
    use crate::scene::{Align, Color, Label};

    #[test]
    fn paths_pens_and_text_are_in_millimetres() {
        let piece = piece("poster.paper = '100x200mm'");
        let mut frame = Frame::new(Size::new(8, 8), Color::WHITE);
        let label = Label::new("<a> & b", Point::new(0.25, 0.5));
        frame.labels.push(Label { size: 0.05, align: Align::Right, ..label });
        let page = PageBuilder::new(frame, &piece.settings().poster).unwrap();
        let path = vec![Point::new(10.0, 25.0), Point::new(300.0, 1999.0)];
        let pens = [PenPaths { color: Color::from_rgb(0xff0000), paths: vec![path] }];
        let mut bytes = Vec::new();
        write_document(&mut bytes, &page, &[], &pens, 0.5, "").unwrap();
        let svg = String::from_utf8(bytes).unwrap();
        for part in [
            r#"width="100mm" height="200mm" viewBox="0 0 100 200""#,
            r##"id="pen1" fill="none" stroke="#ff0000" stroke-width="0.5""##,
            r#"<path d="M 1.00,2.50 30.00,199.90"/>"#,
            "<title>&lt;a&gt; &amp; b</title>",
        ] {
            assert!(svg.contains(part), "no {part} in {svg}");
        }
        // The words end at 25 mm, and their tallest letter rises 3.8 mm from 100.
        let pairs = svg
            .split("id=\"words\"")
            .nth(1)
            .unwrap()
            .split(' ')
            .filter_map(|word| word.split_once(','));
        let points = pairs.map(|(x, y)| Point::new(x.parse().unwrap(), y.parse().unwrap()));
        let words = points.map(|point| Bounds::around(point, 0.0)).reduce(Bounds::union).unwrap();
        assert!(
            (words.max.re - 24.7).abs() < 0.2 && (words.min.im - 96.2).abs() < 0.1,
            "{words:?}"
        );
    }
}

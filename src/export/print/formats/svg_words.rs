//! A plot's words as outlines, since a plotter has no fonts.

use std::io::{self, Write};

use swash::zeno::{Command, Vector};

use super::xml::escaped;
use crate::fault::{Fault, Result};
use crate::monster::Point;
use crate::render::{GlyphImage, check_letters, outline};
use crate::scene::{Frame, Size};

/// Fails if a letter of `frame` has no outline.
pub fn check_outlines(frame: &Frame) -> Result<()> {
    check_letters(frame)?;
    for label in &frame.labels {
        for run in label.lay_out(frame.canvas).runs() {
            let is_pixels =
                |id| outline(&run.font, id).is_empty() && GlyphImage::exists(&run.font, id);
            if let Some(letter) = run.letters.iter().find(|letter| is_pixels(letter.id)) {
                let message = format!("`{}` has no outline to plot", letter.text);
                return Err(Fault::new(message).fix("name a font that has one, in poster.font"));
            }
        }
    }
    Ok(())
}

/// Writes layer `number`, for a page of `size` pixels and a pen `width` millimetres wide.
pub fn write_words(
    out: &mut impl Write,
    frame: &Frame,
    size: Size,
    pixels_per_millimetre: f64,
    number: usize,
    width: f64,
) -> io::Result<()> {
    writeln!(
        out,
        "<g inkscape:groupmode=\"layer\" inkscape:label=\"{number} words\" id=\"words\" \
         fill=\"none\" stroke-width=\"{width}\" stroke-linejoin=\"round\">"
    )?;
    for (index, label) in frame.labels.iter().enumerate() {
        let color = label.color.unwrap_or(frame.background.opposite());
        if color.0[3] == 0.0 || frame.labels[..index].contains(label) {
            continue;
        }
        write!(out, "<path stroke=\"{color}\" d=\"")?;
        let line = label.lay_out(size);
        for run in line.runs() {
            for letter in &run.letters {
                let place = |point: Vector| {
                    let offset = Point::new(point.x.into(), (-point.y).into()) * line.em;
                    (line.place(letter) + offset) / pixels_per_millimetre
                };
                write_glyph(out, &outline(&run.font, letter.id), place)?;
            }
        }
        writeln!(out, "\"><title>{}</title></path>", escaped(&label.text))?;
    }
    writeln!(out, "</g>")
}

fn write_glyph(
    out: &mut impl Write,
    outline: &[Command],
    place: impl Fn(Vector) -> Point,
) -> io::Result<()> {
    for command in outline {
        let (verb, points): (char, &[Vector]) = match *command {
            Command::MoveTo(to) => ('M', &[to]),
            Command::LineTo(to) => ('L', &[to]),
            Command::QuadTo(toward, to) => ('Q', &[toward, to]),
            Command::CurveTo(first, second, to) => ('C', &[first, second, to]),
            Command::Close => ('Z', &[]),
        };
        write!(out, "{verb} ")?;
        for point in points.iter().copied().map(&place) {
            write!(out, "{:.3},{:.3} ", point.re, point.im)?;
        }
    }
    writeln!(out)
}

//! SVG for pen plotters: millimetres, continuous paths, and a layer for each pen.

use std::io::{self, Write};
use std::path::PathBuf;

use super::layout::Design;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::monster::Bounds;
use crate::preset::Poster;
use crate::render::{Align, Pen, Scene, Size, trace};

/// Paths are traced in a picture with this many pixels to the millimetre.
const FINENESS: f64 = 10.0;

/// Writes the lines of `scene` on the paper of `poster`. `token` is the recipe to remember.
pub fn write_svg(
    scene: Scene,
    poster: &Poster,
    token: &str,
    destination: &Destination,
) -> Result<PathBuf> {
    let mut design = Design::new(scene, poster);
    let (body, whole) = (design.body(poster)?, design.sheet.media.size());
    design.stage(body);
    let size =
        Size::new((whole.re * FINENESS).round() as usize, (whole.im * FINENESS).round() as usize);
    let window = Bounds { min: body.min * FINENESS, max: body.max * FINENESS };
    let mut draft = Draft::create(destination)?;
    let pens = trace(&design.scene, size, window, poster.pen_width.0 * FINENESS, poster.pens);
    let written = write(&mut draft, &design, &pens, poster.pen_width.0, token);
    written.map_err(|error| Fault::io("write", destination.path(), error))?;
    draft.finish()
}

fn write(out: &mut Draft, design: &Design, pens: &[Pen], nib: f64, token: &str) -> io::Result<()> {
    let (width, height, background) = (
        design.sheet.media.max.re as f32,
        design.sheet.media.max.im as f32,
        design.scene.background,
    );
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"{width}mm\" height=\"{height}mm\" \
         viewBox=\"0 0 {width} {height}\" style=\"background:{background}\">\n<metadata>{token}</metadata>"
    )?;
    for (Pen { color, paths }, number) in pens.iter().zip(1..) {
        writeln!(
            out,
            "<g inkscape:groupmode=\"layer\" inkscape:label=\"{number} {color}\" id=\"pen{number}\" fill=\"none\" \
             stroke=\"{color}\" stroke-width=\"{nib}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">"
        )?;
        for path in paths {
            write!(out, "<path d=\"M")?;
            for (at, point) in path.iter().enumerate() {
                write!(
                    out,
                    "{}{:.2},{:.2}",
                    if at % 8 == 7 { "\n" } else { " " },
                    point.re / FINENESS,
                    point.im / FINENESS
                )?;
            }
            writeln!(out, "\"/>")?;
        }
        writeln!(out, "</g>")?;
    }
    if !design.scene.labels.is_empty() {
        writeln!(
            out,
            "<g inkscape:groupmode=\"layer\" inkscape:label=\"text\" font-family=\"Noto Sans, sans-serif\">"
        )?;
        for label in &design.scene.labels {
            let anchor = match label.align {
                Align::Left => "start",
                Align::Centre => "middle",
                Align::Right => "end",
            };
            let (at, size) =
                (design.sheet.media.locate(label.at), label.size * f64::from(width.min(height)));
            let text = label
                .text
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;")
                .replace(['\u{fffe}', '\u{ffff}'], "");
            let fill = label.color.unwrap_or(background.opposite());
            writeln!(
                out,
                "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{size:.2}\" text-anchor=\"{anchor}\" fill=\"{fill}\">{text}</text>",
                at.re, at.im
            )?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</svg>")
}

//! PDF pages: one picture each, under real text and vector panels.
//!
//! The PDF crates hold a whole file in memory, and a poster's picture must be streamed. So the few
//! kinds of object that we need are written here.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::PathBuf;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::Task;
use super::page::{Page, Sheet};
use super::pdf_fonts::Fonts;
use super::png::PngOptions;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::monster::{Bounds, Point};
use crate::render::{Color, Panel};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

/// A file of numbered objects.
pub struct Objects {
    draft: Draft,
    length: u64,
    /// Where each object starts, by its number less 1.
    offsets: Vec<u64>,
}

impl Write for Objects {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes).inspect(|written| self.length += *written as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}

impl Objects {
    /// The number of an object that is yet to be written.
    pub fn reserve(&mut self) -> usize {
        self.offsets.push(0);
        self.offsets.len()
    }

    fn begin(&mut self, number: usize) -> io::Result<()> {
        self.offsets[number - 1] = self.length;
        writeln!(self, "{number} 0 obj")
    }

    /// Writes a reserved object.
    pub fn put(&mut self, number: usize, body: &str) -> io::Result<usize> {
        self.begin(number).and_then(|()| write!(self, "{body}\nendobj\n")).map(|()| number)
    }

    /// Writes a new object, and returns its number.
    pub fn add(&mut self, body: &str) -> io::Result<usize> {
        let number = self.reserve();
        self.put(number, body)
    }

    /// Writes a new stream, deflated, with more `entries` in its dictionary.
    pub fn add_stream(&mut self, entries: &str, bytes: &[u8]) -> io::Result<usize> {
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        packer.write_all(bytes)?;
        let (packed, number) = (packer.finish()?, self.reserve());
        self.begin(number)?;
        write!(self, "<< /Filter /FlateDecode /Length {} {entries} >>\nstream\n", packed.len())?;
        self.write_all(&packed)
            .and_then(|()| write!(self, "\nendstream\nendobj\n"))
            .map(|()| number)
    }
}

/// Text as hexadecimal UTF-16, in which nothing needs escaping.
pub fn hex(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

/// Writes `pages`, which all have a sheet. `token` is the recipe to remember.
pub fn write_pdf(
    pages: impl ExactSizeIterator<Item = Result<Page>>,
    title: &str,
    token: &str,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let failed = |error: io::Error| Fault::io("write", destination.path(), error);
    let mut file = Objects { draft: Draft::create(destination)?, length: 0, offsets: Vec::new() };
    file.write_all(b"%PDF-1.6\n%\xC7\xEC\x8F\xA2\n").map_err(failed)?;
    let info = file
        .add(&format!("<< /Title <FEFF{}> /Creator (monsters) /Monsters ({token}) >>", hex(title)))
        .map_err(failed)?;
    let (tree, mut fonts, mut kids, count) =
        (file.reserve(), Fonts::default(), String::new(), pages.len());
    for (number, page) in pages.enumerate() {
        let page = page?;
        if number == 0 {
            task.begin(count * page.size.height);
        }
        let picture = write_picture(&mut file, &page, task, &failed)?;
        let kid = write_page(&mut file, &page, picture, tree, &mut fonts).map_err(failed)?;
        kids.push_str(&format!("{kid} 0 R "));
    }
    let finish = |file: &mut Objects| {
        fonts.write(file)?;
        file.put(tree, &format!("<< /Type /Pages /Count {count} /Kids [{kids}] >>"))?;
        let catalog = file.add(&format!("<< /Type /Catalog /Pages {tree} 0 R >>"))?;
        let (start, size) = (file.length, file.offsets.len() + 1);
        let table: String =
            file.offsets.iter().map(|offset| format!("{offset:010} 00000 n \n")).collect();
        write!(file, "xref\n0 {size}\n0000000000 65535 f \n{table}")?;
        write!(
            file,
            "trailer\n<< /Size {size} /Root {catalog} 0 R /Info {info} 0 R >>\nstartxref\n{start}\n%%EOF\n"
        )
    };
    finish(&mut file).map_err(failed)?;
    file.draft.finish()
}

/// The page's pixels without its text and panels, on white where they are not opaque.
fn write_picture(
    file: &mut Objects,
    page: &Page,
    task: &Task,
    failed: &(impl Fn(io::Error) -> Fault + Sync),
) -> Result<usize> {
    let mut page = page.clone();
    (page.scene.labels, page.scene.panels) = (Vec::new(), Vec::new());
    for scene in page.insets.iter_mut().map(|(scene, _)| scene).chain([&mut page.scene]) {
        scene.background = scene.background.on_white();
    }
    let ((picture, length), (width, height)) =
        ((file.reserve(), file.reserve()), (page.size.width, page.size.height));
    file.begin(picture).map_err(failed)?;
    write!(
        file,
        "<< /Type /XObject /Subtype /Image /Width {width} /Height {height} /ColorSpace /DeviceRGB /BitsPerComponent 8 \
         /Filter /FlateDecode /DecodeParms << /Predictor 12 /Colors 3 /Columns {width} >> /Length {length} 0 R >>\nstream\n"
    )
    .map_err(failed)?;
    let start = file.length;
    let mut packer = fdeflate::Compressor::new(&mut *file).map_err(failed)?;
    // Each row is PNG's filter 2, then its difference from the row above.
    let (mut above, mut filtered) = (vec![0_u8; 3 * width], vec![2_u8; 3 * width + 1]);
    PngOptions::default().each_row(
        &page,
        true,
        |rows| task.advance(rows),
        |row| {
            for ((difference, above), value) in filtered[1..].iter_mut().zip(&mut above).zip(row) {
                (*difference, *above) = (value.wrapping_sub(*above), *value);
            }
            packer.write_data(&filtered).map_err(failed)
        },
    )?;
    packer.finish().map_err(failed)?;
    let packed = file.length - start;
    write!(file, "\nendstream\nendobj\n")
        .and_then(|()| file.put(length, &packed.to_string()))
        .map_err(failed)?;
    Ok(picture)
}

fn write_page(
    file: &mut Objects,
    page: &Page,
    picture: usize,
    tree: usize,
    fonts: &mut Fonts,
) -> io::Result<usize> {
    let Sheet { media, bleed, trim, .. } =
        page.sheet.ok_or_else(|| io::Error::other("a page has no paper"))?;
    let whole = media.size() * POINTS_PER_MILLIMETRE;
    // PDF counts up from the foot of the page.
    let in_points =
        |fractions: Point| Point::new(fractions.re * whole.re, (1.0 - fractions.im) * whole.im);
    let paint = |color: Color| {
        let [red, green, blue, _] = color.on_white().0;
        format!("{red:.4} {green:.4} {blue:.4} rg")
    };
    let mut content = format!("q {:.3} 0 0 {:.3} 0 0 cm /Picture Do Q\n", whole.re, whole.im);
    for &Panel { bounds, color } in &page.scene.panels {
        let (corner, size) = (in_points(bounds.min), in_points(bounds.max) - in_points(bounds.min));
        let _ = writeln!(
            content,
            "{} {:.3} {:.3} {:.3} {:.3} re f",
            paint(color),
            corner.re,
            corner.im,
            size.re,
            size.im
        );
    }
    let pixels = page.size.bounds().size();
    for label in &page.scene.labels {
        let line = label.lay_out(page.size);
        let (origin, em) = (
            in_points(Point::new(line.origin.re / pixels.re, line.origin.im / pixels.im)),
            line.em * whole.re / pixels.re,
        );
        let color = paint(label.color.unwrap_or(page.scene.background.opposite()));
        let shown = fonts.show(file, &label.font, &line.letters);
        let _ = writeln!(
            content,
            "BT {color} {em:.4} 0 0 {em:.4} {:.3} {:.3} Tm {shown} ET",
            origin.re, origin.im
        );
    }
    let content = file.add_stream("", content.as_bytes())?;
    let [media, bleed, trim] = [media, bleed, trim].map(|Bounds { min, max }| {
        let [left, top, right, foot] =
            [min.re, min.im, max.re, max.im].map(|it| it * POINTS_PER_MILLIMETRE);
        format!("[{left:.3} {top:.3} {right:.3} {foot:.3}]")
    });
    file.add(&format!(
        "<< /Type /Page /Parent {tree} 0 R /MediaBox {media} /BleedBox {bleed} /TrimBox {trim} /Contents {content} 0 R \
         /Resources << /XObject << /Picture {picture} 0 R >> /Font << {} >> >> >>",
        fonts.names()
    ))
}

//! A page's pixels, streamed into an image object.

use std::io;

use super::inks::Inks;
use super::objects::PdfWriter;
use crate::export::raster::{PngOptions, RasterPage};
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::scene::Size;

/// Opens a row that is stored as its difference from the row above, as in PNG.
const UP_FILTER: u8 = 2;

/// Writes the artwork of `page`, and returns its object's number. `failed` words a failure of `file`.
pub fn write_image(
    file: &mut PdfWriter<'_>,
    page: &RasterPage,
    inks: Inks<'_>,
    task: &Task,
    failed: &(impl Fn(io::Error) -> Fault + Sync),
) -> Result<usize> {
    let image = file.reserve();
    // Known only afterwards, so it is an object of its own.
    let length = file.reserve();
    let Size { width, height } = page.size;
    let (space, count) = (inks.space(), inks.count());
    let dictionary = format!(
        "<< /Type /XObject /Subtype /Image /Width {width} /Height {height} /ColorSpace {space} \
         /BitsPerComponent 8 /Filter /FlateDecode \
         /DecodeParms << /Predictor 12 /Colors {count} /Columns {width} >> /Length {length} 0 R >>"
    );
    file.begin_stream(image, &dictionary).map_err(failed)?;
    let start = file.length();
    let mut packer = fdeflate::Compressor::new(&mut *file).map_err(failed)?;
    let mut row_above = vec![0_u8; count * width];
    let mut row = row_above.clone();
    let mut filtered = vec![UP_FILTER; 1 + count * width];
    let write_row = |colors: &[u8]| {
        inks.convert(colors.as_chunks().0, &mut row);
        for ((difference, above), value) in filtered[1..].iter_mut().zip(&mut row_above).zip(&row) {
            *difference = value.wrapping_sub(*above);
            *above = *value;
        }
        packer.write_data(&filtered).map_err(failed)
    };
    PngOptions::default().each_row(&artwork(page), true, |rows| task.advance(rows), write_row)?;
    packer.finish().map_err(failed)?;
    let packed_length = file.length() - start;
    file.end_stream().map_err(failed)?;
    file.put(length, &packed_length.to_string()).map_err(failed)?;
    Ok(image)
}

/// The page without its text and panels, on white where it is not opaque.
fn artwork(page: &RasterPage) -> RasterPage {
    let mut page = page.clone();
    page.frame.labels.clear();
    page.frame.panels.clear();
    page.frame.background = page.frame.background.on_white();
    for inset in &mut page.insets {
        inset.frame.background = inset.frame.background.on_white();
    }
    page
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::print::poster::poster_page;
    use crate::export::testing::piece;
    use crate::scene::Color;

    #[test]
    fn the_image_is_on_white_and_leaves_words_and_panels_to_be_drawn_as_vectors() {
        let piece = piece("style.background = 'transparent'\nposter.layout = 'plate'");
        let page = poster_page(&piece, piece.frame(piece.opening()).unwrap()).unwrap();
        assert!(!page.frame.labels.is_empty() && !page.frame.panels.is_empty());
        let frame = artwork(&page).frame;
        assert!(frame.labels.is_empty() && frame.panels.is_empty());
        assert_eq!(frame.background, Color::WHITE);
    }
}

//! Pictures in rows.

use super::item::GalleryItem;
use super::page::{GalleryPage, GalleryTemplate};
use crate::export::print::theme::IVORY;
use crate::export::raster::RasterPage;
use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Point};
use crate::preset::Length;
use crate::scene::Color;

/// The most pictures on a page that grows to hold them.
const MAX_ON_A_SINGLE_PAGE: usize = 600;

/// A cell's height over its width. What lies under the square is for the captions.
const CELL_ASPECT: f64 = 1.16;

/// `items` on as many pages of the template's paper as they take.
pub fn grid_pages(
    template: &GalleryTemplate<'_>,
    items: &[GalleryItem],
    columns: Option<usize>,
) -> Result<Vec<RasterPage>> {
    let background = shared_background(items);
    let room = template.new_page(background, "")?.area.size();
    let fitting_one_page = (items.len() as f64 * CELL_ASPECT * room.re / room.im).sqrt().ceil();
    let columns = columns.unwrap_or((fitting_one_page as usize).min(6)).max(1);
    let cell_width = room.re / columns as f64;
    let rows = ((room.im / (cell_width * CELL_ASPECT)) as usize).max(1);
    let count = items.len().div_ceil(rows * columns);
    let mut pages = Vec::new();
    for (items, number) in items.chunks(rows * columns).zip(1..) {
        let page_number = if count > 1 { format!("{number} / {count}") } else { String::new() };
        let page = template.new_page(background, &page_number)?;
        pages.push(fill_cells(page, items, columns, cell_width)?);
    }
    Ok(pages)
}

/// `items` on one page, as wide as the template's paper and as tall as they need.
pub fn single_grid_page(
    mut template: GalleryTemplate<'_>,
    items: &[GalleryItem],
    columns: Option<usize>,
) -> Result<RasterPage> {
    let count = items.len();
    if count > MAX_ON_A_SINGLE_PAGE {
        let message =
            format!("{count} pictures are more than the {MAX_ON_A_SINGLE_PAGE} that fit a PNG");
        return Err(Fault::new(message).fix("write a .pdf, which has pages"));
    }
    let background = shared_background(items);
    let GalleryPage { area, builder, .. } = template.new_page(background, "")?;
    let making_a_square = (count as f64).sqrt().ceil() as usize;
    let columns = columns.unwrap_or(making_a_square.min(16)).max(1);
    let cell_width = area.size().re / columns as f64;
    let rows = count.div_ceil(columns);

    // The margin and the orientation would otherwise follow the paper's new shape.
    let poster = &mut template.poster;
    poster.margin = Some(Length(area.min.re - builder.boxes.trim.min.re));
    poster.paper = poster.paper.turned(poster.orientation.take());
    poster.paper.height += rows as f64 * cell_width * CELL_ASPECT - area.size().im;
    fill_cells(template.new_page(background, "")?, items, columns, cell_width)
}

fn fill_cells(
    mut page: GalleryPage<'_>,
    items: &[GalleryItem],
    columns: usize,
    cell_width: f64,
) -> Result<RasterPage> {
    let picture_height = cell_width.min(page.area.size().im / CELL_ASPECT);
    let type_size = (0.056 * picture_height).min(5.0);
    for (index, item) in items.iter().enumerate() {
        let column = (index % columns) as f64;
        let row = (index / columns) as f64;
        let corner =
            page.area.min + Point::new(column * cell_width, row * cell_width * CELL_ASPECT);
        let cell = Bounds::new(corner.re, corner.im, cell_width, picture_height);
        let bounds = cell.grown(-0.03 * picture_height);
        page.add_picture(item.frame.clone(), bounds);
        page.add_captions(item, bounds, type_size);
    }
    page.finish()
}

/// The background that all the pictures have, or else pale paper.
fn shared_background(items: &[GalleryItem]) -> Color {
    let mut backgrounds = items.iter().map(|item| item.frame.background);
    match backgrounds.next() {
        Some(first) if backgrounds.all(|other| other == first) => first,
        _ => IVORY,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::{assert_close, piece};
    use crate::scene::{Frame, Size};

    /// A pixel is a millimetre, and the room for cells goes from (10, 15) to (90, 190).
    const PAPER: &str = "[poster]\npaper = '100x200mm'\nmargin = '10mm'\ndpi = 25.4";

    /// Each has a grey of its own, which is its number.
    fn items(count: u32) -> Vec<GalleryItem> {
        let item = |number: u32| GalleryItem {
            frame: Frame::new(Size::new(8, 8), Color::from_rgb(number * 0x01_0101)),
            caption: format!("no-{number}"),
            note: format!("-{number}"),
        };
        (0..count).map(item).collect()
    }

    fn texts(page: &RasterPage) -> Vec<&str> {
        page.frame.labels.iter().map(|label| label.text.as_str()).collect()
    }

    #[test]
    fn pictures_run_along_the_rows_each_above_its_own_captions() {
        let piece = piece(PAPER);
        let items = items(3);
        let pages = grid_pages(&GalleryTemplate::new(&piece, "Zoo"), &items, Some(2)).unwrap();
        let [page] = pages.as_slice() else { panic!("{} pages", pages.len()) };
        assert_eq!(texts(page), ["Zoo", "no-0", "−0", "no-1", "−1", "no-2", "−2"]);
        for (index, [left, top]) in
            [[11.2, 16.2], [51.2, 16.2], [11.2, 62.6]].into_iter().enumerate()
        {
            let Bounds { min, max } = page.insets[index].bounds;
            assert_close([min.re, min.im, max.re, max.im], [left, top, left + 37.6, top + 37.6]);
            assert_eq!(page.insets[index].frame, items[index].frame);
            let caption = page.frame.labels[1 + 2 * index].at;
            assert_close([caption.re * 100.0, caption.im * 200.0], [left + 18.8, top + 40.624]);
        }
    }

    #[test]
    fn pages_are_filled_and_numbered() {
        let piece = piece(PAPER);
        let pages = grid_pages(&GalleryTemplate::new(&piece, "Zoo"), &items(7), Some(2)).unwrap();
        assert_eq!(pages.iter().map(|page| page.insets.len()).collect::<Vec<_>>(), [6, 1]);
        assert_eq!(texts(&pages[1]), ["Zoo", "2 / 2", "no-6", "−6"]);
    }

    #[test]
    fn a_single_page_grows_to_hold_every_row() {
        let piece = piece(PAPER);
        let page =
            |count| single_grid_page(GalleryTemplate::new(&piece, ""), &items(count), Some(2));
        // Five rows of 46.4, the heading's 5 and two margins.
        assert_eq!(page(9).unwrap().size, Size::new(100, 257));
        assert!(page(601).unwrap_err().message().contains("600"));
    }

    #[test]
    fn the_page_takes_the_pictures_background_only_if_they_agree() {
        assert_eq!(shared_background(&items(1)), Color::BLACK);
        assert_eq!(shared_background(&items(2)), IVORY);
    }
}

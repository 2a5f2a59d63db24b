//! A family tree: ancestors in rows, joined by lines, with a mark for each gene's origin.

use super::item::GalleryItem;
use super::page::{GalleryPage, GalleryTemplate};
use crate::breed::{Herd, Id, Mark, family_tree};
use crate::export::print::page_builder::PageBuilder;
use crate::export::raster::RasterPage;
use crate::fault::Result;
use crate::monster::{Bounds, Point};
use crate::scene::{Align, Color, Font, Orientation};

/// The ancestors of `descendant`, which is at the foot of the page.
pub fn family_page(
    mut template: GalleryTemplate<'_>,
    herd: &Herd,
    descendant: Id,
) -> Result<RasterPage> {
    template.poster.orientation.get_or_insert(Orientation::Landscape);
    let settings = template.piece.settings();
    let mut page = template.new_page(settings.blank_frame().background, "")?;
    let unit = page.builder.unit;
    let tree = family_tree(herd, descendant, page.area, 6.5 * unit);
    for branch in &tree {
        let bounds = branch.bounds;
        let marks = herd.marks(branch.id);
        let mut item = GalleryItem::of_individual(herd, branch.id, settings);
        item.note = herd.individuals()[branch.id].summary();
        draw_gene_marks(&mut page.builder, &marks, bounds);
        let with_marks = Bounds { max: bounds.max + Point::new(0.0, unit), ..bounds };
        page.add_captions(&item, with_marks, 1.2 * unit);
        for (&parent, mark) in branch.parents.iter().zip(Mark::of_parents(&marks)) {
            draw_connector(&mut page.builder, tree[parent].bounds, bounds, color_of(mark));
        }
        page.add_picture(item.frame, bounds);
    }
    draw_legend(&mut page);
    page.finish()
}

/// A row of small squares under `picture`, one for each gene.
fn draw_gene_marks(builder: &mut PageBuilder, marks: &[Mark], picture: Bounds) {
    let unit = builder.unit;
    let count = marks.len() as f64;
    let step = (0.9 * picture.size().re / count).min(1.1 * unit);
    let top = picture.max.im + 0.2 * unit;
    for (index, &mark) in marks.iter().enumerate() {
        let left = picture.centre().re + (index as f64 - count / 2.0) * step;
        builder.fill(Bounds::new(left, top, 0.8 * step, 0.8 * unit), color_of(mark));
    }
}

/// A line that goes down from under `parent`, across, and down to `child`.
fn draw_connector(builder: &mut PageBuilder, parent: Bounds, child: Bounds, color: Color) {
    let unit = builder.unit;
    let bend = child.min.im - 0.9 * unit;
    let corners = [
        Point::new(parent.centre().re, bend - 0.9 * unit),
        Point::new(parent.centre().re, bend),
        Point::new(child.centre().re, bend),
        Point::new(child.centre().re, child.min.im),
    ];
    for ends in corners.windows(2) {
        builder.fill(Bounds::around(ends[0], 0.0).including(ends[1]).grown(0.06 * unit), color);
    }
}

/// In the bottom left corner, which the tree leaves free.
fn draw_legend(page: &mut GalleryPage<'_>) {
    let area = page.area;
    let unit = page.builder.unit;
    let side = 0.9 * unit;
    let style = page.style(Font::default(), 1.2 * unit, Align::Left, 0.6);
    for (mark, line) in Mark::LEGEND.into_iter().rev().zip(0..) {
        let baseline = area.max.im - 2.0 * unit * f64::from(line);
        page.builder.fill(Bounds::new(area.min.re, baseline - side, side, side), color_of(mark));
        page.builder.write(mark.meaning(), area.grown(-1.8 * unit), baseline, &style);
    }
}

fn color_of(mark: Mark) -> Color {
    Color::from_rgb(mark.color())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::{assert_close, edges_on, piece};

    /// What `draw` fills on paper whose unit is a millimetre.
    fn drawn(draw: impl FnOnce(&mut PageBuilder)) -> RasterPage {
        let piece = piece("poster.paper = '100x200mm'");
        let settings = piece.settings();
        let mut builder = PageBuilder::new(settings.blank_frame(), &settings.poster).unwrap();
        draw(&mut builder);
        builder.finish().unwrap()
    }

    #[test]
    fn genes_are_marked_in_order_under_the_middle_of_the_picture() {
        let picture = Bounds::new(40.0, 30.0, 20.0, 20.0);
        let page =
            drawn(|builder| draw_gene_marks(builder, &[Mark::First, Mark::Changed], picture));
        let [first, second] = page.frame.panels[..] else { panic!("{:?}", page.frame.panels) };
        assert_eq!([first.color, second.color], [Mark::First, Mark::Changed].map(color_of));
        assert_close(edges_on(&page, first.bounds), [48.9, 50.2, 49.78, 51.0]);
        assert_close(edges_on(&page, second.bounds), [50.0, 50.2, 50.88, 51.0]);
    }

    #[test]
    fn a_connector_leads_from_under_the_parent_to_the_top_of_the_child() {
        let parent = Bounds::new(10.0, 10.0, 20.0, 20.0);
        let child = Bounds::new(40.0, 40.0, 20.0, 20.0);
        let page = drawn(|builder| draw_connector(builder, parent, child, Color::BLACK));
        let [down, across, end] = page.frame.panels[..] else { panic!("{:?}", page.frame.panels) };
        assert_close(edges_on(&page, down.bounds), [19.94, 38.14, 20.06, 39.16]);
        assert_close(edges_on(&page, across.bounds), [19.94, 39.04, 50.06, 39.16]);
        assert_close(edges_on(&page, end.bounds), [49.94, 39.04, 50.06, 40.06]);
    }
}

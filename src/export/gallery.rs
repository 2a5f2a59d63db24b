//! Captioned sheets of many pictures.

use std::path::PathBuf;

use super::exhibits::Exhibit;
use super::layout::{Design, apply_theme, check_letters};
use super::page::Page;
use super::png::{PngOptions, write_png};
use super::{Task, pdf};
use crate::breed::{Herd, Id, Mark, family_tree};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::monster::{Bounds, Point};
use crate::piece::Piece;
use crate::preset::Poster;
use crate::render::{Align, Color, Font, Label, Orientation, Scene};

/// The most pictures on a PNG, which has a single page.
const MOST_ON_A_PNG: usize = 600;

/// What a gallery shows.
pub enum Hanging<'a> {
    /// Pictures in rows.
    Grid(Vec<Exhibit>),
    /// A monster's ancestors.
    Family(&'a Herd, Id),
}

/// How a gallery is laid out.
pub struct Gallery<'a> {
    /// Gives the look, and in its `[poster]` table the paper and the font.
    pub house: &'a Piece,
    /// The heading.
    pub title: String,
    /// Pictures across, if not chosen to suit their number.
    pub columns: Option<usize>,
}

impl Gallery<'_> {
    /// Writes a PDF of as many pages as it takes, or one PNG.
    pub fn write(
        &self,
        hanging: &Hanging<'_>,
        is_pdf: bool,
        destination: &Destination,
        task: &Task,
    ) -> Result<PathBuf> {
        let mut poster = self.house.settings().poster.clone();
        let pages = match hanging {
            Hanging::Family(herd, id) => {
                poster.orientation.get_or_insert(Orientation::Landscape);
                vec![self.family_page(herd, *id, &poster)?]
            }
            Hanging::Grid(exhibits) if !is_pdf && exhibits.len() > MOST_ON_A_PNG => {
                let message = format!(
                    "{} pictures are more than the {MOST_ON_A_PNG} that fit a PNG",
                    exhibits.len()
                );
                return Err(Fault::new(message).fix("write a .pdf, which has pages"));
            }
            Hanging::Grid(exhibits) => self.grid_pages(exhibits, is_pdf, &mut poster)?,
        };
        pages
            .iter()
            .find_map(|page| check_letters(&page.scene).err())
            .into_iter()
            .for_each(|it| task.note(it.message()));
        match pages.as_slice() {
            [page] if !is_pdf => {
                task.begin(page.size.height);
                write_png(page, &PngOptions::default(), destination, |rows| task.advance(rows))
            }
            _ => pdf::write_pdf(pages.into_iter().map(Ok), &self.title, "", destination, task),
        }
    }

    fn style(&self, design: &Design, font: Font, align: Align, strength: f32) -> Label {
        let (paper, font) = (design.scene.background, self.house.font().cloned().unwrap_or(font));
        Label {
            font,
            align,
            color: Some(paper.mix(paper.opposite(), strength)),
            ..Label::new("", Point::ZERO)
        }
    }

    /// A page with its heading, and the area beneath.
    fn begin(&self, poster: &Poster, mut ground: Scene, folio: &str) -> Result<(Design, Bounds)> {
        apply_theme(&mut ground, poster.theme);
        let mut design =
            Design::new(Scene::new(ground.canvas, ground.background.on_white()), poster);
        let (body, unit) = (design.body(poster)?, design.unit);
        let (baseline, heading) =
            (body.min.im + 2.0 * unit, Bounds { max: body.max - 10.0 * unit, ..body });
        design.write(
            &self.title,
            heading,
            baseline,
            3.0 * unit,
            &self.style(&design, Font::bold(), Align::Left, 0.92),
        );
        design.write(
            folio,
            body,
            baseline,
            1.4 * unit,
            &self.style(&design, Font::default(), Align::Right, 0.6),
        );
        Ok((design, Bounds { min: body.min + Point::new(0.0, 5.0 * unit), ..body }))
    }

    /// Captions go under `frame`, in type of `size`.
    fn caption(&self, design: &mut Design, exhibit: &Exhibit, frame: Bounds, size: f64) {
        for (text, line, scale, strength) in
            [(&exhibit.caption, 1.35, 1.0, 0.88), (&exhibit.note, 2.5, 0.76, 0.58)]
        {
            let style = self.style(design, Font::default(), Align::Centre, strength);
            design.write(
                &text.replace('-', if text.contains(char::is_alphabetic) { "-" } else { "−" }),
                frame,
                frame.max.im + line * size,
                scale * size,
                &style,
            );
        }
    }

    fn grid_pages(
        &self,
        exhibits: &[Exhibit],
        is_pdf: bool,
        poster: &mut Poster,
    ) -> Result<Vec<Page>> {
        const CELL_HEIGHT: f64 = 1.16;
        let ground = || {
            let first = exhibits.first().map(|it| it.scene.background);
            let shared =
                first.filter(|first| exhibits.iter().all(|it| it.scene.background == *first));
            Scene::new(self.house.settings().canvas, shared.unwrap_or(super::layout::IVORY))
        };
        let (design, area) = self.begin(poster, ground(), "")?;
        let fitting = (exhibits.len() as f64 * CELL_HEIGHT * area.size().re / area.size().im)
            .sqrt()
            .ceil() as usize;
        let squarish = (exhibits.len() as f64).sqrt().ceil() as usize;
        let columns =
            self.columns.unwrap_or(if is_pdf { fitting.min(6) } else { squarish.min(16) }).max(1);
        let side = area.size().re / columns as f64;
        let mut rows = ((area.size().im / (side * CELL_HEIGHT)) as usize).max(1);
        if !is_pdf {
            // A PNG is as tall as its pictures need.
            rows = exhibits.len().div_ceil(columns);
            let paper = &mut poster.paper;
            poster.margin = Some(crate::preset::Length(area.min.re - design.sheet.trim.min.re));
            *paper = paper.turned(poster.orientation.take());
            paper.height += rows as f64 * side * CELL_HEIGHT - area.size().im;
        }
        let count = exhibits.len().div_ceil(rows * columns);
        let page = |(number, exhibits): (usize, &[Exhibit])| {
            let folio = if count > 1 { format!("{} / {count}", number + 1) } else { String::new() };
            let (mut design, area) = self.begin(poster, ground(), &folio)?;
            let size = side.min(area.size().im / CELL_HEIGHT);
            let frame = |at: usize| {
                let corner = area.min
                    + Point::new(
                        (at % columns) as f64 * side,
                        (at / columns) as f64 * side * CELL_HEIGHT,
                    );
                Bounds::new(corner.re, corner.im, side, size).grown(-0.03 * size)
            };
            exhibits.iter().enumerate().for_each(|(at, it)| {
                self.caption(&mut design, it, frame(at), (0.056 * size).min(5.0))
            });
            hang(
                design,
                poster,
                exhibits.iter().enumerate().map(|(at, it)| (it.scene.clone(), frame(at))),
            )
        };
        exhibits.chunks(rows * columns).enumerate().map(page).collect()
    }

    fn family_page(&self, herd: &Herd, foot: Id, poster: &Poster) -> Result<Page> {
        let settings = self.house.settings();
        let (mut design, area) = self.begin(poster, settings.blank_scene(), "")?;
        let (unit, mut hung) = (design.unit, Vec::new());
        let tree = family_tree(herd, foot, area, 6.5 * unit);
        let color = |mark: Mark| Color::from_rgb(mark.color());
        for branch in &tree {
            let (frame, marks) = (branch.bounds, herd.marks(branch.id));
            let exhibit = Exhibit {
                note: herd.individuals()[branch.id].story(),
                ..Exhibit::of_individual(herd, branch.id, settings)
            };
            let step = (0.9 * frame.size().re / marks.len() as f64).min(1.1 * unit);
            for (at, mark) in marks.iter().enumerate() {
                let left = frame.centre().re + (at as f64 - marks.len() as f64 / 2.0) * step;
                design.fill(
                    Bounds::new(left, frame.max.im + 0.2 * unit, 0.8 * step, 0.8 * unit),
                    color(*mark),
                );
            }
            self.caption(
                &mut design,
                &exhibit,
                Bounds { max: frame.max + Point::new(0.0, unit), ..frame },
                1.2 * unit,
            );
            for (&parent, mark) in branch.parents.iter().zip(Mark::of_parents(&marks)) {
                let (from, bend) = (tree[parent].bounds.centre().re, frame.min.im - 0.9 * unit);
                let corners = [
                    (from, bend - 0.9 * unit),
                    (from, bend),
                    (frame.centre().re, bend),
                    (frame.centre().re, frame.min.im),
                ];
                for pair in corners.map(|(x, y)| Point::new(x, y)).windows(2) {
                    design.fill(
                        Bounds::around(pair[0], 0.0).including(pair[1]).grown(0.06 * unit),
                        color(mark),
                    );
                }
            }
            hung.push((exhibit.scene, frame));
        }
        for (mark, line) in Mark::LEGEND.into_iter().rev().zip(0..) {
            let y = area.max.im - 2.0 * unit * f64::from(line);
            design.fill(
                Bounds::new(area.min.re, y - 0.9 * unit, 0.9 * unit, 0.9 * unit),
                color(mark),
            );
            let style = self.style(&design, Font::default(), Align::Left, 0.6);
            design.write(mark.meaning(), area.grown(-1.8 * unit), y, 1.2 * unit, &style);
        }
        hang(design, poster, hung.into_iter())
    }
}

/// Finishes the page, with each scene in its frame.
fn hang(
    design: Design,
    poster: &Poster,
    scenes: impl Iterator<Item = (Scene, Bounds)>,
) -> Result<Page> {
    let mut page = design.finish()?;
    let scale = poster.dpi / 25.4;
    page.insets.extend(scenes.map(|(mut scene, frame)| {
        apply_theme(&mut scene, poster.theme);
        // Bloom would stop short at the frame's edge.
        scene.layers.iter_mut().for_each(|layer| layer.style.bloom *= 0.5);
        (scene, Bounds { min: frame.min * scale, max: frame.max * scale })
    }));
    Ok(page)
}

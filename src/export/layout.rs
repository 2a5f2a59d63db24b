//! Designing a poster: where the monster and the words go, in millimetres.

use super::page::{Page, Sheet};
use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Point, Segment};
use crate::piece::Piece;
use crate::preset::{Layout, Poster, Theme};
use crate::render::{Align, Color, Font, Label, Look, Panel, Paper, Scene};

/// A0 at 1200 dpi is 2.2 billion.
const MAX_PIXELS: usize = 2_500_000_000;

/// The white band beyond the bleed that holds the crop marks.
const SLUG: f64 = 10.0;

/// Pale paper.
pub const IVORY: Color = Color([247.0 / 255.0, 243.0 / 255.0, 234.0 / 255.0, 1.0]);

/// A page being designed.
pub struct Design {
    /// What has been put on it.
    pub scene: Scene,
    /// Its measures.
    pub sheet: Sheet,
    /// A hundredth of the trim's shorter side, by which type and spaces are sized.
    pub unit: f64,
}

impl Design {
    /// `scene` on the sheet that `poster` describes.
    pub fn new(scene: Scene, poster: &Poster) -> Self {
        let (paper, bleed) = (poster.paper.turned(poster.orientation), poster.bleed.0);
        let outside = bleed + if poster.crop_marks { SLUG } else { 0.0 };
        let trim = Bounds::new(outside, outside, paper.width, paper.height);
        let sheet =
            Sheet { media: trim.grown(outside), bleed: trim.grown(bleed), trim, dpi: poster.dpi };
        Self { scene, sheet, unit: paper.width.min(paper.height) / 100.0 }
    }

    /// The trim less the margin.
    pub fn body(&self, poster: &Poster) -> Result<Bounds> {
        let margin = poster.margin.map_or(7.0 * self.unit, |margin| margin.0);
        if margin > 35.0 * self.unit {
            return Err(Fault::new(format!(
                "a margin of {margin} mm leaves no room on this paper"
            ))
            .fix("lower `poster.margin`"));
        }
        Ok(self.sheet.trim.grown(-margin))
    }

    /// A rectangle of the page as fractions of it.
    pub fn fractions(&self, bounds: Bounds) -> Bounds {
        let whole = self.sheet.media.size();
        let fraction = |point: Point| Point::new(point.re / whole.re, point.im / whole.im);
        Bounds { min: fraction(bounds.min), max: fraction(bounds.max) }
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, bounds: Bounds, color: Color) {
        self.scene.panels.push(Panel { bounds: self.fractions(bounds), color });
    }

    /// Fills all of `outer` but `window`.
    fn mat(&mut self, outer: Bounds, window: Bounds, color: Color) {
        outer.around_window(window).into_iter().for_each(|part| self.fill(part, color));
    }

    /// Writes `text` on the baseline `y` across `area`, `size` millimetres high, in the manner of `style`.
    pub fn write(&mut self, text: &str, area: Bounds, y: f64, size: f64, style: &Label) {
        let x = match style.align {
            Align::Left => area.min.re,
            Align::Centre => area.centre().re,
            Align::Right => area.max.re,
        };
        let (whole, at) =
            (self.sheet.media.size(), self.fractions(Bounds::around(Point::new(x, y), 0.0)).min);
        let (text, size, room) =
            (Label::new(text, at).text, size / whole.re.min(whole.im), area.size().re / whole.re);
        self.scene.labels.extend((!text.is_empty()).then(|| Label {
            text,
            at,
            size,
            room,
            ..style.clone()
        }));
    }

    /// Composes the scene's monsters and text within `area`.
    pub fn stage(&mut self, area: Bounds) {
        let (stage, whole) = (self.fractions(area), self.sheet.media.size());
        self.scene
            .compose_within(stage, area.size().re.min(area.size().im) / whole.re.min(whole.im));
        for layer in &mut self.scene.layers {
            // A still needs no room for where the monster is going.
            if layer.ghosts.is_empty() && layer.view.lens == Segment::UNIT {
                layer.view.focus = None;
            }
        }
    }

    /// Adds any crop marks, and sizes the page in pixels.
    pub fn finish(mut self) -> Result<Page> {
        let Sheet { media, bleed, trim, dpi } = self.sheet;
        if media != bleed {
            self.mat(media, bleed, Color::WHITE);
            let (length, hair) = (SLUG - 3.0, 0.12);
            for (x, y) in [(trim.min.re, trim.min.im), (trim.max.re, trim.max.im)] {
                for (left, top) in [(0.0, 0.0), (media.max.re - length, media.max.im - length)] {
                    self.fill(Bounds::new(x - hair / 2.0, top, hair, length), Color::BLACK);
                    self.fill(Bounds::new(left, y - hair / 2.0, length, hair), Color::BLACK);
                }
            }
        }
        let size = Paper { width: media.max.re, height: media.max.im }.pixels(dpi);
        if size.area() > MAX_PIXELS {
            return Err(Fault::new(format!(
                "a page of {size} is past the limit of {MAX_PIXELS} pixels"
            ))
            .fix("lower the dpi, or choose smaller paper"));
        }
        Ok(Page { scene: self.scene, size, insets: Vec::new(), sheet: Some(self.sheet) })
    }
}

/// Puts the scene on the other kind of ground, if it is not on this one.
pub fn apply_theme(scene: &mut Scene, theme: Option<Theme>) {
    let is_dark = scene.background.opposite() == Color::WHITE;
    let Some(theme) = theme.filter(|&theme| is_dark != (theme == Theme::Dark)) else { return };
    scene.background = if theme == Theme::Dark { Color::NIGHT } else { IVORY };
    for style in scene.layers.iter_mut().map(|layer| &mut layer.style) {
        style.palette = Some(style.palette_on(scene.background).for_ground(theme == Theme::Dark));
        (style.color, style.look) =
            (None, if theme == Theme::Dark { Look::Glow } else { Look::Ink });
    }
}

/// `scene`, of `piece`, designed as the poster that the piece's `[poster]` table describes.
pub fn poster_page(piece: &Piece, mut scene: Scene) -> Result<Page> {
    let poster = &piece.settings().poster;
    apply_theme(&mut scene, poster.theme);
    let genome = match scene.layers.as_slice() {
        [only] if poster.genome && only.monster.genome.genes().len() <= 64 => {
            only.monster.genome.to_string().replace(", ", "   ").replace('-', "−")
        }
        _ => String::new(),
    };
    let title =
        poster.title.clone().unwrap_or_else(|| capitalised(&piece.name().replace(['-', '_'], " ")));
    let spills = scene
        .layers
        .iter()
        .any(|it| it.view.zoom > 1.0 || it.view.lens != Segment::UNIT || !it.view.is_fitted());
    let mut design = Design::new(scene, poster);
    let (body, unit, ground) = (design.body(poster)?, design.unit, design.scene.background);
    let (top, foot) = (body.min.im, body.max.im);
    let between = |top: f64, foot: f64| Bounds::new(body.min.re, top, body.size().re, foot - top);
    let (art, paper) = match poster.layout {
        Layout::Classic => (between(top, foot - 17.0 * unit), ground),
        Layout::Banner => (between(top + 17.0 * unit, foot - 5.0 * unit), ground),
        Layout::Plate => (
            between(top, foot - 10.0 * unit),
            Color::WHITE.mix(IVORY, if ground.opposite() == Color::WHITE { 1.0 } else { 0.0 }),
        ),
        Layout::Plain => (body, ground),
    };
    design.stage(art);
    if poster.layout == Layout::Plate || spills && poster.layout != Layout::Plain {
        design.mat(design.sheet.media, art, paper);
    }

    let style = |font: Font, align: Align, tracking: f64, strength: f32| {
        let (font, color) =
            (piece.font().cloned().unwrap_or(font), paper.mix(paper.opposite(), strength));
        Label {
            font,
            align,
            tracking,
            color: Some(Color([color.0[0], color.0[1], color.0[2], 1.0])),
            ..Label::new("", Point::ZERO)
        }
    };
    let small = |align: Align| style(Font::default(), align, 0.04, 0.62);
    let halves = [0.0, 0.52].map(|left| {
        Bounds::new(body.min.re + left * body.size().re, top, 0.48 * body.size().re, 1.0)
    });
    match poster.layout {
        Layout::Classic => {
            design.write(
                &title.to_uppercase(),
                body,
                foot - 9.5 * unit,
                4.2 * unit,
                &style(Font::default(), Align::Centre, 0.28, 0.92),
            );
            design.write(&genome, body, foot - 5.6 * unit, 1.5 * unit, &small(Align::Centre));
        }
        Layout::Banner => {
            design.write(
                &title,
                body,
                top + 8.5 * unit,
                11.0 * unit,
                &style(Font::bold(), Align::Left, -0.025, 0.94),
            );
            design.write(&genome, body, top + 14.0 * unit, 1.8 * unit, &small(Align::Left));
            design.fill(
                between(foot - 3.2 * unit, foot - 3.1 * unit),
                paper.mix(paper.opposite(), 0.4),
            );
        }
        Layout::Plate => {
            design.write(
                &title,
                body,
                foot - 4.4 * unit,
                3.2 * unit,
                &style(Font::italic(), Align::Left, 0.0, 0.9),
            );
            design.write(&genome, halves[0], foot - 1.2 * unit, 1.3 * unit, &small(Align::Left));
            let credits = [&poster.artist, &poster.edition].into_iter().filter(|it| !it.is_empty());
            design.write(
                &credits.cloned().collect::<Vec<_>>().join("   ·   "),
                halves[1],
                foot - 1.2 * unit,
                1.3 * unit,
                &small(Align::Right),
            );
        }
        Layout::Plain => {}
    }
    if matches!(poster.layout, Layout::Classic | Layout::Banner) {
        design.write(&poster.artist, halves[0], foot, 1.5 * unit, &small(Align::Left));
        design.write(&poster.edition, halves[1], foot, 1.5 * unit, &small(Align::Right));
    }
    check_letters(&design.scene)?;
    design.finish()
}

/// Fails if a label has a letter that its font lacks.
pub fn check_letters(scene: &Scene) -> Result<()> {
    let missing =
        scene.labels.iter().find_map(|label| Some((label.font.missing(&label.text)?, &label.text)));
    missing.map_or(Ok(()), |(letter, text)| {
        Err(Fault::new(format!(
            "the font has no `{letter}` (U+{:04X}) for \"{text}\"",
            u32::from(letter)
        ))
        .fix("name one that has it, as in poster.font = \"fonts/NotoSansJP.otf\""))
    })
}

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

//! The layouts of a poster: where the monster and the words go.

use super::page_builder::PageBuilder;
use super::text::{TextStyle, genome_text};
use super::theme::{IVORY, apply_theme, ink_on, is_dark};
use crate::export::raster::RasterPage;
use crate::fault::Result;
use crate::monster::{Bounds, Segment};
use crate::piece::Piece;
use crate::preset::Layout;
use crate::render::check_letters;
use crate::scene::{Align, Color, Font, Frame};

/// `frame`, of `piece`, laid out as the poster that the piece's `[poster]` table describes.
pub fn poster_page(piece: &Piece, mut frame: Frame) -> Result<RasterPage> {
    let poster = &piece.settings().poster;
    apply_theme(&mut frame, poster.theme);
    let words = PosterWords::of(piece, &frame);
    let mut composer = PosterComposer {
        paper: frame.background,
        font: piece.font(),
        page: PageBuilder::new(frame, poster)?,
    };
    match poster.layout {
        Layout::Classic => composer.classic(&words),
        Layout::Banner => composer.banner(&words),
        Layout::Plate => composer.plate(&words),
        Layout::Plain => composer.page.place_artwork(composer.page.body),
    }
    check_letters(&composer.page.frame)?;
    composer.page.finish()
}

/// What a poster says. Any of it may be empty.
struct PosterWords<'a> {
    title: String,
    genome: String,
    artist: &'a str,
    edition: &'a str,
}

impl<'a> PosterWords<'a> {
    fn of(piece: &'a Piece, frame: &Frame) -> Self {
        let poster = &piece.settings().poster;
        let title = match &poster.title {
            Some(title) => title.clone(),
            None => capitalised(&piece.name().replace(['-', '_'], " ")),
        };
        let mut genome = String::new();
        if poster.genome {
            genome = genome_text(frame).replace(", ", "   ").replace('-', "−");
        }
        Self { title, genome, artist: &poster.artist, edition: &poster.edition }
    }
}

/// A poster being laid out. Sizes of type and spaces are in the page's units.
struct PosterComposer<'a> {
    page: PageBuilder,
    /// The colour behind the words.
    paper: Color,
    /// The preset's own, which stands in for all of ours.
    font: Option<&'a Font>,
}

impl PosterComposer<'_> {
    /// The monster above a centred title.
    fn classic(&mut self, words: &PosterWords<'_>) {
        let body = self.page.body;
        self.place_within(self.strip(body.min.im, self.above_foot(17.0)));
        let style = TextStyle { tracking: 0.28, ..self.style(Font::default(), 4.2, 0.92) };
        self.page.write(&words.title.to_uppercase(), body, self.above_foot(9.5), &style);
        let style = self.small_print(1.5, Align::Centre);
        self.page.write(&words.genome, body, self.above_foot(5.6), &style);
        self.write_footer(words.artist, words.edition, body.max.im, 1.5);
    }

    /// A large title above the monster, and a rule beneath it.
    fn banner(&mut self, words: &PosterWords<'_>) {
        let body = self.page.body;
        self.place_within(self.strip(self.below_top(17.0), self.above_foot(5.0)));
        let bold = self.style(Font::bold(), 11.0, 0.94);
        let style = TextStyle { align: Align::Left, tracking: -0.025, ..bold };
        self.page.write(&words.title, body, self.below_top(8.5), &style);
        let style = self.small_print(1.8, Align::Left);
        self.page.write(&words.genome, body, self.below_top(14.0), &style);
        let rule = self.strip(self.above_foot(3.2), self.above_foot(3.1));
        self.page.fill(rule, ink_on(self.paper, 0.4));
        self.write_footer(words.artist, words.edition, body.max.im, 1.5);
    }

    /// The picture in a mat, captioned as in a museum.
    fn plate(&mut self, words: &PosterWords<'_>) {
        let body = self.page.body;
        self.paper = Color::WHITE.mix(IVORY, if is_dark(self.paper) { 1.0 } else { 0.0 });
        let window = self.strip(body.min.im, self.above_foot(10.0));
        self.page.place_artwork(window);
        self.page.fill_around(window, self.paper);
        let style = TextStyle { align: Align::Left, ..self.style(Font::italic(), 3.2, 0.9) };
        self.page.write(&words.title, body, self.above_foot(4.4), &style);
        let mut credits = vec![words.artist, words.edition];
        credits.retain(|credit| !credit.is_empty());
        self.write_footer(&words.genome, &credits.join("   ·   "), self.above_foot(1.2), 1.3);
    }

    /// Places the artwork, and masks it if it could run into the words.
    fn place_within(&mut self, window: Bounds) {
        let may_overflow = self.page.frame.layers.iter().any(|layer| {
            layer.view.zoom > 1.0 || layer.view.lens != Segment::UNIT || !layer.view.is_fitted()
        });
        self.page.place_artwork(window);
        if may_overflow {
            self.page.fill_around(window, self.paper);
        }
    }

    /// Small print against each side of the body, with a gap between.
    fn write_footer(&mut self, left: &str, right: &str, baseline: f64, size: f64) {
        let body = self.page.body;
        let width = body.size().re;
        let column =
            |start: f64| Bounds::new(body.min.re + start * width, body.min.im, 0.48 * width, 1.0);
        self.page.write(left, column(0.0), baseline, &self.small_print(size, Align::Left));
        self.page.write(right, column(0.52), baseline, &self.small_print(size, Align::Right));
    }

    fn below_top(&self, units: f64) -> f64 {
        self.page.body.min.im + units * self.page.unit
    }

    fn above_foot(&self, units: f64) -> f64 {
        self.page.body.max.im - units * self.page.unit
    }

    /// The whole width of the body, from `top` down to `bottom`.
    fn strip(&self, top: f64, bottom: f64) -> Bounds {
        let body = self.page.body;
        Bounds::new(body.min.re, top, body.size().re, bottom - top)
    }

    /// Centred, and opaque even on transparent paper.
    fn style(&self, font: Font, size: f64, contrast: f32) -> TextStyle {
        let Color([red, green, blue, _]) = ink_on(self.paper, contrast);
        TextStyle {
            font: self.font.cloned().unwrap_or(font),
            size: size * self.page.unit,
            align: Align::Centre,
            tracking: 0.0,
            color: Color([red, green, blue, 1.0]),
        }
    }

    fn small_print(&self, size: f64, align: Align) -> TextStyle {
        TextStyle { align, tracking: 0.04, ..self.style(Font::default(), size, 0.62) }
    }
}

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::{assert_close, edges_on, piece};

    /// On this paper a unit is a millimetre, and the body goes from (7, 7) to (93, 193).
    fn page(layout: &str, keys: &str) -> RasterPage {
        let piece = piece(&format!(
            "monster.angles = [30, -60]\n{keys}\nposter.paper = '100x200mm'\n\
             poster.layout = '{layout}'\nposter.artist = 'Ann'\nposter.edition = '3 / 50'"
        ));
        poster_page(&piece, piece.frame(piece.opening()).unwrap()).unwrap()
    }

    /// Each line is its text, then its anchor and its size in millimetres.
    #[track_caller]
    fn assert_lines(page: &RasterPage, lines: &[(&str, [f64; 3])]) {
        assert_eq!(page.frame.labels.len(), lines.len());
        for (label, (text, place)) in page.frame.labels.iter().zip(lines) {
            assert_eq!(label.text, *text);
            assert_close([label.at.re * 100.0, label.at.im * 200.0, label.size * 100.0], *place);
        }
    }

    fn artwork(page: &RasterPage) -> [f64; 4] {
        edges_on(page, page.frame.layers[0].view.stage)
    }

    #[test]
    fn classic_has_the_monster_above_a_centred_title() {
        let page = page("classic", "");
        assert_close(artwork(&page), [7.0, 7.0, 93.0, 176.0]);
        let lines = [
            ("SEA HORSE", [50.0, 183.5, 4.2]),
            ("30   −60", [50.0, 187.4, 1.5]),
            ("Ann", [7.0, 193.0, 1.5]),
            ("3 / 50", [93.0, 193.0, 1.5]),
        ];
        assert_lines(&page, &lines);
    }

    #[test]
    fn banner_has_the_title_above_the_monster() {
        let page = page("banner", "poster.genome = false");
        assert_close(artwork(&page), [7.0, 24.0, 93.0, 188.0]);
        let lines = [
            ("Sea horse", [7.0, 15.5, 11.0]),
            ("Ann", [7.0, 193.0, 1.5]),
            ("3 / 50", [93.0, 193.0, 1.5]),
        ];
        assert_lines(&page, &lines);
    }

    #[test]
    fn plate_has_a_pale_mat_with_dark_words_on_it() {
        let page = page("plate", "style.background = 'black'");
        assert_close(artwork(&page), [7.0, 7.0, 93.0, 183.0]);
        let lines = [
            ("Sea horse", [7.0, 188.6, 3.2]),
            ("30   −60", [7.0, 191.8, 1.3]),
            ("Ann   ·   3 / 50", [93.0, 191.8, 1.3]),
        ];
        assert_lines(&page, &lines);
        let mat: Vec<_> = page.frame.panels.iter().map(|panel| panel.color.to_bytes()).collect();
        assert_eq!(mat, [IVORY.to_bytes(); 4]);
        assert!(page.frame.labels.iter().all(|label| label.color.unwrap().0[1] < 0.5));
    }

    #[test]
    fn a_zoomed_monster_is_masked_only_where_there_are_words() {
        assert_eq!(page("classic", "").frame.panels.len(), 0);
        assert_eq!(page("classic", "view.zoom = 3").frame.panels.len(), 4);
        let plain = page("plain", "view.zoom = 3");
        assert!(plain.frame.panels.is_empty() && plain.frame.labels.is_empty());
    }
}

//! A line of text as glyphs, by HarfBuzz's rules.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use harfrust::{Buffer, Direction, Feature, ShapeOptions, ShaperFont, Tag};
use swash::CacheKey;
use unicode_script::Script;

use super::fallback::is_unseen;
use super::runs::{TextRun, runs_of};
use crate::scene::Font;

/// Twice as many lines as a frame can hold.
const MOST_KEPT: usize = 2048;

/// Lines by their font, their text and their tracking. Most stay from frame to frame.
type Kept = HashMap<(CacheKey, String, u64), Arc<ShapedLine>>;

static KEPT: LazyLock<Mutex<Kept>> = LazyLock::new(Mutex::default);

/// One glyph of a line; lengths are in ems.
pub struct Letter {
    /// Its number in the font.
    pub id: u16,
    /// From the line's left end.
    pub x: f64,
    /// Up from the baseline.
    pub y: f64,
    /// The text that it stands for; empty for a further glyph of the same cluster.
    pub text: String,
}

/// Glyphs of one font and direction.
pub struct GlyphRun {
    /// Their font.
    pub font: Font,
    /// From left to right.
    pub letters: Vec<Letter>,
    /// Whether they are read the other way.
    pub is_right_to_left: bool,
}

/// A whole line.
#[derive(Default)]
pub struct ShapedLine {
    /// From left to right.
    pub runs: Vec<GlyphRun>,
    /// In ems.
    pub width: f64,
    /// A letter that no font has. Such letters show as boxes.
    pub missing: Option<char>,
}

/// The glyphs of `text`, with `tracking` ems between those of its letters that do not join.
pub fn shape(font: &Font, text: &str, tracking: f64) -> Arc<ShapedLine> {
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (font.face().key, text.to_owned(), tracking.to_bits());
    if let Some(line) = kept().get(&key) {
        return Arc::clone(line);
    }
    // A label is one line, and fonts have no glyphs for its end.
    let text = &text.replace(['\u{2028}', '\u{2029}'], " ");
    let mut line = ShapedLine::default();
    let mut gap = 0.0;
    for run in runs_of(font, text) {
        if run.font.is_none() {
            line.missing =
                line.missing.or(text[run.range.clone()].chars().find(|sign| !is_unseen(*sign)));
        }
        gap = if stands_apart(run.script) { tracking } else { 0.0 };
        line.add(run.font.as_ref().unwrap_or(font), text, &run, gap);
    }
    line.width = (line.width - gap).max(0.0);
    let line = Arc::new(line);
    let mut kept = kept();
    if kept.len() >= MOST_KEPT {
        kept.clear();
    }
    kept.insert(key, Arc::clone(&line));
    line
}

/// Whether its letters can be spaced out. Those of Arabic or Hindi would be torn from each other.
fn stands_apart(script: Script) -> bool {
    use Script::*;
    matches!(script, Common | Latin | Greek | Cyrillic | Armenian | Georgian)
        || matches!(script, Han | Hangul | Bopomofo)
}

impl ShapedLine {
    fn add(&mut self, font: &Font, line: &str, run: &TextRun, tracking: f64) {
        let text = &line[run.range.clone()];
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        // Letters join across a change of font.
        buffer.set_pre_context(&line[..run.range.start]);
        buffer.set_post_context(&line[run.range.end..]);
        let is_right_to_left = run.is_right_to_left;
        buffer.set_direction(if is_right_to_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        // Spaced letters must not be joined.
        let features = [Feature::new(Tag::new(b"liga"), u32::from(tracking == 0.0), ..)];
        let options = ShapeOptions::new().features(&features);
        if harfrust::shape(&ShaperFont::new(font.shaping()), &mut buffer, options).is_err() {
            self.missing = self.missing.or(text.chars().next());
            return;
        }

        let unit = f64::from(font.face().metrics(&[]).units_per_em).recip();
        let glyphs: Vec<_> = buffer.glyph_infos().iter().zip(buffer.glyph_positions()).collect();
        let mut starts: Vec<usize> =
            glyphs.iter().map(|(glyph, _)| glyph.cluster as usize).collect();
        starts.sort_unstable();
        let mut letters = Vec::new();
        for cluster in glyphs.chunk_by(|(first, _), (second, _)| first.cluster == second.cluster) {
            let start = cluster[0].0.cluster as usize;
            let end = starts.get(starts.partition_point(|other| *other <= start));
            let mut source = text.get(start..*end.unwrap_or(&text.len())).unwrap_or_default();
            for (glyph, position) in cluster {
                letters.push(Letter {
                    id: glyph.glyph_id as u16,
                    x: self.width + f64::from(position.x_offset) * unit,
                    y: f64::from(position.y_offset) * unit,
                    text: std::mem::take(&mut source).to_owned(),
                });
                self.width += f64::from(position.x_advance) * unit;
            }
            self.width += tracking;
        }
        match self.runs.last_mut() {
            Some(last) if last.font == *font && last.is_right_to_left == is_right_to_left => {
                last.letters.append(&mut letters);
            }
            _ => self.runs.push(GlyphRun { font: font.clone(), letters, is_right_to_left }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::Studio;

    fn glyphs(line: &ShapedLine) -> impl Iterator<Item = &Letter> {
        line.runs.iter().flat_map(|run| &run.letters)
    }

    #[test]
    #[ignore = "needs libharfbuzz-bin and the Noto fonts: run scripts/test"]
    fn every_script_gets_the_glyphs_and_places_that_harfbuzz_gives() {
        let studio = Studio::new();
        for text in [
            "وحش البحر لا يَنام",
            "מִפְלֶצֶת הים",
            "समुद्री राक्षस की स्थिति",
            "সমুদ্রের দৈত্য",
            "கடல் அசுரன் கொ",
            "สัตว์ประหลาดน้ำ",
            "\u{1100}\u{116c}\u{1106}\u{116e}\u{11af}",
            "深海のフラクタル",
            "Office AVATAR cafe\u{301}",
        ] {
            let line = shape(&Font::default(), text, 0.0);
            assert_eq!((line.runs.len(), line.missing), (1, None), "{text}");
            let font = &line.runs[0].font;
            studio.write("font", font.face().data);
            studio.write("text", text);
            let options = "--no-glyph-names --output-format=json --text-file=text --font-file=font";
            let json = studio.tool(&format!("hb-shape {options} --face-index={}", font.index()));
            let theirs: Vec<HashMap<String, f64>> = serde_json::from_str(&json).unwrap();
            assert_eq!(glyphs(&line).count(), theirs.len(), "{text}");
            let em = f64::from(font.face().metrics(&[]).units_per_em);
            let mut pen = 0.0;
            for (ours, theirs) in glyphs(&line).zip(theirs) {
                let ours = [ours.id.into(), ours.x * em, ours.y * em].map(f64::round);
                assert_eq!(ours, [theirs["g"], pen + theirs["dx"], theirs["dy"]], "{text}");
                pen += theirs["ax"];
            }
        }
    }

    #[test]
    #[ignore = "needs the Noto fonts: run scripts/test"]
    fn directions_and_fonts_mix_in_a_line_and_joined_letters_are_not_spaced() {
        let hebrew = Font::installed("Noto Serif Hebrew").unwrap();
        let line = shape(&hebrew, "אב 12 גד", 0.0);
        let seen: String = glyphs(&line).map(|letter| letter.text.as_str()).collect();
        assert_eq!(seen, "דג 12 בא");
        let fonts: Vec<&Font> = line.runs.iter().map(|run| &run.font).collect();
        assert_eq!([fonts[0], fonts[fonts.len() - 1]], [&hebrew; 2]);
        assert!(fonts.contains(&&Font::default()), "it has no digits");
        let width = |text, tracking| shape(&hebrew, text, tracking).width;
        assert_eq!(width("وحش", 0.3), width("وحش", 0.0));
        assert!((width("abc", 0.3) - width("abc", 0.0) - 0.6).abs() < 1e-9);
    }

    #[test]
    fn a_letter_that_no_font_has_is_named_and_a_joiner_needs_none() {
        let missing = |text| shape(&Font::default(), text, 0.0).missing;
        assert_eq!(
            [missing("a \u{10fff0}"), missing("a\u{2066}\u{fe0f}b")],
            [Some('\u{10fff0}'), None]
        );
    }
}

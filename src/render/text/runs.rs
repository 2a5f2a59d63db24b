//! Cutting a line into runs of one direction, script and font.

use std::ops::Range;

use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::fallback::{Fallback, is_unseen};
use crate::scene::Font;

/// A stretch that is shaped as one.
pub struct TextRun {
    /// Its bytes in the line.
    pub range: Range<usize>,
    /// None if no font has it.
    pub font: Option<Font>,
    /// Spaces and signs take that of the letters before them.
    pub script: Script,
    /// Its direction.
    pub is_right_to_left: bool,
}

/// The runs of `text` as they are seen, from left to right.
pub fn runs_of(font: &Font, text: &str) -> Vec<TextRun> {
    if text.is_empty() {
        return Vec::new();
    }
    let mut fallback = Fallback::new(font, text);
    let (levels, stretches) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
    let mut line = Vec::new();
    for stretch in stretches {
        let is_right_to_left = levels[stretch.start].is_rtl();
        let mut script = script_of(&text[stretch.clone()]).unwrap_or(Script::Common);
        let mut runs: Vec<TextRun> = Vec::new();
        for (offset, cluster) in text[stretch.clone()].grapheme_indices(true) {
            let start = stretch.start + offset;
            let range = start..start + cluster.len();
            script = script_of(cluster).unwrap_or(script);
            let font = match runs.last().and_then(|last| last.font.as_ref()) {
                Some(last) if cluster.chars().all(is_unseen) && is_for_words(last) => {
                    Some(last.clone())
                }
                _ => fallback.font_for(cluster),
            };
            match runs.last_mut() {
                Some(last) if last.script == script && last.font == font => {
                    last.range.end = range.end
                }
                _ => runs.push(TextRun { range, font, script, is_right_to_left }),
            }
        }
        if is_right_to_left {
            runs.reverse();
        }
        line.append(&mut runs);
    }
    line
}

/// That of the first letter that has one of its own.
fn script_of(text: &str) -> Option<Script> {
    let is_shared =
        |script: &Script| matches!(script, Script::Common | Script::Inherited | Script::Unknown);
    match text.chars().map(|letter| letter.script()).find(|script| !is_shared(script)) {
        // A Japanese word may have all three.
        Some(Script::Hiragana | Script::Katakana) => Some(Script::Han),
        script => script,
    }
}

/// An emoji font's space is as wide as its pictures.
fn is_for_words(font: &Font) -> bool {
    let face = font.face();
    let space = face.charmap().map(' ');
    space != 0 && face.glyph_metrics(&[]).scale(1.0).advance_width(space) < 0.7
}

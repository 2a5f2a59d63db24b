//! Which font sets each letter: the label's, then ours, then the system's.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use unicode_script::{Script, UnicodeScript};

use super::glyph::GlyphImage;
use crate::scene::Font;

/// Clusters that no installed font has. Finding that out opens them all.
static UNKNOWN: Mutex<BTreeSet<Vec<char>>> = Mutex::new(BTreeSet::new());
const MOST_UNKNOWN: usize = 10_000;

/// Chooses the fonts of one line.
pub struct Fallback {
    /// In the order in which they are tried. The system's are added as they are needed.
    fonts: Vec<Font>,
    weight: u16,
    /// Japanese, Korean and Chinese share letters, but draw them differently.
    han_family: &'static str,
}

impl Fallback {
    /// For `text` in `font`.
    pub fn new(font: &Font, text: &str) -> Self {
        let weight = font.face().attributes().weight().0;
        let ours = if weight >= 600 { Font::bold() } else { Font::default() };
        let has = |script| text.chars().any(|letter| letter.script() == script);
        let han_family = if has(Script::Hiragana) || has(Script::Katakana) {
            "CJK JP"
        } else if has(Script::Hangul) {
            "CJK KR"
        } else {
            "CJK SC"
        };
        Self { fonts: vec![font.clone(), ours], weight, han_family }
    }

    /// The font for one `cluster` of letters, unless none has it.
    pub fn font_for(&mut self, cluster: &str) -> Option<Font> {
        let letters: Vec<char> = cluster.chars().filter(|letter| !is_unseen(*letter)).collect();
        let Some(first) = letters.first() else { return Some(self.fonts[0].clone()) };
        if let Some(font) = self.fonts.iter().find(|font| can_set(font, &letters)) {
            return Some(font.clone());
        }
        let hint = match first.script() {
            Script::Han | Script::Hiragana | Script::Katakana | Script::Hangul => {
                self.han_family.to_owned()
            }
            Script::Common if *first >= '\u{1f000}' || cluster.contains('\u{fe0f}') => {
                "Emoji".to_owned()
            }
            Script::Common if *first >= '\u{3000}' => self.han_family.to_owned(),
            script => format!("Sans {}", script.full_name()),
        };
        let mut unknown = UNKNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if unknown.contains(&letters) {
            return None;
        }
        let found =
            Font::installed_with(&letters, &hint, self.weight).find(|font| can_set(font, &letters));
        let Some(font) = found else {
            if unknown.len() < MOST_UNKNOWN {
                unknown.insert(letters);
            }
            return None;
        };
        self.fonts.push(font.clone());
        Some(font)
    }
}

/// Spaces, joiners, marks of direction and selectors need no glyph.
pub fn is_unseen(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(letter, '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
        || matches!(letter, '\u{e0000}'..='\u{e0fff}')
}

/// Whether `font` has `letters`, as they are or composed, in a form that we can draw.
fn can_set(font: &Font, letters: &[char]) -> bool {
    let charmap = font.face().charmap();
    let mut glyphs: Vec<u16> = letters.iter().map(|letter| charmap.map(*letter)).collect();
    if glyphs.contains(&0) {
        let composed = letters
            .iter()
            .copied()
            .map(Some)
            .reduce(|first, second| <char as swash::text::Codepoint>::compose(first?, second?));
        glyphs = vec![composed.flatten().map_or(0, |letter| charmap.map(letter))];
    }
    glyphs[0] != 0 && GlyphImage::exists(font, glyphs[0])
}

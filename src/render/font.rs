//! Typefaces, and lines of text as glyphs.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use swash::shape::ShapeContext;
use swash::{CacheKey, FontRef};

use crate::fault::{Fault, Result};

static BUILT_IN: LazyLock<[Font; 3]> = LazyLock::new(|| {
    [notosans::REGULAR_TTF, notosans::BOLD_TTF, notosans::ITALIC_TTF]
        .map(|data| Font(Arc::new((data.into(), CacheKey::new()))))
});

thread_local! {
    static SHAPING: RefCell<ShapeContext> = RefCell::default();
}

/// A TrueType or OpenType font. The default is Noto Sans, which has Latin, Cyrillic and Greek.
#[derive(Clone)]
pub struct Font(Arc<(Cow<'static, [u8]>, CacheKey)>);

/// One glyph of a line; lengths are in ems.
pub struct Letter {
    /// Its number in the font.
    pub id: u16,
    /// From the line's start.
    pub x: f64,
    /// Up from the baseline.
    pub y: f64,
    /// The text that it stands for; empty for a second glyph of the same letter.
    pub text: String,
}

impl Font {
    /// Noto Sans Bold.
    pub fn bold() -> Self {
        BUILT_IN[1].clone()
    }

    /// Noto Sans Italic.
    pub fn italic() -> Self {
        BUILT_IN[2].clone()
    }

    /// The font in the bytes of a `.ttf` or `.otf` file.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        let is_single = FontRef::from_index(&bytes, 0)
            .is_some_and(|it| it.offset == 0 && it.metrics(&[]).units_per_em > 0);
        let refusal = || {
            Fault::new("this is not a single TrueType or OpenType font")
                .fix("name a .ttf or .otf file")
        };
        is_single.then(|| Self(Arc::new((bytes.into(), CacheKey::new())))).ok_or_else(refusal)
    }

    pub(crate) fn face(&self) -> FontRef<'_> {
        FontRef { data: &self.0.0, offset: 0, key: self.0.1 }
    }

    /// The first letter of `text` that the font does not have.
    pub(crate) fn missing(&self, text: &str) -> Option<char> {
        let letters = self.face().charmap();
        text.chars().find(|&letter| letters.map(letter) == 0 && !letter.is_whitespace())
    }

    /// The glyphs of `text` with `tracking` ems between its letters, and its width.
    pub(crate) fn shape(&self, text: &str, tracking: f64) -> (Vec<Letter>, f64) {
        let em = f64::from(self.face().metrics(&[]).units_per_em);
        let (mut letters, mut width) = (Vec::new(), 0.0);
        SHAPING.with_borrow_mut(|context| {
            // Spaced letters must not be joined.
            let mut shaper = context
                .builder(self.face())
                .features([("liga", u16::from(tracking == 0.0))])
                .build();
            shaper.add_str(text);
            shaper.shape_with(|cluster| {
                let mut text = text.get(cluster.source.to_range()).unwrap_or_default();
                for glyph in cluster.glyphs {
                    let (x, y) = (width + f64::from(glyph.x) / em, f64::from(glyph.y) / em);
                    letters.push(Letter {
                        id: glyph.id,
                        x,
                        y,
                        text: std::mem::take(&mut text).to_owned(),
                    });
                    width += f64::from(glyph.advance) / em;
                }
                width += tracking;
            });
        });
        (letters, (width - tracking).max(0.0))
    }
}

impl Default for Font {
    fn default() -> Self {
        BUILT_IN[0].clone()
    }
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// A built-in font is stored as its number, and any other as the default.
impl Serialize for Font {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BUILT_IN.iter().position(|font| font == self).unwrap_or(0).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Font {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(BUILT_IN.get(usize::deserialize(deserializer)?).cloned().unwrap_or_default())
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Font({} bytes)", self.0.0.len())
    }
}

//! Typefaces.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use swash::{CacheKey, FontRef};

use crate::fault::{Fault, Result};

static BUILT_IN: LazyLock<[Font; 3]> = LazyLock::new(|| {
    [notosans::REGULAR_TTF, notosans::BOLD_TTF, notosans::ITALIC_TTF]
        .map(|data| Font::unchecked(data.into()))
});

/// A TrueType or OpenType font. The default is Noto Sans, which has Latin, Cyrillic and Greek.
#[derive(Clone)]
pub struct Font(Arc<FontFile>);

struct FontFile {
    bytes: Cow<'static, [u8]>,
    /// Names it in the caches of the shaper and the scaler.
    key: CacheKey,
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
            .is_some_and(|face| face.offset == 0 && face.metrics(&[]).units_per_em > 0);
        if !is_single {
            return Err(Fault::new("this is not a single TrueType or OpenType font")
                .fix("name a .ttf or .otf file"));
        }
        Ok(Self::unchecked(bytes.into()))
    }

    fn unchecked(bytes: Cow<'static, [u8]>) -> Self {
        Self(Arc::new(FontFile { bytes, key: CacheKey::new() }))
    }

    pub(crate) fn face(&self) -> FontRef<'_> {
        FontRef { data: &self.0.bytes, offset: 0, key: self.0.key }
    }

    /// The first letter of `text` that the font does not have.
    pub(crate) fn missing(&self, text: &str) -> Option<char> {
        let letters = self.face().charmap();
        text.chars().find(|&letter| letters.map(letter) == 0 && !letter.is_whitespace())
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
        write!(out, "Font({} bytes)", self.0.bytes.len())
    }
}

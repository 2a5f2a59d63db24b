//! Typefaces.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use swash::{CacheKey, FontRef};

use crate::fault::{Fault, Result};

static BUILT_IN: LazyLock<[Font; 3]> = LazyLock::new(|| {
    [notosans::REGULAR_TTF, notosans::BOLD_TTF, notosans::ITALIC_TTF]
        .map(|data| Font::in_file(Arc::new(data), 0).expect("the built-in fonts are whole"))
});

/// A TrueType or OpenType font. The default is Noto Sans, which has Latin, Cyrillic and Greek.
/// Letters that a font lacks are taken from that, and then from the system's fonts.
#[derive(Clone)]
pub struct Font(Arc<Face>);

struct Face {
    bytes: Arc<dyn AsRef<[u8]> + Send + Sync>,
    /// Its number in a collection, and where it starts there.
    index: u32,
    offset: u32,
    /// Names it in caches.
    key: CacheKey,
    shaping: harfrust::Font,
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

    /// The font in the bytes of a `.ttf` or `.otf` file, or the first in a `.ttc`.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Self::in_file(Arc::new(bytes), 0)
    }

    /// The font of this `index` among those in a file's `bytes`.
    pub(crate) fn in_file(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32) -> Result<Self> {
        let face = FontRef::from_index((*bytes).as_ref(), index as usize);
        let face = face.filter(|face| face.metrics(&[]).units_per_em > 0);
        match (face, harfrust::Font::new(Arc::clone(&bytes), index)) {
            (Some(FontRef { offset, key, .. }), Some(shaping)) => {
                Ok(Self(Arc::new(Face { bytes, index, offset, key, shaping })))
            }
            _ if index > 0 => Err(Fault::new(format!("this file has no font number {index}"))
                .fix("the fonts of a .ttc are counted from 0")),
            _ => Err(Fault::new("this is not a TrueType or OpenType font")
                .fix("name a .ttf or .otf file, a .ttc, or an installed family")),
        }
    }

    /// For measuring and drawing.
    pub(crate) fn face(&self) -> FontRef<'_> {
        FontRef { data: (*self.0.bytes).as_ref(), offset: self.0.offset, key: self.0.key }
    }

    /// For shaping.
    pub(crate) fn shaping(&self) -> &harfrust::Font {
        &self.0.shaping
    }

    /// Its number in its file.
    pub(crate) fn index(&self) -> u32 {
        self.0.index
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
        write!(out, "Font({} bytes)", self.face().data.len())
    }
}

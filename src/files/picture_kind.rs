//! Telling a picture's format from its first bytes, whatever its name says.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// An SVG's root comes after its declaration, its comments and perhaps its entities.
const OPENING_BYTES: usize = 1 << 16;

/// A format of pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureKind {
    Png,
    Jpeg,
    Gif,
    WebP,
    Tiff,
    Bmp,
    Svg,
    /// One that we do not decode, by its name.
    Other(&'static str),
}

impl PictureKind {
    /// The kind of the file that begins with `bytes`, if it is a picture.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let has = |offset: usize, mark: &[u8]| {
            bytes.get(offset..).is_some_and(|rest| rest.starts_with(mark))
        };
        let marks: &[(usize, &[u8], Self)] = &[
            (0, b"\x89PNG", Self::Png),
            (0, b"\xff\xd8\xff", Self::Jpeg),
            (0, b"GIF87a", Self::Gif),
            (0, b"GIF89a", Self::Gif),
            (8, b"WEBPVP8", Self::WebP),
            (0, b"II*\0", Self::Tiff),
            (0, b"MM\0*", Self::Tiff),
            (0, b"II+\0", Self::Tiff),
            (0, b"MM\0+", Self::Tiff),
            (4, b"ftypavi", Self::Other("AVIF")),
            (4, b"ftyphei", Self::Other("HEIC")),
            (4, b"ftyphev", Self::Other("HEIC")),
            (4, b"ftypmif1", Self::Other("HEIF")),
            (0, b"\xff\x0a", Self::Other("JPEG XL")),
            (0, b"\0\0\0\x0cJXL ", Self::Other("JPEG XL")),
            (0, b"\0\0\0\x0cjP  ", Self::Other("JPEG 2000")),
            (0, b"8BPS\0", Self::Other("Photoshop")),
            (0, b"gimp xcf ", Self::Other("GIMP")),
            (0, b"%PDF-", Self::Other("PDF")),
            (0, b"%!PS", Self::Other("PostScript")),
            (0, b"\xc5\xd0\xd3\xc6", Self::Other("PostScript")),
            (0, b"\0\0\x01\0", Self::Other("ICO")),
            (0, b"v/1\x01", Self::Other("OpenEXR")),
            (0, b"qoif\0", Self::Other("QOI")),
        ];
        if let Some((_, _, kind)) = marks.iter().find(|(offset, mark, _)| has(*offset, mark)) {
            return Some(*kind);
        }
        if has(0, b"BM") && has(15, b"\0\0\0") {
            return Some(Self::Bmp);
        }
        let text = super::text::decode(&bytes[..bytes.len().min(OPENING_BYTES)]);
        let is_svg = text.trim_start().starts_with('<') && text.contains("svg");
        is_svg.then_some(Self::Svg)
    }

    /// The kind of the file at `path`, if it can be read and is a picture.
    pub fn of_file(path: &Path) -> Option<Self> {
        if !path.is_file() {
            return None;
        }
        let mut bytes = Vec::new();
        File::open(path).ok()?.take(OPENING_BYTES as u64).read_to_end(&mut bytes).ok()?;
        Self::of(&bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn presets_and_sounds_are_no_pictures() {
        for bytes in [&b"BMW = 'a long key'"[..], b"# <svg>", b"RIFF\0\0\0\0WAVEfmt ", b""] {
            assert_eq!(PictureKind::of(bytes), None);
        }
        assert_eq!(PictureKind::of(b"\xef\xbb\xbf\n<!-- --><svg/>"), Some(PictureKind::Svg));
    }
}

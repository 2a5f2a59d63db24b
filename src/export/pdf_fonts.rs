//! Fonts embedded in a PDF, with the tables that let its text be searched and copied.

use std::collections::BTreeMap;
use std::io;

use swash::StringId;

use super::pdf::{Objects, hex};
use crate::render::{Font, Letter};

struct Used {
    font: Font,
    object: usize,
    /// The text of each glyph that was shown.
    glyphs: BTreeMap<u16, String>,
}

/// The fonts of one file.
#[derive(Default)]
pub struct Fonts(Vec<Used>);

/// A glyph's own width, in thousandths of an em.
fn width(font: &Font, glyph: u16) -> f64 {
    f64::from(font.face().glyph_metrics(&[]).scale(1000.0).advance_width(glyph))
}

impl Fonts {
    /// The operators that show `letters` at a size of 1.
    pub fn show(&mut self, file: &mut Objects, font: &Font, letters: &[Letter]) -> String {
        let at = self.0.iter().position(|used| used.font == *font).unwrap_or_else(|| {
            self.0.push(Used {
                font: font.clone(),
                object: file.reserve(),
                glyphs: BTreeMap::new(),
            });
            self.0.len() - 1
        });
        let (mut shown, mut pen, mut rise) = (String::new(), 0.0, 0.0);
        for letter in letters {
            self.0[at].glyphs.entry(letter.id).or_insert_with(|| letter.text.clone());
            if std::mem::replace(&mut rise, letter.y) != letter.y {
                shown.push_str(&format!("] TJ {rise:.4} Ts ["));
            }
            shown.push_str(&format!("{:.1} <{:04X}> ", pen - 1000.0 * letter.x, letter.id));
            pen = 1000.0 * letter.x + width(font, letter.id);
        }
        // Said outright, as readers take widely spaced letters for words.
        let text: String = letters.iter().map(|letter| letter.text.as_str()).collect();
        format!(
            "/F{at} 1 Tf 0 Ts /Span << /ActualText <FEFF{}> >> BDC [{shown}] TJ EMC",
            hex(&text)
        )
    }

    /// The entries of a page's dictionary of fonts.
    pub fn names(&self) -> String {
        self.0.iter().enumerate().map(|(at, used)| format!("/F{at} {} 0 R ", used.object)).collect()
    }

    /// Embeds every font that was used.
    pub fn write(&self, file: &mut Objects) -> io::Result<()> {
        for Used { font, object, glyphs } in &self.0 {
            let face = font.face();
            let given = face.localized_strings().find_by_id(StringId::PostScript, None);
            let name: String = given
                .iter()
                .flat_map(|name| name.chars())
                .filter(|it| it.is_ascii_alphanumeric() || *it == '-')
                .collect();
            let name = if name.is_empty() { "Font" } else { &name };
            let (kind, key, entries) = match face.data.starts_with(b"OTTO") {
                true => ("CIDFontType0", "FontFile3", "/Subtype /OpenType".to_owned()),
                false => (
                    "CIDFontType2 /CIDToGIDMap /Identity",
                    "FontFile2",
                    format!("/Length1 {}", face.data.len()),
                ),
            };
            let data = file.add_stream(&entries, face.data)?;
            let metrics = face.metrics(&[]).scale(1000.0);
            let (ascent, descent, capitals) =
                (metrics.ascent, -metrics.descent, metrics.cap_height);
            let descriptor = file.add(&format!(
                "<< /Type /FontDescriptor /FontName /{name} /Flags 4 /FontBBox [-1000 {descent:.0} 3000 {ascent:.0}] /ItalicAngle 0 \
                 /Ascent {ascent:.0} /Descent {descent:.0} /CapHeight {capitals:.0} /StemV 80 /{key} {data} 0 R >>"
            ))?;
            let widths: String = glyphs
                .keys()
                .map(|&glyph| format!("{glyph} [{:.1}] ", width(font, glyph)))
                .collect();
            let descendant = file.add(&format!(
                "<< /Type /Font /Subtype /{kind} /BaseFont /{name} /FontDescriptor {descriptor} 0 R /W [{widths}] \
                 /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>"
            ))?;
            let letters = glyphs.iter().filter(|(_, text)| !text.is_empty());
            let letters: String = letters
                .map(|(glyph, text)| {
                    format!("1 beginbfchar <{glyph:04X}> <{}> endbfchar\n", hex(text))
                })
                .collect();
            let map = format!(
                "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n/CMapName /Letters def /CMapType 2 def\n\
                 1 begincodespacerange <0000> <FFFF> endcodespacerange\n{letters}endcmap CMapName currentdict /CMap defineresource pop end end"
            );
            let map = file.add_stream("", map.as_bytes())?;
            let entries = format!(
                "/BaseFont /{name} /Encoding /Identity-H /DescendantFonts [{descendant} 0 R] /ToUnicode {map} 0 R"
            );
            file.put(*object, &format!("<< /Type /Font /Subtype /Type0 {entries} >>"))?;
        }
        Ok(())
    }
}

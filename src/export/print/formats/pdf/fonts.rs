//! Fonts embedded in a PDF, with the tables that let its text be searched and copied.

use std::collections::BTreeMap;
use std::io;

use swash::StringId;

use super::objects::{PdfWriter, utf16_hex};
use crate::render::Letter;
use crate::scene::Font;

/// The fonts of one file. Each is named by its index, as `/F0`.
#[derive(Default)]
pub struct PdfFonts {
    used: Vec<EmbeddedFont>,
}

impl PdfFonts {
    /// The operators that show `letters` at a size of 1.
    pub fn show(&mut self, file: &mut PdfWriter<'_>, font: &Font, letters: &[Letter]) -> String {
        let index = self.index_of(file, font);
        let embedded = &mut self.used[index];
        let mut glyphs = String::new();
        // Where a reader would put the next glyph, in thousandths of an em.
        let mut cursor = 0.0;
        let mut rise = 0.0;
        for letter in letters {
            embedded.glyphs.entry(letter.id).or_insert_with(|| letter.text.clone());
            if letter.y != rise {
                rise = letter.y;
                glyphs += &format!("] TJ {rise:.4} Ts [");
            }
            glyphs += &format!("{:.1} <{:04X}> ", cursor - 1000.0 * letter.x, letter.id);
            cursor = 1000.0 * letter.x + embedded.width(letter.id);
        }
        // Said outright, as readers take widely spaced letters for words.
        let text: String = letters.iter().map(|letter| letter.text.as_str()).collect();
        let text = utf16_hex(&text);
        format!("/F{index} 1 Tf 0 Ts /Span << /ActualText <FEFF{text}> >> BDC [{glyphs}] TJ EMC")
    }

    /// The entries of a page's dictionary of fonts.
    pub fn resource_entries(&self) -> String {
        let fonts = self.used.iter().enumerate();
        fonts.map(|(index, font)| format!("/F{index} {} 0 R ", font.object)).collect()
    }

    /// Writes every font that was used.
    pub fn embed(&self, file: &mut PdfWriter<'_>) -> io::Result<()> {
        for font in &self.used {
            font.write(file)?;
        }
        Ok(())
    }

    fn index_of(&mut self, file: &mut PdfWriter<'_>, font: &Font) -> usize {
        if let Some(index) = self.used.iter().position(|used| used.font == *font) {
            return index;
        }
        let object = file.reserve();
        self.used.push(EmbeddedFont { font: font.clone(), object, glyphs: BTreeMap::new() });
        self.used.len() - 1
    }
}

struct EmbeddedFont {
    font: Font,
    /// The number reserved for it.
    object: usize,
    /// The text of each glyph that was shown.
    glyphs: BTreeMap<u16, String>,
}

impl EmbeddedFont {
    fn write(&self, file: &mut PdfWriter<'_>) -> io::Result<()> {
        let name = self.postscript_name();
        let descriptor = self.write_descriptor(file, &name)?;
        let descendant = self.write_descendant(file, &name, descriptor)?;
        let to_unicode = file.add_stream("", self.unicode_map().as_bytes())?;
        let dictionary = format!(
            "<< /Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H \
             /DescendantFonts [{descendant} 0 R] /ToUnicode {to_unicode} 0 R >>"
        );
        file.put(self.object, &dictionary)
    }

    /// The font's own file, and its measures.
    fn write_descriptor(&self, file: &mut PdfWriter<'_>, name: &str) -> io::Result<usize> {
        let face = self.font.face();
        let font_file = if self.has_cff_outlines() {
            format!("/FontFile3 {}", file.add_stream("/Subtype /OpenType", face.data)?)
        } else {
            let length = format!("/Length1 {}", face.data.len());
            format!("/FontFile2 {}", file.add_stream(&length, face.data)?)
        };
        let metrics = face.metrics(&[]).scale(1000.0);
        let ascent = metrics.ascent;
        let descent = -metrics.descent;
        file.add(&format!(
            "<< /Type /FontDescriptor /FontName /{name} /Flags 4 \
             /FontBBox [-1000 {descent:.0} 3000 {ascent:.0}] /ItalicAngle 0 /Ascent {ascent:.0} \
             /Descent {descent:.0} /CapHeight {:.0} /StemV 80 {font_file} 0 R >>",
            metrics.cap_height
        ))
    }

    /// The font that is addressed by glyph, with the width of each.
    fn write_descendant(
        &self,
        file: &mut PdfWriter<'_>,
        name: &str,
        descriptor: usize,
    ) -> io::Result<usize> {
        let subtype = if self.has_cff_outlines() {
            "CIDFontType0"
        } else {
            "CIDFontType2 /CIDToGIDMap /Identity"
        };
        let mut widths = String::new();
        for &glyph in self.glyphs.keys() {
            widths += &format!("{glyph} [{:.1}] ", self.width(glyph));
        }
        file.add(&format!(
            "<< /Type /Font /Subtype /{subtype} /BaseFont /{name} \
             /FontDescriptor {descriptor} 0 R /W [{widths}] \
             /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>"
        ))
    }

    /// A CMap from glyphs back to their text.
    fn unicode_map(&self) -> String {
        let mut entries = String::new();
        for (glyph, text) in &self.glyphs {
            if !text.is_empty() {
                entries +=
                    &format!("1 beginbfchar <{glyph:04X}> <{}> endbfchar\n", utf16_hex(text));
            }
        }
        format!(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n\
             /CMapName /Letters def /CMapType 2 def\n\
             1 begincodespacerange <0000> <FFFF> endcodespacerange\n\
             {entries}endcmap CMapName currentdict /CMap defineresource pop end end"
        )
    }

    /// With only the letters that a PDF name can hold as they are.
    fn postscript_name(&self) -> String {
        let given = self.font.face().localized_strings().find_by_id(StringId::PostScript, None);
        let mut name: String = given.iter().flat_map(|name| name.chars()).collect();
        name.retain(|letter| letter.is_ascii_alphanumeric() || letter == '-');
        if name.is_empty() { "Font".to_owned() } else { name }
    }

    fn has_cff_outlines(&self) -> bool {
        self.font.face().data.starts_with(b"OTTO")
    }

    /// A glyph's own width, in thousandths of an em.
    fn width(&self, glyph: u16) -> f64 {
        f64::from(self.font.face().glyph_metrics(&[]).scale(1000.0).advance_width(glyph))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn glyphs_keep_their_tracking_and_map_back_to_their_letters() {
        let font = Font::default();
        let (letters, _) = crate::render::shape(&font, "HЖ", 0.25);
        let mut bytes = Vec::new();
        let mut fonts = PdfFonts::default();
        let shown = fonts.show(&mut PdfWriter::start(&mut bytes).unwrap(), &font, &letters);
        let glyph = letters[1].id;
        assert!(shown.contains(&format!("-250.0 <{glyph:04X}>")), "{shown}");
        assert!(fonts.used[0].unicode_map().contains(&format!("<{glyph:04X}> <0416>")));
    }
}

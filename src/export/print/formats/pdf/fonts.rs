//! The glyphs that a PDF uses, embedded as subsets of their fonts, with tables back to their text.

use std::collections::BTreeMap;
use std::io;

use subsetter::{GlyphRemapper, subset};
use swash::{StringId, tag_from_bytes};

use super::objects::{PdfWriter, utf16_hex};
use crate::render::{GlyphImage, GlyphRun, Letter};
use crate::scene::Font;

/// The table that holds PostScript outlines.
const CFF: swash::Tag = tag_from_bytes(b"CFF ");

/// The fonts of one file. Each is named by its index, as `/F0`.
#[derive(Default)]
pub struct PdfFonts {
    used: Vec<EmbeddedFont>,
}

impl PdfFonts {
    /// Whether the glyphs of `run` are plain outlines, in a font that can be cut down.
    pub fn can_embed(&self, run: &GlyphRun) -> bool {
        let font = &run.font;
        let is_known = self.used.iter().any(|used| used.font == *font);
        !run.letters.iter().any(|letter| GlyphImage::has_colors(font, letter.id))
            && (is_known || subset(font.face().data, font.index(), &GlyphRemapper::new()).is_ok())
    }

    /// The operators that show `letters` at a size of 1. Unless they are `of_font`, a sign of about
    /// their width stands for each.
    pub fn show(
        &mut self,
        file: &mut PdfWriter<'_>,
        font: &Font,
        letters: &[Letter],
        of_font: bool,
    ) -> String {
        let index = self.index_of(file, font);
        let embedded = &mut self.used[index];
        let mut glyphs = String::new();
        // Where a reader would put the next glyph, in thousandths of an em.
        let mut cursor = 0.0;
        let mut rise = 0.0;
        for letter in letters {
            let id = if of_font { letter.id } else { font.face().charmap().map('\u{fffd}') };
            let code = embedded.codes.remap(id);
            if !letter.text.is_empty() {
                embedded.texts.entry(code).or_insert_with(|| letter.text.clone());
            }
            if letter.y != rise {
                rise = letter.y;
                glyphs += &format!("] TJ {rise:.4} Ts [");
            }
            glyphs += &format!("{:.1} <{code:04X}> ", cursor - 1000.0 * letter.x);
            cursor = 1000.0 * letter.x + embedded.width(id);
        }
        format!("/F{index} 1 Tf 0 Ts [{glyphs}] TJ")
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
        self.used.push(EmbeddedFont {
            font: font.clone(),
            object,
            codes: GlyphRemapper::new(),
            texts: BTreeMap::new(),
        });
        self.used.len() - 1
    }
}

struct EmbeddedFont {
    font: Font,
    /// The number reserved for it.
    object: usize,
    /// Numbers the glyphs that were shown anew.
    codes: GlyphRemapper,
    /// What they stand for, by those numbers.
    texts: BTreeMap<u16, String>,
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

    /// The subset, and its measures.
    fn write_descriptor(&self, file: &mut PdfWriter<'_>, name: &str) -> io::Result<usize> {
        let face = self.font.face();
        let damaged = |error| io::Error::other(format!("the font {name} is damaged: {error}"));
        let bytes = subset(face.data, self.font.index(), &self.codes).map_err(damaged)?;
        let outlines = swash::FontRef::from_index(&bytes, 0).and_then(|cut| cut.table(CFF));
        let font_file = match outlines {
            Some(outlines) => {
                format!("/FontFile3 {}", file.add_stream("/Subtype /CIDFontType0C", outlines)?)
            }
            None => format!(
                "/FontFile2 {}",
                file.add_stream(&format!("/Length1 {}", bytes.len()), &bytes)?
            ),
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
        let widths: String =
            self.codes.remapped_gids().map(|glyph| format!("{:.1} ", self.width(glyph))).collect();
        file.add(&format!(
            "<< /Type /Font /Subtype /{subtype} /BaseFont /{name} \
             /FontDescriptor {descriptor} 0 R /W [0 [{widths}]] \
             /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>"
        ))
    }

    /// A CMap from glyphs back to their text.
    fn unicode_map(&self) -> String {
        let mut entries = String::new();
        for (code, text) in &self.texts {
            entries += &format!("1 beginbfchar <{code:04X}> <{}> endbfchar\n", utf16_hex(text));
        }
        format!(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n\
             /CMapName /Letters def /CMapType 2 def\n\
             1 begincodespacerange <0000> <FFFF> endcodespacerange\n\
             {entries}endcmap CMapName currentdict /CMap defineresource pop end end"
        )
    }

    /// With only the letters that a PDF name can hold as they are, after six that tell this subset
    /// from others.
    fn postscript_name(&self) -> String {
        let given = self.font.face().localized_strings().find_by_id(StringId::PostScript, None);
        let mut name: String = given.iter().flat_map(|name| name.chars()).collect();
        name.retain(|letter| letter.is_ascii_alphanumeric() || letter == '-');
        let glyphs: Vec<u8> = self.codes.remapped_gids().flat_map(u16::to_be_bytes).collect();
        let hash = crc32fast::hash(&glyphs);
        let tag: String =
            (0..6).map(|place| char::from(b'A' + (hash / 26_u32.pow(place) % 26) as u8)).collect();
        format!("{tag}+{}", if name.is_empty() { "Font" } else { &name })
    }

    fn has_cff_outlines(&self) -> bool {
        self.font.face().table(CFF).is_some()
    }

    /// A glyph's own width, in thousandths of an em.
    fn width(&self, glyph: u16) -> f64 {
        f64::from(self.font.face().glyph_metrics(&[]).scale(1000.0).advance_width(glyph))
    }
}

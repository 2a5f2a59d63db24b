//! PDF's outer syntax: numbered objects, and the table that finds them.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;

/// A file of numbered objects.
pub struct PdfWriter<'a> {
    out: &'a mut (dyn Write + Send),
    length: u64,
    /// Where each object starts, by its number less 1.
    offsets: Vec<u64>,
}

impl Write for PdfWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.length += written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl<'a> PdfWriter<'a> {
    /// Writes the header.
    pub fn start(out: &'a mut (dyn Write + Send)) -> io::Result<Self> {
        let mut file = Self { out, length: 0, offsets: Vec::new() };
        file.write_all(b"%PDF-1.6\n%\xC7\xEC\x8F\xA2\n")?;
        Ok(file)
    }

    /// The bytes so far.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The number of an object that is yet to be written.
    pub fn reserve(&mut self) -> usize {
        self.offsets.push(0);
        self.offsets.len()
    }

    /// Writes a reserved object.
    pub fn put(&mut self, number: usize, body: &str) -> io::Result<()> {
        self.begin(number)?;
        write!(self, "{body}\nendobj\n")
    }

    /// Writes a new object, and returns its number.
    pub fn add(&mut self, body: &str) -> io::Result<usize> {
        let number = self.reserve();
        self.put(number, body)?;
        Ok(number)
    }

    /// Writes a new stream, deflated, with more `entries` in its dictionary.
    pub fn add_stream(&mut self, entries: &str, bytes: &[u8]) -> io::Result<usize> {
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        packer.write_all(bytes)?;
        let packed = packer.finish()?;
        let number = self.reserve();
        let dictionary = format!("<< /Filter /FlateDecode /Length {} {entries} >>", packed.len());
        self.begin_stream(number, &dictionary)?;
        self.write_all(&packed)?;
        self.end_stream()?;
        Ok(number)
    }

    /// Begins a reserved stream, whose bytes are to be written next.
    pub fn begin_stream(&mut self, number: usize, dictionary: &str) -> io::Result<()> {
        self.begin(number)?;
        write!(self, "{dictionary}\nstream\n")
    }

    /// Ends that stream.
    pub fn end_stream(&mut self) -> io::Result<()> {
        write!(self, "\nendstream\nendobj\n")
    }

    /// Writes the cross-reference table, and the trailer that names these two objects and any `id`.
    pub fn finish(mut self, catalog: usize, info: usize, id: Option<u128>) -> io::Result<()> {
        let table_start = self.length;
        let size = self.offsets.len() + 1;
        write!(self, "xref\n0 {size}\n0000000000 65535 f \n")?;
        for offset in std::mem::take(&mut self.offsets) {
            writeln!(self, "{offset:010} 00000 n ")?;
        }
        let id = id.map(|id| format!("/ID [<{id:032X}> <{id:032X}>]")).unwrap_or_default();
        writeln!(self, "trailer\n<< /Size {size} /Root {catalog} 0 R /Info {info} 0 R {id} >>")?;
        writeln!(self, "startxref\n{table_start}\n%%EOF")
    }

    fn begin(&mut self, number: usize) -> io::Result<()> {
        self.offsets[number - 1] = self.length;
        writeln!(self, "{number} 0 obj")
    }
}

/// Text as hexadecimal UTF-16, in which nothing needs escaping.
pub fn utf16_hex(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Readers mend a wrong table in silence, so they cannot be asked.
    #[test]
    fn the_table_gives_the_very_byte_at_which_each_object_starts() {
        let mut bytes = Vec::new();
        let mut file = PdfWriter::start(&mut bytes).unwrap();
        let first = file.reserve();
        let second = file.add("(second)").unwrap();
        file.add_stream("", b"third").unwrap();
        file.put(first, "(first)").unwrap();
        file.finish(first, second, None).unwrap();

        let text = String::from_utf8_lossy(&bytes);
        let table_start: usize = text.lines().nth_back(1).unwrap().parse().unwrap();
        let table = str::from_utf8(&bytes[table_start..]).unwrap();
        let entries = table.strip_prefix("xref\n0 4\n0000000000 65535 f \n").unwrap();
        for number in 1..=3 {
            let offset: usize = entries[20 * (number - 1)..][..10].parse().unwrap();
            assert!(bytes[offset..].starts_with(format!("{number} 0 obj").as_bytes()));
        }
    }

    #[test]
    fn letters_beyond_the_first_plane_become_surrogates() {
        assert_eq!(utf16_hex("(é𝄞"), "002800E9D834DD1E");
    }
}

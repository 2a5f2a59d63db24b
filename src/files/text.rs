//! Text files in whatever encoding an editor chose.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::fault::{Fault, Result};

/// The bytes of an ordinary file of at most `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let cannot_read = |error| Fault::io("read", path, error);
    // Opening a pipe or a device could block for ever.
    if !path.metadata().map_err(cannot_read)?.is_file() {
        return Err(Fault::io("read", path, "it is not an ordinary file").fix("name a file"));
    }
    read_open(&File::open(path).map_err(cannot_read)?, path, limit)
}

/// Like [`read_bytes`], for a `file` that is already open.
pub fn read_open(file: &File, path: &Path, limit: u64) -> Result<Vec<u8>> {
    let cannot_read = |error| Fault::io("read", path, error);
    if file.metadata().map_err(cannot_read)?.len() > limit {
        let reason = format!("it is larger than the limit of {} MiB", limit >> 20);
        return Err(Fault::io("read", path, reason).fix("check that this is the file you meant"));
    }
    let mut bytes = Vec::new();
    file.take(limit).read_to_end(&mut bytes).map_err(cannot_read)?;
    Ok(bytes)
}

/// The text of a file of at most `limit` bytes; see [`decode`].
pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    read_bytes(path, limit).map(|bytes| decode(&bytes))
}

/// The first few letters of a file, or none if it cannot be read.
pub fn opening(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(64).read_to_end(&mut bytes));
    }
    decode(&bytes)
}

/// Decodes UTF-8 and UTF-16, with or without a mark, and anything else as Windows-1252.
/// Lines end in `\n` afterwards.
pub fn decode(bytes: &[u8]) -> String {
    encoding_of(bytes).decode_with_bom_removal(bytes).0.replace("\r\n", "\n").replace('\r', "\n")
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        (None, [1..=127, 0, ..]) => UTF_16LE,
        (None, [0, 1..=127, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    }
}

/// `text` with the encoding, the mark and the line ends of `original`.
pub fn encode_like(text: &str, original: &[u8]) -> Vec<u8> {
    let encoding = encoding_of(original);
    let had_returns = encoding.decode_with_bom_removal(original).0.contains("\r\n");
    let mark = if Encoding::for_bom(original).is_some() { "\u{feff}" } else { "" };
    let text =
        format!("{mark}{}", if had_returns { text.replace('\n', "\r\n") } else { text.to_owned() });
    match encoding.encode(&text) {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        (bytes, _, false) => bytes.into_owned(),
        // The old code page has no room for a new letter.
        (_, _, true) => text.as_bytes().to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::{decode, encode_like};

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "# 45°\nseed = 1\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            [b"\xFF\xFE".as_slice(), &little].concat(),
            [b"\xFE\xFF".as_slice(), &big].concat(),
            little,
            big,
            b"# 45\xB0\r\nseed = 1\r\n".to_vec(),
        ] {
            assert_eq!((decode(&bytes), encode_like(text, &bytes)), (text.to_owned(), bytes));
        }
    }
}

//! Text files in whatever encoding an editor chose.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::code_page::{self, Guess};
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

/// Like [`read_text`] for a preset or a script. It fails if more than its comments may be garbled.
pub fn read_source(path: &Path, limit: u64) -> Result<String> {
    let bytes = read_bytes(path, limit)?;
    let mut lines = bytes.split(|byte| *byte == b'\n');
    if !encoding_of(&bytes).is_sure
        && let Some(index) = lines.position(|line| !code_of(line).is_ascii())
    {
        let reason = format!("line {} is not in UTF-8, and its encoding is in doubt", index + 1);
        return Err(Fault::io("read", path, reason).fix("save the file as UTF-8"));
    }
    Ok(decode(&bytes))
}

/// A line of TOML or Rhai, up to its comment.
fn code_of(line: &[u8]) -> &[u8] {
    let mut quote = None;
    for (at, byte) in line.iter().enumerate() {
        match (quote, &line[at..]) {
            (None, [b'"' | b'\'' | b'`', ..]) => quote = Some(byte),
            (None, [b'#', b'{', ..]) => {}
            (None, [b'#', ..] | [b'/', b'/' | b'*', ..]) => return &line[..at],
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    line
}

/// The first few letters of a file, or none if it cannot be read.
pub fn opening(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(64).read_to_end(&mut bytes));
    }
    decode(&bytes)
}

/// Decodes UTF-8 and UTF-16, with or without a mark, and anything else in its likeliest code page.
/// Lines end in `\n` afterwards.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = encoding_of(bytes).encoding;
    let mut text = String::new();
    if encoding == UTF_8 {
        for chunk in bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    } else {
        text += &encoding.decode_with_bom_removal(bytes).0;
    }
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn encoding_of(bytes: &[u8]) -> Guess {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        (None, [1..=127, 0, ..]) => UTF_16LE,
        (None, [0, 1..=127, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => return code_page::guess(bytes),
    };
    Guess { encoding, is_sure: true }
}

/// `text` with the encoding, the mark and the line ends of `original`.
pub fn encode_like(text: &str, original: &[u8]) -> Vec<u8> {
    let encoding = encoding_of(original).encoding;
    let had_returns = encoding.decode_with_bom_removal(original).0.contains("\r\n");
    let mark = if Encoding::for_bom(original).is_some() { "\u{feff}" } else { "" };
    let text =
        format!("{mark}{}", if had_returns { text.replace('\n', "\r\n") } else { text.to_owned() });
    match encoding.encode(&text) {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        (bytes, _, false) if decode(&bytes) == decode(text.as_bytes()) => bytes.into_owned(),
        // The old code page has no room for a new letter, or would no longer be recognised.
        _ => text.as_bytes().to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::{Studio, assert_mentions};

    fn stored(text: &str, code_page: &str) -> Vec<u8> {
        let (bytes, _, is_lossy) = Encoding::for_label(code_page.as_bytes()).unwrap().encode(text);
        assert!(!is_lossy, "{text}");
        bytes.into_owned()
    }

    fn read(bytes: &[u8]) -> Result<String> {
        read_source(&Studio::new().write("p.toml", bytes), 1000)
    }

    #[test]
    fn a_title_in_a_code_page_is_read_and_saved_in_it() {
        let western = [
            "Bête marine",
            "„Gruß“ aus Köln",
            "«CAFÉ»",
            "¿Dragón? ¡Año!",
            "Coração",
            "10 µm, £5, 3 m², § 4",
            "Søuhyre på øen",
            "Sæskrímslið þýtur",
            "45° × 2 ± ½",
            "à",
            "Hämähäkkiä pääsee",
            "L’œuf – 20 €",
            "Città più",
            "señor, città, Müller, garçon, São João, smørrebrød, crème brûlée",
        ];
        let others = [
            ("Морское чудовище", "cp1251"),
            ("Морское чудовище", "koi8-r"),
            ("深海里的分形怪物", "gbk"),
            ("深海裡的碎形怪物", "big5"),
            ("深海のフラクタル怪物", "shift_jis"),
            ("심해의 프랙탈 괴물", "euc-kr"),
            ("Θαλάσσιο τέρας", "cp1253"),
            ("מפלצת הים הגדולה", "cp1255"),
            ("وحش البحر الكبير", "cp1256"),
            ("Zażółć gęślą jaźń, żółwiu", "cp1250"),
            ("Příliš žluťoučký kůň úpěl ódy", "cp1250"),
        ];
        for (title, code_page) in western.map(|title| (title, "cp1252")).into_iter().chain(others) {
            let text = format!("[poster]\ntitle = \"{title}\"\n");
            let bytes = stored(&text, code_page);
            assert_eq!(read(&bytes).as_ref(), Ok(&text), "{code_page}");
            let changed = format!("seed = 2\n{text}");
            assert_eq!(encode_like(&changed, &bytes), stored(&changed, code_page));
        }
    }

    #[test]
    fn a_doubtful_title_is_refused_and_a_doubtful_comment_is_not() {
        for (title, code_page) in [
            ("Змей", "cp1251"),
            ("龙", "gbk"),
            ("ΘΑΛΑΣΣΙΟ", "cp1253"),
            ("Bête à café", "macintosh"),
            ("Mały smok", "cp1250"),
        ] {
            let fault = read(&stored(&format!("seed = 1\ntitle = '#{title}'"), code_page));
            assert_mentions(&fault.unwrap_err().to_string(), &["p.toml", "line 2", "as UTF-8"]);
            assert!(read(&stored(&format!("seed = 1 # {title}"), code_page)).is_ok());
        }
    }

    #[test]
    fn a_stray_byte_or_a_torn_end_leaves_the_rest_of_a_file_in_utf_8() {
        assert_eq!(read(b"# \xa9 Ann\nt = 'B\xc3\xaate'").unwrap(), "# © Ann\nt = 'Bête'");
        assert!(decode(b"B\xc3\xaate\n\xe6\xb7").starts_with("Bête\n"));
    }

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

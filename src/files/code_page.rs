//! Guessing the encoding of text that is not Unicode.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252, WINDOWS_1254};

/// The detector is believed once it has seen this many bytes of letters beyond ASCII, where a letter
/// takes one byte and where it takes two.
const ENOUGH_BYTES: [usize; 2] = [12, 8];

/// It reads no more lines than this.
const MOST_LINES: usize = 1000;

/// The letters beyond ASCII of the languages that Windows-1252 is for.
const ALPHABETS: [&str; 7] = [
    "àâæçèéêëîïôùûüÿœ",
    "àáçèéíïñóòúüìîù",
    "àáâãçéêíóôõú",
    "äåæéöøüß",
    "äõöüšž",
    "áæðéíóöøúýþ",
    "áèéëíïóöúü",
];

/// An encoding, and whether to go by it where a wrong one would do harm.
pub struct Guess {
    pub encoding: &'static Encoding,
    pub is_sure: bool,
}

/// The encoding of `bytes`, which are not all valid UTF-8. That may be UTF-8 all the same.
pub fn guess(bytes: &[u8]) -> Guess {
    let lines = bytes.split_inclusive(|byte| *byte == b'\n').filter(|line| !line.is_ascii());
    let lines: Vec<&[u8]> = lines.take(MOST_LINES).collect();
    let sample = lines.concat();
    let has_unicode =
        lines.iter().any(|line| line.utf8_chunks().take(1).any(|start| !start.valid().is_ascii()));
    if has_unicode && has_only_strays(&sample) {
        return Guess { encoding: UTF_8, is_sure: true };
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let western = WINDOWS_1252.decode_without_bom_handling(&sample).0;
    let agrees = detected.decode_without_bom_handling(&sample).0 == western;
    // Turkish would pass for Icelandic.
    let is_western =
        agrees && !is_jumbled(&western) || detected != WINDOWS_1254 && reads_as_western(&western);
    let evidence = western.chars().filter(|sign| !sign.is_ascii() && !"°×–—‘’“”".contains(*sign));
    let has_enough =
        !agrees && evidence.count() >= ENOUGH_BYTES[usize::from(!detected.is_single_byte())];
    // Whole lines of UTF-8 among others: no one encoding reads them all.
    let is_mixed = lines.iter().any(|line| str::from_utf8(line).is_ok());
    if is_western {
        Guess { encoding: WINDOWS_1252, is_sure: !is_mixed }
    } else {
        Guess { encoding: detected, is_sure: has_enough && !is_mixed }
    }
}

/// Whether what is not UTF-8 is only single bytes amid ASCII, or a last letter that was cut short.
fn has_only_strays(bytes: &[u8]) -> bool {
    let chunks: Vec<_> = bytes.utf8_chunks().collect();
    chunks.array_windows().all(|[chunk, next]| {
        chunk.invalid().len() == 1
            && chunk.valid().bytes().last().is_none_or(|byte| byte.is_ascii())
            && next.valid().starts_with(|letter: char| letter.is_ascii())
    })
}

/// Whether `text` has what nobody types: control codes, or letters and signs in a heap.
fn is_jumbled(text: &str) -> bool {
    let is_heap = |stretch: &str| {
        let letters = stretch.chars().filter(|sign| sign.is_alphabetic()).count();
        letters > 0 && stretch.chars().count() > 4
    };
    text.contains(|sign| ('\u{80}'..'\u{a0}').contains(&sign))
        || text.split(|sign: char| sign.is_ascii()).any(is_heap)
}

/// Whether each word of `text` could be of one western language.
fn reads_as_western(text: &str) -> bool {
    let is_gap = |sign: char| {
        sign.is_ascii() && !sign.is_alphabetic() || "\u{a0}µ°×·«»‘’“”„–—…•©®™€ºª".contains(sign)
    };
    text.to_lowercase().split(is_gap).all(|word| {
        let word = word.trim_start_matches(['¿', '¡']);
        let accented: Vec<char> = word.chars().filter(|letter| !letter.is_ascii()).collect();
        let plain = word.chars().count() - accented.len();
        let is_of = |alphabet: &&str| accented.iter().all(|letter| alphabet.contains(*letter));
        // A lone sign, such as ½ or £, may be of any.
        word.chars().count() <= 1 || accented.len() <= 2 * plain && ALPHABETS.iter().any(is_of)
    })
}

//! Every reader that we wrote, on mangled samples. `scripts/fuzz` runs these for minutes.

use std::io::Cursor;
use std::path::Path;
use std::time::{Instant, SystemTime};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use image::ImageFormat;

use crate::breed::{HerdFile, RandomStream};
use crate::export::Footage;
use crate::fault::Source;
use crate::files::{decode, encode_like};
use crate::find::{Silhouette, decode_ink};
use crate::input::sound::{mended_wav, priming_seconds};
use crate::input::{midi, osc};
use crate::isf::Shader;
use crate::piece::Recipe;
use crate::preset::built_in;
use crate::show::Replay;
use crate::test_support::Studio;
use crate::{Genome, Label, Library, Moment, Point, Size};

const CASES: u64 = 300;

const THUMBNAIL: Size = Size { width: 16, height: 12 };

const NUMBERS: [&str; 12] = [
    "0",
    "1",
    "-1",
    "2",
    "7",
    "90",
    "0.5",
    "1e-300",
    "1e300",
    "4096",
    "4294967296",
    "18446744073709551615",
];
const SCRAPS: [&str; 12] =
    ["[", "]", "\"", "\n", ",", "−", "\0", "null", "[]", "nan", "\u{feff}", "/"];

/// `sample` with a few changes, most of which keep its syntax.
fn mangled(sample: &[u8], random: &mut RandomStream) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..=random.below(3) {
        let at = random.below(bytes.len() + 1);
        let end = bytes.len().min(at + (1 << random.below(8)));
        let digit = (at..bytes.len()).find(|&at| bytes[at].is_ascii_digit()).unwrap_or(at);
        let digits = bytes[digit..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit() || **byte == b'.')
            .count();
        let (range, new) = match random.below(10) {
            0 => (at..end, Vec::new()),
            1 => (at..at, bytes[at..end].to_vec()),
            2 => (at..end.min(at + 1), vec![random.below(256) as u8]),
            3 => (at..at, SCRAPS[random.below(SCRAPS.len())].into()),
            _ => (digit..digit + digits, NUMBERS[random.below(NUMBERS.len())].into()),
        };
        bytes.splice(range, new);
    }
    bytes
}

/// Gives `read` mangled `samples`. It must not panic, and must accept some and refuse some,
/// but none of the samples as they are.
fn fuzz(name: &str, samples: &[&[u8]], read: impl Fn(&[u8]) -> bool) {
    for sample in samples {
        assert!(read(sample), "{}", sample.escape_ascii());
    }
    let seconds: Option<u64> =
        std::env::var("MONSTERS_FUZZ_SECONDS").ok().map(|it| it.parse().unwrap());
    let seed = seconds.map_or(1, |_| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let (started, mut outcomes) = (Instant::now(), [0_u64; 2]);
    for case in (0..)
        .take_while(|case| seconds.map_or(*case < CASES, |it| started.elapsed().as_secs() < it))
    {
        let mut random = RandomStream::new(seed, name, [case, 0]);
        let bytes = mangled(samples[random.below(samples.len())], &mut random);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(&bytes)));
        let is_accepted = outcome
            .unwrap_or_else(|_| panic!("seed {seed}, case {case}: {}", bytes.escape_ascii()));
        outcomes[usize::from(is_accepted)] += 1;
    }
    println!("{name}: {} refused, {} accepted", outcomes[0], outcomes[1]);
    assert!(outcomes.iter().all(|count| *count > 0));
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

#[test]
fn a_genome_that_is_read_can_be_written_and_read_again() {
    let samples = ["30, -30, -60, 60", "[45°; −22,5°]", "x/geom3d/45/180/45/0/"].map(str::as_bytes);
    fuzz("genomes", &samples, |bytes| {
        let genome = text(bytes).parse::<Genome>();
        genome.map(|genome| assert_eq!(genome.exactly().parse::<Genome>().unwrap(), genome)).is_ok()
    });
}

#[test]
fn a_preset_that_is_read_can_be_drawn_and_stored() {
    let mut samples: Vec<&[u8]> = built_in::PRESETS
        .iter()
        .map(|it| it.text)
        .filter(|it| !it.contains("[evolution]"))
        .map(str::as_bytes)
        .collect();
    samples.push(include_bytes!("../../tests/samples/preset-v1.toml"));
    fuzz("presets", &samples, |bytes| {
        let (library, moment) = (Library::default(), Moment::at(0.7));
        let Ok(piece) = library.parse("p", &text(bytes)) else { return false };
        let Ok(frame) = piece.frame(&moment) else { return false };
        let stored = library.parse("p", &piece.recipe(&moment).preset).unwrap();
        assert!(stored.frame(&moment).unwrap().draw(THUMBNAIL) == frame.draw(THUMBNAIL));
        true
    });
}

#[test]
fn a_herd_that_is_read_can_be_bred() {
    let samples: [&[u8]; 2] = [
        include_bytes!("../../tests/samples/herd-v1.herd"),
        include_bytes!("../../tests/samples/web-app.json"),
    ];
    fuzz("herds", &samples, |bytes| {
        let Ok(mut herd) = HerdFile::parse(&text(bytes), Path::new("a.herd")) else { return false };
        herd.members().into_iter().for_each(|id| assert_eq!(herd.line(id).last(), Some(&id)));
        herd.apply(herd.evolve(&vec![0.0; herd.members().len()]).0).unwrap();
        true
    });
}

#[test]
fn a_take_that_is_read_can_be_replayed_in_any_order() {
    fuzz("takes", &[include_bytes!("../../tests/samples/take-v1.take")], |bytes| {
        let Ok(replay) = Replay::parse(&Library::default(), &text(bytes), &[]) else {
            return false;
        };
        let Ok(frame) = replay.frame(3.9) else { return false };
        replay.frame(0.5).unwrap();
        assert!(replay.frame(3.9).unwrap().draw(THUMBNAIL) == frame.draw(THUMBNAIL));
        true
    });
}

#[test]
fn a_recipe_that_is_read_can_be_written_and_read_again() {
    let picture = include_bytes!("../../tests/samples/picture-v1.png");
    let recipe = Recipe::find(picture).unwrap().unwrap();
    fuzz(
        "recipes",
        &[&serde_json::to_vec(&recipe).unwrap(), recipe.token().unwrap().as_bytes()],
        |bytes| {
            let mut packer =
                flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
            std::io::Write::write_all(&mut packer, bytes).unwrap();
            let token =
                format!("monsters-recipe:1:{};", BASE64_STANDARD.encode(packer.finish().unwrap()));
            let Ok(Some(recipe)) =
                Recipe::find(if bytes.starts_with(b"{") { token.as_bytes() } else { bytes })
            else {
                return false;
            };
            let again = Recipe::find(recipe.token().unwrap().as_bytes()).unwrap().unwrap();
            assert_eq!(format!("{again:?}"), format!("{recipe:?}"));
            true
        },
    );
}

#[test]
fn an_osc_packet_cannot_say_more_than_it_sends() {
    let message = b"/monster/angles\0,fis\0\0\0\0\x42\x34\0\0\0\0\0\x0712\0\0";
    let bundle = [b"#bundle\0\0\0\0\0\0\0\0\x01\0\0\0\x24".as_slice(), message].concat();
    fuzz("osc", &[message, &bundle], |bytes| {
        let inputs = osc::decode(bytes);
        assert!(inputs.len() <= bytes.len() / 4);
        !inputs.is_empty()
    });
}

#[test]
fn midi_says_the_same_however_it_is_cut() {
    let sample = b"\xb0\x07\x40\x08\xf8\x41\xf0\x01\xf7\x90\x24\x7f\xe0\0\x40";
    let whole = |bytes: &[u8]| midi::MidiStream::default().feed(bytes, 1.0);
    assert_eq!(whole(sample).len(), 4);
    fuzz("midi", &[sample], |bytes| {
        let mut stream = midi::MidiStream::default();
        let inputs: Vec<_> = bytes.chunks(1).flat_map(|byte| stream.feed(byte, 1.0)).collect();
        assert_eq!(inputs, whole(bytes));
        inputs == whole(sample)
    });
}

#[test]
fn a_picture_that_is_read_has_ink_from_0_to_1() {
    let mut gif = Vec::new();
    let shades: Vec<u8> = (0..400)
        .map(|at| u8::from(at % 20 > 5 && at % 20 < 15 && (100..300).contains(&at)))
        .collect();
    gif::Encoder::new(&mut gif, 20, 20, &[255, 255, 255, 0, 0, 0])
        .unwrap()
        .write_frame(&gif::Frame::from_indexed_pixels(20, 20, shades, None))
        .unwrap();
    let png = include_bytes!("../../tests/samples/picture-v1.png");
    let svg =
        b"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 90 9'><path d='M1 1H80V8Z'/></svg>";
    let mut samples = vec![png.to_vec(), gif.clone(), svg.to_vec()];
    for format in [ImageFormat::Bmp, ImageFormat::Tiff, ImageFormat::WebP] {
        let mut bytes = Cursor::new(Vec::new());
        image::load_from_memory(&gif).unwrap().write_to(&mut bytes, format).unwrap();
        samples.push(bytes.into_inner());
    }
    fuzz("pictures", &samples.iter().map(Vec::as_slice).collect::<Vec<_>>(), |bytes| {
        let Ok(ink) = decode_ink(bytes) else { return false };
        assert!(ink.darkness.values.iter().all(|it| (0.0..=1.0).contains(it)));
        Silhouette::new(&ink.darkness).is_ok()
    });
}

#[test]
fn text_in_any_encoding_is_saved_as_it_was_read() {
    let samples: [&[u8]; 3] = [
        b"t = '\xcc\xee\xf0\xf1\xea\xee\xe5 \xf7\xf3\xe4\xee' # 1\r\n",
        b"# \xa9 2\nt = 'B\xc3\xaate'",
        b"t\0=\x001\0",
    ];
    fuzz("texts", &samples, |bytes| {
        let text = decode(bytes);
        let is_plain = !text.contains(['\0', '\u{feff}']) && text.starts_with(['t', '#']);
        assert!(!is_plain || decode(&encode_like(&text, bytes)) == text);
        is_plain
    });
}

#[test]
fn a_line_of_any_letters_keeps_them_all() {
    let samples =
        ["وحش 12 (ab) מפלצת", "क्षि e\u{301} 🐙\u{200d}1\u{fe0f}\u{202e}x"].map(str::as_bytes);
    fuzz("lettering", &samples, |bytes| {
        let label = Label::new(&text(bytes), Point::ZERO);
        let line = label.lay_out(THUMBNAIL);
        let letters = line.runs().iter().flat_map(|run| &run.letters);
        assert_eq!(
            letters.map(|letter| letter.text.chars().count()).sum::<usize>(),
            label.text.chars().count()
        );
        str::from_utf8(bytes).is_ok()
    });
}

#[test]
fn the_headers_of_sound_files_can_say_anything() {
    let studio = Studio::new();
    let file = |bytes: &[u8]| std::fs::File::open(studio.write("sound", bytes)).unwrap();
    let wav = b"RIFF0000WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\0\0\0\x001234";
    fuzz("wav", &[wav], |bytes| {
        let Ok(Some(mut mended)) = mended_wav(file(bytes)) else { return false };
        assert!(
            std::io::copy(&mut mended.bytes, &mut std::io::sink()).unwrap() <= bytes.len() as u64
        );
        true
    });
    let boxed =
        |name: &[u8], body: &[u8]| [&(body.len() as u32 + 8).to_be_bytes(), name, body].concat();
    let kind = boxed(b"hdlr", b"00000000soun");
    let media = boxed(b"mdia", &[boxed(b"mdhd", b"\x0000000000000\0\0\xbb\x80"), kind].concat());
    let edits = boxed(b"edts", &boxed(b"elst", b"\x0000000000000\0\0\x04\0"));
    let m4a = boxed(b"moov", &boxed(b"trak", &[edits, media].concat()));
    fuzz("m4a", &[&m4a], |bytes| priming_seconds(file(bytes)).is_some_and(|seconds| seconds < 1.0));
}

#[test]
fn shaders() {
    let sized = br#"/*{"PASSES": [{"TARGET": "a", "WIDTH": "max(1, $WIDTH / 4)"}]}*/
        #define TWO 2.0
        varying vec2 spots[3]; void main() { gl_FragColor = TWO * IMG_PIXEL(a, spots[1]); }"#;
    let mut samples: Vec<&[u8]> = built_in::EFFECTS.iter().map(|it| it.text.as_bytes()).collect();
    samples.push(sized);
    fuzz("shaders", &samples, |bytes| {
        let Ok(shader) = Shader::parse("a", Source::new("a.fs", decode(bytes)), None) else {
            return false;
        };
        let fits = |buffer| shader.size_of(buffer, [64, 64], &shader.defaults()).is_ok();
        let checked = crate::effect::check(&shader).map_err(|fault| fault.to_string());
        shader.header.buffers.iter().all(fits) && checked.is_ok()
    });
}

//! Pictures as other programs write them.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use fractal_monsters::internals::{Silhouette, decode_ink};

use crate::finding::{moon, plain_png};
use crate::support::{Studio, assert_mentions, read_png};

/// An F, which is another figure in each of the eight ways that it can be turned.
fn letter() -> Vec<u8> {
    plain_png(80, |x, y| {
        let is_stem = (-0.6..-0.2).contains(&x) && (-0.8..0.8).contains(&y);
        let is_arm = (-0.6..0.6).contains(&x) && (-0.8..-0.4).contains(&y);
        let is_bar = (-0.6..0.3).contains(&x) && (-0.1..0.2).contains(&y);
        if is_stem || is_arm || is_bar { 0 } else { 255 }
    })
}

#[track_caller]
fn assert_same_figure(what: &str, bytes: &[u8], wanted: &[u8]) {
    let [ours, theirs] = [bytes, wanted].map(|bytes| {
        let ink = decode_ink(bytes).unwrap_or_else(|fault| panic!("{what}: {fault}"));
        Silhouette::new(&ink.darkness).unwrap().to_bytes()
    });
    let wrong = ours.iter().zip(&theirs).filter(|(ours, theirs)| ours.abs_diff(**theirs) > 128);
    assert!(wrong.count() < 60, "{what}");
}

fn svg(body: &str) -> Vec<u8> {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 80 80'>{body}</svg>").into_bytes()
}

#[test]
#[ignore = "needs imagemagick and ffmpeg: run scripts/test"]
fn every_format_gives_the_same_figure_whatever_its_name() {
    let studio = Studio::new();
    studio.write("a.png", letter());
    for way in [
        "-interlace PNG png48:b",
        "-transparent white -trim png32:b",
        "-transparent white -trim +repage gif:b",
        "-type TrueColor -interlace JPEG jpg:b",
        "-colorspace CMYK jpg:b",
        "-alpha set -bordercolor none -border 6 png32:b",
        "webp:b",
        "-transparent white -define webp:lossless=true webp:b",
        "bmp:b",
        "-type Palette bmp3:b",
        "-type TrueColor -depth 16 -compress Zip tiff:b",
        "-monochrome -compress Group4 tiff:b",
        "-colorspace CMYK -compress LZW tiff:b",
        "-fill navy -opaque black -type Palette tiff:b",
        "-transparent white -type GrayscaleAlpha tiff:b",
        "-rotate -90 -orient RightTop tiff:b",
        "-fill navy -opaque black -rotate -90 -orient RightTop -type Palette tiff:b",
    ] {
        studio.tool(&format!("convert a.png {way}"));
        assert_same_figure(way, &studio.read("b"), &letter());
    }
    studio.tool("convert a.png -rotate -90 b.jpg");
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let jpeg = studio.read("b.jpg");
    assert_same_figure("a phone's JPEG", &[&jpeg[..2], exif, &jpeg[2..]].concat(), &letter());
    studio.tool("convert a.png b.webp");
    assert_mentions(
        &studio.refused("render b.webp -o c.png", 1),
        &["b.webp", "remembers no preset"],
    );
}

#[test]
fn an_svg_is_drawn_with_what_it_holds_and_reaches_no_file() {
    let studio = Studio::new();
    let path = "<path fill='white' d='M16 8H64V24H32V36H52V48H32V72H16Z'/>";
    assert_same_figure("a path", &svg(path), &letter());
    let image = |source: &str| svg(&format!("<image width='80' height='80' href='{source}'/>"));
    let inside = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(letter()));
    assert_same_figure("a picture inside", &image(&inside), &letter());
    assert!(
        decode_ink(&svg("<text y='60' font-size='60' font-family='Unheard Of'>F</text>")).is_ok()
    );
    let outside = studio.write("near.png", letter());
    for source in ["near.png".to_owned(), outside.display().to_string()] {
        studio.write("a.svg", image(&source));
        assert_mentions(&studio.refused("fit a.svg", 1), &["a.svg", "links to"]);
    }
}

#[test]
fn other_kinds_are_named_and_huge_ones_are_refused_by_their_headers() {
    let side = 40_000_u32.to_le_bytes();
    let bmp =
        [&b"BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0"[..], &side, &side, b"\x01\0\x18\0", &[0; 24]];
    for (bytes, parts) in [
        (&b"\0\0\0\x18ftypheic\0\0\0\0"[..], ["HEIC", "magick"]),
        (b"\0\0\0\x18ftypavif\0\0\0\0", ["AVIF", "magick"]),
        (&bmp.concat(), ["40000x40000", "shrink"]),
        (b"<svg", ["SVG", "as a PNG"]),
    ] {
        assert_mentions(&decode_ink(bytes).err().unwrap().to_string(), &parts);
    }
}

#[test]
fn a_fit_to_a_tight_crop_is_not_clipped_and_any_name_will_do() {
    let studio = Studio::new();
    studio.write("moon", moon());
    studio.write("wedge", svg("<path d='M0 0H80L0 80Z'/>"));
    for (picture, seed) in [("moon", 1), ("wedge", 1), ("wedge", 2)] {
        studio.run(&format!("fit {picture} --evaluations 500 --seed {seed} -o -p.toml"));
        studio.run("render ./-p.toml -o -a.png --set style.look=ink --set style.background=white");
        let (drawn, _) = read_png(&studio.path("-a.png"));
        let (right, foot) = (drawn.size.width - 1, drawn.size.height - 1);
        let rows = (0..=right).flat_map(|x| [(x, 0), (x, foot)]);
        let mut border = rows.chain((0..=foot).flat_map(|y| [(0, y), (right, y)]));
        assert!(border.all(|(x, y)| drawn.pixel(x, y) == [255; 4]), "{picture} {seed}");
    }
}

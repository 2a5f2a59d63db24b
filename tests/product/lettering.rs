//! Words in any script, from any font.

use fractal_monsters::internals::{Performance, Playlist, Recipe};
use fractal_monsters::{Library, Request};

use crate::support::{Studio, assert_mentions, difference, read_png, shrunk};

const SERIF: &str = "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf";
const COLLECTION: &str = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc";

#[test]
#[ignore = "needs the Noto fonts and three PDF readers: run scripts/test"]
fn a_pdf_in_any_script_is_small_can_be_copied_and_looks_like_the_png_in_every_reader() {
    let studio = Studio::new();
    for title in ["وحش البحر", "מפלצת ים", "समुद्री राक्षस", "深海の怪物", "괴물", "Octo 🐙"]
    {
        let poster =
            format!("title = '{title}'\nlayout = 'banner'\npaper = '127x254mm'\ndpi = 100");
        studio.write("p.toml", format!("style.opacity = 0\n[poster]\n{poster}"));
        studio.run("poster p.toml -o a.png");
        studio.run("poster p.toml -o a.pdf");
        assert!(studio.read("a.pdf").len() < 60_000, "{title}");
        studio.tool("qpdf --check a.pdf");
        assert_mentions(&studio.tool("pdftotext a.pdf -"), &[title]);
        let coarse = |name: &str| shrunk(&read_png(&studio.path(name)).0, 10);
        let top = coarse("a.png").pixels[..500].to_vec();
        assert!(top.iter().filter(|pixel| pixel[1] < 200).count() > 20, "{title} shows");
        for reader in [
            "pdftoppm -png -singlefile -r 100 a.pdf back",
            "mutool draw -q -r 100 -o back.png a.pdf",
            "gs -q -sDEVICE=png16m -r400 -dDownScaleFactor=4 -o back.png a.pdf",
        ] {
            studio.tool(reader);
            let (_, worst) = difference(&coarse("back.png"), &coarse("a.png"));
            assert!(worst < 48, "{title}, {reader}: {worst}");
        }
    }
}

#[test]
#[ignore = "needs the Noto and DejaVu fonts, and poppler-utils: run scripts/test"]
fn a_font_is_a_file_one_of_a_collection_or_a_family_and_sets_a_sketchs_words_too() {
    let studio = Studio::new();
    studio.write("words.rhai", "text(\"Sea\");");
    for (font, name) in [
        (SERIF, "DejaVuSerif"),
        (COLLECTION, "NotoSerifCJKjp"),
        (&format!("{COLLECTION}#1"), "NotoSerifCJKkr"),
        ("noto serif", "NotoSerif-Regular"),
        ("DejaVu Serif Bold", "DejaVuSerif-Bold"),
    ] {
        studio.write("p.toml", format!("sketch = 'words'\nposter.font = '{font}'"));
        studio.run("poster p.toml --layout plain --dpi 20 -o a.pdf");
        assert_mentions(&studio.tool("pdffonts a.pdf"), &[name]);
        assert!(!Recipe::find(&studio.read("a.pdf")).unwrap().unwrap().preset.contains("/usr"));
    }
    studio.write("not.ttf", "a font");
    for (font, complaint) in [
        ("not.ttf", ".ttf or .otf"),
        ("gone.ttf", "cannot read gone.ttf"),
        (&format!("{COLLECTION}#99"), "no font number 99"),
        ("Noto Seriff", "did you mean `Noto Serif`?"),
    ] {
        studio.write("p.toml", format!("poster.font = '{font}'"));
        assert_mentions(&studio.refused("poster p.toml -o a.png", 1), &["p.toml:1", complaint]);
    }
}

#[test]
fn what_no_font_has_is_an_error_in_print_and_a_notice_on_stage() {
    let studio = Studio::new();
    studio.script("text(\"a\u{10fff0}\"); draw(monster);", "").unwrap();
    for line in ["poster p.toml -o a.pdf", "poster p.toml -o a.png", "render p.toml -o a.svg"] {
        assert_mentions(&studio.refused(line, 1), &["U+10FFF0", "poster.font"]);
    }
    let playlist = Playlist::new(Request::new(studio.path("p.toml"))).unwrap();
    let mut show = Performance::new(Library::default(), playlist, Default::default(), 0.0);
    assert_eq!(show.frame(0.1).layers.len(), 1);
    assert_mentions(&show.fault(0.1).unwrap().to_string(), &["U+10FFF0"]);
}

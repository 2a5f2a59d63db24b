//! A PDF's colours, as a print shop's programs see them.

use crate::support::{Studio, assert_mentions, difference, read_png, shrunk};

const PRESS: &str = "/usr/share/color/icc/ghostscript/default_cmyk.icc";
const SMALL: &str = "--paper 127x127mm --dpi 100";

/// The shares of the page that cyan, magenta, yellow and black touch.
fn inks(studio: &Studio) -> Vec<f64> {
    let report = studio.tool("gs -q -sDEVICE=inkcov -o - a.pdf");
    report.split_whitespace().take(4).map(|share| share.parse().unwrap()).collect()
}

#[test]
#[ignore = "needs ghostscript and poppler-utils: run scripts/test"]
fn colour_is_tagged_and_a_grey_poster_takes_black_ink_alone() {
    let studio = Studio::new();
    studio.run(&format!("poster kraken {SMALL} -o a.pdf"));
    assert_mentions(&studio.tool("pdfimages -list a.pdf"), &[" icc "]);
    for profile in [String::new(), format!("--profile {PRESS}")] {
        studio.run(&format!("poster sweep-classic {SMALL} --crop-marks {profile} -o a.pdf"));
        let inks = inks(&studio);
        assert!(inks[..3] == [0.0; 3] && inks[3] > 0.01, "{inks:?}");
    }
}

#[test]
#[ignore = "needs ghostscript, qpdf and poppler-utils: run scripts/test"]
fn a_profile_makes_a_pdf_x_in_cmyk_that_proofs_like_the_png() {
    let studio = Studio::new();
    studio.write(
        "p.toml",
        "style = { color = '#a04040', background = '#c0d0b0' }\nposter.title = 'A <&> B'",
    );
    studio.run(&format!("poster p.toml {SMALL} --profile {PRESS} -o a.pdf"));
    studio.run(&format!("poster p.toml {SMALL} -o a.png"));
    studio.tool("qpdf --check a.pdf");
    assert_mentions(&studio.tool("pdfimages -list a.pdf"), &[" cmyk "]);
    assert_mentions(&studio.tool("pdfinfo -meta a.pdf"), &[">PDF/X-4<", ">A &lt;&amp;&gt; B<"]);
    let objects = studio.tool("qpdf --json a.pdf");
    assert_mentions(&objects, &["/GTS_PDFX", "/DestOutputProfile", "/ID", "/Trapped"]);
    assert!(!objects.contains("RGB") && !objects.contains("ICCBased"));
    studio.tool("gs -q -sDEVICE=png16m -r400 -dDownScaleFactor=4 -o back.png a.pdf");
    let [back, wanted] =
        ["back.png", "a.png"].map(|name| shrunk(&read_png(&studio.path(name)).0, 10));
    assert!(difference(&back, &wanted).0 < 4.0, "{:?}", difference(&back, &wanted));

    studio.refused(&format!("poster p.toml --profile {PRESS} -o b.png"), 2);
    for (profile, complaint) in
        [("p.toml", "not an ICC"), (&PRESS.replace("cmyk", "rgb"), "CMYK press")]
    {
        let line = format!("gallery p.toml --profile {profile} -o b.pdf");
        assert_mentions(&studio.refused(&line, 1), &[profile, complaint]);
    }
    assert!(!studio.path("b.pdf").exists());
}

#[test]
#[ignore = "needs mupdf-tools: run scripts/test"]
fn translucent_words_let_the_monster_through() {
    let studio = Studio::new();
    let script = "draw(monster); text(\"HMH\", #{ y: 0.65, size: 0.4, color: \"#ff000080\" });";
    studio.script(script, "poster.layout = 'plain'\nmonster.fill = 1\nstyle.exposure = 9").unwrap();
    for ending in ["pdf", "png"] {
        studio.run(&format!("poster p.toml {SMALL} -o a.{ending}"));
    }
    studio.tool("mutool draw -q -r 100 -o back.png a.pdf");
    let [back, wanted] =
        ["back.png", "a.png"].map(|name| shrunk(&read_png(&studio.path(name)).0, 10));
    assert!(wanted.pixels.iter().any(|pixel| (120..140).contains(&pixel[0]) && pixel[1] < 10));
    assert!(difference(&back, &wanted).1 < 32, "{:?}", difference(&back, &wanted));
}

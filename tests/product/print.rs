//! Posters, gallery sheets and plots, and pictures that remember.

use fractal_monsters::internals::{CueCommand, Performance, Playlist, Recipe};
use fractal_monsters::{
    Library, Moment, Request, Size, StillOptions, Task, save_poster, save_still,
};

use crate::support::{Studio, assert_mentions, difference, read_png, shrunk};

const WORDY: &str = "[monster]\nangles = [30, -60]\n[poster]\ntitle = 'Змей (δράκων) \\ é'\nartist = 'A <b> & Co'\nedition = '3 / 50'\npaper = 'A4'\ndpi = 60\n";

#[test]
#[ignore = "needs poppler-utils: run scripts/test"]
fn a_pdf_has_its_boxes_real_text_and_the_look_of_the_png() {
    let studio = Studio::new();
    studio.write("p.toml", WORDY);
    // The reader resamples the picture.
    let coarse = |name: &str| shrunk(&read_png(&studio.path(name)).0, 10);
    for layout in ["classic", "banner", "plate"] {
        for ending in ["pdf", "png"] {
            studio.run(&format!(
                "poster p.toml --layout {layout} --bleed 3mm --crop-marks --dpi 127 -o a.{ending}"
            ));
        }
        let text = studio.tool("pdftotext a.pdf -").to_lowercase();
        assert_mentions(&text, &["змей (δράκων) \\ é", "a <b> & co", "3 / 50", "−60"]);
        studio.tool("pdftoppm -png -singlefile -scale-to-x 1180 -scale-to-y 1615 a.pdf back");
        // Words are a small part of a page, so only the worst place shows one astray.
        let (mean, worst) = difference(&coarse("back.png"), &coarse("a.png"));
        assert!(mean < 1.5 && worst < 56, "{layout}: {mean}, {worst}");
    }
    let facts = studio.tool("pdfinfo -box a.pdf").split_whitespace().collect::<Vec<_>>().join(" ");
    assert_mentions(
        &facts,
        &[
            "Title: Змей (δράκων) \\ é",
            "MediaBox: 0.00 0.00 668.98 915.59",
            "BleedBox: 28.35 28.35 640.63 887.24",
            "TrimBox: 36.85 36.85 632.13 878.74",
        ],
    );
    let listing = studio.tool("pdffonts a.pdf");
    let fonts: Vec<&str> = listing.lines().skip(2).collect();
    assert_eq!(fonts.len(), 2, "the title's and the small print's: {listing}");
    assert!(fonts.iter().all(|font| font.contains("yes yes yes")), "subset, with Unicode");
}

#[test]
#[ignore = "needs pngcheck: run scripts/test"]
fn a_png_poster_states_its_resolution_and_its_colours() {
    let studio = Studio::new();
    studio.run("poster levy --dpi 300 --paper A7 -o a.png");
    assert_mentions(
        &studio.tool("pngcheck -v a.png"),
        &["11811x11811 pixels/meter (300 dpi)", "sRGB", "No errors"],
    );
}

#[test]
fn a_long_title_is_made_to_fit_and_a_theme_changes_the_ground() {
    let studio = Studio::new();
    studio.run(&format!("poster kraken --dpi 40 --layout banner --margin 2cm --set poster.theme=light --title {} -o a.png", "Wm".repeat(60)));
    let (poster, _) = read_png(&studio.path("a.png"));
    let is_marked = |x: usize, y: usize| poster.pixel(x, y) != [247, 243, 234, 255];
    // The margin is 31.5 pixels, and the title's baseline is 40 under it.
    let margin = poster.size.width - 28;
    assert!(!(0..poster.size.height).any(|y| is_marked(margin, y)));
    assert!((margin - 10..margin).any(|x| (60..73).any(|y| is_marked(x, y))), "it fills the line");
}

#[test]
#[ignore = "needs poppler-utils: run scripts/test"]
fn galleries_caption_every_kind_of_source() {
    let studio = Studio::new();
    let text = |line: &str| {
        studio.run(&format!(
            "gallery {line} --dpi 30 --set monster.depth=12 --set style.look=ink -o a.pdf"
        ));
        studio.tool("pdftotext -raw a.pdf -")
    };
    studio.write("set/first.toml", "monster.angles = [10, 20]");
    studio.write("set/second.toml", "monster.angles = [30]");
    assert_mentions(&text("set levy"), &["first", "10, 20", "second", "levy"]);
    assert_eq!(text("sweep-classic").matches("−45, ").count(), 36);
    studio.run("evolve --herd h --generations 6 --set evolution.lengths=[3,3]");
    assert_eq!(text("h --best 7").matches("No. ").count(), 7);
    assert_mentions(&text("h --family"), &["child", "second parent"]);
    assert_mentions(&studio.refused("gallery --family h -o a.pdf", 2), &["gallery h --family"]);
    // 256 genomes, less 16 that repeat, halved for mirror images.
    let every = text("--genes 4 --angle-set -60,60,30");
    assert_eq!(every.matches(',').count(), 3 * 120);
    assert_mentions(&studio.tool("pdfinfo a.pdf").replace(' ', ""), &["Pages:3"]);
    studio.run("gallery set --dpi 30 -o a.png");
    assert_eq!(read_png(&studio.path("a.png")).0.size.width, 351);
    assert_mentions(
        &studio.refused("gallery --genes 16 --angle-set -75,75,15 -o a.pdf", 1),
        &["fewer"],
    );
}

#[test]
fn a_plot_is_in_millimetres_with_continuous_paths_and_a_layer_for_each_pen() {
    let studio = Studio::new();
    let plot = |line: &str| {
        studio.run(&format!("render {line} --paper A4 -o a.svg"));
        String::from_utf8(studio.read("a.svg")).unwrap()
    };
    // In the later modes some strokes lie within others, and each leaves a gap.
    for (mode, paths) in [1, 4, 12, 6].into_iter().enumerate() {
        let one = plot(&format!(
            "sweep-classic --angles 40,-35,25 --set monster.depth=8 --set monster.mode={mode}"
        ));
        assert_mentions(&one, &["width=\"210mm\"", "viewBox=\"0 0 210 297\""]);
        assert_eq!(
            (one.matches("<path").count(), one.matches(',').count()),
            (paths, 257),
            "mode {mode}"
        );
    }
    assert_eq!(plot("kraken --set poster.pens=3").matches("groupmode=\"layer\"").count(), 3);
    assert_mentions(&plot("levy --set poster.pen_width=0.5mm"), &["stroke-width=\"0.5\""]);
    let zoomed = plot("zoom");
    let points = zoomed.split([' ', '\n', '"']).filter_map(|word| word.split_once(','));
    let points: Vec<(&str, &str)> = points.collect();
    assert!(points.len() > 100);
    for (x, y) in points {
        let is_within_margin = (14.7..=282.3).contains(&x.parse().unwrap())
            && (14.7..=195.3).contains(&y.parse().unwrap());
        assert!(is_within_margin, "{x},{y}");
    }
    studio.script("text(\"<a> & b\");", "").unwrap();
    let words = plot("p.toml");
    assert!(
        words.contains(">&lt;a&gt; &amp; b</title>")
            && words.contains("Q ")
            && !words.contains("<text")
    );
}

#[test]
fn a_plot_draws_no_stroke_twice() {
    let studio = Studio::new();
    for changes in
        ["levy", "dragon --set view.mirror=true --set view.symmetry=4 --set style.palette=prism"]
    {
        studio.run(&format!("render {changes} --set monster.depth=10 -o a.svg"));
        let svg = String::from_utf8(studio.read("a.svg")).unwrap();
        let mut strokes = std::collections::BTreeSet::new();
        for path in svg.split(" d=\"M").skip(1).filter_map(|rest| rest.split('"').next()) {
            let points: Vec<&str> = path.split_whitespace().collect();
            for [from, to] in points.array_windows() {
                assert!(strokes.insert((*from.min(to), *from.max(to))), "{changes}: {from} {to}");
            }
        }
        assert!(strokes.len() > 800, "{changes}: {}", strokes.len());
    }
}

#[test]
fn the_library_saves_the_same_stills_and_posters_as_the_program() {
    let studio = Studio::new();
    let preset = "sketch = 'sweep'\ncanvas.size = [40, 30]\nmonster.depth = 8\nposter.dpi = 20";
    let piece = Library::default().open(&Request::new(studio.write("p.toml", preset))).unwrap();
    let options = StillOptions::default().moment(Moment::at(1.5)).sixteen_bits(true);
    for (command, name) in [
        ("render --bits 16", "still.png"),
        ("render", "plot.svg"),
        ("poster --bits 16", "poster.png"),
        ("poster", "poster.pdf"),
    ] {
        studio.run(&format!("{command} p.toml --time 1.5 -o program/{name}"));
        let save = if command.starts_with("poster") { save_poster } else { save_still };
        let task = Task::default();
        assert_eq!(save(&piece, studio.path(name), &options, &task), Ok(studio.path(name)));
        assert!(studio.read(name) == studio.read(&format!("program/{name}")), "{name}");
        assert_eq!(task.progress(), 1.0, "{name}");
        task.stop();
        assert!(save(&piece, studio.path(&format!("stopped/{name}")), &options, &task).is_err());
    }
    assert_eq!(studio.list("stopped"), [""; 0]);
    assert_eq!(read_png(&studio.path("poster.png")).1.bit_depth, png::BitDepth::Sixteen);
    let fault = save_still(&piece, studio.path("a.pdf"), &options, &Task::default()).unwrap_err();
    assert_mentions(&fault.to_string(), &["a.pdf", ".png or .svg"]);
}

#[test]
fn every_picture_brings_its_piece_back_without_the_files() {
    let studio = Studio::new();
    let elsewhere = Studio::new();
    studio.run("evolve --herd private.herd --generations 3 --set evolution.lengths=[3,3]");
    let preset = format!(
        "# /home/secret\ncanvas.size = [90, 60]\nevolution.herd = {:?}\nposter.dpi = 20\nstyle.look = 'glow'",
        studio.path("private.herd")
    );
    studio.script("duration(0.2); monster.angles = generation(1).champion; monster.rotate = 99 * t; draw(monster);", &preset).unwrap();
    studio.run("render p.toml --time 0.12 -o wanted.png");
    let wanted = read_png(&studio.path("wanted.png")).0;
    for (command, name) in [
        ("render p.toml --time 0.12", "a.png"),
        ("render p.toml --time 0.12", "a.svg"),
        ("poster p.toml --time 0.12", "a.pdf"),
        ("record p.toml --frames 3..", "a.gif"),
        ("record p.toml --frames 3..", "a.apng"),
    ] {
        studio.run(&format!("{command} -o {name}"));
        let recipe = format!("{:?}", Recipe::find(&studio.read(name)).unwrap().unwrap());
        assert!(
            !recipe.contains("secret") && !recipe.contains("private") && !recipe.contains("tmp")
        );
        elsewhere.write(name, studio.read(name));
        elsewhere.run(&format!("render {name} --size 90x60 -o again.png"));
        assert!(read_png(&elsewhere.path("again.png")).0 == wanted, "{name}");
    }
    studio.run("poster p.toml -o poster.png");
    studio.run("render poster.png -o again.png");
    assert_eq!(studio.read("again.png"), studio.read("poster.png"));

    let mut show = Performance::new(
        Library::default(),
        Playlist::new(Request::new("levy")).unwrap(),
        Default::default(),
        0.0,
    );
    show.apply(CueCommand::Open(elsewhere.path("a.gif")), 1.0);
    assert!(show.frame(9.0).draw(Size::new(90, 60)) == wanted);
}

#[test]
fn a_strangers_picture_reaches_no_files() {
    let studio = Studio::new();
    studio.write("near.rhai", "throw \"was read\"");
    studio.run("evolve --herd h --generations 0 --set evolution.lengths=[2,2]");
    let forge = |recipe: Recipe| studio.write("a.svg", recipe.token().unwrap());
    for (preset, complaint) in [
        ("evolution.herd = 'h'", "cannot read files"),
        ("poster.font = 'h'", "cannot read files"),
        ("sketch = 'near'", "unknown sketch"),
        ("evolution.judge = 'near'", "unknown judge"),
    ] {
        forge(Recipe { preset: preset.into(), ..Recipe::default() });
        assert_mentions(&studio.refused("check a.svg", 1), &[complaint]);
    }
    let named = forge(Recipe { name: "../../up/out".into(), ..Recipe::default() });
    assert!(!Library::default().open(&Request::new(named)).unwrap().name().contains('/'));
    for (text, complaint) in [
        ("monsters-recipe:3:AAAA;", "version 3"),
        ("monsters-recipe:1:AAAA;", "damaged"),
        ("<svg/>", "no preset"),
    ] {
        studio.write("a.svg", text);
        assert_mentions(&studio.refused("check a.svg", 1), &["a.svg", complaint]);
    }
}

#[test]
fn a_version_1_picture_opens_whole() {
    let studio = Studio::new();
    studio.write("old.png", include_bytes!("../samples/picture-v1.png"));
    studio.run("render old.png -o again.png");
    let [old, again] = ["old.png", "again.png"].map(|name| read_png(&studio.path(name)).0);
    assert!(difference(&old, &again).0 < 0.5);
}

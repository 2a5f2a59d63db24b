//! `identify`, `fit`, and pictures as judges.

use fractal_monsters::internals::{Silhouette, decode_ink};
use fractal_monsters::{Genome, Monster};
use serde_json::{Value, json};

use crate::support::{Studio, assert_mentions, difference, read_png};

const INK: &str = "monster = { angles = [30, -60, 45, 15, -45], mode = 1, depth = 17, fill = 0 }\n\
    canvas.size = [420, 380]\nstyle = { look = 'ink', draw = 'dots', background = 'white' }";

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// A grey PNG with no recipe.
pub fn plain_png(side: u32, shade: impl Fn(f64, f64) -> u8) -> Vec<u8> {
    let place = |at: u32| 2.0 * f64::from(at) / f64::from(side) - 1.0;
    let shades: Vec<u8> =
        (0..side * side).map(|at| shade(place(at % side), place(at / side))).collect();
    let mut bytes = Vec::new();
    png::Encoder::new(&mut bytes, side, side)
        .write_header()
        .unwrap()
        .write_image_data(&shades)
        .unwrap();
    bytes
}

/// A crescent, which no monster drew.
pub fn moon() -> Vec<u8> {
    plain_png(80, |x, y| if x.hypot(y) < 0.8 && (x - 0.4).hypot(y) > 0.6 { 0 } else { 255 })
}

#[test]
fn a_picture_gives_its_genome_and_a_preset_that_redraws_it() {
    let studio = Studio::new();
    studio.write("p.toml", INK);
    studio.run("render p.toml -o a.png");
    let found = parsed(&studio.run("identify a.png --json -o q.toml"));
    assert_eq!(
        (&found["angles"], &found["mode"]),
        (&json!([30.0, -60.0, 45.0, 15.0, -45.0]), &json!(1))
    );
    studio.run("render q.toml -o b.png");
    let [first, second] = ["a.png", "b.png"].map(|name| read_png(&studio.path(name)).0);
    assert!(difference(&first, &second).0 < 1.0);

    studio.run(
        "render p.toml -o clear.png --set style.background=transparent --set style.color=gold",
    );
    assert_mentions(&studio.run("identify clear.png -o r.toml"), &["30, -60, 45, 15, -45\nmode 1"]);
    assert_mentions(&String::from_utf8(studio.read("r.toml")).unwrap(), &["#ffd700", "#00000000"]);
}

/// The genome and mode that come of a picture of `INK` with these `settings`, and how far the
/// redrawn picture is from it.
fn identified(settings: &str) -> (Value, f64) {
    let studio = Studio::new();
    studio.write("p.toml", INK);
    let flags: String = settings.split(' ').map(|setting| format!(" --set {setting}")).collect();
    studio.run(&format!("render p.toml -o a.png{flags}"));
    let found = parsed(&studio.run("identify a.png --json -o q.toml"));
    studio.run("render q.toml -o b.png");
    let [first, second] = ["a.png", "b.png"].map(|name| read_png(&studio.path(name)).0);
    (json!([found["angles"], found["mode"]]), difference(&first, &second).0)
}

#[test]
fn a_bred_genome_is_recovered_to_the_degree() {
    let genes = [
        60.0, -35.0, 45.0, 30.0, -45.0, 15.0, -60.0, 52.0, 30.0, -30.0, -71.0, 45.0, 60.0, -15.0,
        -45.0,
    ];
    let (found, gap) = identified(&format!("monster.mode=0 monster.angles={}", json!(genes)));
    assert!(found == json!([genes, 0]) && gap < 1.0, "{found} {gap}");
}

#[test]
fn an_angle_between_degrees_is_not_passed_off_as_a_whole_one() {
    let (found, gap) = identified("monster.angles=[45,-37.4,60]");
    assert!(found == json!([[45.0, -37.4, 60.0], 1]) && gap < 1.0, "{found} {gap}");
}

#[test]
fn a_repeated_genome_comes_out_once_and_at_its_own_depth() {
    let (found, gap) =
        identified("monster.angles=[-45,60,15,-45,60,15] monster.depth=15 monster.mode=2");
    assert!(found == json!([[-45.0, 60.0, 15.0], 2]) && gap < 1.0, "{found} {gap}");
}

#[test]
fn a_glowing_limit_is_recovered_with_its_look() {
    let (found, gap) = identified(
        "style.look=glow style.background=black monster.depth=auto monster.fill=0.5 canvas.size=[800,720] view.margin=0.25",
    );
    assert!(found == json!([[30.0, -60.0, 45.0, 15.0, -45.0], 1]) && gap < 2.0, "{found} {gap}");
}

#[test]
fn a_near_monster_is_no_match() {
    let studio = Studio::new();
    studio.write("p.toml", INK);
    studio.run("render p.toml -o a.png --set monster.reach=0.97");
    assert_mentions(&studio.refused("identify a.png --rounds 4", 1), &["found no monster"]);
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn a_jpeg_gives_its_genome_turned_mirrored_or_coloured_unless_it_is_cut_short() {
    let studio = Studio::new();
    studio.write("p.toml", INK);
    studio.run("render p.toml -o a.png");
    studio.tool("ffmpeg -v error -i a.png -vf hflip,transpose=clock,negate -q:v 4 b.jpg");
    assert_mentions(&studio.run("identify b.jpg"), &["-30, 60, -45, -15, 45\nmode 1"]);
    studio.run("render p.toml -o c.png --set style.color=gold --set style.background=navy");
    studio.tool("ffmpeg -v error -i c.png -vf scale=iw*0.7:-1 -pix_fmt yuvj420p -q:v 4 c.jpg");
    assert_mentions(&studio.run("identify c.jpg"), &["30, -60, 45, 15, -45\nmode 1"]);
    studio.write("motion.jpg", [studio.read("c.jpg"), vec![0xff, 0xda, 7]].concat());
    assert_mentions(&studio.run("identify motion.jpg"), &["30, -60, 45, 15, -45\nmode 1"]);
    studio.write("cut.jpg", &studio.read("b.jpg")[..3000]);
    assert_mentions(&studio.refused("identify cut.jpg", 1), &["cut.jpg", "cut short"]);
}

#[test]
fn what_is_no_monster_is_no_match_and_what_is_no_picture_is_refused() {
    let studio = Studio::new();
    let mut huge = moon();
    huge[16..24].copy_from_slice(&[0, 1, 0, 0, 0, 1, 0, 0]);
    let checksum = crc32fast::hash(&huge[12..29]);
    huge[29..33].copy_from_slice(&checksum.to_be_bytes());
    let mut thin = Vec::new();
    png::Encoder::new(&mut thin, 1, 1_000_000)
        .write_header()
        .unwrap()
        .write_image_data(&vec![0; 1_000_000])
        .unwrap();
    for (bytes, complaint) in [
        (thin, "30000 a side"),
        (moon(), "monsters fit"),
        (huge, "65536x65536"),
        (moon()[..90].to_vec(), "cut short"),
        (plain_png(50, |_, _| 200), "blank"),
        (b"hello".to_vec(), "not a PNG"),
    ] {
        studio.write("a.png", bytes);
        assert_mentions(
            &studio.refused("identify a.png --rounds 3 -o a.toml", 1),
            &["a.png", complaint],
        );
        assert!(!studio.path("a.toml").exists());
    }
}

#[test]
fn a_fit_is_repeatable_and_lands_on_the_picture() {
    let studio = Studio::new();
    studio.write("moon.png", moon());
    let line = "fit moon.png --evaluations 5000 --seed 4 --json -o p.toml";
    let result = studio.run(line);
    assert_eq!(
        result.as_bytes(),
        studio.command(line).env("RAYON_NUM_THREADS", "1").output().unwrap().stdout
    );
    assert!(parsed(&result)["overlap"].as_f64().unwrap() > 0.6, "{result}");

    studio.run("render p.toml -o a.png --set style.look=ink --set style.background=white");
    let [wanted, drawn] =
        [moon(), studio.read("a.png")].map(|file| decode_ink(&file).unwrap().darkness);
    let inside: f32 =
        wanted.values.iter().zip(&drawn.values).map(|(wanted, drawn)| wanted * drawn).sum();
    assert!(f64::from(inside) > 0.75 * drawn.total());
}

#[test]
fn a_herd_grows_like_the_picture_that_judges_it_and_exports_remember_the_judge() {
    let studio = Studio::new();
    studio.write("moon.png", moon());
    studio.write(
        "p.toml",
        "sketch = 'generations'\ncanvas.size = [120, 80]\nevolution.picture = 'moon.png'",
    );
    let silhouette = Silhouette::new(&decode_ink(&moon()).unwrap().darkness).unwrap();
    let mean_after = |generations: u32| {
        let herd = parsed(
            &studio.run(&format!("evolve p.toml --herd a.herd --json --generations {generations}")),
        );
        let genomes: Vec<Vec<Genome>> =
            serde_json::from_value(herd["populations"].clone()).unwrap();
        let overlap = |genome| silhouette.overlap_as_shown(&Monster::new(genome), 0.0);
        genomes.concat().into_iter().map(overlap).sum::<f64>() / 60.0
    };
    let before = mean_after(0);
    let after = mean_after(30);
    assert!(after > before + 0.15, "{before} {after}");

    studio.run("render p.toml --time 30 -o a.png");
    std::fs::remove_file(studio.path("moon.png")).unwrap();
    studio.run("render a.png -o b.png");
    assert!(read_png(&studio.path("a.png")).0 == read_png(&studio.path("b.png")).0);
}

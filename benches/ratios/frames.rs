//! Whole frames, from a frame to its bytes, against the plain recursion.

use fractal_monsters::internals::{Painter, SpiralEye, plain_ink};
use fractal_monsters::{Frame, Library, Moment, Picture, Size};

use crate::timing::{in_turns, median, on_one_core, once};

pub const FULL_HD: Size = Size::new(1920, 1080);

pub const GENOMES: [(&str, &str); 5] = [
    ("dragon", "45, -45"),
    ("Lévy", "45"),
    ("dandelion", "30, -30, -60, 60"),
    ("75° genes", "75, -30, -15, 75"),
    ("16 genes", "45, -60, 30, 15, -45, 60, -30, 45, -15, 60, -45, 30, 75, -60, 45, -30"),
];

/// A fitted monster on a 1920 × 1080 canvas, with more lines of preset.
pub fn frame(angles: &str, more: &str) -> Frame {
    let preset = format!("canvas.size = '{FULL_HD}'\nmonster.angles = '{angles}'\n{more}");
    Library::default()
        .parse("bench", &preset)
        .and_then(|piece| piece.frame(&Moment::at(0.0)))
        .unwrap()
}

/// A frame by the plain recursion, to be timed.
fn plainly(angles: &str, depth: u32) -> impl FnMut() + use<> {
    let frame = frame(angles, &format!("monster.depth = {depth}"));
    let mut paper = Vec::new();
    let mut picture = Picture::new(FULL_HD);
    move || plain_ink::paint(&frame.layers[0], frame.background, &mut paper, &mut picture)
}

/// Milliseconds for a frame by the plain recursion.
pub fn plain(angles: &str, depth: u32) -> f64 {
    median(plainly(angles, depth))
}

/// A frame by the product at full quality, fitting and tables included, to be timed.
fn ours(angles: &str, more: &str) -> impl FnMut() + use<> {
    let mut frame = frame(angles, more);
    let mut picture = Picture::new(FULL_HD);
    move || {
        // A monster that has just been drawn would have its tables still.
        frame.layers[0].monster.reach -= 1e-12;
        Painter::new(&frame, FULL_HD).paint(0, &mut picture.pixels);
    }
}

/// Each on one thread.
pub fn ink() {
    println!("| genome | depth | plain, ms | ours, ms | ratio |");
    for (depth, (name, angles)) in
        [20, 24].into_iter().flat_map(|depth| GENOMES.map(|genome| (depth, genome)))
    {
        let more = format!("monster.depth = {depth}");
        let [plain, ours] =
            on_one_core(|| in_turns([&mut plainly(angles, depth), &mut ours(angles, &more)]));
        println!("| {name} | {depth} | {plain:.1} | {ours:.2} | {:.1}× |", plain / ours);
    }
}

/// Each lit look against glow, on a monster that lies along the picture.
pub fn lit() {
    let in_space = [("orbit", "45/180/-45/90/-45/90/45/180"), ("staghorn", "-45/270/45/270")];
    println!("| genome | glow, ms | solid | relief |");
    for (name, angles) in GENOMES.into_iter().chain(in_space) {
        let look = |look: &str| {
            ours(angles, &format!("style.look = '{look}'\nmonster.fill = 1\nview.rotate = 90"))
        };
        let [glow, solid, relief] =
            in_turns([&mut look("glow"), &mut look("solid"), &mut look("relief")]);
        println!("| {name} | {glow:.1} | {:.2} | {:.2} |", solid / glow, relief / glow);
    }
}

/// Both zooms look at the same point of the curve; how full each picture is stands beside its time.
pub fn zoom() {
    println!("| genome | 10×, ms | lit | 10⁹×, ms | lit | ratio |");
    for (name, angles) in GENOMES {
        let eye =
            SpiralEye::of(&frame(angles, "").layers[0].monster, &[0, 1, 1, 0, 1]).unwrap().centre;
        let preset = |zoom: f64| {
            format!(
                "style.look = 'glow'\nstyle.bloom = 0\nmonster.fill = 1\nview.zoom = {zoom:?}\nview.center = [{:?}, {:?}]",
                -eye.im, eye.re
            )
        };
        let [lit, lit_deep] = [10.0, 1e9].map(|zoom| {
            let pixels = frame(angles, &preset(zoom)).draw(FULL_HD).pixels;
            100 * pixels.iter().filter(|pixel| pixel[..3].iter().any(|level| *level > 24)).count()
                / pixels.len()
        });
        let [near, deep] =
            in_turns([&mut ours(angles, &preset(10.0)), &mut ours(angles, &preset(1e9))]);
        println!(
            "| {name} | {near:.1} | {lit} % | {deep:.1} | {lit_deep} % | {:.2} |",
            deep / near
        );
    }
}

/// The slowest of many monsters that shrink slowly or never.
pub fn runaway() {
    let plain = plain("45, -45", 20);
    for (angles, more) in [
        ("0.001", ""),
        ("45, 89.999", ""),
        ("3, -4", ""),
        ("45, -45", "monster.reach = 2"),
        ("45, -30", "monster.reach = 1.1"),
        ("30, -60, 15", "monster.shape = 'quad'\nmonster.mode = 2"),
        ("30, -60, 15", "monster.shape = 'quad'\nmonster.mode = 6"),
    ] {
        let ways = [
            "monster.fill = 0",
            "monster.fill = 1",
            "monster.depth = 40",
            "view.zoom = 1e6",
            "style.draw = 'lines'\nmonster.depth = 40",
        ];
        let times =
            ways.map(|way| (on_one_core(|| once(ours(angles, &format!("{more}\n{way}")))), way));
        let (worst, way) =
            times.into_iter().max_by(|(first, _), (second, _)| first.total_cmp(second)).unwrap();
        println!("{angles} {more:?}: at worst {:.1} plain frames, with {way:?}", worst / plain);
    }
}

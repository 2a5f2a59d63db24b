//! Whole frames, from a scene to its bytes, against the plain recursion.

use fractal_monsters::internals::{Painter, plain_ink};
use fractal_monsters::{Library, Moment, Picture, Scene, Size};

use crate::timing::median;

pub const FULL_HD: Size = Size::new(1920, 1080);

pub const GENOMES: [(&str, &str); 5] = [
    ("dragon", "45, -45"),
    ("Lévy", "45"),
    ("dandelion", "30, -30, -60, 60"),
    ("75° genes", "75, -30, -15, 75"),
    ("16 genes", "45, -60, 30, 15, -45, 60, -30, 45, -15, 60, -45, 30, 75, -60, 45, -30"),
];

/// A fitted monster on a 1920 × 1080 canvas, with more lines of preset.
pub fn scene(angles: &str, more: &str) -> Scene {
    let preset = format!("canvas.size = '{FULL_HD}'\nmonster.angles = '{angles}'\n{more}");
    Library::default().parse("bench", &preset).and_then(|it| it.scene(&Moment::at(0.0))).unwrap()
}

/// Milliseconds for a frame by the plain recursion.
pub fn plain(angles: &str, depth: u32) -> f64 {
    let scene = scene(angles, &format!("monster.depth = {depth}"));
    let (mut paper, mut picture) = (Vec::new(), Picture::new(FULL_HD));
    median(|| plain_ink::paint(&scene.layers[0], scene.background, &mut paper, &mut picture))
}

/// Milliseconds for a frame by the product, fitting and tables included.
pub fn fast(scene: &Scene) -> f64 {
    let mut picture = Picture::new(scene.canvas);
    median(|| Painter::new(scene, scene.canvas).paint(0, &mut picture.pixels))
}

pub fn ink() {
    println!("| genome | depth | plain, ms | ours, ms | ratio | on one thread |");
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for depth in [20, 24] {
        for (name, angles) in GENOMES {
            let scene = scene(angles, &format!("monster.depth = {depth}"));
            let (plain, ours) = (plain(angles, depth), fast(&scene));
            let alone = plain / one_thread.install(|| fast(&scene));
            println!(
                "| {name} | {depth} | {plain:.1} | {ours:.2} | {:.1}× | {alone:.1}× |",
                plain / ours
            );
        }
    }
}

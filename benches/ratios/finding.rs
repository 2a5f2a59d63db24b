//! `identify` on pictures of random genomes, and `fit` against its rivals.

use std::io::Write;
use std::process::{Command, Stdio};

use fractal_monsters::internals::{Chance, Herd, Map, Rules, Target, decode_ink, fit, identify};
use fractal_monsters::{Genome, Library, Moment, Monster, Picture, Point, Size};

use crate::silhouettes;
use crate::timing::{once, percentile};

/// The search was not tuned on the genomes of this seed.
const SEED: u64 = 20_261_220;
const EVALUATIONS: usize = 30_000;

const GRID: [f64; 10] = [-75.0, -60.0, -45.0, -30.0, -15.0, 15.0, 30.0, 45.0, 60.0, 75.0];

/// `picture` through one of ffmpeg's filters, as the bytes of a file.
fn encoded(picture: &Picture, filter: &str, codec: &str) -> Vec<u8> {
    let line = format!(
        "-v error -f rawvideo -pix_fmt rgba -s {} -i - -vf {filter} -c:v {codec} -q:v 4 -f image2pipe -",
        picture.size
    );
    let mut ffmpeg = Command::new("ffmpeg")
        .args(line.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("ffmpeg");
    ffmpeg.stdin.take().unwrap().write_all(picture.pixels.as_flattened()).unwrap();
    ffmpeg.wait_with_output().unwrap().stdout
}

/// In the original's ink, at a random size and place, and turned by a random number of quarters.
fn drawn(monster: &str, chance: &mut Chance) -> Picture {
    let span = Point::I.powu(chance.below(4) as u32) * (0.27 + 0.1 * chance.fraction());
    let from =
        Point::new(0.48 + 0.04 * chance.fraction(), 0.48 + 0.04 * chance.fraction()) - span / 2.0;
    let preset = format!(
        "monster = {{ {monster}, fill = 0 }}\ncanvas.size = [1000, 1020]\n\
         view = {{ from = [{}, {}], to = [{}, {}] }}\nstyle = {{ look = 'ink', draw = 'dots', background = 'white' }}",
        from.re,
        from.im,
        (from + span).re,
        (from + span).im
    );
    let piece = Library::default().parse("monster", &preset).unwrap();
    piece.scene(&Moment::at(0.0)).unwrap().draw(Size::new(1000, 1020))
}

/// Cropped to its ink, halved, and saved as a JPEG.
fn worn(picture: &Picture) -> Vec<u8> {
    let ink = Map::from_fn(1000, 1020, |x, y| f32::from(255 - picture.pixel(x, y)[1]));
    let bounds = ink.bounds_above(20.0).unwrap();
    let (corner, size) = (bounds.min, bounds.size() / 2.0);
    let (width, height) = (2.0 * size.re.ceil(), 2.0 * size.im.ceil());
    encoded(
        picture,
        &format!("crop={width}:{height}:{}:{},scale=iw/2:ih/2", corner.re, corner.im),
        "mjpeg",
    )
}

fn timed_search(file: &[u8], seconds: &mut Vec<f64>) -> Option<Monster> {
    let mut found = None;
    seconds
        .push(once(|| found = identify(&decode_ink(file).unwrap(), &|_| Ok(())).unwrap()) / 1000.0);
    found.map(|it| it.monster)
}

/// 200 genomes of three kinds.
pub fn recovery() {
    let mut all_seconds = Vec::new();
    for (kind, (name, count)) in
        [("clean", 90), ("cropped, halved, JPEG", 80), ("14 to 16 genes, 3 odd", 30)]
            .into_iter()
            .enumerate()
    {
        let (mut exact, mut twins, mut wrong, mut seconds) = (0, 0, 0, Vec::new());
        for number in 0..count {
            let mut chance = Chance::new(SEED, "unseen", [kind as u64, number]);
            let length = if kind == 2 { 14 + chance.below(3) } else { 1 + chance.below(8) };
            let mut angles: Vec<f64> = (0..length).map(|_| GRID[chance.below(10)]).collect();
            while kind == 2 && angles.iter().filter(|angle| *angle % 15.0 != 0.0).count() < 3 {
                angles[chance.below(length)] = chance.below(179) as f64 - 89.0;
            }
            let mode = chance.below(4);
            let picture =
                drawn(&format!("angles = {angles:?}, mode = {mode}, depth = 17"), &mut chance);
            let file = if kind == 1 { worn(&picture) } else { encoded(&picture, "null", "png") };
            let found = timed_search(&file, &mut seconds);
            let genes = found.as_ref().map(|it| it.genome.angles()).unwrap_or_default();
            let is_same =
                (0..length * genes.len()).all(|at| genes[at % genes.len()] == angles[at % length]);
            match &found {
                Some(found) if is_same && found.mode == mode => exact += 1,
                // One or two genes can draw a figure from its other end, or in another mode.
                Some(_)
                    if genes.len() <= 2 && (2..length).all(|at| angles[at] == angles[at % 2]) =>
                {
                    twins += 1
                }
                Some(found) => {
                    wrong += 1;
                    println!(
                        "  {angles:?} in mode {mode} came out as {genes:?} in mode {}",
                        found.mode
                    );
                }
                None => {}
            }
        }
        let (median, longest) = (percentile(&mut seconds, 50), percentile(&mut seconds, 100));
        println!(
            "{name}: of {count}, {exact} exact, {twins} twins, {wrong} other; median {median:.2} s, longest {longest:.1} s"
        );
        all_seconds.extend(seconds);
    }
    println!("median of all {:.2} s", percentile(&mut all_seconds, 50));
}

/// 50 pictures that no triangle monster drew.
pub fn false_matches() {
    let (mut files, mut seconds) = (Vec::new(), Vec::new());
    for filter in ["null", "edgedetect", "noise=alls=40"] {
        files.extend(silhouettes::all().map(|(_, picture)| encoded(&picture, filter, "png")));
    }
    for number in 0..20 {
        let mut chance = Chance::new(SEED, "stranger", [0, number]);
        let angles: Vec<f64> = (0..2 + chance.below(5)).map(|_| GRID[chance.below(10)]).collect();
        let form =
            if number % 2 == 0 { "shape = 'quad', depth = 10" } else { "reach = 0.9, depth = 17" };
        files.push(encoded(
            &drawn(&format!("angles = {angles:?}, {form}"), &mut chance),
            "null",
            "png",
        ));
    }
    let matches = files.iter().filter(|file| timed_search(file, &mut seconds).is_some()).count();
    let (median, longest) = (percentile(&mut seconds, 50), percentile(&mut seconds, 100));
    println!(
        "{matches} false matches in {}; median {median:.1} s, longest {longest:.1} s",
        files.len()
    );
}

fn random_search(target: &Target) -> f64 {
    let mut chance = Chance::new(SEED, "random search", [0, 0]);
    let mut draw = |_| {
        let angles = (0..=chance.below(16)).map(|_| 180.0 * chance.fraction() - 90.0).collect();
        target.overlap_any_way(&Monster {
            mode: chance.below(4),
            ..Monster::new(Genome::new(angles).unwrap())
        })
    };
    (0..EVALUATIONS).map(&mut draw).fold(0.0, f64::max)
}

/// The usual herd. Only a monster that is new counts as an evaluation.
fn plain_evolution(target: &Target) -> f64 {
    let (mut herd, mut scores) =
        (Herd::new(&Rules { seed: SEED, ..Rules::default() }).unwrap(), Vec::new());
    while scores.len() < EVALUATIONS {
        let newcomers = scores.len()..herd.individuals().len();
        scores.extend(
            newcomers
                .map(|id| target.overlap_any_way(&herd.rules().monster(herd.genome(id).clone()))),
        );
        let fitness: Vec<f64> = herd.members().into_iter().map(|id| scores[id]).collect();
        herd.apply(herd.evolve(&fitness).0).unwrap();
    }
    scores.into_iter().fold(0.0, f64::max)
}

/// Ten silhouettes, which are left in Cargo's folder for benchmarks' files.
pub fn fitting() {
    for (name, picture) in silhouettes::all() {
        let file = encoded(&picture, "null", "png");
        std::fs::write(format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR")), &file).unwrap();
        let target = Target::new(&decode_ink(&file).unwrap()).unwrap();
        let ours = fit(&target, 1, EVALUATIONS, &|_| true).overlap;
        let (random, plain) = rayon::join(|| random_search(&target), || plain_evolution(&target));
        println!("{name}: fit {ours:.3}, random search {random:.3}, plain evolution {plain:.3}");
    }
}

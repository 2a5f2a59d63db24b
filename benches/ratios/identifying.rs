//! `identify` on pictures of random genomes, and on pictures of other things.

use std::io::Write;
use std::ops::RangeInclusive;
use std::process::{Command, Stdio};

use fractal_monsters::internals::{Chance, Map, USUAL_ROUNDS, decode_ink, identify, plain_rule};
use fractal_monsters::{Genome, Library, Moment, Monster, Picture, Point, Size};

use crate::silhouettes;
use crate::timing::{once, percentile};

/// The search was not tuned on the genomes of this seed.
const SEED: u64 = 58_206_119;

const GRID: [f64; 10] = [-75.0, -60.0, -45.0, -30.0, -15.0, 15.0, 30.0, 45.0, 60.0, 75.0];

const INK: &str = "look = 'ink', background = 'white'";

const GLOW: &str = "look = 'glow'";

/// A kind of picture.
struct Kind {
    name: &'static str,
    count: u64,
    lengths: RangeInclusive<usize>,
    /// How many genes are off the grid, and how many steps they have to a degree.
    odd: (usize, usize),
    /// The other keys of its monster, one set of which is picked.
    forms: &'static [&'static str],
    style: &'static str,
    file: fn(&Picture, &mut Chance) -> Vec<u8>,
}

const CLEAN: Kind = Kind {
    name: "clean",
    count: 90,
    lengths: 1..=8,
    odd: (0, 1),
    forms: &["depth = 17"],
    style: INK,
    file: |picture, _| encoded(picture, "null", "png"),
};

const WORN: Kind =
    Kind { name: "cropped, halved, JPEG", count: 80, file: |it, _| worn(it), ..CLEAN };
const BRED: Kind =
    Kind { name: "14 to 16 genes, 3 odd", count: 30, lengths: 14..=16, odd: (3, 1), ..CLEAN };

/// `picture` through one of ffmpeg's filters, as the bytes of a file.
pub fn encoded(picture: &Picture, filter: &str, codec: &str) -> Vec<u8> {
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

/// At a random size and place, and turned by a random number of quarters.
fn drawn(monster: &str, style: &str, chance: &mut Chance) -> Picture {
    let span = Point::I.powu(chance.below(4) as u32) * (0.27 + 0.1 * chance.fraction());
    let from =
        Point::new(0.48 + 0.04 * chance.fraction(), 0.48 + 0.04 * chance.fraction()) - span / 2.0;
    let preset = format!(
        "monster = {{ {monster} }}\ncanvas.size = [1000, 1020]\n\
         view = {{ from = [{}, {}], to = [{}, {}] }}\nstyle = {{ {style} }}",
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

/// From a third to twice the size, light on dark, and saved as a JPEG.
fn rescaled(picture: &Picture, chance: &mut Chance) -> Vec<u8> {
    let factor = 6.0_f64.powf(chance.fraction()) / 3.0;
    encoded(picture, &format!("scale=iw*{factor}:-1,negate"), "mjpeg")
}

fn timed_search(file: &[u8], seconds: &mut Vec<f64>) -> Option<Monster> {
    let mut found = None;
    let search =
        || found = identify(&decode_ink(file).unwrap(), USUAL_ROUNDS, &|_| Ok(())).unwrap();
    seconds.push(once(search) / 1000.0);
    found.map(|it| it.monster)
}

impl Kind {
    fn monster(&self, chance: &mut Chance) -> Monster {
        let length = self.lengths.start() + chance.below(self.lengths.clone().count());
        let mut angles: Vec<f64> = (0..length).map(|_| GRID[chance.below(10)]).collect();
        let (odd, steps) = self.odd;
        while angles.iter().filter(|angle| *angle % 15.0 != 0.0).count() < odd.min(length) {
            let step = chance.below(178 * steps + 1) as f64 - 89.0 * steps as f64;
            angles[chance.below(length)] = step / steps as f64;
        }
        Monster { mode: chance.below(4), ..Monster::new(Genome::new(angles).unwrap()) }
    }

    /// Prints how many are recovered, and returns the seconds that each search took.
    fn measure(&self) -> Vec<f64> {
        let (mut exact, mut twins, mut wrong, mut seconds) = (0, 0, 0, Vec::new());
        for number in 0..self.count {
            let mut chance = Chance::new(SEED, self.name, [0, number]);
            let truth = self.monster(&mut chance);
            let (angles, mode) = (truth.genome.angles(), truth.mode);
            let form = self.forms[chance.below(self.forms.len())];
            let picture = drawn(
                &format!("angles = {angles:?}, mode = {mode}, {form}"),
                self.style,
                &mut chance,
            );
            let Some(found) = timed_search(&(self.file)(&picture, &mut chance), &mut seconds)
            else {
                println!("  {angles:?} in mode {mode} was not found");
                continue;
            };
            let genes = found.genome.angles();
            let repeats = |count: usize| angles.chunks(count).all(|part| *part == angles[..count]);
            let shortest = &angles[..(1..).find(|count| repeats(*count)).unwrap()];
            if genes == shortest && found.mode == mode {
                exact += 1;
            } else if genes.len() <= shortest.len() && is_twin(&found, &truth) {
                twins += 1;
            } else {
                wrong += 1;
                println!(
                    "  {angles:?} in mode {mode} came out as {genes:?} in mode {}",
                    found.mode
                );
            }
        }
        let (median, longest) = (percentile(&mut seconds, 50), percentile(&mut seconds, 100));
        let Self { name, count, .. } = self;
        println!(
            "{name}: of {count}, {exact} exact, {twins} twins, {wrong} wrong; median {median:.2} s, longest {longest:.1} s"
        );
        seconds
    }
}

/// Whether the plain rule gives them the same segments, from either end of the root.
fn is_twin(found: &Monster, truth: &Monster) -> bool {
    let middles = |monster: &Monster, start: Point, end: Point| {
        let (shallow, mut middles) = (Monster { depth: Some(10.0), ..monster.clone() }, Vec::new());
        plain_rule::segments(&shallow, start, end, &mut |start, end| middles.push(start + end));
        middles
    };
    let covers = |some: &[Point], all: &[Point]| {
        all.iter().all(|point| some.iter().any(|other| (other - point).norm_sqr() < 1e-18))
    };
    let wanted = middles(truth, Point::ZERO, Point::ONE);
    let ways = [middles(found, Point::ZERO, Point::ONE), middles(found, Point::ONE, Point::ZERO)];
    ways.iter().any(|way| covers(way, &wanted) && covers(&wanted, way))
}

/// 200 genomes of three kinds.
pub fn recovery() {
    let mut seconds: Vec<f64> = [CLEAN, WORN, BRED].iter().flat_map(Kind::measure).collect();
    println!("median of all {:.2} s", percentile(&mut seconds, 50));
}

/// 20 each of seven other kinds.
pub fn other_kinds() {
    let kinds = [
        Kind { name: "rescaled, inverted, JPEG", file: rescaled, ..CLEAN },
        Kind {
            name: "other depths",
            forms: &[
                "depth = 14",
                "depth = 15",
                "depth = 16",
                "depth = 18",
                "depth = 19",
                "depth = 20",
            ],
            ..CLEAN
        },
        Kind { name: "limit in ink", forms: &["fill = 0", "fill = 0.3", "fill = 0.6"], ..CLEAN },
        Kind {
            name: "glow",
            forms: &["fill = 0", "fill = 0.3", "fill = 0.6", "fill = 1"],
            style: GLOW,
            ..CLEAN
        },
        Kind { name: "tenths of degrees", odd: (2, 10), ..CLEAN },
        Kind { name: "9 to 13 genes, 3 odd", lengths: 9..=13, ..BRED },
        Kind { name: "worn, 14 to 16 genes, 3 odd", file: WORN.file, ..BRED },
    ];
    for kind in kinds {
        Kind { count: 20, ..kind }.measure();
    }
}

/// 50 pictures that no triangle monster of up to 16 genes drew.
pub fn false_matches() {
    let (mut files, mut seconds) = (Vec::new(), Vec::new());
    for filter in ["null", "edgedetect", "noise=alls=40"] {
        files.extend(silhouettes::all().map(|(_, picture)| encoded(&picture, filter, "png")));
    }
    for number in 0..20 {
        let mut chance = Chance::new(SEED, "stranger", [0, number]);
        let (form, style, least_length) = [
            ("shape = 'quad', depth = 10", INK, 2),
            ("shape = 'quad', fill = 0.5", GLOW, 2),
            ("reach = 0.95, depth = 17", INK, 2),
            ("depth = 17", INK, 17),
        ][number as usize % 4];
        let length = least_length + chance.below(5);
        let angles: Vec<f64> = (0..length).map(|_| GRID[chance.below(10)]).collect();
        let picture = drawn(&format!("angles = {angles:?}, {form}"), style, &mut chance);
        files.push(encoded(&picture, "null", "png"));
    }
    let mut matches = 0;
    for (number, file) in files.iter().enumerate() {
        if let Some(found) = timed_search(file, &mut seconds) {
            matches += 1;
            println!("  picture {number} came out as {}", found.genome);
        }
    }
    let (median, longest) = (percentile(&mut seconds, 50), percentile(&mut seconds, 100));
    println!(
        "{matches} false matches in {}; median {median:.1} s, longest {longest:.1} s",
        files.len()
    );
}

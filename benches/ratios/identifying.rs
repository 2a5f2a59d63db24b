//! `identify` on pictures of random genomes, and on pictures of other things.

use std::io::Write;
use std::ops::RangeInclusive;
use std::process::{Command, Stdio};

use fractal_monsters::internals::{RandomStream, plain_rule};
use fractal_monsters::{Bounds, Figure, Genome, Library, Moment, Monster, Picture, Point, Size};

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
    /// How many genes are off the grid.
    odd_genes: usize,
    /// How many steps those have to a degree.
    steps_per_degree: usize,
    /// The other keys of its monster, one set of which is picked.
    forms: &'static [&'static str],
    style: &'static str,
    file: fn(&Picture, &mut RandomStream) -> Vec<u8>,
}

const CLEAN: Kind = Kind {
    name: "clean",
    count: 90,
    lengths: 1..=8,
    odd_genes: 0,
    steps_per_degree: 1,
    forms: &["depth = 17"],
    style: INK,
    file: |picture, _| encoded(picture, "null", "png"),
};

const WORN: Kind =
    Kind { name: "cropped, halved, JPEG", count: 80, file: |picture, _| worn(picture), ..CLEAN };
const BRED: Kind =
    Kind { name: "14 to 16 genes, 3 odd", count: 30, lengths: 14..=16, odd_genes: 3, ..CLEAN };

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
fn drawn(monster: &str, style: &str, random: &mut RandomStream) -> Picture {
    let span = Point::I.powu(random.below(4) as u32) * (0.27 + 0.1 * random.fraction());
    let from =
        Point::new(0.48 + 0.04 * random.fraction(), 0.48 + 0.04 * random.fraction()) - span / 2.0;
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
    let bounds = (0..1020)
        .flat_map(|y| (0..1000).map(move |x| (x, y)))
        .filter(|&(x, y)| picture.pixel(x, y)[1] < 235)
        .map(|(x, y)| Bounds::new(x as f64, y as f64, 1.0, 1.0))
        .reduce(Bounds::union)
        .unwrap();
    let corner = bounds.min;
    let [width, height] =
        [bounds.size().re, bounds.size().im].map(|side| 2.0 * (side / 2.0).ceil());
    encoded(
        picture,
        &format!("crop={width}:{height}:{}:{},scale=iw/2:ih/2", corner.re, corner.im),
        "mjpeg",
    )
}

/// From a third to twice the size, light on dark, and saved as a JPEG.
fn rescaled(picture: &Picture, random: &mut RandomStream) -> Vec<u8> {
    let factor = 6.0_f64.powf(random.fraction()) / 3.0;
    encoded(picture, &format!("scale=iw*{factor}:-1,negate"), "mjpeg")
}

fn timed_search(file: &[u8], seconds: &mut Vec<f64>) -> Option<Monster> {
    let mut found = None;
    let search = || found = Figure::decode(file).unwrap().identify();
    seconds.push(once(search) / 1000.0);
    found.map(|found| found.monster)
}

impl Kind {
    fn monster(&self, random: &mut RandomStream) -> Monster {
        let length = self.lengths.start() + random.below(self.lengths.clone().count());
        let mut angles: Vec<f64> = (0..length).map(|_| GRID[random.below(10)]).collect();
        let steps = self.steps_per_degree;
        while angles.iter().filter(|angle| *angle % 15.0 != 0.0).count()
            < self.odd_genes.min(length)
        {
            let step = random.below(178 * steps + 1) as f64 - 89.0 * steps as f64;
            angles[random.below(length)] = step / steps as f64;
        }
        Monster { mode: random.below(4), ..Monster::new(Genome::new(angles).unwrap()) }
    }

    /// Prints how many are recovered, and returns the seconds that each search took.
    fn measure(&self) -> Vec<f64> {
        let mut exact = 0;
        let mut twins = 0;
        let mut wrong = 0;
        let mut seconds = Vec::new();
        for number in 0..self.count {
            let mut random = RandomStream::new(SEED, self.name, [0, number]);
            let truth = self.monster(&mut random);
            let angles = truth.genome.angles();
            let mode = truth.mode;
            let form = self.forms[random.below(self.forms.len())];
            let picture = drawn(
                &format!("angles = {angles:?}, mode = {mode}, {form}"),
                self.style,
                &mut random,
            );
            let Some(found) = timed_search(&(self.file)(&picture, &mut random), &mut seconds)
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
        let [median, longest] = [50, 100].map(|rank| percentile(&mut seconds, rank));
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
        let shallow = Monster { depth: Some(10.0), ..monster.clone() };
        let mut middles = Vec::new();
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
        Kind { name: "tenths of degrees", odd_genes: 2, steps_per_degree: 10, ..CLEAN },
        Kind { name: "9 to 13 genes, 3 odd", lengths: 9..=13, ..BRED },
        Kind { name: "worn, 14 to 16 genes, 3 odd", file: WORN.file, ..BRED },
    ];
    for kind in kinds {
        Kind { count: 20, ..kind }.measure();
    }
}

/// 50 pictures that no triangle monster of up to 16 genes drew.
pub fn false_matches() {
    let mut files = Vec::new();
    let mut seconds = Vec::new();
    for filter in ["null", "edgedetect", "noise=alls=40"] {
        files.extend(silhouettes::all().map(|(_, picture)| encoded(&picture, filter, "png")));
    }
    for number in 0..20 {
        let mut random = RandomStream::new(SEED, "stranger", [0, number]);
        let (form, style, least_length) = [
            ("shape = 'quad', depth = 10", INK, 2),
            ("shape = 'quad', fill = 0.5", GLOW, 2),
            ("reach = 0.95, depth = 17", INK, 2),
            ("depth = 17", INK, 17),
        ][number as usize % 4];
        let length = least_length + random.below(5);
        let angles: Vec<f64> = (0..length).map(|_| GRID[random.below(10)]).collect();
        let picture = drawn(&format!("angles = {angles:?}, {form}"), style, &mut random);
        files.push(encoded(&picture, "null", "png"));
    }
    let mut matches = 0;
    for (number, file) in files.iter().enumerate() {
        if let Some(found) = timed_search(file, &mut seconds) {
            matches += 1;
            println!("  picture {number} came out as {}", found.genome);
        }
    }
    let [median, longest] = [50, 100].map(|rank| percentile(&mut seconds, rank));
    println!(
        "{matches} false matches in {}; median {median:.1} s, longest {longest:.1} s",
        files.len()
    );
}

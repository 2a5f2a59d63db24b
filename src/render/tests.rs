//! The whole renderer, held to the plain recursion and to itself.

use proptest::prelude::*;

use super::paint::Painter;
use super::picture::Picture;
use super::plain;
use crate::monster::testing::{flat_monsters, seeded};
use crate::monster::{Genome, Monster, Point, Shape};
use crate::scene::{Color, Draw, Frame, FrameLayer, LitLook, Look, Size};

const SIZE: Size = Size::new(300, 270);

fn frame_of(monster: Monster, draw: Draw, is_placed: bool) -> Frame {
    let mut layer = FrameLayer { monster, ..FrameLayer::default() };
    layer.style.draw = draw;
    if is_placed {
        layer.view.from = Some(Point::new(0.213, 0.1));
        layer.view.to = Some(Point::new(0.9, 0.77));
    }
    Frame { layers: vec![layer], ..Frame::new(SIZE, Color::WHITE) }
}

fn plainly(frame: &Frame) -> Picture {
    let mut picture = Picture::new(frame.canvas);
    plain::paint(&frame.layers[0], frame.background, &mut Vec::new(), &mut picture);
    picture
}

/// How black each pixel is, from 0 to 1.
fn inks(picture: &Picture) -> Vec<f64> {
    picture.pixels.iter().map(|&[_, green, ..]| 1.0 - f64::from(green) / 255.0).collect()
}

/// Amounts of black, in pixels.
#[derive(Debug)]
struct Comparison {
    drawn: f64,
    wanted: f64,
    misplaced: f64,
}

impl Comparison {
    fn new(drawn: &[f64], wanted: &[f64]) -> Self {
        let misplaced =
            drawn.iter().zip(wanted).map(|(drawn, wanted)| (drawn - wanted).abs()).sum();
        Self { drawn: drawn.iter().sum(), wanted: wanted.iter().sum(), misplaced }
    }

    fn with_plain(frame: &Frame) -> Self {
        Self::new(&inks(&frame.draw(frame.canvas)), &inks(&plainly(frame)))
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn dots_match_the_plain_recursion(monster in flat_monsters(0..=17), is_placed: bool) {
        let ink = Comparison::with_plain(&frame_of(monster, Draw::Dots, is_placed));
        // Only dots within half a pixel of each other are merged, so only edges can differ.
        prop_assert!(ink.misplaced <= 3.0 + 0.02 * ink.wanted, "{ink:?}");
    }

    #[test]
    fn lines_match_the_plain_recursion(
        monster in flat_monsters(0..=8),
        is_placed: bool,
        width in 0.3..4.0,
    ) {
        let mut frame = frame_of(monster, Draw::Lines, is_placed);
        frame.layers[0].style.line_width = width;
        let ink = Comparison::with_plain(&frame);
        prop_assert!(ink.misplaced <= 0.1 + 0.003 * ink.wanted, "{ink:?}");
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_limit_matches_a_plain_recursion_by_size(
        angles in prop::collection::vec(prop_oneof![15.0..75.0, -75.0..-15.0], 1..9),
        fill in 0.0..=1.0,
        mode in 0..4_usize,
    ) {
        let monster = Monster { fill, mode, ..Monster::new(Genome::new(angles).unwrap()) };
        let mut frame = frame_of(monster, Draw::Dots, false);
        frame.layers[0].style.exposure = 0.3;
        let mut fast = Picture::new(SIZE);
        Painter::draft(&frame, SIZE, 1.0).paint(0, &mut fast.pixels);
        let ink = Comparison::new(&inks(&fast), &plain_limit(&frame.layers[0]));
        prop_assert!(ink.misplaced <= 0.065 * ink.wanted, "{ink:?}");
        prop_assert!((ink.drawn / ink.wanted - 1.0).abs() < 0.025, "{ink:?}");
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn bytes_of_dots_and_lines_are_always_the_same(monster in flat_monsters(8..=20)) {
        assert_same_bytes_every_way(&frame_of(monster.clone(), Draw::Dots, false), SIZE);
        let shallow = Monster { depth: monster.depth.map(|depth| depth.min(9.0)), ..monster };
        assert_same_bytes_every_way(&glowing(shallow, Draw::Lines), SIZE);
    }

    #[test]
    fn bytes_of_the_limit_are_always_the_same(monster in flat_monsters(0..=0)) {
        let limit = Monster { depth: None, ..monster };
        let ink = frame_of(limit.clone(), Draw::Dots, false);
        assert_same_bytes_every_way(&ink, Size::new(700, 690));
        // Large enough to have its tone matched.
        assert_same_bytes_every_way(&glowing(limit.clone(), Draw::Dots), Size::new(1400, 1380));
        let in_space = Monster { shape: Shape::Space, ..limit };
        assert_same_bytes_every_way(&glowing(in_space, Draw::Dots), SIZE);
    }
}

#[test]
fn bytes_of_lit_looks_and_of_prints_are_always_the_same() {
    let flat = Monster::new("30, -60, 45".parse().unwrap());
    let in_space =
        Monster { shape: Shape::Space, ..Monster::new("45/30, -60/120".parse().unwrap()) };
    for (monster, lit) in
        [(&flat, LitLook::Relief), (&flat, LitLook::Solid), (&in_space, LitLook::Solid)]
    {
        let mut frame = frame_of(monster.clone(), Draw::Dots, false);
        frame.layers[0].extras.lit = Some(lit);
        assert_same_bytes_every_way(&frame, Size::new(700, 690));
    }
    assert_same_bytes_every_way(&frame_of(flat, Draw::Dots, false), Size::new(2800, 2750));
}

#[test]
fn a_picture_does_not_depend_on_what_was_drawn_before() {
    let monster = Monster { fill: 0.37, ..Monster::new("31, -58, 44".parse().unwrap()) };
    let frame = glowing(monster, Draw::Dots);
    let first = frame.draw(SIZE);
    let mut turned = frame.clone();
    turned.layers[0].view.rotate = 50.0;
    assert!(turned.draw(Size::new(900, 700)) != first && frame.draw(SIZE) == first);
}

#[test]
fn dots_most_of_a_pixel_apart_are_not_merged() {
    // On a root of one pixel, a right triangle's two dots are 0.71 apart.
    let mut frame = frame_of(Monster { depth: Some(1.0), ..Monster::default() }, Draw::Dots, false);
    frame.canvas = Size::new(8, 8);
    frame.layers[0].view.from = Some(Point::new(0.25, 0.5));
    frame.layers[0].view.to = Some(Point::new(0.375, 0.5));
    let inks = inks(&frame.draw(frame.canvas));
    // The apex, at (2½, 4½), takes a quarter of four pixels. The end fills the one at (3, 4).
    for (x, y, wanted) in [(2, 4, 0.25), (3, 4, 1.0), (2, 5, 0.25), (3, 5, 0.25)] {
        assert!((inks[y * 8 + x] - wanted).abs() < 0.005, "{} at {x}, {y}", inks[y * 8 + x]);
    }
}

fn glowing(monster: Monster, draw: Draw) -> Frame {
    let mut frame = frame_of(monster, draw, false);
    frame.layers[0].style.look = Look::Glow;
    frame.background = Color::BLACK;
    frame
}

/// On one thread and on two, and in bands with each set of vector instructions.
fn assert_same_bytes_every_way(frame: &Frame, size: Size) {
    let on_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| frame.draw(size))
    };
    let whole = on_threads(1);
    assert!(on_threads(2) == whole, "threads differ at {size}");
    for painter in Painter::at_every_width(frame, size) {
        let rows = 3 * painter.band_step();
        let mut banded = Picture::new(size);
        for (band, pixels) in banded.pixels.chunks_mut(rows * size.width).enumerate() {
            painter.paint(band * rows, pixels);
        }
        assert!(banded == whole, "bands or vectors differ at {size}");
    }
}

/// Triangles split until they are under a quarter of a pixel, each then inking its middle.
fn plain_limit(layer: &FrameLayer) -> Vec<f64> {
    let Monster { genome, fill, mode, .. } = &layer.monster;
    let (root, _) = layer.view.root(&layer.monster, SIZE, SIZE);
    let mut densities = vec![0.0; SIZE.area()];
    let mut open = vec![(root.start, root.end(), 0, root.span.norm_sqr())];
    while let Some((start, end, number, mass)) = open.pop() {
        if (end - start).norm() < 0.25 {
            spread(&mut densities, (start + end) / 2.0, mass);
            continue;
        }
        let (sin, cos) = genome.gene(number).angle.to_radians().sin_cos();
        let apex = start + (end - start) * Point::new(cos, sin) * cos;
        let shares = [cos, sin].map(|length| length.abs().powf(2.0 * fill));
        let first = if mode & 2 == 0 { (start, apex) } else { (apex, start) };
        let second = if mode & 1 == 0 { (apex, end) } else { (end, apex) };
        for (order, (start, end)) in [first, second].into_iter().enumerate() {
            let number = (2 * number + order) % genome.genes().len();
            open.push((start, end, number, mass * shares[order] / (shares[0] + shares[1])));
        }
    }
    let ink = |density: f64| {
        let paper = (-2.0 * layer.style.exposure * density).exp();
        1.0 - (255.0 * paper).round() / 255.0
    };
    densities.into_iter().map(ink).collect()
}

/// Shares `mass` among the four pixels whose centres are nearest to `point`.
fn spread(densities: &mut [f64], point: Point, mass: f64) {
    let corner = point - Point::new(0.5, 0.5);
    for y in [corner.im.floor(), corner.im.floor() + 1.0] {
        for x in [corner.re.floor(), corner.re.floor() + 1.0] {
            if (0.0..SIZE.width as f64).contains(&x) && (0.0..SIZE.height as f64).contains(&y) {
                let share = (1.0 - (corner.re - x).abs()) * (1.0 - (corner.im - y).abs());
                densities[y as usize * SIZE.width + x as usize] += mass * share;
            }
        }
    }
}

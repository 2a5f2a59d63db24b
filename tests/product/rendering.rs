//! The fast path, held to the plain recursion.

use fractal_monsters::internals::{Painter, Segment, TILE, Tree, plain_ink, plain_rule};
use fractal_monsters::{
    Bounds, Color, Draw, Genome, Layer, Monster, Picture, Point, Scene, Shape, Size,
};
use proptest::prelude::*;

use crate::support::{difference, ink, piece, scene_at, seeded};

const SIZE: Size = Size::new(300, 270);

fn monsters(depths: std::ops::RangeInclusive<u32>) -> impl Strategy<Value = Monster> {
    let angle =
        prop_oneof![6 => -180.0..180.0, 3 => (-6..=6).prop_map(|step| f64::from(step) * 15.0)];
    let shape = prop_oneof![3 => Just(Shape::Triangle), 1 => Just(Shape::Quad)];
    let reach = prop_oneof![3 => Just(1.0), 1 => 0.7..1.1];
    (prop::collection::vec(angle, 1..18), depths, shape, 0..7_usize, reach).prop_map(
        |(angles, depth, shape, mode, reach)| {
            let depth = if shape == Shape::Quad { depth * 3 / 5 } else { depth }.into();
            Monster { depth, shape, mode, reach, ..Monster::new(Genome::new(angles).unwrap()) }
        },
    )
}

fn scene_of(monster: Monster, draw: Draw, is_placed: bool) -> Scene {
    let mut layer = Layer { monster, ..Layer::default() };
    layer.style.draw = draw;
    if is_placed {
        (layer.view.from, layer.view.to) =
            (Some(Point::new(0.213, 0.1)), Some(Point::new(0.9, 0.77)));
    }
    Scene { layers: vec![layer], ..Scene::new(SIZE, Color::WHITE) }
}

fn plainly(scene: &Scene) -> Picture {
    let mut picture = Picture::new(scene.canvas);
    plain_ink::paint(&scene.layers[0], scene.background, &mut Vec::new(), &mut picture);
    picture
}

fn dots(monster: &Monster) -> Vec<Point> {
    let mut dots = Vec::new();
    plain_rule::segments(monster, Point::ZERO, Point::ONE, &mut |_, end| dots.push(end));
    dots
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn dots_match_the_plain_recursion(monster in monsters(0..=17), is_placed: bool) {
        let scene = scene_of(monster, Draw::Dots, is_placed);
        let (fast, plain) = (scene.draw(SIZE), plainly(&scene));
        // Only dots within a third of a pixel of each other are merged, so only edges can differ.
        let misplaced = difference(&fast, &plain).0 / 255.0 * SIZE.area() as f64;
        prop_assert!(misplaced <= 3.0 + 0.04 * ink(&plain), "{misplaced} of {}", ink(&plain));
    }

    #[test]
    fn lines_match_the_plain_recursion(monster in monsters(0..=8), is_placed: bool, width in 0.3..4.0) {
        let mut scene = scene_of(monster, Draw::Lines, is_placed);
        scene.layers[0].style.line_width = width;
        let (fast, plain) = (scene.draw(SIZE), plainly(&scene));
        let misplaced = difference(&fast, &plain).0 / 255.0 * SIZE.area() as f64;
        prop_assert!(misplaced <= 1.0 + 0.02 * ink(&plain), "{misplaced} of {}", ink(&plain));
    }

    #[test]
    fn bounds_hold_every_dot(monster in monsters(0..=13)) {
        let tree = Tree::new(&monster, monster.depth);
        let (outline, disc) = (tree.bounds(Segment::UNIT), tree.cover(tree.root(Segment::UNIT)));
        let outline = outline.grown(outline.size().l1_norm() / 1000.0);
        for dot in dots(&monster).into_iter().map(|dot| Bounds::around(dot, 0.0)) {
            prop_assert!(outline.holds(dot) && disc.grown(1e-9).holds(dot));
        }
    }

    #[test]
    fn bytes_depend_on_neither_threads_nor_vectors_nor_bands(monster in monsters(8..=20)) {
        let scene = scene_of(monster, Draw::Dots, false);
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| scene.draw(SIZE))
        };
        let (narrow, mut banded) = (Painter::new(&scene, SIZE).with_narrow_vectors(), Picture::new(SIZE));
        for (band, rows) in banded.pixels.chunks_mut(TILE * SIZE.width).enumerate() {
            narrow.paint(band * TILE, rows);
        }
        prop_assert!(on(1) == banded && on(2) == banded);
    }
}

#[test]
fn each_level_has_its_own_cursor() {
    let dragon = Monster { depth: 2.0, ..Monster::new(Genome::dragon()) };
    let wanted = [(0.0, 0.5), (0.5, 0.5), (0.5, 0.0), (1.0, 0.0)].map(|(x, y)| Point::new(x, y));
    assert!(dots(&dragon).iter().zip(wanted).all(|(got, wanted)| (got - wanted).norm() < 1e-12));
}

#[test]
fn a_dot_is_a_square_that_covers_four_pixels_in_proportion() {
    let one_dot = piece(
        "monster.depth = 0\ncanvas.size = [4, 4]\nview.from = [0, 0]\nview.to = [0.3125, 0.375]\n\
         style.background = '#0000c8'\nstyle.color = '#c80000'",
    );
    let picture = scene_at(&one_dot, 0.0).draw(Size::new(4, 4));
    assert_eq!([picture.pixel(1, 1), picture.pixel(1, 2)], [[75, 0, 125, 255]; 2]);
    assert_eq!([picture.pixel(2, 1), picture.pixel(2, 2)], [[25, 0, 175, 255]; 2]);
    assert_eq!(picture.pixel(0, 0), [0, 0, 200, 255]);
}

#[test]
fn a_larger_picture_is_as_dense_as_the_canvas() {
    let scene = scene_at(&piece("monster.depth = 15\ncanvas.size = [300, 300]"), 0.0);
    let tone = |side| ink(&scene.draw(Size::new(side, side))) / (side * side) as f64;
    for side in [450, 1000, 2100] {
        assert!(
            (tone(side) / tone(300) - 1.0).abs() < 0.1,
            "{} at {side}, not {}",
            tone(side),
            tone(300)
        );
    }
}

#[test]
fn degenerate_and_swelling_monsters_draw_something() {
    for monster in
        ["angles = [0]", "angles = [90]", "angles = [0.001, 45]", "reach = 4", "reach = 0"]
    {
        for draw in ["dots", "lines"] {
            let preset = format!("style.draw = '{draw}'\n[monster]\ndepth = 40\n{monster}");
            let picture = scene_at(&piece(&preset), 0.0).draw(Size::new(200, 200));
            assert!(ink(&picture) > 0.0, "{preset}");
        }
    }
}

//! The fast path, held to the plain recursion.

use fractal_monsters::internals::{Growth, Painter, Tree, plain_ink, plain_rule};
use fractal_monsters::{
    Bounds, Color, Draw, Gene, Genome, Layer, Look, Monster, Picture, Point, Scene, Segment, Shape,
    Size,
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
            let depth = if shape == Shape::Quad { depth * 3 / 5 } else { depth };
            let depth = Some(depth.into());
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
        // Only dots within half a pixel of each other are merged, so only edges can differ.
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
        let tree = Tree::new(&monster, monster.depth.unwrap());
        let (outline, disc) = (tree.bounds(Segment::UNIT), tree.cover(tree.root(Segment::UNIT)));
        let outline = outline.grown(outline.size().l1_norm() / 1000.0);
        for dot in dots(&monster).into_iter().map(|dot| Bounds::around(dot, 0.0)) {
            prop_assert!(outline.holds(dot) && disc.grown(1e-9).holds(dot));
        }
    }

    #[test]
    fn poses_match_the_plain_recursion_in_the_plane(monster in monsters(0..=9)) {
        for (got, wanted) in ends(&monster).into_iter().zip(dots(&monster)) {
            prop_assert!((Point::new(got[0], got[1]) - wanted).norm() < 1e-9 * (1.0 + wanted.norm()) && got[2] == 0.0);
        }
    }

    #[test]
    fn poses_match_guide_points_in_space(genes in prop::collection::vec((10.0..80.0_f64, any::<bool>(), 0.0..360.0), 1..7)) {
        let genes = genes.into_iter().map(|(angle, flips, twist)| Gene { angle: if flips { -angle } else { angle }, twist: Some(twist) });
        let monster = Monster { depth: Some(7.0), shape: Shape::Space, ..Monster::new(Genome::from_genes(genes.collect()).unwrap()) };
        for ([along, across, normal], wanted) in ends(&monster).into_iter().zip(plain_rule::space(&monster)) {
            let got = [20.0 * normal, 10.0 - 20.0 * along, -20.0 * across];
            prop_assert!((0..3).all(|axis| (got[axis] - wanted[axis]).abs() < 1e-6), "{got:?} is not {wanted:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_limit_matches_a_plain_recursion_by_size(
        angles in prop::collection::vec(prop_oneof![15.0..75.0, -75.0..-15.0], 1..9), fill in 0.0..=1.0, mode in 0..4_usize
    ) {
        let monster = Monster { fill, mode, ..Monster::new(Genome::new(angles).unwrap()) };
        let mut scene = scene_of(monster, Draw::Dots, false);
        scene.layers[0].style.exposure = 0.3;
        let mut fast = Picture::new(SIZE);
        Painter::draft(&scene, SIZE, 1.0).paint(0, &mut fast.pixels);
        let plain = plain_limit(&scene.layers[0]);
        let misplaced = difference(&fast, &plain).0 / 255.0 * SIZE.area() as f64;
        prop_assert!(misplaced <= 0.1 * ink(&plain), "{misplaced} of {}", ink(&plain));
        prop_assert!((ink(&fast) / ink(&plain) - 1.0).abs() < 0.04, "{} is not {}", ink(&fast), ink(&plain));
    }

    #[test]
    fn bytes_depend_on_neither_threads_nor_vectors_nor_bands(mut monster in monsters(8..=20), way in 0..5_usize) {
        let size = [SIZE, Size::new(700, 690), Size::new(1400, 1380), SIZE, SIZE][way];
        monster.depth = monster.depth.filter(|_| !(1..4).contains(&way)).map(|depth| depth.min(if way == 4 { 9.0 } else { 20.0 }));
        monster.shape = if way == 3 { Shape::Space } else { monster.shape };
        let mut scene = scene_of(monster, if way == 4 { Draw::Lines } else { Draw::Dots }, false);
        if way > 1 {
            (scene.layers[0].style.look, scene.background) = (Look::Glow, Color::BLACK);
        }
        let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| scene.draw(size));
        let whole = on(1);
        prop_assert!(on(2) == whole);
        for painter in Painter::at_every_width(&scene, size) {
            let (rows, mut banded) = (3 * painter.band_step(), Picture::new(size));
            banded.pixels.chunks_mut(rows * size.width).enumerate().for_each(|(band, it)| painter.paint(band * rows, it));
            prop_assert!(banded == whole, "{:?}", difference(&banded, &whole));
        }
    }
}

fn ends(monster: &Monster) -> Vec<[f64; 3]> {
    let (growth, mut ends) = (Growth::new(monster, monster.depth), Vec::new());
    let keep = &mut |end| {
        ends.push(end);
        Ok::<(), ()>(())
    };
    growth.each_end(&growth.root(), keep).unwrap();
    ends
}

/// Triangles split until they are under a quarter of a pixel, each then inking its middle.
fn plain_limit(layer: &Layer) -> Picture {
    let (Monster { genome, fill, mode, .. }, (root, _)) =
        (&layer.monster, layer.view.root(&layer.monster, SIZE, SIZE));
    let (mut density, mut open) =
        (vec![0.0; SIZE.area()], vec![(root.start, root.end(), 0, root.span.norm_sqr())]);
    while let Some((a, b, number, mass)) = open.pop() {
        if (b - a).norm() < 0.25 {
            let corner = (a + b) / 2.0 - Point::new(0.5, 0.5);
            for (x, y) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]
                .map(|(x, y)| (corner.re.floor() + x, corner.im.floor() + y))
            {
                if SIZE
                    .bounds()
                    .grown(-0.5)
                    .holds(Bounds::around(Point::new(x + 0.5, y + 0.5), 0.0))
                {
                    density[y as usize * SIZE.width + x as usize] +=
                        mass * (1.0 - (corner.re - x).abs()) * (1.0 - (corner.im - y).abs());
                }
            }
            continue;
        }
        let (sin, cos) = genome.gene(number).angle.to_radians().sin_cos();
        let c = a + (b - a) * Point::new(cos, sin) * cos;
        let shares = [cos, sin].map(|length| length.abs().powf(2.0 * fill));
        let children = [
            if mode & 2 == 0 { (a, c) } else { (c, a) },
            if mode & 1 == 0 { (c, b) } else { (b, c) },
        ];
        for (order, (start, end)) in children.into_iter().enumerate() {
            open.push((
                start,
                end,
                (2 * number + order) % genome.genes().len(),
                mass * shares[order] / (shares[0] + shares[1]),
            ));
        }
    }
    let paper =
        |density: f64| (255.0 * (-2.0 * layer.style.exposure * density).exp()).round() as u8;
    Picture {
        size: SIZE,
        pixels: density.into_iter().map(paper).map(|it| [it, it, it, 255]).collect(),
    }
}

#[test]
fn each_level_has_its_own_cursor() {
    let dragon = Monster { depth: Some(2.0), ..Monster::new(Genome::dragon()) };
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

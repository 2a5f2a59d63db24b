//! Solid and relief, covering the picture, and clean prints.

use fractal_monsters::{Library, Picture, Request, Size};

use crate::support::{Studio, difference, frame_at, piece, read_png, shrunk};

const SIZE: Size = Size::new(700, 700);
const FLAT: &str = "monster.angles = [30, -60, 60, -60]";
const IN_SPACE: &str = "monster.angles = '45/180/-45/90/-45/90/45/180'";

fn draw(preset: &str, size: Size) -> Picture {
    frame_at(&piece(preset), 0.0).draw(size)
}

/// How far the picture is from its ground, on average.
fn tone(picture: &Picture) -> f64 {
    let blank = Picture { pixels: vec![picture.pixels[0]; picture.pixels.len()], ..*picture };
    difference(picture, &blank).0
}

fn sum(picture: &Picture, channel: usize) -> f64 {
    picture.pixels.iter().map(|pixel| f64::from(pixel[channel])).sum()
}

#[test]
fn the_nearer_of_two_parts_hides_the_farther() {
    // A flat dragon in space, seen along its root: the start is red and the end is blue.
    let red_share = |pitch: i32| {
        let picture = draw(
            &format!(
                "monster.angles = '45/180/45/0/45/0/45/180'\nview = {{ pitch = {pitch}, yaw = 0, distance = 1000, fog = 0 }}\n\
                 light = {{ shadow = 0, height = 90 }}\nstyle = {{ look = 'solid', palette = ['#f00', '#00f'], background = '#000' }}"
            ),
            SIZE,
        );
        sum(&picture, 0) / (sum(&picture, 0) + sum(&picture, 2))
    };
    assert!(red_share(90) > 0.6 && red_share(-90) < 0.4, "{} {}", red_share(90), red_share(-90));
}

#[test]
fn a_body_shades_itself_from_the_lamp_and_from_the_sky() {
    let light = |keys: &str| {
        let style = "style = { look = 'solid', color = '#888', background = '#000' }";
        sum(&draw(&format!("{IN_SPACE}\n{style}\nlight = {{ {keys} }}"), SIZE), 1)
    };
    assert!(light("shadow = 1, ambient = 0") < 0.9 * light("shadow = 0, ambient = 0"));
    assert!(light("shadow = 1, ambient = 0") < 0.9 * light("shadow = 1, ambient = 1"));
}

#[test]
fn a_shadow_falls_away_from_the_lamp_which_formulas_and_scripts_move() {
    // One triangle, from (210, 350) to (490, 350) with its apex at (350, 490).
    let preset = "canvas.size = [700, 700]\nmonster = { angles = [45], depth = 1 }\n\
        view = { from = [0.3, 0.5], to = [0.7, 0.5] }\nstyle = { look = 'relief', color = 'red', background = 'white' }";
    let by_formula = piece(&format!("{preset}\nlight = {{ direction = '180 * t', height = 25 }}"));
    let script = "monster.direction = 180 * t; monster.height = 25; draw(monster);";
    for piece in [by_formula, Studio::new().script(script, preset).unwrap()] {
        let [from_above, from_below] = [0.0, 1.0].map(|time| frame_at(&piece, time).draw(SIZE));
        assert_eq!(from_above.pixel(350, 347), [255; 4]);
        assert!(from_below.pixel(350, 347)[0] < 215, "{:?}", from_below.pixel(350, 347));
        assert!(from_above.pixel(350, 420)[1] == 0 && from_above.pixel(250, 420) == [255; 4]);
    }
}

#[test]
fn smaller_triangles_lie_on_larger_ones_and_the_palette_runs_with_size() {
    let picture = draw(
        "canvas.size = [700, 700]\nmonster.angles = [45, -45]\nview = { from = [0.3, 0.4], to = [0.7, 0.4] }\n\
         style = { look = 'relief', palette = ['#f00', '#00f'], sheets = 4 }\nlight.shadow = 0\nmonster.depth = 2",
        SIZE,
    );
    // The second child's triangle is folded back over the right half of the root's.
    let [root, child] = [(320, 300), (380, 300)].map(|(x, y)| picture.pixel(x, y));
    assert!(root == [255, 0, 0, 255] && child[0] < 200 && child[2] > 100, "{root:?} {child:?}");
}

#[test]
fn lit_looks_keep_their_tone_at_four_times_the_size() {
    for (look, monster, slack) in
        [("relief", FLAT, 0.08), ("solid", FLAT, 0.25), ("solid", IN_SPACE, 0.25)]
    {
        let preset = format!("{monster}\nstyle = {{ look = '{look}', background = '#000' }}");
        let [small, large] =
            [1, 4].map(|times| tone(&draw(&preset, Size::new(700 * times, 700 * times))));
        assert!((large / small - 1.0).abs() < slack, "{preset}: {large} is not {small}");
    }
}

#[test]
fn nothing_pops_in_a_sweep_or_shimmers_in_an_orbit() {
    for (look, keys) in [
        ("relief", "monster.angles = [30, '44 + t']"),
        ("solid", "monster.angles = [30, '44 + t']"),
        ("solid", &format!("{IN_SPACE}\nview.yaw = '5 * t'")),
    ] {
        let piece = piece(&format!("{keys}\nview.steady = false\nstyle.look = '{look}'"));
        let pictures: Vec<Picture> = (0..30)
            .map(|step| shrunk(&frame_at(&piece, f64::from(step) / 20.0).draw(SIZE), 4))
            .collect();
        let mut changes: Vec<f64> =
            pictures.array_windows().map(|[last, next]| difference(last, next).0).collect();
        changes.sort_by(f64::total_cmp);
        assert!(
            changes[28] < 1.6 * changes[14] && changes[28] < 0.08 * tone(&pictures[0]),
            "{keys}: {changes:?}"
        );
    }
}

#[test]
fn lit_looks_draw_every_shape_on_a_clear_ground_and_are_remembered() {
    let studio = Studio::new();
    for look in ["solid", "relief"] {
        for more in [
            "monster.shape = 'quad'\nmonster.mode = 2",
            "monster.shape = 'quad'\nmonster.mode = 6",
            "monster.shape = 'space'",
            "monster.reach = 1.3",
            "view.symmetry = 5\nview.mirror = true\nstyle.trail = 1",
            "sketch = 'grow'",
        ] {
            let style = format!("style.look = '{look}'\nstyle.background = 'transparent'");
            studio.write(
                "p.toml",
                format!("canvas.size = [90, 90]\nmonster.angles = [30, -60, 45]\n{style}\n{more}"),
            );
            studio.run("render p.toml --time 3 -o a.png");
            studio.run("render a.png -o b.png");
            let [picture, again] = ["a.png", "b.png"].map(|name| read_png(&studio.path(name)).0);
            // A monster that never shrinks is only dust.
            let least = if more.ends_with("mode = 6") || more.contains("reach") { 0 } else { 200 };
            let solid = picture.pixels.iter().filter(|pixel| pixel[3] > least).count();
            assert!(
                picture.pixels[0][3] == 0 && solid > 40 && again == picture,
                "{look}, {more}: {solid}"
            );
        }
    }
}

#[test]
fn a_relief_is_cut_as_closed_sheets_each_within_the_last() {
    let studio = Studio::new();
    studio.write("p.toml", "monster = { angles = [45], depth = 3 }\nstyle.look = 'relief'");
    studio.run("render p.toml -o a.svg");
    let svg = String::from_utf8(studio.read("a.svg")).unwrap();
    let area_of = |outline: &str| {
        let point = |pair: &str| pair.split(',').map(|number| number.parse().unwrap()).collect();
        let points: Vec<Vec<f64>> = outline.split_whitespace().skip(1).map(point).collect();
        let edges = points.iter().zip(points.iter().cycle().skip(1));
        edges.map(|(from, to)| from[0] * to[1] - from[1] * to[0]).sum::<f64>() / 2.0
    };
    let sheet = |rest: &str| {
        let path = rest.split('"').next().unwrap().trim().strip_suffix('Z').expect("a closed path");
        path.split('Z').map(area_of).sum::<f64>().abs()
    };
    let areas: Vec<f64> = svg.split(" d=\"").skip(1).map(sheet).collect();
    // Each of Lévy's first three levels has the area of the first triangle, and none overlaps another.
    assert_eq!(areas.len(), 3);
    for (area, levels) in areas.iter().zip([3.0, 2.0, 1.0]) {
        assert!((area / areas[2] / levels - 1.0).abs() < 0.01, "{areas:?}");
    }
}

#[test]
fn a_covering_monster_reaches_all_four_edges() {
    let touched = |fit: &str| {
        let picture = draw(
            &format!(
                "monster.angles = [45]\nview.rotate = 90\nview.fit = '{fit}'\nview.zoom = 1.1\nview.margin = 0.2"
            ),
            Size::new(160, 90),
        );
        let is_inked = |x: usize, y: usize| picture.pixel(x, y)[0] < 250;
        let rows = [0, 89].map(|y| (0..160).any(|x| is_inked(x, y)));
        let columns = [0, 159].map(|x| (0..90).any(|y| is_inked(x, y)));
        rows.into_iter().chain(columns).filter(|is_touched| *is_touched).count()
    };
    assert_eq!((touched("contain"), touched("cover")), (0, 4));
}

#[test]
fn the_wide_presets_have_detail_from_edge_to_edge_and_their_loops_close() {
    for name in [
        "carousel",
        "damask",
        "ivory",
        "meadow",
        "rococo",
        "shoal",
        "sunburst",
        "tiling",
        "vortex",
        "menagerie",
    ] {
        let piece = Library::default().open(&Request::new(name)).unwrap();
        let at = |time| shrunk(&frame_at(&piece, time).draw(Size::new(1280, 720)), 4);
        let first = at(0.0);
        let seam = difference(&at(piece.duration().unwrap() - 1e-6), &first).0;
        assert!(seam < 0.03 * tone(&first), "{name}: {seam}");
        // Each of 4 × 3 cells, in many colours.
        for cell in 0..12 {
            let pixels = (0..80 * 60)
                .map(|at| first.pixel(cell % 4 * 80 + at % 80, cell / 4 * 60 + at / 80));
            let colors: std::collections::BTreeSet<_> =
                pixels.map(|pixel| pixel.map(|level| level / 16)).collect();
            assert!(colors.len() > 10, "{name}: cell {cell}");
        }
    }
}

#[test]
fn in_a_print_paper_two_pixels_from_any_mark_is_clean_and_dense_ink_has_grain() {
    let size = Size::new(2800, 2800);
    let kraken = "monster = { angles = [45, 15, -60, -30, -30, -75], fill = 0.7 }";
    let [bare, print] = [0, 1].map(|amount| {
        draw(&format!("{kraken}\ncanvas.tone_match = {amount}\nstyle.exposure = 30"), size)
    });
    let around = |picture: &Picture, at: usize, reach: usize| {
        let (x, y) = (at % size.width, at / size.width);
        let rows =
            (y - reach..=y + reach).flat_map(|y| (x - reach..=x + reach).map(move |x| (x, y)));
        rows.map(|(x, y)| picture.pixel(x, y)[1]).collect::<Vec<u8>>()
    };
    let (mut dense, mut grainy) = (0, 0);
    for at in (0..size.area()).filter(|&at| print.pixels[at][1] < 250) {
        assert!(around(&bare, at, 1).iter().any(|level| *level < 255), "a smudge at {at}");
        if at % 7 == 0 && around(&bare, at, 3).iter().all(|level| *level < 3) {
            dense += 1;
            grainy += usize::from(around(&print, at, 3).iter().any(|level| *level > 20));
        }
    }
    assert!(dense > 1000 && grainy > dense / 2, "{grainy} of {dense}");
}

//! Tone, colour, zoom, symmetry, motion and space.

use fractal_monsters::{Library, Picture, Request, Size};

use crate::support::{
    Studio, angles_at, assert_near, difference, frame_at, ink, piece, read_png, shrunk,
};

const SIZE: Size = Size::new(240, 200);

fn draw(preset: &str, size: Size) -> Picture {
    frame_at(&piece(preset), 0.0).draw(size)
}

/// How far the picture is from its background, on average.
fn tone(picture: &Picture) -> f64 {
    let blank = Picture { pixels: vec![picture.pixels[0]; picture.pixels.len()], ..*picture };
    let (mean, _) = difference(picture, &blank);
    mean
}

/// Each pixel's level of one channel, from 0 to 1.
fn levels(picture: &Picture, channel: usize) -> impl Iterator<Item = f64> {
    picture.pixels.iter().map(move |pixel| f64::from(pixel[channel]) / 255.0)
}

/// A red dragon on black. It fills half its root's square, so its density is 2 throughout.
fn red_dragon(style: &str) -> Picture {
    let preset =
        "monster.fill = 1\nview.margin = 0.22\n[style]\ncolor = '#f00'\nbackground = '#000'";
    draw(&format!("{preset}\n{style}"), SIZE)
}

#[test]
fn each_look_answers_a_known_density_by_its_curve() {
    for (style, wanted) in [
        // Ink covers 1 − exp(−(2 × density × exposure)^(1 / gamma)).
        ("exposure = 0.1", [84, 0]),
        ("exposure = 0.1\ngamma = 2", [120, 0]),
        // With x = (0.9 × density × exposure)^(1 / 1.6), glow covers 1.04 x / (x + 0.36), and burns
        // 0.9 (x / (x + 4))² of the way to white.
        ("exposure = 0.1\nlook = 'glow'\nbloom = 0", [129, 1]),
        ("exposure = 5\nlook = 'glow'\nbloom = 0", [243, 54]),
    ] {
        let mut lit = red_dragon(style).pixels;
        lit.retain(|&[red, ..]| red > 0);
        lit.sort_unstable();
        // The dimmer pixels are its fringe.
        let [red, green, ..] = lit[lit.len() * 3 / 4];
        let is_near = red.abs_diff(wanted[0]) <= 2 && green.abs_diff(wanted[1]) <= 2;
        assert!(is_near, "{style}: {red}, {green} is not {wanted:?}");
    }
}

#[test]
fn bloom_spills_a_fixed_share_of_the_light() {
    let glow = |bloom: f64| red_dragon(&format!("look = 'glow'\nexposure = 0.1\nbloom = {bloom}"));
    let bare = glow(0.0);
    for bloom in [0.3, 0.8] {
        let bloomed = glow(bloom);
        let unscreened = |(before, after): (f64, f64)| (after - before) / (1.0 - before);
        let spilled: f64 = levels(&bare, 0).zip(levels(&bloomed, 0)).map(unscreened).sum();
        let share = spilled / levels(&bare, 0).sum::<f64>();
        // The three halos' shares add up to 1.35. The small picture that they blur has a fuller fringe.
        assert!((1.0..1.2).contains(&(share / (1.35 * bloom))), "{share} at {bloom}");
    }
}

#[test]
fn four_times_the_size_has_the_same_tone_in_each_look() {
    for look in ["ink", "glow"] {
        for (monster, side) in
            [("[45, -45]", 200), ("[75, -30, -15, 75]", 450), ("[45, 45, -45, -45]\nfill = 1", 700)]
        {
            let preset = format!("style.look = '{look}'\n[monster]\nangles = {monster}");
            let small = draw(&preset, Size::new(side, side));
            let large = shrunk(&draw(&preset, Size::new(4 * side, 4 * side)), 4);
            // Thin lines of solid ink can grow by a pixel, but no darker.
            let slack = if look == "ink" { 0.15 } else { 0.05 };
            assert!(
                (tone(&large) / tone(&small) - 1.0).abs() < slack,
                "{preset}: {} is not {}",
                tone(&large),
                tone(&small)
            );
            assert!(difference(&large, &small).0 < (0.1 + slack) * tone(&small), "{preset}");
        }
    }
}

#[test]
fn fill_1_inks_the_whole_curve_evenly() {
    let inked = |fill| {
        ink(&draw(
            &format!(
                "[monster]\nangles = [75, -30, -15, 75]\nfill = {fill}\n[view]\nfrom = [0.5, 0.3]\nto = [0.5, 0.7]"
            ),
            SIZE,
        ))
    };
    assert!(inked(1) > 2.0 * inked(0));
    let dragon = draw(
        "monster.fill = 1\nstyle.exposure = 0.2\nview.zoom = 1000\nview.center = [-0.3, 0.4]",
        SIZE,
    );
    let greys = dragon.pixels.iter().map(|pixel| pixel[0]);
    let lightest = greys.clone().max().unwrap();
    let darkest = greys.min().unwrap();
    assert!(lightest < 250 && lightest - darkest < 10, "grain or moiré: {darkest} to {lightest}");
}

#[test]
fn a_billion_times_closer_a_spirals_eye_looks_the_same() {
    // Each coil of this one is cos 30° the size of the last, and twelve make a whole turn.
    let eye = |coils: i32| {
        let zoom = 30_f64.to_radians().cos().powi(-coils);
        draw(
            &format!(
                "style.look = 'glow'\nmonster.angles = [30, -60, 60, -60]\nmonster.fill = 0.8\nview.center = [0, 0]\nview.zoom = {zoom:?}"
            ),
            SIZE,
        )
    };
    let near = eye(36);
    let deep = eye(156);
    assert!(tone(&near) > 10.0 && difference(&near, &deep).0 < 0.05 * tone(&near));
}

#[test]
fn the_zoom_and_orbit_sketches_loop_without_a_seam_and_nothing_flickers() {
    for name in ["zoom", "orbit", "sweep"] {
        let piece = Library::default().open(&Request::new(name)).unwrap();
        let duration = piece.duration().unwrap();
        let at = |time| frame_at(&piece, time).draw(SIZE);
        assert!(difference(&at(duration - 1e-6), &at(0.0)).0 < 0.04 * tone(&at(0.0)), "{name}");
        let tones: Vec<f64> =
            (0..12).map(|frame| tone(&at(1.0 + f64::from(frame) / 60.0))).collect();
        assert!(
            tones
                .array_windows()
                .all(|[last, this, next]| (last - 2.0 * this + next).abs() < 0.01 * this),
            "{name}: {tones:?}"
        );
    }
}

#[test]
fn colours_run_along_the_curve_through_oklab() {
    let line = draw(
        "monster = { angles = [45], depth = 6 }\nview = { from = [0.5, 0.3], to = [0.5, 0.7] }\n\
         canvas.size = [240, 200]\nstyle = { draw = 'lines', line_width = 4, palette = ['#00f', '#ff0'] }",
        SIZE,
    );
    let gradient = draw(
        "monster.fill = 1\nstyle.palette = ['black', 'white']\nstyle.exposure = 50\nstyle.background = 'red'",
        SIZE,
    );
    let [red, _, blue, _] = line.pixel(120, 60);
    assert!(red < 30 && blue > 240, "it starts with {red}, {blue}");
    let [red, _, blue, _] = line.pixel(120, 140);
    assert!(red > 240 && blue < 60, "it ends with {red}, {blue}");
    let mut greys: Vec<u8> = gradient
        .pixels
        .iter()
        .filter(|[red, green, ..]| red == green)
        .map(|pixel| pixel[0])
        .collect();
    greys.sort_unstable();
    // Half way in OKLab is 99; in sRGB values it would be 128, and in linear light 188.
    assert!(greys[greys.len() / 2].abs_diff(99) < 10, "{}", greys[greys.len() / 2]);
}

#[test]
fn each_way_of_colouring_gives_its_own_picture() {
    let ways = ["curve", "gene", "direction", "density"];
    let pictures = ways.map(|way| {
        draw(
            &format!(
                "monster.angles = [30, -60, 45]\nstyle.look = 'glow'\nstyle.color_by = '{way}'"
            ),
            SIZE,
        )
    });
    for first in 0..ways.len() {
        for second in 0..first {
            let (mean, _) = difference(&pictures[first], &pictures[second]);
            assert!(mean > 1.0, "{} and {}", ways[first], ways[second]);
        }
    }
}

#[test]
fn symmetry_is_exact_in_every_kind_of_mark() {
    for marks in
        ["", "style.draw = 'lines'\nmonster.depth = 6", "monster.depth = 16\nstyle.exposure = 0.2"]
    {
        let picture = shrunk(
            &draw(
                &format!(
                    "view.symmetry = 4\nview.mirror = true\nmonster.angles = [30, -60]\ncanvas.size = [800, 800]\n{marks}"
                ),
                Size::new(800, 800),
            ),
            16,
        );
        let moved = |to: fn(usize, usize) -> (usize, usize)| {
            let pixels = (0..2500).map(|at| to(at % 50, at / 50)).map(|(x, y)| picture.pixel(x, y));
            difference(&picture, &Picture { pixels: pixels.collect(), ..picture }).0
        };
        assert!(
            moved(|x, y| (49 - y, x)).max(moved(|x, y| (49 - x, y))) < 0.15 * tone(&picture),
            "{marks}"
        );
    }
}

#[test]
fn glowing_monsters_add_up_and_a_background_can_be_transparent() {
    let studio = Studio::new();
    let script =
        "monster.color = \"#f00\"; draw(monster); monster.color = \"#00f\"; draw(monster);";
    studio
        .script(
            script,
            "canvas.size = [99, 99]\n[style]\nlook = 'glow'\nbackground = 'transparent'",
        )
        .unwrap();
    studio.run("render p.toml -o a.png");
    let (picture, _) = read_png(&studio.path("a.png"));
    assert_eq!(picture.pixels[0][3], 0);
    assert!(
        picture
            .pixels
            .iter()
            .any(|&[red, green, blue, alpha]| red.min(blue).min(alpha) > 200 && green < 90)
    );
}

#[test]
fn blur_and_trails_smear_what_moves_and_only_that() {
    let moving = |style: &str, speed| {
        let preset = format!(
            "style.exposure = 0.2\nview.pan = ['{speed} * (t - 1)', 0]\nview.zoom = 0.5\ntime.duration = 9\n{style}"
        );
        frame_at(&piece(&preset), 1.0).draw(SIZE)
    };
    let width = |picture: Picture| {
        (0..240).filter(|&x| (0..200).any(|y| picture.pixel(x, y)[0] < 254)).count()
    };
    assert!(difference(&moving("", 0), &moving("style.blur = 1", 0)).0 < 0.1);
    assert!(width(moving("style.blur = 1", 5)) > width(moving("", 5)) + 25);
    assert!(width(moving("style.trail = 0.1", 3)) > width(moving("", 3)) + 25);
}

#[test]
fn space_has_its_dragon_and_no_nan() {
    let studio = Studio::new();
    let points = |angles: &str| -> Vec<Vec<f64>> {
        studio.run(&format!("points levy --angles {angles} --set monster.depth=6 -o a.csv"));
        let text = String::from_utf8(studio.read("a.csv")).unwrap();
        text.lines()
            .skip(1)
            .map(|line| line.split(',').map(|number| number.parse().unwrap()).collect())
            .collect()
    };
    for (flat, solid) in points("45,-45").iter().zip(points("45/180/45/0/45/0/45/180")) {
        assert_near(
            &[solid[0], solid[1], solid[2].abs()],
            &[0.0, 10.0 - 20.0 * flat[1], 20.0 * flat[0].abs()],
        );
    }
    let degenerate = points("0/30/90/45/45/90");
    assert!(degenerate.len() == 64 && degenerate.concat().iter().all(|number| number.is_finite()));
    studio.run("points levy --angles 0/30/90/45/45/90 --set monster.depth=6 -o a.ply");
    let last: Vec<u8> = degenerate[63].iter().flat_map(|number| number.to_le_bytes()).collect();
    assert!(studio.read("a.ply").starts_with(b"ply\n") && studio.read("a.ply").ends_with(&last));
}

#[test]
fn what_is_nearer_is_larger_and_brighter() {
    // Seen from above or from below, the root's start is the near end or the far one.
    let red = |pitch| {
        let picture = draw(
            &format!(
                "monster.angles = '45/90/45/0'\nview.pitch = {pitch}\n[style]\nlook = 'glow'\npalette = ['#f00', '#00f']"
            ),
            SIZE,
        );
        levels(&picture, 0).sum::<f64>() - levels(&picture, 2).sum::<f64>()
    };
    assert!(red(60) > red(0) && red(0) > red(-60));
}

#[test]
fn sweeps_morphs_and_breeding_take_every_shape() {
    let twisting = piece(
        "sketch = 'sweep'\nmonster.angles = '45/10/30/20'\ntime.duration = 4\nparams.part = 'twist'",
    );
    assert_eq!(frame_at(&twisting, 1.0).layers[0].monster.genome.to_string(), "45/10, 30/110");
    let tour = piece(
        "sketch = 'morph'\nmonster.angles = '40/350'\n[params]\ngenomes = ['50/30']\nhold = 0\ntravel = 2",
    );
    assert_near(&angles_at(&tour, 1.0), &[45.0]);
    assert_near(&[frame_at(&tour, 1.0).layers[0].monster.genome.gene(0).twist.unwrap()], &[370.0]);
    let studio = Studio::new();
    for (shape, gene) in [("space", "[[[["), ("quad", "[[[")] {
        let herd = studio.run(&format!("evolve --herd {shape} --json --generations 2 --set monster.shape={shape} --set evolution.population=4"));
        assert!(herd.contains(&format!("\"populations\":{gene}")), "{herd}");
    }
}

#[test]
fn every_mode_draws_its_limit() {
    for (shape, modes) in [("triangle", 4), ("quad", 7)] {
        for (mode, fill) in (0..modes).flat_map(|mode| [(mode, 0), (mode, 1)]) {
            let preset = format!(
                "[monster]\nangles = [30, -60, 45]\nshape = '{shape}'\nmode = {mode}\nfill = {fill}"
            );
            assert!(ink(&draw(&preset, SIZE)) > 20.0, "{preset}");
        }
    }
}

#[test]
fn a_genome_that_never_bends_fades_out() {
    for angles in ["0", "90", "0, -45"] {
        let preset = format!(
            "monster = {{ angles = [{angles}], fill = 0.5 }}\nview = {{ from = [0.5, 0.3], to = [0.5, 0.7] }}"
        );
        let picture = frame_at(&piece(&preset), 0.0).draw(Size::new(16, 12));
        assert!(ink(&picture) < 0.5, "{angles}");
    }
}

//! Single marks, with answers worked by hand, and the density of many.

use fractal_monsters::{Align, Bounds, Color, Label, Panel, Picture, Point, Scene, Size};

use crate::support::{frame_at, ink, piece};

/// The bare root, from (4, 8) to (12, 8) on a canvas of 16 by 16, with more lines of preset.
fn root_alone(more: &str) -> Picture {
    let root = "monster.depth = 0\nview.from = [0.25, 0.5]\nview.to = [0.75, 0.5]";
    let scene = frame_at(&piece(&format!("canvas.size = [16, 16]\n{root}\n{more}")), 0.0);
    scene.draw(scene.canvas)
}

#[test]
fn marks_have_the_area_of_their_shape() {
    use std::f64::consts::PI;
    for (style, area) in [
        ("dot_size = 1", 1.0),
        ("dot_size = 0.5", 0.25),
        ("exposure = 0.5", 0.5),
        ("dot_size = 6", 9.0 * PI),
        ("draw = 'lines'\nline_width = 4", 8.0 * 4.0 + 4.0 * PI),
    ] {
        let drawn = ink(&root_alone(&format!("[style]\n{style}")));
        assert!((drawn / area - 1.0).abs() < 0.02, "{style}: {drawn} is not {area}");
    }
}

#[test]
fn a_line_takes_its_shifted_tinted_and_faded_colour() {
    for (style, wanted) in [
        // The root's own place along the curve is half way.
        ("palette = ['#f00', '#00f']\ncolor_shift = 0.5", [0, 0, 255]),
        ("palette = ['#f00', '#00f']\ncolor_shift = 1.5", [255, 0, 0]),
        // A tint mixes as light does, and opacity as sRGB values do.
        ("color = '#000'\ntint = '#0f0'\ntint_amount = 0.45", [0, 179, 0]),
        ("color = '#000'\nopacity = 0.6", [102; 3]),
        ("color = '#00000099'", [102; 3]),
        // Ink hides the paper, and glow is screened onto it.
        ("color = '#800000'\nbackground = '#808080'", [128, 0, 0]),
        ("color = '#800000'\nbackground = '#808080'\nlook = 'glow'\nbloom = 0", [192, 128, 128]),
    ] {
        let line = root_alone(&format!("[style]\ndraw = 'lines'\nline_width = 4\n{style}"));
        assert_eq!(line.pixel(8, 8)[..3], wanted, "{style}");
    }
}

#[test]
fn a_panel_covers_the_pixels_on_its_edge_in_proportion() {
    let mut scene = Scene::new(Size::new(4, 1), Color::WHITE);
    scene.panels.push(Panel { bounds: Bounds::new(0.3, 0.0, 0.55, 1.0), color: Color::BLACK });
    let greys: Vec<u8> = scene.draw(scene.canvas).pixels.iter().map(|pixel| pixel[0]).collect();
    assert_eq!(greys, [255, 51, 0, 153]);
}

#[test]
fn a_label_starts_is_centred_or_ends_at_its_position() {
    for (align, share_on_the_left) in
        [(Align::Left, 0.0), (Align::Centre, 0.5), (Align::Right, 1.0)]
    {
        let mut scene = Scene::new(Size::new(200, 100), Color::WHITE);
        scene.labels.push(Label { align, size: 0.3, ..Label::new("HOH", Point::new(0.5, 0.6)) });
        let mut picture = scene.draw(scene.canvas);
        let whole = ink(&picture);
        for row in picture.pixels.chunks_mut(200) {
            row[100..].fill([255; 4]);
        }
        assert!((ink(&picture) / whole - share_on_the_left).abs() < 0.02, "{align:?}");
    }
}

#[test]
fn a_dot_is_a_square_that_covers_four_pixels_in_proportion() {
    let one_dot = piece(
        "monster.depth = 0\ncanvas.size = [4, 4]\nview.from = [0, 0]\nview.to = [0.3125, 0.375]\n\
         style.background = '#0000c8'\nstyle.color = '#c80000'",
    );
    let picture = frame_at(&one_dot, 0.0).draw(Size::new(4, 4));
    assert_eq!([picture.pixel(1, 1), picture.pixel(1, 2)], [[75, 0, 125, 255]; 2]);
    assert_eq!([picture.pixel(2, 1), picture.pixel(2, 2)], [[25, 0, 175, 255]; 2]);
    assert_eq!(picture.pixel(0, 0), [0, 0, 200, 255]);
}

#[test]
fn a_larger_picture_is_as_dense_as_the_canvas() {
    let scene = frame_at(&piece("monster.depth = 15\ncanvas.size = [300, 300]"), 0.0);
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
            let picture = frame_at(&piece(&preset), 0.0).draw(Size::new(200, 200));
            assert!(ink(&picture) > 0.0, "{preset}");
        }
    }
}

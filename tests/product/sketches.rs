//! The sketches that we ship.

use fractal_monsters::{Piece, Point};

use crate::support::{angles_at, assert_near, difference, frame_at, piece};

fn sweep(params: &str) -> Piece {
    piece(&format!(
        "sketch = 'sweep'\nmonster.angles = [10, 20, 30]\ntime.fps = 10\n[params]\n{params}"
    ))
}

#[test]
fn a_stepped_sweep_takes_one_step_a_frame() {
    let stepped = sweep("step = 5");
    assert_eq!(stepped.duration(), Some(3.6));
    for frame in 0..72 {
        let turned = f64::from(frame % 36 * 5);
        assert_near(&angles_at(&stepped, f64::from(frame) / 10.0), &[10.0, 20.0 + turned, 30.0]);
    }
}

#[test]
fn a_sweep_turns_several_genes_to_and_fro() {
    let swing = sweep("genes = [0, 2]\nturn = -40\nmotion = 'to-and-fro'");
    let duration = swing.duration().unwrap();
    assert_near(&angles_at(&swing, duration / 2.0), &[-30.0, 20.0, -10.0]);
    assert_near(&angles_at(&swing, duration * 0.2), &angles_at(&swing, duration * 0.8));
}

#[test]
fn a_sweep_repeats_a_genome_that_is_too_short() {
    assert_near(
        &angles_at(&sweep("gene = 4\nstep = 5"), 0.1),
        &[10.0, 20.0, 30.0, 10.0, 25.0, 30.0],
    );
}

#[test]
fn a_morph_holds_then_takes_the_short_way_between_lengths() {
    let tour = piece(
        "sketch = 'morph'\nmonster.angles = [80]\n[params]\ngenomes = ['-80, 60']\nhold = 1\ntravel = 2",
    );
    assert_eq!(tour.duration(), Some(6.0));
    assert_near(&angles_at(&tour, 0.9), &[80.0]);
    assert_near(&angles_at(&tour, 2.0), &[90.0, 70.0]);
    assert!(angles_at(&tour, 1.5)[0] < 84.0, "it starts gently");
    assert_near(&angles_at(&tour, 3.5), &[-80.0, 60.0]);
    assert_near(&angles_at(&tour, 6.0), &[80.0]);
}

#[test]
fn growth_has_no_jump_where_a_level_begins() {
    let grow = piece("sketch = 'grow'\ncanvas.size = [200, 200]\n[params]\nrise = 1");
    let picture = |time| frame_at(&grow, time).draw(grow.settings().canvas);
    for level in [1.0, 2.0, 5.0] {
        assert_near(&[frame_at(&grow, level).layers[0].monster.depth.unwrap()], &[level]);
        assert!(difference(&picture(level - 0.001), &picture(level + 0.001)).1 < 16);
        assert!(difference(&picture(level), &picture(level + 0.5)).1 > 128);
    }
}

#[test]
fn fitted_framing_is_calm_and_holds_the_monster_through_a_whole_sweep() {
    for genome in [
        "[-45, -45]\nparams.gene = 1",
        "[45]\nparams.gene = 0",
        "[60, -30, 15]\nparams.genes = [0, 2]",
    ] {
        let sweep =
            piece(&format!("sketch = 'sweep'\nmonster.depth = 16\nmonster.angles = {genome}"));
        let (canvas, frames) = (sweep.settings().canvas, (sweep.duration().unwrap() * 30.0) as i32);
        let root_at = |frame: i32| {
            let layer = frame_at(&sweep, f64::from(frame) / 30.0).layers.remove(0);
            let (root, _) = layer.view.root(&layer.monster, canvas, canvas);
            let outline = layer.view.outline(&layer.monster);
            for corner in [outline.min, outline.max].map(|it| root.start + it * root.length()) {
                assert!(
                    [corner.re, corner.im].iter().all(|it| (0.0..1080.0).contains(it)),
                    "cropped"
                );
            }
            [root.start, root.end()]
        };
        // Past both ends, so that the seam of the loop is judged too.
        let roots: Vec<[Point; 2]> = (-2..frames + 2).map(root_at).collect();
        for (three, end) in roots.windows(3).flat_map(|three| [(three, 0), (three, 1)]) {
            let jolt = (three[0][end] - 2.0 * three[1][end] + three[2][end]).norm();
            assert!(jolt < 1.0, "{genome}: the camera's speed changes by {jolt} px in one frame");
        }
    }
}

//! GIFs, decoded as a player would.

use fractal_monsters::{Library, Request};

use crate::support::{Studio, assert_mentions, difference, frame_at, read_gif};

#[test]
fn the_classic_sweep_is_one_exact_loop() {
    let studio = Studio::new();
    studio.run("record sweep-classic -o a.gif");
    let gif = read_gif(&studio.path("a.gif"));
    assert!(gif.loops_for_ever && gif.has_one_palette);
    assert_eq!(gif.delays, [10; 36]);
    assert_ne!(gif.frames[0], gif.frames[35]);
    let piece = Library::default().open(&Request::new("sweep-classic")).unwrap();
    for (number, frame) in gif.frames.iter().enumerate() {
        let drawn = frame_at(&piece, number as f64 / 10.0).draw(frame.size);
        assert!(difference(frame, &drawn).1 <= 1, "frame {number}");
    }
}

#[test]
fn delays_add_up_and_are_never_under_two() {
    let studio = Studio::new();
    for (fps, frames) in [(30.0, 93), (24.0, 74), (50.0, 155), (59.94, 155), (120.0, 155)] {
        let line = format!(
            "record sweep -o a.gif --size 32x32 --set time.duration=3.1 --set time.fps={fps}"
        );
        let message = studio.refused(&line, 0);
        let delays = read_gif(&studio.path("a.gif")).delays;
        assert_eq!((delays.len(), delays.iter().sum::<u16>()), (frames, 310), "{fps} fps");
        assert!(delays.iter().all(|delay| *delay >= 2));
        assert_eq!(message.contains("resampled"), fps > 50.0);
    }
}

#[test]
fn a_colour_that_comes_late_and_briefly_is_kept_and_still_pixels_stay_still() {
    let studio = Studio::new();
    let script = "duration(2); monster.color = \"navy\"; monster.frame = [0, 0, 0.5, 1]; draw(monster);
        monster.frame = [0.5, 0, 0.5, 1]; monster.rotate = 360 * phase;
        monster.color = if floor(phase * 50) == 47 { \"#ff0000\" } else { `hsl(${100 + 100 * phase} 80% 30%)` };
        draw(monster);";
    studio.script(script, "monster.depth = 17\ncanvas.size = [200, 100]").unwrap();
    studio.run("record p.toml -o a.gif");
    let frames = read_gif(&studio.path("a.gif")).frames;
    assert!(frames[47].pixels.iter().any(|pixel| pixel[0] > 240 && pixel[1] < 16));
    let left_half = |frame: usize| frames[frame].pixels.chunks(200).map(|row| &row[..98]);
    assert!((1..50).all(|frame| left_half(frame).eq(left_half(0))));
}

#[test]
fn a_transparent_background_leaves_no_trail() {
    let studio = Studio::new();
    studio.run("record sweep-classic -o a.gif --size 80x80 --set style.background=transparent");
    studio.run("record sweep-classic -o b.gif --size 80x80 --set style.background=transparent --frames 20..21");
    let whole = read_gif(&studio.path("a.gif"));
    let part = read_gif(&studio.path("b.gif"));
    assert_eq!(whole.frames[20], part.frames[0]);
    assert_eq!(whole.frames[20].pixels[0][3], 0);
}

#[test]
fn an_endless_recording_is_refused_at_once() {
    let message = Studio::new().refused("record sweep -o a.gif --set time.duration=86400", 1);
    assert_mentions(&message, &["limit", "time.duration"]);
}

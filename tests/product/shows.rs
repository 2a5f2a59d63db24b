//! Recording sets and takes, and resuming recordings.

use fractal_monsters::Size;

use crate::support::{Studio, assert_mentions, read_gif, read_png};

#[test]
fn a_set_is_recorded_once_through_and_checked_whole() {
    let studio = Studio::new();
    studio.write("more/b.toml", "monster.angles = [20, 30]");
    let set = "time.bpm = 240\ncanvas.size = [16, 16]\n[set]\npresets = ['levy', 'more', 'levy']\nbars = 1";
    studio.write("p.toml", set);
    studio.run("record p.toml -o set.gif --set time.fps=10");
    assert!((30..=31).contains(&read_gif(&studio.path("set.gif")).frames.len()));
    studio.write("more/b.toml", "oops");
    assert_mentions(&studio.refused("check p.toml", 1), &["b.toml:1"]);
}

#[test]
fn a_take_is_recorded_at_any_size_but_cannot_be_changed() {
    let studio = Studio::new();
    studio.write("a.take", include_str!("../samples/take-v1.take"));
    studio.run("record a.take -o a.gif --size 40x30 --frames 60..80");
    let frames = read_gif(&studio.path("a.gif")).frames;
    assert_eq!((frames.len(), frames[0].size), (20, Size::new(40, 30)));
    assert_mentions(&studio.refused("record a.take -o a.gif --angles 9", 1), &["only --size"]);
}

#[test]
fn frames_of_another_silhouette_are_not_resumed_but_those_of_an_earlier_release_are() {
    let studio = Studio::new();
    studio.write("p.toml", "canvas.size = [16, 16]\nevolution.picture = 'judge.png'");
    let record = "record p.toml --frames 0..1 --resume -o f/";
    studio.run("render levy --size 64x64 -o judge.png");
    studio.run(record);
    studio.run("render dragon --size 64x64 -o judge.png");
    assert_mentions(&studio.refused(record, 1), &["another recording"]);

    studio.run("record sweep-classic --size 8x8 --frames 0..1 -o old/");
    let texts = read_png(&studio.path("old/00000.png")).1.uncompressed_latin1_text;
    assert!(texts.iter().any(|chunk| chunk.text == "eb939f48b5481911 8"), "{texts:?}");
}

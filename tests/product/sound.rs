//! Sound files, and what they do to a picture.

use hound::SampleFormat;

use crate::support::{Studio, assert_mentions, read_png, write_track};

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn a_track_makes_a_music_video() {
    let studio = Studio::new();
    write_track(&studio, 44_100, 2, 16, SampleFormat::Int);
    studio.tool("ffmpeg -v error -i a.wav a.flac");
    studio.write(
        "p.toml",
        "canvas.size = [32, 32]\ntime.fps = 20\nmonster.depth = 12\nstyle.opacity = 'onset'",
    );
    studio.run("record p.toml --sound a.flac -o a.mp4");
    assert_mentions(
        &studio.tool("ffprobe -v error -count_frames -show_streams a.mp4"),
        &["codec_name=aac", "nb_read_frames=45"],
    );
    studio.refused("record p.toml --sound-channels 1 -o a.gif", 2);
    assert_mentions(
        &studio.refused("record p.toml --sound a.wav --sound-channels 3 -o a.gif", 1),
        &["1 to 2"],
    );
    studio.run("record p.toml --sound a.wav -o f/");
    let inked =
        |frame: u32| crate::support::ink(&read_png(&studio.path(&format!("f/{frame:05}.png"))).0);
    assert!(inked(21) > 10.0 * inked(19));
}

#[test]
fn frames_of_another_track_of_the_same_length_are_not_resumed() {
    let studio = Studio::new();
    let record = "record listen --size 16x16 --sound a.wav --frames 0..2 --resume -o f/";
    write_track(&studio, 48_000, 1, 16, SampleFormat::Int);
    studio.run(record);
    studio.run(record);
    let mut other = studio.read("a.wav");
    let end = other.len();
    other[end - 40_000..].fill(0);
    studio.write("a.wav", other);
    assert_mentions(&studio.refused(record, 1), &["another recording"]);
}

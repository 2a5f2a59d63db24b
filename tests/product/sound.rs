//! Sound files, and what they do to a picture.

use std::f64::consts::TAU;

use fractal_monsters::internals::sound::{Analyser, Channels, analyse_file};
use fractal_monsters::internals::{Input, ShowOptions};
use hound::{SampleFormat, WavSpec, WavWriter};

use crate::stagecraft::perform;
use crate::support::{Studio, assert_mentions, assert_near, read_png};

/// A quiet tone at 1.2 kHz, and from half a second on a kick every half second.
fn write_track(
    studio: &Studio,
    rate: u32,
    channels: u16,
    bits: u16,
    format: SampleFormat,
) -> std::path::PathBuf {
    let spec =
        WavSpec { channels, sample_rate: rate, bits_per_sample: bits, sample_format: format };
    let mut wav = WavWriter::create(studio.path("a.wav"), spec).unwrap();
    for time in (0..rate * 9 / 4).map(|at| f64::from(at) / f64::from(rate)) {
        let kick = if time < 0.5 {
            0.0
        } else {
            0.8 * (-25.0 * (time % 0.5)).exp() * (TAU * 60.0 * time).sin()
        };
        let sample = kick + 0.05 * (TAU * 1240.0 * time).sin();
        (0..channels).for_each(|_| match format {
            SampleFormat::Float => wav.write_sample(sample as f32).unwrap(),
            SampleFormat::Int => {
                wav.write_sample((sample * 2_f64.powi(i32::from(bits) - 1)) as i32).unwrap()
            }
        });
    }
    wav.finalize().unwrap();
    studio.path("a.wav")
}

#[test]
fn every_kind_of_wav_gives_its_level_bands_and_onsets() {
    let studio = Studio::new();
    for (rate, channels, bits, format) in [
        (44_100, 1, 16, SampleFormat::Int),
        (48_000, 2, 32, SampleFormat::Int),
        (48_000, 2, 32, SampleFormat::Float),
        (44_100, 2, 24, SampleFormat::Int),
    ] {
        let readings =
            analyse_file(&write_track(&studio, rate, channels, bits, format), &Channels::default())
                .unwrap();
        let onsets = readings
            .iter()
            .enumerate()
            .filter(|it| it.1.is_onset && it.0 > 0)
            .map(|it| (Analyser::time_of(it.0) * 10.0).round() / 10.0);
        assert_near(&onsets.collect::<Vec<_>>(), &[0.5, 1.0, 1.5, 2.0]);
        let loudest = |at: usize| {
            (0..8).max_by(|&a, &b| readings[at].bands[a].total_cmp(&readings[at].bands[b])).unwrap()
        };
        // 0.05 is 26 dB down, of the 54 that the meters span.
        assert!(
            (readings[20].level - 0.518).abs() < 0.01 && (loudest(20), loudest(33)) == (4, 0),
            "{:?}",
            readings[20]
        );
    }
}

#[test]
fn a_silent_input_is_reported_once() {
    let mut show = perform(&Studio::new(), "seed = 1", ShowOptions::default());
    (0..600).for_each(|reading| {
        show.handle_input(Input::Sound(Default::default()), Analyser::time_of(reading))
    });
    let notices = show.take_notices();
    assert!(notices.len() == 1 && notices[0].text().contains("permission"));
}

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
    studio.run("record p.toml --sound a.wav -o f/");
    let inked =
        |frame: u32| crate::support::ink(&read_png(&studio.path(&format!("f/{frame:05}.png"))).0);
    assert!(inked(21) > 10.0 * inked(19));
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn a_signal_reads_the_same_among_silent_channels_and_channels_can_be_chosen() {
    let studio = Studio::new();
    let mono = write_track(&studio, 48_000, 1, 16, SampleFormat::Int);
    let mono = analyse_file(&mono, &Channels::default()).unwrap();
    for name in ["wide.wav", "wide.flac"] {
        studio.tool(&format!("ffmpeg -v error -i a.wav -af pan=7.1|c4=c0|c5=c0 {name}"));
        let readings =
            |channels: &str| analyse_file(&studio.path(name), &channels.parse().unwrap());
        assert_eq!(analyse_file(&studio.path(name), &Channels::default()).unwrap(), mono, "{name}");
        assert_eq!(readings("5").unwrap(), mono);
        assert!(readings("1-4").unwrap().iter().all(|sound| sound.level == 0.0));
        let line = format!("record listen --sound {name} --sound-channels 9 -o a.gif");
        assert_mentions(&studio.refused(&line, 1), &[name, "no channel 9", "1 to 8"]);
    }
    studio.refused("record listen --sound-channels 1 -o a.gif", 2);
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

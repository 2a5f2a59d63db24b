//! Sound from a file. What our own decoder refuses is offered to ffmpeg.

use std::panic::catch_unwind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use super::analyser::Analyser;
use super::channels::Channels;
use super::decoder::{Decoder, FfmpegDecoder, OwnDecoder};
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::as_file;
use crate::files::{Running, shield_from_terminal};
use crate::input::{Input, Notice, Sink, Sound};

/// Six hours of readings.
const MAX_READINGS: usize = 6 * 3600 * 60;

const KINDS: &str = "name a WAV, FLAC, MP3, Ogg or M4A file, or one that ffmpeg can read";

/// The readings of a whole file; see [`Analyser::time_of`].
pub fn analyse_file(path: &Path, channels: &Channels) -> Result<Vec<Sound>> {
    if !path.is_file() {
        return Err(Fault::io("read", path, "there is no such file").fix("check the path"));
    }
    let (readings, count) = analyse_somehow(path, channels)?;
    match readings.len() {
        0 => Err(Fault::io("read", path, "it holds no sound").fix(KINDS)),
        1..=MAX_READINGS => {
            channels.check(count).map_err(|fault| fault.about(path.display()))?;
            Ok(readings)
        }
        _ => Err(Fault::io("read", path, "it is longer than the limit of six hours")
            .fix("cut it into parts")),
    }
}

/// The readings, and how many channels there are.
fn analyse_somehow(path: &Path, channels: &Channels) -> Result<(Vec<Sound>, usize)> {
    // Symphonia can panic on a damaged file.
    let refusal = match catch_unwind(|| analyse(OwnDecoder::open(path)?, channels)) {
        Ok(Ok((readings, count))) if !readings.is_empty() => return Ok((readings, count)),
        Ok(Ok(_)) => Fault::new("it holds no sound"),
        Ok(Err(fault)) => fault,
        Err(_) => Fault::new("it is damaged"),
    };
    match FfmpegDecoder::open(path) {
        Ok(Some(decoder)) => analyse(decoder, channels),
        Ok(None) => Ok((Vec::new(), 0)),
        Err(fault) => Err(fault.about(format!("{} ({})", path.display(), refusal.message()))),
    }
}

fn analyse(mut decoder: impl Decoder, channels: &Channels) -> Result<(Vec<Sound>, usize)> {
    let mut readings = Vec::new();
    let Some(mut block) = decoder.next_block()? else { return Ok((readings, 0)) };
    let (rate, count) = (block.rate, block.channels);
    let mut analyser = Analyser::new(rate, count, channels);
    while readings.len() <= MAX_READINGS {
        if (block.rate, block.channels) != (rate, count) {
            return Err(Fault::new("its rate or its channels change on the way"));
        }
        readings.extend(block.samples.iter().filter_map(|sample| analyser.push(*sample)));
        match decoder.next_block()? {
            Some(next) => block = next,
            None => break,
        }
    }
    Ok((readings, count))
}

/// Sends the file's readings as time passes, and lets `ffplay` make it heard until the result is dropped.
pub fn play_file(path: &Path, channels: &Channels, sink: Sink) -> Result<Option<Running>> {
    let readings = analyse_file(path, channels)?;
    let mut player = Command::new("ffplay");
    player.args(["-nodisp", "-autoexit", "-loglevel", "quiet"]).arg(as_file(path));
    player.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    shield_from_terminal(&mut player);
    let player = Running::start(&mut player).ok();
    if player.is_none() {
        let text = "the track drives the picture but is silent: install ffplay to hear it";
        sink(Input::Notice(Notice::Passing(text.into())));
    }
    let start = Instant::now();
    thread::spawn(move || {
        for (number, sound) in readings.into_iter().chain([Sound::default()]).enumerate() {
            thread::sleep(
                Duration::from_secs_f64(Analyser::time_of(number)).saturating_sub(start.elapsed()),
            );
            sink(Input::Sound(sound));
        }
    });
    Ok(player)
}

#[cfg(test)]
mod tests {
    use hound::SampleFormat;

    use super::*;
    use crate::test_support::{Studio, assert_mentions, assert_near, write_track};

    #[test]
    fn every_kind_of_wav_gives_its_level_bands_and_onsets() {
        let studio = Studio::new();
        for (rate, channels, bits, format) in [
            (44_100, 1, 16, SampleFormat::Int),
            (48_000, 2, 32, SampleFormat::Int),
            (48_000, 2, 32, SampleFormat::Float),
            (48_000, 32, 24, SampleFormat::Int),
            (44_100, 2, 24, SampleFormat::Int),
        ] {
            let readings = own_readings(&write_track(&studio, rate, channels, bits, format));
            let onsets = readings
                .iter()
                .enumerate()
                .filter(|it| it.1.is_onset && it.0 > 0)
                .map(|it| (Analyser::time_of(it.0) * 10.0).round() / 10.0);
            assert_near(&onsets.collect::<Vec<_>>(), &[0.5, 1.0, 1.5, 2.0]);
            let loudest = |at: usize| {
                (0..8)
                    .max_by(|&a, &b| readings[at].bands[a].total_cmp(&readings[at].bands[b]))
                    .unwrap()
            };
            // 0.05 is 26 dB down, of the 54 that the meters span.
            assert!(
                (readings[20].level - 0.518).abs() < 0.01 && (loudest(20), loudest(33)) == (4, 0),
                "{:?}",
                readings[20]
            );
        }
    }

    fn own_readings(path: &Path) -> Vec<Sound> {
        analyse(OwnDecoder::open(path).unwrap(), &Channels::default()).unwrap().0
    }

    #[test]
    fn a_wav_with_wrong_lengths_is_read_to_its_end() {
        let studio = Studio::new();
        let wanted = own_readings(&write_track(&studio, 48_000, 1, 16, SampleFormat::Int));
        let mut bytes = studio.read("a.wav");
        for length in [0, 4000, 0x7fff_f000, u32::MAX] {
            bytes[4..8].copy_from_slice(&length.to_le_bytes());
            bytes[40..44].copy_from_slice(&length.to_le_bytes());
            assert_eq!(own_readings(&studio.write("b.wav", &bytes)), wanted);
        }
        let tagged = [&studio.read("a.wav")[..], b"junk\0\x20\0\0", &[0x55; 0x2000]].concat();
        assert_eq!(own_readings(&studio.write("b.wav", tagged)), wanted);
        let short = own_readings(&studio.write("b.wav", &bytes[..bytes.len() - 1]));
        assert_eq!(short, wanted[..wanted.len() - 1]);
    }

    #[test]
    #[ignore = "needs ffmpeg to make the files: run scripts/test"]
    fn the_same_sound_reads_the_same_in_every_container() {
        let studio = Studio::new();
        let wanted = own_readings(&write_track(&studio, 48_000, 2, 16, SampleFormat::Int));
        let onsets = |readings: &[Sound]| -> Vec<usize> {
            (1..wanted.len() - 2).filter(|&at| readings[at].is_onset).collect()
        };
        for (file, slack) in [
            ("b.flac", 0.0),
            ("b.aiff", 0.0),
            ("b.caf", 0.0),
            ("-c:a pcm_f64le c.wav", 0.0),
            ("-rf64 always d.wav", 0.0),
            ("-c:a alac c.m4a", 0.0),
            ("-c:a pcm_mulaw e.wav", 0.01),
            ("b.mp3", 0.02),
            ("-c:a libvorbis b.ogg", 0.02),
            ("b.m4a", 0.02),
            ("b.opus", 0.02),
        ] {
            studio.tool(&format!("ffmpeg -v error -i a.wav {file}"));
            let path = studio.path(file.rsplit(' ').next().unwrap());
            let readings = match file {
                "b.opus" => analyse_file(&path, &Channels::default()).unwrap(),
                _ => own_readings(&path),
            };
            assert!(readings.len().abs_diff(wanted.len()) <= 2, "{file}: {}", readings.len());
            assert_eq!(onsets(&readings), onsets(&wanted), "{file}");
            for (ours, theirs) in readings.iter().zip(&wanted) {
                assert!((ours.level - theirs.level).abs() <= slack, "{file}: {ours:?} {theirs:?}");
            }
        }
        let joined = own_readings(&studio.write("two.mp3", studio.read("b.mp3").repeat(2)));
        assert!(joined.len() >= 2 * wanted.len(), "{}", joined.len());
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
            assert_eq!(
                analyse_file(&studio.path(name), &Channels::default()).unwrap(),
                mono,
                "{name}"
            );
            assert_eq!(readings("5").unwrap(), mono);
            assert!(readings("1-4").unwrap().iter().all(|sound| sound.level == 0.0));
            assert_mentions(
                &readings("9").unwrap_err().to_string(),
                &[name, "no channel 9", "1 to 8"],
            );
        }
    }
}

//! Sound from a file. WAV is read here, and anything else through ffmpeg.

use std::io::{BufReader, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use hound::{SampleFormat, WavReader};

use super::analyser::Analyser;
use super::channels::Channels;
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::{self, as_file};
use crate::files::{Running, shield_from_terminal};
use crate::input::{Input, Notice, Sink, Sound};

/// Six hours of readings.
const MAX_READINGS: usize = 6 * 3600 * 60;

/// The readings of a whole file; see [`Analyser::time_of`].
pub fn analyse_file(path: &Path, channels: &Channels) -> Result<Vec<Sound>> {
    if !path.is_file() {
        return Err(Fault::io("read", path, "there is no such file").fix("check the path"));
    }
    let readings = match WavReader::open(path) {
        Ok(wav) => {
            channels.check(wav.spec().channels.into()).map_err(|it| it.about(path.display()))?;
            analyse_wav(wav, channels).map_err(|error| Fault::io("read", path, error))?
        }
        Err(_) => analyse_other(path, channels)?,
    };
    match readings.len() {
        0 => Err(Fault::io("read", path, "it holds no sound")
            .fix("name a WAV file, or one that ffmpeg can read")),
        1..=MAX_READINGS => Ok(readings),
        _ => Err(Fault::io("read", path, "it is longer than the limit of six hours")
            .fix("cut it into parts")),
    }
}

fn analyse_wav(mut wav: WavReader<impl Read>, channels: &Channels) -> hound::Result<Vec<Sound>> {
    let spec = wav.spec();
    let mut analyser = Analyser::new(spec.sample_rate, spec.channels.into(), channels);
    let full_scale = 2_f32.powi(i32::from(spec.bits_per_sample) - 1);
    let samples: Box<dyn Iterator<Item = hound::Result<f32>>> = match spec.sample_format {
        SampleFormat::Float => Box::new(wav.samples()),
        SampleFormat::Int => {
            Box::new(wav.samples::<i32>().map(|sample| sample.map(|it| it as f32 / full_scale)))
        }
    };
    samples
        .filter_map(|sample| sample.map(|it| analyser.push(it)).transpose())
        .take(MAX_READINGS + 1)
        .collect()
}

fn analyse_other(path: &Path, channels: &Channels) -> Result<Vec<Sound>> {
    let mut command = ffmpeg::command();
    let output = "-vn -ar 48000 -c:a pcm_f32be -f au pipe:1";
    command.arg("-i").arg(as_file(path)).args(output.split(' '));
    command.stdout(Stdio::piped()).stderr(Stdio::null());
    let decoder = Running::start(&mut command).map_err(ffmpeg::missing)?;
    let mut output = decoder.child().stdout.take().map(BufReader::new);
    let mut words = std::iter::from_fn(|| {
        let mut bytes = [0; 4];
        output.as_mut()?.read_exact(&mut bytes).ok().map(|()| u32::from_be_bytes(bytes))
    });
    // An AU file is all words of 32 bits, and these are the first six.
    let header: Vec<u32> = words.by_ref().take(6).collect();
    let [_magic, offset, _length, _encoding, rate, count @ 1..=65_535] = header[..] else {
        return Ok(Vec::new());
    };
    channels.check(count as usize).map_err(|fault| fault.about(path.display()))?;
    let mut analyser = Analyser::new(rate, count as usize, channels);
    let samples = words.skip((offset as usize / 4).saturating_sub(6)).map(f32::from_bits);
    Ok(samples.filter_map(|sample| analyser.push(sample)).take(MAX_READINGS + 1).collect())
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
    use super::*;
    use crate::test_support::{Studio, assert_mentions, assert_near, write_track};

    #[test]
    fn every_kind_of_wav_gives_its_level_bands_and_onsets() {
        let studio = Studio::new();
        for (rate, channels, bits, format) in [
            (44_100, 1, 16, SampleFormat::Int),
            (48_000, 2, 32, SampleFormat::Int),
            (48_000, 2, 32, SampleFormat::Float),
            (44_100, 2, 24, SampleFormat::Int),
        ] {
            let readings = analyse_file(
                &write_track(&studio, rate, channels, bits, format),
                &Channels::default(),
            )
            .unwrap();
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

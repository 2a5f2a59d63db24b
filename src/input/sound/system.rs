//! The system's sound inputs.

use std::thread;
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, ErrorKind, FromSample, Sample, SampleFormat, SizedSample, Stream};
use cpal::{StreamConfig, SupportedStreamConfig};

use super::analyser::Analyser;
use super::capture::{Capture, Reporter};
use super::channels::Channels;
use crate::fault::{Fault, Result};
use crate::input::Sink;

const CHECK_INTERVAL: Duration = Duration::from_millis(500);

fn inputs() -> impl Iterator<Item = Device> {
    cpal::default_host().input_devices().into_iter().flatten()
}

/// The inputs' names.
pub fn names() -> Result<Vec<String>> {
    Ok(inputs().map(|device| device.to_string()).collect())
}

/// Listens to the input whose name holds `word`, for as long as the program runs.
pub fn listen_to_input(word: &str, channels: Channels, sink: Sink) -> Result<()> {
    find(word, &channels)?;
    let word = word.to_owned();
    thread::spawn(move || {
        let open = |reporter| open(&word, &channels, reporter);
        let mut capture = Capture::new(open, sink);
        loop {
            capture.check();
            thread::sleep(CHECK_INTERVAL);
        }
    });
    Ok(())
}

/// The input, and its usual configuration or else the narrowest that has the `channels`.
fn find(word: &str, channels: &Channels) -> Result<(Device, SupportedStreamConfig)> {
    let absent = || {
        Fault::new(format!("there is no sound input `{word}`")).fix("`monsters devices` lists them")
    };
    let device = match word {
        "" | "default" => cpal::default_host().default_input_device(),
        _ => inputs().find(|it| it.to_string().to_lowercase().contains(&word.to_lowercase())),
    };
    let device = device.ok_or_else(absent)?;
    let usual = device.default_input_config().map_err(|_| absent())?;
    let mut configs = vec![usual];
    for range in device.supported_input_configs().into_iter().flatten() {
        let config = range.try_with_sample_rate(usual.sample_rate());
        configs.extend(config.filter(|config| {
            config.channels() > usual.channels() && config.sample_format() == usual.sample_format()
        }));
    }
    configs.sort_by_key(SupportedStreamConfig::channels);
    let fitting = configs.iter().find(|config| channels.check(config.channels().into()).is_ok());
    let config = *fitting.or(configs.last()).unwrap_or(&usual);
    channels.check(config.channels().into())?;
    Ok((device, config))
}

fn open(word: &str, channels: &Channels, reporter: Reporter) -> Result<Stream, String> {
    let (device, config) = find(word, channels).map_err(|fault| fault.message().to_owned())?;
    let build = match config.sample_format() {
        SampleFormat::I8 => build::<i8>,
        SampleFormat::I16 => build::<i16>,
        SampleFormat::I24 => build::<cpal::I24>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::U8 => build::<u8>,
        SampleFormat::U16 => build::<u16>,
        SampleFormat::F64 => build::<f64>,
        _ => build::<f32>,
    };
    let stream = build(&device, config.config(), channels, reporter);
    stream.and_then(|stream| stream.play().map(|()| stream)).map_err(|error| error.to_string())
}

fn build<T: SizedSample>(
    device: &Device,
    config: StreamConfig,
    channels: &Channels,
    reporter: Reporter,
) -> Result<Stream, cpal::Error>
where
    f32: FromSample<T>,
{
    let mut analyser = Analyser::new(config.sample_rate, config.channels.into(), channels);
    let failures = reporter.clone();
    let on_samples = move |samples: &[T], _: &cpal::InputCallbackInfo| {
        for &sample in samples {
            if let Some(sound) = analyser.push(f32::from_sample(sample)) {
                reporter.send(sound);
            }
        }
    };
    let on_error = move |error: cpal::Error| {
        if !is_recoverable(error.kind()) {
            failures.fail();
        }
    };
    device.build_input_stream(config, on_samples, on_error, None)
}

/// Whether the stream runs on after such an error.
fn is_recoverable(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_overrun_does_not_reopen_the_stream_but_a_lost_card_does() {
        assert!(is_recoverable(ErrorKind::Xrun));
        assert!(!is_recoverable(ErrorKind::DeviceNotAvailable));
    }
}

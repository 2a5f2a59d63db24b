//! The system's MIDI ports and sound inputs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{FromSample, Sample, SampleFormat, SizedSample};
use midir::{Ignore, MidiInput, MidiInputConnection};

use super::midi_ports::Feed;
use super::{Analyser, Input, Ports, Rack, Sink};
use crate::fault::{Fault, Result};

const SCAN_INTERVAL: Duration = Duration::from_secs(1);

struct SystemPorts(MidiInput);

impl SystemPorts {
    fn open() -> Result<Self> {
        MidiInput::new("monsters")
            .map(Self)
            .map_err(|error| Fault::new(format!("cannot use MIDI: {error}")))
    }
}

impl Ports for SystemPorts {
    type Connection = MidiInputConnection<()>;

    fn list(&mut self) -> Vec<(String, String)> {
        self.0
            .ports()
            .iter()
            .filter_map(|port| Some((port.id(), self.0.port_name(port).ok()?)))
            .collect()
    }

    fn connect(&mut self, id: &str, mut feed: Feed) -> Option<Self::Connection> {
        let mut input = Self::open().ok()?.0;
        // The clock counts among what is ignored otherwise.
        input.ignore(Ignore::SysexAndActiveSense);
        let port = input.find_port_by_id(id)?;
        input
            .connect(
                &port,
                "monsters",
                move |micros, bytes, ()| feed(bytes, micros as f64 / 1e6),
                (),
            )
            .ok()
    }
}

fn sound_inputs() -> impl Iterator<Item = cpal::Device> {
    cpal::default_host().input_devices().into_iter().flatten()
}

/// One line for each MIDI port and sound input.
pub fn device_names() -> Result<Vec<String>> {
    let ports = SystemPorts::open().map(|mut ports| ports.list()).unwrap_or_default();
    let ports = ports.into_iter().map(|(_, name)| format!("--midi {name:?}"));
    Ok(ports
        .chain(sound_inputs().map(|device| format!("--sound-input {:?}", device.to_string())))
        .collect())
}

/// Keeps every port whose name holds `word` connected, for as long as the program runs.
pub fn listen_to_midi(word: &str, sink: Sink) -> Result<()> {
    let mut rack = Rack::new(SystemPorts::open()?, word, sink);
    thread::spawn(move || {
        loop {
            rack.scan();
            thread::sleep(SCAN_INTERVAL);
        }
    });
    Ok(())
}

fn find_input(word: &str) -> Option<cpal::Device> {
    match word {
        "" | "default" => cpal::default_host().default_input_device(),
        _ => sound_inputs()
            .find(|device| device.to_string().to_lowercase().contains(&word.to_lowercase())),
    }
}

/// Listens to the input whose name holds `word`, and opens it again if it fails.
pub fn listen_to_sound(word: &str, sink: Sink) -> Result<()> {
    let absent = || {
        Fault::new(format!("there is no sound input `{word}`")).fix("`monsters devices` lists them")
    };
    find_input(word).ok_or_else(absent)?.default_input_config().map_err(|_| absent())?;
    let word = word.to_owned();
    thread::spawn(move || {
        loop {
            let has_failed = Arc::new(AtomicBool::new(false));
            let stream =
                find_input(&word).and_then(|device| open_stream(&device, &sink, &has_failed));
            thread::sleep(SCAN_INTERVAL);
            while stream.is_some() && !has_failed.load(Ordering::Relaxed) {
                thread::sleep(SCAN_INTERVAL);
            }
            sink(Input::Sound(Default::default()));
            sink(Input::Notice("the sound input has stopped; trying it again".into()));
        }
    });
    Ok(())
}

fn open_stream(
    device: &cpal::Device,
    sink: &Sink,
    has_failed: &Arc<AtomicBool>,
) -> Option<cpal::Stream> {
    let config = device.default_input_config().ok()?;
    let build = match config.sample_format() {
        SampleFormat::I16 => build_stream::<i16>,
        SampleFormat::I32 => build_stream::<i32>,
        SampleFormat::U8 => build_stream::<u8>,
        SampleFormat::U16 => build_stream::<u16>,
        _ => build_stream::<f32>,
    };
    build(device, config.config(), Arc::clone(sink), Arc::clone(has_failed))
        .filter(|stream| stream.play().is_ok())
}

fn build_stream<T: SizedSample>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    sink: Sink,
    has_failed: Arc<AtomicBool>,
) -> Option<cpal::Stream>
where
    f32: FromSample<T>,
{
    let mut analyser = Analyser::new(config.sample_rate, config.channels.into());
    let hear = move |samples: &[T], _: &cpal::InputCallbackInfo| {
        let readings = samples.iter().filter_map(|&sample| analyser.hear(f32::from_sample(sample)));
        readings.for_each(|sound| sink(Input::Sound(sound)));
    };
    device
        .build_input_stream(config, hear, move |_| has_failed.store(true, Ordering::Relaxed), None)
        .ok()
}

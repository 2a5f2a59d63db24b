//! A sound file's samples, by Symphonia or by ffmpeg.

use std::fs::File;
use std::io::{BufReader, ErrorKind, Read};
use std::path::Path;
use std::process::{ChildStdout, Stdio};

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::codecs::audio::well_known::CODEC_ID_MP3;
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};

use super::{priming, wav};
use crate::fault::{Fault, Result};
use crate::files::Running;
use crate::files::ffmpeg::{self, as_file};

/// A stretch of sound.
pub struct Block {
    /// Frames in a second.
    pub rate: u32,
    /// Samples in a frame.
    pub channels: usize,
    /// Interleaved, from −1 to 1.
    pub samples: Vec<f32>,
}

/// Gives a file's sound, stretch by stretch.
pub trait Decoder {
    /// None at the end.
    fn next_block(&mut self) -> Result<Option<Block>>;
}

/// WAV, AIFF, CAF, FLAC, MP3, Ogg Vorbis and M4A, with no other program.
pub struct OwnDecoder {
    reader: Box<dyn FormatReader>,
    codec: Box<dyn AudioDecoder>,
    track: u32,
    /// Their number, where the codec was told another.
    channels: Option<usize>,
    /// Frames that are yet to be left out.
    priming: usize,
}

fn refused(error: impl std::fmt::Display) -> Fault {
    Fault::new(error.to_string())
}

impl OwnDecoder {
    /// For the first sound track of the file at `path`.
    pub fn open(path: &Path) -> Result<Self> {
        let open = || File::open(path).map_err(refused);
        let (source, channels): (Box<dyn MediaSource>, _) = match wav::mended(open()?) {
            Ok(Some(wav)) => (Box::new(ReadOnlySource::new(wav.bytes)), wav.channels),
            _ => (Box::new(open()?), None),
        };
        let stream = MediaSourceStream::new(source, Default::default());
        let reader = symphonia::default::get_probe()
            .probe(&Default::default(), stream, Default::default(), Default::default())
            .map_err(refused)?;
        let track = reader.default_track(TrackType::Audio);
        let (track, parameters) = track
            .and_then(|track| Some((track.id, track.codec_params.as_ref()?.audio()?)))
            .ok_or_else(|| refused("it has no sound track"))?;
        let codec = symphonia::default::get_codecs()
            .make_audio_decoder(parameters, &Default::default())
            .map_err(refused)?;
        let rate = f64::from(parameters.sample_rate.unwrap_or(0));
        let priming = (priming::seconds(open()?).unwrap_or(0.0) * rate).round() as usize;
        Ok(Self { reader, codec, track, channels, priming })
    }
}

impl Decoder for OwnDecoder {
    fn next_block(&mut self) -> Result<Option<Block>> {
        let mut packet = loop {
            match self.reader.next_packet() {
                Ok(Some(packet)) if packet.track_id == self.track => break packet,
                Ok(Some(_)) => {}
                Ok(None) => return Ok(None),
                Err(Error::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => {
                    return Ok(None);
                }
                Err(error) => return Err(refused(error)),
            }
        };
        // An MP3's length is a guess, or that of the first of several that were joined.
        if self.codec.codec_params().codec == CODEC_ID_MP3 {
            packet.trim_end = Default::default();
        }
        let sound = self.codec.decode(&packet).map_err(refused)?;
        let mut samples = Vec::new();
        sound.copy_to_vec_interleaved(&mut samples);
        let (rate, channels) = (sound.spec().rate(), sound.spec().channels().count());
        let left_out = self.priming.min(sound.frames());
        self.priming -= left_out;
        samples.drain(..left_out * channels);
        Ok(Some(Block { rate, channels: self.channels.unwrap_or(channels), samples }))
    }
}

/// Whatever an ffmpeg program can read.
pub struct FfmpegDecoder {
    _process: Running,
    output: BufReader<ChildStdout>,
    rate: u32,
    channels: usize,
}

impl FfmpegDecoder {
    /// For the file at `path`, unless ffmpeg finds no sound in it.
    pub fn open(path: &Path) -> Result<Option<Self>> {
        let mut command = ffmpeg::command();
        command.args(["-protocol_whitelist", "file", "-i"]).arg(as_file(path));
        command.args("-vn -c:a pcm_f32be -f au pipe:1".split(' '));
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        let process = Running::start(&mut command).map_err(ffmpeg::missing)?;
        let Some(output) = process.child().stdout.take() else { return Ok(None) };
        let mut decoder =
            Self { _process: process, output: BufReader::new(output), rate: 0, channels: 0 };
        // An AU file is all words of 32 bits, and these are the first six.
        let [_magic, offset, _length, _encoding, rate, channels @ 1..=65_535] =
            decoder.words(6)[..]
        else {
            return Ok(None);
        };
        decoder.words((offset as usize / 4).saturating_sub(6));
        Ok(Some(Self { rate, channels: channels as usize, ..decoder }))
    }

    fn words(&mut self, count: usize) -> Vec<u32> {
        let mut bytes = Vec::new();
        // A broken pipe is the end of the sound.
        let _ = (&mut self.output).take(4 * count as u64).read_to_end(&mut bytes);
        bytes.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect()
    }
}

impl Decoder for FfmpegDecoder {
    fn next_block(&mut self) -> Result<Option<Block>> {
        let samples: Vec<f32> = self.words(1 << 14).into_iter().map(f32::from_bits).collect();
        if samples.is_empty() {
            return Ok(None);
        }
        Ok(Some(Block { rate: self.rate, channels: self.channels, samples }))
    }
}

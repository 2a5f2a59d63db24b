//! A folder to work in, and readers for pictures. The unit tests share this file.

use std::f64::consts::TAU;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use fractal_monsters::{Fault, Frame, Library, Moment, Picture, Piece, Request, Size};
use hound::{SampleFormat, WavSpec, WavWriter};

pub struct Studio(tempfile::TempDir);

impl Studio {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().into_iter().flatten();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// What another program prints, which must succeed.
    pub fn tool(&self, line: &str) -> String {
        let mut words = line.split_whitespace();
        succeeded(
            Command::new(words.next().unwrap())
                .args(words)
                .current_dir(self.0.path())
                .output()
                .expect(line),
        )
    }

    /// The piece that `script` makes, with `preset` below the line that names it.
    pub fn script(&self, script: &str, preset: &str) -> Result<Piece, Fault> {
        self.write("mine.rhai", script);
        Library::default()
            .open(&Request::new(self.write("p.toml", format!("sketch = 'mine'\n{preset}"))))
    }
}

pub fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn piece(preset: &str) -> Piece {
    Library::default().parse("test.toml", preset).unwrap_or_else(|fault| panic!("{fault}"))
}

pub fn frame_at(piece: &Piece, time: f64) -> Frame {
    piece.frame(&Moment::at(time)).unwrap()
}

pub fn angles_at(piece: &Piece, time: f64) -> Vec<f64> {
    frame_at(piece, time).layers[0].monster.genome.angles()
}

#[track_caller]
pub fn assert_near(got: &[f64], wanted: &[f64]) {
    let is_near = got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-6);
    assert!(is_near && got.len() == wanted.len(), "{got:?} is not {wanted:?}");
}

#[track_caller]
pub fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

/// Waits for something that another thread or process brings about. The limit is only against
/// hanging, and is no measure of speed.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(45);
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(15));
    }
}

pub fn read_png(path: &Path) -> (Picture, png::Info<'static>) {
    let mut decoder = png::Decoder::new(BufReader::new(File::open(path).unwrap()));
    decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
    let mut reader = decoder.read_info().unwrap();
    let mut picture =
        Picture::new(Size::new(reader.info().width as usize, reader.info().height as usize));
    reader.next_frame(picture.pixels.as_flattened_mut()).unwrap();
    (picture, reader.info().clone())
}

/// A GIF as a player shows it.
pub struct Animation {
    pub frames: Vec<Picture>,
    pub delays: Vec<u16>,
    pub loops_for_ever: bool,
    pub has_one_palette: bool,
}

pub fn read_gif(path: &Path) -> Animation {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(File::open(path).unwrap()).unwrap();
    let size = Size::new(decoder.width().into(), decoder.height().into());
    let (mut screen, mut frames, mut delays) = (Picture::new(size), Vec::new(), Vec::new());
    let mut has_one_palette = true;
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let (left, top, width) = (frame.left as usize, frame.top as usize, frame.width as usize);
        for (at, pixel) in
            frame.buffer.as_chunks::<4>().0.iter().enumerate().filter(|it| it.1[3] > 0)
        {
            screen.pixels[(top + at / width) * size.width + left + at % width] = *pixel;
        }
        frames.push(screen.clone());
        delays.push(frame.delay);
        has_one_palette &= frame.palette.is_none();
        if frame.dispose == gif::DisposalMethod::Background {
            screen = Picture::new(size);
        }
    }
    Animation {
        frames,
        delays,
        loops_for_ever: decoder.repeat() == gif::Repeat::Infinite,
        has_one_palette,
    }
}

/// The mean and the largest difference of any channel, from 0 to 255.
pub fn difference(first: &Picture, second: &Picture) -> (f64, u8) {
    assert_eq!(first.size, second.size);
    let pairs = first.pixels.iter().zip(&second.pixels);
    let gaps = pairs.map(|(a, b)| (0..4).map(|at| a[at].abs_diff(b[at])).max().unwrap());
    let total: f64 = gaps.clone().map(f64::from).sum();
    (total / first.pixels.len() as f64, gaps.max().unwrap())
}

/// How much black there is on white paper, in pixels.
pub fn ink(picture: &Picture) -> f64 {
    picture.pixels.iter().map(|pixel| 1.0 - f64::from(pixel[1]) / 255.0).sum()
}

/// The means of its squares of `factor` pixels a side.
pub fn shrunk(large: &Picture, factor: usize) -> Picture {
    let size = Size::new(large.size.width / factor, large.size.height / factor);
    let mean = |at: usize| {
        let (x, y) = (at % size.width * factor, at / size.width * factor);
        let square =
            || (0..factor * factor).map(|cell| large.pixel(x + cell % factor, y + cell / factor));
        [0, 1, 2, 3].map(|it| {
            (square().map(|pixel| f64::from(pixel[it])).sum::<f64>() / (factor * factor) as f64)
                .round() as u8
        })
    };
    Picture { size, pixels: (0..size.area()).map(mean).collect() }
}

/// A quiet tone at 1.2 kHz, and from half a second on a kick every half second.
pub fn write_track(
    studio: &Studio,
    rate: u32,
    channels: u16,
    bits: u16,
    format: SampleFormat,
) -> PathBuf {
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

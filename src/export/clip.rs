//! The frames of one loop.

use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;

use super::relay::relay;
use super::{Footage, Task};
use crate::fault::{Fault, Result};
use crate::render::{Scene, Size};

/// The most frames in a recording.
const MAX_FRAMES: usize = 1_000_000;

/// Frames in flight hold about this many pixels at most.
const PIXELS_IN_FLIGHT: usize = 16_000_000;

/// One loop of a piece, cut into equal frames. The last leads back into the first.
#[derive(Clone)]
pub struct Clip<'a> {
    footage: &'a dyn Footage,
    size: Size,
    track: Option<&'a Path>,
    /// Seconds in the whole loop.
    pub duration: f64,
    /// Frames in the whole loop.
    pub count: usize,
    /// The ones that are wanted.
    pub frames: Range<usize>,
}

impl<'a> Clip<'a> {
    /// The whole loop at the preset's rate; a piece that does not move has one frame.
    pub fn new(footage: &'a dyn Footage) -> Result<Self> {
        let (size, fps, duration) = footage.format();
        let duration = duration.unwrap_or(1.0 / fps);
        let count = ((duration * fps).round() as usize).max(1);
        if count > MAX_FRAMES {
            return Err(Fault::new(format!(
                "{count} frames are more than the limit of {MAX_FRAMES}"
            ))
            .fix("lower `time.duration` or `time.fps`"));
        }
        Ok(Self { footage, size, track: None, duration, count, frames: 0..count })
    }

    /// Only the frames from `start` up to `end`, or to the last.
    pub fn part(self, start: usize, end: Option<usize>) -> Result<Self> {
        let frames = start..end.unwrap_or(self.count);
        if frames.is_empty() || frames.end > self.count {
            return Err(Fault::new(format!("the loop has no frames {frames:?}"))
                .fix(format!("choose frames within 0..{}; the end is excluded", self.count)));
        }
        Ok(Self { frames, ..self })
    }

    /// The same stretch of time in frames of which the whole loop has `count`.
    pub fn resampled(&self, count: usize) -> Self {
        let start = self.frames.start * count / self.count;
        let end = (self.frames.end * count / self.count).max(start + 1);
        Self { count, frames: start..end, ..*self }
    }

    /// The size of each frame.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The same frames, with a sound file for videos to carry.
    pub fn with_track(self, track: Option<&'a Path>) -> Self {
        Self { track, ..self }
    }

    /// That file.
    pub fn track(&self) -> Option<&Path> {
        self.track
    }

    /// The same frames at another size.
    pub fn resized(self, size: Size) -> Self {
        Self { size, ..self }
    }

    /// The frame rate as a fraction: so many frames in so many seconds.
    pub fn rate(&self) -> (u16, u16) {
        let (fps, asked) = (self.count as f64 / self.duration, self.footage.format().1);
        // Frames are spread evenly over the loop, but players know only the usual rates.
        let fps =
            if (self.count as f64 - asked * self.duration).abs() <= 0.5 { asked } else { fps };
        let miss =
            |seconds: &u16| ((fps * f64::from(*seconds)).round() / f64::from(*seconds) - fps).abs();
        let fitting = (1..=1001).filter(|seconds| fps * f64::from(*seconds) < 65_535.0);
        let seconds = fitting.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(1);
        (((fps * f64::from(seconds)).round() as u16).max(1), seconds)
    }

    /// The recipe that a file which starts at `frame` is to remember.
    pub fn token(&self, frame: usize) -> Result<String> {
        self.footage.token(self.time(frame))
    }

    /// Calls `write` with what `make` gives for each frame, in order, while later ones are made.
    pub fn stream<T: Send>(
        &self,
        task: &Task,
        make: impl Fn(usize, Scene) -> Result<T> + Sync + Send,
        mut write: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        task.begin(self.frames.len());
        let produce = |hand_on: &mut dyn FnMut(Vec<T>) -> Result<()>| {
            self.batches().try_for_each(|batch| hand_on(self.each(batch, &make)?))
        };
        relay(0, produce, |batch| {
            batch.into_iter().try_for_each(|frame| write(frame).and_then(|()| task.advance(1)))
        })
    }

    /// Tells this recording from others.
    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.footage.fingerprint())
    }

    /// When a frame begins, in seconds.
    pub fn time(&self, frame: usize) -> f64 {
        frame as f64 * self.duration / self.count as f64
    }

    /// What a frame shows.
    pub fn scene(&self, frame: usize) -> Result<Scene> {
        self.footage.scene(self.time(frame))
    }

    /// What `make` gives for each of `frames` and its scene. The scenes are made in order, and
    /// the rest on all cores.
    pub fn each<T: Send>(
        &self,
        frames: Range<usize>,
        make: impl Fn(usize, Scene) -> Result<T> + Sync + Send,
    ) -> Result<Vec<T>> {
        let scenes: Vec<Scene> =
            frames.clone().map(|frame| self.scene(frame)).collect::<Result<_>>()?;
        frames.into_par_iter().zip(scenes).map(|(frame, scene)| make(frame, scene)).collect()
    }

    /// The wanted frames, in runs that keep every core busy and memory flat.
    pub fn batches(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let length =
            (PIXELS_IN_FLIGHT / self.size().area()).clamp(1, 4 * rayon::current_num_threads());
        let end = self.frames.end;
        self.frames.clone().step_by(length).map(move |start| start..(start + length).min(end))
    }
}

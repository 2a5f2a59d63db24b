//! The frames of one loop.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::footage::Footage;
use super::frame_rate::FrameRate;
use crate::effect::{Compositor, paint_fully};
use crate::export::pipeline::pipeline;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::scene::{Frame, Size};

/// The most frames in a recording.
const MAX_FRAMES: usize = 1_000_000;

/// This many frames are asked for their grounds.
const GROUND_SAMPLES: usize = 120;

/// Frames in flight hold about this many pixels at most.
const PIXELS_IN_FLIGHT: usize = 16_000_000;

/// How far the effects have been run.
#[derive(Default)]
struct EffectRun {
    compositor: Compositor,
    /// The frame that they are ready for, in a loop of how many, and of what size.
    next: Option<(usize, usize, Size)>,
}

/// One loop of footage, cut into equal frames. The last leads back into the first.
#[derive(Clone)]
pub struct Clip<'a> {
    footage: &'a dyn Footage,
    effects: Arc<Mutex<EffectRun>>,
    /// The rate that the footage asks for.
    nominal_fps: f64,
    /// The size of each frame.
    pub size: Size,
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
        let (size, nominal_fps, duration) = footage.format();
        let duration = duration.unwrap_or(1.0 / nominal_fps);
        let count = ((duration * nominal_fps).round() as usize).max(1);
        if count > MAX_FRAMES {
            let message = format!("{count} frames are more than the limit of {MAX_FRAMES}");
            return Err(Fault::new(message).fix("lower `time.duration` or `time.fps`"));
        }
        let effects = Arc::default();
        Ok(Self { footage, effects, nominal_fps, size, duration, count, frames: 0..count })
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
        Self { count, frames: start..end, ..self.clone() }
    }

    /// The rate at which to play it.
    pub fn rate(&self) -> FrameRate {
        // Frames are spread evenly over the loop, but players know only the usual rates.
        let is_nominal = (self.count as f64 - self.nominal_fps * self.duration).abs() <= 0.5;
        let fps = if is_nominal { self.nominal_fps } else { self.count as f64 / self.duration };
        FrameRate::nearest(fps)
    }

    /// When a frame begins, in seconds.
    pub fn time(&self, index: usize) -> f64 {
        index as f64 * self.duration / self.count as f64
    }

    /// What the first of the wanted frames shows.
    pub fn first_frame(&self) -> Result<Frame> {
        self.footage.frame(self.time(self.frames.start))
    }

    /// Whether its ground is ever less than opaque, going by frames all through it.
    pub fn is_ever_clear(&self) -> Result<bool> {
        for index in self.frames.clone().step_by(self.frames.len().div_ceil(GROUND_SAMPLES)) {
            if self.footage.frame(self.time(index))?.background.0[3] < 1.0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The recipe that a file which starts at `index` is to remember.
    pub fn token(&self, index: usize) -> Result<String> {
        self.footage.token(self.time(index))
    }

    /// Tells this recording from others.
    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.footage.fingerprint())
    }

    /// The wanted frames, in runs that keep every core busy and memory flat.
    pub fn batches(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let length =
            (PIXELS_IN_FLIGHT / self.size.area()).clamp(1, 4 * rayon::current_num_threads());
        let end = self.frames.end;
        self.frames.clone().step_by(length).map(move |start| start..(start + length).min(end))
    }

    /// What `make` gives for each of `indexes` and its frame. The frames are composed and sent
    /// through their effects in order, and the rest is done on all cores.
    pub fn map_frames<T: Send>(
        &self,
        indexes: Range<usize>,
        task: &Task,
        make: impl Fn(usize, Frame) -> Result<T> + Sync + Send,
    ) -> Result<Vec<T>> {
        let mut frames = Vec::with_capacity(indexes.len());
        let mut run = self.effects.lock().unwrap_or_else(PoisonError::into_inner);
        if run.next.take() != Some((indexes.start, self.count, self.size)) {
            self.run_up_to(indexes.start, &mut run.compositor, task)?;
        }
        for index in indexes.clone() {
            let mut frame = self.footage.frame(self.time(index))?;
            run.compositor.apply(&mut frame, self.size, &paint_fully)?;
            frames.push(frame);
        }
        run.next = Some((indexes.end, self.count, self.size));
        drop(run);
        indexes.into_par_iter().zip(frames).map(|(index, frame)| make(index, frame)).collect()
    }

    /// Leaves the effects as a whole run would have them before the frame `first`.
    fn run_up_to(&self, first: usize, compositor: &mut Compositor, task: &Task) -> Result<()> {
        compositor.forget();
        let Some(seconds) = self.footage.warm_up() else { return Ok(()) };
        let before = (seconds * self.count as f64 / self.duration).round() as isize;
        for index in -before..first as isize {
            let time = self.time(index.rem_euclid(self.count as isize) as usize);
            compositor.warm_up(&self.footage.frame(time)?, self.size)?;
            task.advance(0)?;
        }
        Ok(())
    }

    /// Calls `write` with what `make` gives for each frame, in order, while later ones are made.
    pub fn stream<T: Send>(
        &self,
        task: &Task,
        make: impl Fn(Frame) -> Result<T> + Sync + Send,
        mut write: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        task.begin(self.frames.len());
        let batches =
            self.batches().map(|batch| self.map_frames(batch, task, |_, frame| make(frame)));
        pipeline(batches, |batch| {
            for made in batch {
                write(made)?;
                task.advance(1)?;
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::animation::shot::Shot;
    use crate::export::testing::piece;

    fn with_clip(seconds: f64, fps: f64, check: impl FnOnce(Clip<'_>)) {
        let piece = piece(&format!("time.duration = {seconds}\ntime.fps = {fps}"));
        check(Clip::new(&Shot::of(&piece)).unwrap());
    }

    #[test]
    fn frames_are_spread_evenly_but_play_at_the_usual_rate() {
        with_clip(1.02, 10.0, |clip| {
            assert_eq!(clip.frames, 0..10);
            assert_eq!(clip.time(5), 0.51);
            assert_eq!(clip.rate(), FrameRate { frames: 10, seconds: 1 });
        });
    }

    #[test]
    fn a_part_lies_within_the_loop_and_keeps_its_time_when_resampled() {
        with_clip(2.0, 10.0, |clip| {
            assert!(clip.clone().part(5, Some(21)).is_err());
            assert!(clip.clone().part(20, None).is_err());
            let part = clip.part(4, Some(12)).unwrap();
            assert_eq!(part.resampled(10).frames, 2..6);
            assert_eq!(part.resampled(1).frames, 0..1);
        });
    }

    #[test]
    fn batches_hold_each_wanted_frame_once() {
        with_clip(100.0, 10.0, |clip| {
            assert!(clip.part(3, Some(998)).unwrap().batches().flatten().eq(3..998));
        });
    }
}

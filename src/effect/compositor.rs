//! From a frame with effects to one with their picture.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::device::Device;
use super::failure::Failure;
use super::graph::{Graph, Instances};
use super::instance::Canvas;
use super::mixer::Mixer;
use super::paint::{Paint, paint_fully};
use super::textures::Pool;
use crate::render::{Picture, pixels_of};
use crate::scene::{Backdrop, Effects, Frame, Size};

/// How long an export waits for one picture, and how much longer for each million pixels.
const PATIENCE: Duration = Duration::from_secs(30);
const PATIENCE_A_MEGAPIXEL: Duration = Duration::from_secs(10);

/// Beyond this many effects, those that a frame does not use are compiled again when one does.
const MOST_INSTANCES: usize = 32;

/// Runs the effects of one frame after another. It opens a device for the first that has any.
#[derive(Default)]
pub struct Compositor {
    /// How long it waits for a picture, if not as long as an export does.
    pub patience: Option<Duration>,
    /// How long the last picture took, apart from painting its monsters.
    pub device_time: Duration,
    session: Option<Box<Session>>,
    /// The last result, which is written over once nothing else holds it.
    pixels: Arc<Vec<[u8; 4]>>,
}

/// All that goes when a device does.
struct Session {
    device: Device,
    pool: Pool,
    mixer: Mixer,
    instances: Instances,
    scratch: Picture,
}

impl Compositor {
    /// Replaces the effects and the monsters of `frame` by what they make in a picture of `size`.
    pub fn apply(
        &mut self,
        frame: &mut Frame,
        size: Size,
        paint: Paint<'_>,
    ) -> Result<(), Failure> {
        if frame.effects.is_empty() {
            self.forget();
            return Ok(());
        }
        let size = self.draw(frame, size, paint, true)?;
        let stage = std::mem::take(&mut frame.effects).stage;
        frame.backdrop = Some(Backdrop { size, pixels: Arc::clone(&self.pixels), stage });
        frame.layers.clear();
        Ok(())
    }

    /// Goes through a frame that is not wanted itself, for what later ones remember of it.
    pub fn warm_up(&mut self, frame: &Frame, size: Size) -> Result<(), Failure> {
        if frame.effects.remember() {
            self.draw(frame, size, &paint_fully, false)?;
        } else {
            self.forget();
        }
        Ok(())
    }

    /// Starts again with empty buffers.
    pub fn forget(&mut self) {
        if let Some(session) = &mut self.session {
            session.forget_all_but(&Effects::default());
        }
    }

    /// Returns the size of the frame's stage. After a failure, the next frame gets a new device.
    fn draw(
        &mut self,
        frame: &Frame,
        size: Size,
        paint: Paint<'_>,
        is_wanted: bool,
    ) -> Result<Size, Failure> {
        let [columns, rows] = pixels_of(frame.effects.stage, size);
        let size = Size::new(columns.len(), rows.len());
        let mut session = match self.session.take() {
            Some(session) => session,
            None => Box::new(Session::open()?),
        };
        let longest = size.width.max(size.height);
        if longest > session.device.max_side() {
            return Err(Failure::TooLarge(size, session.device.max_side() as f64 / longest as f64));
        }
        let mut pixels = None;
        if is_wanted {
            if Arc::strong_count(&self.pixels) > 1 || self.pixels.len() != size.area() {
                self.pixels = Arc::new(vec![[0; 4]; size.area()]);
            }
            pixels = Some(Arc::make_mut(&mut self.pixels).as_mut_slice());
        }
        let usual = PATIENCE + PATIENCE_A_MEGAPIXEL * (size.area() >> 20) as u32;
        session.device.patience = self.patience.unwrap_or(usual);
        match session.draw(frame, size, paint, pixels) {
            Ok(time) => self.device_time = time,
            Err(failure) => {
                // Its work may never end.
                std::thread::spawn(move || {
                    session.device.finish();
                    drop(session);
                });
                return Err(failure);
            }
        }
        self.session = Some(session);
        Ok(size)
    }

    /// Does to the device what a driver's reset would.
    #[cfg(test)]
    pub fn lose_device(&self) {
        if let Some(session) = &self.session {
            session.device.device.destroy();
        }
    }
}

impl Session {
    fn open() -> Result<Self, Failure> {
        let device = Device::open()?;
        Ok(Self {
            mixer: Mixer::new(&device)?,
            device,
            pool: Pool::default(),
            instances: Instances::new(),
            scratch: Picture::new(Size::new(1, 1)),
        })
    }

    /// Returns how long it took, apart from painting.
    fn draw(
        &mut self,
        frame: &Frame,
        size: Size,
        paint: Paint<'_>,
        pixels: Option<&mut [[u8; 4]]>,
    ) -> Result<Duration, Failure> {
        let began = Instant::now();
        self.device.wait()?;
        self.forget_all_but(&frame.effects);
        if self.scratch.size != size {
            self.scratch = Picture::new(size);
        }
        let mut graph = Graph {
            canvas: Canvas { device: &self.device, pool: &mut self.pool, size },
            mixer: &mut self.mixer,
            instances: &mut self.instances,
            paint,
            scratch: &mut self.scratch,
            painting_time: Duration::ZERO,
        };
        let result = graph.draw(frame)?;
        let painting_time = graph.painting_time;
        self.device.check()?;
        match pixels {
            Some(pixels) => self.pool.download(&self.device, &result, pixels)?,
            None => self.device.wait()?,
        }
        self.pool.end_frame();
        Ok(began.elapsed().saturating_sub(painting_time))
    }

    fn forget_all_but(&mut self, effects: &Effects) {
        let used = effects.all();
        let has_room = self.instances.len() <= MOST_INSTANCES;
        self.instances.retain(|(owner, name), instance| {
            let is_used = used.iter().any(|it| it.owner == *owner && it.shader.name == *name);
            if !is_used {
                instance.forget();
            }
            is_used || has_room
        });
    }
}

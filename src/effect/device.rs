//! A graphics device with no window.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use futures_lite::future::block_on;

use super::failure::Failure;
use crate::fault::{Fault, Result};

/// Drivers do not like to be loaded twice at once.
static INSTANCE: Mutex<Option<wgpu::Instance>> = Mutex::new(None);

fn instance() -> wgpu::Instance {
    let load = || {
        let usual = wgpu::InstanceDescriptor::new_without_display_handle();
        let flags = wgpu::InstanceFlags::empty();
        let backends = wgpu::Backends::PRIMARY;
        wgpu::Instance::new(wgpu::InstanceDescriptor { backends, flags, ..usual }.with_env())
    };
    INSTANCE.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(load).clone()
}

/// A connection of its own, so that an export never waits in the show's queue.
pub struct Device {
    /// What makes things.
    pub device: wgpu::Device,
    /// What runs them.
    pub queue: wgpu::Queue,
    /// Linear, and held at the edges.
    pub sampler: wgpu::Sampler,
    /// For float buffers: 32 bits where those can be filtered.
    pub float_format: wgpu::TextureFormat,
    /// How long it is waited for.
    pub patience: Duration,
    is_software: bool,
    is_lost: Arc<AtomicBool>,
    first_error: Arc<Mutex<Option<Fault>>>,
}

impl Device {
    /// The best that there is.
    pub fn open() -> Result<Self> {
        let power_preference = wgpu::PowerPreference::HighPerformance;
        let wanted = wgpu::RequestAdapterOptions { power_preference, ..Default::default() };
        let adapter = block_on(instance().request_adapter(&wanted)).map_err(|_| no_device())?;
        let required_features = adapter.features() & wgpu::Features::FLOAT32_FILTERABLE;
        let descriptor = wgpu::DeviceDescriptor {
            required_features,
            required_limits: adapter.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) =
            block_on(adapter.request_device(&descriptor)).map_err(|_| no_device())?;

        let is_lost = Arc::<AtomicBool>::default();
        let flag = Arc::clone(&is_lost);
        device.set_device_lost_callback(move |_, _| flag.store(true, Ordering::Relaxed));
        let first_error = Arc::<Mutex<Option<Fault>>>::default();
        let slot = Arc::clone(&first_error);
        device.on_uncaptured_error(Arc::new(move |error| {
            slot.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(explain(&error));
        }));

        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        });
        let float_format = match required_features.is_empty() {
            true => wgpu::TextureFormat::Rgba16Float,
            false => wgpu::TextureFormat::Rgba32Float,
        };
        let (patience, is_software) =
            (Duration::ZERO, adapter.get_info().device_type == wgpu::DeviceType::Cpu);
        Ok(Self {
            device,
            queue,
            sampler,
            float_format,
            patience,
            is_software,
            is_lost,
            first_error,
        })
    }

    /// The longest side of a texture.
    pub fn max_side(&self) -> usize {
        self.device.limits().max_texture_dimension_2d as usize
    }

    /// Fails if anything has gone wrong so far.
    pub fn check(&self) -> Result<(), Failure> {
        if self.is_lost.load(Ordering::Relaxed) {
            return Err(Failure::DeviceLost);
        }
        match self.first_error.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(fault) => Err(fault.into()),
            None => Ok(()),
        }
    }

    /// Starts the work in `encoder`.
    pub fn submit(&self, encoder: wgpu::CommandEncoder) -> Result<(), Failure> {
        // A software driver would wait for earlier work itself, with no limit.
        if self.is_software {
            self.wait()?;
        }
        self.queue.submit([encoder.finish()]);
        Ok(())
    }

    /// Waits until all that was submitted is done, or patience runs out.
    pub fn wait(&self) -> Result<(), Failure> {
        self.wait_for(Some(self.patience))
    }

    /// Waits for that however long it takes. To drop a device that is at work is not safe.
    pub fn finish(&self) {
        let _ = self.wait_for(None);
    }

    fn wait_for(&self, timeout: Option<Duration>) -> Result<(), Failure> {
        let until_done = wgpu::PollType::Wait { submission_index: None, timeout };
        // wgpu panics where a driver reports a reset in the middle of a wait.
        let poll = std::panic::AssertUnwindSafe(|| self.device.poll(until_done));
        match std::panic::catch_unwind(poll) {
            Ok(Ok(_)) => self.check(),
            Ok(Err(wgpu::PollError::Timeout)) => {
                // The software devices of one instance would all queue behind this work.
                *INSTANCE.lock().unwrap_or_else(PoisonError::into_inner) = None;
                Err(Failure::Stalled)
            }
            _ => Err(Failure::DeviceLost),
        }
    }
}

fn no_device() -> Fault {
    Fault::new("this preset has effects, and there is no graphics device to run them").fix(
        "install your card's Vulkan driver, or a software one: on Debian or Ubuntu, \
         `apt install mesa-vulkan-drivers libvulkan1`",
    )
}

fn explain(error: &wgpu::Error) -> Fault {
    if let wgpu::Error::OutOfMemory { .. } = error {
        return Fault::new("the graphics device has too little memory for these effects")
            .fix("draw fewer pixels");
    }
    let text = error.to_string();
    let cause = text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
    Fault::new(format!("the graphics device refused an effect: {}", cause.trim()))
        .fix("bypass the effects one by one to find it")
}

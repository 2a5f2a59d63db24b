//! Textures that are used again, and moving pixels to and from them.
//!
//! Row 0 of a texture is the bottom of its picture, as shaders expect.

use std::sync::{Arc, mpsc};

use wgpu::{TextureFormat, TextureUsages};

use super::device::Device;
use super::failure::Failure;
use crate::fault::Fault;
use crate::scene::Size;

/// Eight bits of sRGB as they are, and opacity, not premultiplied.
pub const PLAIN: TextureFormat = TextureFormat::Rgba8Unorm;

/// The most that the textures of one frame may hold.
const MAX_BYTES: usize = 4 << 30;

/// Pixels go to and from the device in bands of about this many.
const PIXELS_IN_A_BAND: usize = 16 << 20;

/// A texture. The pool has it back when the last copy is dropped.
pub type Texture = Arc<wgpu::TextureView>;

/// Its width and height.
pub fn size_of(texture: &Texture) -> Size {
    Size::new(texture.texture().width() as usize, texture.texture().height() as usize)
}

/// The textures of one device.
#[derive(Default)]
pub struct Pool {
    /// Each with whether this frame has taken it.
    textures: Vec<(Texture, bool)>,
    download: Option<wgpu::Buffer>,
}

impl Pool {
    /// One that nothing else holds, with anything in it.
    pub fn take(
        &mut self,
        device: &Device,
        size: Size,
        format: TextureFormat,
    ) -> Result<Texture, Failure> {
        for (texture, is_taken) in &mut self.textures {
            let suits = size_of(texture) == size && texture.texture().format() == format;
            if suits && Arc::strong_count(texture) == 1 {
                *is_taken = true;
                return Ok(Arc::clone(texture));
            }
        }
        let longest = size.width.max(size.height);
        if longest > device.max_side() {
            return Err(Failure::TooLarge(size, device.max_side() as f64 / longest as f64));
        }
        let held = self.textures.iter().map(|(it, _)| bytes(size_of(it), it.texture().format()));
        if held.sum::<usize>() + bytes(size, format) > MAX_BYTES {
            let message = format!("the buffers of effects are limited to {} GiB", MAX_BYTES >> 30);
            return Err(Fault::new(message).fix("draw fewer pixels, or use fewer effects").into());
        }
        let texture = device.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: extent(size.width, size.height),
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: TextureUsages::TEXTURE_BINDING
                | TextureUsages::RENDER_ATTACHMENT
                | TextureUsages::COPY_SRC
                | TextureUsages::COPY_DST,
            view_formats: &[],
        });
        let texture = Arc::new(texture.create_view(&Default::default()));
        self.textures.push((Arc::clone(&texture), true));
        Ok(texture)
    }

    /// Lets go of those that the frame had no use for.
    pub fn end_frame(&mut self) {
        self.textures.retain(|(texture, is_taken)| *is_taken || Arc::strong_count(texture) > 1);
        for (_, is_taken) in &mut self.textures {
            *is_taken = false;
        }
    }

    /// A texture of `pixels`, whose rows are `width` long and are turned over in doing so.
    pub fn upload(
        &mut self,
        device: &Device,
        width: usize,
        pixels: &mut [[u8; 4]],
    ) -> Result<Texture, Failure> {
        let height = pixels.len() / width;
        let texture = self.take(device, Size::new(width, height), PLAIN)?;
        let (upper, lower) = pixels.split_at_mut(height / 2 * width);
        for (high, low) in upper.chunks_mut(width).zip(lower.rchunks_mut(width)) {
            high.swap_with_slice(low);
        }
        let rows = PIXELS_IN_A_BAND / width;
        for (index, band) in pixels.chunks(rows * width).enumerate() {
            let place = from_row(&texture, index * rows);
            let size = extent(width, band.len() / width);
            device.queue.write_texture(place, band.as_flattened(), layout(4 * width), size);
        }
        Ok(texture)
    }

    /// Reads a [`PLAIN`] texture into `pixels`, from the top.
    pub fn download(
        &mut self,
        device: &Device,
        texture: &Texture,
        pixels: &mut [[u8; 4]],
    ) -> Result<(), Failure> {
        let Size { width, height } = size_of(texture);
        let stride = (4 * width).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT as usize);
        let rows = (4 * PIXELS_IN_A_BAND / stride).min(height);
        self.download.take_if(|buffer| buffer.size() != (stride * rows) as u64);
        let buffer = self.download.get_or_insert_with(|| {
            device.device.create_buffer(&wgpu::BufferDescriptor {
                label: None,
                size: (stride * rows) as u64,
                usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
                mapped_at_creation: false,
            })
        });
        for (index, band) in pixels.rchunks_mut(rows * width).enumerate() {
            let mut encoder = device.device.create_command_encoder(&Default::default());
            encoder.copy_texture_to_buffer(
                from_row(texture, index * rows),
                wgpu::TexelCopyBufferInfo { buffer, layout: layout(stride) },
                extent(width, band.len() / width),
            );
            device.submit(encoder)?;
            let (sender, mapping) = mpsc::channel();
            buffer.map_async(wgpu::MapMode::Read, .., move |outcome| drop(sender.send(outcome)));
            device.wait()?;
            if mapping.try_recv() != Ok(Ok(())) {
                return Err(Failure::DeviceLost);
            }
            let bytes = buffer.get_mapped_range(..);
            for (row, source) in band.rchunks_mut(width).zip(bytes.chunks(stride)) {
                row.as_flattened_mut().copy_from_slice(&source[..4 * width]);
            }
            drop(bytes);
            buffer.unmap();
        }
        Ok(())
    }
}

fn bytes(size: Size, format: TextureFormat) -> usize {
    size.area() * format.block_copy_size(None).unwrap_or(4) as usize
}

fn extent(width: usize, height: usize) -> wgpu::Extent3d {
    wgpu::Extent3d { width: width as u32, height: height as u32, depth_or_array_layers: 1 }
}

fn layout(stride: usize) -> wgpu::TexelCopyBufferLayout {
    wgpu::TexelCopyBufferLayout { bytes_per_row: Some(stride as u32), ..Default::default() }
}

fn from_row(texture: &Texture, row: usize) -> wgpu::TexelCopyTextureInfo<'_> {
    let origin = wgpu::Origin3d { x: 0, y: row as u32, z: 0 };
    wgpu::TexelCopyTextureInfo { origin, ..texture.texture().as_image_copy() }
}

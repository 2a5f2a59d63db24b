//! Putting a picture, and egui's controls over it, on one window.

use bevy::prelude::Window;
use bevy_egui::EguiRenderOutput;
use egui_wgpu::wgpu::util::{TextureBlitter, TextureBlitterBuilder};
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor, wgpu};

use super::engine::Graphics;
use super::projection::Projection;
use super::swapchain::Swapchain;
use super::warp::Warp;
use crate::render::Picture;

/// A transparent picture lies on black.
const ON_BLACK: wgpu::BlendState = wgpu::BlendState {
    color: wgpu::BlendComponent {
        src_factor: wgpu::BlendFactor::SrcAlpha,
        ..wgpu::BlendComponent::REPLACE
    },
    alpha: wgpu::BlendComponent::OVER,
};

/// What one window keeps on the graphics device.
pub struct Presenter {
    /// How it is thrown on the wall.
    pub projection: Projection,
    /// Only while that changes anything.
    warp: Option<Warp>,
    swapchain: Swapchain,
    /// Each picture is written into the same one, while the size holds.
    picture: Option<wgpu::TextureView>,
    /// Made once the window's format is known.
    pipelines: Option<Pipelines>,
    /// What egui has done to its textures, until the window can be drawn in.
    textures: bevy_egui::egui::TexturesDelta,
}

struct Pipelines {
    /// For a picture of the window's own size. It is quicker on a software driver.
    copying: TextureBlitter,
    stretching: TextureBlitter,
    egui: Renderer,
}

impl Pipelines {
    fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let blitter = |filter| {
            TextureBlitterBuilder::new(device, format)
                .sample_type(filter)
                .blend_state(ON_BLACK)
                .build()
        };
        Self {
            copying: blitter(wgpu::FilterMode::Nearest),
            stretching: blitter(wgpu::FilterMode::Linear),
            egui: Renderer::new(
                device,
                format,
                RendererOptions { dithering: false, ..Default::default() },
            ),
        }
    }
}

impl Presenter {
    /// For the window of `swapchain`.
    pub fn new(swapchain: Swapchain) -> Self {
        Self {
            projection: Projection::default(),
            warp: None,
            swapchain,
            picture: None,
            pipelines: None,
            textures: Default::default(),
        }
    }

    /// Fills the window with `picture` from now on.
    pub fn upload(&mut self, graphics: &Graphics, picture: &Picture) {
        let (width, height) = (picture.size.width as u32, picture.size.height as u32);
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        self.picture.take_if(|view| view.texture().size() != size);
        let view =
            self.picture.get_or_insert_with(|| new_texture(graphics.device.wgpu_device(), size));
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * width), ..Default::default() };
        graphics.queue.write_texture(
            view.texture().as_image_copy(),
            picture.pixels.as_flattened(),
            layout,
            size,
        );
    }

    /// Draws a frame of `window`, when its display has room for one.
    pub fn present(
        &mut self,
        graphics: &Graphics,
        window: &Window,
        controls: &mut EguiRenderOutput,
        scale: f32,
    ) {
        let (device, queue) = (graphics.device.wgpu_device(), &graphics.queue);
        let news = std::mem::take(&mut controls.textures_delta);
        // A covered window would otherwise hoard previews.
        let is_replaced =
            |old: &_| news.set.iter().any(|(id, delta)| id == old && delta.is_whole());
        self.textures.set.retain(|(id, _)| !is_replaced(id));
        self.textures.append(news);
        let Some(surface) = self.swapchain.acquire(window) else {
            // An upload holds on to its memory until it is submitted.
            queue.submit([]);
            return;
        };
        let format = surface.texture().format().add_srgb_suffix();
        let size = surface.texture().size();
        let is_warped = self.projection != Projection::default();
        self.warp.take_if(|warp| !is_warped || warp.frame.texture().size() != size);
        if is_warped && self.warp.is_none() {
            self.warp = Some(Warp::new(device, size, format));
        }
        let target = self.warp.as_ref().map_or(&*surface, |warp| &warp.frame);
        let Pipelines { copying, stretching, egui } =
            self.pipelines.get_or_insert_with(|| Pipelines::new(device, format));
        for (id, delta) in self.textures.set.drain(..) {
            egui.update_texture(device, queue, id, &delta);
        }
        let mut encoder = device.create_command_encoder(&Default::default());
        if let Some(picture) = &self.picture {
            let fits = picture.texture().size() == size;
            let blitter = if fits { copying } else { stretching };
            blitter.copy(device, &mut encoder, picture, target);
        }
        let size_in_pixels = [size.width, size.height];
        let screen = ScreenDescriptor { size_in_pixels, pixels_per_point: scale };
        if !controls.paint_jobs.is_empty() || self.picture.is_none() {
            egui.update_buffers(device, queue, &mut encoder, &controls.paint_jobs, &screen);
            let load = if self.picture.is_some() {
                wgpu::LoadOp::Load
            } else {
                wgpu::LoadOp::Clear(wgpu::Color::BLACK)
            };
            egui.render(&mut begin_pass(&mut encoder, target, load), &controls.paint_jobs, &screen);
        }
        if let Some(warp) = &self.warp {
            let clear = wgpu::LoadOp::Clear(wgpu::Color::BLACK);
            warp.draw(device, &mut begin_pass(&mut encoder, &surface, clear), self.projection);
        }
        queue.submit([encoder.finish()]);
        self.swapchain.present();
        for id in self.textures.free.drain(..) {
            egui.free_texture(&id);
        }
    }
}

/// In sRGB, as the window is, so that colours reach the screen as they are.
fn new_texture(device: &wgpu::Device, size: wgpu::Extent3d) -> wgpu::TextureView {
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some("picture"),
        size,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8UnormSrgb,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    });
    texture.create_view(&Default::default())
}

fn begin_pass(
    encoder: &mut wgpu::CommandEncoder,
    view: &wgpu::TextureView,
    load: wgpu::LoadOp<wgpu::Color>,
) -> wgpu::RenderPass<'static> {
    let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
    let color =
        wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    let pass =
        wgpu::RenderPassDescriptor { color_attachments: &[Some(color)], ..Default::default() };
    encoder.begin_render_pass(&pass).forget_lifetime()
}

//! A window's surface. Bevy's own two systems make it and acquire its textures, in a world that
//! holds nothing else, so that no `unsafe` is needed here.

use bevy::prelude::{Entity, World};
use bevy::render::camera::SortedCameras;
use bevy::render::render_resource::TextureView;
use bevy::render::view::window::{
    ExtractedWindow, ExtractedWindows, WindowSurfaces, create_surfaces, prepare_windows,
};
use bevy::window::{RawHandleWrapper, Window};

use super::engine::Graphics;

/// The images that one window shows in turn.
pub struct Swapchain {
    world: World,
    entity: Entity,
    is_configured: bool,
    /// After the world, as the window must outlive its surface.
    _window: RawHandleWrapper,
}

impl Swapchain {
    /// For the window `entity`.
    pub fn new(
        graphics: &Graphics,
        entity: Entity,
        window: &Window,
        handle: &RawHandleWrapper,
    ) -> Self {
        let mut windows = ExtractedWindows::default();
        windows.insert(
            entity,
            ExtractedWindow {
                entity,
                handle: handle.clone(),
                physical_width: 0,
                physical_height: 0,
                present_mode: window.present_mode,
                desired_maximum_frame_latency: window.desired_maximum_frame_latency,
                swap_chain_texture_view: None,
                swap_chain_texture: None,
                swap_chain_texture_format: None,
                swap_chain_texture_view_format: None,
                size_changed: false,
                present_mode_changed: false,
                alpha_mode: window.composite_alpha_mode,
                // Without this, only a window that a camera draws into gets a texture.
                needs_initial_present: true,
            },
        );
        let mut world = World::new();
        world.insert_resource(windows);
        world.init_resource::<WindowSurfaces>();
        world.init_resource::<SortedCameras>();
        world.insert_resource(graphics.instance.clone());
        world.insert_resource(graphics.adapter.clone());
        world.insert_resource(graphics.device.clone());
        Self { world, entity, is_configured: false, _window: handle.clone() }
    }

    fn extracted(&mut self) -> Option<&mut ExtractedWindow> {
        self.world.resource_mut::<ExtractedWindows>().into_inner().get_mut(&self.entity)
    }

    /// Waits for the next image of `window`, in sRGB. There is none while it is covered.
    pub fn acquire(&mut self, window: &Window) -> Option<TextureView> {
        let (width, height) = (window.physical_width().max(1), window.physical_height().max(1));
        let was_configured = std::mem::replace(&mut self.is_configured, true);
        let known = self.extracted()?;
        known.size_changed =
            was_configured && (known.physical_width, known.physical_height) != (width, height);
        known.present_mode_changed = known.present_mode != window.present_mode;
        known.physical_width = width;
        known.physical_height = height;
        known.present_mode = window.present_mode;
        self.world.run_system_cached(create_surfaces).ok()?;
        self.world.run_system_cached(prepare_windows).ok()?;
        self.extracted()?.swap_chain_texture_view.take()
    }

    /// Queues that image for the display.
    pub fn present(&mut self) {
        if let Some(window) = self.extracted() {
            window.present();
        }
    }
}

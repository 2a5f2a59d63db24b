//! Cutting nannou's engine down to what the windows use: its event loop, its input and its device.
//!
//! A window shows one finished picture under egui's controls. Cameras, lights, meshes and the
//! render world's copy of them would cost several milliseconds a frame for nothing.

use bevy::app::{App, Plugin};
use bevy::camera::{RenderTarget, RenderTargetInfo};
use bevy::ecs::schedule::{Schedules, SingleThreadedExecutor};
use bevy::prelude::{Camera, Commands, Entity, First, Has, PostUpdate, Query, Resource, Window};
use bevy::render::RenderApp;
use bevy::render::pipelined_rendering::RenderExtractApp;
use bevy::render::renderer::{RenderAdapter, RenderDevice, RenderInstance, RenderQueue};
use bevy::window::{RawHandleWrapper, WindowRef};
use bevy_egui::{EguiContext, EguiGlobalSettings, EguiPlugin};

/// The graphics device that nannou has opened.
#[derive(Resource)]
pub struct Graphics {
    /// The driver.
    pub instance: RenderInstance,
    /// The card.
    pub adapter: RenderAdapter,
    /// The connection to it.
    pub device: RenderDevice,
    /// Where its work goes.
    pub queue: RenderQueue,
}

/// To be added before any system of `PostUpdate` that is to run.
pub struct LeanEngine;

impl Plugin for LeanEngine {
    fn build(&self, app: &mut App) {
        app.remove_sub_app(RenderExtractApp);
        app.world_mut().resource_mut::<Schedules>().remove(PostUpdate);
        app.add_plugins(EguiPlugin::default()).add_systems(First, fit_egui_to_windows);
        app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    }

    fn cleanup(&self, app: &mut App) {
        // The systems that are left take less time than it takes to wake a thread.
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let Some(renderer) = app.remove_sub_app(RenderApp) else { return };
        let world = renderer.world();
        app.insert_resource(Graphics {
            instance: world.resource::<RenderInstance>().clone(),
            adapter: world.resource::<RenderAdapter>().clone(),
            device: world.resource::<RenderDevice>().clone(),
            queue: world.resource::<RenderQueue>().clone(),
        });
        // Its hooks and channels are still named by the main world.
        app.insert_non_send(renderer);
    }
}

/// The window that nannou has made a camera for.
pub fn window_of(target: &RenderTarget) -> Option<Entity> {
    match target {
        RenderTarget::Window(WindowRef::Entity(window)) => Some(*window),
        _ => None,
    }
}

/// egui hangs on a window's camera, and takes its size from that.
fn fit_egui_to_windows(
    mut commands: Commands<'_, '_>,
    mut cameras: Query<'_, '_, (Entity, &mut Camera, &RenderTarget, Has<EguiContext>)>,
    windows: Query<'_, '_, (&Window, Has<RawHandleWrapper>)>,
) {
    for (entity, mut camera, target, has_egui) in &mut cameras {
        let Some((window, is_open)) = window_of(target).and_then(|window| windows.get(window).ok())
        else {
            commands.entity(entity).despawn();
            continue;
        };
        camera.computed.target_info = Some(RenderTargetInfo {
            physical_size: window.physical_size(),
            scale_factor: window.scale_factor(),
        });
        // Not sooner, as egui sends its textures only once.
        if is_open && !has_egui {
            commands.entity(entity).insert(EguiContext::default());
        }
    }
}

//! The end of each frame: every window is presented, no faster than the output's monitor refreshes.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use bevy::app::App;
use bevy::camera::RenderTarget;
use bevy::prelude::{Entity, Has, IntoScheduleConfigs, NonSendMut, PostUpdate, Query, Res, Window};
use bevy::window::{PrimaryWindow, RawHandleWrapper};
use bevy::winit::WINIT_WINDOWS;
use bevy_egui::{EguiOutput, EguiPostUpdateSet, EguiRenderOutput};

use super::engine::{Graphics, window_of};
use super::presenter::Presenter;
use super::projection::Projection;
use super::swapchain::Swapchain;
use crate::render::Picture;

/// A little faster than the monitor, so that one that holds frames back sets the pace itself.
const HASTE: f64 = 0.998;

/// The windows' presenters. They live on the main thread.
#[derive(Default)]
pub struct Presenting {
    /// The output's next picture.
    pub picture: Option<Arc<Picture>>,
    /// How the output is thrown on the wall.
    pub projection: Projection,
    presenters: BTreeMap<Entity, Presenter>,
    next_frame: Option<Instant>,
}

/// Presents after egui has laid each frame out.
pub fn plugin(app: &mut App) {
    app.init_non_send::<Presenting>();
    app.add_systems(PostUpdate, present.after(EguiPostUpdateSet::ProcessOutput));
}

fn present(
    mut presenting: NonSendMut<'_, Presenting>,
    graphics: Res<'_, Graphics>,
    windows: Query<'_, '_, (&Window, &RawHandleWrapper, Has<PrimaryWindow>)>,
    mut cameras: Query<'_, '_, (&RenderTarget, &mut EguiRenderOutput, &EguiOutput)>,
) {
    let Presenting { picture, projection, presenters, next_frame } = &mut *presenting;
    presenters.retain(|window, _| windows.contains(*window));
    let mut rate = None;
    for (target, mut controls, egui) in &mut cameras {
        let Some(entity) = window_of(target) else { continue };
        let Ok((window, handle, is_output)) = windows.get(entity) else { continue };
        let new = || Presenter::new(Swapchain::new(&graphics, entity, window, handle));
        let presenter = presenters.entry(entity).or_insert_with(new);
        if is_output {
            rate = monitor_rate(entity);
            presenter.projection = *projection;
            if let Some(picture) = picture.take() {
                presenter.upload(&graphics, &picture);
            }
        }
        presenter.present(&graphics, window, &mut controls, egui.pixels_per_point);
    }
    wait_for_refresh(next_frame, Duration::from_secs_f64(HASTE / rate.unwrap_or(60.0)));
}

/// Refreshes in a second, if the monitor that `window` is on says so.
fn monitor_rate(window: Entity) -> Option<f64> {
    let monitor =
        WINIT_WINDOWS.with_borrow(|windows| windows.get_window(window)?.current_monitor())?;
    let rate = f64::from(monitor.refresh_rate_millihertz()?) / 1000.0;
    (rate >= 20.0).then_some(rate)
}

/// Software displays and covered windows hold no frame back. Unlike a timeout, a sleep is not
/// rounded to the ticks of Windows.
fn wait_for_refresh(next_frame: &mut Option<Instant>, period: Duration) {
    let now = Instant::now();
    let due = next_frame.filter(|due| now < *due + period / 2).unwrap_or(now);
    thread::sleep(due.saturating_duration_since(now));
    *next_frame = Some(due + period);
}

//! The monitors, as `--monitor` numbers them.

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::monitor::MonitorHandle;
use winit::window::WindowId;

use super::failure;
use crate::fault::{Fault, Result};

/// What the system calls `monitor`.
pub fn name(monitor: &MonitorHandle) -> String {
    monitor.name().unwrap_or_else(|| "unnamed".into())
}

fn lines(monitors: &[MonitorHandle]) -> Vec<String> {
    let line = |(number, monitor): (usize, &MonitorHandle)| {
        let size = monitor.size();
        format!("--monitor {number}  # {}, {} x {}", name(monitor), size.width, size.height)
    };
    monitors.iter().enumerate().map(line).collect()
}

/// Fails with a list of the `monitors`, unless one has this `number`.
pub fn check(monitors: &[MonitorHandle], number: usize) -> Result<()> {
    if number < monitors.len() {
        return Ok(());
    }
    let list: String = lines(monitors).iter().map(|line| format!("\n    {line}")).collect();
    Err(Fault::new(format!("there is no monitor {number}"))
        .fix(format!("connect it and extend the desktop to it, or choose one of these:{list}")))
}

/// A line for each monitor; none where there is no display. No window can be opened afterwards.
pub fn list_monitors() -> Vec<String> {
    struct Lister(Vec<String>);

    impl ApplicationHandler for Lister {
        fn resumed(&mut self, event_loop: &ActiveEventLoop) {
            self.0 = lines(&event_loop.available_monitors().collect::<Vec<_>>());
            event_loop.exit();
        }

        fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
    }

    let mut lister = Lister(Vec::new());
    let _ = failure::guard(|| drop(EventLoop::new().and_then(|it| it.run_app(&mut lister))));
    lister.0
}

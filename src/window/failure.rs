//! Plain words for the ways in which a window fails to open. nannou panics for all of them.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;

use crate::fault::{Fault, Result};

static FIRST_PANIC: OnceLock<String> = OnceLock::new();

/// Fails if there is plainly nowhere to open a window.
pub fn check_display() -> Result<()> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_vendor = "apple")));
    let has_server = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
    if needs_server && !has_server { Err(no_display()) } else { Ok(()) }
}

/// Calls `open`, turning its panic into a fault that names what to install.
pub fn guard(open: impl FnOnce()) -> Result<()> {
    check_display()?;
    panic::set_hook(Box::new(|panic| {
        FIRST_PANIC.get_or_init(|| panic.payload_as_str().unwrap_or("unknown cause").to_owned());
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(open));
    drop(panic::take_hook());
    outcome.map_err(|_| explain(FIRST_PANIC.get().map_or("", String::as_str)))
}

fn no_display() -> Fault {
    Fault::new("there is no display to open a window on").fix(
        "run this from a desktop (check DISPLAY or WAYLAND_DISPLAY), or install `xvfb` and use \
         `xvfb-run`; `render`, `record` and `poster` need no display",
    )
}

fn explain(panic: &str) -> Fault {
    let mentions = |words: &[&str]| words.iter().any(|word| panic.to_lowercase().contains(word));
    if mentions(&["gpu", "adapter", "surface"]) {
        Fault::new("there is no graphics driver that the window can use").fix(
            "install your card's Vulkan driver; on Debian or Ubuntu, \
             `apt install mesa-vulkan-drivers libvulkan1`",
        )
    } else if mentions(&["xkbcommon", "library", ".so"]) {
        Fault::new("a library that the window needs is missing").fix(
            "on Debian or Ubuntu, `apt install libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2`",
        )
    } else if mentions(&["event loop"]) {
        no_display()
    } else {
        Fault::new(format!("the window broke down: {panic}"))
            .fix("run again with RUST_LOG=info to see why")
    }
}

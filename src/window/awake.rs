//! Keeping the display awake while a show plays.

use std::thread;

/// Holds off the screensaver and sleep until the process ends. Each way that the system lacks is
/// passed over.
pub fn keep_display_awake() {
    thread::spawn(|| {
        let mut builder = keepawake::Builder::default();
        builder.app_name("monsters").app_reverse_domain("monsters").reason("A show is playing");
        // Apart, as on Linux they go to different services, either of which may be missing. They
        // are never dropped: the system lets go of them with the process, and the crate would
        // panic if the desktop had restarted meanwhile.
        std::mem::forget(builder.idle(true).create());
        std::mem::forget(builder.idle(!cfg!(target_os = "linux")).display(true).create());
        // On Windows they last as long as the thread that asked.
        loop {
            thread::park();
        }
    });
    #[cfg(not(any(windows, target_os = "macos")))]
    super::x11::keep_awake();
}

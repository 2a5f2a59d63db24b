//! Other programs that we start, and that must not outlive us.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::Duration;

static STARTED: Mutex<Vec<Weak<Mutex<Child>>>> = Mutex::new(Vec::new());

/// Keeps the terminal's Ctrl-C and its closing away from `command`: they are ours to handle.
/// ffmpeg would take either as the end of a good video.
pub fn shield_from_terminal(command: &mut Command) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    {
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        let flags = CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW;
        std::os::windows::process::CommandExt::creation_flags(command, flags);
    }
}

/// A program that is killed when this is dropped, so that abandoned work leaves nothing running.
pub struct Running(Arc<Mutex<Child>>);

impl Running {
    /// Starts `command`.
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut started = STARTED.lock().unwrap_or_else(PoisonError::into_inner);
        let child = Arc::new(Mutex::new(command.spawn()?));
        started.retain(|other| other.strong_count() > 0);
        started.push(Arc::downgrade(&child));
        Ok(Self(child))
    }

    /// The process, for taking its pipes.
    pub fn child(&self) -> MutexGuard<'_, Child> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for it to end. It can still be killed meanwhile.
    pub fn wait(&self) -> io::Result<ExitStatus> {
        loop {
            if let Some(status) = self.child().try_wait()? {
                return Ok(status);
            }
            thread::sleep(Duration::from_millis(5));
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let mut child = self.child();
        let _ = child.kill().and_then(|()| child.wait());
    }
}

/// Kills every program that is running.
pub fn kill_children() {
    let started = STARTED.lock().unwrap_or_else(PoisonError::into_inner);
    for child in started.iter().filter_map(Weak::upgrade) {
        drop(Running(child));
    }
}

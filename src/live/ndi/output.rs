//! The two threads that paint and send an NDI source.

use std::ffi::CString;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, SyncSender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use super::feed::{NdiFeed, Order};
use super::runtime::NdiSender;
use super::search::find_runtime;
use crate::export::FrameRate;
use crate::fault::{Fault, Result};
use crate::live::live_painter::LivePainter;
use crate::render::Picture;

/// How long the end of the show waits for the source to be withdrawn.
const CLOSING_PATIENCE: Duration = Duration::from_secs(2);

/// A source on the network. It lasts as long as its feed, so drop that first.
pub struct NdiOutput {
    /// Nothing is sent on it: it closes once the source is withdrawn.
    withdrawn: Receiver<()>,
}

impl NdiOutput {
    /// Loads the runtime, and announces a source called `name` with `fps` pictures a second.
    pub fn start(name: &str, fps: f64) -> Result<(Self, NdiFeed)> {
        let refusal = || {
            Fault::new(format!("the NDI runtime would not start a source called `{name}`"))
                .fix("if another on this machine has that name, give --ndi a different one")
        };
        let c_name = CString::new(name).map_err(|_| refusal())?;
        let sender = find_runtime()?.sender(&c_name).ok_or_else(refusal)?;
        // Threads of its own, so that the window's pictures never queue behind ours.
        let pool = rayon::ThreadPoolBuilder::new().build();
        let pool = pool.map_err(|error| Fault::new(error.to_string()))?;
        let rate = FrameRate::nearest(fps);
        let (orders, order_inbox) = mpsc::sync_channel(1);
        let (pictures, picture_inbox) = mpsc::sync_channel(0);
        let (announced, withdrawn) = mpsc::channel();
        thread::spawn(move || pool.install(move || paint(&order_inbox, &pictures)));
        thread::spawn(move || {
            send(sender, &picture_inbox, rate);
            drop(announced);
        });
        Ok((Self { withdrawn }, NdiFeed::new(orders, rate.fps().recip())))
    }
}

impl Drop for NdiOutput {
    fn drop(&mut self) {
        let _ = self.withdrawn.recv_timeout(CLOSING_PATIENCE);
    }
}

/// Turns each order into a picture, at full quality, until the feed is dropped.
fn paint(orders: &Receiver<Order>, pictures: &SyncSender<Arc<Picture>>) {
    let mut painter = LivePainter::default();
    painter.keeps_full_quality = true;
    let start = Instant::now();
    let mut own = None;
    for order in orders {
        let picture = match order {
            Order::Share(picture) => Some(picture),
            Order::Paint(frame, size) => {
                if let Some(painted) = painter.paint(*frame, size, start.elapsed().as_secs_f64()) {
                    own = Some(painted.picture);
                }
                own.clone()
            }
        };
        if picture.is_some_and(|picture| pictures.send(picture).is_err()) {
            return;
        }
    }
}

/// Sends a picture at each tick: a new one if it is ready, or else the last again.
fn send(mut sender: NdiSender, pictures: &Receiver<Arc<Picture>>, rate: FrameRate) {
    let Ok(mut picture) = pictures.recv() else { return };
    let period = Duration::from_secs(rate.seconds.into()) / rate.frames;
    let mut due = Instant::now();
    loop {
        sender.send(&picture, [rate.frames as i32, rate.seconds as i32]);
        // A short delay is made up for; a long one would take a burst.
        let now = Instant::now();
        due = if now > due + 3 * period { now } else { due + period };
        thread::sleep(due - now);
        match pictures.try_recv() {
            Ok(next) => picture = next,
            Err(TryRecvError::Empty) => {}
            Err(TryRecvError::Disconnected) => return,
        }
    }
}

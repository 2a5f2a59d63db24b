//! The frame loop's end of an NDI output.

use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use crate::render::Picture;
use crate::scene::{Frame, Size};

/// A larger canvas is sent as large as fits in this.
const LARGEST: Size = Size::new(8192, 8192);

/// What the next picture is to be.
#[derive(Debug)]
pub enum Order {
    /// That of this frame, at this size.
    Paint(Box<Frame>, Size),
    /// One that the window has had painted.
    Share(Arc<Picture>),
}

/// Asks for a frame at each tick of the output's rate.
#[derive(Clone, Debug)]
pub struct NdiFeed {
    orders: SyncSender<Order>,
    period: f64,
    due: f64,
    /// The window's latest picture since the last tick, if it is what we would paint.
    shared: Option<Arc<Picture>>,
}

impl NdiFeed {
    /// Sends one of `orders` each `period` seconds.
    pub(super) fn new(orders: SyncSender<Order>, period: f64) -> Self {
        Self { orders, period, due: 0.0, shared: None }
    }

    /// When the next frame is wanted.
    pub fn due(&self) -> f64 {
        self.due
    }

    /// Learns of the window's new `picture` of a `canvas`, which saves painting one if `is_exact`.
    pub fn share(&mut self, picture: &Arc<Picture>, canvas: Size, is_exact: bool) {
        self.shared = (is_exact && picture.size == sent_size(canvas)).then(|| Arc::clone(picture));
    }

    /// Gives the output its picture for this tick, or else the `frame` to paint.
    pub fn tick(&mut self, now: f64, frame: impl FnOnce() -> Frame) {
        self.due = ((now / self.period).floor() + 1.0) * self.period;
        let order = match self.shared.take() {
            Some(picture) => Order::Share(picture),
            None => {
                let frame = frame();
                let size = sent_size(frame.canvas);
                Order::Paint(Box::new(frame), size)
            }
        };
        // If the painter is behind, this frame is dropped and the last picture is sent again.
        let _ = self.orders.try_send(order);
    }
}

fn sent_size(canvas: Size) -> Size {
    if canvas.scale_to_fit(LARGEST) < 1.0 { canvas.fitted_to(LARGEST) } else { canvas }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::sync_channel;

    use super::*;
    use crate::scene::Color;

    const CANVAS: Size = Size::new(64, 36);

    fn frame() -> Frame {
        Frame::new(CANVAS, Color::WHITE)
    }

    #[test]
    fn only_an_exact_picture_of_the_canvas_is_shared_and_only_once() {
        let (orders, inbox) = sync_channel(1);
        let mut feed = NdiFeed::new(orders, 0.25);
        let mut is_shared = |offer: Option<(Size, bool)>| {
            if let Some((size, is_exact)) = offer {
                feed.share(&Arc::new(Picture::new(size)), CANVAS, is_exact);
            }
            feed.tick(0.0, frame);
            matches!(inbox.try_recv().unwrap(), Order::Share(_))
        };
        assert!(is_shared(Some((CANVAS, true))));
        assert!(!is_shared(None));
        assert!(!is_shared(Some((CANVAS, false))));
        assert!(!is_shared(Some((Size::new(32, 18), true))));
    }

    #[test]
    fn a_painter_that_is_stuck_holds_nothing_up_and_late_ticks_keep_their_step() {
        let (orders, inbox) = sync_channel(1);
        let mut feed = NdiFeed::new(orders, 0.25);
        for (now, due) in [(0.0, 0.25), (0.3, 0.5), (1.6, 1.75)] {
            feed.tick(now, frame);
            assert_eq!(feed.due(), due);
        }
        assert_eq!(inbox.try_iter().count(), 1);
    }

    #[test]
    fn a_huge_canvas_keeps_its_proportions() {
        assert_eq!(sent_size(Size::new(16_384, 4096)), Size::new(8192, 2048));
    }
}

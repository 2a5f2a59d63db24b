//! Where the frame loop leaves an update until the refresh that it was painted for.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::display_clock::DisplayClock;
use super::status::StageUpdate;

/// Shared by the frame loop and the window.
#[derive(Clone)]
pub struct Mailbox {
    epoch: Instant,
    contents: Arc<Mutex<Contents>>,
}

#[derive(Default)]
struct Contents {
    clock: DisplayClock,
    /// With the number of its refresh.
    update: Option<(StageUpdate, u64)>,
}

/// The place of one picture among the display's refreshes.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// When it will be on the screen.
    pub shown_at: f64,
    /// The refresh that is to take it. With none the window rests, and takes it when it comes.
    refresh: Option<u64>,
}

impl Mailbox {
    /// An empty one. Its time starts now.
    pub fn new() -> Self {
        Self { epoch: Instant::now(), contents: Arc::default() }
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Seconds since it was made.
    pub fn now(&self) -> f64 {
        self.epoch.elapsed().as_secs_f64()
    }

    /// Seconds between the display's refreshes.
    pub fn period(&self) -> f64 {
        self.contents().clock.period()
    }

    /// Whether the last update has been taken.
    pub fn is_empty(&self) -> bool {
        self.contents().update.is_none()
    }

    /// The slot that lies `refreshes` after the last. What one takes is shown from the next on.
    pub fn slot(&self, refreshes: u32, now: f64) -> Slot {
        let clock = &self.contents().clock;
        let last = clock.last_refresh(now);
        Slot {
            shown_at: last.unwrap_or(now) + f64::from(refreshes + 1) * clock.period(),
            refresh: last.map(|_| clock.refreshes() + u64::from(refreshes)),
        }
    }

    /// Leaves `update` for `slot`, and says whether that has gone by.
    pub fn post(&self, mut update: StageUpdate, slot: Slot) -> bool {
        let mut contents = self.contents();
        if let Some((untaken, _)) = contents.update.take()
            && update.picture.is_none()
        {
            update.picture = untaken.picture;
            update.preview = untaken.preview;
        }
        contents.update = Some((update, slot.refresh.unwrap_or(0)));
        slot.refresh.is_some_and(|refresh| refresh <= contents.clock.refreshes())
    }

    /// Counts a refresh, and gives the update that is due.
    pub fn take(&self, now: f64) -> Option<StageUpdate> {
        let Contents { clock, update } = &mut *self.contents();
        clock.refresh(now);
        let (update, _) = update.take_if(|(_, refresh)| *refresh <= clock.refreshes())?;
        Some(update)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_half_rate_a_picture_waits_for_every_second_refresh_and_is_drawn_for_the_one_after() {
        let mailbox = Mailbox::new();
        let mut taken = Vec::new();
        for refresh in 0..9 {
            let now = f64::from(refresh) / 50.0;
            taken.extend(mailbox.take(now).map(|_| refresh));
            if mailbox.is_empty() && refresh >= 2 {
                let slot = mailbox.slot(2, now + 0.001);
                assert!((slot.shown_at - now - 0.06).abs() < 1e-9);
                assert!(!mailbox.post(StageUpdate::default(), slot));
            }
        }
        assert_eq!(taken, [4, 6, 8]);
    }

    #[test]
    fn a_picture_is_late_once_its_refresh_has_gone_by() {
        let mailbox = Mailbox::new();
        mailbox.take(0.0);
        let slot = mailbox.slot(1, 0.001);
        assert!(mailbox.take(0.016).is_none());
        assert!(mailbox.post(StageUpdate::default(), slot));
        assert!(mailbox.take(0.033).is_some());
    }
}

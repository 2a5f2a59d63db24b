//! Effects on stage, where none may stop the show.

use std::sync::Arc;
use std::time::Duration;

use crate::effect::{Compositor, Failure};
use crate::fault::Fault;
use crate::input::Notice;
use crate::isf::Shader;
use crate::render::Picture;
use crate::scene::{Effects, Frame};

/// The longest that one picture may hold the show up. A software device compiles as it first draws.
const PATIENCE: Duration = Duration::from_secs(2);

/// A chain is too slow once this many pictures in a row have each taken this long. By then the
/// governor has made them as small as it can.
const SLOW_PICTURES: u32 = 12;
const SLOW: Duration = Duration::from_millis(125);

/// Seconds from losing a device to opening another, and how many such losses are borne.
const RESPITE: f64 = 0.5;
const MOST_LOSSES: u32 = 3;

const SUBJECT: &str = "The effects";

/// Runs a show's effects, or leaves them out and says so.
#[derive(Default)]
pub struct LiveEffects {
    compositor: Compositor,
    /// Those of the last frame. When they change, they get another chance.
    shaders: Vec<Arc<Shader>>,
    /// Until when they are left out, if they are.
    bypassed_until: Option<f64>,
    slow_pictures: u32,
    losses: u32,
    is_in_trouble: bool,
    notice: Option<Notice>,
}

impl LiveEffects {
    /// Has `paint` fill `picture` with `frame`, through its effects if that can be done.
    pub fn paint(
        &mut self,
        frame: &Frame,
        picture: &mut Picture,
        paint: &dyn Fn(&Frame, &mut Picture),
        now: f64,
    ) {
        self.follow(&frame.effects);
        self.bypassed_until.take_if(|until| *until <= now);
        if frame.effects.is_empty() {
            self.compositor.forget();
            self.restore();
            return paint(frame, picture);
        }
        let mut frame = frame.clone();
        if self.bypassed_until.is_none() {
            self.compositor.patience = Some(PATIENCE);
            match self.compositor.apply(&mut frame, picture.size, paint) {
                Ok(()) => self.note_time(self.compositor.device_time),
                Err(failure) => self.note_failure(failure, now),
            }
        }
        // What is left of them only says where the monsters go.
        let stage = std::mem::take(&mut frame.effects).stage;
        for view in frame.layers.iter_mut().flat_map(|layer| layer.views()) {
            view.stage = stage.inside(view.stage);
        }
        paint(&frame, picture);
    }

    /// Whether a frame that has not changed is worth painting again.
    pub fn wants_another_try(&self, now: f64) -> bool {
        self.bypassed_until.is_some_and(|until| until <= now)
    }

    /// What the performer should be told.
    pub fn take_notice(&mut self) -> Option<Notice> {
        self.notice.take()
    }

    fn follow(&mut self, effects: &Effects) {
        let all = effects.all();
        let shaders = all.iter().map(|effect| &effect.shader);
        if !shaders.clone().map(Arc::as_ptr).eq(self.shaders.iter().map(Arc::as_ptr)) {
            self.shaders = shaders.cloned().collect();
            self.bypassed_until = None;
            self.slow_pictures = 0;
            self.losses = 0;
        }
    }

    fn note_time(&mut self, time: Duration) {
        self.slow_pictures = if time > SLOW { self.slow_pictures + 1 } else { 0 };
        if self.slow_pictures < SLOW_PICTURES {
            return self.restore();
        }
        self.bypass("they are too slow for this graphics device", f64::INFINITY);
    }

    fn note_failure(&mut self, failure: Failure, now: f64) {
        let mut until = f64::INFINITY;
        if failure == Failure::DeviceLost && self.losses < MOST_LOSSES {
            self.losses += 1;
            until = now + RESPITE;
        }
        self.bypass(Fault::from(failure).to_string().trim_start_matches("error: "), until);
    }

    fn bypass(&mut self, reason: &str, until: f64) {
        self.bypassed_until = Some(until);
        self.is_in_trouble = true;
        self.notice = Some(Notice::lost(SUBJECT, &format!("are bypassed: {reason}")));
    }

    fn restore(&mut self) {
        if std::mem::take(&mut self.is_in_trouble) {
            self.notice = Some(Notice::restored(SUBJECT, "are no longer bypassed"));
        }
    }
}

#[cfg(all(test, feature = "effects"))]
mod tests {
    use super::*;
    use crate::effect::paint_fully;
    use crate::piece::Library;
    use crate::scene::Size;
    use crate::sketch::Moment;

    fn mirrored() -> Frame {
        let piece = Library::default().parse("p", "effects.chain = 'mirror'").unwrap();
        piece.frame(&Moment::default()).unwrap()
    }

    fn has_effects(effects: &mut LiveEffects, frame: &Frame, now: f64) -> bool {
        let mut picture = Picture::new(Size::new(48, 32));
        effects.paint(frame, &mut picture, &paint_fully, now);
        picture != frame.draw(picture.size)
    }

    #[test]
    #[ignore = "needs a graphics device"]
    fn a_lost_device_is_made_anew() {
        let (mut effects, frame) = (LiveEffects::default(), mirrored());
        assert!(has_effects(&mut effects, &frame, 0.0));
        effects.compositor.lose_device();
        assert!(!has_effects(&mut effects, &frame, 1.0));
        assert!(effects.take_notice().unwrap().text().contains("device was lost"));
        assert!(effects.wants_another_try(2.0) && has_effects(&mut effects, &frame, 2.0));
        assert!(matches!(effects.take_notice(), Some(Notice::Restored { .. })));
    }

    #[test]
    #[ignore = "needs a graphics device"]
    fn a_slow_chain_is_bypassed_until_it_changes() {
        let (mut effects, frame) = (LiveEffects::default(), mirrored());
        assert!(has_effects(&mut effects, &frame, 0.0));
        for _ in 0..SLOW_PICTURES {
            effects.note_time(2 * SLOW);
        }
        assert!(effects.take_notice().unwrap().text().contains("too slow"));
        assert!(!has_effects(&mut effects, &frame, 1e6));
        assert!(has_effects(&mut effects, &mirrored(), 1e6));
    }
}

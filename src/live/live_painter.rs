//! Painting a show's pictures as well as there is time for, in memory that is used again.

use std::fmt;
use std::sync::Arc;

use super::governor::QualityGovernor;
use super::live_effects::LiveEffects;
use super::quality::Quality;
use crate::render::Picture;
use crate::scene::{Frame, Size};

/// A picture that has not changed for this long is at rest.
const REST_SECONDS: f64 = 0.25;

/// How a show keeps up with its display.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pace {
    /// The display's refreshes in a second.
    pub rate: f64,
    /// How long a picture takes, lately.
    pub seconds: f64,
    /// How many moving pictures there have been.
    pub pictures: u64,
    /// How many of them missed their refresh.
    pub late: u64,
    /// Their present quality.
    pub quality: Quality,
}

impl fmt::Display for Pace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rate, seconds, pictures, late, quality } = self;
        write!(out, "{rate:.1} Hz, {:.1} ms a picture, ", seconds * 1000.0)?;
        write!(out, "{late} of {pictures} late, {quality}")
    }
}

/// Paints a changed frame as the governor allows, and refines it once it rests.
#[derive(Default)]
pub struct LivePainter {
    /// Whether quality never drops.
    pub keeps_full_quality: bool,
    /// How it is going.
    pub pace: Pace,
    /// What the pictures go through.
    pub effects: LiveEffects,
    governor: QualityGovernor,
    /// Each is painted over once the window has let go of it.
    pictures: Vec<Arc<Picture>>,
    /// What the last one shows.
    painted: Option<(Frame, Size)>,
    /// When it was painted, if it is only a draft.
    draft_since: Option<f64>,
}

/// A new picture.
pub struct Painted {
    /// Its pixels, which may be fewer than the window's.
    pub picture: Arc<Picture>,
    /// Whether it shows another frame than the last one.
    pub has_moved: bool,
    /// Whether it is of full quality.
    pub is_exact: bool,
}

impl LivePainter {
    /// The picture of `frame` for a window of `size`, unless the last one still holds.
    pub fn paint(&mut self, frame: Frame, size: Size, now: f64) -> Option<Painted> {
        let wanted = (frame, size);
        let has_moved = self.painted.as_ref() != Some(&wanted);
        let quality = if has_moved || self.effects.wants_another_try(now) {
            self.pace.quality
        } else {
            self.draft_since.take_if(|since| now > *since + REST_SECONDS)?;
            Quality::default()
        };
        self.draft_since = (!quality.is_exact()).then_some(now);
        let mut picture = self.free_picture(quality.size(size));
        let paint = |frame: &Frame, picture: &mut Picture| quality.paint(frame, picture);
        self.effects.paint(&wanted.0, Arc::make_mut(&mut picture), &paint, now);
        self.pictures.push(Arc::clone(&picture));
        self.painted = Some(wanted);
        Some(Painted { picture, has_moved, is_exact: quality.is_exact() })
    }

    fn free_picture(&mut self, size: Size) -> Arc<Picture> {
        self.pictures.retain(|picture| picture.size == size);
        match self.pictures.iter().position(|picture| Arc::strong_count(picture) == 1) {
            Some(free) => self.pictures.swap_remove(free),
            None => Arc::new(Picture::new(size)),
        }
    }

    /// Learns that a moving picture took `seconds`, on a display that refreshes each `period`.
    pub fn note(&mut self, seconds: f64, period: f64, is_late: bool) {
        if !self.keeps_full_quality {
            self.governor.note(seconds, period);
        }
        let pace = &mut self.pace;
        pace.pictures += 1;
        pace.late += u64::from(is_late);
        pace.seconds += (seconds - pace.seconds) / pace.pictures.min(20) as f64;
        pace.quality = self.governor.quality();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Color, FrameLayer};

    const SIZE: Size = Size::new(48, 32);

    fn turned(degrees: f64) -> Frame {
        let mut layer = FrameLayer::default();
        layer.view.rotate = degrees;
        Frame { layers: vec![layer], ..Frame::new(SIZE, Color::WHITE) }
    }

    #[test]
    fn a_picture_that_the_window_has_let_go_is_painted_over() {
        let mut painter = LivePainter::default();
        let mut paint = |degrees| painter.paint(turned(degrees), SIZE, 0.0).unwrap().picture;
        let held = paint(0.0);
        let place = paint(10.0).pixels.as_ptr();
        let third = paint(20.0);
        assert_eq!(third.pixels.as_ptr(), place);
        assert_eq!((&*held, &*third), (&turned(0.0).draw(SIZE), &turned(20.0).draw(SIZE)));
    }

    #[test]
    fn a_draft_is_refined_at_rest_and_full_quality_makes_none() {
        for keeps_full_quality in [false, true] {
            let mut painter = LivePainter { keeps_full_quality, ..LivePainter::default() };
            painter.note(1.0, 0.01, true);
            let first = painter.paint(turned(0.0), SIZE, 0.0).unwrap().picture;
            assert_eq!(first.size == SIZE, keeps_full_quality);
            assert!(painter.paint(turned(0.0), SIZE, 0.1).is_none());
            let last =
                painter.paint(turned(0.0), SIZE, 0.3).map_or(first, |painted| painted.picture);
            assert_eq!(*last, turned(0.0).draw(SIZE));
            assert!(painter.paint(turned(0.0), SIZE, 9.0).is_none());
        }
    }
}

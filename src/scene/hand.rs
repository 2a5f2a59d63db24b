//! What the mouse does to the view of a whole scene.

use serde::{Deserialize, Serialize};

use crate::monster::{Point, Segment};

/// Changes to the view of a whole scene.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hand {
    /// A shift, in shorter sides of the picture.
    pub pan: [f64; 2],
    /// Magnification about the picture's centre, before the shift.
    pub zoom: f64,
    /// Degrees clockwise, likewise.
    pub rotate: f64,
    /// In space, degrees added to the yaw and the pitch.
    pub orbit: [f64; 2],
}

impl Hand {
    /// No number of a hand is larger.
    pub(crate) const LIMIT: f64 = 1e13;

    /// Whether a mouse could have done it.
    pub(crate) fn is_sane(self) -> bool {
        let Self { pan, zoom, rotate, orbit } = self;
        let numbers = [pan[0], pan[1], zoom, rotate, orbit[0], orbit[1]];
        zoom > 0.0 && numbers.iter().all(|number| number.abs() <= Self::LIMIT)
    }

    /// All but the orbit, as a similarity.
    pub(crate) fn lens(self) -> Segment {
        Segment {
            start: Point::new(self.pan[0], self.pan[1]),
            span: Point::from_polar(self.zoom, self.rotate.to_radians()),
        }
    }

    /// What `earlier` and then this do together.
    pub(crate) fn after(self, earlier: Self) -> Self {
        let pan = self.lens().at(earlier.lens().start);
        Self {
            pan: [pan.re, pan.im],
            zoom: self.zoom * earlier.zoom,
            rotate: self.rotate + earlier.rotate,
            orbit: [self.orbit[0] + earlier.orbit[0], self.orbit[1] + earlier.orbit[1]],
        }
    }
}

impl Default for Hand {
    fn default() -> Self {
        Self { pan: [0.0; 2], zoom: 1.0, rotate: 0.0, orbit: [0.0; 2] }
    }
}

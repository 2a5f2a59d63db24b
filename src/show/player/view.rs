//! What the mouse does to the view.

use crate::monster::Point;
use crate::scene::Hand;
use crate::show::command::ViewCommand;

/// Degrees of orbit for a drag across the picture's shorter side.
const ORBIT_DEGREES: f64 = 180.0;

/// `hand` after `command`. A drag orbits if `is_in_space` says that a monster there is on stage.
pub fn moved(hand: Hand, command: ViewCommand, is_in_space: impl FnOnce() -> bool) -> Hand {
    let panned = |[x, y]: [f64; 2]| Hand { pan: [hand.pan[0] + x, hand.pan[1] + y], ..hand };
    let moved = match command {
        ViewCommand::Drag([x, y]) => match is_in_space() {
            true => {
                let [yaw, pitch] = hand.orbit;
                Hand { orbit: [yaw + ORBIT_DEGREES * x, pitch + ORBIT_DEGREES * y], ..hand }
            }
            false => panned([x, y]),
        },
        ViewCommand::Pan(by) => panned(by),
        ViewCommand::Twist([x, y], factor, degrees) => {
            let about = Point::new(x, y);
            let zoom = (hand.zoom * factor).clamp(0.01, 1e11);
            let twist = Point::from_polar(zoom / hand.zoom, degrees.to_radians());
            let pan = about + (hand.lens().start - about) * twist;
            Hand { pan: [pan.re, pan.im], zoom, rotate: hand.rotate + degrees, ..hand }
        }
        ViewCommand::ResetView => Hand::default(),
    };
    if moved.is_sane() { moved } else { hand }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_twist_keeps_the_point_under_the_pointer_in_its_place() {
        let before = moved(Hand::default(), ViewCommand::Pan([0.2, -0.1]), || true);
        let after = moved(before, ViewCommand::Twist([0.3, 0.4], 2.5, 70.0), || true);
        let under_pointer = Point::new(0.1, 0.5);
        assert!((after.lens().at(under_pointer) - Point::new(0.3, 0.4)).norm() < 1e-12);
        assert_eq!((after.zoom, after.rotate), (2.5, 70.0));
    }

    #[test]
    fn a_drag_orbits_in_space_and_pans_in_the_plane() {
        let drag =
            |is_in_space| moved(Hand::default(), ViewCommand::Drag([0.5, 0.25]), || is_in_space);
        assert_eq!(drag(true), Hand { orbit: [90.0, 45.0], ..Hand::default() });
        assert_eq!(drag(false), Hand { pan: [0.5, 0.25], ..Hand::default() });
    }
}

//! A gene of a guess.

use std::sync::LazyLock;

use num_complex::Complex32;

use crate::breed::RandomStream;

const HALF_TURN: i16 = 1800;
const GRID_STEP: i16 = 150;

/// An angle in tenths of a degree, above −90° and up to 90°.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Angle(i16);

impl Angle {
    /// How many angles the 15° grid has.
    pub const ON_GRID: usize = 12;

    /// Whole degrees.
    pub fn new(degrees: i16) -> Self {
        Self(0).turned(degrees)
    }

    /// One of the twelve angles of the grid.
    pub fn random_on_grid(random: &mut RandomStream) -> Self {
        Self::of_grid(random.below(Self::ON_GRID))
    }

    /// The grid's angles, counted from 0°.
    pub fn of_grid(step: usize) -> Self {
        Self(0).turned_by_tenths(GRID_STEP * step as i16)
    }

    /// In degrees.
    pub fn degrees(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// `degrees` more.
    pub fn turned(self, degrees: i16) -> Self {
        self.turned_by_tenths(10 * degrees)
    }

    /// `tenths` of a degree more.
    pub fn turned_by_tenths(self, tenths: i16) -> Self {
        Self(HALF_TURN / 2 - (HALF_TURN / 2 - self.0 - tenths).rem_euclid(HALF_TURN))
    }

    fn rounded(self, step: i16) -> Self {
        self.turned_by_tenths(step / 2 - (self.0 + step / 2).rem_euclid(step))
    }

    /// The nearest whole degree.
    pub fn whole(self) -> Self {
        self.rounded(10)
    }

    /// The nearest angle of the grid.
    pub fn on_grid(self) -> Self {
        self.rounded(GRID_STEP)
    }

    /// Whether it is off the grid, or is 0° or 90°, which split nothing.
    pub fn is_odd(self) -> bool {
        self.0 % GRID_STEP != 0 || self.0 % (HALF_TURN / 2) == 0
    }

    /// Whether one child is nearly all of its parent.
    pub fn is_idle(self) -> bool {
        (self.0 + 25).rem_euclid(HALF_TURN / 2) < 50
    }

    /// The apex of the unit segment.
    #[inline]
    pub fn apex(self) -> Complex32 {
        static APEXES: LazyLock<Vec<Complex32>> = LazyLock::new(|| {
            let apex = |tenths: i16| {
                let (sin, cos) = (f32::from(tenths) / 10.0).to_radians().sin_cos();
                Complex32::new(cos, sin) * cos
            };
            (-HALF_TURN / 2..=HALF_TURN / 2).map(apex).collect()
        });
        APEXES[(self.0 + HALF_TURN / 2) as usize]
    }
}

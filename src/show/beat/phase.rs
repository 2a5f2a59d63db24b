//! Places within a beat or a bar.

/// Every bar has this many.
pub const BEATS_IN_A_BAR: f64 = 4.0;

/// The smallest slide that takes `from` to `to`, give or take whole periods.
pub fn shortest_way(from: f64, to: f64, period: f64) -> f64 {
    (to - from + period / 2.0).rem_euclid(period) - period / 2.0
}

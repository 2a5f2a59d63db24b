//! The settings of evolution.

use serde::{Deserialize, Serialize};

use super::random_stream::RandomStream;
use crate::fault::Fault;
use crate::monster::{Gene, Genome, Monster, Shape};

/// The longest genome that is bred.
pub const MAX_LENGTH: usize = 64;

/// The most monsters in a herd, over all its populations.
pub const MAX_HERD: usize = 1000;

/// The angles `min`, `min + step` and so on up to `max`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct AngleSet {
    /// The first.
    pub min: f64,
    /// The last, if a step falls on it.
    pub max: f64,
    /// From one to the next.
    pub step: f64,
}

impl AngleSet {
    fn count(self) -> usize {
        (((self.max - self.min) / self.step + 1e-9).floor() + 1.0) as usize
    }

    fn member(self, index: usize) -> f64 {
        ((self.min + index as f64 * self.step) * 1e9).round() / 1e9
    }

    /// Any member but 0, each as likely as the others.
    pub fn draw(self, random: &mut RandomStream) -> f64 {
        loop {
            let angle = self.member(random.below(self.count()));
            if angle != 0.0 {
                return angle;
            }
        }
    }

    /// Every angle, 0 included.
    pub fn members(self) -> impl Iterator<Item = f64> {
        (0..self.count()).map(move |index| self.member(index))
    }

    /// Whether it is in range and holds an angle other than 0.
    pub fn is_usable(self) -> bool {
        let is_in_range = self.step >= 0.001 && self.min >= -360.0 && self.max <= 360.0;
        is_in_range && (0..self.count().min(2)).any(|index| self.member(index) != 0.0)
    }
}

/// The `[evolution]` table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Evolution {
    /// The shortest and the longest genome. Each length has its own population.
    pub lengths: [usize; 2],
    /// Monsters of each length.
    pub population: usize,
    /// The chance that a monster mutates in a generation.
    pub mutation: f64,
    /// Whether neighbouring populations trade monsters.
    pub migration: bool,
    /// What new monsters draw from.
    pub new_angles: AngleSet,
    /// What mutations draw from.
    pub mutation_angles: AngleSet,
    /// In space, what new genes draw their twists from, 0 included.
    pub twists: AngleSet,
    /// Who decides what is fit.
    pub judge: String,
}

impl Evolution {
    /// The key that makes these settings unusable, and why.
    pub fn check(&self) -> Result<(), (&'static str, Fault)> {
        let [shortest, longest] = self.lengths;
        let refuse = |key, message: String, fix: &str| Err((key, Fault::new(message).fix(fix)));
        let sets = [("new_angles", self.new_angles), ("mutation_angles", self.mutation_angles)];
        if shortest == 0 || shortest > longest || longest > MAX_LENGTH {
            let fix = format!("give the shortest and then the longest, from 1 to {MAX_LENGTH}");
            refuse("lengths", format!("{shortest} to {longest} is no range of lengths"), &fix)
        } else if self.population == 0 || !self.population.is_multiple_of(4) {
            let message = format!("a population of {} cannot be paired off", self.population);
            refuse("population", message, "use a multiple of 4")
        } else if self.population > MAX_HERD / (longest + 1 - shortest) {
            let message = format!("a herd holds at most {MAX_HERD} monsters");
            refuse("population", message, "use fewer lengths or a smaller population")
        } else if let Some((key, _)) = sets.iter().find(|(_, set)| !set.is_usable()) {
            let fix = "give min, max and a step above 0, such as [-75, 75, 15]";
            refuse(key, format!("`{key}` holds no angle but 0"), fix)
        } else if !(self.twists.step >= 0.001 && self.twists.min <= self.twists.max) {
            refuse(
                "twists",
                "`twists` holds no angle".into(),
                "give min, max and a step above 0, such as [0, 270, 90]",
            )
        } else {
            Ok(())
        }
    }
}

impl Default for Evolution {
    fn default() -> Self {
        Self {
            lengths: [14, 16],
            population: 20,
            mutation: 0.2,
            migration: true,
            new_angles: AngleSet { min: -75.0, max: 75.0, step: 15.0 },
            mutation_angles: AngleSet { min: -89.0, max: 89.0, step: 1.0 },
            twists: AngleSet { min: 0.0, max: 315.0, step: 45.0 },
            judge: "auto".to_owned(),
        }
    }
}

/// All that decides how a herd breeds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    /// The root of all its randomness.
    pub seed: u64,
    /// The `[evolution]` table.
    pub evolution: Evolution,
    /// Its monsters' shape.
    pub shape: Shape,
    /// Their mode.
    pub mode: usize,
    /// Their reach.
    pub reach: f64,
}

impl Rules {
    /// The monster that `genome` makes in this herd.
    pub fn monster(&self, genome: Genome) -> Monster {
        Monster { shape: self.shape, mode: self.mode, reach: self.reach, ..Monster::new(genome) }
    }

    /// Whether a genome makes the same monster under both.
    pub fn has_same_form(&self, other: &Self) -> bool {
        (self.shape, self.mode, self.reach) == (other.shape, other.mode, other.reach)
    }

    /// A random gene with its angle from `angles`.
    pub(super) fn gene(&self, angles: AngleSet, random: &mut RandomStream) -> Gene {
        let angle = angles.draw(random);
        if self.shape != Shape::Space {
            return Gene { angle, twist: None };
        }
        let twists = self.evolution.twists;
        Gene { angle, twist: Some(twists.member(random.below(twists.count()))) }
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            seed: 0,
            evolution: Evolution::default(),
            shape: Shape::Triangle,
            mode: 0,
            reach: 1.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unusable_settings_are_blamed_on_their_key() {
        let usual = Evolution::default;
        let only_zero = AngleSet { min: 0.0, max: 10.0, step: 15.0 };
        let backward = AngleSet { min: 90.0, max: 0.0, step: 15.0 };
        assert!(usual().check().is_ok());
        for (key, evolution) in [
            ("lengths", Evolution { lengths: [5, 4], ..usual() }),
            ("population", Evolution { population: 6, ..usual() }),
            ("population", Evolution { population: 336, ..usual() }),
            ("mutation_angles", Evolution { mutation_angles: only_zero, ..usual() }),
            ("twists", Evolution { twists: backward, ..usual() }),
        ] {
            assert_eq!(evolution.check().unwrap_err().0, key);
        }
    }
}

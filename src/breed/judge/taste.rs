//! A model of one person's preferences, learned from their votes.
//!
//! A monster's appeal is a weighted sum of its features, their squares and its genes, and the better of two
//! wins with the logistic of the difference. The weights are a Gaussian belief, which each vote
//! updates at a fixed cost. It is a function of the herd's votes alone, so it needs no saving.

use std::collections::BTreeMap;

use super::feature_space::{measure, standardised};
use super::fitness::Judge;
use super::structure::Structure;
use crate::breed::action::Vote;
use crate::breed::features::FEATURE_NAMES;
use crate::breed::herd::Herd;
use crate::breed::lineage::Id;
use crate::breed::random_stream::RandomStream;
use crate::fault::Result;

/// How many duels are weighed to find the most telling.
const CANDIDATES: usize = 150;

/// How many genes the model looks at.
const GENES: usize = 16;

/// The share of the first variance that returns with each vote, as tastes drift and herds move on.
const FORGETTING: f64 = 0.002;

/// What has been learned so far.
#[derive(Default)]
pub struct Taste {
    weights: Vec<f64>,
    covariance: Vec<Vec<f64>>,
    learned: usize,
    /// The last vote learned and its winner's terms, to notice that it was undone.
    last: Option<(Vote, Vec<f64>)>,
}

/// Scaled so that, before any vote, each weight is as uncertain as the next.
fn terms(herd: &Herd, id: Id) -> Vec<f64> {
    let standard = standardised(herd.individuals()[id].features());
    let (named, layout) = standard.split_at(FEATURE_NAMES.len());
    let squares =
        named.iter().map(|value| 0.08 * (1.0 + value * value).sqrt() * value.abs().min(2.0));
    // Early genes shape the outline, so they are expected to matter more.
    let genes = (0..GENES).flat_map(|at| {
        let (sin, cos) = (2.0 * herd.genome(id).gene(at).angle).to_radians().sin_cos();
        [sin, cos].map(|part| part * (0.15 + 0.6 / (at + 1) as f64))
    });
    let plain =
        named.iter().map(|value| 0.3 * value).chain(layout.iter().map(|value| 0.12 * value));
    plain.chain(squares).chain(genes).collect()
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}

fn minus(first: &[f64], second: &[f64]) -> Vec<f64> {
    first.iter().zip(second).map(|(first, second)| first - second).collect()
}

/// What the belief says of one duel.
struct Prediction {
    /// The covariance times the difference of the two monsters' terms.
    pull: Vec<f64>,
    /// Of the difference in appeal.
    variance: f64,
    first_wins: f64,
    /// The slope of that chance against the difference in appeal.
    slope: f64,
}

impl Taste {
    /// Learns the votes that are new. After an undo it starts afresh.
    pub fn learn(&mut self, herd: &Herd) {
        let votes = herd.votes();
        let signature = |at: usize| votes.get(at).map(|vote| (*vote, terms(herd, vote.winner)));
        if self.learned.checked_sub(1).and_then(signature) != self.last || self.weights.is_empty() {
            let count = terms(herd, 0).len();
            let row = |row| (0..count).map(|column| f64::from(row == column)).collect();
            *self = Self {
                weights: vec![0.0; count],
                covariance: (0..count).map(row).collect(),
                ..Self::default()
            };
        }
        let named = votes[self.learned..]
            .iter()
            .flat_map(|vote| [vote.winner].into_iter().chain(vote.loser));
        measure(herd, &named.collect::<Vec<_>>());
        for (number, vote) in votes.iter().enumerate().skip(self.learned) {
            // A pick from the grid is a win over a few of those that stood beside it.
            let losers = vote.loser.map_or_else(|| bystanders(herd, number), |loser| vec![loser]);
            for loser in losers {
                self.update(&minus(&terms(herd, vote.winner), &terms(herd, loser)));
            }
        }
        self.learned = votes.len();
        self.last = votes.len().checked_sub(1).and_then(signature);
    }

    /// Taken once, as each member is in many of the duels that are weighed.
    fn member_terms(herd: &Herd) -> BTreeMap<Id, Vec<f64>> {
        let members = herd.members();
        measure(herd, &members);
        members.into_iter().map(|id| (id, terms(herd, id))).collect()
    }

    fn predict(&self, difference: &[f64]) -> Prediction {
        let pull: Vec<f64> = self.covariance.iter().map(|row| dot(row, difference)).collect();
        let variance = dot(&pull, difference);
        // The larger the variance, the nearer the chance is to a half.
        let temper = 1.0 / (1.0 + std::f64::consts::PI * variance / 8.0).sqrt();
        let first_wins = 1.0 / (1.0 + (-temper * dot(&self.weights, difference)).exp());
        Prediction { pull, variance, first_wins, slope: first_wins * (1.0 - first_wins) }
    }

    fn update(&mut self, winner_minus_loser: &[f64]) {
        let Prediction { pull, variance, first_wins, slope } = self.predict(winner_minus_loser);
        let gain = 1.0 / (1.0 + slope * variance);
        for (at, (weight, row)) in self.weights.iter_mut().zip(&mut self.covariance).enumerate() {
            *weight += pull[at] * (1.0 - first_wins) * gain;
            for (cell, other) in row.iter_mut().zip(&pull) {
                *cell = (*cell - pull[at] * other * slope * gain) * (1.0 - FORGETTING);
            }
            row[at] += FORGETTING;
        }
    }

    /// The duel whose outcome would teach the most.
    pub fn duel(&mut self, herd: &Herd, random: &mut RandomStream) -> [Id; 2] {
        self.learn(herd);
        let terms = Self::member_terms(herd);
        let rate = |_| {
            let [first, second] = herd.random_duel(random);
            let prediction = self.predict(&minus(&terms[&first], &terms[&second]));
            (prediction.variance * prediction.slope, [first, second])
        };
        let best =
            (0..CANDIDATES).map(rate).max_by(|(first, _), (second, _)| first.total_cmp(second));
        best.map_or([0, 1], |(_, duel)| duel)
    }
}

/// Three random members of the generation in which a vote was cast.
fn bystanders(herd: &Herd, vote: usize) -> Vec<Id> {
    let members = herd.members_at_vote(vote);
    let mut random = RandomStream::new(0, "bystand", [vote as u64, 0]);
    (0..3).map(|_| members[random.below(members.len())]).collect()
}

impl Judge for Taste {
    /// With no votes yet, it goes by structure.
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        if herd.votes().is_empty() {
            return Structure.scores(herd);
        }
        self.learn(herd);
        let terms = Self::member_terms(herd);
        Ok(herd.members().iter().map(|id| dot(&self.weights, &terms[id])).collect())
    }

    /// The points are in the model already; they add only what it cannot express.
    fn fitness(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let with_points = |(score, &points): (f64, &u32)| score + 0.25 * f64::from(points);
        Ok(self.scores(herd)?.into_iter().zip(herd.points()).map(with_points).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::breed::{Action, Rules};

    #[test]
    fn a_winner_is_preferred_until_its_vote_is_undone_and_reversed() {
        let mut herd = Herd::new(&Rules::default()).unwrap();
        let mut taste = Taste::default();
        for [winner, loser] in [[3, 8], [8, 3]] {
            herd.apply(Action::Vote(Vote { winner, loser: Some(loser) })).unwrap();
            let scores = taste.scores(&herd).unwrap();
            assert!(scores[winner] > scores[loser]);
            assert_eq!(scores, Taste::default().scores(&herd).unwrap());
            herd.apply(Action::Undo).unwrap();
        }
    }
}

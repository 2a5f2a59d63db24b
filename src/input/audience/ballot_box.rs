//! The votes of one round.

use std::collections::HashMap;

use super::limits::MOST_VOTERS;

/// The number that a phone has drawn for itself.
pub type Voter = u64;

/// Why a vote was not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Its round is over.
    Closed,
    /// The round has no such monster.
    NoSuchCandidate,
    /// The round has as many voters as it can take.
    Full,
}

/// One vote for each voter, which a later one replaces. Places count from 0.
#[derive(Debug, Default)]
pub struct BallotBox {
    choices: HashMap<Voter, usize>,
    tally: Vec<usize>,
    is_open: bool,
}

impl BallotBox {
    /// An open one, for this many candidates.
    pub fn new(candidates: usize) -> Self {
        Self { choices: HashMap::new(), tally: vec![0; candidates], is_open: true }
    }

    /// Makes the candidate at `place` the choice of `voter`.
    pub fn cast(&mut self, voter: Voter, place: usize) -> Result<(), Refusal> {
        if !self.is_open {
            return Err(Refusal::Closed);
        }
        if place >= self.tally.len() {
            return Err(Refusal::NoSuchCandidate);
        }
        if self.choices.len() == MOST_VOTERS && !self.choices.contains_key(&voter) {
            return Err(Refusal::Full);
        }
        if let Some(earlier) = self.choices.insert(voter, place) {
            self.tally[earlier] -= 1;
        }
        self.tally[place] += 1;
        Ok(())
    }

    /// The place that `voter` has chosen.
    pub fn choice(&self, voter: Voter) -> Option<usize> {
        self.choices.get(&voter).copied()
    }

    /// The votes for each place.
    pub fn tally(&self) -> &[usize] {
        &self.tally
    }

    /// Takes no more votes.
    pub fn close(&mut self) {
        self.is_open = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_box_lets_its_voters_change_their_minds_until_it_closes() {
        let mut ballot_box = BallotBox::new(2);
        for voter in 0..MOST_VOTERS {
            ballot_box.cast(voter as Voter, 0).unwrap();
        }
        assert_eq!(ballot_box.cast(Voter::MAX, 0), Err(Refusal::Full));
        assert_eq!(ballot_box.cast(7, 2), Err(Refusal::NoSuchCandidate));
        assert_eq!(ballot_box.cast(7, 1), Ok(()));
        ballot_box.close();
        assert_eq!(ballot_box.cast(8, 1), Err(Refusal::Closed));
        assert_eq!(ballot_box.tally(), [MOST_VOTERS - 1, 1]);
    }
}

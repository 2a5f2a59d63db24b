//! What was done to a herd on stage. With its rules, that is enough to breed it again.

use std::collections::BTreeMap;

use super::rules::{Evolution, MAX_HERD, Rules};
use crate::fault::{Fault, Result};
use crate::monster::Shape;

/// More votes than this in one generation are not counted.
const MOST_VOTES: usize = 20_000;

/// Settings that have been replaced.
#[derive(Clone, Debug, PartialEq)]
struct EarlierSettings {
    /// The first generation that they no longer bred.
    end: usize,
    evolution: Evolution,
}

/// The votes, and the settings that have been replaced. Generations count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    /// The places, from 0, that were voted for in each generation.
    votes: BTreeMap<usize, Vec<usize>>,
    /// In order. The herd was started under the first.
    earlier: Vec<EarlierSettings>,
    /// The shape, mode and reach that the herd is judged in, if it is shown in others.
    form: Option<(Shape, usize, f64)>,
}

impl History {
    /// The places that were voted for in `generation`.
    pub fn votes(&self, generation: usize) -> &[usize] {
        self.votes.get(&generation).map_or(&[], Vec::as_slice)
    }

    /// Counts a vote. Its generation and the later ones are then bred by the present settings.
    pub fn vote(&mut self, generation: usize, place: usize) {
        if place < MAX_HERD && self.votes(generation).len() < MOST_VOTES {
            self.votes.entry(generation).or_default().push(place);
        }
        self.end_earlier_settings(generation);
    }

    /// Notes that `old` bred the generations before this one, and no later ones.
    pub fn replace_settings(&mut self, old: &Evolution, generation: usize) {
        self.earlier.push(EarlierSettings { end: generation, evolution: old.clone() });
        self.end_earlier_settings(generation);
    }

    fn end_earlier_settings(&mut self, generation: usize) {
        if let Some(last) = self.earlier.iter().position(|earlier| earlier.end >= generation) {
            self.earlier.truncate(last + 1);
            self.earlier[last].end = generation;
        }
    }

    /// Keeps the form of `rules`, whatever form the herd is later shown in.
    pub fn keep_form(&mut self, rules: &Rules) {
        self.form = Some((rules.shape, rules.mode, rules.reach));
    }

    /// Keeps the form that `other` keeps.
    pub fn take_form_of(&mut self, other: &Self) {
        self.form = other.form;
    }

    /// Whether the two have the same votes and earlier settings.
    pub fn has_same_events(&self, other: &Self) -> bool {
        self.votes == other.votes && self.earlier == other.earlier
    }

    /// `rules`, in the form that was kept.
    pub fn in_form(&self, rules: Rules) -> Rules {
        let Some((shape, mode, reach)) = self.form else { return rules };
        Rules { shape, mode, reach, ..rules }
    }

    /// The rules that the herd was started under, given the `present` ones.
    pub fn first_rules(&self, present: &Rules) -> Rules {
        with_settings(present, self.earlier.first())
    }

    /// The rules that breed `generation`, given the `present` ones.
    pub fn rules_of(&self, generation: usize, present: &Rules) -> Rules {
        with_settings(present, self.earlier.iter().find(|earlier| generation < earlier.end))
    }

    /// As a preset holds it.
    pub fn lines(&self) -> Vec<String> {
        let form = self.form.iter().map(|form| format!("form: {}", serde_json::json!(form)));
        let earlier = self.earlier.iter().map(|EarlierSettings { end, evolution }| {
            format!("before {end}: {}", serde_json::json!(evolution))
        });
        let votes = self.votes.iter().map(|(generation, places)| {
            let numbers: Vec<String> = places.iter().map(|place| (place + 1).to_string()).collect();
            format!("votes {generation}: {}", numbers.join(" "))
        });
        form.chain(earlier).chain(votes).collect()
    }

    /// The reverse of [`Self::lines`].
    pub fn from_lines<'a>(lines: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let mut history = Self::default();
        for (line, number) in lines.into_iter().zip(1..) {
            history.read_line(line).ok_or_else(|| {
                Fault::new(format!("item {number} is not as the stage saves it"))
                    .fix("remove that item, or the whole key to breed afresh")
            })?;
        }
        Ok(history)
    }

    fn read_line(&mut self, line: &str) -> Option<()> {
        let (head, body) = line.split_once(':')?;
        match head.split_whitespace().collect::<Vec<_>>()[..] {
            ["form"] => {
                let form @ (_, 0..=6, 0.0..=4.0) = serde_json::from_str(body).ok()? else {
                    return None;
                };
                self.form = Some(form);
            }
            ["before", end] => {
                let evolution: Evolution = serde_json::from_str(body).ok()?;
                evolution.check().ok()?;
                self.earlier.push(EarlierSettings { end: end.parse().ok()?, evolution });
            }
            ["votes", generation] => {
                let places = self.votes.entry(generation.parse().ok()?).or_default();
                for number in body.split_whitespace().take(MOST_VOTES) {
                    places.push(number.parse::<usize>().ok()?.checked_sub(1)?);
                }
            }
            _ => return None,
        }
        Some(())
    }
}

fn with_settings(present: &Rules, earlier: Option<&EarlierSettings>) -> Rules {
    let evolution = earlier.map_or(&present.evolution, |earlier| &earlier.evolution).clone();
    Rules { evolution, ..*present }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settings(population: usize) -> Evolution {
        Evolution { population, ..Evolution::default() }
    }

    #[test]
    fn each_generation_keeps_the_settings_that_bred_it_until_a_vote_breeds_it_again() {
        let present = Rules { evolution: settings(12), ..Rules::default() };
        let populations = |history: &History| {
            [0, 1, 2, 3, 4]
                .map(|generation| history.rules_of(generation, &present).evolution.population)
        };
        let mut history = History::default();
        history.replace_settings(&settings(4), 2);
        history.replace_settings(&settings(8), 4);
        assert_eq!(populations(&history), [4, 4, 8, 8, 12]);
        history.vote(3, 1);
        assert_eq!(populations(&history), [4, 4, 8, 12, 12]);
        history.vote(0, 1);
        assert_eq!(populations(&history), [12; 5]);
        assert_eq!(history.first_rules(&present).evolution.population, 4);
    }

    #[test]
    fn its_lines_are_read_back_and_damaged_ones_are_named() {
        let mut history = History::default();
        history.keep_form(&Rules { reach: 0.9, ..Rules::default() });
        history.replace_settings(&settings(4), 2);
        for place in [6, 0, 6] {
            history.vote(5, place);
        }
        let lines = history.lines();
        assert_eq!(lines[2], "votes 5: 7 1 7");
        assert_eq!(History::from_lines(lines.iter().map(String::as_str)), Ok(history));
        for line in ["votes 1: 0", "before 1: {\"population\":3}", "form: [\"quad\",0,9]", "vote"] {
            assert!(
                History::from_lines(["votes 0: 1", line]).unwrap_err().message().contains("item 2")
            );
        }
    }
}

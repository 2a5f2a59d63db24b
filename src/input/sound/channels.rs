//! Which channels of a sound are listened to.

use std::str::FromStr;

use crate::fault::{Fault, Result};

const MAX_CHANNEL: usize = 1024;

/// Channels, counted from 1. The default is all that there are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Channels(Vec<usize>);

impl Channels {
    /// Whether the channel at `index`, from 0, is among them.
    pub fn includes(&self, index: usize) -> bool {
        self.0.is_empty() || self.0.contains(&(index + 1))
    }

    /// Fails if a source of `count` channels lacks one of them.
    pub fn check(&self, count: usize) -> Result<()> {
        match self.0.iter().find(|&&channel| channel > count) {
            Some(absent) => Err(Fault::new(format!("the sound has no channel {absent}"))
                .fix(format!("give --sound-channels numbers from 1 to {count}"))),
            None => Ok(()),
        }
    }
}

/// As in `3,4` or `1-8`.
impl FromStr for Channels {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let number =
            |text: &str| text.trim().parse().ok().filter(|it| (1..=MAX_CHANNEL).contains(it));
        let mut channels = Vec::new();
        for part in text.split(',') {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            match (number(first), number(last)) {
                (Some(first), Some(last)) if first <= last => channels.extend(first..=last),
                _ => return Err(Fault::new("write channels from 1, as in 3,4 or 1-8")),
            }
        }
        Ok(Self(channels))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_ranges_count_from_1() {
        let channels: Channels = "1, 5-7".parse().unwrap();
        let included: Vec<usize> = (0..9).filter(|&index| channels.includes(index)).collect();
        assert_eq!(included, [0, 4, 5, 6]);
        assert!(channels.check(7).is_ok() && channels.check(6).is_err());
        assert!(["", "0", "4-3", "left"].iter().all(|text| text.parse::<Channels>().is_err()));
    }
}

//! A monster in a few words, for a screen reader.

use crate::breed::Features;
use crate::monster::Monster;

/// A longer genome would take too long to hear.
const MOST_GENES_READ: usize = 8;

/// Such as "round, lacy, symmetric; angles 45".
pub fn describe(monster: &Monster) -> String {
    let features = Features::of(monster);
    let outline = match features.roundness {
        ..0.35 => "long",
        ..0.65 => "oval",
        _ => "round",
    };
    let texture = match (features.dimension, features.solidity) {
        _ if features.dust > 0.4 => "dusty",
        (..1.35, _) => "thread-like",
        (_, ..0.3) => "wispy",
        (_, ..0.6) => "lacy",
        _ => "dense",
    };
    let marks = [
        (features.symmetry > 0.75, "symmetric"),
        (features.handedness > 0.5, "curling one way"),
        (features.holes > 0.15, "full of holes"),
    ];
    let mut words = vec![outline, texture];
    words.extend(marks.into_iter().filter(|(applies, _)| *applies).map(|(_, mark)| mark));
    let words = words.join(", ");
    // Kin share their words, but not their angles.
    if monster.genome.genes().len() <= MOST_GENES_READ {
        return format!("{words}; angles {}", monster.genome);
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::assert_mentions;

    #[test]
    fn a_thread_the_dragon_and_the_levy_curve_are_told_apart() {
        let words = |genome: &str| describe(&Monster::new(genome.parse().unwrap()));
        assert_mentions(&words("2, -2"), &["long, thread-like"]);
        assert_mentions(&words("45, -45"), &["dense"]);
        assert_mentions(&words("45"), &["symmetric", "curling one way"]);
    }
}

//! Genomes as people type and paste them.

use std::str::FromStr;

use super::Genome;
use crate::fault::{Fault, Result};

/// Reads `30, -30`, `[45°; −22,5°]` or `45 -45`. A comma is a decimal sign only in a list that
/// semicolons split.
impl FromStr for Genome {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let plain: String = text
            .chars()
            .map(|c| match c {
                '−' | '–' | '—' | '‐' | '‑' => '-',
                '°' | 'º' | '[' | ']' | '(' | ')' | '{' | '}' => ' ',
                other => other,
            })
            .collect();
        let plain = plain.trim_matches(|c: char| c.is_whitespace() || ",;/".contains(c));
        let separator = if plain.contains(';') { ';' } else { ',' };
        let mut angles = Vec::new();
        for part in plain.split(separator).filter(|_| !plain.is_empty()) {
            if part.trim().is_empty() {
                return Err(Fault::new("an angle is missing between two separators")
                    .fix(format!("add the angle, or remove one `{separator}`")));
            }
            for word in part.split_whitespace() {
                angles.push(read_angle(word)?);
            }
        }
        Self::new(angles)
    }
}

fn read_angle(word: &str) -> Result<f64> {
    let number = word.replace(',', ".").parse().ok().filter(|_| !word.ends_with(','));
    number.ok_or_else(|| {
        let shown: String = word.chars().take(40).collect();
        Fault::new(format!("`{shown}` is not an angle"))
            .fix("write degrees with commas between them, such as \"30, -30, -60, 60\"")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_genomes_read_as_meant() {
        for text in ["45, -22.5", "[45°, −22.5°]", "45; -22,5;", " 45 -22.5/", "(+45,-22.5)"] {
            assert_eq!(text.parse::<Genome>().unwrap().angles(), [45.0, -22.5], "{text}");
        }
        assert_eq!("22,5".parse::<Genome>().unwrap().angles(), [22.0, 5.0]);
    }

    #[test]
    fn nothing_is_skipped_in_silence() {
        for text in ["", "45,,30", "45, x", "45 - 30", "nan", "45, 30; 15"] {
            assert!(text.parse::<Genome>().is_err(), "{text}");
        }
    }
}

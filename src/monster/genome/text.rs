//! Genomes as people type and paste them.

use std::str::FromStr;

use super::genes::{Gene, Genome};
use crate::fault::{Fault, Result};

/// Reads `30, -30`, `[45°; −22,5°]` or `45 -45`. A comma is a decimal sign only in a list that
/// semicolons split. Slashes make pairs for space, `45/180/45/0/`, alone or at the end of a link.
impl FromStr for Genome {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let list = plain_list(text);
        let angles = read_angles(&list)?;
        if !list.contains('/') {
            return Self::new(angles);
        }
        let (pairs, unpaired) = angles.as_chunks::<2>();
        if !unpaired.is_empty() || list.contains("//") {
            return Err(Fault::new("slashes make pairs for space, and a number is missing")
                .fix("write an angle and a twist for each gene, as in 45/180/45/0"));
        }
        let genes = pairs.iter().map(|&[angle, twist]| Gene { angle, twist: Some(twist) });
        Self::from_genes(genes.collect())
    }
}

/// The numbers and their separators, without link, brackets, degree signs or typographic dashes.
fn plain_list(text: &str) -> String {
    let after_link =
        ["geom3d/", "#"].iter().filter_map(|mark| Some(text.rfind(mark)? + mark.len())).max();
    let plain: String = text[after_link.unwrap_or(0)..]
        .chars()
        .map(|sign| match sign {
            '−' | '–' | '—' | '‐' | '‑' => '-',
            '°' | 'º' | '[' | ']' | '(' | ')' | '{' | '}' => ' ',
            other => other,
        })
        .collect();
    plain.trim_matches(|sign: char| sign.is_whitespace() || ",;/".contains(sign)).to_owned()
}

fn read_angles(list: &str) -> Result<Vec<f64>> {
    let mut angles = Vec::new();
    if list.is_empty() {
        return Ok(angles);
    }
    let separator = if list.contains(';') { ';' } else { ',' };
    for part in list.split(separator) {
        if part.trim().is_empty() {
            return Err(Fault::new("an angle is missing between two separators")
                .fix(format!("add the angle, or remove one `{separator}`")));
        }
        let words = part.split(|sign: char| sign.is_whitespace() || sign == '/');
        for word in words.filter(|word| !word.is_empty()) {
            angles.push(read_angle(word)?);
        }
    }
    Ok(angles)
}

fn read_angle(word: &str) -> Result<f64> {
    if !word.ends_with(',')
        && let Ok(angle) = word.replace(',', ".").parse()
    {
        return Ok(angle);
    }
    let shown: String = word.chars().take(40).collect();
    Err(Fault::new(format!("`{shown}` is not an angle"))
        .fix("write degrees with commas between them, such as \"30, -30, -60, 60\""))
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
    fn slashes_make_pairs_also_at_the_end_of_a_link() {
        for text in [
            "45/180/-45/0/",
            "45/180, -45/0",
            "http://example.org/geom3d/45/180/-45/0/",
            "a.html#45/180/-45/0",
        ] {
            assert_eq!(text.parse::<Genome>().unwrap().exactly(), "45/180, -45/0", "{text}");
        }
    }

    #[test]
    fn nothing_is_skipped_in_silence() {
        for text in ["", "45,,30", "45, x", "45 - 30", "nan", "45/180/45", "45, 30; 15"] {
            assert!(text.parse::<Genome>().is_err(), "{text}");
        }
    }

    #[test]
    fn an_empty_list_is_not_blamed_on_its_separators() {
        assert_eq!(
            "[]".parse::<Genome>().unwrap_err().to_string(),
            Genome::new(Vec::new()).unwrap_err().to_string()
        );
    }
}

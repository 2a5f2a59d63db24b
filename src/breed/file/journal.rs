//! The text of a herd file: a line that names the format, then one line for each action, its
//! CRC-32 in hex and its JSON.

use std::path::Path;

use crate::breed::action::Action;
use crate::breed::herd::Herd;
use crate::fault::{Fault, Result};

/// How a herd file begins, before its version.
pub const SIGNATURE: &str = "monsters herd ";
const VERSION: u32 = 1;

/// The first line of a new file.
pub fn header() -> String {
    format!("{SIGNATURE}{VERSION}\n")
}

/// The line that records `action`.
pub fn line(action: &Action) -> Result<String> {
    let json = serde_json::to_string(action).map_err(|error| Fault::new(error.to_string()))?;
    Ok(format!("{:08x} {json}\n", crc32fast::hash(json.as_bytes())))
}

fn action(line: &str) -> Result<Action> {
    let (sum, json) = line.trim().split_once(' ').unwrap_or_default();
    if u32::from_str_radix(sum, 16) != Ok(crc32fast::hash(json.as_bytes())) {
        return Err(Fault::new("the line does not match its checksum"));
    }
    serde_json::from_str(json).map_err(|error| Fault::new(error.to_string()))
}

/// The herd in `text`, and the part of the text that it was read from. That leaves out a last
/// line that a kill cut short.
pub fn replay<'a>(text: &'a str, path: &Path) -> Result<(Herd, &'a str)> {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    match first.trim().strip_prefix(SIGNATURE).and_then(|version| version.parse().ok()) {
        Some(1..=VERSION) => {}
        Some(version) => {
            let reason = format!("it is a herd of version {version}; we read up to {VERSION}");
            return Err(Fault::io("open", path, reason).fix("install a newer `monsters`"));
        }
        None => {
            return Err(Fault::io("open", path, "its first line is not that of a herd")
                .fix("name a herd file, or one that does not exist yet"));
        }
    }
    let mut herd = Herd::default();
    let mut length = first.len();
    for (line, number) in lines.zip(2..) {
        match action(line) {
            Err(_) if line.trim().is_empty() => {}
            Err(_) if !line.ends_with('\n') => break,
            action => action.and_then(|action| herd.apply(action)).map_err(|fault| {
                (fault.about(format_args!("{}:{number}: the herd is damaged", path.display()))).fix(
                    "it was left as it is; a copy without this line and the later ones will open",
                )
            })?,
        }
        length += line.len();
    }
    if herd.populations().is_empty() {
        return Err(Fault::io("open", path, "the herd is damaged: it has no monsters")
            .fix("it was left as it is; use a backup, or another name"));
    }
    Ok((herd, &text[..length]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::breed::{Evolution, Rules, Vote};

    /// The text of a small herd after three generations.
    fn journal() -> String {
        let evolution = Evolution { lengths: [3, 4], population: 8, ..Evolution::default() };
        let rules = Rules { evolution, ..Rules::default() };
        let mut text = header();
        text.push_str(&line(&Herd::default().start(&rules).unwrap()).unwrap());
        let mut herd = Herd::new(&rules).unwrap();
        for _ in 0..3 {
            let (action, _) = herd.evolve(&[0.0; 16]);
            text.push_str(&line(&action).unwrap());
            herd.apply(action).unwrap();
        }
        text
    }

    #[test]
    fn a_text_cut_anywhere_loses_only_the_action_that_was_being_written() {
        let text = journal();
        let last_line = text.trim_end().rfind('\n').unwrap() + 1;
        for cut in last_line..text.len() - 1 {
            let (herd, sound) = replay(&text[..cut], Path::new("a")).unwrap();
            assert_eq!((herd.generation(), sound), (2, &text[..last_line]));
        }
    }

    #[test]
    fn a_herd_gives_back_the_actions_that_made_it_without_those_undone() {
        let (mut herd, _) = replay(&journal(), Path::new("a")).unwrap();
        let mut text = journal();
        let first = herd.members()[0];
        let vote = Action::Vote(Vote { winner: first, loser: None });
        let mut apply = |herd: &mut Herd, action: Action| {
            text.push_str(&line(&action).unwrap());
            herd.apply(action).unwrap();
        };
        apply(&mut herd, vote.clone());
        let edit = herd.edit(first, &"1, 2, 3".parse().unwrap()).unwrap();
        herd.apply(vote).unwrap();
        herd.apply(Action::Undo).unwrap();
        apply(&mut herd, edit);
        let winner = herd.members()[0];
        apply(&mut herd, Action::Vote(Vote { winner, loser: None }));
        let lines: String = herd.actions().iter().map(|action| line(action).unwrap()).collect();
        assert_eq!(header() + lines.as_str(), text);
    }

    #[test]
    fn a_changed_line_fails_its_checksum() {
        let text = journal().replacen("\"evolve\"", "\"flood\"", 1);
        let fault = replay(&text, Path::new("a")).unwrap_err();
        assert_eq!(
            fault.message(),
            "a:3: the herd is damaged: the line does not match its checksum"
        );
    }
}

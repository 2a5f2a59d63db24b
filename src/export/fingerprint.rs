//! A hash of all that decides a recording's frames.
//!
//! It is the same in every release, so that a folder of frames can be resumed after an upgrade.
//! To that end, what a later release has added counts only where it is used.

use crate::piece::Piece;
use crate::preset::{self, Settings};
use crate::sketch::Moment;

/// How the paths of the keys that were added begin.
const LATER_KEYS: [&str; 4] = ["control.osc", "control.pickup", "mouse.", "evolution.history"];

/// For the recording of `piece` that starts at `moment`.
pub fn fingerprint(piece: &Piece, moment: &Moment) -> u64 {
    let (defaults, recipe) = (Settings::default(), piece.source());
    let mut text = String::new();
    for (key, value) in piece.values() {
        let is_later = LATER_KEYS.iter().any(|start| key.starts_with(start));
        let is_unused = is_later && defaults.get(&key).as_ref() == Some(&value);
        if !is_unused && !preset::names_a_file(&key) {
            text += &format!("{key}={value};");
        }
    }
    let texts = [&recipe.sketch, &recipe.judge, &recipe.herd, &recipe.silhouette];
    text.extend(texts.into_iter().flatten().map(String::as_str));
    if *moment != Moment::default() || recipe.herd_checksum.is_some() || recipe.herd_shift != 0 {
        let rest = (moment, recipe.herd_checksum, recipe.herd_shift);
        text += &serde_json::to_string(&rest).unwrap_or_default();
    }
    // FNV-1a.
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

//! A hash of all that decides a recording's frames.
//!
//! It is the same in every release, so that a folder of frames can be resumed after an upgrade.
//! To that end, what a later release has added counts only where it is used.

use crate::piece::Piece;
use crate::preset::{self, Settings};
use crate::sketch::Moment;

/// How the paths of the keys that were added begin.
const LATER_KEYS: &[&str] = &[
    "effects.",
    "control.osc",
    "control.pickup",
    "mouse.",
    "evolution.history",
    "view.fit",
    "style.sheets",
    "light.",
    "time.follow",
];

/// For the recording of `piece` that starts at `moment`.
pub fn fingerprint(piece: &Piece, moment: &Moment) -> u64 {
    let defaults = Settings::default();
    let recipe = piece.source();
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
    if !recipe.shaders.is_empty() {
        text += &serde_json::to_string(&recipe.shaders).unwrap_or_default();
    }
    if *moment != Moment::default() || recipe.herd_checksum.is_some() || recipe.herd_shift != 0 {
        let rest = (moment, recipe.herd_checksum, recipe.herd_shift);
        text += &serde_json::to_string(&rest).unwrap_or_default();
    }
    fnv_1a(text.as_bytes())
}

fn fnv_1a(bytes: &[u8]) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for &byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::piece;

    #[test]
    fn the_hash_is_the_published_one() {
        assert_eq!(fnv_1a(b"foobar"), 0x8594_4171_f739_67e8);
    }

    #[test]
    fn keys_and_the_moment_count_but_comments_do_not() {
        let of = |preset: &str, time: f64| fingerprint(&piece(preset), &Moment::at(time));
        assert_eq!(of("", 0.0), of("# a remark", 0.0));
        assert_ne!(of("", 0.0), of("monster.angles = [31]", 0.0));
        assert_ne!(of("", 0.0), of("", 1.0));
    }
}

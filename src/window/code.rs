//! The preset's text over the output, as live coders show theirs.

use std::ops::Range;

use bevy_egui::egui::text::{LayoutJob, TextFormat};
use bevy_egui::egui::{self, Color32, Context, FontId, Vec2};

use super::theme::{ACCENT, TEXT};
use crate::live::Listing;

/// Lines in the window's height. A longer text shows those round the first that was changed.
const LINES: usize = 28;

/// The rest of a longer line is off the screen anyway.
const LONGEST_LINE: usize = 200;

const COMMENT: Color32 = Color32::from_rgb(160, 165, 180);
const TABLE: Color32 = Color32::from_rgb(255, 135, 180);
const STRING: Color32 = Color32::from_rgb(150, 235, 190);
const NUMBER: Color32 = Color32::from_rgb(130, 200, 255);

/// Draws `listing`, with the lines that were just saved lit up.
pub fn show(context: &Context, listing: &Listing) {
    let window = context.content_rect();
    let pitch = (window.height() / (LINES + 4) as f32).round().max(4.0);
    let hidden = listing.text().lines().count().saturating_sub(LINES);
    let first =
        listing.changed.first().map_or(0, |line| line.saturating_sub(LINES / 2).min(hidden));
    let painter = context.layer_painter(egui::LayerId::new(egui::Order::Middle, "code".into()));
    for (number, line) in listing.text().lines().enumerate().skip(first).take(LINES) {
        let line: String = line.trim_end().chars().take(LONGEST_LINE).collect();
        if line.is_empty() {
            continue;
        }
        let is_lit = listing.changed.contains(&number);
        let mut job = LayoutJob::default();
        for (range, color) in tokens(&line) {
            let color = if is_lit { Color32::BLACK } else { color };
            job.append(
                &line[range],
                0.0,
                TextFormat::simple(FontId::monospace(0.74 * pitch), color),
            );
        }
        let text = painter.layout_job(job);
        let corner = window.min + Vec2::new(1.0, (number - first + 1) as f32) * pitch;
        let ground =
            egui::Rect::from_min_size(corner, Vec2::new(text.size().x + 0.6 * pitch, pitch));
        painter.rect_filled(
            ground,
            0,
            if is_lit { ACCENT } else { Color32::from_black_alpha(248) },
        );
        painter.galley(ground.center() - text.size() / 2.0, text, TEXT);
    }
}

/// The stretches of one line of TOML, each with its colour.
fn tokens(line: &str) -> Vec<(Range<usize>, Color32)> {
    let is_word = |letter: char| letter.is_alphanumeric() || "_.+-".contains(letter);
    let is_table = line.strip_prefix('[').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(letter) = line[start..].chars().next() {
        let rest = &line[start..];
        let (length, color) = match letter {
            '#' => (rest.len(), COMMENT),
            '"' | '\'' => (string_length(rest, letter), STRING),
            _ if is_table => (rest.find('#').unwrap_or(rest.len()), TABLE),
            _ if is_word(letter) => {
                let length = rest.find(|letter| !is_word(letter)).unwrap_or(rest.len());
                (length, if rest[length..].trim_start().starts_with('=') { TEXT } else { NUMBER })
            }
            _ => (letter.len_utf8(), COMMENT),
        };
        tokens.push((start..start + length, color));
        start += length;
    }
    tokens
}

/// To the `quote` that closes the string at the start of `text`, or to the end.
fn string_length(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (at, letter) in text.char_indices().skip(1) {
        if letter == quote && !is_escaped {
            return at + 1;
        }
        is_escaped = quote == '"' && letter == '\\' && !is_escaped;
    }
    text.len()
}

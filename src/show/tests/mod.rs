//! Whole performances, with time stepped by hand.

mod controllers;
mod effects;
mod player;
mod playing;
mod reloading;
mod saving;
mod takes;

use super::{Performance, Playlist, ShowOptions};
use crate::input::{Argument, Input};
use crate::piece::{Library, Request};
use crate::test_support::Studio;

fn perform(studio: &Studio, preset: &str, options: ShowOptions) -> Performance {
    let playlist = Playlist::new(Request::new(studio.write("p.toml", preset))).unwrap();
    Performance::new(Library::default(), playlist, options, 0.0)
}

fn angles(show: &mut Performance, now: f64) -> Vec<f64> {
    show.frame(now).layers[0].monster.genome.angles()
}

fn osc(address: &str, numbers: &[f64]) -> Input {
    Input::Osc(address.into(), numbers.iter().copied().map(Argument::Number).collect())
}

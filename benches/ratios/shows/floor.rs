//! The least that a frame could cost on one core: one bare add for each spot, and one vector pass
//! over the pixels.

use std::hint::black_box;

use fractal_monsters::internals::Painter;
use fractal_monsters::{Library, Picture, Request};

use super::loop_timer::frame_at;
use super::{SIZES, geometric_mean, presets};
use crate::timing::{in_turns, on_one_core};

/// Values in a tile, which stays in the cache.
const TILE: usize = 128 * 128;

pub fn floor() {
    let places: Vec<u16> = (0..TILE).map(|spot| (spot * 7919 % TILE) as u16).collect();
    for size in SIZES {
        println!("\n| {size}, one core | spots | floor, ms | ours, ms | times the floor |");
        let mut ratios = Vec::new();
        for name in presets() {
            let piece = Library::default().open(&Request::new(&name)).unwrap();
            let spots = Painter::new(&frame_at(&piece, 1, 0), size).spots();
            let mut picture = Picture::new(size);
            let mut bare = vec![0; size.area()];
            let mut tile = vec![0.0; TILE];
            let mut frame = 0;
            let [floor, ours] = on_one_core(|| {
                in_turns([&mut || bare_frame(spots, &places, &mut tile, &mut bare), &mut || {
                    frame = (frame + 1) % 8;
                    Painter::new(&frame_at(&piece, 1, frame), size).paint(0, &mut picture.pixels);
                }])
            });
            println!("| {name} | {spots} | {floor:.1} | {ours:.1} | {:.1} |", ours / floor);
            ratios.push(ours / floor);
        }
        println!("geometric mean: {:.1} times the floor", geometric_mean(&ratios));
    }
}

fn bare_frame(spots: usize, places: &[u16], tile: &mut [f32], pixels: &mut [u32]) {
    let tile = &mut tile[..TILE];
    for first in (0..spots).step_by(TILE) {
        for &place in &places[..(spots - first).min(TILE)] {
            tile[usize::from(place) % TILE] += 1e-3;
        }
    }
    for pixels in pixels.chunks_mut(TILE) {
        for (pixel, value) in pixels.iter_mut().zip(&*tile) {
            let level = (value * 255.0 + 8_388_608.0).to_bits() & 0xFF;
            *pixel = level | level << 8 | level << 16;
        }
    }
    black_box(pixels);
}

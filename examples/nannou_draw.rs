//! A monster's own segments, drawn with nannou's `Draw`:
//!
//! `cargo run --release --example nannou_draw`

use fractal_monsters::motion::Wave;
use fractal_monsters::{Genome, Monster};
use nannou::prelude::*;

const DEPTH: u8 = 11;
const SCALE: f32 = 480.0;

fn main() {
    nannou::sketch(view).size(1280, 720).run();
}

fn view(app: &App) {
    let sway = 6.0 * Wave::Sine.at(app.time() as f64 / 8.0);
    let genome = Genome::new(vec![45.0, sway - 45.0]).expect("two angles");
    let monster = Monster { depth: Some(DEPTH.into()), ..Monster::new(genome) };

    let draw = app.draw();
    draw.background().color(Color::srgb(0.02, 0.02, 0.05));
    // The root runs from the origin to (0, 1). Here it lies across the window.
    let draw = draw.x_y(195.0, 90.0).rotate(PI / 2.0);
    for (index, segment) in monster.segments().enumerate() {
        let start = SCALE * Vec2::from_array(segment.start.to_array());
        let end = SCALE * Vec2::from_array(segment.end.to_array());
        let along = index as f32 / 2_f32.powi(DEPTH.into());
        let color = Color::hsl(190.0 + 190.0 * along, 0.85, 0.62);
        draw.line().points(start, end).weight(2.5).caps_round().color(color);
    }
}

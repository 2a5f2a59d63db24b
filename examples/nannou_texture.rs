//! A live piece as a texture in a nannou app of your own. Name a preset's file, and save it:
//!
//! `cargo run --release --example nannou_texture -- presets/mandala.toml`

use fractal_monsters::{Library, LiveTexture, Request};
use nannou::prelude::*;

fn main() {
    nannou::app(model).update(update).run();
}

fn model(app: &App) -> LiveTexture {
    app.new_window().size(1280, 720).primary().view(view).build();
    let preset = std::env::args().nth(1).unwrap_or("sweep".into());
    LiveTexture::open(app, &Library::default(), Request::new(preset)).expect("a preset")
}

fn update(app: &App, monster: &mut LiveTexture) {
    monster.update(app);
}

fn view(app: &App, monster: &LiveTexture) {
    let draw = app.draw();
    draw.background().color(Color::srgb(0.12, 0.12, 0.15));
    let canvas = vec2(monster.size().width as f32, monster.size().height as f32);
    let card = canvas * 560.0 / canvas.y;
    draw.rect().wh(card).rotate(0.05 * app.time().sin()).color(WHITE).texture(monster.image());
}

//! The whole `monsters` program, with one more sketch that is written in Rust:
//!
//! `cargo run --release --example own_sketch -- live seahorse --set sketch=ring`

use std::f64::consts::TAU;
use std::process::ExitCode;

use fractal_monsters::motion::pulse;
use fractal_monsters::{
    Bounds, Cue, Kind, Library, Parameter, Point, Result, Scene, Sketch, Value,
};

/// Copies of the preset's monster, circling, and swelling with the beat and the bass.
struct Ring;

impl Sketch for Ring {
    fn parameters(&self, _: &Cue) -> Result<Vec<Parameter>> {
        Ok(vec![Parameter {
            name: "count".into(),
            default: Value::Number(7.0),
            kind: Kind::Whole(1.0, 24.0),
            help: "How many".into(),
        }])
    }

    fn duration(&self, _: &Cue) -> Result<Option<f64>> {
        Ok(Some(12.0))
    }

    fn scene(&self, cue: &Cue) -> Result<Scene> {
        let mut scene = cue.settings.blank_scene();
        let count = cue.params["count"].number();
        let radius = 0.14 + 0.01 * pulse(cue.beat()) + 0.03 * cue.smooth("bass", 0.1);
        for index in 0..count as u32 {
            let turns = cue.phase + f64::from(index) / count;
            let centre = Point::new(0.5, 0.5) + Point::from_polar(0.32, TAU * turns);
            let mut layer = cue.settings.layer.clone();
            layer.view.frame = Bounds::around(centre, radius);
            layer.view.rotate = 360.0 * turns;
            scene.layers.push(layer);
        }
        Ok(scene)
    }
}

fn main() -> ExitCode {
    let mut library = Library::default();
    library.register("ring", Ring);
    fractal_monsters::run(&library)
}

//! The whole `monsters` program, with one more sketch that is written in Rust:
//!
//! `cargo run --release --example own_sketch -- live seahorse --set sketch=ring`

use std::process::ExitCode;

use fractal_monsters::{
    Bounds, Cue, Kind, Library, Parameter, Point, Result, Scene, Sketch, Value,
};

/// Copies of the preset's monster, circling.
struct Ring;

impl Sketch for Ring {
    fn parameters(&self, _: &Cue) -> Result<Vec<Parameter>> {
        let (name, help) = ("count".into(), "How many".into());
        Ok(vec![Parameter {
            name,
            default: Value::Number(7.0),
            kind: Kind::Whole(1.0, 24.0),
            help,
        }])
    }

    fn duration(&self, _: &Cue) -> Result<Option<f64>> {
        Ok(Some(12.0))
    }

    fn scene(&self, cue: &Cue) -> Result<Scene> {
        let (mut scene, count) = (cue.settings.blank_scene(), cue.params["count"].number());
        for index in 0..count as u32 {
            let turns = cue.phase + f64::from(index) / count;
            let mut layer = cue.settings.layer.clone();
            let centre =
                Point::new(0.5, 0.5) + Point::from_polar(0.32, std::f64::consts::TAU * turns);
            (layer.view.frame, layer.view.rotate) = (Bounds::around(centre, 0.15), 360.0 * turns);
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

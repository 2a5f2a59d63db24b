//! A script as a sketch. The whole of it is run once for each frame.

use std::sync::Arc;

use super::compiled::Script;
use super::engine;
use super::run::{Drawing, Run};
use crate::fault::{Fault, Result};
use crate::scene::{Frame, Scene};
use crate::sketch::{Cue, Parameter, Sketch};

/// What `script` makes of `cue`, and the fault that stopped it, if one did.
fn attempt(script: &Script, cue: &Cue) -> Result<(Drawing, Option<Fault>)> {
    let run = Arc::new(Run::drawing(cue));
    let mut scope = engine::scope(cue);
    scope.push("monster", cue.settings.frame_layer());
    let fault = script.evaluate(Arc::clone(&run), &mut scope).err();
    Ok((run.finish()?, fault))
}

fn drawing(script: &Script, cue: &Cue) -> Result<Drawing> {
    match attempt(script, cue)? {
        (_, Some(fault)) => Err(fault),
        (drawing, None) => Ok(drawing),
    }
}

impl Sketch for Script {
    fn parameters(&self, cue: &Cue) -> Result<Vec<Parameter>> {
        // A script may well fail with its defaults and work with the preset's values.
        match attempt(self, cue)? {
            (drawing, Some(fault)) if drawing.parameters.is_empty() => Err(fault),
            (drawing, _) => Ok(drawing.parameters),
        }
    }

    fn duration(&self, cue: &Cue) -> Result<Option<f64>> {
        Ok(drawing(self, cue)?.duration)
    }

    fn scene(&self, cue: &Cue) -> Result<Scene> {
        self.frame(cue).map(Scene::from)
    }

    fn frame(&self, cue: &Cue) -> Result<Frame> {
        Ok(drawing(self, cue)?.frame)
    }
}

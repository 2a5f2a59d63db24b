//! The way of one frame through its grounds, its chain and its transition.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::failure::Failure;
use super::instance::{Canvas, Instance};
use super::mixer::{Blend, Mixer};
use super::paint::Paint;
use super::textures::Texture;
use crate::render::Picture;
use crate::scene::{Color, Effect, Frame, Outgoing, Size};

/// The running effects, by their owners and their names.
pub type Instances = BTreeMap<(Arc<str>, String), Instance>;

/// All that one frame is drawn with.
pub struct Graph<'a> {
    /// Where.
    pub canvas: Canvas<'a>,
    /// The passes between effects.
    pub mixer: &'a mut Mixer,
    /// The effects.
    pub instances: &'a mut Instances,
    /// What paints the monsters.
    pub paint: Paint<'a>,
    /// What it paints them in, of the canvas's size.
    pub scratch: &'a mut Picture,
    /// How long that has taken.
    pub painting_time: Duration,
}

impl Graph<'_> {
    /// The ground and the monsters of `frame`, through all its effects.
    pub fn draw(&mut self, frame: &Frame) -> Result<Texture, Failure> {
        let effects = &frame.effects;
        let mut picture = self.monsters(frame)?;
        if !effects.grounds.is_empty() {
            let paper = &mut [frame.background.to_bytes()];
            let mut ground = self.canvas.pool.upload(self.canvas.device, 1, paper)?;
            for effect in &effects.grounds {
                let drawn = self.run(effect, [&picture; 2])?;
                ground = self.blend([ground, drawn], Blend::Over(effect.mix))?;
            }
            picture = self.blend([ground, picture], Blend::Over(1.0))?;
        }
        for effect in &effects.chain {
            let drawn = self.run(effect, [&picture; 2])?;
            picture = self.blend([picture, drawn], Blend::Replace(effect.mix))?;
        }
        match &effects.outgoing {
            Some(outgoing) => self.transition(outgoing, picture),
            None => Ok(picture),
        }
    }

    fn transition(&mut self, outgoing: &Outgoing, new: Texture) -> Result<Texture, Failure> {
        let old = self.draw(&outgoing.frame)?;
        let Some(mut effect) = outgoing.transition.clone() else {
            return self.blend([old, new], Blend::Replace(outgoing.progress));
        };
        for (input, value) in effect.shader.header.inputs.iter().zip(&mut effect.values) {
            if input.name == "progress" {
                value[0] = outgoing.progress;
            }
        }
        let drawn = self.run(&effect, [&old, &new])?;
        let mut faded = Arc::clone(&new);
        if effect.mix < 1.0 {
            faded = self.blend([old, new], Blend::Replace(outgoing.progress))?;
        }
        self.blend([faded, drawn], Blend::Replace(effect.mix))
    }

    /// On the paper or, if a shader draws the ground, on nothing.
    fn monsters(&mut self, frame: &Frame) -> Result<Texture, Failure> {
        let began = Instant::now();
        let mut bare = Frame::new(frame.canvas, frame.background);
        bare.tone_match = frame.tone_match;
        bare.layers.clone_from(&frame.layers);
        if !frame.effects.grounds.is_empty() {
            bare.background = Color::CLEAR;
            for layer in &mut bare.layers {
                layer.style.palette = Some(layer.palette_on(frame.background));
            }
        }
        (self.paint)(&bare, self.scratch);
        self.painting_time += began.elapsed();
        let Size { width, .. } = self.canvas.size;
        self.canvas.pool.upload(self.canvas.device, width, &mut self.scratch.pixels)
    }

    fn run(&mut self, effect: &Effect, pictures: [&Texture; 2]) -> Result<Texture, Failure> {
        let canvas = &mut self.canvas;
        let key = (Arc::clone(&effect.owner), effect.shader.name.clone());
        let instance = match self.instances.entry(key) {
            Entry::Occupied(running) => running.into_mut(),
            Entry::Vacant(place) => place.insert(Instance::new(&effect.shader, canvas)?),
        };
        instance.follow(&effect.shader, canvas)?;
        for (buffer, size) in instance.misfits(effect, canvas.size) {
            *buffer = self.mixer.resized(buffer, size, canvas)?;
        }
        instance.run(effect, pictures, canvas)
    }

    fn blend(&mut self, pictures: [Texture; 2], blend: Blend) -> Result<Texture, Failure> {
        self.mixer.blended(pictures, blend, &mut self.canvas)
    }
}

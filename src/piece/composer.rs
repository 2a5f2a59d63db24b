//! From a moment to a frame.

use std::sync::{Arc, Mutex, PoisonError};

use super::ghosts;
use super::rack::Rack;
use super::steady::Steady;
use super::values::Values;
use crate::fault::{Fault, Result};
use crate::preset::Preset;
use crate::render::check_letters;
use crate::scene::{Effect, Effects, Font, Frame, FrameLayer};
use crate::sketch::herd::{HerdHandle, LiveHerd};
use crate::sketch::{Cue, Moment, Sketch};

/// Seconds in the loop of a piece that moves but does not say for how long.
const DEFAULT_DURATION: f64 = 8.0;

/// A piece is tried at this many moments of its loop before it is accepted.
const REHEARSALS: usize = 8;

/// A sketch with its values, its effects and its herd.
pub struct Composer {
    sketch: Arc<dyn Sketch>,
    values: Arc<Values>,
    rack: Rack,
    herd: Arc<LiveHerd>,
    steady: Option<Steady>,
    /// The preset's own, which stands in for ours.
    pub font: Option<Font>,
    complaint: Mutex<Option<Fault>>,
}

impl Composer {
    /// Checks the preset's parameters against the sketch, and rehearses the two together.
    pub fn new(
        preset: &Preset,
        sketch: Arc<dyn Sketch>,
        rack: Rack,
        herd: LiveHerd,
    ) -> Result<Self> {
        let herd = Arc::new(herd);
        let cue_at =
            |values: &Values, time: f64| values.at(&Moment::at(time), HerdHandle::new(&herd)).0;
        let mut values = Values::new(preset)?;
        let parameters = sketch.parameters(&cue_at(&values, 0.0))?;
        let undeclared = values.take_params(parameters, &preset.params)?;
        values.take_effect_inputs(&rack, &preset.effect_inputs)?;
        values.check_formulas(HerdHandle::new(&herd))?;
        // A script that fails has not declared all its parameters, so that is reported first.
        let declared_duration = sketch.duration(&cue_at(&values, 0.0))?;
        if let Some(fault) = undeclared {
            return Err(fault);
        }

        let given_duration = preset.settings.time.duration.or(declared_duration);
        let duration = given_duration.unwrap_or(DEFAULT_DURATION);
        values.duration = Some(duration);
        let mut frames = Vec::new();
        for index in 0..REHEARSALS {
            // Steps of the golden ratio, which no rhythm keeps time with.
            let phase = (index as f64 * 0.618_033_988_75).fract();
            let cue = cue_at(&values, phase * duration);
            frames.push(Frame { effects: rack.effects(&cue), ..sketch.frame(&cue)? });
        }
        if given_duration.is_none() && frames.iter().all(|frame| *frame == frames[0]) {
            values.duration = None;
        }
        Ok(Self::of_parts(sketch, Arc::new(values), rack, herd))
    }

    fn of_parts(
        sketch: Arc<dyn Sketch>,
        values: Arc<Values>,
        rack: Rack,
        herd: Arc<LiveHerd>,
    ) -> Self {
        let steady = values.duration.map(Steady::new);
        Self { sketch, values, rack, herd, steady, font: None, complaint: Mutex::default() }
    }

    /// A copy that later votes do not reach.
    pub fn fork(&self) -> Self {
        let (sketch, values) = (Arc::clone(&self.sketch), Arc::clone(&self.values));
        Self {
            font: self.font.clone(),
            ..Self::of_parts(sketch, values, self.rack.clone(), Arc::new(self.herd.fork()))
        }
    }

    /// The frame at `moment`: the sketch's, framed steadily, with its ghosts, the mouse's view
    /// and its effects.
    pub fn frame(&self, moment: &Moment) -> Result<Frame> {
        let (cue, complaint) = self.values.at(moment, HerdHandle::new(&self.herd));
        let mut frame = self.sketch.frame(&cue)?;
        if let Some(font) = &self.font {
            for label in frame.labels.iter_mut().filter(|label| label.font == Font::default()) {
                label.font = font.clone();
            }
        }
        if let Some(complaint) = complaint.or_else(|| check_letters(&frame).err()) {
            *self.complaint.lock().unwrap_or_else(PoisonError::into_inner) = Some(complaint);
        }
        let bare_frame = |moment: Moment| self.sketch.frame(&self.cue(&moment)).ok();
        if let Some(steady) = &self.steady {
            steady.frame(&mut frame, moment.time, |time| bare_frame(Moment::at(time)));
        }
        ghosts::add(&mut frame, cue.settings.time.fps, |ago| bare_frame(moment.earlier(ago)));
        let hand = moment.hand.after(cue.settings.mouse);
        for view in frame.layers.iter_mut().flat_map(FrameLayer::views) {
            view.lens = hand.lens();
            view.yaw += hand.orbit[0];
            view.pitch += hand.orbit[1];
        }
        frame.effects = self.rack.effects(&cue);
        Ok(frame)
    }

    /// Only the effects at `moment`.
    pub fn effects(&self, moment: &Moment) -> Effects {
        self.rack.effects(&self.cue(moment))
    }

    /// The shader that `set.transition` names, at `moment`.
    pub fn transition(&self, moment: &Moment) -> Option<Effect> {
        self.rack.effect(self.rack.transition.as_ref()?, &self.cue(moment))
    }

    /// Its shaders.
    pub fn rack(&self) -> &Rack {
        &self.rack
    }

    fn cue(&self, moment: &Moment) -> Cue {
        self.values.at(moment, HerdHandle::new(&self.herd)).0
    }

    /// What has gone wrong since the last call without stopping it.
    pub fn take_complaint(&self) -> Option<Fault> {
        self.complaint.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Its sketch.
    pub fn sketch(&self) -> &Arc<dyn Sketch> {
        &self.sketch
    }

    /// How its values are worked out.
    pub fn values(&self) -> &Values {
        &self.values
    }

    /// Its herd.
    pub fn herd(&self) -> &LiveHerd {
        &self.herd
    }

    /// Carries on with the herd that `old` is showing at `moment`.
    pub fn take_over_herd(&self, old: &Self, moment: &Moment) {
        if let Some(ours) = self.probe(moment).asked() {
            self.herd.adopt(&old.herd, old.probe(moment).asked(), ours);
            self.reframe();
        }
    }

    /// The generation that takes votes at `moment`, if the sketch shows a herd.
    pub fn ballot(&self, moment: &Moment) -> Option<usize> {
        self.probe(moment).ballot()
    }

    /// Gives a point to the monster at `place`, counted from 0, in that generation.
    pub fn vote(&self, place: usize, moment: &Moment) -> Result<()> {
        let generation =
            self.ballot(moment).ok_or_else(|| Fault::new("this piece has no herd to vote on"))?;
        self.add_votes(generation, place, 1);
        Ok(())
    }

    /// Gives `count` points to the monster at `place` in `generation`.
    pub fn add_votes(&self, generation: usize, place: usize, count: u16) {
        self.herd.add_votes(generation, place, count);
        self.reframe();
    }

    /// Finds which generations the sketch asks for at `moment`, without breeding to them.
    fn probe(&self, moment: &Moment) -> HerdHandle {
        let (cue, _) = self.values.at(moment, HerdHandle::probe(&self.herd));
        // One that fails has asked for what it has asked for.
        let _ = self.sketch.frame(&cue);
        cue.herd
    }

    /// The framing has looked ahead at a herd that has now changed.
    fn reframe(&self) {
        if let Some(steady) = &self.steady {
            steady.forget();
        }
    }
}

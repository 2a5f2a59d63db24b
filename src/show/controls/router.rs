//! Sending each input to what it drives.

use super::bindings::{self, Positions};
use super::context::Context;
use super::gesture::Gesture;
use super::learning::Lesson;
use super::osc;
use crate::fault::{Fault, Result};
use crate::input::osc::pattern;
use crate::input::{Argument, Notice, Sound};
use crate::preset::{Binding, Value};
use crate::show::command::{Command, EditCommand, SignalCommand};

/// Seconds after which a sound input that has never made a sound is reported.
const SILENCE_SECONDS: f64 = 3.0;

/// Commands, and the refusals among them.
type Commands = Vec<Result<Command>>;

/// What is known of the controllers.
#[derive(Default)]
pub struct Controls {
    positions: Positions,
    lesson: Option<Lesson>,
    last_heard: Option<Gesture>,
    /// When the first silent reading came, and whether silence needs no watching any more.
    silent_since: Option<f64>,
    is_silence_settled: bool,
    notice: Option<Notice>,
}

impl Controls {
    /// Binds the next control that moves to `target`; with none, stops waiting for one.
    pub fn learn(&mut self, target: Option<String>) {
        self.lesson = target.map(Lesson::new);
    }

    /// The key or action that is waiting for a control.
    pub fn learning(&self) -> Option<&str> {
        self.lesson.as_ref().map(Lesson::target)
    }

    /// The last control that moved, as a binding would name it, and its value.
    pub fn last_heard(&self) -> Option<String> {
        self.last_heard.as_ref().map(Gesture::to_string)
    }

    /// What the performer should be told.
    pub fn take_notice(&mut self) -> Option<Notice> {
        self.notice.take()
    }

    /// What a MIDI control asks for. It is also a signal, with and without its channel.
    pub fn midi(
        &mut self,
        name: String,
        channel: u8,
        value: f64,
        context: &Context<'_>,
    ) -> Commands {
        let signal = |name: String| Ok(SignalCommand::Signal(name, value as f32).into());
        let mut commands = vec![signal(name.clone()), signal(format!("{name}@{channel}"))];
        commands.extend(self.gesture(Gesture { name, channel: Some(channel), value }, context));
        commands
    }

    /// What an OSC message asks for.
    pub fn osc(
        &mut self,
        address: &str,
        arguments: &[Argument],
        context: &Context<'_>,
    ) -> Commands {
        let is_bound = context.bindings().any(|binding| binding.control == address);
        let mut commands = Vec::new();
        if is_bound || !pattern::is_pattern(address) {
            commands = self.osc_message(address, arguments, context);
        } else {
            let mut addresses = osc::known_addresses(context);
            addresses.retain(|known| pattern::matches(address, known));
            if addresses.is_empty() {
                commands.push(Err(Fault::new("this pattern matches no address")));
            }
            for address in addresses {
                commands.extend(self.osc_message(&address, arguments, context));
            }
        }
        let shown: String = address.escape_debug().take(60).collect();
        commands
            .into_iter()
            .map(|it| it.map_err(|fault| fault.about(format!("OSC {shown}"))))
            .collect()
    }

    fn osc_message(
        &mut self,
        address: &str,
        arguments: &[Argument],
        context: &Context<'_>,
    ) -> Commands {
        let meaning = osc::Address::parse(address);
        let gestures = Gesture::of_osc(address, arguments);
        let is_bound = |gesture: &Gesture| context.bindings().any(|it| gesture.drives(it));
        let is_control = meaning.is_control() || gestures.iter().any(is_bound);
        let mut commands = Vec::new();
        // A binding takes an address over, but a signal stays a signal.
        if meaning.is_control() || !is_control {
            commands = meaning.commands(arguments, context);
        }
        for gesture in gestures.into_iter().filter(|_| is_control) {
            commands.extend(self.gesture(gesture, context));
        }
        commands
    }

    fn gesture(&mut self, gesture: Gesture, context: &Context<'_>) -> Commands {
        let mut commands = Vec::new();
        match &mut self.lesson {
            Some(lesson) => lesson.observe(&gesture, context.now),
            None => commands = bindings::commands(&gesture, &self.positions, context),
        }
        self.positions.note(&gesture);
        if !gesture.is_chatter() {
            self.last_heard = Some(gesture);
        }
        commands
    }

    /// Passes a reading of the sound on, and reports an input that has only ever been silent.
    pub fn sound(&mut self, sound: Sound, now: f64) -> Commands {
        let is_long = now > *self.silent_since.get_or_insert(now) + SILENCE_SECONDS;
        if is_long && !self.is_silence_settled && sound.level == 0.0 {
            let text = "The sound is silent: check the input, and on macOS the permission to use the microphone";
            self.notice = Some(Notice::Passing(text.into()));
        }
        self.is_silence_settled |= is_long || sound.level > 0.0;
        vec![Ok(SignalCommand::Sound(sound).into())]
    }

    /// Binds the control that is being learned, once it has been seen enough.
    pub fn advance(&mut self, context: &Context<'_>) -> Commands {
        let Some(lesson) = self.lesson.take_if(|lesson| lesson.is_over(context.now)) else {
            return Vec::new();
        };
        match lesson.binding() {
            Ok(learned) => {
                self.notice = Some(Notice::Passing(format!("Learned {learned}")));
                rebind(&learned, context)
            }
            Err(fault) => vec![Err(fault)],
        }
    }
}

/// Adds `learned` to the piece's bindings, in place of those with its control or its target.
fn rebind(learned: &Binding, context: &Context<'_>) -> Commands {
    let Some(settings) = context.piece().map(|piece| piece.settings()) else { return Vec::new() };
    let is_replaced = |old: &Binding| {
        let shares_channel = old.channel.is_none() || old.channel == learned.channel;
        let shares_target = (&old.target, &old.rest) == (&learned.target, &learned.rest);
        old.control == learned.control && shares_channel
            || shares_target && old.is_osc() == learned.is_osc()
    };
    let (key, old) = match learned.is_osc() {
        true => ("control.osc", &settings.osc_bindings),
        false => ("control.midi", &settings.bindings),
    };
    let bindings = old.iter().filter(|old| !is_replaced(old)).chain([learned]);
    let lines = bindings.map(|binding| Value::Text(binding.to_string())).collect();
    vec![Ok(EditCommand::Set(key.into(), Value::List(lines)).into())]
}

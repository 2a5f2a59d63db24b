//! Every kind of input.

use super::event::Sink;
use super::source::{Connection, InputSource};
use crate::fault::Result;

macro_rules! sources {
    ($($name:ident: $flags:ty,)*) => {
        /// The flags of all of them.
        #[derive(clap::Args, Default)]
        pub struct InputFlags {
            $(#[command(flatten)] $name: $flags,)*
        }

        impl InputFlags {
            /// Starts those that are asked for. They run at least until the result is dropped.
            pub fn connect(&self, sink: &Sink) -> Result<Vec<Connection>> {
                Ok([$(self.$name.connect(sink)?),*].into_iter().flatten().collect())
            }
        }
    };
}

sources! {
    osc: super::osc::OscFlags,
    midi: super::midi::MidiFlags,
    sound: super::sound::SoundFlags,
}

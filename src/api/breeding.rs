//! What the library offers of breeding and finding.

pub(crate) mod breeding_internals {
    pub use crate::breed::{
        Action, AngleSet, Chance, Evolution, Features, Herd, HerdFile, Id, Individual, Mark,
        Origin, Rules, Vote, judge,
    };
    pub use crate::find::{Fit, Ink, Map, Match, Target, USUAL_ROUNDS, decode_ink, fit, identify};
    pub use crate::live::breeding;
}

//! What a control needs to know of the show.

use crate::piece::Piece;
use crate::preset::{Binding, Settings, Value, split_path};
use crate::show::pending::PendingSets;
use crate::show::player::Player;

/// The show as an input finds it.
pub struct Context<'a> {
    /// What is on stage.
    pub player: &'a Player,
    /// The time.
    pub now: f64,
    set: Option<&'a Settings>,
    pending: &'a PendingSets,
}

impl<'a> Context<'a> {
    /// `set` is the set that is being played, and `pending` what the player is yet to be told.
    pub fn new(
        player: &'a Player,
        set: Option<&'a Settings>,
        pending: &'a PendingSets,
        now: f64,
    ) -> Self {
        Self { player, now, set, pending }
    }

    /// The piece that is playing.
    pub fn piece(&self) -> Option<&'a Piece> {
        self.player.piece().map(|piece| &**piece)
    }

    fn settings(&self) -> impl Iterator<Item = &'a Settings> + use<'a> {
        self.piece().map(Piece::settings).into_iter().chain(self.set)
    }

    /// The piece's bindings, then the set's.
    pub fn bindings(&self) -> impl Iterator<Item = &'a Binding> + use<'a> {
        self.settings().flat_map(|settings| settings.bindings.iter().chain(&settings.osc_bindings))
    }

    /// Whether a fader waits until it passes the present value.
    pub fn has_pickup(&self) -> bool {
        self.settings().any(|settings| settings.pickup)
    }

    /// The latest value of a key, or of an item of it.
    pub fn value(&self, path: &str) -> Option<Value> {
        let (key, indexes) = split_path(path);
        let on_stage = || self.player.edited()?.value(key)?.item(&indexes).cloned();
        self.pending.get(path).cloned().or_else(on_stage)
    }
}

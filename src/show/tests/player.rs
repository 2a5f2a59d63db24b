//! What a player forgets when it moves on.

use crate::Value;
use crate::piece::Library;
use crate::preset::Transition;
use crate::show::command::{EditCommand, HoldCommand, PlayerCommand, ViewCommand};
use crate::show::player::{Entrance, Player};
use crate::test_support::piece;

#[test]
fn a_recalled_picture_lets_go_for_the_mouse_and_for_a_knob() {
    let recalled_then = |command: PlayerCommand| {
        let mut player = Player::new(Library::default(), 0.0);
        player.load(piece("time.glide = 0"), Entrance::Edit, 0.0).unwrap();
        player.apply(&HoldCommand::Recall.into(), 0.0).unwrap();
        let recalled = player.frame(1.0);
        player.apply(&command, 1.0).unwrap();
        assert!(player.frame(9.0) != recalled, "{command:?}");
    };
    recalled_then(ViewCommand::Pan([0.25, 0.0]).into());
    recalled_then(EditCommand::Set("view.rotate".into(), Value::Number(30.0)).into());
}

#[test]
fn a_cut_ends_a_crossfade() {
    let mut player = Player::new(Library::default(), 0.0);
    player.load(piece(""), Entrance::Edit, 0.0).unwrap();
    player.load(piece(""), Entrance::Cue(Transition::Crossfade, 8.0), 1.0).unwrap();
    assert_eq!(player.frame(2.0).layers.len(), 2);
    player.load(piece(""), Entrance::Cue(Transition::Cut, 0.0), 2.0).unwrap();
    assert_eq!(player.frame(3.0).layers.len(), 1);
}

//! A page of the breeding screen, as plain data.

use crate::breed::{Id, Mark, Rules};
use crate::monster::{Bounds, Monster};
use crate::scene::Size;

/// What the window shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PageKind {
    /// Two monsters to choose between.
    #[default]
    Duel,
    /// Every member, and one of them large.
    Herd,
    /// One monster's ancestors.
    Family,
}

/// The window that the pages are laid out in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// In pixels.
    pub size: Size,
    /// Pixels to a point, for the bars and captions.
    pub scale: f64,
}

impl Viewport {
    /// Points that the window keeps at the top, and under a large monster.
    pub const BAR: f64 = 44.0;
    /// See [`Self::BAR`].
    pub const CAPTION: f64 = 92.0;

    /// A column under the bar. `left` and `width` are shares of the window's width.
    pub(super) fn column(self, left: f64, width: f64) -> Bounds {
        let whole = self.size.width as f64;
        let top = Self::BAR * self.scale;
        Bounds::new(left * whole, top, width * whole, (self.size.height as f64 - top).max(1.0))
    }
}

/// One monster on a page.
#[derive(Clone, Debug)]
pub struct Cell {
    /// Its number.
    pub id: Id,
    /// Its form.
    pub monster: Monster,
    /// Where its picture is.
    pub bounds: Bounds,
    /// Whether it has a caption and buttons under it.
    pub is_large: bool,
    /// Its points, if it is alive.
    pub points: Option<u32>,
    /// Where each gene came from.
    pub marks: Vec<Mark>,
    /// How it came to be, in a few words.
    pub summary: String,
    /// The cells of its parents, as indexes into the page's.
    pub parents: Vec<usize>,
    /// Whether it has parents that are not on the page.
    pub goes_further: bool,
}

/// All that the window needs beside the picture.
#[derive(Clone, Debug, Default)]
pub struct PageState {
    /// Which page this is.
    pub page: PageKind,
    /// Its monsters.
    pub cells: Vec<Cell>,
    /// The one that keys act on.
    pub selected: Id,
    /// The herd's generation.
    pub generation: usize,
    /// The points given in it.
    pub votes: u32,
    /// Its settings.
    pub rules: Rules,
    /// Whether there is an action to take back.
    pub can_undo: bool,
    /// What the last command led to, if that needs saying.
    pub message: Option<String>,
}

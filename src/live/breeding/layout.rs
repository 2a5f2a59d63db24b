//! Where the monsters of each page go, in pixels.

use crate::breed::{Herd, Id, Mark, Rules, family_tree};
use crate::monster::{Bounds, Monster, Point};
use crate::preset::Settings;
use crate::render::{Layer, Scene, Size};

/// What the window shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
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
pub struct Room {
    /// In pixels.
    pub size: Size,
    /// Pixels to a point, for the bars and captions.
    pub scale: f64,
}

impl Room {
    /// Points that the window keeps at the top, and under a large monster.
    pub const BAR: f64 = 44.0;
    /// See [`Self::BAR`].
    pub const CAPTION: f64 = 92.0;

    fn part(self, left: f64, width: f64) -> Bounds {
        let (whole, top) = (self.size.width as f64, Self::BAR * self.scale);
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
    pub story: String,
    /// The cells of its parents, as indexes into the page's.
    pub parents: Vec<usize>,
    /// Whether it has parents that are not on the page.
    pub goes_further: bool,
}

/// All that the window needs beside the picture.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// Which page this is.
    pub page: Page,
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
    /// What the last wish led to, if that needs saying.
    pub news: Option<String>,
}

fn cell(herd: &Herd, id: Id, bounds: Bounds) -> Cell {
    let individual = &herd.individuals()[id];
    Cell {
        id,
        monster: individual.monster.clone(),
        bounds,
        is_large: false,
        points: herd.place(id).ok().map(|place| herd.points()[place]),
        marks: herd.marks(id),
        story: individual.story(),
        parents: Vec::new(),
        goes_further: false,
    }
}

/// `area` without `pixels` at its foot.
fn above(area: Bounds, pixels: f64) -> Bounds {
    Bounds { max: Point::new(area.max.re, (area.max.im - pixels).max(area.min.im + 1.0)), ..area }
}

fn large(herd: &Herd, id: Id, room: Room, area: Bounds) -> Cell {
    Cell { is_large: true, ..cell(herd, id, above(area, Room::CAPTION * room.scale)) }
}

/// Two monsters side by side.
pub fn duel(herd: &Herd, pair: [Id; 2], room: Room) -> Vec<Cell> {
    [(pair[0], 0.0), (pair[1], 0.5)]
        .map(|(id, left)| large(herd, id, room, room.part(left, 0.5)))
        .to_vec()
}

/// The members in a grid, and `selected` large beside them.
pub fn grid(herd: &Herd, selected: Id, room: Room) -> Vec<Cell> {
    let (members, area) = (herd.members(), room.part(0.0, 0.64).grown(-8.0 * room.scale));
    let cells =
        members.iter().zip(area.grid(members.len())).map(|(&id, bounds)| cell(herd, id, bounds));
    cells.chain([large(herd, selected, room, room.part(0.64, 0.36))]).collect()
}

/// The ancestors of `foot`, and `selected` large beside them.
pub fn family(herd: &Herd, foot: Id, selected: Id, room: Room) -> Vec<Cell> {
    let tree =
        family_tree(herd, foot, room.part(0.0, 0.7).grown(-8.0 * room.scale), 54.0 * room.scale);
    let cells = tree.into_iter().map(|it| Cell {
        parents: it.parents,
        goes_further: it.goes_further,
        ..cell(herd, it.id, it.bounds)
    });
    cells.chain([large(herd, selected, room, room.part(0.7, 0.3))]).collect()
}

/// The cells' monsters in the look of `settings`, each as dense as one that fills its canvas.
pub fn scene(cells: &[Cell], settings: &Settings, size: Size) -> Scene {
    let fractions =
        |point: Point| Point::new(point.re / size.width as f64, point.im / size.height as f64);
    let layer = |cell: &Cell| {
        let side = cell.bounds.size().re.min(cell.bounds.size().im);
        let mut layer: Layer = settings.layer.shrunk(&cell.monster, side / 600.0);
        layer.view.frame =
            Bounds { min: fractions(cell.bounds.min), max: fractions(cell.bounds.max) };
        layer
    };
    Scene { layers: cells.iter().map(layer).collect(), canvas: size, ..settings.blank_scene() }
}

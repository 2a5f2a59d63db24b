//! What goes on a gallery sheet.

use crate::breed::{AngleSet, Herd, Id};
use crate::fault::{Fault, Result};
use crate::monster::{Genome, Monster, wrap_angle};
use crate::piece::Piece;
use crate::preset::Settings;
use crate::render::{Scene, Size};
use crate::sketch::Moment;

/// The most pictures in a gallery.
pub const MAX_EXHIBITS: usize = 20_000;

/// One picture with its captions.
pub struct Exhibit {
    /// The picture.
    pub scene: Scene,
    /// The first line.
    pub caption: String,
    /// The second, smaller line.
    pub note: String,
}

fn genome_of(scene: &Scene) -> String {
    match scene.layers.as_slice() {
        [only] if only.monster.genome.genes().len() <= 64 => only.monster.genome.to_string(),
        _ => String::new(),
    }
}

impl Exhibit {
    /// A piece at its opening moment, under its name.
    pub fn of_piece(piece: &Piece) -> Result<Self> {
        let mut scene = piece.scene(piece.opening())?;
        scene.layers.iter_mut().for_each(|layer| layer.view.focus = None);
        Ok(Self { caption: piece.name().to_owned(), note: genome_of(&scene), scene })
    }

    /// `count` evenly spaced moments of a piece's loop.
    pub fn of_steps(piece: &Piece, count: usize) -> Result<Vec<Self>> {
        let step = |step: usize| {
            let time = piece.duration().unwrap_or(0.0) * step as f64 / count as f64;
            let scene = piece.scene(&Moment::at(time))?;
            Ok(Self { caption: genome_of(&scene), note: format!("{time:.2} s"), scene })
        };
        (0..count).map(step).collect()
    }

    /// `monster` in the look of `settings`.
    pub fn of_monster(
        monster: &Monster,
        settings: &Settings,
        caption: String,
        note: String,
    ) -> Self {
        let layers = vec![settings.layer.shrunk(monster, 1.0)];
        Self {
            scene: Scene { layers, canvas: Size::new(600, 600), ..settings.blank_scene() },
            caption,
            note,
        }
    }

    /// A member of a herd, or an ancestor.
    pub fn of_individual(herd: &Herd, id: Id, settings: &Settings) -> Self {
        let monster = &herd.individuals()[id].monster;
        Self::of_monster(monster, settings, format!("No. {id}"), monster.genome.to_string())
    }

    /// Every genome of `length` over `angles`, but for mirror images and repeats of shorter ones.
    pub fn of_every_genome(
        length: usize,
        angles: AngleSet,
        settings: &Settings,
    ) -> Result<Vec<Self>> {
        let mut set: Vec<f64> =
            angles.members().map(wrap_angle).filter(|angle| *angle != 0.0).collect();
        set.sort_by(|first, second| second.total_cmp(first));
        set.dedup();
        let total = set
            .len()
            .checked_pow(length as u32)
            .filter(|total| *total <= 2 * MAX_EXHIBITS)
            .ok_or_else(|| {
                Fault::new(format!(
                    "{} angles in {length} genes make over {MAX_EXHIBITS} monsters",
                    set.len()
                ))
                .fix("use fewer genes or angles")
            })?;
        let genomes = (0..total).map(|number| -> Vec<f64> {
            (0..length)
                .rev()
                .map(|digit| set[number / set.len().pow(digit as u32) % set.len()])
                .collect()
        });
        let is_distinct = |genes: &Vec<f64>| {
            let repeats = |period: usize| {
                length.is_multiple_of(period) && genes[period..] == genes[..length - period]
            };
            let has_mirror =
                genes[0] < 0.0 && genes.iter().all(|angle| set.contains(&wrap_angle(-angle)));
            !has_mirror && !(1..length).any(repeats)
        };
        let exhibit = |genes: Vec<f64>| {
            let monster = Monster { genome: Genome::new(genes)?, ..settings.layer.monster.clone() };
            Ok(Self::of_monster(&monster, settings, monster.genome.to_string(), String::new()))
        };
        genomes.filter(is_distinct).map(exhibit).collect()
    }
}

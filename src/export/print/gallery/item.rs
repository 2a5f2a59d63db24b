//! What goes on a gallery sheet.

use crate::breed::{AngleSet, Herd, Id};
use crate::export::print::text::genome_text;
use crate::fault::{Fault, Result};
use crate::monster::{Genome, Monster, wrap_angle};
use crate::piece::Piece;
use crate::preset::Settings;
use crate::scene::{Frame, Size};
use crate::sketch::Moment;

/// The most pictures in a gallery.
pub const MAX_GALLERY_ITEMS: usize = 20_000;

/// One picture with its captions.
pub struct GalleryItem {
    /// The picture.
    pub frame: Frame,
    /// The first line.
    pub caption: String,
    /// The second, smaller line.
    pub note: String,
}

impl GalleryItem {
    /// A piece at its opening moment, under its name.
    pub fn of_piece(piece: &Piece) -> Result<Self> {
        let mut frame = piece.frame(piece.opening())?;
        for layer in &mut frame.layers {
            layer.view.focus = None;
        }
        Ok(Self { caption: piece.name().to_owned(), note: genome_text(&frame), frame })
    }

    /// `count` evenly spaced moments of a piece's loop.
    pub fn of_steps(piece: &Piece, count: usize) -> Result<Vec<Self>> {
        let duration = piece.duration().unwrap_or(0.0);
        let mut items = Vec::new();
        for step in 0..count {
            let time = duration * step as f64 / count as f64;
            let frame = piece.frame(&Moment::at(time))?;
            items.push(Self { caption: genome_text(&frame), note: format!("{time:.2} s"), frame });
        }
        Ok(items)
    }

    /// A member of a herd, or an ancestor, in the look of `settings`.
    pub fn of_individual(herd: &Herd, id: Id, settings: &Settings) -> Self {
        let monster = &herd.individuals()[id].monster;
        Self {
            frame: frame_of(monster, settings),
            caption: format!("No. {id}"),
            note: monster.genome.to_string(),
        }
    }

    /// Every genome of `length` over `angles`, but for mirror images and repeats of shorter ones.
    pub fn of_every_genome(
        length: usize,
        angles: AngleSet,
        settings: &Settings,
    ) -> Result<Vec<Self>> {
        let mut items = Vec::new();
        for genes in distinct_genomes(length, angles)? {
            let monster = Monster { genome: Genome::new(genes)?, ..settings.layer.monster.clone() };
            items.push(Self {
                frame: frame_of(&monster, settings),
                caption: monster.genome.to_string(),
                note: String::new(),
            });
        }
        Ok(items)
    }
}

fn frame_of(monster: &Monster, settings: &Settings) -> Frame {
    let layers = vec![settings.frame_layer().shrunk(monster, 1.0)];
    Frame { layers, canvas: Size::new(600, 600), ..settings.blank_frame() }
}

/// Counts through the genomes as numbers whose digits are the angles, from the greatest down.
fn distinct_genomes(length: usize, angles: AngleSet) -> Result<Vec<Vec<f64>>> {
    let mut angles: Vec<f64> = angles.members().map(wrap_angle).collect();
    angles.retain(|&angle| angle != 0.0);
    angles.sort_by(|first, second| second.total_cmp(first));
    angles.dedup();
    let base = angles.len();
    let total = base.saturating_pow(length as u32);
    // About half are mirror images.
    if total > 2 * MAX_GALLERY_ITEMS {
        let message =
            format!("{base} angles in {length} genes make over {MAX_GALLERY_ITEMS} monsters");
        return Err(Fault::new(message).fix("use fewer genes or angles"));
    }
    let mut genomes = Vec::new();
    for number in 0..total {
        let gene = |place: usize| angles[number / base.pow(place as u32) % base];
        let genes: Vec<f64> = (0..length).rev().map(gene).collect();
        let is_mirror_image =
            genes[0] < 0.0 && genes.iter().all(|angle| angles.contains(&wrap_angle(-angle)));
        if !is_mirror_image && !repeats_a_shorter(&genes) {
            genomes.push(genes);
        }
    }
    Ok(genomes)
}

fn repeats_a_shorter(genes: &[f64]) -> bool {
    let length = genes.len();
    (1..length)
        .any(|period| length.is_multiple_of(period) && genes[period..] == genes[..length - period])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::testing::piece;

    #[test]
    fn mirror_images_and_repeats_are_left_out() {
        let genomes = |min, max, step| distinct_genomes(2, AngleSet { min, max, step }).unwrap();
        assert_eq!(genomes(-45.0, 45.0, 45.0), [[45.0, -45.0]]);
        // The mirror image of the second is not in the set.
        assert_eq!(genomes(-30.0, 60.0, 90.0), [[60.0, -30.0], [-30.0, 60.0]]);
    }

    #[test]
    fn steps_divide_the_loop_without_repeating_its_start() {
        let piece = piece("time.duration = 2\nmonster.angles = ['10 + 10 * t']");
        let items = GalleryItem::of_steps(&piece, 4).unwrap();
        let lines: Vec<_> =
            items.iter().map(|item| format!("{} at {}", item.caption, item.note)).collect();
        assert_eq!(lines, ["10 at 0.00 s", "15 at 0.50 s", "20 at 1.00 s", "25 at 1.50 s"]);
    }
}

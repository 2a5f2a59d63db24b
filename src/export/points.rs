//! The dots of a monster's last level, as numbers.

use std::io::Write;
use std::path::PathBuf;

use super::Task;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::monster::{Growth, Monster, Shape};

/// The most points in a file.
const MAX_POINTS: f64 = 1e8;

/// How points are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointFormat {
    /// Text, with a header and full precision.
    Csv,
    /// Binary, with three doubles a vertex.
    Ply,
}

/// Writes the dots in order. In the plane the root goes from 0 to i; in space from (0, 10, 0) to
/// (0, −10, 0). A monster with no depth is given the original's.
pub fn write_points(
    monster: &Monster,
    format: PointFormat,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let depth = monster.depth.unwrap_or(monster.shape.original_depth());
    let count = (monster.shape.branching() as f64).powf(depth.ceil());
    if count > MAX_POINTS {
        return Err(Fault::new(format!("{count} points are more than the limit of {MAX_POINTS}"))
            .fix("lower `monster.depth`"));
    }
    let failed = |error| Fault::io("write", destination.path(), error);
    let (mut draft, is_space) = (Draft::create(destination)?, monster.shape == Shape::Space);
    match format {
        PointFormat::Csv => writeln!(draft, "{}", if is_space { "x,y,z" } else { "x,y" }),
        PointFormat::Ply => write!(
            draft,
            "ply\nformat binary_little_endian 1.0\nelement vertex {count}\n\
             property double x\nproperty double y\nproperty double z\nend_header\n"
        ),
    }
    .map_err(failed)?;
    task.begin(count as usize);
    let growth = Growth::new(monster, Some(depth));
    growth.each_end(&growth.root(), &mut |[along, across, normal]| {
        let point = if is_space {
            [20.0 * normal, 10.0 - 20.0 * along, -20.0 * across]
        } else {
            [-across, along, 0.0]
        };
        let [x, y, z] = point.map(|it| it + 0.0);
        match format {
            PointFormat::Csv if is_space => writeln!(draft, "{x:?},{y:?},{z:?}"),
            PointFormat::Csv => writeln!(draft, "{x:?},{y:?}"),
            PointFormat::Ply => draft.write_all([x, y, z].map(f64::to_le_bytes).as_flattened()),
        }
        .map_err(failed)?;
        task.advance(1)
    })?;
    draft.finish()
}

//! The dots of a monster's last level, as numbers.

use std::io::{self, Write};
use std::path::PathBuf;

use super::format::{Format, FormatTable};
use super::task::Task;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::monster::{MassTree, Monster, Shape};

/// The most points in a file.
const MAX_POINTS: f64 = 1e8;

/// A format for points.
pub type PointFormat = Format<PointWriter>;

/// Every format for points.
pub const POINT_FORMATS: FormatTable<PointWriter> = FormatTable(&[
    Format::new("csv", &[], PointWriter { header: csv_header, point: csv_point }),
    Format::new("ply", &[], PointWriter { header: ply_header, point: ply_point }),
]);

/// How a file of points begins, and how it holds each.
#[derive(Clone, Copy)]
pub struct PointWriter {
    header: fn(&mut Draft, PointCloud) -> io::Result<()>,
    point: fn(&mut Draft, PointCloud, [f64; 3]) -> io::Result<()>,
}

/// What is known of the points before the first is written.
#[derive(Clone, Copy)]
struct PointCloud {
    count: usize,
    is_in_space: bool,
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
        let message = format!("{count} points are more than the limit of {MAX_POINTS}");
        return Err(Fault::new(message).fix("lower `monster.depth`"));
    }
    let cloud = PointCloud { count: count as usize, is_in_space: monster.shape == Shape::Space };
    let failed = |error| Fault::io("write", destination.path(), error);
    let mut draft = Draft::create(destination)?;
    (format.writer.header)(&mut draft, cloud).map_err(failed)?;
    task.begin(cloud.count);
    let tree = MassTree::new(monster, Some(depth));
    tree.each_end(&tree.root(), &mut |[along, across, normal]| {
        let point = if cloud.is_in_space {
            [20.0 * normal, 10.0 - 20.0 * along, -20.0 * across]
        } else {
            [-across, along, 0.0]
        };
        // Adding zero turns −0 into 0.
        let point = point.map(|coordinate| coordinate + 0.0);
        (format.writer.point)(&mut draft, cloud, point).map_err(failed)?;
        task.advance(1)
    })?;
    draft.finish()
}

fn csv_header(out: &mut Draft, cloud: PointCloud) -> io::Result<()> {
    writeln!(out, "{}", if cloud.is_in_space { "x,y,z" } else { "x,y" })
}

fn csv_point(out: &mut Draft, cloud: PointCloud, [x, y, z]: [f64; 3]) -> io::Result<()> {
    if cloud.is_in_space {
        writeln!(out, "{x:?},{y:?},{z:?}")
    } else {
        writeln!(out, "{x:?},{y:?}")
    }
}

fn ply_header(out: &mut Draft, cloud: PointCloud) -> io::Result<()> {
    write!(
        out,
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\n\
         property double x\nproperty double y\nproperty double z\nend_header\n",
        cloud.count
    )
}

fn ply_point(out: &mut Draft, _: PointCloud, point: [f64; 3]) -> io::Result<()> {
    out.write_all(point.map(f64::to_le_bytes).as_flattened())
}

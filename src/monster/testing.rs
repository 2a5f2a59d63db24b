//! Random monsters and plain answers, for the tests of geometry and of the renderer.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::form::Monster;
use super::genome::{Gene, Genome};
use super::plain;
use super::segment::{Point, Segment};
use super::shape::Shape;
use super::vector::{Vector, add_scaled, cross, distance, norm, scaled};

/// Seeded, so that a failure can be repeated.
pub fn seeded(cases: u32) -> ProptestConfig {
    let mut config = ProptestConfig::with_cases(cases);
    config.rng_seed = RngSeed::Fixed(2017);
    config.failure_persistence = None;
    config
}

/// Triangles and quads of every mode, often with lattice angles. A quad gets about as many dots
/// as a triangle of these `depths`.
pub fn flat_monsters(depths: RangeInclusive<u32>) -> impl Strategy<Value = Monster> {
    let angle =
        prop_oneof![6 => -180.0..180.0, 3 => (-6..=6).prop_map(|step| f64::from(step) * 15.0)];
    let shape = prop_oneof![3 => Just(Shape::Triangle), 1 => Just(Shape::Quad)];
    let reach = prop_oneof![3 => Just(1.0), 1 => 0.7..1.1];
    (prop::collection::vec(angle, 1..18), depths, shape, 0..7_usize, reach).prop_map(
        |(angles, depth, shape, mode, reach)| {
            let depth = if shape == Shape::Quad { depth * 3 / 5 } else { depth };
            let depth = Some(depth.into());
            Monster { depth, shape, mode, reach, ..Monster::new(Genome::new(angles).unwrap()) }
        },
    )
}

/// Monsters in space, seven levels deep, that keep clear of 0° and 90°.
pub fn space_monsters() -> impl Strategy<Value = Monster> {
    let gene = (prop_oneof![10.0..80.0, -80.0..-10.0], 0.0..360.0)
        .prop_map(|(angle, twist)| Gene { angle, twist: Some(twist) });
    prop::collection::vec(gene, 1..7).prop_map(|genes| Monster {
        depth: Some(7.0),
        shape: Shape::Space,
        ..Monster::new(Genome::from_genes(genes).unwrap())
    })
}

/// The last level by the plain recursion, on the root from 0 to `end`.
pub fn plain_segments(monster: &Monster, end: Point) -> Vec<Segment> {
    let mut segments = Vec::new();
    plain::segments(monster, Point::ZERO, end, &mut |start, end| {
        segments.push(Segment::between(start, end));
    });
    segments
}

/// The dots of a monster in space, by guide points as the original has them, on its root from
/// (0, 10, 0) to (0, −10, 0). Like the original, it fails at 0° and 90°.
pub fn plain_dots_in_space(monster: &Monster) -> Vec<Vector> {
    let unit = |vector: Vector| scaled(vector, 1.0 / norm(vector));
    let apex = |[start, end, guide]: [Vector; 3], gene: Gene| {
        let along = unit(add_scaled(end, start, -1.0));
        let normal = unit(cross(along, add_scaled(guide, start, -1.0)));
        let (sin, cos) = gene.angle.to_radians().sin_cos();
        let (out, across) = gene.twist.unwrap_or(0.0).to_radians().sin_cos();
        let sideways = add_scaled(scaled(cross(normal, along), across), normal, out);
        let direction = add_scaled(scaled(along, cos), sideways, sin);
        add_scaled(start, direction, distance(start, end) * cos * monster.reach)
    };
    let top = [0.0, 10.0, 0.0];
    let bottom = [0.0, -10.0, 0.0];
    let guide = apex([top, bottom, [0.0, 0.0, -10.0]], Gene::flat(monster.genome.gene(0).angle));
    let mut level = vec![[top, bottom, guide]];
    for _ in 0..monster.depth.unwrap() as usize {
        let children = level.iter().enumerate().flat_map(|(number, &[start, end, guide])| {
            let apex = apex([start, end, guide], monster.genome.gene(number));
            [[start, apex, end], [apex, end, start]]
        });
        level = children.collect();
    }
    level.into_iter().map(|[_, end, _]| end).collect()
}

//! A monster's last level as dots and segments, for drawing it by other means.

use super::form::Monster;
use super::mass_tree::MassTree;
use super::pose::Pose;
use super::segment::Point;
use super::shape::Shape;
use super::vector::Vector;

/// A point of a monster in the plane, in lengths of its root, which runs from (0, 0) to (0, 1).
///
/// The renderer draws y downward. nannou's y runs upward, so negate it to see the same picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dot {
    /// Across the root, to the right.
    pub x: f64,
    /// Along the root, downward.
    pub y: f64,
}

impl Dot {
    /// `[x, y]`, from which nannou's `Vec2` converts.
    pub fn to_array(self) -> [f32; 2] {
        [self.x as f32, self.y as f32]
    }

    /// From the unit segment's own axes. Adding zero turns −0 into 0.
    fn new([along, across, _]: Vector) -> Self {
        Self { x: -across + 0.0, y: along + 0.0 }
    }
}

impl From<Dot> for [f32; 2] {
    fn from(dot: Dot) -> Self {
        dot.to_array()
    }
}

impl From<Dot> for Point {
    fn from(dot: Dot) -> Self {
        Self::new(dot.x, dot.y)
    }
}

/// A point of a monster in space.
///
/// A monster of [`Shape::Space`] has its root from (0, 10, 0) to (0, −10, 0), with y upward. One of
/// any other shape lies in the plane z = 0, with the x and y of its [`Dot`]s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SpaceDot {
    /// Across the root. In space, genes with no twist stay in the plane x = 0.
    pub x: f64,
    /// Along the root.
    pub y: f64,
    /// Across the root, at right angles to x.
    pub z: f64,
}

impl SpaceDot {
    /// `[x, y, z]`, from which nannou's `Vec3` converts.
    pub fn to_array(self) -> [f32; 3] {
        [self.x as f32, self.y as f32, self.z as f32]
    }

    /// From the unit segment's own axes.
    fn new(point: Vector, shape: Shape) -> Self {
        if shape != Shape::Space {
            let Dot { x, y } = Dot::new(point);
            return Self { x, y, z: 0.0 };
        }
        let [along, across, normal] = point;
        Self { x: 20.0 * normal + 0.0, y: 10.0 - 20.0 * along, z: -20.0 * across + 0.0 }
    }
}

impl From<SpaceDot> for [f32; 3] {
    fn from(dot: SpaceDot) -> Self {
        dot.to_array()
    }
}

/// A segment of a monster's last level, between two [`Dot`]s or two [`SpaceDot`]s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge<End = Dot> {
    /// Where it starts.
    pub start: End,
    /// Where it ends, which is where its dot is drawn.
    pub end: End,
}

impl Monster {
    /// The end of each segment of the last level, in drawing order. A flat monster's are the
    /// numbers that `monsters points` writes; one in space is seen from the front, without
    /// perspective.
    ///
    /// There are 2ⁿ of them at depth n, or 3ⁿ for a quad, and each is worked out when it is asked
    /// for. A monster with no depth is given [`Shape::original_depth`]. At depth 0 there is one,
    /// the root's end.
    ///
    /// ```
    /// use fractal_monsters::{Genome, Monster};
    ///
    /// let dragon = Monster { depth: Some(1.0), ..Monster::new(Genome::dragon()) };
    /// let dots: Vec<[f32; 2]> = dragon.dots().map(Into::into).collect();
    /// assert_eq!(dots[0], [-0.5, 0.5]);
    /// assert_eq!(dots.len(), 2);
    /// ```
    pub fn dots(&self) -> impl Iterator<Item = Dot> + Clone + use<> {
        self.segments().map(|segment| segment.end)
    }

    /// The segments whose ends are the [`dots`](Self::dots).
    ///
    /// A triangle's form one path in mode 0; other modes turn some of them round. A gene of 0° or
    /// 90° makes segments of no length, which are kept.
    ///
    /// ```
    /// use fractal_monsters::{Genome, Monster};
    ///
    /// // Each level makes the dragon √2 times as long.
    /// let dragon = Monster { depth: Some(10.0), ..Monster::new(Genome::dragon()) };
    /// let lengths = dragon.segments().map(|edge| (edge.end.x - edge.start.x).hypot(edge.end.y - edge.start.y));
    /// assert!((lengths.sum::<f64>() - 32.0).abs() < 1e-9);
    /// ```
    pub fn segments(&self) -> impl Iterator<Item = Edge<Dot>> + Clone + use<> {
        leaves(self).map(|leaf| Edge { start: Dot::new(leaf.origin), end: Dot::new(leaf.end()) })
    }

    /// The [`dots`](Self::dots) in space, as `monsters points` writes them to a PLY file.
    ///
    /// ```
    /// use fractal_monsters::{Monster, Shape};
    ///
    /// let coral = Monster { shape: Shape::Space, depth: Some(8.0), ..Monster::new("45/90, 45/0".parse()?) };
    /// let dots: Vec<[f32; 3]> = coral.dots_in_space().map(Into::into).collect();
    /// assert_eq!(dots.len(), 256);
    /// assert_eq!(dots[255][1], -10.0);
    /// # Ok::<(), fractal_monsters::Fault>(())
    /// ```
    pub fn dots_in_space(&self) -> impl Iterator<Item = SpaceDot> + Clone + use<> {
        self.segments_in_space().map(|segment| segment.end)
    }

    /// The segments whose ends are the [`dots_in_space`](Self::dots_in_space).
    ///
    /// ```
    /// use fractal_monsters::{Monster, Shape};
    ///
    /// let bare = Monster { shape: Shape::Space, depth: Some(0.0), ..Monster::default() };
    /// let root = bare.segments_in_space().next().unwrap();
    /// assert_eq!(root.start.to_array(), [0.0, 10.0, 0.0]);
    /// assert_eq!(root.end.to_array(), [0.0, -10.0, 0.0]);
    /// ```
    pub fn segments_in_space(&self) -> impl Iterator<Item = Edge<SpaceDot>> + Clone + use<> {
        let shape = self.shape;
        leaves(self).map(move |leaf| Edge {
            start: SpaceDot::new(leaf.origin, shape),
            end: SpaceDot::new(leaf.end(), shape),
        })
    }
}

/// The last level, depth first, so that only one way down the tree is held at a time.
fn leaves(monster: &Monster) -> impl Iterator<Item = Pose> + Clone + use<> {
    let depth = monster.depth.unwrap_or(monster.shape.original_depth());
    let tree = MassTree::new(monster, Some(depth));
    let mut waiting = vec![tree.root()];
    std::iter::from_fn(move || {
        loop {
            let subtree = waiting.pop()?;
            if subtree.is_leaf() {
                return Some(subtree.pose);
            }
            waiting.extend(tree.children(&subtree).rev());
        }
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::monster::testing::{
        flat_monsters, plain_dots_in_space, plain_segments, seeded, space_monsters,
    };
    use crate::monster::vector::distance;

    fn dragon(depth: f64) -> Monster {
        Monster { depth: Some(depth), ..Monster::default() }
    }

    proptest! {
        #![proptest_config(seeded(96))]

        #[test]
        fn segments_match_the_plain_recursion(monster in flat_monsters(0..=9)) {
            let wanted = plain_segments(&monster, Point::I);
            prop_assert_eq!(monster.segments().count(), wanted.len());
            for (got, wanted) in monster.segments().zip(wanted) {
                let slack = 1e-9 * (1.0 + wanted.start.norm() + wanted.length());
                prop_assert!((Point::from(got.start) - wanted.start).norm() < slack);
                prop_assert!((Point::from(got.end) - wanted.end()).norm() < slack);
            }
        }

        #[test]
        fn dots_in_space_match_guide_points(monster in space_monsters()) {
            let wanted = plain_dots_in_space(&monster);
            prop_assert_eq!(monster.dots_in_space().count(), wanted.len());
            for (got, wanted) in monster.dots_in_space().zip(wanted) {
                let gap = distance([got.x, got.y, got.z], wanted);
                prop_assert!(gap < 1e-6, "{got:?} is not {wanted:?}");
            }
        }
    }

    #[test]
    fn a_fraction_of_a_level_is_an_apex_that_has_risen_that_far() {
        assert_eq!(dragon(0.5).dots().next().unwrap().to_array(), [-0.25, 0.5]);
    }

    #[test]
    fn the_deepest_monster_gives_its_first_dot_at_once() {
        let first = Point::from(dragon(40.0).dots().next().unwrap());
        assert!((first.norm() * 2_f64.powi(20) - 1.0).abs() < 1e-9);
    }

    #[test]
    fn the_limit_is_given_the_original_depth_and_nonsense_the_root() {
        assert_eq!(Monster::default().dots().count(), 1 << 17);
        for depth in [0.0, -1.5, f64::NAN] {
            assert_eq!(dragon(depth).dots().map(Dot::to_array).collect::<Vec<_>>(), [[0.0, 1.0]]);
        }
    }
}

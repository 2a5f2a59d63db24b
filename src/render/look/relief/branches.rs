//! A monster's rule in pixels and single precision, for the many small triangles below its parts.

use crate::monster::{MassTree, Pose, Subtree, Vector};
use crate::render::plan::Camera;

/// A subtree in the picture.
pub struct Node {
    /// Its origin, and its three axes.
    frame: [[f32; 2]; 4],
    /// Its length in pixels, were it not foreshortened.
    length: f32,
    state: u16,
    /// The levels below it; the limit has more than are ever taken.
    levels: u16,
    /// Sheets above the first.
    pub height: f32,
    /// The height that it would have by its share of the work. It rises even where lengths do not shrink.
    spent: f32,
    /// Its length, where one of the first sheet has 1.
    pub size: f32,
}

/// One child of the unit segment.
pub struct Branch {
    /// Its origin, and its three axes.
    pose: [[f32; 3]; 4],
    length: f32,
    state: u16,
    /// What it adds to a node's height, and to what that has spent.
    rise: f32,
    cost: f32,
}

/// What each state has.
struct State {
    centre: [f32; 3],
    radius: f32,
    apexes: Vec<[f32; 3]>,
    branches: Vec<Branch>,
}

/// The rule.
pub struct Branches {
    states: Vec<State>,
    /// How far the apexes of the last level have risen.
    last_rise: f32,
}

fn single(vector: Vector) -> [f32; 3] {
    vector.map(|part| part as f32)
}

impl Node {
    /// `subtree` as `camera` sees it.
    pub fn new(subtree: &Subtree, camera: &Camera, height: f32, size: f32) -> Self {
        let (origin, [along, across, normal]) = camera.flatten(&subtree.pose);
        let nearness = camera.project(subtree.pose.origin).nearness;
        Self {
            frame: [origin, along, across, normal]
                .map(|pixels| [pixels.re as f32, pixels.im as f32]),
            length: (subtree.length * camera.root.length() * nearness) as f32,
            state: subtree.state,
            levels: subtree.levels.map_or(u16::MAX, u16::from),
            height,
            spent: height,
            size,
        }
    }

    /// With no more than this many `levels` below it.
    pub fn within(self, levels: u16) -> Self {
        Self { levels: self.levels.min(levels), ..self }
    }

    #[inline(always)]
    fn turned(&self, [x, y, z]: [f32; 3]) -> [f32; 2] {
        let [_, along, across, normal] = self.frame;
        [along[0] * x + across[0] * y + normal[0] * z, along[1] * x + across[1] * y + normal[1] * z]
    }

    #[inline(always)]
    fn at(&self, point: [f32; 3]) -> [f32; 2] {
        let [across, down] = self.turned(point);
        [self.frame[0][0] + across, self.frame[0][1] + down]
    }
}

impl Branch {
    /// Whether it has a triangle that is lower than `top`.
    #[inline(always)]
    pub fn is_worth_taking(&self, parent: &Node, top: f32) -> bool {
        parent.height + self.rise < top && parent.spent + self.cost < top + 2.0 && parent.levels > 1
    }

    /// The child of `parent`.
    #[inline(always)]
    pub fn taken_from(&self, parent: &Node) -> Node {
        let [origin, along, across, normal] = self.pose;
        Node {
            frame: [
                parent.at(origin),
                parent.turned(along),
                parent.turned(across),
                parent.turned(normal),
            ],
            length: parent.length * self.length,
            state: self.state,
            levels: parent.levels - 1,
            height: parent.height + self.rise,
            spent: parent.spent + self.cost,
            size: parent.size * self.length,
        }
    }
}

impl Branches {
    /// Those of `tree`.
    pub fn new(tree: &MassTree) -> Self {
        let branch = |child: Subtree| {
            let Pose { origin, axes: [along, across, normal] } = child.pose;
            Branch {
                pose: [origin, along, across, normal].map(single),
                length: child.length as f32,
                state: child.state,
                rise: -2.0 * child.length.log2() as f32,
                cost: -child.work.log2() as f32,
            }
        };
        let state = |state: usize| {
            let unit =
                Subtree { pose: Pose::UNIT, state: state as u16, levels: None, ..tree.root() };
            let (centre, radius) = tree.ball(&unit);
            State {
                centre: single(centre),
                radius: radius as f32,
                apexes: tree.apexes(&unit, 1.0).map(single).collect(),
                branches: tree.children(&unit).map(branch).collect(),
            }
        };
        Self { states: (0..tree.states()).map(state).collect(), last_rise: tree.last_rise() as f32 }
    }

    /// The centre and radius of a disc that holds all of `node`.
    #[inline(always)]
    pub fn disc(&self, node: &Node) -> ([f32; 2], f32) {
        let state = &self.states[usize::from(node.state)];
        (node.at(state.centre), node.length * state.radius)
    }

    /// Its one or two triangles, with their apexes at `rise` of their height.
    #[inline(always)]
    pub fn triangles<'a>(
        &'a self,
        node: &'a Node,
        rise: f32,
    ) -> impl Iterator<Item = [[f32; 2]; 3]> + 'a {
        let rise = if node.levels == 1 { rise * self.last_rise } else { rise };
        let [start, along, ..] = node.frame;
        let end = [start[0] + along[0], start[1] + along[1]];
        let apexes = self.states[usize::from(node.state)].apexes.iter();
        apexes.map(move |&[x, y, z]| [start, end, node.at([x, y * rise, z * rise])])
    }

    /// The ways down from `node`.
    #[inline(always)]
    pub fn below(&self, node: &Node) -> &[Branch] {
        &self.states[usize::from(node.state)].branches
    }
}

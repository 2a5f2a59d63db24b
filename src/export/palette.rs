//! One palette for a whole GIF, and pixels as indexes into it.

use std::collections::BTreeMap;

use crate::render::Picture;

/// The index that stands for "no colour". It is never chosen for a visible pixel.
pub const CLEAR: u8 = 255;

type Rgb = [u8; 3];

/// How often each colour was seen.
#[derive(Default)]
pub struct Census {
    counts: BTreeMap<Rgb, u64>,
    has_clear: bool,
}

impl Census {
    /// Counts the pixels of `picture`.
    pub fn of(picture: &Picture) -> Self {
        let mut census = Self::default();
        for run in picture.pixels.chunk_by(|first, second| first == second) {
            match run[0] {
                [.., 0..128] => census.has_clear = true,
                [r, g, b, _] => *census.counts.entry([r, g, b]).or_default() += run.len() as u64,
            }
        }
        census
    }

    /// Both counts together.
    pub fn merged(mut self, other: Self) -> Self {
        for (color, count) in other.counts {
            *self.counts.entry(color).or_default() += count;
        }
        Self { has_clear: self.has_clear || other.has_clear, ..self }
    }
}

/// Up to 255 colours.
pub struct Palette {
    colors: Vec<Rgb>,
    /// Whether some pixels are transparent.
    pub has_clear: bool,
}

/// Colours that will share one entry, each with its weight.
struct Group {
    members: Vec<(Rgb, f64)>,
    mean: [f64; 3],
    /// The weighted squared distance from the mean, along each channel.
    errors: [f64; 3],
}

impl Group {
    fn new(members: Vec<(Rgb, f64)>) -> Self {
        let sum = |of: &dyn Fn(Rgb) -> f64| -> f64 {
            members.iter().map(|&(color, weight)| of(color) * weight).sum()
        };
        let mean = [0, 1, 2].map(|axis| sum(&|color| color[axis].into()) / sum(&|_| 1.0));
        let errors =
            [0, 1, 2].map(|axis| sum(&|color| (f64::from(color[axis]) - mean[axis]).powi(2)));
        Self { members, mean, errors }
    }

    fn error(&self) -> f64 {
        self.errors.iter().sum()
    }

    /// Cut at the mean of its widest channel.
    fn halves(self) -> [Self; 2] {
        let axis = (0..3).max_by(|&a, &b| self.errors[a].total_cmp(&self.errors[b])).unwrap_or(0);
        let (low, high) =
            self.members.iter().partition(|(color, _)| f64::from(color[axis]) < self.mean[axis]);
        [Self::new(low), Self::new(high)]
    }
}

impl Palette {
    /// At most `size` colours that serve `census` well. The commonest, which is the background,
    /// is kept exactly.
    pub fn new(mut census: Census, size: usize) -> Self {
        let commonest = census.counts.iter().max_by_key(|(_, count)| **count).map(|it| *it.0);
        let commonest = commonest.unwrap_or_default();
        census.counts.remove(&commonest);
        // The root gives rare colours a say: a brief flash matters as much as a large field.
        let weighted = census.counts.iter().map(|(&color, &count)| (color, (count as f64).sqrt()));
        let mut groups =
            Vec::from_iter((!census.counts.is_empty()).then(|| Group::new(weighted.collect())));
        while groups.len() + 1 < size.min(CLEAR.into()) {
            let divisible = (0..groups.len()).filter(|&at| groups[at].members.len() > 1);
            let worst = divisible.max_by(|&a, &b| groups[a].error().total_cmp(&groups[b].error()));
            let Some(worst) = worst else { break };
            let halves = groups.swap_remove(worst).halves();
            groups.extend(halves);
        }
        let means = groups.iter().map(|group| group.mean.map(|channel| channel.round() as u8));
        Self { colors: [commonest].into_iter().chain(means).collect(), has_clear: census.has_clear }
    }

    /// All 256 entries, as GIF stores them.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = self.colors.as_flattened().to_vec();
        bytes.resize(3 * 256, 0);
        bytes
    }

    /// The nearest entry for each pixel. It depends on the colour alone, so still pixels stay still.
    pub fn indexes(&self, picture: &Picture) -> Vec<u8> {
        let mut recent = vec![([0; 4], CLEAR); 1 << 14];
        let index = |&pixel: &[u8; 4]| {
            let slot =
                &mut recent[(u32::from_le_bytes(pixel).wrapping_mul(0x9E37_79B1) >> 18) as usize];
            if slot.0 != pixel {
                *slot = (pixel, self.nearest(pixel));
            }
            slot.1
        };
        picture.pixels.iter().map(index).collect()
    }

    fn nearest(&self, pixel: [u8; 4]) -> u8 {
        if pixel[3] < 128 && self.has_clear {
            return CLEAR;
        }
        let scored = self.colors.iter().enumerate().map(|(index, color)| {
            let gap = |axis: usize| u32::from(color[axis].abs_diff(pixel[axis])).pow(2);
            (gap(0) + gap(1) + gap(2)) << 8 | index as u32
        });
        scored.min().unwrap_or(0) as u8
    }
}

//! One palette for a whole GIF, and pixels as indexes into it.

use std::collections::BTreeMap;

use crate::render::{Picture, bayer};

/// The index that stands for "no colour". It is never chosen for a visible pixel.
pub const CLEAR: u8 = 255;

type Rgb = [u8; 3];

/// How often each colour was seen.
#[derive(Clone, Default)]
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
    /// The same by channel, which is quicker to search.
    channels: [Vec<f32>; 3],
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
        let colors: Vec<Rgb> = [commonest].into_iter().chain(means).collect();
        let channels =
            [0, 1, 2].map(|axis| colors.iter().map(|color| color[axis].into()).collect());
        Self { colors, channels, has_clear: census.has_clear }
    }

    /// All 256 entries, as GIF stores them.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = self.colors.as_flattened().to_vec();
        bytes.resize(3 * 256, 0);
        bytes
    }

    /// An entry for each pixel. It depends on the colour and the place alone, so still pixels stay
    /// still. With `dithers`, a colour between two entries becomes a fixed pattern of both.
    pub fn indexes(&self, picture: &Picture, dithers: bool) -> Vec<u8> {
        let mut recent = vec![([0; 4], [CLEAR, CLEAR, 0]); 1 << 16];
        let mut indexes = Vec::with_capacity(picture.pixels.len());
        for (y, row) in picture.pixels.chunks(picture.size.width).enumerate() {
            let turns: [u8; 8] =
                std::array::from_fn(|x| if dithers { bayer(x, y) } else { u8::MAX });
            indexes.extend(row.iter().zip(turns.iter().cycle()).map(|(&pixel, &turn)| {
                let slot = &mut recent
                    [(u32::from_le_bytes(pixel).wrapping_mul(0x9E37_79B1) >> 16) as usize];
                if slot.0 != pixel {
                    *slot = (pixel, self.blend(pixel, dithers));
                }
                let [nearest, other, share] = slot.1;
                if turn < share { other } else { nearest }
            }));
        }
        indexes
    }

    /// The nearest entry, one on the far side of the colour, and that one's share in 64ths.
    fn blend(&self, [red, green, blue, alpha]: [u8; 4], dithers: bool) -> [u8; 3] {
        if alpha < 128 && self.has_clear {
            return [CLEAR, CLEAR, 0];
        }
        let wanted = [red, green, blue].map(i32::from);
        let entry = |index: u8| self.colors[usize::from(index)].map(i32::from);
        let nearest = self.nearest(wanted);
        let miss = [0, 1, 2].map(|axis| wanted[axis] - entry(nearest)[axis]);
        // Only slow gradients show bands, and they miss by little. Detail hides its own errors.
        if !dithers || !(2..100).contains(&miss.iter().map(|it| it * it).sum::<i32>()) {
            return [nearest, nearest, 0];
        }
        let other = self.nearest([0, 1, 2].map(|axis| wanted[axis] + 2 * miss[axis]));
        let way = [0, 1, 2].map(|axis| entry(other)[axis] - entry(nearest)[axis]);
        let along = |of: [i32; 3]| (0..3).map(|axis| of[axis] * way[axis]).sum::<i32>();
        // In quarters, as a coarse pattern packs far better.
        [nearest, other, ((8 * along(miss) / along(way).max(1) + 1) / 2).clamp(0, 2) as u8 * 16]
    }

    fn nearest(&self, color: [i32; 3]) -> u8 {
        let ([reds, greens, blues], [red, green, blue]) =
            (&self.channels, color.map(|it| it as f32));
        let entries = reds.iter().zip(greens).zip(blues).zip(0..);
        let scored = entries.map(|(((r, g), b), index)| {
            let distance =
                (r - red) * (r - red) + (g - green) * (g - green) + (b - blue) * (b - blue);
            // Positive floats order as their bits do, and the lowest eight hardly matter.
            (distance.to_bits() & !0xFF) as i32 | index
        });
        scored.fold(i32::MAX, i32::min) as u8
    }
}

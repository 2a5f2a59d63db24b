//! Choosing a few colours to stand for many, by cutting the worst box of them in two, over and over.

use super::histogram::{Histogram, Rgb8};

/// At most `limit` colours that serve `histogram` well. The commonest, which is the background,
/// comes first and is kept exactly.
pub fn choose_colors(histogram: &Histogram, limit: usize) -> Vec<Rgb8> {
    let commonest = histogram.counts.iter().max_by_key(|(_, count)| **count);
    let background = commonest.map(|(color, _)| *color).unwrap_or_default();
    let mut others = Vec::new();
    for (&color, &count) in &histogram.counts {
        if color != background {
            // The root gives rare colours a say: a brief flash matters as much as a large field.
            others.push(WeightedColor { color, weight: (count as f64).sqrt() });
        }
    }
    let mut boxes = Vec::new();
    if !others.is_empty() {
        boxes.push(ColorBox::new(others));
    }
    while boxes.len() + 1 < limit {
        let worst = (0..boxes.len())
            .filter(|&index| boxes[index].members.len() > 1)
            .max_by(|&first, &second| boxes[first].error().total_cmp(&boxes[second].error()));
        let Some(worst) = worst else { break };
        let halves = boxes.swap_remove(worst).halves();
        boxes.extend(halves);
    }
    let mut colors = vec![background];
    for color_box in boxes {
        colors.push(color_box.mean.map(|channel| channel.round() as u8));
    }
    colors
}

#[derive(Clone, Copy)]
struct WeightedColor {
    color: Rgb8,
    weight: f64,
}

/// Colours that will share one entry.
struct ColorBox {
    members: Vec<WeightedColor>,
    mean: [f64; 3],
    /// The weighted squared distance from the mean, along each channel.
    errors: [f64; 3],
}

impl ColorBox {
    fn new(members: Vec<WeightedColor>) -> Self {
        let total_weight: f64 = members.iter().map(|member| member.weight).sum();
        let mut mean = [0.0; 3];
        let mut errors = [0.0; 3];
        for axis in 0..3 {
            for member in &members {
                mean[axis] += f64::from(member.color[axis]) * member.weight;
            }
            mean[axis] /= total_weight;
            for member in &members {
                errors[axis] +=
                    (f64::from(member.color[axis]) - mean[axis]).powi(2) * member.weight;
            }
        }
        Self { members, mean, errors }
    }

    fn error(&self) -> f64 {
        self.errors.iter().sum()
    }

    /// Cut at the mean of its widest channel.
    fn halves(self) -> [Self; 2] {
        let axis = (0..3)
            .max_by(|&first, &second| self.errors[first].total_cmp(&self.errors[second]))
            .unwrap_or(0);
        let (low, high) =
            self.members.iter().partition(|member| f64::from(member.color[axis]) < self.mean[axis]);
        [Self::new(low), Self::new(high)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_background_is_exact_and_near_colours_share_an_entry() {
        let counts = [([9, 9, 9], 1000), ([200, 0, 0], 4), ([210, 0, 0], 4), ([0, 0, 255], 1)];
        let histogram = Histogram { counts: counts.into(), has_clear: false };
        let mut colors = choose_colors(&histogram, 3);
        assert_eq!(colors.remove(0), [9, 9, 9]);
        colors.sort();
        assert_eq!(colors, [[0, 0, 255], [205, 0, 0]]);
        assert_eq!(choose_colors(&histogram, 255).len(), 4);
    }
}

//! A tile's colours while layers are laid on it.

use fearless_simd::Simd;

use super::Color;
use super::tile::{Patch, Plane, new_plane};

/// Premultiplied sRGB values, as a browser's canvas mixes them.
pub struct Surface {
    channels: [Box<Plane>; 4],
    background: Color,
    is_blank: bool,
}

impl Surface {
    /// A surface of any colour.
    pub fn new() -> Self {
        let channels = std::array::from_fn(|_| new_plane());
        Self { channels, background: Color::WHITE, is_blank: true }
    }

    /// Starts a tile. Most stay blank, so the planes are filled only when something is laid on.
    pub fn clear(&mut self, background: Color) {
        (self.background, self.is_blank) = (background, true);
    }

    /// The red, green, blue and opacity planes.
    #[inline(always)]
    fn channels(&mut self) -> &mut [Box<Plane>; 4] {
        if std::mem::take(&mut self.is_blank) {
            let [red, green, blue, alpha] = self.background.0;
            for (plane, value) in self.channels.iter_mut().zip([red, green, blue, 1.0]) {
                plane.as_flattened_mut().fill(value * alpha);
            }
        }
        &mut self.channels
    }

    /// Lays `color` on `patch`, as thickly as `coverage` says.
    #[inline(always)]
    pub fn lay(&mut self, color: Color, coverage: &Plane, patch: &Patch) {
        let [red, green, blue, alpha] = color.0;
        for (plane, ink) in self.channels().iter_mut().zip([red, green, blue, 1.0]) {
            for row in patch.rows.clone() {
                let covers = &coverage[row][patch.columns.clone()];
                for (value, cover) in plane[row][patch.columns.clone()].iter_mut().zip(covers) {
                    *value += (ink - *value) * (cover * alpha);
                }
            }
        }
    }

    /// Writes the tile's rows as bytes.
    #[inline(always)]
    pub fn store<S: Simd>(&self, _: S, rows: &mut [&mut [[u8; 4]]]) {
        if self.is_blank {
            let paper = self.background.to_bytes();
            return rows.iter_mut().for_each(|row| row.fill(paper));
        }
        let [red, green, blue, alpha] = &self.channels;
        let is_opaque = self.background.0[3] == 1.0;
        for (y, row) in rows.iter_mut().enumerate() {
            let values = red[y].iter().zip(&green[y]).zip(&blue[y]).zip(&alpha[y]);
            for (pixel, (((&red, &green), &blue), &alpha)) in row.iter_mut().zip(values) {
                let gain = if is_opaque { 255.0 } else { 255.0 / alpha.max(1e-9) };
                let packed = byte(red * gain)
                    | byte(green * gain) << 8
                    | byte(blue * gain) << 16
                    | byte(alpha * 255.0) << 24;
                *pixel = packed.to_le_bytes();
            }
        }
    }
}

/// Rounds 0 to 255. Adding 2²³ leaves the integer in the low bits, and unlike `as` it vectorises.
#[inline(always)]
fn byte(value: f32) -> u32 {
    (value + 8_388_608.0).to_bits() & 0xFF
}

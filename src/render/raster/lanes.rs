//! Moving values among the lanes of vectors.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x8};

/// Values in a vector.
pub const LANES: usize = 8;

/// The centres of eight pixels in a row, of which the first is number `first`.
#[inline(always)]
pub fn lane_centres<S: Simd>(simd: S, first: usize) -> f32x8<S> {
    f32x8::load_array(simd, [0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5]) + first as i32 as f32
}

/// Transposes the lower halves of four vectors, and the upper ones, as two 4 × 4 matrices. No
/// value changes halves, which is what makes it cheap.
#[inline(always)]
pub fn transposed_halves<S: Simd>([a, b, c, d]: [f32x8<S>; 4]) -> [f32x8<S>; 4] {
    let (ac_low, ac_high) = zipped_halves(a, c);
    let (bd_low, bd_high) = zipped_halves(b, d);
    let (first, second) = zipped_halves(ac_low, bd_low);
    let (third, fourth) = zipped_halves(ac_high, bd_high);
    [first, second, third, fourth]
}

#[inline(always)]
fn zipped_halves<S: Simd>(first: f32x8<S>, second: f32x8<S>) -> (f32x8<S>, f32x8<S>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = first.simd.level().as_avx2() {
        let [low, high] = x86::zipped_halves(avx2, first.to_array(), second.to_array());
        return (f32x8::load_array(first.simd, low), f32x8::load_array(first.simd, high));
    }
    let (first_lower, first_upper) = first.split();
    let (second_lower, second_upper) = second.split();
    let (lower_low, lower_high) = first_lower.interleave(second_lower);
    let (upper_low, upper_high) = first_upper.interleave(second_upper);
    (lower_low.combine(upper_low), lower_high.combine(upper_high))
}

/// AVX2 zips both halves in one instruction, which the portable operations do not offer.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{_mm256_unpackhi_ps, _mm256_unpacklo_ps};

    use bytemuck::cast;

    fearless_simd::kernel!(
        /// The low pairs of each half, and the high ones.
        #[inline(always)]
        pub fn zipped_halves(avx2: Avx2, first: [f32; 8], second: [f32; 8]) -> [[f32; 8]; 2] {
            let (first, second) = (cast(first), cast(second));
            [cast(_mm256_unpacklo_ps(first, second)), cast(_mm256_unpackhi_ps(first, second))]
        }
    );
}

/// Four vectors of eight as eight groups of four.
#[inline(always)]
pub fn interleaved<S: Simd>(vectors: [f32x8<S>; 4]) -> [[f32; 4]; LANES] {
    let mut groups = [[0.0; 4]; LANES];
    for (lane, pair) in transposed_halves(vectors).into_iter().enumerate() {
        let (lower, upper) = pair.split();
        groups[lane] = lower.to_array();
        groups[lane + 4] = upper.to_array();
    }
    groups
}

/// The four values of `table` at each of eight `indexes`. One that is out of range gives the last.
#[inline(always)]
pub fn looked_up<S: Simd>(table: &[[f32; 4]], indexes: i32x8<S>) -> [f32x8<S>; 4] {
    let last = table.len().checked_sub(1).expect("a table is never empty");
    let simd = indexes.simd;
    let indexes = indexes.to_array();
    let mut pairs = [f32x8::splat(simd, 0.0); 4];
    for (lane, pair) in pairs.iter_mut().enumerate() {
        let lower = f32x4::load_array_ref(simd, &table[(indexes[lane] as u32 as usize).min(last)]);
        let upper =
            f32x4::load_array_ref(simd, &table[(indexes[lane + 4] as u32 as usize).min(last)]);
        *pair = lower.combine(upper);
    }
    transposed_halves(pairs)
}

//! Scrambling bits.

/// SplitMix64's finaliser, with its lowest bits cleared so that adding to it cannot overflow.
pub fn mix_bits(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits ^ bits >> 31) & !0xff
}

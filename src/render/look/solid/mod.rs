//! Solid: a monster as a body in the light.
//!
//! `medium` is the look itself. It gives each pixel a colour and a height: from the `depth_buffer` in
//! space, or from the `heap` of a flat monster's density. `shading` lights those, by the pixels round
//! them and by `light_maps` of the whole body, which are made from a coarse copy of its `grains`.
//! Heap and maps are each a `grid`.

mod depth_buffer;
mod grains;
mod grid;
mod heap;
mod light_maps;
mod medium;
mod shading;

pub use medium::SolidLook;

//! The product's tests, in one program so that it is linked once.

mod commands;
mod desktop;
mod gifs;
mod herds;
mod looks;
mod operators;
mod pictures;
mod presets;
mod print;
mod recordings;
mod reloading;
mod rendering;
mod scripts;
mod sketches;
mod support;
mod window;

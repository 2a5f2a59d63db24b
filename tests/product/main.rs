//! The product's tests, in one program so that it is linked once.

mod commands;
mod controllers;
#[cfg(target_os = "linux")]
mod desktop;
mod finding;
mod gifs;
mod herds;
mod looks;
mod manual;
#[cfg(target_os = "linux")]
mod mishaps;
mod operators;
mod pictures;
mod presets;
mod print;
mod readers;
mod recordings;
mod reloading;
mod rendering;
mod scripts;
mod sketches;
mod stagecraft;
mod support;
#[cfg(target_os = "linux")]
mod window;

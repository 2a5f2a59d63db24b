//! The product's tests, in one program so that it is linked once.

mod commands;
mod controllers;
#[cfg(target_os = "linux")]
mod desktop;
mod finding;
mod gifs;
mod herds;
#[cfg(target_os = "linux")]
mod keyboard;
mod looks;
mod manual;
#[cfg(target_os = "linux")]
mod mishaps;
mod pictures;
mod presets;
mod print;
mod readers;
mod recordings;
mod reloading;
mod rendering;
mod saving;
mod scripts;
mod sketches;
mod sound;
mod stagecraft;
mod support;
#[cfg(target_os = "linux")]
mod venue;
#[cfg(target_os = "linux")]
mod window;

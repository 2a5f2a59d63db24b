//! The product's tests, in one program so that it is linked once.

#[cfg(target_os = "linux")]
mod audience;
#[cfg(target_os = "linux")]
mod browser;
mod commands;
mod common;
#[cfg(target_os = "linux")]
mod desktop;
#[cfg(feature = "effects")]
mod effects;
mod finding;
mod foreign_pictures;
mod gifs;
mod herds;
#[cfg(target_os = "linux")]
mod keyboard;
mod layout;
mod lettering;
mod lit;
mod looks;
mod manual;
#[cfg(target_os = "linux")]
mod mishaps;
#[cfg(target_os = "linux")]
mod ndi;
mod pictures;
mod presets;
mod press;
mod print;
#[cfg(target_os = "linux")]
mod projection;
mod recordings;
mod rendering;
mod scripts;
mod shows;
mod sketches;
mod sound;
mod support;
#[cfg(target_os = "linux")]
mod venue;
#[cfg(target_os = "linux")]
mod web;
#[cfg(target_os = "linux")]
mod window;

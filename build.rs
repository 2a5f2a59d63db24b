//! Decides what the target has, so that the code asks once.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let system = env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();

    // MIDI ports and sound inputs need no headers on these two.
    println!("cargo::rustc-check-cfg=cfg(has_devices)");
    let is_asked_for = env::var_os("CARGO_FEATURE_DEVICES").is_some();
    if is_asked_for || system == "windows" || system == "macos" {
        println!("cargo::rustc-cfg=has_devices");
    }

    // cpal names two functions that came with macOS 14.2, to record from outputs, which we never
    // do. Linked weakly, their absence does not keep the program from starting.
    if system == "macos" {
        println!("cargo::rustc-link-arg=-Wl,-weak_framework,CoreAudio");
    }
}

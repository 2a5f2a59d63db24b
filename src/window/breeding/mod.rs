//! The breeding screen.
//!
//! `screen` takes each page from the session, and draws the top bar. `cells` draws what surrounds
//! the monsters, and `dialogs` the forms. Keys and buttons alike give a `command`.

mod cells;
mod command;
mod dialogs;
mod screen;

pub use screen::BreedingScreen;

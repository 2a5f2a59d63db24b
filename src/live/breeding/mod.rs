//! A breeding session, all but its window: what is on show, and what each wish does to the herd.

mod keep;
mod layout;
mod session;
mod worker;

pub use layout::{Cell, Page, Room, Sheet};
pub use session::{Direction, Session, Wish};
pub use worker::Breeder;

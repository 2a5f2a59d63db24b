//! The functions that scripts and formulas can call, a file to a subject.

mod drawing;
mod herd;
mod maths;
mod motion;
mod parameters;
mod vocabulary;

use rhai::Module;

use self::vocabulary::Vocabulary;

/// All of them.
pub fn module() -> Module {
    let mut words = Vocabulary::default();
    maths::register(&mut words);
    motion::register(&mut words);
    drawing::register(&mut words);
    parameters::register(&mut words);
    herd::register(&mut words);
    words.module
}

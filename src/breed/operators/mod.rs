//! The genetic operators.
//!
//! `actions` has what a herd can do: start, evolve, flood and so on. Each collects its new monsters
//! in an `offspring`, which does the selection, crossover, mutation and migration.

mod actions;
mod offspring;
#[cfg(test)]
mod tests;

pub use actions::GenerationPhases;

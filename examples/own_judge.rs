//! Breeds monsters by a judge that is written in Rust, and saves the herd:
//!
//! `cargo run --release --example own_judge`, and then `monsters breed lace.herd` to see it.

use fractal_monsters::{Breeder, Features, Monster, Result};

/// Higher for a monster that is in one piece and full of holes.
fn laciness(monster: &Monster) -> f64 {
    let features = Features::of(monster);
    features.holes * features.unity - 0.2 * features.dust
}

fn main() -> Result<()> {
    let mut breeder = Breeder::new(7)?;
    breeder.set_judge(laciness);
    for _ in 0..30 {
        breeder.evolve()?;
    }
    for monster in breeder.best(3)? {
        println!("{:.3}  {}", laciness(&monster), monster.genome);
    }
    println!("Saved {}", breeder.save("lace.herd")?.display());
    Ok(())
}

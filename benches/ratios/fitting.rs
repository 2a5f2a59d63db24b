//! `fit` against its rivals.

use fractal_monsters::internals::{Herd, RandomStream, Rules, Silhouette, decode_ink};
use fractal_monsters::{Figure, Genome, Monster};

use crate::identifying::encoded;
use crate::silhouettes;

const SEED: u64 = 20_261_220;
const EVALUATIONS: usize = 30_000;

fn random_search(silhouette: &Silhouette) -> f64 {
    let mut random = RandomStream::new(SEED, "random search", [0, 0]);
    let mut draw = |_| {
        let angles = (0..=random.below(16)).map(|_| 180.0 * random.fraction() - 90.0).collect();
        silhouette.overlap_any_way(&Monster {
            mode: random.below(4),
            ..Monster::new(Genome::new(angles).unwrap())
        })
    };
    (0..EVALUATIONS).map(&mut draw).fold(0.0, f64::max)
}

/// The usual herd. Only a monster that is new counts as an evaluation.
fn plain_evolution(silhouette: &Silhouette) -> f64 {
    let mut herd = Herd::new(&Rules { seed: SEED, ..Rules::default() }).unwrap();
    let mut scores = Vec::new();
    while scores.len() < EVALUATIONS {
        let newcomers = scores.len()..herd.individuals().len();
        scores.extend(
            newcomers.map(|id| {
                silhouette.overlap_any_way(&herd.rules().monster(herd.genome(id).clone()))
            }),
        );
        let fitness: Vec<f64> = herd.members().into_iter().map(|id| scores[id]).collect();
        herd.apply(herd.evolve(&fitness).0).unwrap();
    }
    scores.into_iter().fold(0.0, f64::max)
}

/// Ten silhouettes, which are left in Cargo's folder for benchmarks' files.
pub fn fitting() {
    for (name, picture) in silhouettes::all() {
        let file = encoded(&picture, "null", "png");
        std::fs::write(format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR")), &file).unwrap();
        let silhouette = Silhouette::new(&decode_ink(&file).unwrap().darkness).unwrap();
        let ours = Figure::decode(&file).unwrap().fit(1, EVALUATIONS).unwrap().overlap;
        let (random, plain) =
            rayon::join(|| random_search(&silhouette), || plain_evolution(&silhouette));
        println!("{name}: fit {ours:.3}, random search {random:.3}, plain evolution {plain:.3}");
    }
}

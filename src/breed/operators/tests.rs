//! The genetic operators: what always holds, and, seeded, what holds on average.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::breed::lineage::Origin;
use crate::breed::{Action, AngleSet, Evolution, Herd, Mark, RandomStream, Rules, Vote};
use crate::monster::Genome;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

fn herd(seed: u64, evolution: Evolution) -> Herd {
    Herd::new(&Rules { seed, evolution, ..Rules::default() }).unwrap()
}

fn pure() -> Evolution {
    Evolution { mutation: 0.0, migration: false, ..Evolution::default() }
}

fn evolved(mut herd: Herd, fitness: &[f64]) -> Herd {
    herd.apply(herd.evolve(fitness).0).unwrap();
    herd
}

fn origins(herd: &Herd) -> Vec<Origin> {
    herd.members().into_iter().map(|id| herd.individuals()[id].origin.clone()).collect()
}

/// Within four standard deviations of `trials` coins that each come up with chance `share`.
#[track_caller]
fn assert_share(count: usize, trials: usize, share: f64) {
    let expected = trials as f64 * share;
    let deviation = (expected * (1.0 - share)).sqrt();
    assert!(
        (count as f64 - expected).abs() < 4.0 * deviation,
        "{count} of {trials} is not {share}"
    );
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_fitter_half_survives_and_each_pair_has_complementary_children(
        seed: u64, fitness in prop::collection::vec(0.0..1.0, 60)
    ) {
        let next = evolved(herd(seed, pure()), &fitness);
        prop_assert!(next.generation() == 1 && next.points() == [0; 60]);
        for (first, population) in (0..60).step_by(20).zip(next.populations()) {
            let mut ranked: Vec<usize> = (first..first + 20).collect();
            ranked.sort_by(|&a, &b| fitness[b].total_cmp(&fitness[a]));
            let mut survivors: Vec<usize> = population.iter().copied().filter(|&id| id < 60).collect();
            survivors.sort_by(|&a, &b| fitness[b].total_cmp(&fitness[a]));
            prop_assert_eq!(&survivors, &ranked[..10]);
            for family in population.as_chunks::<4>().0 {
                let [one, mother, father, other] = family.map(|id| next.genome(id).angles());
                for (gene, mark) in next.marks(family[0]).into_iter().enumerate() {
                    let given = if mark == Mark::First { [&mother, &father] } else { [&father, &mother] };
                    prop_assert_eq!([one[gene], other[gene]], given.map(|parent| parent[gene]));
                }
            }
        }
    }

    #[test]
    fn mutants_and_migrants_differ_from_their_parents_only_as_recorded(seed: u64, shortest in 1..6_usize) {
        let settings = Evolution { lengths: [shortest, shortest + 4], population: 4, mutation: 0.5, ..Evolution::default() };
        let herd = (0..4).fold(herd(seed, settings), |herd, _| evolved(herd, &[0.0; 20]));
        for individual in herd.individuals() {
            let mut own = individual.monster.genome.angles();
            let of = |id| herd.genome(id).angles();
            match individual.origin {
                Origin::Mutant { parent, gene } => {
                    prop_assert!(own[gene] != 0.0 && own[gene].abs() <= 89.0 && own[gene].fract() == 0.0);
                    own[gene] = of(parent)[gene];
                    prop_assert_eq!(own, of(parent));
                }
                Origin::Gained { parent, gene, donor } => {
                    prop_assert_eq!(own.remove(gene), of(donor)[gene]);
                    prop_assert_eq!(own, of(parent));
                }
                Origin::Lost { parent, gene } => {
                    own.insert(gene, of(parent)[gene]);
                    prop_assert_eq!(own, of(parent));
                }
                _ => {}
            }
        }
        for (length, population) in (shortest..).zip(herd.populations()) {
            prop_assert!(population.len() == 4 && population.iter().all(|&id| herd.genome(id).genes().len() == length));
        }
    }

    #[test]
    fn undo_takes_back_any_run_of_actions(seed: u64, choices in prop::collection::vec((0..6, 0..8_usize), 1..20)) {
        let mut herd = herd(seed, Evolution { lengths: [2, 3], population: 4, ..Evolution::default() });
        let mut history = Vec::new();
        for (choice, place) in choices {
            history.push(format!("{herd:?}"));
            let id = herd.members()[place];
            let mut rules = herd.rules().clone();
            rules.evolution.population = 4 + 4 * (place % 2);
            let action = match choice {
                0 => herd.evolve(&vec![0.0; herd.members().len()]).0,
                1 => herd.flood(id).unwrap(),
                2 => herd.edit(id, &Genome::new(vec![7.5; herd.genome(id).genes().len()]).unwrap()).unwrap(),
                3 => herd.start(&rules).unwrap(),
                4 => herd.retune(&rules).unwrap(),
                _ => Action::Vote(Vote { winner: id, loser: None }),
            };
            herd.apply(action).unwrap();
        }
        while let Some(before) = history.pop() {
            herd.apply(Action::Undo).unwrap();
            prop_assert_eq!(format!("{herd:?}"), before);
        }
        prop_assert!(herd.apply(Action::Undo).is_err());
    }
}

#[test]
fn angle_sets_are_uniform_and_have_no_zero() {
    let mut random = RandomStream::new(1, "test", [0, 0]);
    for (min, max, step, members) in
        [(-45.0, 45.0, 90.0, vec![-45, 45]), (-60.0, 60.0, 30.0, vec![-60, -30, 30, 60])]
    {
        let mut counts = BTreeMap::new();
        for _ in 0..8000 {
            *counts.entry(AngleSet { min, max, step }.draw(&mut random) as i32).or_insert(0) += 1;
        }
        assert!(counts.keys().eq(&members));
        for &count in counts.values() {
            assert_share(count, 8000, 1.0 / members.len() as f64);
        }
    }
}

#[test]
fn founders_draw_from_their_set_and_start_with_a_positive_gene() {
    let founders = herd(5, Evolution::default());
    for founder in founders.individuals() {
        let angles = founder.monster.genome.angles();
        assert!(angles[0] > 0.0);
        assert!(
            angles.iter().all(|angle| angle % 15.0 == 0.0 && (15.0..=75.0).contains(&angle.abs()))
        );
    }
}

#[test]
fn ties_pairings_and_coins_are_fair() {
    let mut survivals = [0; 20];
    let mut paired_with_first = 0;
    let mut from_second = 0;
    for seed in 0..400 {
        let one_population = || herd(seed, Evolution { lengths: [16, 16], ..pure() });
        let tied = evolved(one_population(), &[0.0; 20]);
        for id in tied.members().into_iter().filter(|&id| id < 20) {
            survivals[id] += 1;
        }
        from_second +=
            tied.marks(tied.members()[0]).iter().filter(|mark| **mark == Mark::Second).count();
        let ranked =
            evolved(one_population(), &(0..20).map(|at| -f64::from(at)).collect::<Vec<_>>());
        paired_with_first +=
            origins(&ranked).iter().filter(|origin| origin.parents() == [0, 1]).count();
    }
    for count in survivals {
        assert_share(count, 400, 0.5);
    }
    assert_share(paired_with_first, 400, 1.0 / 9.0);
    assert_share(from_second, 400 * 16, 0.5);
}

#[test]
fn a_fifth_of_parents_and_children_alike_mutate() {
    let mut mutants = [0, 0];
    for seed in 0..100 {
        for origin in
            origins(&evolved(herd(seed, Evolution { mutation: 0.2, ..pure() }), &[0.0; 60]))
        {
            if let Origin::Mutant { parent, .. } = origin {
                mutants[usize::from(parent < 60)] += 1;
            }
        }
    }
    for count in mutants {
        assert_share(count, 3000, 0.2);
    }
}

#[test]
fn a_population_trades_at_most_once_and_half_the_time_that_it_can() {
    let mut trades = [0; 4];
    for seed in 0..1000 {
        let settings = Evolution { lengths: [2, 5], population: 4, migration: true, ..pure() };
        let origins = origins(&evolved(herd(seed, settings), &[0.0; 16]));
        for (population, origins) in origins.chunks(4).enumerate() {
            let lost =
                origins.iter().filter(|origin| matches!(origin, Origin::Lost { .. })).count();
            let gained =
                origins.iter().filter(|origin| matches!(origin, Origin::Gained { .. })).count();
            assert!(lost + gained <= 1);
            trades[population] += lost;
        }
    }
    assert_eq!(trades[3], 0);
    for (count, share) in trades.into_iter().zip([0.5, 0.25, 0.375]) {
        assert_share(count, 1000, share);
    }
}

#[test]
fn a_flood_fills_one_population_with_copies_that_may_mutate() {
    let mut herd = herd(2, Evolution { population: 200, ..Evolution::default() });
    let before = herd.populations().to_vec();
    herd.apply(herd.flood(250).unwrap()).unwrap();
    assert_eq!([&herd.populations()[0], &herd.populations()[2]], [&before[0], &before[2]]);
    assert!(herd.populations()[1].iter().all(|&id| herd.line(id)[0] == 250));
    assert_share(
        origins(&herd).iter().filter(|origin| matches!(origin, Origin::Mutant { .. })).count(),
        200,
        0.2,
    );
}

#[test]
fn a_duel_is_between_two_monsters_of_one_population() {
    let herd = herd(0, pure());
    let mut random = RandomStream::new(0, "test", [0, 0]);
    let mut of_first = 0;
    for [first, second] in (0..3000).map(|_| herd.random_duel(&mut random)) {
        assert!(first != second && first / 20 == second / 20);
        of_first += usize::from(first < 20);
    }
    assert_share(of_first, 3000, 1.0 / 3.0);
}

//! Laws that every algorithm keeps on random games.

mod common;

use common::fuzz::games::{Case, rebuilt, winners_of};
use common::fuzz::{self, solvers};
use common::{Entropy, holds};
use mppg::{Algorithm, DeadEnds, Game, Threshold, Value};

/// The algorithms that can take the game.
fn algorithms(case: &Case) -> Vec<Algorithm> {
    [Algorithm::Fast, Algorithm::Exhaustive]
        .into_iter()
        .chain(case.small_weights.then_some(Algorithm::Paper))
        .collect()
}

#[test]
fn the_solvers_equal_the_enumerator() {
    holds(3000, (|entropy: Entropy| solvers::cross_check(&mut entropy.input()).unwrap()) as fn(_));
}

#[test]
fn the_engine_equals_the_paper_on_larger_games() {
    holds(300, (|entropy: Entropy| solvers::larger_games(&mut entropy.input()).unwrap()) as fn(_));
}

#[test]
fn deletions_equal_a_fresh_solve() {
    holds(1000, (|entropy: Entropy| solvers::decremental(&mut entropy.input()).unwrap()) as fn(_));
}

#[test]
fn every_answer_verifies() {
    holds(
        2000,
        (|entropy: Entropy| fuzz::proofs::every_answer_verifies(&mut entropy.input()).unwrap()) as fn(_),
    );
}

#[test]
fn no_wrong_claim_verifies() {
    holds(
        3000,
        (|entropy: Entropy| fuzz::proofs::no_wrong_claim_verifies(&mut entropy.input()).unwrap()) as fn(_),
    );
}

#[test]
fn c_calls_match_their_model() {
    holds(
        200,
        (|entropy: Entropy| fuzz::c_abi::calls_match_the_model(&mut entropy.input()).unwrap()) as fn(_),
    );
}

#[test]
fn games_survive_every_writable_format() {
    holds(500, (|entropy: Entropy| fuzz::readers::survives_writing(&entropy.case(12, true).game)) as fn(_));
}

#[test]
fn values_do_not_change_when_vertices_are_renumbered() {
    fn property(entropy: Entropy, seed: u64) {
        let case = entropy.case(7, true);
        let mut old: Vec<u32> = (0..case.game.vertex_count()).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut old);
        let new = |vertex| old.iter().position(|&other| other == vertex).unwrap() as u32;
        let mut game = Game::new();
        game.set_convention(case.game.convention());
        for &vertex in &old {
            game.add_vertex(case.game.owners()[vertex as usize], case.game.priorities()[vertex as usize])
                .unwrap();
        }
        for edge in case.game.edges() {
            game.add_edge(new(edge.from), new(edge.to), edge.weight).unwrap();
        }
        let (values, renumbered) = (case.values(&case.options()), Case { game, ..case });
        for algorithm in algorithms(&case) {
            let expected: Vec<_> = old.iter().map(|&vertex| values[vertex as usize]).collect();
            assert_eq!(renumbered.values(&case.options().algorithm(algorithm)), expected);
        }
    }
    holds(500, property as fn(_, _));
}

#[test]
fn values_follow_when_weights_are_shifted_and_scaled() {
    fn property(entropy: Entropy, shift: i8, size: u8) {
        let mut case = entropy.case(7, false);
        // A dead end's loop would keep its weight of 0.
        case.dead_ends = DeadEnds::Lose;
        let (factor, shift) = [(1, 1), (2, 1), (1_000_000_000_000, 1), (1 << 60, 1), (1, 1 << 55)]
            .map(|(a, b)| (a, b * i64::from(shift)))[usize::from(size % 5)];
        let game = rebuilt(
            &case.game,
            |vertex| case.game.priorities()[vertex as usize],
            |_, edge| Some(edge.weight * factor + shift),
        );
        let moved = Case { game, small_weights: factor <= 2, ..case };
        let follow = |value: Value| {
            let numerator = value.numerator() * i128::from(factor) + value.denominator() * i128::from(shift);
            Value::new(numerator, value.denominator()).unwrap_or(value)
        };
        let expected: Vec<_> = case.values(&case.options()).into_iter().map(follow).collect();
        for algorithm in algorithms(&moved) {
            assert_eq!(moved.values(&case.options().algorithm(algorithm)), expected, "{algorithm:?}");
        }
    }
    holds(500, property as fn(_, _, _));
}

#[test]
fn winners_agree_with_values_at_just_above_and_just_below_each() {
    fn property(entropy: Entropy) {
        const FINE: i128 = 1_000_000_007;
        let case = entropy.case(7, true);
        let values = case.values(&case.options());
        for (value, nudge) in values
            .iter()
            .filter(|value| value.is_finite())
            .flat_map(|value| [(value, -1), (value, 0), (value, 1)])
        {
            let bound = Value::new(value.numerator() * FINE + nudge, value.denominator() * FINE).unwrap();
            for threshold in [Threshold::at_least(bound), Threshold::above(bound)] {
                for algorithm in algorithms(&case) {
                    assert_eq!(
                        case.winners(threshold, &case.options().algorithm(algorithm)),
                        winners_of(&values, threshold)
                    );
                }
            }
        }
    }
    holds(300, property as fn(_));
}

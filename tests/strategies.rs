//! Strategies achieve what the values promise.

mod common;

use common::fuzz::games::{Case, rebuilt};
use common::fuzz::proofs::check_witness;
use common::{Entropy, holds, pitfall};
use mppg::{Algorithm, Controller, DeadEnds, EdgeId, Game, Options, Player, Solution, Threshold, Value};
use std::collections::HashMap;

fn solved(case: &Case) -> Solution {
    case.game.compute_values(&case.options().strategies(true)).unwrap()
}

/// The enumerator's values once a player is held to a strategy.
fn values_under(case: &Case, strategy: &[Option<EdgeId>]) -> Vec<Value> {
    let played = |id, edge: mppg::Edge| {
        strategy[edge.from as usize].is_none_or(|chosen| chosen == id).then_some(edge.weight)
    };
    let game = rebuilt(&case.game, |vertex| case.game.priorities()[vertex as usize], played);
    Case { game, ..*case }.values(&case.options().algorithm(Algorithm::Exhaustive))
}

fn exits(game: &Game, vertex: u32) -> Vec<EdgeId> {
    (0..).zip(game.edges()).filter(|(_, edge)| edge.from == vertex).map(|(id, _)| id).collect()
}

#[test]
fn fixing_a_positional_strategy_leaves_the_values() {
    fn property(entropy: Entropy) {
        let case = entropy.case(7, true);
        let solution = solved(&case);
        let values = solution.values().unwrap();
        for (player, hopeless) in [(Player::Odd, Value::INFINITY), (Player::Even, Value::NEG_INFINITY)] {
            let Ok(strategy) = solution.strategy(player) else {
                assert_eq!(player, Player::Even);
                continue;
            };
            for (vertex, choice) in (0..).zip(&strategy) {
                let must_move =
                    case.game.owners()[vertex as usize] == player && values[vertex as usize] != hopeless;
                assert_eq!(choice.is_some(), must_move && !exits(&case.game, vertex).is_empty());
            }
            assert_eq!(values_under(&case, &strategy), values, "{player}");
        }
    }
    holds(2000, property as fn(_));
}

/// The game that is left to Odd against a controller. Its start is vertex 0.
fn product(game: &Game, start: Controller) -> Game {
    let mut product = Game::new();
    product.set_convention(game.convention());
    product.add_vertex(Player::Odd, game.priorities()[start.vertex() as usize]).unwrap();
    #[allow(clippy::mutable_key_type, reason = "the hash only reads the state")]
    let mut known = HashMap::from([(start.clone(), 0)]);
    let mut open = vec![start];
    while let Some(state) = open.pop() {
        let odd = state.turn() == Some(Player::Odd);
        for exit in exits(game, state.vertex()).into_iter().take(if odd { usize::MAX } else { 1 }) {
            let mut next = state.clone();
            let edge = if odd { next.observe(exit).map(|()| exit) } else { next.choose() }.unwrap();
            let target = *known.entry(next.clone()).or_insert_with(|| {
                open.push(next.clone());
                product.add_vertex(Player::Odd, game.priorities()[next.vertex() as usize]).unwrap()
            });
            product.add_edge(known[&state], target, game.edge(edge).unwrap().weight).unwrap();
        }
    }
    product
}

/// The product is too large to enumerate, so its value is solved and its proof checked.
fn check_finite_controller(case: &Case, threshold: Option<Threshold>) {
    let options = case.options().strategies(true);
    let solution = threshold
        .map_or_else(|| solved(case), |threshold| case.game.solve_threshold(threshold, &options).unwrap());
    let promised = threshold.map_or_else(|| solution.values().unwrap()[0], Threshold::bound);
    let product = product(&case.game, solution.finite_controller(0, Value::new(1, 2).unwrap()).unwrap());
    let bound =
        Value::new(2 * promised.numerator() - promised.denominator(), 2 * promised.denominator()).unwrap();
    let verdict = product
        .solve_threshold(Threshold::at_least(bound), &options)
        .unwrap()
        .certificate()
        .unwrap()
        .verify(&product, &options);
    assert_eq!(verdict.unwrap().winners().unwrap()[0], Player::Even);
}

#[test]
fn the_finite_controller_satisfies_parity_and_is_within_epsilon() {
    fn property(entropy: Entropy) {
        let case = entropy.case(5, false);
        let value = case.values(&case.options())[0];
        if value.is_finite() && case.dead_ends != DeadEnds::Loop {
            check_finite_controller(&case, None);
            check_finite_controller(
                &case,
                Some(Threshold::at_least(value.numerator().div_euclid(value.denominator()) as i64)),
            );
        }
    }
    holds(1000, property as fn(_));
    check_finite_controller(&common::case(pitfall("infinite_memory")), None);
}

/// The mean weight of a long play, and the deciding priority of its second half.
fn play(game: &Game, mut controller: Controller, mut odd: impl FnMut(u32) -> EdgeId) -> (f64, u32) {
    const STEPS: usize = 40_000;
    let mut step = |_| match controller.turn() {
        Some(Player::Even) => controller.choose().unwrap(),
        _ => Some(odd(controller.vertex())).inspect(|&edge| controller.observe(edge).unwrap()).unwrap(),
    };
    let edges: Vec<_> = (0..STEPS).map(|index| game.edge(step(index)).unwrap()).collect();
    let late = edges[STEPS / 2..].iter().map(|edge| game.priorities()[edge.from as usize]);
    let decider = if game.convention() == mppg::Convention::MinEven { late.min() } else { late.max() };
    (edges.iter().map(|edge| edge.weight as f64).sum::<f64>() / STEPS as f64, decider.unwrap())
}

#[test]
fn the_optimal_controller_approaches_the_value() {
    fn property(entropy: Entropy, seed: u64) {
        let case = entropy.case(8, false);
        let (game, solution) = (&case.game, solved(&case));
        let value = solution.values().unwrap()[0];
        if !value.is_finite() || game.dead_ends().next().is_some() {
            return;
        }
        let (value, optimal) =
            (value.numerator() as f64 / value.denominator() as f64, solution.strategy(Player::Odd).unwrap());
        let (mean, decider) =
            play(game, solution.controller(0).unwrap(), |vertex| optimal[vertex as usize].unwrap());
        assert!((mean - value).abs() < 0.2 && decider % 2 == 0, "{mean} for {value}, decided by {decider}");
        let (mut rng, choices) = (
            fastrand::Rng::with_seed(seed),
            (0..game.vertex_count()).map(|vertex| exits(game, vertex)).collect::<Vec<_>>(),
        );
        let (mean, _) = play(game, solution.controller(0).unwrap(), |vertex| {
            *rng.choice(&choices[vertex as usize]).unwrap()
        });
        assert!(mean > value - 0.2, "{mean} for {value}");
    }
    holds(400, property as fn(_, _));
}

#[test]
fn even_needs_infinite_memory_to_reach_the_value() {
    let game = pitfall("infinite_memory");
    let solution = solved(&common::case(game.clone()));
    assert!(solution.strategy(Player::Even).is_err());
    let (mean, decider) = play(&game, solution.controller(0).unwrap(), |_| unreachable!());
    assert!(0.98 < mean && mean < 1.0 && decider == 0);
    assert_eq!(
        (solution.witness(0).unwrap().cycle, solution.witness(0).unwrap().detour),
        (vec![0], vec![1, 2])
    );
}

#[test]
fn strategies_name_the_right_edges_in_the_pitfalls() {
    let strategy = |name, player| solved(&common::case(pitfall(name))).strategy(player).unwrap();
    assert_eq!(strategy("attractor_chain", Player::Even), [Some(1), Some(3), Some(4)]);
    assert_eq!(strategy("lost_parity_beats_cost", Player::Odd), [Some(1), Some(2)]);
    assert_eq!(strategy("parallel_edges", Player::Even), [Some(1), None]);
    assert_eq!(strategy("parallel_edges", Player::Odd), [None, Some(3)]);
}

#[test]
fn every_vertex_has_a_witness() {
    fn property(entropy: Entropy) {
        let case = entropy.case(25, true);
        let solution = solved(&case);
        (0..case.game.vertex_count()).for_each(|vertex| check_witness(&case.game, &solution, vertex));
    }
    holds(500, property as fn(_));
}

#[test]
fn strategies_are_only_recorded_when_asked_for() {
    let solution = pitfall("parallel_edges").compute_values(&Options::new()).unwrap();
    assert!(solution.certificate().unwrap_err().to_string().contains("strategies option"));
}

//! Games whose answers are known: the pitfalls in `tests/games`, all tiny games, and the fuzzer's regressions.

mod common;

use common::fuzz::{self, solvers};
use mppg::{Algorithm, DeadEnds, ErrorKind, Game, Options, Player, ReadOptions, Threshold, Value};

#[test]
fn every_algorithm_avoids_every_pitfall() {
    for path in common::files("tests/games", ".mppg") {
        let case = common::case(Game::read(&path, &ReadOptions::new()).unwrap());
        let answer = std::fs::read_to_string(path.with_extension("values")).unwrap();
        let expected: Vec<Value> =
            answer.lines().map(|line| line.split_once(' ').unwrap().1.parse().unwrap()).collect();
        for algorithm in [Algorithm::Fast, Algorithm::Paper, Algorithm::Exhaustive] {
            let solution =
                case.game.compute_values(&Options::new().algorithm(algorithm).strategies(true)).unwrap();
            assert_eq!(solution.values().unwrap(), expected, "{path:?}, {algorithm:?}");
            solution.certificate().unwrap().verify(&case.game, &Options::new()).unwrap();
        }
    }
}

#[test]
fn each_policy_for_dead_ends_has_its_values() {
    let game: Game = "mppg 4 min-even;\n0 1 0 0:5,1:0;\n1 0 1;\n2 0 0;\n3 0 1 2:0,3:-2;".parse().unwrap();
    let values = |policy| {
        game.compute_values(&Options::new().dead_ends(policy))
            .map(|solution| format!("{:?}", solution.values().unwrap()))
    };
    assert_eq!(values(DeadEnds::Loop).unwrap(), "[0, 0, 0, -2]");
    assert_eq!(values(DeadEnds::Lose).unwrap(), "[inf, inf, -inf, -inf]");
    let error = values(DeadEnds::Error).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DeadEnd);
    assert!(error.to_string().starts_with(
        "<text>:3: vertex 1 has no successor; add an edge, or pass --dead-ends loop or --dead-ends lose"
    ));
}

/// Vertex 0 earns by way of vertex 1, which Odd only wins inside the recursion, and which attracts nothing.
#[test]
fn even_loses_her_payoff_with_a_subgame_that_attracts_nothing() {
    let case = common::case("mppg 3 min-even; 0 0 0 0:-2,1:0; 1 1 0 1:9,2:0; 2 2 0 2:-5;".parse().unwrap());
    let values = [-2, -5, -5].map(Value::from);
    assert_eq!(solvers::all_agree_on_values(&case), values);
    solvers::all_agree_on_winners(&case, Threshold::at_least(0), &values);
}

#[test]
fn the_enumerator_refuses_a_large_game() {
    for (vertices, degree) in [(33, 1), (20, 3)] {
        let lines: String =
            (0..vertices).map(|vertex| format!("{vertex} 0 1 {};", vec!["0"; degree].join(","))).collect();
        let error = lines
            .parse::<Game>()
            .unwrap()
            .compute_values(&Options::new().algorithm(Algorithm::Exhaustive))
            .unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("too large"), "{error}");
    }
}

#[test]
fn the_fuzzers_regressions_stay_fixed() {
    assert!(fuzz::replay(&common::path("fuzz/regressions")) >= fuzz::TARGETS.len());
}

/// Cross-checks every game of `size` vertices with out-degree 1 or 2, priorities 0 to 2 and weights -1 to 1,
/// up to renumbering. Returns how many there are.
fn cross_check_all(size: u32) -> u64 {
    type Shape = (Player, u32, Vec<(u32, i64)>);
    let edges: Vec<_> = (0..size).flat_map(|target| (-1..=1).map(move |weight| (target, weight))).collect();
    let pairs = edges.iter().flat_map(|&a| edges.iter().filter(move |&&b| a <= b).map(move |&b| vec![a, b]));
    let lists: Vec<_> = edges.iter().map(|&edge| vec![edge]).chain(pairs).collect();
    let kinds = [Player::Even, Player::Odd]
        .into_iter()
        .flat_map(|owner| (0..3).map(move |priority| (owner, priority)));
    let shapes: Vec<Shape> = kinds
        .flat_map(|(owner, priority)| lists.iter().map(move |list| (owner, priority, list.clone())))
        .collect();

    let mut checked = 0;
    for code in 0..shapes.len().pow(size) {
        let chosen: Vec<&Shape> =
            (0..size).map(|vertex| &shapes[code / shapes.len().pow(vertex) % shapes.len()]).collect();
        // Any game can be renumbered so that what does not depend on the numbering ascends.
        let invariant = |(vertex, (owner, priority, list)): (u32, &&Shape)| {
            let loops = list.iter().filter(|&&(target, _)| target == vertex).count();
            (*owner as u8, *priority, list.len(), list.iter().map(|&(_, weight)| weight).sum::<i64>(), loops)
        };
        if !(0..).zip(&chosen).map(invariant).is_sorted() {
            continue;
        }
        let mut game = Game::new();
        chosen.iter().for_each(|&&(owner, priority, _)| assert!(game.add_vertex(owner, priority).is_ok()));
        for (from, (_, _, list)) in (0..).zip(chosen) {
            list.iter().for_each(|&(to, weight)| assert!(game.add_edge(from, to, weight).is_ok()));
        }
        let case = common::case(game);
        let values = solvers::all_agree_on_values(&case);
        solvers::all_agree_on_winners(&case, Threshold::at_least(0), &values);
        solvers::all_agree_on_winners(&case, Threshold::above(0), &values);
        checked += 1;
    }
    checked
}

#[test]
fn the_solvers_agree_on_all_games_of_up_to_2_vertices() {
    assert_eq!(cross_check_all(1), 54);
    assert!(cross_check_all(2) >= 162 * 162 / 2);
}

#[test]
#[ignore = "takes minutes; run it with --release"]
fn the_solvers_agree_on_all_games_of_3_vertices() {
    let checked = cross_check_all(3);
    println!("{checked} games");
    assert!(checked >= 324u64.pow(3) / 6);
}

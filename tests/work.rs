//! How the fast engine's work grows, counted in scanned edges and never in time.

#![cfg(feature = "cli")]

mod common;

use common::fuzz::games::rebuilt;
use mppg::{Decremental, Game, Options, Player, Solution, Threshold};

fn generate(arguments: &str) -> Game {
    let program = std::process::Command::new(env!("CARGO_BIN_EXE_mppg"))
        .arg("generate")
        .args(arguments.split(' '))
        .output();
    String::from_utf8(program.unwrap().stdout).unwrap().parse().unwrap()
}

fn values(game: &Game) -> Solution {
    game.compute_values(&Options::new()).unwrap()
}

/// The work for the values, which must also verify.
fn work(arguments: &str) -> f64 {
    let game = generate(arguments);
    let proof = game.compute_values(&Options::new().strategies(true)).unwrap().certificate().unwrap();
    let solution = values(&game);
    assert_eq!(proof.verify(&game, &Options::new()).unwrap().values(), solution.values(), "{arguments}");
    solution.statistics().edges_scanned as f64
}

#[test]
fn simple_shapes_take_nearly_linear_work() {
    for shape in ["chain", "cycle", "star", "components", "doubling", "ladder"] {
        for flags in ["--priorities 1", "--priorities 100000", "--priorities 100000 --max-weight 0"] {
            let (small, large) =
                (work(&format!("{shape} 1000 {flags}")), work(&format!("{shape} 16000 {flags}")));
            assert!(large <= 64.0 * small.max(20_000.0), "{shape} {flags}: {small} and then {large}");
        }
    }
}

#[test]
fn the_counter_families_take_polynomial_work() {
    for family in ["counter-core", "counter-rob", "counter-m", "counter-dp"] {
        for weight in [0, 1, 100, 1_000_000_000] {
            let [small, large] = [20, 40].map(|size| work(&format!("{family} {size} --max-weight {weight}")));
            assert!(
                large <= 32.0 * small.max(5_000.0),
                "{family}, weights to {weight}: {small} and then {large}"
            );
        }
    }
}

/// Listing the predecessors and following them would take three passes, and the search for escapes comes on top.
#[test]
fn a_long_attractor_against_the_owner_of_most_edges_lists_no_predecessors() {
    for winner in [0, 1] {
        let mut text = format!("parity 7999;\n0 {winner} {winner} 0;\n");
        for vertex in 1..8000_usize {
            let (owner, degree) = if vertex % 2 == 0 { (winner, 1) } else { (1 - winner, 100) };
            let targets: Vec<_> = (vertex.saturating_sub(degree)..vertex).map(|to| to.to_string()).collect();
            text += &format!("{vertex} {} {owner} {};\n", 1 - winner, targets.join(","));
        }
        let game: Game = text.parse().unwrap();
        let solution =
            game.solve_threshold(Threshold::at_least(0), &Options::new().strategies(true)).unwrap();
        assert!(solution.winners().unwrap().iter().all(|&player| player as usize == winner));
        solution.certificate().unwrap().verify(&game, &Options::new()).unwrap();
        assert!(solution.statistics().edges_scanned < 3 * u64::from(game.edge_count()));
    }
}

#[test]
fn a_loop_that_attracts_a_game_of_many_priorities_needs_no_recursion() {
    for winner in [0, 1] {
        let mut text = format!("parity 199;\n0 {winner} {winner} 199,0;\n");
        for vertex in 1..200 {
            text += &format!("{vertex} {vertex} {winner} {},{};\n", vertex - 1, (vertex + 7) % 200);
        }
        let game: Game = text.parse().unwrap();
        let solution =
            game.solve_threshold(Threshold::at_least(0), &Options::new().strategies(true)).unwrap();
        assert!(solution.winners().unwrap().iter().all(|&player| player as usize == winner));
        solution.certificate().unwrap().verify(&game, &Options::new()).unwrap();
        assert_eq!(solution.statistics().recursive_calls, 0);
    }
}

#[test]
fn loops_that_their_owners_lose_cost_little_and_are_proved() {
    let mut work = [0, 0];
    for seed in 1..=10 {
        let plain =
            generate(&format!("random 2000 --degree 2 --priorities 2000 --max-weight 0 --seed {seed}"));
        let mut looping = plain.clone();
        for (vertex, (&owner, &priority)) in (0..).zip(plain.owners().iter().zip(plain.priorities())) {
            if owner as u32 != priority % 2 && vertex % 10 == 0 {
                looping.add_edge(vertex, vertex, 0).unwrap();
            }
        }
        let [without, with] = [&plain, &looping].map(|game| {
            let solution =
                game.solve_threshold(Threshold::at_least(0), &Options::new().strategies(true)).unwrap();
            solution.certificate().unwrap().verify(game, &Options::new()).unwrap();
            solution
        });
        assert_eq!(with.winners(), without.winners());
        work[0] += without.statistics().edges_scanned;
        work[1] += with.statistics().edges_scanned;
    }
    assert!(2 * work[1] < 3 * work[0], "{work:?}");
}

#[test]
fn the_estimate_decides_dense_games_for_either_player_without_a_lift() {
    let mut winners = Vec::new();
    for seed in 1..=8 {
        let game =
            generate(&format!("bipartite 400 --degree 100 --priorities 1 --max-weight 400 --seed {seed}"));
        let solution =
            game.solve_threshold(Threshold::at_least(0), &Options::new().strategies(true)).unwrap();
        solution.certificate().unwrap().verify(&game, &Options::new()).unwrap();
        if solution.statistics().lifts == 0 {
            winners.push(solution.winners().unwrap()[0]);
        }
    }
    assert!(
        winners.len() >= 6 && winners.contains(&Player::Even) && winners.contains(&Player::Odd),
        "{winners:?}"
    );
}

#[test]
fn scaling_the_weights_hardly_changes_the_work() {
    for family in ["random", "banded"] {
        let game = generate(&format!("{family} 3000"));
        let scaled = rebuilt(
            &game,
            |vertex| game.priorities()[vertex as usize],
            |_, edge| Some(edge.weight * 1_000_000_000_000),
        );
        let (plain, scaled) =
            (values(&game).statistics().edges_scanned, values(&scaled).statistics().edges_scanned);
        assert!(scaled <= 2 * plain, "{family}: {plain} and then {scaled}");
    }
}

#[test]
fn a_thousand_deletions_scan_fewer_edges_than_five_solves() {
    let game = generate("bipartite 100000 --priorities 1");
    let mut solver = Decremental::new(&game, Threshold::at_least(-10), &Options::new()).unwrap();
    let (solve, mut rng) = (solver.statistics().edges_scanned, fastrand::Rng::with_seed(1));
    (0..1000).for_each(|_| assert!(solver.delete(&[rng.u32(..game.vertex_count())]).unwrap().len() < 100));
    assert!(solver.winners().iter().filter(|&&winner| winner == Player::Even).count() > 50_000);
    assert!(solver.statistics().edges_scanned <= 6 * solve);
}

#[test]
fn two_threads_give_the_same_values() {
    let game = generate("banded 20000");
    assert_eq!(game.compute_values(&Options::new().threads(2)).unwrap().values(), values(&game).values());
}

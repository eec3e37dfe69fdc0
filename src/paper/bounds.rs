//! The bounds of results 1 to 5, as counts of scanned edges on families built to stress them.

use super::decremental::{Decremental, Follower};
use super::{buchi, cobuchi, subset};
use crate::error::Run;
use crate::game::Player::{Even, Odd};
use crate::game::{Arena, DeadEnds, Game, Line, Player};
use crate::graph::Subgame;
use crate::meter::{Control, Meter};

const ZERO: Line = Line { y: 0, z: 1 };

fn work<T>(game: &Game, run: impl FnOnce(&Arena, &mut Meter) -> Run<T>) -> (T, u64) {
    let control = Control::default();
    let mut meter = Meter::new(&control);
    let result = run(&Arena::new(game, DeadEnds::Error).unwrap(), &mut meter).unwrap();
    (result, meter.statistics.edges_scanned)
}

/// The number of vertices that Even wins, and the work.
fn solve(game: &Game, run: impl FnOnce(&Arena, &mut Subgame, &mut Meter) -> Run) -> (u32, u64) {
    work(game, |arena, meter| {
        let mut subgame = Subgame::whole(arena)?;
        run(arena, &mut subgame, meter).map(|()| subgame.lo)
    })
}

fn mw(game: &Game) -> u64 {
    u64::from(game.edge_count()) * game.edges().map(|edge| edge.weight.unsigned_abs()).max().unwrap()
}

fn nmw(game: &Game) -> u64 {
    u64::from(game.vertex_count()) * mw(game)
}

/// Adds a vertex with a loop and edges to `targets`.
fn looped(game: &mut Game, owner: Player, priority: u32, weight: i64, targets: &[(u32, i64)]) -> u32 {
    let vertex = game.add_vertex(owner, priority).unwrap();
    for &(target, weight) in [(vertex, weight)].iter().chain(targets) {
        game.add_edge(vertex, target, weight).unwrap();
    }
    vertex
}

/// Step i needs the credit i·w, and its loop makes the measure get there one by one.
fn staircase(steps: u32, w: i64, priority: u32) -> Game {
    let mut game = Game::new();
    looped(&mut game, Even, priority, 0, &[]);
    for step in 1..steps {
        looped(&mut game, Even, priority, -1, &[(step - 1, -w)]);
    }
    game
}

/// Loops that climb to the top one by one, and a hub that would rescan them all without its counter.
fn losing_star(rays: u32, w: i64, priority: u32) -> Game {
    let mut game = Game::new();
    let edges: Vec<_> = (0..rays).map(|_| (looped(&mut game, Even, priority, -1, &[]), w)).collect();
    looped(&mut game, Even, priority, -1, &edges);
    game
}

/// A staircase that stays, beside pairs that fall in turn to the Büchi condition and to the mean payoff.
fn buchi_family(k: u32) -> Game {
    let mut game = staircase(k, 1, 0);
    let mut onward = vec![];
    for _ in 0..k {
        let idle = looped(&mut game, Even, 1, 0, &onward);
        onward = vec![(looped(&mut game, Even, 0, -1, &[(idle, 0)]), 0)];
    }
    game
}

/// A star that stays lost, beside pairs that Even wins one at a time.
fn cobuchi_family(k: u32) -> Game {
    let mut game = losing_star(k, 1, 2);
    let mut safe = looped(&mut game, Odd, 2, 0, &[]);
    for _ in 0..k {
        let risky = looped(&mut game, Even, 1, 0, &[(safe, 0)]);
        safe = looped(&mut game, Odd, 2, 0, &[(risky, 0)]);
    }
    game
}

#[test]
fn the_static_measure_scans_at_most_4_nmw_edges() {
    for (n, w) in [(20, 1), (100, 1), (50, 20)] {
        for mut game in [staircase(n, w, 0), losing_star(n, w, 0)] {
            // A vertex that stays at 0 keeps the shortcut from ending the climb.
            looped(&mut game, Even, 0, 0, &[]);
            let (_, scanned) = work(&game, |arena, meter| Decremental::new(arena, ZERO, meter));
            assert!(nmw(&game) / 2 < scanned && scanned <= 4 * nmw(&game), "{scanned} of {}", nmw(&game));
        }
    }
}

#[test]
fn all_deletions_together_scan_at_most_4_nmw_edges() {
    for (n, w) in [(20, 1), (100, 1), (50, 20)] {
        // A gate takes the cheapest step that is left as its exit, so every deletion lifts the tail behind it.
        let mut game = staircase(n, w, 0);
        let exits: Vec<_> = (0..n).map(|step| (looped(&mut game, Even, 0, -1, &[(step, 0)]), 0)).collect();
        let mut tail = looped(&mut game, Even, 0, -1, &exits);
        (0..n).for_each(|_| tail = looped(&mut game, Even, 0, -1, &[(tail, 0)]));
        let (lost, scanned) = work(&game, |arena, meter| {
            let mut solver = Decremental::new(arena, ZERO, meter)?;
            exits.iter().map(|&(exit, _)| Ok(solver.delete(arena, &[exit], meter)?.len())).sum::<Run<usize>>()
        });
        assert_eq!(lost as u32, game.vertex_count() - n);
        assert!(nmw(&game) / 4 < scanned && scanned <= 4 * nmw(&game), "{scanned} of {}", nmw(&game));
    }
}

#[test]
fn a_winning_subset_costs_at_most_16_xmw_and_none_at_most_12_nmw() {
    for (size, w) in [(1, 1), (3, 5), (9, 2), (33, 1)] {
        let mut game = losing_star(200, w, 0);
        let (none, scanned) = work(&game, |arena, meter| subset::winning_subset(arena, ZERO, meter));
        assert!(none.is_empty() && scanned <= 12 * nmw(&game), "{scanned} of {}", nmw(&game));

        // A cycle that pays for half its length before it earns, so no smaller top value finds it.
        let first = game.vertex_count();
        (0..2 * size).for_each(|_| drop(game.add_vertex(Odd, 0)));
        for step in 0..2 * size {
            game.add_edge(first + step, first + (step + 1) % (2 * size), if step < size { -w } else { w })
                .unwrap();
        }
        let (won, scanned) = work(&game, |arena, meter| subset::winning_subset(arena, ZERO, meter));
        assert_eq!(won.len() as u32, 2 * size);
        assert!(scanned <= 16 * won.len() as u64 * mw(&game), "{scanned} of {}", mw(&game));
    }
}

/// Prints the table of `docs/algorithms.md`.
#[test]
fn buchi_and_cobuchi_stay_within_4_nmw_while_solving_from_scratch_falls_behind() {
    let mut gaps = (1.0, 1.0);
    println!("| k | Büchi | from scratch | ratio | coBüchi | from scratch | ratio |");
    for k in [16, 32, 64, 128] {
        let game = buchi_family(k);
        let kept = solve(&game, |arena, subgame, meter| buchi::solve(arena, subgame, ZERO, meter));
        let fresh = solve(&game, |arena, subgame, meter| {
            buchi::solve_with(arena, subgame, meter, |subgame, meter| {
                Follower::losers(&mut None, arena, subgame, ZERO, meter)
            })
        });
        assert_eq!((kept.0, fresh.0), (k, k));
        assert!(kept.1 <= 4 * nmw(&game), "{} of {}", kept.1, nmw(&game));

        let game = cobuchi_family(k);
        let part = solve(&game, |arena, subgame, meter| cobuchi::solve(arena, subgame, ZERO, meter));
        let all = solve(&game, |arena, subgame, meter| {
            cobuchi::solve_with(arena, subgame, meter, |safe, meter| {
                subset::winning_subset_from(safe.len(), safe, ZERO, meter)
            })
        });
        assert_eq!((part.0, all.0), (2 * k + 1, 2 * k + 1));
        assert!(part.1 <= 4 * nmw(&game), "{} of {}", part.1, nmw(&game));

        let wider = (fresh.1 as f64 / kept.1 as f64, all.1 as f64 / part.1 as f64);
        println!(
            "| {k} | {} | {} | {:.1} | {} | {} | {:.1} |",
            kept.1, fresh.1, wider.0, part.1, all.1, wider.1
        );
        assert!(wider.0 > 1.5 * gaps.0 && wider.1 > 1.5 * gaps.1, "{wider:?} after {gaps:?}");
        gaps = wider;
    }
}

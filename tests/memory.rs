//! Wherever memory runs out, a call fails with `OutOfMemory` and nothing aborts. An abort ends this program.

#![allow(unsafe_code, reason = "an allocator is unsafe to implement")]

mod common;
#[cfg(feature = "synthesis")]
#[path = "common/specs.rs"]
mod specs;

use common::fuzz::games::text;
use mppg::{
    Algorithm, Certificate, DeadEnds, Decremental, ErrorKind, Format, Game, Goal, Machine, MachineFormat,
    Options, Player, ReadOptions, Result, Threshold, Value,
};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::sink;

/// Stable Rust cannot make a `Box`, an `Arc` or a message without the risk of aborting. So blocks below this size
/// are spared, as long as they stay within a reserve that does not grow with the game.
const SMALL: usize = 1 << 10;
const RESERVE: usize = 1 << 13;
const VERTICES: u32 = 1200;

#[derive(Clone, Copy)]
struct Heap {
    live: usize,
    peak: usize,
    large_blocks: usize,
    /// The number of the large block that is refused.
    doomed: usize,
    ceiling: usize,
}

const UNLIMITED: Heap =
    Heap { live: 0, peak: 0, large_blocks: 0, doomed: usize::MAX, ceiling: usize::MAX / 2 };

thread_local! {
    static HEAP: Cell<Heap> = const { Cell::new(UNLIMITED) };
}

struct Failing;

#[global_allocator]
static ALLOCATOR: Failing = Failing;

unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (mut heap, large) = (HEAP.get(), layout.size() >= SMALL);
        heap.large_blocks += usize::from(large);
        let ceiling = heap.ceiling + if large { 0 } else { RESERVE };
        let refused = heap.live + layout.size() > ceiling || (large && heap.large_blocks == heap.doomed);
        heap.live += if refused { 0 } else { layout.size() };
        HEAP.set(Heap { peak: heap.peak.max(heap.live), ..heap });
        if refused { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HEAP.set(Heap { live: HEAP.get().live.saturating_sub(layout.size()), ..HEAP.get() });
        unsafe { System.dealloc(block, layout) }
    }
}

/// Returns whether the call succeeded, and what it did to the heap.
fn attempt<T>(name: &str, limits: Heap, call: &impl Fn() -> Result<T>) -> (bool, Heap) {
    HEAP.set(limits);
    let outcome = call().map(drop);
    let heap = HEAP.replace(UNLIMITED);
    assert!(
        outcome.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::OutOfMemory),
        "{name}: {outcome:?}"
    );
    (outcome.is_ok(), heap)
}

/// Runs the call under many ceilings, up to what it needs. Returns how many large blocks it takes.
fn survives_ceilings<T>(name: &str, call: &impl Fn() -> Result<T>) -> usize {
    const STEPS: usize = 40;
    let (succeeded, Heap { peak, large_blocks, .. }) = attempt(name, UNLIMITED, call);
    let under = |step| attempt(name, Heap { ceiling: peak * step / STEPS, ..UNLIMITED }, call).0;
    let successes = (0..=STEPS).filter(|&step| under(step)).count();
    assert!(succeeded && successes > 0 && (successes <= STEPS || large_blocks == 0), "{name}");
    large_blocks
}

/// Also refuses each large block in turn.
fn survives<T>(name: &str, call: impl Fn() -> Result<T>) {
    for doomed in 1..=survives_ceilings(name, &call) {
        assert!(
            !attempt(name, Heap { doomed, ..UNLIMITED }, &call).0,
            "{name} ignores the loss of block {doomed}"
        );
    }
}

/// It has labels, one of them long, edges out of order, and `priorities` and `weights` of so many kinds.
fn game(vertices: u32, priorities: u32, weights: i64) -> Game {
    let (mut game, mut rng) = (Game::new(), fastrand::Rng::with_seed(2017));
    for vertex in 0..vertices {
        game.add_vertex(if rng.bool() { Player::Even } else { Player::Odd }, rng.u32(0..priorities)).unwrap();
        game.set_label(vertex, &format!("caf\u{e9} \"{vertex}\"").repeat(if vertex == 1 { 500 } else { 1 }))
            .unwrap();
    }
    for from in (0..vertices).chain(0..vertices) {
        let weight = Value::new(rng.i64(-weights / 2..weights - weights / 2).into(), 2).unwrap();
        game.add_fractional_edge(from, rng.u32(0..vertices), weight).unwrap();
    }
    game
}

fn lines(line: impl Fn(u32) -> String) -> String {
    (0..VERTICES).rev().map(|vertex| line(vertex) + "\n").collect()
}

fn read(bytes: &[u8]) -> Result<Game> {
    Game::from_reader(bytes, "file", &ReadOptions::new().owner(Player::Even))
}

#[test]
fn every_reader_survives() {
    let (weighted, long) = (game(VERTICES, 1, 9), "\u{e9}".repeat(5000));
    let mut picture = Vec::new();
    weighted.draw(None, &mut picture).unwrap();
    let mut files =
        [Format::Mppg, Format::Csv, Format::Energy].map(|format| text(&weighted, format).unwrap()).to_vec();
    files.extend([
        String::from_utf8(picture).unwrap(),
        lines(|v| format!("{} -{v} 0 0 \"a\\\"\";", v / 2 * 7)) + &format!("1 0 0 \"{long}\n\";"),
        format!("p sp {VERTICES} {VERTICES}\n") + &lines(|v| format!("a {} 1 0.5", v + 1)),
        format!(
            "strict digraph {{ \"{long}\" [{long}=1] {} }}",
            lines(|v| format!("subgraph s{v} {{ v{v} }} -> {{ a b }} [weight={v}]"))
        ),
        format!(
            "digraph {{ {} {} }}",
            lines(|v| format!("{v} -> a [key={v}] {{")),
            "}".repeat(VERTICES as usize)
        ),
        format!("from,to,weight,{long}\n")
            + &lines(|v| format!("v{v},\"w{v}\",1,2\n#v{v},w,1,2"))
            + &format!("{long},a,1"),
        lines(|v| format!("{v}.0 {} 1e-1", v * 9)),
    ]);
    for file in &files {
        let name: String = file.chars().take(20).collect();
        let latin: Vec<u8> = file.chars().map(|character| character as u8).collect();
        survives(&name, || read(file.as_bytes()));
        survives(&name, || read(&latin));
    }
    let wide: Vec<u8> = files[0].encode_utf16().flat_map(u16::to_le_bytes).collect();
    survives("UTF-16", || read(&wide));

    let mut proof = Vec::new();
    let solution = game(VERTICES, 6, 9).compute_values(&Options::new().strategies(true)).unwrap();
    solution.certificate().unwrap().write(&mut proof).unwrap();
    for file in [proof, lines(|v| format!("{v} 0 0;")).into_bytes()] {
        survives("certificate", || Certificate::from_reader(&file[..], "file"));
    }
}

#[test]
fn every_writer_survives() {
    let (weighted, parity, options) =
        (game(VERTICES, 1, 9), game(VERTICES, u32::MAX, 1), Options::new().strategies(true));
    for (game, format) in [
        (&weighted, Format::Mppg),
        (&weighted, Format::Csv),
        (&weighted, Format::Energy),
        (&parity, Format::PgSolver),
    ] {
        survives(&format!("{format:?}"), || game.write(sink(), format));
    }
    let (values, winners) = (
        weighted.compute_values(&options).unwrap(),
        parity.solve_threshold(Threshold::default(), &options).unwrap(),
    );
    // The strategy is worked out once, and then kept.
    values.controller(0).unwrap();
    survives("picture", || weighted.draw(Some(&values), sink()));
    survives("certificate", || values.certificate()?.write(sink()));
    survives("paritysol", || winners.write_paritysol(&parity, sink()));
}

/// Compressors cannot report a failure, so they are only started where they have room.
#[test]
fn every_compression_survives_a_ceiling() {
    let (game, folder) = (game(100, 4, 9), tempfile::tempdir().unwrap());
    for ending in ["mppg", "gz", "bz2", "xz"] {
        let path = folder.path().join("game").with_extension(ending);
        survives_ceilings(ending, &|| game.save(&path, Format::Mppg));
        survives_ceilings(ending, &|| Game::read(&path, &ReadOptions::new()));
    }
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 4);
}

#[test]
fn every_solver_survives() {
    for (algorithm, game) in [
        (Algorithm::Fast, game(VERTICES, 5, 5)),
        (Algorithm::Fast, game(VERTICES, 1, 99)),
        (Algorithm::Fast, game(VERTICES, VERTICES, 1)),
        (Algorithm::Paper, game(300, 4, 2)),
    ] {
        let (options, threshold) =
            (Options::new().algorithm(algorithm).dead_ends(DeadEnds::Lose), Threshold::default());
        survives("threshold", || game.solve_threshold(threshold, &options.clone().strategies(true)));
        survives("credits", || game.compute_credits(&options));
        survives("subset", || game.winning_subset(threshold, &options));
        survives("decremental", || Decremental::new(&game, threshold, &options)?.delete(&[0, 1, 2]));
    }
    for (algorithm, game) in [
        (Algorithm::Fast, game(300, 4, 9)),
        (Algorithm::Paper, game(70, 3, 2)),
        (Algorithm::Exhaustive, game(6, 3, 9)),
    ] {
        survives("values", || game.compute_values(&Options::new().algorithm(algorithm).strategies(true)));
    }
    let mut dense = game(1, 1, 1);
    let even = dense.add_vertex(Player::Even, 0).unwrap();
    (0..2000).for_each(|weight| drop(dense.add_edge(even, even, weight)));
    survives("exhaustive", || dense.compute_values(&Options::new().algorithm(Algorithm::Exhaustive)));
}

#[test]
fn building_checking_and_playing_survive() {
    survives("building", || {
        let mut game = Game::new();
        (0..VERTICES).try_for_each(|vertex| {
            game.add_vertex(Player::Even, 0)?;
            game.set_label(vertex, "label")?;
            game.add_edge(vertex, 0, 1).map(drop)
        })
    });
    let (weighted, parity, options) =
        (game(VERTICES, 5, 9), game(VERTICES, 50, 1), Options::new().strategies(true));
    let solution = weighted.compute_values(&options).unwrap();
    survives("checking", || solution.certificate()?.verify(&weighted, &options));
    survives("strategy", || solution.strategy(Player::Odd));
    survives("witness", || (0..5).try_for_each(|vertex| solution.witness(vertex).map(drop)));
    let mut file = Vec::new();
    parity
        .solve_threshold(Threshold::default(), &options)
        .unwrap()
        .write_paritysol(&parity, &mut file)
        .unwrap();
    survives("paritysol", || Certificate::from_reader(&file[..], "file")?.verify(&parity, &options));
}

#[test]
fn credits_with_parity_and_machines_survive() {
    let options = Options::new().strategies(true);
    // With weights of two kinds many vertices are worth exactly 0, and with more the machines need memory.
    for game in [game(300, 4, 2), game(300, 4, 3)] {
        survives("credits", || game.compute_parity_credits(&options)?.certificate()?.verify(&game, &options));
    }
    let mut ring = Game::new();
    for vertex in 0..300 {
        ring.add_vertex(Player::Even, u32::from(vertex > 0)).unwrap();
    }
    for vertex in 0..300 {
        ring.add_edge(vertex, (vertex + 1) % 300, -1).and(ring.add_edge(vertex, vertex, 1)).unwrap();
    }
    survives("controller", || ring.compute_values(&options)?.controller(0));
    for goal in [Goal::within(1.into()), Goal::least_credit(), Goal::optimal().player(Player::Odd)] {
        let (machine, mut file) = (ring.machine(0, goal, &options).unwrap(), Vec::new());
        survives_ceilings("machine", &|| ring.machine(0, goal, &options));
        survives("checking", || machine.verify(&ring, &options));
        survives("picture", || machine.write(&ring, sink(), MachineFormat::Dot));
        machine.write(&ring, &mut file, MachineFormat::Json).unwrap();
        survives("reading", || Machine::from_reader(&file[..], "file", &ring, &ReadOptions::new()));
    }
}

/// The decision diagrams cannot report a failure either, so each operation only runs where it has room.
#[test]
#[cfg(feature = "synthesis")]
fn synthesis_survives() {
    use mppg::synthesis::{MealyFormat, Specification};
    let (options, clients) = (Options::new(), common::text("examples/two_clients.ehoa"));
    let long = "\u{e9}".repeat(3000);
    let chain =
        specs::automaton("1 Inf(0)", &lines(|v| format!("State: {v} [0&1] {} <{v}> {{0}} [!0] 0", v + 1)));
    for text in [specs::copier(200), chain.replace("\"r\"", &format!("\"{long}\""))] {
        // A table that is refused its block may make do with a smaller one.
        let read = || Specification::from_reader(text.as_bytes(), "file", &options);
        let refuse = |&doomed: &usize| !attempt("HOA", Heap { doomed, ..UNLIMITED }, &read).0;
        assert!((1..=survives_ceilings("HOA", &read)).filter(refuse).count() > 5);
    }
    let server = specs::weighted(&clients, &[("w1", "-1"), ("w2", "-9")]);
    let mut watched = specs::weighted(&clients, &[("w2", "-4")]);
    watched.add_monitor(common::path("examples/waiting.hoa"), &options).unwrap();
    let (rooks, copier) =
        (specs::weighted(&specs::rooks(7), &[]), specs::weighted(&specs::copier(7), &[("o3", "1")]));
    survives_ceilings("diagrams", &|| rooks.value(&options));
    survives_ceilings("game", &|| chain.parse::<Specification>()?.game(&options));
    for specification in [&server, &watched, &copier] {
        let epsilon = Value::new(1, 20).ok();
        survives_ceilings("synthesis", &|| specification.synthesize(epsilon, &options));
        let controller = specification.synthesize(epsilon, &options).unwrap().unwrap();
        for format in [MealyFormat::Aiger, MealyFormat::Hoa] {
            survives_ceilings("writing", &|| controller.write(sink(), format, &options));
            let file = specs::written(&controller, format);
            survives_ceilings("evaluation", &|| specification.evaluate_reader(&file[..], "file", &options));
        }
    }
    let idle = format!(
        "aag 2000 0 0 1 2000\n0\n{}o0 g\n",
        (1..=2000).map(|gate| format!("{} 1 1\n", 2 * gate)).collect::<String>()
    );
    let patient =
        specs::weighted(&specs::automaton("0 t", &lines(|v| format!("State: {v} [t] {}", v + 1))), &[]);
    survives_ceilings("violation", &|| patient.evaluate_reader(idle.as_bytes(), "file", &options));
}

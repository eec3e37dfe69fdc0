//! Machines and the live controller use as little memory as they promise, and files of machines are checked.

mod common;

use common::fuzz::games::{Case, rebuilt};
use common::fuzz::machines::text;
use common::{Entropy, holds, pitfall};
use mppg::{
    Algorithm, Controller, DeadEnds, EdgeId, ErrorKind, Game, Goal, Machine, MachineFormat, Options, Player,
    ReadOptions, Threshold, Value,
};
use std::collections::HashSet;

fn example(name: &str) -> Game {
    common::text(&format!("examples/{name}.mppg")).parse().unwrap()
}

fn fraction(numerator: i128, denominator: i128) -> Value {
    Value::new(numerator, denominator).unwrap()
}

fn exits(game: &Game, vertex: u32) -> Vec<EdgeId> {
    (0..).zip(game.edges()).filter(|(_, edge)| edge.from == vertex).map(|(id, _)| id).collect()
}

#[test]
fn the_machine_for_infinite_memory_has_2k_states_in_any_unit() {
    let game = pitfall("infinite_memory");
    for (k, unit) in [(1, 1), (2, 1), (7, 1), (100, 1), (100, 1_000_000_000_000)] {
        let scaled =
            rebuilt(&game, |vertex| game.priorities()[vertex as usize], |_, edge| Some(edge.weight * unit));
        let machine = scaled.machine(0, Goal::within(fraction(unit.into(), k)), &Options::new()).unwrap();
        assert_eq!(i128::from(machine.state_count()), 2 * k);
        assert_eq!(machine.guarantee(), fraction(i128::from(unit) * (k - 1), k));
    }
    let refusal = |goal: Goal| game.machine(0, goal.max_states(50), &Options::new()).unwrap_err().kind();
    assert_eq!(refusal(Goal::optimal()), ErrorKind::InfiniteMemory);
    assert_eq!(refusal(Goal::within(fraction(1, 26))), ErrorKind::Limit);
    assert_eq!(refusal(Goal::within(fraction(1, i128::MAX))), ErrorKind::Limit);
    assert_eq!(refusal(Goal::within((-1).into())), ErrorKind::InvalidArgument);
    assert!(game.machine(0, Goal::within(fraction(1, 25)).max_states(50), &Options::new()).is_ok());
}

/// Odd can wait on a cycle of weight 0 and even priority, or let Even gain what her detour costs.
const FINITE_MEMORY: &str = "mppg 4 min-even; 0 3 0 1:0,3:-5; 1 3 1 0:1,2:0; 2 2 0 1:0; 3 0 0 0:0;";

#[test]
fn finite_memory_is_optimal_where_gains_pay_for_the_detours() {
    let game: Game = FINITE_MEMORY.parse().unwrap();
    let machine = game.machine(0, Goal::within(1.into()), &Options::new()).unwrap();
    assert_eq!((machine.value(), machine.guarantee()), (Some(0.into()), 0.into()));
    let solution = game.compute_values(&Options::new().strategies(true)).unwrap();
    assert!(machine.state_count() > 4 && solution.strategy(Player::Even).is_err());
    assert!(reachable_states(&game, solution.controller(0).unwrap(), 100).is_some());
}

/// The best that any positional strategy of Even's guarantees from vertex 0.
fn best_positional(case: &Case) -> Value {
    let game = &case.game;
    let own = (0..game.vertex_count()).filter(|&vertex| game.owners()[vertex as usize] == Player::Even);
    let choices = own.map(|vertex| exits(game, vertex)).filter(|exits| !exits.is_empty());
    let strategies = choices.fold(vec![vec![]], |partial, exits| {
        partial.iter().flat_map(|chosen| exits.iter().map(|&exit| [&chosen[..], &[exit]].concat())).collect()
    });
    let guarantee = |chosen: &Vec<EdgeId>| {
        let played = |id, edge: mppg::Edge| {
            (game.owners()[edge.from as usize] == Player::Odd || chosen.contains(&id)).then_some(edge.weight)
        };
        let game = rebuilt(game, |vertex| game.priorities()[vertex as usize], played);
        Case { game, ..*case }.values(&case.options().algorithm(Algorithm::Exhaustive))[0]
    };
    strategies.iter().map(guarantee).max().unwrap()
}

#[test]
fn tiny_games_get_a_positional_strategy_whenever_there_is_one() {
    fn property(entropy: Entropy) {
        let case = entropy.case(7, true);
        let reached = best_positional(&case);
        if !reached.is_finite() {
            return;
        }
        let (game, threshold) = (&case.game, Threshold::at_least(reached));
        let machine = game.machine(0, Goal::threshold(threshold), &case.options()).unwrap();
        assert_eq!(
            machine.states().map(|state| state.vertex).collect::<HashSet<_>>().len(),
            machine.states().len()
        );
        let solution = game.solve_threshold(threshold, &case.options().strategies(true)).unwrap();
        assert!(reachable_states(game, solution.controller(0).unwrap(), game.owners().len()).is_some());
    }
    holds(1500, property as fn(_));
}

/// How many states a controller has, unless that is more than `most`.
fn reachable_states(game: &Game, start: Controller, most: usize) -> Option<usize> {
    #[allow(clippy::mutable_key_type, reason = "the hash only reads the state")]
    let mut known = HashSet::from([start.clone()]);
    let mut open = vec![start];
    while let Some(state) = open.pop().filter(|_| known.len() <= most) {
        for exit in exits(game, state.vertex()) {
            let mut next = state.clone();
            if next.turn() == Some(Player::Odd) { next.observe(exit) } else { next.choose().map(drop) }
                .unwrap();
            open.extend(known.insert(next.clone()).then_some(next));
        }
    }
    Some(known.len()).filter(|&count| count <= most)
}

#[test]
fn the_controller_is_finite_exactly_where_a_machine_is() {
    fn property(entropy: Entropy) {
        let case = common::fuzz::credits::any_case(&mut entropy.input(), 6, false).unwrap();
        let (game, values) = (&case.game, case.values(&case.options()));
        if values[0].is_finite() && case.dead_ends != DeadEnds::Loop {
            let threshold = Threshold::at_least(values[0]);
            let solution = game.solve_threshold(threshold, &case.options().strategies(true)).unwrap();
            let is_finite = reachable_states(game, solution.controller(0).unwrap(), 5000).is_some();
            assert_eq!(is_finite, game.machine(0, Goal::optimal(), &case.options()).is_ok());
        }
    }
    holds(1500, property as fn(_));
}

#[test]
fn the_arbiter_grants_every_request_at_once() {
    let (game, options) = (example("arbiter"), Options::new().strategies(true));
    let solution = game.solve_threshold(Threshold::at_least(-3), &options).unwrap();
    let verified = solution.certificate().unwrap().verify(&game, &options).unwrap();
    for solution in [solution, verified] {
        let mut controller = solution.controller(1).unwrap();
        for _ in 0..1000 {
            assert_eq!(game.edge(controller.choose().unwrap()).unwrap().to, 2);
            controller.observe(exits(&game, 2)[1]).unwrap();
        }
        assert_eq!(solution.strategy(Player::Even).unwrap()[1], Some(exits(&game, 1)[0]));
    }
}

#[test]
fn pictures_tell_detours_from_usual_moves() {
    let (game, mut picture) = (pitfall("infinite_memory"), Vec::new());
    game.draw(Some(&game.compute_values(&Options::new().strategies(true)).unwrap()), &mut picture).unwrap();
    let picture = String::from_utf8(picture).unwrap();
    assert!(
        picture.contains("0 -> 0 [label=\"1\", style=bold")
            && picture.contains("0 -> 1 [label=\"0\", style=dashed")
    );
    let again: Game = picture.parse().unwrap();
    assert!(again.edges().eq(game.edges()) && again.warnings().is_empty());
    let machine = game.machine(0, Goal::within(fraction(1, 3)), &Options::new()).unwrap();
    let picture = text(&machine, &game, MachineFormat::Dot);
    assert_eq!((picture.matches("dashed").count(), picture.matches("bold").count()), (1, 5));
}

#[test]
fn credits_and_machines_are_in_the_users_unit_and_use_the_files_ids() {
    let game: Game = "mppg 2 min-even; 10 1 0 10:0.25,20:-0.75; 20 0 0 10:0;".parse().unwrap();
    let options = Options::new().strategies(true);
    let proved =
        game.compute_parity_credits(&options).unwrap().certificate().unwrap().verify(&game, &options);
    assert_eq!(proved.unwrap().credits().unwrap(), [Value::from(0); 2]);
    let machine = game.machine(0, Goal::credit(fraction(1, 10)), &options).unwrap();
    assert_eq!((machine.credit(), machine.state_count()), (Some(0.into()), 5));
    let machine = game.machine(0, Goal::within(fraction(1, 8)), &options).unwrap();
    assert_eq!((machine.value(), machine.guarantee()), (Some(fraction(1, 4)), fraction(1, 8)));
    let file = text(&machine, &game, MachineFormat::Json);
    assert!(file.contains("{\"vertex\": 20, \"edge\": 0"));
    assert_eq!(Machine::from_reader(file.as_bytes(), "file", &game, &ReadOptions::new()).unwrap(), machine);
}

#[test]
fn a_faulty_machine_is_rejected_with_its_place_and_cause() {
    let game = example("rover");
    let honest = r#"{"value": "1/2", "guarantee": "-4", "start": 0, "states": [
        {"vertex": 0, "edge": 1, "next": [1]},
        {"vertex": 2, "edge": null, "next": [0, 2]},
        {"vertex": 3, "edge": 0, "next": [0]}]}"#
        .replace("-4", "-7/2");
    let check = |file: &str| {
        Machine::from_reader(file.as_bytes(), "m", &game, &ReadOptions::new())?.verify(&game, &Options::new())
    };
    check(&honest).unwrap();
    let long = format!("\"{}\"", "1".repeat(300));
    for (old, new, cause) in [
        ("-7/2", "-3", "worst case is -7/2, not -3"),
        ("-7/2", "-4", "worst case is -7/2, not -4"),
        ("\"1/2\"", "\"-5\"", "the value cannot be -5"),
        ("\"start\"", "\"credit\": \"9\", \"start\"", "needs a credit of inf, not 9"),
        (
            "\"edge\": 1",
            "\"edge\": 0",
            "state 0, at vertex 0 (\"base\"), goes on to state 1, but its edge leads to vertex 1",
        ),
        ("\"edge\": 1", "\"edge\": 2", "has the edge 2, but the vertex has 2"),
        ("\"edge\": 1", "\"edge\": null", "has no edge, but Even moves there"),
        ("null", "0", "has an edge, but Odd moves there"),
        ("[0, 2]", "[0]", "has 1 next states, but needs 2"),
        ("[0, 2]", "[0, 3]", "m: state 1 goes on to state 3, but there are only 3"),
        ("\"vertex\": 3", "\"vertex\": 7", "m: state 2 is at vertex 7, which does not exist"),
        ("\"start\": 0", "\"start\": 3", "m: the start is state 3"),
        ("\"next\": [0]", "\"nxet\": [0]", "m:4: unknown field `nxet`"),
        ("\"start\": 0", "\"start\": 0, \"start\": 1", "m:1: duplicate field `start`"),
        ("\"1/2\"", "0.5", "m:1: invalid type: floating point `0.5`, expected a string"),
        ("\"1/2\"", &long, "m:1: a string passes the limit"),
        ("}]}", "}", "m:4: the file ends inside the machine"),
        ("}]}", "}]} {}", "m:4: trailing characters"),
        (
            "0, \"next\": [0]}",
            "1, \"next\": [3]}, {\"vertex\": 4, \"edge\": null, \"next\": [0, 3]}",
            "state 3, at vertex 4 (\"stuck in sand\"), lies on a cycle that its odd priority decides",
        ),
    ] {
        let error = check(&honest.replace(old, new)).unwrap_err();
        assert!(error.kind() == ErrorKind::Rejected && error.to_string().contains(cause), "{new}: {error}");
    }
}

#[test]
#[cfg(all(feature = "cli", unix))]
fn the_command_line_refuses_with_the_right_code() {
    const WAITING: &str = "echo 'mppg 2 min-even; 0 1 0 0:1,1:0; 1 0 0 0:0;' > w";
    for (script, code, message) in [
        ("mppg strategy w 0", 2, "ever rarer; allow a small loss with --epsilon"),
        ("mppg strategy w 0 -e 1e-9 --max-states 99", 3, "limit of 99 states; choose a larger epsilon"),
        ("mppg strategy w", 2, "marks no start, so the machine starts at 0"),
        ("mppg strategy a -t 0", 2, "Even does not win vertex 0 (\"idle\")"),
        ("mppg strategy a -t 0 -e 1", 2, "cannot be used with"),
        ("mppg strategy examples/rover.mppg --credit 0.5", 2, "needs a credit of 1, not 1/2"),
        ("mppg strategy a | mppg verify a - -t -2", 1, "does not win at the threshold"),
        ("mppg strategy a --no-parity | mppg verify a - -t -9", 1, "ignoring priorities, which does not win"),
        ("mppg strategy a | head -n 6 | gzip | mppg verify a -", 1, "truncated"),
        (
            "echo '0 1 1;' > d; mppg strategy d 0 --dead-ends lose | mppg verify d - --dead-ends loop",
            1,
            "is lose",
        ),
        ("mppg credits a --parity --algorithm paper", 2, "the paper has no algorithm"),
        ("mppg credits a --certificate c > /dev/null; mppg verify a c -t 0", 1, "proves credits"),
    ] {
        let (found, output, errors) = common::shell::shell(&format!("{WAITING}; {script}"));
        assert!(
            found == code && output.is_empty() && errors.contains(message),
            "{script}: {found}, {errors}"
        );
    }
}

#[test]
fn the_manual_shows_the_example_that_runs_a_table() {
    let example = format!("```c\n{}```", common::text("c-examples/run_machine.c"));
    assert!(common::text("docs/strategies.md").contains(&example));
}

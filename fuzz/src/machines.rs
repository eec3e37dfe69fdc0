//! Machines against the enumerator, and their files.

use super::credits::{any_case, credits};
use super::games::{self, Case};
use super::proofs::changed;
use arbitrary::{Result, Unstructured};
use mppg::{
    Algorithm, DeadEnds, ErrorKind, Game, Goal, Machine, MachineFormat, Options, Player, ReadOptions, Value,
};
use std::collections::HashSet;

/// Enough for every machine of these games, unless their weights are extreme.
const MOST_STATES: u32 = 3000;

/// The machine's file.
pub fn text(machine: &Machine, game: &Game, format: MachineFormat) -> String {
    let mut bytes = Vec::new();
    machine.write(game, &mut bytes, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The game that a machine leaves to its opponent, with a vertex for each state.
pub fn product(game: &Game, machine: &Machine) -> Game {
    let mut product = Game::new();
    product.set_convention(game.convention());
    for state in machine.states() {
        let priority = if machine.has_parity() { game.priorities()[state.vertex as usize] } else { 0 };
        product.add_vertex(game.owners()[state.vertex as usize], priority).unwrap();
    }
    for (index, state) in (0..).zip(machine.states()) {
        let own = (0..).zip(game.edges()).filter(|(_, edge)| edge.from == state.vertex);
        let mut edges: Vec<_> = own.map(|(id, edge)| (edge.to, game.weight(id).unwrap())).collect();
        if edges.is_empty() && machine.dead_ends() == DeadEnds::Loop {
            edges.push((state.vertex, 0.into()));
        }
        let must_move = game.owners()[state.vertex as usize] == machine.player() && !edges.is_empty();
        let played = state.edge.map_or(&edges[..], |edge| &edges[edge as usize..][..1]);
        assert_eq!((state.edge.is_some(), state.next.len()), (must_move, played.len()));
        for (&next, &(target, weight)) in state.next.iter().zip(played) {
            assert_eq!(machine.state(next).unwrap().vertex, target);
            product.add_fractional_edge(index, next, weight).unwrap();
        }
    }
    product
}

/// The machine's claims hold in its product. The enumerator says so where it can, and otherwise a checked proof.
fn check_claims(game: &Game, machine: &Machine) {
    let (product, start) = (product(game, machine), machine.start() as usize);
    let options = Options::new().dead_ends(DeadEnds::Lose);
    let judge = |solve: &dyn Fn(&Options) -> mppg::Result<mppg::Solution>| {
        let enumerated =
            (machine.state_count() <= 9).then(|| solve(&options.clone().algorithm(Algorithm::Exhaustive)));
        let small_weights = game.edges().all(|edge| edge.weight.unsigned_abs() < 10);
        enumerated.filter(|_| small_weights).and_then(|outcome| outcome.ok()).unwrap_or_else(|| {
            solve(&options.clone().strategies(true))
                .unwrap()
                .certificate()
                .unwrap()
                .verify(&product, &options)
                .unwrap()
        })
    };
    assert_eq!(
        judge(&|options| product.compute_values(options)).values().unwrap()[start],
        machine.guarantee()
    );
    if let Some(credit) = machine.credit() {
        assert_eq!(judge(&|options| product.compute_credits(options)).credits().unwrap()[start], credit);
    }
}

/// Every state is reached, and no two behave alike.
fn check_minimal(machine: &Machine) {
    let (mut reached, mut open) = (HashSet::from([machine.start()]), vec![machine.start()]);
    while let Some(state) = open.pop() {
        open.extend(machine.state(state).unwrap().next.iter().filter(|&&next| reached.insert(next)));
    }
    assert_eq!(reached.len(), machine.states().len());
    let (mut classes, mut count) = (vec![0; reached.len()], 0);
    while reached.len() < 100 && count < reached.len() {
        let looks: Vec<_> = (machine.states())
            .map(|state| {
                (
                    state.vertex,
                    state.edge,
                    state.next.iter().map(|&next| classes[next as usize]).collect::<Vec<_>>(),
                )
            })
            .collect();
        classes = looks.iter().map(|look| looks.iter().position(|other| other == look).unwrap()).collect();
        let refined = classes.iter().collect::<HashSet<_>>().len();
        assert!(refined > count, "two states behave alike");
        count = refined;
    }
}

/// Whether finite memory earns the finite `value`: Even then wins the energy parity game with it taken off.
fn is_finitely_reached(case: &Case, start: u32, value: Value) -> bool {
    let mut game = case.game.clone();
    let ends: Vec<_> = game.dead_ends().filter(|_| case.dead_ends == DeadEnds::Loop).collect();
    ends.into_iter().for_each(|end| drop(game.add_edge(end, end, 0)));
    let weight =
        |_, edge: mppg::Edge| Some(edge.weight * value.denominator() as i64 - value.numerator() as i64);
    let shifted = games::rebuilt(&game, |vertex| game.priorities()[vertex as usize], weight);
    let algorithm = if game.vertex_count() <= 5 { Algorithm::Exhaustive } else { Algorithm::Fast };
    credits(&shifted, true, &case.options().algorithm(algorithm)).unwrap().credits().unwrap()[start as usize]
        .is_finite()
}

/// Each goal gets a true, minimal machine that meets it, or the right refusal.
pub fn machines_meet_their_goals(input: &mut Unstructured) -> Result<()> {
    let most_vertices = *input.choose(&[5, 8, 30])?;
    let case = any_case(input, most_vertices, true)?;
    let (game, options) = (&case.game, case.options());
    let start = input.int_in_range(0..=game.vertex_count() - 1)?;
    let value = case.values(&options)[start as usize];
    let build = |goal: Goal| match game.machine(start, goal.max_states(MOST_STATES), &options) {
        Ok(machine) => {
            let file = text(&machine, game, MachineFormat::Json);
            assert_eq!(
                Machine::from_reader(file.as_bytes(), "machine", game, &ReadOptions::new()).unwrap(),
                machine
            );
            machine.verify(game, &options).unwrap_or_else(|error| panic!("{goal:?} from {start}: {error}"));
            assert_eq!(machine.state(machine.start()).unwrap().vertex, start);
            check_claims(game, &machine);
            check_minimal(&machine);
            Some(Ok(machine))
        }
        Err(error) if error.kind() == ErrorKind::Limit && (!case.small_weights || most_vertices > 8) => None,
        Err(error) => Some(Err(error.kind())),
    };
    let guarantee = |goal| build(goal).map(|built| built.map(|machine| machine.guarantee()));
    let is_finite = || !value.is_finite() || is_finitely_reached(&case, start, value);
    match input.int_in_range(0..=4)? {
        0 | 1 => {
            assert_eq!(guarantee(Goal::optimal().player(Player::Odd)), Some(Ok(value)));
            let optimal = guarantee(Goal::optimal());
            assert!(
                optimal.is_none_or(|found| found == Ok(value) || found == Err(ErrorKind::InfiniteMemory))
            );
            assert!(
                !case.small_weights || optimal.is_none_or(|found| found.is_ok() == is_finite()),
                "from {start}"
            );
            let parts = input.int_in_range(1..=4)?;
            if let Some(found) =
                guarantee(Goal::within(Value::new(1, parts).unwrap())).map(|found| found.unwrap())
            {
                let least = || {
                    Value::new(value.numerator() * parts - value.denominator(), value.denominator() * parts)
                };
                assert!(
                    found == value || (optimal != Some(Ok(value)) && found >= least().unwrap()),
                    "from {start}"
                );
            }
        }
        2 => {
            let threshold = games::threshold(input, &[value])?;
            let winner = if threshold.admits(value) { Player::Even } else { Player::Odd };
            let goal = Goal::threshold(threshold);
            assert_eq!(guarantee(goal.player(winner.opponent())), Some(Err(ErrorKind::InvalidArgument)));
            match guarantee(goal.player(winner)) {
                Some(Ok(found)) => assert_eq!(threshold.admits(found), winner == Player::Even, "{threshold}"),
                Some(Err(ErrorKind::Limit)) | None => {}
                Some(Err(kind)) => {
                    assert_eq!((kind, threshold.bound()), (ErrorKind::InfiniteMemory, value));
                    assert!(!case.small_weights || !is_finite());
                }
            }
        }
        _ => {
            let (parity, spare) = (input.int_in_range(0..=3)? < 3, input.int_in_range(-1..=2)?);
            let least = credits(game, parity, &options).unwrap().credits().unwrap()[start as usize];
            let given = Value::new(least.numerator() + spare, 1).unwrap();
            let goal = if spare == 0 { Goal::least_credit() } else { Goal::credit(given) };
            match build(goal.parity(parity)) {
                Some(Ok(machine)) => {
                    assert!(
                        (least..=given).contains(&machine.credit().unwrap())
                            && machine.guarantee() >= 0.into()
                    );
                    let vertices: HashSet<_> = machine.states().map(|state| state.vertex).collect();
                    assert!(
                        parity || vertices.len() == machine.states().len(),
                        "energy alone needs no memory"
                    );
                }
                Some(Err(kind)) => assert!(kind == ErrorKind::InvalidArgument && given < least, "{kind:?}"),
                None => {}
            }
        }
    }
    Ok(())
}

/// A machine that is edited, or moved to a changed game, is rejected unless its claims are true.
pub fn no_wrong_machine_verifies(input: &mut Unstructured) -> Result<()> {
    const WORDS: [&str; 6] = ["null", "\"inf\"", "\"-inf\"", "\"0\"", "\"1/2\"", "\"odd\""];
    let original = any_case(input, 6, true)?;
    let goals = [Goal::within(1.into()), Goal::least_credit(), Goal::optimal().player(Player::Odd)];
    let goal = input.choose(&goals)?.max_states(200).parity(input.int_in_range(0..=3)? < 3);
    let Ok(honest) = original.game.machine(0, goal, &original.options()) else { return Ok(()) };
    let honest = text(&honest, &original.game, MachineFormat::Json)
        .replace("\"parity\": false,", input.choose(&["", "\"parity\": false,"])?);
    let spaced =
        [',', '[', ']', '}'].iter().fold(honest, |text, mark| text.replace(*mark, &format!(" {mark} ")));
    let mut words: Vec<String> = spaced.split_whitespace().map(String::from).collect();
    let editable: Vec<_> = (0..words.len())
        .filter(|&at| words[at].ends_with(|c: char| c == '"' || c.is_alphanumeric()))
        .collect();
    for _ in 0..input.int_in_range(0..=2)? {
        let word = if input.arbitrary()? {
            input.int_in_range(0..=5)?.to_string()
        } else {
            (*input.choose(&WORDS)?).into()
        };
        words[*input.choose(&editable)?] = word;
    }
    let case = Case { game: changed(input, &original.game)?, ..original }.reported();
    accepted_is_true(&case.game, words.join(" ").as_bytes());
    Ok(())
}

/// Any bytes are refused, or read as a machine that can be written and checked.
pub fn read_machine(input: &mut Unstructured) -> Result<()> {
    let game = "mppg 3 min-even; 0 1 0 0:1,1:0; 1 0 1 0:0,5:-1/2; 5 2 0 0:3;".parse().unwrap();
    accepted_is_true(&game, input.bytes(input.len())?);
    Ok(())
}

fn accepted_is_true(game: &Game, file: &[u8]) {
    let machine = match Machine::from_reader(file, "forged", game, &ReadOptions::new()) {
        Ok(machine) => machine,
        Err(error) => return assert!(error.to_string().starts_with("forged"), "{error}"),
    };
    let again = text(&machine, game, MachineFormat::Json);
    assert_eq!(Machine::from_reader(again.as_bytes(), "again", game, &ReadOptions::new()).unwrap(), machine);
    let drawn = machine.write(game, std::io::sink(), MachineFormat::Dot);
    match machine.verify(game, &Options::new()) {
        Ok(()) => drawn.map(|()| check_claims(game, &machine)).unwrap(),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Rejected, "{error}"),
    }
}

//! Certificates, strategies and witnesses.

use super::games::{self, Case, winners_of};
use arbitrary::{Result, Unstructured};
use mppg::{Certificate, Convention, EdgeId, ErrorKind, Game, Player, Solution, Value};

/// The solution's certificate file.
pub fn text(solution: &Solution) -> String {
    let mut bytes = Vec::new();
    solution.certificate().unwrap().write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Every answer's certificate survives its file and verifies, and every witness explains its value.
pub fn every_answer_verifies(input: &mut Unstructured) -> Result<()> {
    let case = Case::new(input, 60, true)?;
    answers_verify(input, &case)
}

/// The same for a given game.
pub fn answers_verify(input: &mut Unstructured, case: &Case) -> Result<()> {
    let (game, options) = (&case.game, case.options().strategies(true));
    let by_values = game.compute_values(&options).unwrap();
    let values = by_values.values().unwrap();
    if game.edge_count() % 8 == 0 {
        assert_eq!(case.values(&case.options().threads(2)), values);
    }
    let threshold = games::threshold(input, values)?;
    let by_threshold = game.solve_threshold(threshold, &options).unwrap();
    assert_eq!(by_threshold.winners().unwrap(), winners_of(values, threshold), "{threshold}");
    assert_eq!(by_threshold.winners().unwrap(), case.winners(threshold, &case.options()), "{threshold}");
    for solution in [&by_values, &by_threshold] {
        let certificate = Certificate::from_reader(text(solution).as_bytes(), "certificate").unwrap();
        assert_eq!(certificate, solution.certificate().unwrap());
        let proved = certificate
            .verify(game, &options)
            .unwrap_or_else(|error| panic!("{:?}: {error}", solution.threshold()));
        assert_eq!((proved.winners(), proved.values()), (solution.winners(), solution.values()));
        let plain = game.priorities().iter().all(|priority| priority % 2 == 0)
            || game.edges().all(|edge| edge.weight == 0);
        assert!(!plain || solution.strategy(Player::Even).is_ok(), "Even's strategy must be positional");
    }
    check_witness(game, &by_values, input.int_in_range(0..=game.vertex_count() - 1)?);
    Ok(())
}

/// The witness is a real play against Odd's strategy, and is worth the value.
pub fn check_witness(game: &Game, solution: &Solution, vertex: u32) {
    let (witness, odd) = (solution.witness(vertex).unwrap(), solution.strategy(Player::Odd).unwrap());
    let end_of = |start: u32, walk: &[EdgeId]| {
        walk.iter().fold(start, |at, &id| {
            assert!(
                game.edge(id).unwrap().from == at && odd[at as usize].is_none_or(|chosen| chosen == id),
                "{witness:?}"
            );
            game.edge(id).unwrap().to
        })
    };
    let is_even = |walk: &[EdgeId]| {
        let priorities = walk.iter().map(|&id| game.priorities()[game.edge(id).unwrap().from as usize]);
        (if game.convention() == Convention::MinEven { priorities.min() } else { priorities.max() }).unwrap()
            % 2
            == 0
    };
    let entry = end_of(vertex, &witness.path);
    assert_eq!(witness.value, solution.values().unwrap()[vertex as usize]);
    assert_eq!((end_of(entry, &witness.cycle), end_of(entry, &witness.detour)), (entry, entry));
    if witness.cycle.is_empty() {
        assert!(game.dead_ends().any(|end| end == entry), "{witness:?}");
    } else if witness.value.is_finite() {
        let total = witness.cycle.iter().map(|&id| i128::from(game.edge(id).unwrap().weight)).sum();
        assert_eq!(Value::new(total, witness.cycle.len() as i128).unwrap(), witness.value);
        assert!(is_even(&[witness.cycle.clone(), witness.detour.clone()].concat()), "{witness:?}");
    } else {
        assert!(witness.value == Value::NEG_INFINITY && !is_even(&witness.cycle), "{witness:?}");
    }
}

/// A certificate that is edited, or moved to a changed game under that game's fingerprint, is rejected
/// unless its claim is true.
pub fn no_wrong_claim_verifies(input: &mut Unstructured) -> Result<()> {
    let original = Case::new(input, 7, true)?;
    forgeries_fail(input, original)
}

/// The same for a given game.
pub fn forgeries_fail(input: &mut Unstructured, original: Case) -> Result<()> {
    let options = original.options().strategies(true);
    let solution = if input.arbitrary()? {
        original.game.compute_values(&options)
    } else {
        original.game.solve_threshold(games::threshold(input, &original.values(&options))?, &options)
    };
    let case = Case { game: changed(input, &original.game)?, ..original }.reported();
    let truth = case.game.compute_values(&options).unwrap();
    let forged = forged(input, &text(&solution.unwrap()), &truth)?;
    match Certificate::from_reader(forged.as_bytes(), "forged")
        .and_then(|certificate| certificate.verify(&case.game, &options))
    {
        Err(error) => assert_eq!(error.kind(), ErrorKind::Rejected, "{error}"),
        Ok(proved) => match proved.threshold() {
            Some(threshold) => assert_eq!(
                proved.winners().unwrap(),
                winners_of(truth.values().unwrap(), threshold),
                "\n{forged}"
            ),
            None => {
                assert_eq!(proved.values(), truth.values(), "\n{forged}");
                check_witness(&case.game, &proved, 0);
            }
        },
    }
    Ok(())
}

/// A certificate with a few edits, under the fingerprint of the game that `other` solves.
pub fn forged(input: &mut Unstructured, honest: &str, other: &Solution) -> Result<String> {
    let mut lines: Vec<Vec<String>> =
        honest.lines().map(|line| line.split(' ').map(String::from).collect()).collect();
    lines[1] = vec![text(other).lines().nth(1).unwrap().to_owned()];
    for _ in 0..input.int_in_range(0..=4)? {
        edit(input, &mut lines)?;
    }
    Ok(lines.iter().map(|line| line.join(" ") + "\n").collect())
}

/// The game with one priority or weight changed, or one edge added, or as it is.
pub fn changed(input: &mut Unstructured, game: &Game) -> Result<Game> {
    let (kind, place, amount) =
        (input.int_in_range(0..=3)?, u32::from(input.arbitrary::<u8>()?), input.int_in_range(-3..=3)?);
    let (vertex, chosen_edge) = (place % game.vertex_count(), place % game.edge_count().max(1));
    let priority = |at: u32| {
        game.priorities()[at as usize].saturating_add_signed(if kind == 1 && at == vertex {
            amount
        } else {
            0
        })
    };
    let mut copy = games::rebuilt(game, priority, |id, edge| {
        Some(edge.weight.saturating_add(if kind == 2 && id == chosen_edge { amount.into() } else { 0 }))
    });
    if kind == 3 {
        copy.add_edge(vertex, place / 8 % game.vertex_count(), amount.into()).unwrap();
    }
    Ok(copy)
}

/// Changes something after the three lines that bind the certificate to its game.
fn edit(input: &mut Unstructured, lines: &mut Vec<Vec<String>>) -> Result<()> {
    const WORDS: [&str; 13] = [
        "-",
        "a",
        "h",
        "d",
        "p",
        "even",
        "odd",
        "inf",
        "-inf",
        "1/2",
        "above",
        "4294967295",
        "85070591730234615865843651857942052863",
    ];
    let (line, other) = (input.int_in_range(3..=lines.len() - 1)?, input.int_in_range(3..=lines.len() - 1)?);
    let word = input.choose_index(lines[line].len())?;
    match input.int_in_range(0..=5)? {
        0 => lines[line][word] = input.int_in_range(-8..=8)?.to_string(),
        1 => lines[line][word] = (*input.choose(&WORDS)?).to_owned(),
        2 => lines.swap(line, other),
        3 => lines.insert(other, lines[line].clone()),
        4 if lines.len() > 4 => drop(lines.remove(line)),
        _ => {
            // A lie is only worth telling in the claim and in the proof alike.
            let (old, new) = (lines[line][word].clone(), input.choose(&lines[other])?.clone());
            lines[3..]
                .iter_mut()
                .flat_map(|line| line.iter_mut().skip(1))
                .filter(|word| **word == old)
                .for_each(|word| word.clone_from(&new));
        }
    }
    Ok(())
}

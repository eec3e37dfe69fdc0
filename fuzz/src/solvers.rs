//! The solvers against each other.

use super::games::{self, Case, winners_of};
use arbitrary::{Result, Unstructured};
use mppg::{Algorithm, CancelToken, DeadEnds, Decremental, ErrorKind, Player, Threshold, Value};

/// The fast engine, the paper's algorithms and the enumerator agree on small games.
pub fn cross_check(input: &mut Unstructured) -> Result<()> {
    let case = Case::new(input, 7, true)?;
    let values = all_agree_on_values(&case);
    let threshold = games::threshold(input, &values)?;
    all_agree_on_winners(&case, threshold, &values);
    if case.small_weights {
        building_blocks_agree(&case, threshold);
    }
    Ok(())
}

/// Returns the values.
pub fn all_agree_on_values(case: &Case) -> Vec<Value> {
    let values = case.values(&case.options().algorithm(Algorithm::Exhaustive));
    for &algorithm in rivals(case) {
        assert_eq!(case.values(&case.options().algorithm(algorithm)), values, "{algorithm:?}");
    }
    values
}

/// Every algorithm finds the winners that `values` imply.
pub fn all_agree_on_winners(case: &Case, threshold: Threshold, values: &[Value]) {
    for &algorithm in rivals(case) {
        let winners = case.winners(threshold, &case.options().algorithm(algorithm));
        assert_eq!(winners, winners_of(values, threshold), "{algorithm:?}, {threshold}");
    }
}

fn rivals(case: &Case) -> &'static [Algorithm] {
    if case.small_weights { &[Algorithm::Fast, Algorithm::Paper] } else { &[Algorithm::Fast] }
}

fn building_blocks_agree(case: &Case, threshold: Threshold) {
    let (game, fast, paper) = (&case.game, case.options(), case.options().algorithm(Algorithm::Paper));
    assert_eq!(
        game.compute_credits(&fast).unwrap().credits(),
        game.compute_credits(&paper).unwrap().credits()
    );

    let unranked = Case { game: games::rebuilt(game, |_| 0, |_, edge| Some(edge.weight)), ..*case };
    let winners = unranked.winners(threshold, &fast);
    let region: Vec<u32> =
        (0..game.vertex_count()).filter(|&vertex| winners[vertex as usize] == Player::Even).collect();
    assert_eq!(game.winning_subset(threshold, &fast).unwrap(), region, "{threshold}");
    let subset = game.winning_subset(threshold, &paper).unwrap();
    assert!(
        subset.iter().all(|vertex| region.contains(vertex)) && subset.is_empty() == region.is_empty(),
        "{threshold}"
    );
}

/// The fast engine agrees with the paper's algorithms on games that are too large to enumerate.
pub fn larger_games(input: &mut Unstructured) -> Result<()> {
    let case = Case::new(input, 60, false)?;
    let values = case.values(&case.options());
    if values.len() <= 12 {
        assert_eq!(case.values(&case.options().algorithm(Algorithm::Paper)), values);
    }
    let threshold = games::threshold(input, &values)?;
    all_agree_on_winners(&case, threshold, &values);
    building_blocks_agree(&case, threshold);
    Ok(())
}

/// After each deletion, the decremental solvers say what a fresh solve of the remaining game says.
pub fn decremental(input: &mut Unstructured) -> Result<()> {
    let case = Case::new(input, 20, true)?;
    let (game, threshold, token) = (&case.game, games::threshold(input, &[])?, CancelToken::new());
    let options = |algorithm| case.options().algorithm(algorithm).cancel_token(token.clone());
    let mut solvers: Vec<_> = rivals(&case)
        .iter()
        .map(|&algorithm| Decremental::new(game, threshold, &options(algorithm)).unwrap())
        .collect();
    let mut deleted = vec![false; game.owners().len()];
    for _ in 0..8 {
        let mut rest = games::rebuilt(
            game,
            |_| 0,
            |_, edge| (!deleted[edge.from as usize] && !deleted[edge.to as usize]).then_some(edge.weight),
        );
        let looped = |&vertex: &u32| deleted[vertex as usize] || case.dead_ends == DeadEnds::Loop;
        for vertex in rest.dead_ends().filter(looped).collect::<Vec<_>>() {
            rest.add_edge(vertex, vertex, 0).unwrap();
        }
        let mut expected = Case { game: rest, ..case }.winners(threshold, &case.options());
        expected
            .iter_mut()
            .zip(&deleted)
            .filter(|(_, gone)| **gone)
            .for_each(|(winner, _)| *winner = Player::Odd);
        solvers
            .iter()
            .for_each(|solver| assert_eq!(solver.winners(), expected, "{threshold}, without {deleted:?}"));

        let chosen = (0..input.int_in_range(1..=2)?)
            .map(|_| input.int_in_range(0..=game.vertex_count() - 1))
            .collect::<Result<Vec<_>>>()?;
        if input.int_in_range(0..=7)? == 7 {
            token.cancel();
            solvers.iter_mut().for_each(|solver| {
                assert_eq!(solver.delete(&chosen).unwrap_err().kind(), ErrorKind::Cancelled)
            });
            token.reset();
            continue;
        }
        let removed = delete_with_attractor(&case, &mut deleted, &chosen);
        solvers
            .iter_mut()
            .for_each(|solver| assert_eq!(solver.delete(&chosen).unwrap(), removed, "deleting {chosen:?}"));
    }
    Ok(())
}

fn delete_with_attractor(case: &Case, deleted: &mut [bool], chosen: &[u32]) -> Vec<u32> {
    let mut removed = Vec::new();
    while let Some(vertex) = (0..case.game.vertex_count()).find(|&vertex| {
        let gone: Vec<bool> = case
            .game
            .edges()
            .filter(|edge| edge.from == vertex)
            .map(|edge| deleted[edge.to as usize])
            .collect();
        let forced = gone.contains(&true)
            && (case.game.owners()[vertex as usize] == Player::Odd || !gone.contains(&false));
        !deleted[vertex as usize] && (forced || chosen.contains(&vertex))
    }) {
        deleted[vertex as usize] = true;
        removed.push(vertex);
    }
    removed.sort_unstable();
    removed
}

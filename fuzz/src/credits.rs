//! Credits, with and without parity, and their certificates.

use super::games::{self, Case};
use super::proofs::{changed, forged, text};
use arbitrary::{Result, Unstructured};
use mppg::{Algorithm, Certificate, DeadEnds, ErrorKind, Game, Options, Player, Solution, Value};

/// The credits under these options.
pub fn credits(game: &Game, parity: bool, options: &Options) -> mppg::Result<Solution> {
    if parity { game.compute_parity_credits(options) } else { game.compute_credits(options) }
}

/// A game in which many vertices are worth exactly 0, for only those need the recursion. Its weights are the
/// differences of a potential, and a few gain or lose one more.
fn level_case(input: &mut Unstructured, most_vertices: u32) -> Result<Case> {
    let case = Case::new(input, most_vertices, false)?;
    let heights =
        case.game.owners().iter().map(|_| input.int_in_range(0..=2)).collect::<Result<Vec<i64>>>()?;
    let extras =
        case.game.edges().map(|_| input.choose(&[0, 0, 0, 0, 0, 1, 1, -1])).collect::<Result<Vec<_>>>()?;
    let weight = |id, edge: mppg::Edge| {
        Some(heights[edge.to as usize] - heights[edge.from as usize] + extras[id as usize])
    };
    let game = games::rebuilt(&case.game, |vertex| case.game.priorities()[vertex as usize], weight);
    Ok(Case { game, ..case }.reported())
}

/// A game in which Even often needs memory: odd priorities earn, and the ways to the least even ones cost.
fn tempting_case(input: &mut Unstructured, most_vertices: u32) -> Result<Case> {
    let (mut game, vertices) = (Game::new(), input.int_in_range(4..=most_vertices)?);
    for _ in 0..vertices {
        let priority = *input.choose(&[0, 1, 2, 2, 3, 3, 3, 1])?;
        game.add_vertex(*input.choose(&[Player::Even, Player::Even, Player::Odd])?, priority).unwrap();
    }
    for from in (0..vertices).chain(0..vertices) {
        let to = input.int_in_range(0..=vertices - 1)?;
        let weights = [[-3, -2], [0, 1], [0, 0], [0, 1]][game.priorities()[to as usize] as usize];
        game.add_edge(from, to, *input.choose(&weights)?).unwrap();
    }
    Ok(Case { game, dead_ends: DeadEnds::Error, small_weights: true }.reported())
}

/// A plain game, a level one or a tempting one.
pub fn any_case(input: &mut Unstructured, most_vertices: u32, extreme_weights: bool) -> Result<Case> {
    match input.int_in_range(0..=2)? {
        0 => Case::new(input, most_vertices, extreme_weights),
        1 => level_case(input, most_vertices),
        _ => tempting_case(input, most_vertices),
    }
}

/// The credits equal the enumerator's where it can tell, and their certificate survives its file and verifies.
pub fn credits_verify(input: &mut Unstructured) -> Result<()> {
    let most_vertices = *input.choose(&[7, 7, 40])?;
    let (case, parity) = (any_case(input, most_vertices, true)?, input.int_in_range(0..=3)? < 3);
    let found = credits(&case.game, parity, &case.options()).unwrap();
    if case.small_weights && most_vertices == 7 {
        let truth = credits(&case.game, parity, &case.options().algorithm(Algorithm::Exhaustive)).unwrap();
        assert_eq!(found.credits(), truth.credits(), "parity: {parity}");
    }
    let proved = credits(&case.game, parity, &case.options().strategies(true)).unwrap();
    let certificate = Certificate::from_reader(text(&proved).as_bytes(), "certificate").unwrap();
    assert_eq!(certificate, proved.certificate().unwrap());
    let verified = certificate
        .verify(&case.game, &case.options())
        .unwrap_or_else(|error| panic!("parity: {parity}: {error}"));
    assert_eq!((verified.credits(), verified.has_parity_credits()), (found.credits(), parity));
    Ok(())
}

/// A certificate of credits that is edited, or moved to a changed game, is rejected unless its claim is true.
pub fn no_wrong_credit_verifies(input: &mut Unstructured) -> Result<()> {
    let (original, parity) = (any_case(input, 6, true)?, input.int_in_range(0..=3)? < 3);
    let options = original.options().strategies(true);
    let honest = text(&credits(&original.game, parity, &options).unwrap());
    // A true proof for the other question is the most tempting forgery.
    let honest = match (input.int_in_range(0..=3)?, parity) {
        (0, true) => honest.replace("claim parity-credits", "claim credits"),
        (0, false) => honest.replace("claim credits", "claim parity-credits"),
        _ => honest,
    };
    // One more or less on an edge turns a gain or a loss into a tie, which only the rules for credits notice.
    for (nudged, amount) in (0..original.game.edge_count()).flat_map(|edge| [(edge, -1), (edge, 1)]) {
        let weight =
            |id, edge: mppg::Edge| Some(edge.weight.saturating_add(if id == nudged { amount } else { 0 }));
        let game =
            games::rebuilt(&original.game, |vertex| original.game.priorities()[vertex as usize], weight);
        accepted_is_true(&mut Unstructured::new(&[]), &honest, Case { game, ..original })?;
    }
    let game = changed(input, &original.game)?;
    accepted_is_true(input, &honest, Case { game, ..original })
}

/// Moves a certificate to the game, with the edits that `input` describes.
fn accepted_is_true(input: &mut Unstructured, honest: &str, case: Case) -> Result<()> {
    let (options, case) = (case.options().strategies(true), case.reported());
    let forged = forged(input, honest, &credits(&case.game, false, &options).unwrap())?;
    match Certificate::from_reader(forged.as_bytes(), "forged")
        .and_then(|file| file.verify(&case.game, &options))
    {
        Err(error) => assert_eq!(error.kind(), ErrorKind::Rejected, "{error}"),
        Ok(proved) => {
            let truth = credits(&case.game, proved.has_parity_credits(), &options).unwrap();
            let is_true = |claim: &[Value]| Some(claim) == truth.credits();
            assert!(proved.credits().is_none_or(is_true), "\n{forged}");
        }
    }
    Ok(())
}

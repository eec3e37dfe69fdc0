//! Games shaped to reach code that random ones rarely do.

use super::games::Case;
use super::proofs;
use arbitrary::{Result, Unstructured};
use mppg::{Algorithm, DeadEnds, Game, Player};

/// The most strategies of Odd's that the enumerator is asked to try.
const MOST_STRATEGIES: f64 = 64.0;

/// Each vertex's owner, priority, and edges with their weights.
type Rows = Vec<(Player, u32, Vec<(u32, i64)>)>;

fn case(rows: &Rows, dead_ends: DeadEnds) -> Case {
    let mut game = Game::new();
    for &(owner, priority, _) in rows {
        game.add_vertex(owner, priority).unwrap();
    }
    for (from, (.., edges)) in (0..).zip(rows) {
        for &(to, weight) in edges {
            game.add_edge(from, to, weight).unwrap();
        }
    }
    Case { game, dead_ends, small_weights: false }.reported()
}

fn player(input: &mut Unstructured) -> Result<Player> {
    input.choose(&[Player::Even, Player::Odd]).copied()
}

/// The answers verify, and equal the enumerator's where that is quick.
fn check(input: &mut Unstructured, rows: &Rows, dead_ends: DeadEnds) -> Result<()> {
    let case = case(rows, dead_ends);
    let choices = rows.iter().filter(|row| row.0 == Player::Odd).map(|row| row.2.len().max(1) as f64);
    if rows.len() <= 32 && choices.product::<f64>() <= MOST_STRATEGIES {
        assert_eq!(
            case.values(&case.options()),
            case.values(&case.options().algorithm(Algorithm::Exhaustive))
        );
    }
    proofs::answers_verify(input, &case)
}

/// Vertices with priorities of their own and edges to near neighbours, where tangles nest deeply.
/// Most priorities may be even, so that the mean payoff decides.
pub fn nested_tangles(input: &mut Unstructured) -> Result<()> {
    let (vertices, reach, odd_share) =
        (input.int_in_range(4..=60)?, input.int_in_range(1..=6)?, input.int_in_range(1..=4)?);
    let mut rows = Rows::new();
    for from in 0..vertices {
        let (owner, odd) = (player(input)?, input.int_in_range(0..=7)? < odd_share);
        let mut edges = Vec::new();
        for _ in 0..input.int_in_range(if owner == Player::Even { 2..=3 } else { 1..=2 })? {
            let to = (from + reach * vertices + input.int_in_range(0..=2 * reach)? - reach) % vertices;
            // Loops would end most tangles at their first vertex.
            edges.push((if to == from { (to + 1) % vertices } else { to }, input.int_in_range(-4..=4)?));
        }
        rows.push((owner, 2 * input.int_in_range(0..=vertices)? + u32::from(odd), edges));
    }
    check(input, &rows, DeadEnds::Error)
}

/// Games in which only one player has choices.
pub fn one_player(input: &mut Unstructured) -> Result<()> {
    let (vertices, chooser) = (input.int_in_range(1..=40)?, player(input)?);
    let (priorities, step) = (*input.choose(&[0, 1, 3, 40])?, *input.choose(&[1, 2])?);
    let factor = *input.choose(&[1, 1 << 50, i64::MAX / 100])?;
    let mut rows = Rows::new();
    for _ in 0..vertices {
        let degree = *input.choose(&[2, 1, 2, 1, 3, 1, 2, 1, 2, 1, 4, 0])?;
        let owner = if degree > 1 { chooser } else { player(input)? };
        let priority = step * input.int_in_range(0..=priorities)?;
        let edge = |_| Ok((input.int_in_range(0..=vertices - 1)?, factor * input.int_in_range(-100..=100)?));
        rows.push((owner, priority, (0..degree).map(edge).collect::<Result<_>>()?));
    }
    check(input, &rows, DeadEnds::Lose)
}

/// Forgeries for a long ring, from which Even can take a tempting detour through an odd priority. The ring is
/// an inner scope, whose plan changes only the few moves to that detour, so it is checked incrementally.
pub fn tampered_plans(input: &mut Unstructured) -> Result<()> {
    let ring = input.int_in_range(17..=40)?;
    let (detour, top) = (ring, ring + 1);
    let mut rows = Rows::new();
    for from in 0..ring {
        rows.push((Player::Odd, 2, vec![((from + 1) % ring, 0)]));
    }
    for _ in 0..input.int_in_range(1..=2)? {
        let row = &mut rows[input.int_in_range(0..=ring - 1)? as usize];
        row.0 = Player::Even;
        row.2.push((detour, input.int_in_range(1..=3)?));
    }
    for _ in 0..input.int_in_range(0..=3)? {
        let chord = (input.int_in_range(0..=ring - 1)?, input.int_in_range(-1..=2)?);
        rows[input.int_in_range(0..=ring - 1)? as usize].2.push(chord);
    }
    rows.push((Player::Odd, 1, vec![(input.int_in_range(0..=ring - 1)?, 0), (top, 0)]));
    rows.push((player(input)?, 0, vec![(input.int_in_range(0..=ring - 1)?, 0)]));
    proofs::forgeries_fail(input, case(&rows, DeadEnds::Error))
}

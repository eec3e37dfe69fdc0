//! Answers by trying each of Odd's positional strategies, one of which is optimal. Even's cannot be
//! enumerated, since she may need memory, so what each strategy leaves her is evaluated directly.

mod credits;
mod values;

pub(crate) use credits::credits;
pub(crate) use values::values;

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Player, Value, Vertex};
use crate::memory::Grow;

/// Sets of vertices are the bits of a word.
type Set = u32;
type Edges = Vec<(Vertex, Vertex, i64)>;

/// The limit on strategies × vertices² × edges × the levels of credit, if those count.
const MOST_WORK: u64 = 1 << 31;

/// For each vertex, the `better` of what `evaluate` finds on the edges that each strategy leaves.
fn best_for_odd(
    arena: &Arena,
    levels: u64,
    better: fn(Value, Value) -> Value,
    mut evaluate: impl FnMut(&Edges) -> Result<Vec<Value>>,
) -> Result<Vec<Value>> {
    let degree = |vertex| arena.successors(vertex).len();
    let choices = |vertex| if arena.owner(vertex) == Player::Odd { degree(vertex).max(1) } else { 1 };
    let strategies =
        arena.vertices().fold(1u64, |product, vertex| product.saturating_mul(choices(vertex) as u64));
    let work = [u64::from(arena.len()).pow(2), arena.slot_count().into(), levels]
        .into_iter()
        .fold(strategies, u64::saturating_mul);
    if arena.len() > Set::BITS || work > MOST_WORK || arena.slot_count() > 1 << 16 {
        let message = format!(
            "the game is too large for the exhaustive algorithm, which takes {} vertices and few choices \
             for Odd at most, and for credits small weights (it has {} vertices and {} edges); use the fast algorithm",
            Set::BITS,
            arena.len(),
            arena.slot_count()
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let mut best = Vec::new();
    for mut strategy in 0..strategies as usize {
        let mut edges = Edges::new();
        for from in arena.vertices() {
            let played = |&(index, _): &(usize, _)| {
                arena.owner(from) == Player::Even || index == strategy % choices(from)
            };
            edges.try_extend(
                arena.edges(from).enumerate().filter(played).map(|(_, (to, weight))| (from, to, weight)),
            )?;
            strategy /= choices(from);
        }
        let found = evaluate(&edges)?;
        best = if best.is_empty() {
            found
        } else {
            found.into_iter().zip(best).map(|(a, b)| better(a, b)).collect()
        };
    }
    Ok(best)
}

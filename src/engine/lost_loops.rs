//! Loops whose priority is against their owner.
//!
//! The owner only keeps to such a loop if every other move loses too. Yet it counts as an escape from each of the
//! opponent's attractors, so the recursion learns at the bottom of every descent that the vertex is lost, and
//! starts again. Parity is therefore solved without these loops.

use super::proof::Recorder;
use super::tuning::SMALL_PART;
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;

/// Each vertex with a lost loop, and another of its successors in the subgame.
pub(super) struct LostLoops(Vec<(Vertex, Vertex)>);

impl LostLoops {
    /// Those among the `looping` vertices that are worth a copy of the arena's edges.
    pub fn among(looping: &[Vertex], arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run<LostLoops> {
        let mut detours = Vec::new();
        let is_lost =
            |&vertex: &Vertex| subgame.contains(vertex) && arena.owner(vertex) != arena.parity(vertex);
        if subgame.len() >= arena.len() / SMALL_PART {
            for vertex in looping.iter().copied().filter(is_lost) {
                meter.scan(arena.slots(vertex).len())?;
                let mut successors = arena.successors(vertex).iter().copied();
                let other = successors.find(|&target| target != vertex && subgame.contains(target));
                detours.try_extend(other.map(|other| (vertex, other)))?;
            }
        }
        Ok(LostLoops(detours))
    }

    /// The arena without them, if there are any.
    pub fn avoided<'a>(&self, arena: &'a Arena, meter: &mut Meter) -> Run<Option<Arena<'a>>> {
        (!self.0.is_empty()).then(|| arena.with_loops_redirected(&self.0, meter)).transpose()
    }

    /// Turns a proof for that arena into one for the original: where the opponent has attracted such a vertex,
    /// the play may also stay there.
    pub fn complete_proof(&self, arena: &Arena, solved: &Subgame, recorder: &mut Recorder) {
        for &(vertex, _) in &self.0 {
            let winner = if solved.position[vertex] < solved.lo { Player::Even } else { Player::Odd };
            if winner == arena.parity(vertex) && recorder.is_attracted(vertex) {
                recorder.mark_cycle(&[vertex]);
            }
        }
    }
}

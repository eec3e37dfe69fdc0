//! Turning a run of tangle learning into a proof, with no search.
//!
//! Each tangle has kept the order in which its members were attracted, and why. When a tangle was attracted
//! in turn, its escapes and its other members had been taken before, so its own order also proves the block
//! that it brought. So blocks are unfolded from the outside in, until each vertex has its role.

use super::recorder::Recorder;
use crate::engine::tangles::{Attractor, Block, Origin, Tangle};
use crate::error::Run;
use crate::game::{NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use crate::strategy::Role;
use std::ops::Range;

/// Orders the vertices at `positions`, which tangle learning has solved, and records their roles.
/// Even's heads get plans if the game is `weighted`.
pub(crate) fn unfold(
    Attractor { subgame, store, blocks }: &mut Attractor,
    positions: Range<u32>,
    weighted: bool,
    recorder: &mut Recorder,
    meter: &mut Meter,
) -> Run {
    if !recorder.is_on() {
        return Ok(());
    }
    recorder.mark_attracted(subgame, positions);
    let plans = Table::filled(if weighted { subgame.order.len() as u32 } else { 0 }, None)?;
    let mut unfolding = Unfolding { subgame, recorder, blocks, plans };
    while let Some(block) = unfolding.blocks.pop() {
        let tangle = &store.tangles[block.tangle];
        meter.charge(tangle.members().len() as u64)?;
        unfolding.arrange(tangle, &block.positions)?;
        if weighted && tangle.player == Player::Even {
            unfolding.attach_plan(tangle, &block.positions)?;
        }
    }
    Ok(())
}

struct Unfolding<'a, 'r> {
    subgame: &'a mut Subgame,
    recorder: &'a mut Recorder<'r>,
    /// Those that are still to be unfolded.
    blocks: &'a mut Vec<Block>,
    /// Each vertex's move and potential in the innermost scope so far.
    plans: Table<Option<(Vertex, i128)>>,
}

impl Unfolding<'_, '_> {
    /// Puts a block in its tangle's order. The members that inner tangles brought become blocks in turn.
    fn arrange(&mut self, tangle: &Tangle, block: &Range<u32>) -> Run {
        let (mut span, mut former) = (block.len() as u32, Origin::Attracted);
        for ((vertex, via), reason) in tangle.moves().zip(tangle.reasons.iter()) {
            if !block.contains(&self.subgame.position[vertex]) {
                continue;
            }
            let position =
                if tangle.player == Player::Even { block.end - span } else { block.start + span - 1 };
            self.subgame.place(vertex, position);
            self.subgame.via[vertex] = via;
            self.recorder.roles[vertex] = match reason.origin {
                Origin::Head => Role::Head { span, plan: Vec::new() },
                Origin::Drained => Role::Drain { span, potential: reason.potential },
                Origin::Attracted | Origin::Tangle(_) => Role::Attracted,
            };
            match (reason.origin, self.blocks.last_mut()) {
                (Origin::Tangle(_), Some(Block { positions, .. })) if reason.origin == former => {
                    *positions = positions.start.min(position)..positions.end.max(position + 1);
                }
                (Origin::Tangle(tangle), _) => {
                    self.blocks.try_push(Block { tangle, positions: position..position + 1 })?
                }
                _ => {}
            }
            (span, former) = (span - 1, reason.origin);
        }
        debug_assert_eq!(span, 0, "a block lies within its tangle");
        Ok(())
    }

    /// Gives the block's first head the tangle's plan, as changes to the plan around it.
    fn attach_plan(&mut self, tangle: &Tangle, block: &Range<u32>) -> Run {
        let members = tangle.members().iter().copied().zip(tangle.reasons.iter());
        let present = members.filter(|&(vertex, _)| block.contains(&self.subgame.position[vertex]));
        let (mut head, mut changes) = (NONE, Vec::new());
        for (vertex, reason) in present.skip_while(|(_, reason)| reason.origin != Origin::Head) {
            head = if head == NONE { vertex } else { head };
            let plan = Some((reason.planned, reason.potential));
            if std::mem::replace(&mut self.plans[vertex], plan) != plan {
                changes.try_push(self.recorder.plan_entry(vertex, reason.planned, reason.potential))?;
            }
        }
        if head != NONE {
            self.recorder.set_plan(head, changes);
        }
        Ok(())
    }
}

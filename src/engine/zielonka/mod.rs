//! Zielonka's recursion on priorities, with the mean payoff repaired at Even's levels.
//!
//! A *frame* solves one subgame. It keeps its stack on the heap, and ends with the subgame empty:
//! all that Even wins lies below `subgame.lo`, and all that Odd wins lies from there on. Without
//! a potential it solves plain parity games.

mod components;

use super::levels::{Cursor, Priorities};
use super::payoff::potential::{Checkpoint, Potential};
use super::payoff::width::Number;
use super::proof::recorder::Recorder;
use super::values::pivots::Trapped;
use crate::error::Run;
use crate::game::{Arena, Player};
use crate::graph::{Components, Subgame, Tarjan};
use crate::memory::Grow;
use crate::meter::Meter;
use std::ops::Range;

/// What a frame inherits from the frame around it.
#[derive(Clone, Copy, Default)]
struct Context {
    cursor: Cursor,
    depth: u32,
    /// Where the subgame ended when the potential was last valid.
    valid_to: Option<u32>,
    /// The length of the potential's log at the nearest level of Even's.
    outer_scope: Option<usize>,
}

struct Frame<N> {
    context: Context,
    /// What to restore for the frames around, if they have a potential.
    checkpoint: Option<Checkpoint<N>>,
    /// The work done when the frame began or last looked for components.
    work_mark: u64,
    /// The components that the frame solves in turn, and how many it has begun.
    components: Option<(Components, u32)>,
    call: Option<Call>,
}

/// A recursive call under way.
struct Call {
    /// Whose attractor was removed, unless the call solves a component.
    player: Option<Player>,
    unsolved: Range<u32>,
    inner: Range<u32>,
    /// The length of the list of trapped vertices before the call.
    trapped: usize,
}

pub(super) struct Recursion<'a, 'r, N> {
    arena: &'a Arena<'a>,
    priorities: &'a Priorities,
    pub potential: Option<Potential<N>>,
    recorder: Option<&'a mut Recorder<'r>>,
    /// The traps in which Odd has won by the mean payoff, if they are asked for.
    pub trapped: Option<Vec<Trapped>>,
    /// Whether to look for components at depth. Plain parity games mostly end before that would pay.
    thorough: bool,
    tarjan: Option<Tarjan>,
    stack: Vec<Frame<N>>,
}

impl<'a, 'r, N: Number> Recursion<'a, 'r, N> {
    pub fn new(
        arena: &'a Arena<'a>,
        priorities: &'a Priorities,
        potential: Option<Potential<N>>,
        recorder: Option<&'a mut Recorder<'r>>,
        meter: &mut Meter,
    ) -> Run<Self> {
        let mut recursion = Recursion {
            arena,
            priorities,
            thorough: potential.is_some(),
            potential,
            recorder,
            trapped: None,
            tarjan: None,
            stack: Vec::new(),
        };
        recursion.enter(Context::default(), meter)?;
        Ok(recursion)
    }

    /// Goes on until the subgame is solved, which it returns, or the meter passes `work_limit`.
    pub fn run(&mut self, subgame: &mut Subgame, work_limit: u64, meter: &mut Meter) -> Run<bool> {
        while meter.work() <= work_limit
            && let Some(mut frame) = self.stack.pop()
        {
            if let Some(call) = frame.call.take() {
                match call.player {
                    Some(player) => self.close_level(&mut frame, subgame, player, call, meter)?,
                    None => self.close_component(subgame, call, meter)?,
                }
            }
            if let Some(inner) = self.next_call(&mut frame, subgame, meter)? {
                self.stack.try_push(frame)?;
                self.enter(inner, meter)?;
            } else if let (Some(potential), Some(checkpoint)) = (&mut self.potential, frame.checkpoint) {
                potential.restore(checkpoint);
            }
        }
        Ok(self.stack.is_empty())
    }

    fn enter(&mut self, context: Context, meter: &mut Meter) -> Run {
        meter.statistics.recursive_calls += 1;
        meter.charge(1)?;
        let logging = context.valid_to.is_some() || self.recorder.is_some();
        let checkpoint = self.potential.as_ref().filter(|_| logging).map(Potential::checkpoint);
        self.stack.try_push(Frame {
            context,
            checkpoint,
            work_mark: meter.work(),
            components: None,
            call: None,
        })
    }

    /// Narrows the subgame for the frame's next call, unless the frame is done.
    fn next_call(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        meter: &mut Meter,
    ) -> Run<Option<Context>> {
        while !subgame.is_empty() {
            self.look_for_components(frame, subgame, meter)?;
            if frame.components.is_some() {
                return Self::open_component(frame, subgame, meter).map(Some);
            }
            let player = self.priorities.seek(self.arena, subgame, &mut frame.context.cursor, meter)?;
            if player == Player::Odd || self.repair(frame, subgame, meter)? {
                return self.open_level(frame, subgame, player, meter).map(Some);
            }
        }
        Ok(None)
    }

    /// Lets Odd take what he wins by the mean payoff. Returns whether that is nothing.
    fn repair(&mut self, frame: &mut Frame<N>, subgame: &mut Subgame, meter: &mut Meter) -> Run<bool> {
        let end = subgame.hi;
        if let Some(potential) = &mut self.potential
            && frame.context.valid_to != Some(end)
        {
            potential.logging = frame.checkpoint.is_some();
            potential.repair(
                self.arena,
                subgame,
                frame.context.valid_to,
                meter,
                |potential, subgame, trap| {
                    if let Some(trapped) = &mut self.trapped {
                        let members = &subgame.order[trap.clone()];
                        trapped.try_extend(members.iter().map(|&vertex| Trapped {
                            vertex,
                            successor: subgame.via[vertex],
                            trap: members[0],
                        }))?;
                    }
                    if let Some(recorder) = &mut self.recorder {
                        recorder.mark_loss(potential, subgame, trap);
                    }
                    Ok(())
                },
            )?;
            frame.context.valid_to = Some(subgame.hi);
        }
        Ok(subgame.hi == end)
    }

    /// Removes the attractor of the deciding priorities, for as long as they favour `player`.
    fn open_level(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        player: Player,
        meter: &mut Meter,
    ) -> Run<Context> {
        let (unsolved, mut inner) = (subgame.range(), frame.context);
        loop {
            let base = subgame.front(player);
            self.priorities.take_level(self.arena, subgame, &mut inner.cursor, meter)?;
            let heads = subgame.taken(player, base);
            self.attract(subgame, player, base, meter)?;
            if let Some(recorder) = &mut self.recorder {
                recorder.mark_heads(subgame, heads);
            }
            if subgame.is_empty()
                || self.priorities.seek(self.arena, subgame, &mut inner.cursor, meter)? != player
            {
                break;
            }
        }
        inner.depth += 1;
        if player == Player::Even {
            inner.outer_scope = self.potential.as_ref().map(|potential| potential.checkpoint().log_len);
        }
        frame.call = Some(Call {
            player: Some(player),
            unsolved,
            inner: subgame.range(),
            trapped: self.trapped.as_ref().map_or(0, Vec::len),
        });
        Ok(inner)
    }

    /// The opponent keeps what he or she won inside, with its attractor. If that attracts nothing, and Even
    /// loses no more by the mean payoff, solving the rest again would change nothing: `player` wins it.
    fn close_level(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        player: Player,
        call: Call,
        meter: &mut Meter,
    ) -> Run {
        let (opponent, split, Call { unsolved, inner, trapped, .. }) = (player.opponent(), subgame.lo, call);
        let (rest, attractor, base) = match player {
            Player::Even => (unsolved.start..split, unsolved.start..inner.start, unsolved.end),
            Player::Odd => (split..unsolved.end, inner.end..unsolved.end, unsolved.start),
        };
        subgame.set_range(rest.clone());
        if split != base {
            subgame.attract_through(self.arena, opponent, base, attractor.clone(), meter)?;
            if let Some(recorder) = &mut self.recorder {
                recorder.mark_attracted(subgame, subgame.taken(opponent, split));
            }
            if let Some(list) =
                self.trapped.as_mut().filter(|_| player == Player::Odd && subgame.range() != rest)
            {
                list.truncate(trapped);
            }
            if subgame.range() != rest
                || (player == Player::Even && !self.confirm(frame, subgame, &inner, meter)?)
            {
                return Ok(());
            }
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.close_level(self.arena, subgame, player, attractor.clone(), meter)?;
            if let (Player::Even, Some(potential)) = (player, &self.potential) {
                recorder.attach_plan(potential, subgame, attractor, frame.context.outer_scope)?;
            }
        }
        subgame.concede(player);
        Ok(())
    }

    /// Whether Even's level stands after a repair. The inner scopes record their plans as changes to
    /// this one, so a proof also needs the potential to be unchanged there.
    fn confirm(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        inner: &Range<u32>,
        meter: &mut Meter,
    ) -> Run<bool> {
        let log_len = self.potential.as_ref().map_or(0, |potential| potential.checkpoint().log_len);
        let nothing_lost = self.repair(frame, subgame, meter)?;
        Ok(match (&self.potential, &self.recorder) {
            (Some(potential), Some(_)) if nothing_lost => {
                !potential.changed_since(log_len).any(|vertex| inner.contains(&subgame.position[vertex]))
            }
            _ => nothing_lost,
        })
    }

    fn attract(&mut self, subgame: &mut Subgame, player: Player, base: u32, meter: &mut Meter) -> Run {
        let targets_end = subgame.front(player);
        subgame.attract(self.arena, player, base, meter)?;
        if let Some(recorder) = &mut self.recorder {
            recorder.mark_attracted(subgame, subgame.taken(player, targets_end));
        }
        Ok(())
    }
}

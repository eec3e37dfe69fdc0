//! Zielonka's recursion on priorities, with the mean payoff repaired at Even's levels.
//!
//! A *frame* solves one subgame. It keeps its stack on the heap, and ends with the subgame empty:
//! all that Even wins lies below `subgame.lo`, and all that Odd wins lies from there on. Without
//! a potential it solves plain parity games.

mod components;

use super::levels::{Cursor, Levels};
use super::payoff::{Checkpoint, Number, Potential, Traps};
use super::proof::Recorder;
use super::tuning::THOROUGH_AFTER;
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
    /// Where the player's front was after the last heads.
    after_heads: u32,
    /// The length of the list of trapped vertices before the call.
    trapped: usize,
}

impl Call {
    /// The end of the frame's subgame at which `player` takes vertices.
    fn base(&self, player: Player) -> u32 {
        if player == Player::Even { self.unsolved.start } else { self.unsolved.end }
    }

    /// The part of the attractor that holds its heads. Only they can be lost to the opponent at first, for each
    /// other vertex has a move that stays in the attractor, and the opponent's have no other.
    fn heads(&self, player: Player) -> Range<u32> {
        if player == Player::Even {
            self.unsolved.start..self.after_heads
        } else {
            self.after_heads..self.unsolved.end
        }
    }

    /// What `player` took before the call.
    fn attractor(&self, player: Player) -> Range<u32> {
        if player == Player::Even {
            self.unsolved.start..self.inner.start
        } else {
            self.inner.end..self.unsolved.end
        }
    }
}

pub(super) struct Recursion<'a, 'r, N> {
    arena: &'a Arena<'a>,
    levels: &'a Levels,
    potential: Option<Potential<N>>,
    recorder: &'a mut Recorder<'r>,
    traps: &'a mut Traps,
    /// Whether to look for components at depth. Plain parity games mostly end before that would pay.
    thorough: bool,
    spent: u64,
    tarjan: Option<Tarjan>,
    stack: Vec<Frame<N>>,
    pub progress: Progress,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// How many levels the recursion has opened.
    pub opened: u64,
    /// The greatest depth that it has reached.
    pub deepest: u64,
}

impl<'a, 'r, N: Number> Recursion<'a, 'r, N> {
    pub fn new(
        arena: &'a Arena<'a>,
        levels: &'a Levels,
        potential: Option<Potential<N>>,
        recorder: &'a mut Recorder<'r>,
        traps: &'a mut Traps,
        meter: &mut Meter,
    ) -> Run<Self> {
        let mut recursion = Recursion {
            arena,
            levels,
            thorough: potential.is_some(),
            potential,
            recorder,
            traps,
            tarjan: None,
            stack: Vec::new(),
            progress: Progress::default(),
            spent: 0,
        };
        recursion.enter(Context::default(), meter)?;
        Ok(recursion)
    }

    /// Goes on until the subgame is solved, which it returns, or the meter passes `work_limit`.
    pub fn run(&mut self, subgame: &mut Subgame, work_limit: u64, meter: &mut Meter) -> Run<bool> {
        let start = meter.work();
        if !self.thorough && self.spent >= THOROUGH_AFTER * self.arena.size() {
            self.become_thorough(subgame, meter)?;
        }
        while meter.work() <= work_limit
            && let Some(mut frame) = self.stack.pop()
        {
            if let Some(call) = frame.call.take() {
                debug_assert!(subgame.is_empty(), "the call has solved its subgame");
                match call.player {
                    Some(player) => self.close_level(&mut frame, subgame, player, &call, meter)?,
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
        self.spent += meter.work() - start;
        Ok(self.stack.is_empty())
    }

    pub fn into_potential(self) -> Option<Potential<N>> {
        self.potential
    }

    fn enter(&mut self, context: Context, meter: &mut Meter) -> Run {
        meter.statistics.recursive_calls += 1;
        meter.charge(1)?;
        let logging = context.valid_to.is_some() || self.recorder.is_on();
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
            let player = self.levels.seek(self.arena, subgame, &mut frame.context.cursor, meter)?;
            let shrunk = player == Player::Even && self.repair(frame, subgame, meter)?;
            if !shrunk {
                return self.open_level(frame, subgame, player, meter).map(Some);
            }
        }
        Ok(None)
    }

    /// Lets Odd take what he wins by the mean payoff. Returns whether that is anything.
    fn repair(&mut self, frame: &mut Frame<N>, subgame: &mut Subgame, meter: &mut Meter) -> Run<bool> {
        let end = subgame.hi;
        if let Some(potential) = &mut self.potential
            && frame.context.valid_to != Some(end)
        {
            potential.logging = frame.checkpoint.is_some();
            potential.begin_repair(self.arena, subgame, frame.context.valid_to, meter)?;
            while let Some(trap) = potential.next_trap(self.arena, subgame, meter)? {
                self.traps.add(&subgame.order[trap.clone()], |vertex| subgame.via[vertex])?;
                self.recorder.mark_loss(potential, subgame, trap);
            }
            frame.context.valid_to = Some(subgame.hi);
        }
        Ok(subgame.hi < end)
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
        let after_heads = loop {
            let base = subgame.front(player);
            self.levels.take_level(self.arena, subgame, player, &mut inner.cursor, meter)?;
            let (heads, after_heads) = (subgame.taken(player, base), subgame.front(player));
            self.attract(subgame, player, base, meter)?;
            self.recorder.mark_heads(subgame, heads);
            if subgame.is_empty()
                || self.levels.seek(self.arena, subgame, &mut inner.cursor, meter)? != player
            {
                break after_heads;
            }
        };
        inner.depth += 1;
        self.progress.opened += 1;
        self.progress.deepest = self.progress.deepest.max(inner.depth.into());
        if player == Player::Even {
            inner.outer_scope = self.potential.as_ref().map(|potential| potential.checkpoint().log_len);
        }
        frame.call = Some(Call {
            player: Some(player),
            unsolved,
            inner: subgame.range(),
            after_heads,
            trapped: self.traps.members.len(),
        });
        Ok(inner)
    }

    /// The opponent keeps what he or she won inside. If that gains the opponent nothing more, solving the rest
    /// again would change nothing: `player` wins it. Otherwise the frame goes on with the rest.
    fn close_level(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        player: Player,
        call: &Call,
        meter: &mut Meter,
    ) -> Run {
        let opponent = player.opponent();
        subgame.widen(player, call.unsolved.clone());
        if !subgame.taken(opponent, call.base(opponent)).is_empty() {
            if self.opponent_attracts_more(subgame, player, call, meter)? {
                return Ok(());
            }
            if player == Player::Even && self.repair_upsets_level(frame, subgame, call, meter)? {
                return Ok(());
            }
        }
        self.recorder.close_level(self.arena, subgame, player, call.attractor(player), meter)?;
        if let (Player::Even, Some(potential)) = (player, &self.potential) {
            self.recorder.attach_plan(
                potential,
                subgame,
                call.attractor(player),
                frame.context.outer_scope,
            )?;
        }
        subgame.concede(player);
        Ok(())
    }

    /// Lets the opponent take the attractor of what he or she won inside. Returns whether it is any larger.
    fn opponent_attracts_more(
        &mut self,
        subgame: &mut Subgame,
        player: Player,
        call: &Call,
        meter: &mut Meter,
    ) -> Run<bool> {
        let (opponent, before) = (player.opponent(), subgame.front(player.opponent()));
        subgame.attract_through(self.arena, opponent, call.base(opponent), call.heads(player), meter)?;
        let attracted = subgame.taken(opponent, before);
        if player == Player::Odd && !attracted.is_empty() {
            // What Odd won inside is open again.
            self.traps.members.truncate(call.trapped);
        }
        self.recorder.mark_attracted(subgame, attracted.clone());
        Ok(!attracted.is_empty())
    }

    /// Repairs the potential. Returns whether Even's level must be solved again: she has lost more, or a proof
    /// is wanted and the potential has changed in the inner scopes, which record their plans as changes to it.
    fn repair_upsets_level(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        call: &Call,
        meter: &mut Meter,
    ) -> Run<bool> {
        let log_len = self.potential.as_ref().map_or(0, |potential| potential.checkpoint().log_len);
        let lost_more = self.repair(frame, subgame, meter)?;
        let changed_inside = |potential: &Potential<N>| {
            potential.changed_since(log_len).any(|vertex| call.inner.contains(&subgame.position[vertex]))
        };
        Ok(lost_more || (self.recorder.is_on() && self.potential.as_ref().is_some_and(changed_inside)))
    }

    fn attract(&mut self, subgame: &mut Subgame, player: Player, base: u32, meter: &mut Meter) -> Run {
        let targets_end = subgame.front(player);
        subgame.attract(self.arena, player, base, meter)?;
        self.recorder.mark_attracted(subgame, subgame.taken(player, targets_end));
        Ok(())
    }
}

//! Solving a frame one strongly connected component at a time, from the bottom up.

use super::{Call, Context, Frame, Recursion};
use crate::engine::payoff::Number;
use crate::engine::tuning::{DEEP, PATIENCE};
use crate::error::Run;
use crate::game::Player;
use crate::graph::{Components, Subgame, Tarjan};
use crate::meter::Meter;

impl<N: Number> Recursion<'_, '_, N> {
    /// Components cost more than most subgames do, so they are only sought where the recursion
    /// gets deep or slow.
    pub(super) fn look_for_components(
        &mut self,
        frame: &mut Frame<N>,
        subgame: &Subgame,
        meter: &mut Meter,
    ) -> Run {
        let (depth, spent) = (frame.context.depth, meter.work() - frame.work_mark);
        let deep = self.thorough
            && spent == 0
            && depth >= DEEP
            && depth.is_power_of_two()
            && depth.ilog2().is_multiple_of(2);
        let cost = u64::from(subgame.len()) * u64::from(2 + self.arena.slot_count() / self.arena.len());
        if frame.components.is_some() || !(deep || spent > PATIENCE * cost) {
            return Ok(());
        }
        let components = self.components(subgame, meter)?;
        frame.components = (components.len() > 1).then_some((components, 0));
        frame.work_mark = meter.work();
        Ok(())
    }

    fn components(&mut self, subgame: &Subgame, meter: &mut Meter) -> Run<Components> {
        let tarjan = match &mut self.tarjan {
            Some(tarjan) => tarjan,
            empty => empty.insert(Tarjan::new(self.arena.len())?),
        };
        tarjan.components(
            subgame.vertices().iter().copied(),
            |vertex| self.arena.successors(vertex),
            |vertex| subgame.contains(vertex),
            meter,
        )
    }

    /// For a paused run without a potential that has proved slow: looks for components from now on, and
    /// starts over with them if no component holds most of what is unsolved.
    pub(super) fn become_thorough(&mut self, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        self.thorough = true;
        let Some(Frame { components: None, call: Some(call), .. }) = self.stack.first() else {
            return Ok(());
        };
        let paused = subgame.range();
        subgame.set_range(call.unsolved.clone());
        let components = self.components(subgame, meter)?;
        if components.iter().any(|component| component.len() > subgame.len() as usize / 2) {
            subgame.set_range(paused);
        } else {
            self.stack.truncate(1);
            (self.stack[0].call, self.stack[0].components) = (None, Some((components, 0)));
        }
        Ok(())
    }

    /// Narrows the subgame to what is left of the next component, which no edge leaves.
    pub(super) fn open_component(
        frame: &mut Frame<N>,
        subgame: &mut Subgame,
        meter: &mut Meter,
    ) -> Run<Context> {
        let unsolved = subgame.range();
        while let Some((components, begun)) = &mut frame.components
            && subgame.lo == unsolved.start
        {
            meter.charge(components.get(*begun).len() as u64)?;
            for &vertex in components.get(*begun) {
                if subgame.contains(vertex) {
                    subgame.take(Player::Even, vertex);
                }
            }
            *begun += 1;
        }
        subgame.set_range(unsolved.start..subgame.lo);
        frame.call =
            Some(Call { player: None, unsolved, inner: subgame.range(), after_heads: 0, trapped: 0 });
        Ok(Context { depth: frame.context.depth + 1, ..frame.context })
    }

    /// Both players keep what they won in a component, with its attractor.
    pub(super) fn close_component(
        &mut self,
        subgame: &mut Subgame,
        Call { unsolved, inner, .. }: Call,
        meter: &mut Meter,
    ) -> Run {
        let (split, odd_size) = (subgame.lo, inner.end - subgame.lo);
        for offset in 1..=odd_size {
            subgame.place(subgame.order[inner.end - offset], unsolved.end - offset);
        }
        // Odd's part stays in the subgame meanwhile, as the escape that it is from Even's attractor.
        subgame.set_range(split..unsolved.end);
        self.attract(subgame, Player::Even, unsolved.start, meter)?;
        subgame.hi -= odd_size;
        self.attract(subgame, Player::Odd, unsolved.end, meter)
    }
}

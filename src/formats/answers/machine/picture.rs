//! A picture of a machine, in Graphviz's DOT. At each vertex, the move that most states make is the usual one.

use crate::error::{Error, Result};
use crate::formats::answers::picture::{DETOUR, Escaped, USUAL};
use crate::game::{Arena, Game, NONE, Player};
use crate::memory::Table;
use crate::strategy::{Machine, State};
use std::io::{self, Write};

pub(super) struct Drawing<'a> {
    machine: &'a Machine,
    game: &'a Game,
    arena: Arena<'a>,
    /// How many states play each slot.
    uses: Table<u32>,
    /// The most that any slot of each vertex has.
    most_uses: Table<u32>,
}

impl<'a> Drawing<'a> {
    pub fn new(machine: &'a Machine, game: &'a Game) -> Result<Self> {
        let arena = Arena::new(game, machine.dead_ends())?;
        let (mut uses, mut most_uses) =
            (Table::filled(arena.slot_count(), 0)?, Table::filled(arena.len(), 0)?);
        for State { vertex, edge, next } in machine.states() {
            if edge.unwrap_or(0) as usize + next.len().max(edge.iter().len()) > arena.slots(vertex).len() {
                return Err(Error::invalid("the machine is for another game"));
            } else if let Some(slot) = edge.map(|edge| arena.offsets[vertex] + edge) {
                uses[slot] += 1;
                most_uses[vertex] = uses[slot].max(most_uses[vertex]);
            }
        }
        Ok(Drawing { machine, game, arena, uses, most_uses })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Drawing { machine, game, arena, .. } = self;
        writeln!(out, "digraph machine {{\n  rankdir=LR;\n  label=\"{}\";", super::caption(machine))?;
        writeln!(
            out,
            "  fontname=Helvetica;\n  node [fontname=Helvetica];\n  edge [fontname=Helvetica, color=gray50];"
        )?;
        for (index, State { vertex, edge, .. }) in (0..).zip(machine.states()) {
            let id = game.id(vertex).to_string();
            let (name, priority) = (Escaped(game.label(vertex).unwrap_or(&id)), arena.priority(vertex));
            let shape = if arena.owner(vertex) == Player::Even { "ellipse" } else { "box" };
            let start = if index == machine.start() { ", peripheries=2" } else { "" };
            writeln!(
                out,
                "  {index} [label=\"{name}\\npriority {priority}\\nstate {index}\", shape={shape}{start}];"
            )?;
            let style = match edge.map_or(NONE, |edge| self.uses[arena.offsets[vertex] + edge]) {
                NONE => "",
                uses if uses == self.most_uses[vertex] => USUAL,
                _ => DETOUR,
            };
            for (next, weight) in machine.states.moves(arena, index) {
                writeln!(out, "  {index} -> {next} [label=\"{}\"{style}];", game.scale.display(weight))?;
            }
        }
        writeln!(out, "}}")
    }
}

//! A machine as constant tables in C.

use crate::game::Game;
use crate::strategy::Machine;
use std::io::{self, Write};

const PER_LINE: usize = 16;

pub(super) fn write(machine: &Machine, game: &Game, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "/* {}. */\n#include <stdint.h>\n", super::caption(machine))?;
    writeln!(out, "#define MACHINE_START {}u", machine.start())?;
    writeln!(out, "#define MACHINE_STATES {}u", machine.state_count())?;
    writeln!(out, "#define MACHINE_NO_EDGE UINT32_MAX\n")?;
    writeln!(
        out,
        "/* In a state with an edge, take that one of the vertex's edges, and go to machine_next[first].\n   \
         Otherwise, when the opponent takes edge i of `count`, go to machine_next[first + i]. */\n\
         static const struct machine_state {{\n    uint32_t vertex, edge, first, count;\n\
         }} machine_states[MACHINE_STATES] = {{"
    )?;
    let mut first = 0;
    for state in machine.states() {
        write!(out, "    {{{}, ", game.id(state.vertex))?;
        match state.edge {
            Some(edge) => write!(out, "{edge}"),
            None => write!(out, "MACHINE_NO_EDGE"),
        }?;
        writeln!(out, ", {first}, {}}},", state.next.len())?;
        first += state.next.len();
    }
    writeln!(out, "}};\n\nstatic const uint32_t machine_next[] = {{")?;
    // C has no empty arrays.
    for line in if first == 0 { &[0][..] } else { &machine.states.next }.chunks(PER_LINE) {
        write!(out, "   ")?;
        line.iter().try_for_each(|next| write!(out, " {next},"))?;
        writeln!(out)?;
    }
    writeln!(out, "}};")
}

//! Strategies as finite machines.

use super::boundary::{
    Attempt, array, choice, create, file_path, fill_text, free, guard, invalid, optional, shared, store,
};
use super::buffer::mppg_buffer;
use super::game::{MPPG_NONE, mppg_game};
use super::goal::mppg_goal;
use super::options::mppg_options;
use super::solution::{mppg_value, narrow};
use super::status::mppg_status;
use crate::formats::MachineFormat;
use crate::game::Value;
use crate::strategy::{Machine, State};
use libc::{c_char, c_void, size_t};

/// A machine as JSON, the only format that is read again.
pub const MPPG_MACHINE_FORMAT_JSON: i32 = 0;
/// A picture of a machine in Graphviz's DOT.
pub const MPPG_MACHINE_FORMAT_DOT: i32 = 1;
/// A machine as constant tables for a C program.
pub const MPPG_MACHINE_FORMAT_C: i32 = 2;
/// A machine's exact worst case.
pub const MPPG_MACHINE_GUARANTEE: i32 = 0;
/// The value of a machine's start vertex. A file may leave it out.
pub const MPPG_MACHINE_VALUE: i32 = 1;
/// The least credit with which a machine never falls below 0, if it was built for a credit.
pub const MPPG_MACHINE_CREDIT: i32 = 2;

/// A player's strategy as a table of states, each at one vertex. It outlives its game and never changes, so
/// threads may share it.
pub struct mppg_machine(Machine);

/// Builds a strategy from `start` as a minimised machine. A NULL goal asks for Even's optimal one. Free it with
/// mppg_machine_free. Fails if the player cannot reach the goal, with MPPG_ERROR_INFINITE_MEMORY if no finite
/// machine can, with MPPG_ERROR_LIMIT if it has too many states, and as mppg_game_solve_threshold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_machine(
    game: *const mppg_game,
    start: u32,
    goal: *const mppg_goal,
    options: *const mppg_options,
    out: *mut *mut mppg_machine,
) -> mppg_status {
    guard(|| unsafe {
        let (game, options) = (&shared(game, "game")?.0, mppg_options::or_default(options)?);
        let goal = optional(goal, "goal")?.map(|goal| goal.0).unwrap_or_default();
        create(out, || Ok(mppg_machine(game.machine(start, goal, &options.solving)?)))
    })
}

unsafe fn tell<T>(
    machine: *const mppg_machine,
    out: *mut T,
    ask: impl FnOnce(&Machine) -> Attempt<T>,
) -> mppg_status {
    guard(|| unsafe { store(out, || ask(&shared(machine, "machine")?.0)) })
}

fn row(machine: &Machine, state: u32) -> Attempt<State<'_>> {
    let count = machine.state_count();
    machine
        .state(state)
        .ok_or_else(|| invalid(format!("state {state} does not exist; the machine has {count}")))
}

fn number(machine: &Machine, which: i32) -> Attempt<Option<Value>> {
    choice(which, "number of a machine", &[Some(machine.guarantee()), machine.value(), machine.credit()])
}

fn machine_format(format: i32) -> Attempt<MachineFormat> {
    choice(format, "format for machines", &[MachineFormat::Json, MachineFormat::Dot, MachineFormat::C])
}

/// Stores whose strategy it is: MPPG_EVEN or MPPG_ODD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_player(machine: *const mppg_machine, out: *mut u8) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(machine.player() as u8)) }
}

/// Stores 1 if its guarantee takes priorities into account, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_has_parity(machine: *const mppg_machine, out: *mut i32) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(machine.has_parity().into())) }
}

/// Stores the policy that it was built for, one of MPPG_DEAD_ENDS_*: MPPG_DEAD_ENDS_ERROR without dead ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_dead_ends(machine: *const mppg_machine, out: *mut i32) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(machine.dead_ends() as i32)) }
}

/// Stores the state in which it starts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_start(machine: *const mppg_machine, out: *mut u32) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(machine.start())) }
}

/// Stores the number of states.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_state_count(
    machine: *const mppg_machine,
    out: *mut u32,
) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(machine.state_count())) }
}

/// Stores a state's vertex. Fails on a state that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_vertex(
    machine: *const mppg_machine,
    state: u32,
    out: *mut u32,
) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(row(machine, state)?.vertex)) }
}

/// Stores a state's move, as a place among its vertex's edges, or MPPG_NONE where the machine does not move.
/// Fails as mppg_machine_vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_edge(
    machine: *const mppg_machine,
    state: u32,
    out: *mut u32,
) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(row(machine, state)?.edge.unwrap_or(MPPG_NONE))) }
}

/// Stores the number of next states: one after the machine's move, or one for each of the opponent's edges.
/// Fails as mppg_machine_vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_next_count(
    machine: *const mppg_machine,
    state: u32,
    out: *mut u32,
) -> mppg_status {
    unsafe { tell(machine, out, |machine| Ok(row(machine, state)?.next.len() as u32)) }
}

/// Stores the next state at `place`: 0 after the machine's move, or the place of the opponent's edge. Fails on a
/// state or a place that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_next(
    machine: *const mppg_machine,
    state: u32,
    place: u32,
    out: *mut u32,
) -> mppg_status {
    unsafe {
        tell(machine, out, |machine| {
            let next = row(machine, state)?.next.get(place as usize);
            next.copied().ok_or_else(|| invalid(format!("state {state} has no next state at place {place}")))
        })
    }
}

/// Stores MPPG_MACHINE_GUARANTEE, MPPG_MACHINE_VALUE or MPPG_MACHINE_CREDIT. Fails if the machine has none such,
/// and with MPPG_ERROR_OVERFLOW if a term needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_number(
    machine: *const mppg_machine,
    which: i32,
    out: *mut mppg_value,
) -> mppg_status {
    unsafe {
        tell(machine, out, |machine| {
            let number =
                number(machine, which)?.ok_or_else(|| invalid("the machine does not state this number"))?;
            narrow(number, "mppg_machine_number_text")
        })
    }
}

/// As mppg_machine_number, as exact text, which is empty if the machine has none such. MPPG_VALUE_TEXT_SIZE bytes
/// are enough. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_number_text(
    machine: *const mppg_machine,
    which: i32,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let number = number(&shared(machine, "machine")?.0, which)?;
        fill_text(out, len, &number.map(|number| number.to_string()).unwrap_or_default())
    })
}

/// Checks, without any solver, that the machine follows the game's edges, and that its guarantee and its credit are
/// exact. Fails with MPPG_ERROR_REJECTED, MPPG_ERROR_TIMEOUT or MPPG_ERROR_CANCELLED. If the options state a policy
/// for dead ends and the game has any, the machine must be for that policy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_verify(
    machine: *const mppg_machine,
    game: *const mppg_game,
    options: *const mppg_options,
) -> mppg_status {
    guard(|| unsafe {
        let (machine, game) = (&shared(machine, "machine")?.0, &shared(game, "game")?.0);
        Ok(machine.verify(game, &mppg_options::or_default(options)?.solving)?)
    })
}

/// Reads a machine for `game` from a JSON file, without checking it. Free it with mppg_machine_free. Fails with
/// MPPG_ERROR_PARSE if the file does not begin as a JSON object, with MPPG_ERROR_REJECTED if it is malformed,
/// and as mppg_game_read_file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_read_file(
    path: *const c_char,
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_machine,
) -> mppg_status {
    guard(|| unsafe {
        let (game, options) = (&shared(game, "game")?.0, mppg_options::or_default(options)?.reading);
        create(out, || Ok(mppg_machine(Machine::read(file_path(path)?, game, &options)?)))
    })
}

/// As mppg_machine_read_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_read_memory(
    data: *const c_void,
    len: size_t,
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_machine,
) -> mppg_status {
    guard(|| unsafe {
        let (game, options) = (&shared(game, "game")?.0, mppg_options::or_default(options)?.reading);
        let data = array(data.cast::<u8>(), len, "data")?;
        create(out, || Ok(mppg_machine(Machine::from_reader(data, "<memory>", game, &options)?)))
    })
}

/// Writes the machine of `game` to a file, whole or not at all, in one of MPPG_MACHINE_FORMAT_*. Files name vertices
/// by their ids. Fails on another game, and with MPPG_ERROR_IO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_write_file(
    machine: *const mppg_machine,
    game: *const mppg_game,
    format: i32,
    path: *const c_char,
) -> mppg_status {
    guard(|| unsafe {
        let (machine, game) = (&shared(machine, "machine")?.0, &shared(game, "game")?.0);
        Ok(machine.save(game, file_path(path)?, machine_format(format)?)?)
    })
}

/// As mppg_machine_write_file, into a buffer. Free it with mppg_buffer_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_write_memory(
    machine: *const mppg_machine,
    game: *const mppg_game,
    format: i32,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let (machine, game) = (&shared(machine, "machine")?.0, &shared(game, "game")?.0);
        let format = machine_format(format)?;
        create(out, || mppg_buffer::filled_by(|buffer| machine.write(game, buffer, format)))
    })
}

/// Releases a machine. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_machine_free(machine: *mut mppg_machine) {
    unsafe { free(machine) }
}

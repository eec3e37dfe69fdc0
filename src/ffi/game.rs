//! Building a game and reading it back.

use super::boundary::{
    Attempt, array, choice, copy, create, exclusive, fill, free, guard, invalid, room, shared, store, text,
};
use super::buffer::mppg_buffer;
use super::status::mppg_status;
use crate::game::{Convention, Game, Player};
use libc::{c_char, size_t};

/// The player who maximises, as an owner or a winner.
pub const MPPG_EVEN: u8 = 0;
/// The player who minimises.
pub const MPPG_ODD: u8 = 1;
/// The least priority seen infinitely often must be even. This is the default.
pub const MPPG_MIN_EVEN: i32 = 0;
/// The greatest priority seen infinitely often must be even, as in PGSolver.
pub const MPPG_MAX_EVEN: i32 = 1;
/// No vertex, or no edge.
pub const MPPG_NONE: u32 = 0xffff_ffff;

/// A game. Vertices are numbered from 0, and edges from 0 in the order in which they were added.
/// It can be solved, extended and solved again, and several threads may solve it at once.
pub struct mppg_game(pub(super) Game);

pub(super) fn player(number: impl Into<i64>, name: &str) -> Attempt<Player> {
    choice(number, name, &[Player::Even, Player::Odd])
}

pub(super) fn parity_convention(number: i32) -> Attempt<Convention> {
    choice(number, "convention", &[Convention::MinEven, Convention::MaxEven])
}

/// Creates a min-even game without edges, from two arrays of `vertex_count` entries. Free it with
/// mppg_game_free. Fails on an owner other than 0 or 1, and with MPPG_ERROR_LIMIT above 2^30 vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_create(
    vertex_count: u32,
    owners: *const u8,
    priorities: *const u32,
    out: *mut *mut mppg_game,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            let (mut game, count) = (Game::new(), vertex_count as usize);
            game.reserve_vertices(count)?;
            let (owners, priorities) =
                (array(owners, count, "owners")?, array(priorities, count, "priorities")?);
            for (vertex, (&owner, &priority)) in owners.iter().zip(priorities).enumerate() {
                game.add_vertex(
                    player(owner, "owner").map_err(|failure| failure.at(format_args!("vertex {vertex}")))?,
                    priority,
                )?;
            }
            Ok(mppg_game(game))
        })
    })
}

/// Releases a game. NULL is fine. Its solutions stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_free(game: *mut mppg_game) {
    unsafe { free(game) }
}

/// Adds a vertex and stores its number. Fails on an owner other than 0 or 1, and with MPPG_ERROR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_add_vertex(
    game: *mut mppg_game,
    owner: u8,
    priority: u32,
    out: *mut u32,
) -> mppg_status {
    guard(|| unsafe {
        store(out, || Ok(exclusive(game, "game")?.0.add_vertex(player(owner, "owner")?, priority)?))
    })
}

/// Adds an edge. Loops and parallel edges are allowed. Fails on a vertex that does not exist, and with
/// MPPG_ERROR_LIMIT above 2^32 - 1 edges. Among fractional weights, it can fail as mppg_game_add_edge_text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_add_edge(
    game: *mut mppg_game,
    from: u32,
    to: u32,
    weight: i64,
) -> mppg_status {
    guard(|| Ok(unsafe { exclusive(game, "game") }?.0.add_edge(from, to, weight).map(drop)?))
}

/// Adds `count` edges from three arrays: all of them or, if one fails as in mppg_game_add_edge, none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_add_edges(
    game: *mut mppg_game,
    from: *const u32,
    to: *const u32,
    weights: *const i64,
    count: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let game = &mut exclusive(game, "game")?.0;
        game.reserve_edges(count)?;
        let (from, to, weights) =
            (array(from, count, "from")?, array(to, count, "to")?, array(weights, count, "weights")?);
        let edges = (0..count).map(|index| (from[index], to[index], weights[index].into()));
        Ok(game.add_edges(edges, |error, index| error.at(format_args!("entry {index}")))?)
    })
}

/// Chooses MPPG_MIN_EVEN or MPPG_MAX_EVEN. The priorities stay as they are. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_set_convention(game: *mut mppg_game, convention: i32) -> mppg_status {
    guard(|| {
        let convention = parity_convention(convention)?;
        unsafe { exclusive(game, "game") }.map(|game| game.0.set_convention(convention))
    })
}

/// Labels a vertex with a copy of `label`, or removes its label if that is "". Fails on a vertex that
/// does not exist, and on text that is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_set_label(
    game: *mut mppg_game,
    vertex: u32,
    label: *const c_char,
) -> mppg_status {
    guard(|| unsafe { Ok(exclusive(game, "game")?.0.set_label(vertex, text(label, "label")?)?) })
}

/// Marks a vertex as the start, for files and pictures. Fails on a vertex that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_set_start(game: *mut mppg_game, vertex: u32) -> mppg_status {
    guard(|| Ok(unsafe { exclusive(game, "game") }?.0.set_start(vertex)?))
}

/// Stores the number of vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_vertex_count(game: *const mppg_game, out: *mut u32) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.vertex_count())) })
}

/// Stores the number of edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_edge_count(game: *const mppg_game, out: *mut u32) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.edge_count())) })
}

/// Stores MPPG_MIN_EVEN or MPPG_MAX_EVEN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_convention(game: *const mppg_game, out: *mut i32) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.convention() as i32)) })
}

/// Stores the start vertex, or MPPG_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_start(game: *const mppg_game, out: *mut u32) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.start().unwrap_or(MPPG_NONE))) })
}

/// Writes each vertex's owner. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_owners(game: *const mppg_game, out: *mut u8, len: size_t) -> mppg_status {
    guard(|| unsafe { fill(out, len, shared(game, "game")?.0.owners().iter().map(|&owner| owner as u8)) })
}

/// Writes each vertex's priority. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_priorities(
    game: *const mppg_game,
    out: *mut u32,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill(out, len, shared(game, "game")?.0.priorities().iter().copied()) })
}

/// Writes the id by which the game's file calls each vertex. Ids ascend, and equal the vertices' numbers
/// unless the file's have gaps or do not start at 0. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_ids(game: *const mppg_game, out: *mut u32, len: size_t) -> mppg_status {
    guard(|| unsafe {
        let game = &shared(game, "game")?.0;
        fill(out, len, (0..game.vertex_count()).map(|vertex| game.id(vertex)))
    })
}

/// Writes every edge into three arrays with room for `len` each. Fails with MPPG_ERROR_BUFFER_TOO_SMALL,
/// and if a weight is no integer; mppg_game_fractional_edges takes any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_edges(
    game: *const mppg_game,
    from: *mut u32,
    to: *mut u32,
    weights: *mut i64,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let game = &shared(game, "game")?.0;
        if game.denominator() != 1 {
            return Err(invalid("some weights are not integers; use mppg_game_fractional_edges"));
        }
        write_edges(game, (from, to, weights), len, |weight| weight)
    })
}

pub(super) unsafe fn write_edges<T>(
    game: &Game,
    (from, to, weights): (*mut u32, *mut u32, *mut T),
    len: size_t,
    weight: impl Fn(i64) -> T,
) -> Attempt {
    let count = game.edge_count() as usize;
    let (from, to, weights) = unsafe {
        (room(from, len, count, "from")?, room(to, len, count, "to")?, room(weights, len, count, "weights")?)
    };
    copy(from, game.edges().map(|edge| edge.from));
    copy(to, game.edges().map(|edge| edge.to));
    copy(weights, game.edges().map(|edge| weight(edge.weight)));
    Ok(())
}

/// Stores a vertex's label, which is empty if it has none. Free it with mppg_buffer_free. Fails on a
/// vertex that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_label(
    game: *const mppg_game,
    vertex: u32,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            let game = &shared(game, "game")?.0;
            game.check_vertex(vertex)?;
            mppg_buffer::filled_by(|buffer| buffer.append(game.label(vertex).unwrap_or("").as_bytes()))
        })
    })
}

//! Games and solutions in files and in memory.

use super::boundary::{array, create, file_path, guard, invalid, optional, shared, store};
use super::buffer::mppg_buffer;
use super::format::file_format;
use super::game::mppg_game;
use super::options::mppg_options;
use super::solution::mppg_solution;
use super::status::mppg_status;
use crate::formats::Format;
use crate::game::Game;
use libc::{c_char, c_void, size_t};

/// Reads a game from a file, plain or in gzip, bzip2 or xz. Free it with mppg_game_free. Fails with
/// MPPG_ERROR_IO, MPPG_ERROR_PARSE or MPPG_ERROR_LIMIT, and a message with the file and the line, and
/// with MPPG_ERROR_TIMEOUT or MPPG_ERROR_CANCELLED. Show the game's warnings to your user.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_read_file(
    path: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_game,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            Ok(mppg_game(Game::read(file_path(path)?, &mppg_options::or_default(options)?.reading)?))
        })
    })
}

/// As mppg_game_read_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_read_memory(
    data: *const c_void,
    len: size_t,
    options: *const mppg_options,
    out: *mut *mut mppg_game,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            Ok(mppg_game(Game::from_reader(
                array(data.cast::<u8>(), len, "data")?,
                "<memory>",
                &mppg_options::or_default(options)?.reading,
            )?))
        })
    })
}

/// Stores the number of warnings: things in the game's file that may not have been read as they were meant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_warning_count(game: *const mppg_game, out: *mut size_t) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.warnings().len())) })
}

/// Stores a warning, as one line with its first place and its count. Free it with mppg_buffer_free. Fails on
/// an index that is not below mppg_game_warning_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_warning(
    game: *const mppg_game,
    index: size_t,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            let warning = shared(game, "game")?.0.warnings().get(index);
            let warning = warning.ok_or_else(|| invalid(format!("warning {index} does not exist")))?;
            mppg_buffer::filled_by(|buffer| buffer.append(warning.to_string().as_bytes()))
        })
    })
}

/// Writes a game to a file, whole or not at all, in one of MPPG_FORMAT_*. The endings .gz, .bz2 and .xz
/// compress it. Fails if the format cannot hold the game, and with MPPG_ERROR_IO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_write_file(
    game: *const mppg_game,
    format: i32,
    path: *const c_char,
) -> mppg_status {
    guard(|| unsafe {
        Ok(shared(game, "game")?.0.save(file_path(path)?, file_format(format)?.unwrap_or(Format::Mppg))?)
    })
}

/// As mppg_game_write_file, into a buffer. Free it with mppg_buffer_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_write_memory(
    game: *const mppg_game,
    format: i32,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let (game, format) = (shared(game, "game")?, file_format(format)?.unwrap_or(Format::Mppg));
        create(out, || mppg_buffer::filled_by(|buffer| game.0.write(buffer, format)))
    })
}

/// Stores a picture of the game in Graphviz's DOT, with `solution` unless that is NULL. Free it with
/// mppg_buffer_free. Fails on a solution with another number of vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_draw(
    game: *const mppg_game,
    solution: *const mppg_solution,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let (game, solution) = (shared(game, "game")?, optional(solution, "solution")?);
        create(out, || {
            mppg_buffer::filled_by(|buffer| game.0.draw(solution.map(|solution| &solution.0), buffer))
        })
    })
}

/// Stores the winners and their moves in PGSolver's paritysol format, with the ids of `game`. Free the buffer
/// with mppg_buffer_free. Fails unless the solution has strategies and answers a threshold that no weight
/// falls short of.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_write_paritysol(
    solution: *const mppg_solution,
    game: *const mppg_game,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let (solution, game) = (shared(solution, "solution")?, shared(game, "game")?);
        create(out, || mppg_buffer::filled_by(|buffer| solution.0.write_paritysol(&game.0, buffer)))
    })
}

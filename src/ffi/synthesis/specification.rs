//! Specifications, their games and their values.

use super::parts::{is_outputs, item, narrow};
use crate::error::Error;
use crate::ffi::boundary::{
    Attempt, array, create, exclusive, file_path, fill_text, free, guard, room, shared, store, text,
};
use crate::ffi::buffer::mppg_buffer;
use crate::ffi::game::mppg_game;
use crate::ffi::options::mppg_options;
use crate::ffi::solution::{MPPG_VALUE_TEXT_SIZE, mppg_value};
use crate::ffi::status::mppg_status;
use crate::game::Value;
use crate::memory::Grow;
use crate::synthesis::Specification;
use libc::{c_char, c_void, size_t};

/// A deterministic automaton over inputs and outputs, with the weights of its steps. In each step the environment
/// sets the inputs, and then the controller the outputs. It must get the word accepted, and then wants the highest
/// mean weight per step. Threads may share a specification that nobody changes.
pub struct mppg_specification(pub(super) Specification);

/// Reads an automaton in the extended HOA format, plain or in gzip, bzip2 or xz. Free it with
/// mppg_specification_free. Fails as mppg_game_read_file. Show its warnings to your user.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_read_file(
    path: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_specification,
) -> mppg_status {
    guard(|| unsafe {
        let options = mppg_options::or_default(options)?.solving;
        create(out, || Ok(mppg_specification(Specification::read(file_path(path)?, &options)?)))
    })
}

/// As mppg_specification_read_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_read_memory(
    data: *const c_void,
    len: size_t,
    options: *const mppg_options,
    out: *mut *mut mppg_specification,
) -> mppg_status {
    guard(|| unsafe {
        let (data, options) =
            (array(data.cast::<u8>(), len, "data")?, mppg_options::or_default(options)?.solving);
        create(out, || Ok(mppg_specification(Specification::from_reader(data, "<memory>", &options)?)))
    })
}

/// Releases a specification. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_free(specification: *mut mppg_specification) {
    unsafe { free(specification) }
}

unsafe fn change(
    specification: *mut mppg_specification,
    apply: impl FnOnce(&mut Specification) -> Attempt,
) -> mppg_status {
    guard(|| apply(&mut unsafe { exclusive(specification, "specification") }?.0))
}

/// Names the outputs, in place of those that the file's controllable-AP lists. Fails on a name that is no
/// proposition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_set_outputs(
    specification: *mut mppg_specification,
    names: *const *const c_char,
    count: size_t,
) -> mppg_status {
    unsafe {
        change(specification, |specification| {
            let mut outputs = Vec::new();
            for &name in array(names, count, "names")? {
                outputs.try_push(text(name, "names")?).map_err(Error::from)?;
            }
            Ok(specification.set_outputs(outputs)?)
        })
    }
}

/// Adds a weight like "-1", "7/2" or "0.25" to each step in which the expression holds. That is made of the
/// propositions' names, true, false, !, &, | and parentheses. Fails on other text, and with MPPG_ERROR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_add_weight(
    specification: *mut mppg_specification,
    expression: *const c_char,
    weight: *const c_char,
) -> mppg_status {
    unsafe {
        change(specification, |specification| {
            Ok(specification.add_weight(text(expression, "expression")?, text(weight, "weight")?.parse()?)?)
        })
    }
}

/// Adds a monitor: a deterministic automaton in HOA with `Acceptance: 0 t`, which runs alongside and adds the
/// weights on its edges. Fails as mppg_specification_read_file, and on a proposition that the specification lacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_add_monitor_file(
    specification: *mut mppg_specification,
    path: *const c_char,
    options: *const mppg_options,
) -> mppg_status {
    unsafe {
        change(specification, |specification| {
            Ok(specification.add_monitor(file_path(path)?, &mppg_options::or_default(options)?.solving)?)
        })
    }
}

/// As mppg_specification_add_monitor_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_add_monitor_memory(
    specification: *mut mppg_specification,
    data: *const c_void,
    len: size_t,
    options: *const mppg_options,
) -> mppg_status {
    unsafe {
        change(specification, |specification| {
            let (data, options) =
                (array(data.cast::<u8>(), len, "data")?, mppg_options::or_default(options)?.solving);
            Ok(specification.add_monitor_from_reader(data, "<monitor>", &options)?)
        })
    }
}

/// Makes calls fail with MPPG_ERROR_LIMIT once the decision diagrams and their tables need more than so many
/// MiB. The default is 1024.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_set_max_memory(
    specification: *mut mppg_specification,
    mebibytes: u32,
) -> mppg_status {
    guard(|| {
        unsafe { exclusive(specification, "specification") }.map(|handle| handle.0.set_max_memory(mebibytes))
    })
}

/// Makes mppg_specification_synthesize fail with MPPG_ERROR_LIMIT if the game's strategy, from which the
/// controller is made, needs more states.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_set_max_states(
    specification: *mut mppg_specification,
    states: u32,
) -> mppg_status {
    guard(|| {
        unsafe { exclusive(specification, "specification") }.map(|handle| handle.0.set_max_states(states))
    })
}

/// Stores the number of warnings about the specification's files.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_warning_count(
    specification: *const mppg_specification,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(specification, "specification")?.0.warnings().len())) })
}

/// Stores a warning, as mppg_game_warning does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_warning(
    specification: *const mppg_specification,
    index: size_t,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            item(shared(specification, "specification")?.0.warnings().get(index), "warning", index)
        })
    })
}

unsafe fn names<'a>(
    specification: *const mppg_specification,
    side: i32,
) -> Attempt<impl Iterator<Item = &'a str>> {
    Ok(unsafe { shared(specification, "specification") }?.0.names(is_outputs(side)?))
}

/// Stores the number of MPPG_INPUTS or of MPPG_OUTPUTS. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_name_count(
    specification: *const mppg_specification,
    side: i32,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(names(specification, side)?.count())) })
}

/// Stores the name of an input or an output. They keep the file's order. Free it with mppg_buffer_free. Fails on
/// an index that is not below mppg_specification_name_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_name(
    specification: *const mppg_specification,
    side: i32,
    index: size_t,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe { create(out, || item(names(specification, side)?.nth(index), "name", index)) })
}

/// Stores the game in which Even is the controller. The value of its start is the specification's. Free it with
/// mppg_game_free. Fails if no outputs are named, with MPPG_ERROR_PARSE if an automaton is not deterministic,
/// and with MPPG_ERROR_LIMIT, MPPG_ERROR_OVERFLOW, MPPG_ERROR_TIMEOUT or MPPG_ERROR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_game(
    specification: *const mppg_specification,
    options: *const mppg_options,
    out: *mut *mut mppg_game,
) -> mppg_status {
    guard(|| unsafe {
        let (specification, options) =
            (shared(specification, "specification")?, mppg_options::or_default(options)?);
        create(out, || Ok(mppg_game(specification.0.game(&options.solving)?)))
    })
}

unsafe fn value(specification: *const mppg_specification, options: *const mppg_options) -> Attempt<Value> {
    unsafe {
        Ok(shared(specification, "specification")?.0.value(&mppg_options::or_default(options)?.solving)?)
    }
}

/// Stores the best mean weight per step that a correct controller can ensure or approach, or minus infinity if
/// the specification is unrealizable. Fails as mppg_specification_game, and with MPPG_ERROR_OVERFLOW if a term
/// needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_value(
    specification: *const mppg_specification,
    options: *const mppg_options,
    out: *mut mppg_value,
) -> mppg_status {
    guard(|| unsafe { store(out, || narrow(value(specification, options)?)) })
}

/// As mppg_specification_value, as exact text like "-7/2" or "-inf". Fails with MPPG_ERROR_BUFFER_TOO_SMALL if
/// `len` is below MPPG_VALUE_TEXT_SIZE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_value_text(
    specification: *const mppg_specification,
    options: *const mppg_options,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        room(out, len, MPPG_VALUE_TEXT_SIZE, "out")?;
        fill_text(out, len, &value(specification, options)?.to_string())
    })
}

//! Synthesis, and the controllers that it gives.

use super::parts::narrow;
use super::specification::mppg_specification;
use crate::error::Error;
use crate::ffi::boundary::{
    Attempt, array, choice, copy, create, file_path, fill_text, free, guard, invalid, room, shared, store,
    text,
};
use crate::ffi::buffer::mppg_buffer;
use crate::ffi::options::mppg_options;
use crate::ffi::solution::mppg_value;
use crate::ffi::status::mppg_status;
use crate::memory;
use crate::synthesis::{Mealy, MealyFormat};
use libc::{c_char, size_t};
use std::ptr::null_mut;

/// A circuit in ASCII AIGER, with every input and output named, as SYNTCOMP wants it.
pub const MPPG_MEALY_AIGER: i32 = 0;
/// The same circuit in binary AIGER, as ABC reads it. A buffer with it holds no text, and has NUL bytes.
pub const MPPG_MEALY_BINARY_AIGER: i32 = 1;
/// A Mealy machine in HOA, as Spot writes them.
pub const MPPG_MEALY_HOA: i32 = 2;
/// A picture in Graphviz's DOT.
pub const MPPG_MEALY_DOT: i32 = 3;

/// A correct controller, as a minimal Mealy machine that starts in state 0. It outlives its specification and
/// never changes, so threads may share it.
pub struct mppg_mealy(Mealy);

/// Stores a correct controller whose guarantee is at most `epsilon` below the value, or NULL if the specification
/// is unrealizable. Free it with mppg_mealy_free. `epsilon` is like "1/10" or "0.1". If it is NULL, the controller
/// is optimal if a finite one can be, and otherwise within a hundredth of the spread of the steps' weights.
/// Fails as mppg_specification_game, and with MPPG_ERROR_INFINITE_MEMORY if `epsilon` is 0 and no finite
/// controller is optimal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_synthesize(
    specification: *const mppg_specification,
    epsilon: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_mealy,
) -> mppg_status {
    guard(|| unsafe {
        let (specification, options) =
            (shared(specification, "specification")?, mppg_options::or_default(options)?);
        let epsilon = if epsilon.is_null() { None } else { Some(text(epsilon, "epsilon")?.parse()?) };
        store(out, || {
            let found = specification.0.synthesize(epsilon, &options.solving)?;
            Ok(found.map_or(null_mut(), |mealy| Box::into_raw(Box::new(mppg_mealy(mealy)))))
        })
    })
}

/// Releases a controller. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_free(mealy: *mut mppg_mealy) {
    unsafe { free(mealy) }
}

/// Stores the specification's value. Fails with MPPG_ERROR_OVERFLOW if a term needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_value(mealy: *const mppg_mealy, out: *mut mppg_value) -> mppg_status {
    guard(|| unsafe { store(out, || narrow(shared(mealy, "mealy")?.0.value())) })
}

/// Writes the specification's value as exact text. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_value_text(
    mealy: *const mppg_mealy,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill_text(out, len, &shared(mealy, "mealy")?.0.value().to_string()) })
}

/// Stores the controller's exact worst mean weight per step. Fails as mppg_mealy_value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_guarantee(mealy: *const mppg_mealy, out: *mut mppg_value) -> mppg_status {
    guard(|| unsafe { store(out, || narrow(shared(mealy, "mealy")?.0.guarantee())) })
}

/// Writes the guarantee as exact text. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_guarantee_text(
    mealy: *const mppg_mealy,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill_text(out, len, &shared(mealy, "mealy")?.0.guarantee().to_string()) })
}

/// Stores the number of states.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_state_count(mealy: *const mppg_mealy, out: *mut u32) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(mealy, "mealy")?.0.state_count())) })
}

/// Answers the inputs in a state: writes the outputs, and stores the next state in `out`. Inputs and outputs are
/// 0 or 1, in the order of mppg_specification_name. Fails on a state that does not exist, on other inputs or
/// another number of them, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_step(
    mealy: *const mppg_mealy,
    state: u32,
    inputs: *const u8,
    input_count: size_t,
    outputs: *mut u8,
    len: size_t,
    out: *mut u32,
) -> mppg_status {
    guard(|| unsafe {
        let (mealy, inputs) = (&shared(mealy, "mealy")?.0, array(inputs, input_count, "inputs")?);
        if let Some(index) = inputs.iter().position(|&input| input > 1) {
            return Err(invalid(format!("entry {index} of `inputs` is neither 0 nor 1")));
        }
        let inputs = memory::collect(inputs.iter().map(|&input| input == 1)).map_err(Error::from)?;
        store(out, || {
            let (next, values) = mealy.step(state, &inputs)?;
            copy(room(outputs, len, values.len(), "outputs")?, values.into_iter().map(u8::from));
            Ok(next)
        })
    })
}

fn mealy_format(format: i32) -> Attempt<MealyFormat> {
    use MealyFormat::{Aiger, BinaryAiger, Dot, Hoa};
    choice(format, "format for controllers", &[Aiger, BinaryAiger, Hoa, Dot])
}

/// Writes a controller to a file, whole or not at all, in one of MPPG_MEALY_*. The endings .gz, .bz2 and .xz
/// compress it. Fails with MPPG_ERROR_IO, MPPG_ERROR_LIMIT, MPPG_ERROR_TIMEOUT or MPPG_ERROR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_write_file(
    mealy: *const mppg_mealy,
    format: i32,
    path: *const c_char,
    options: *const mppg_options,
) -> mppg_status {
    guard(|| unsafe {
        let options = mppg_options::or_default(options)?.solving;
        Ok(shared(mealy, "mealy")?.0.save(file_path(path)?, mealy_format(format)?, &options)?)
    })
}

/// As mppg_mealy_write_file, into a buffer. Free it with mppg_buffer_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_mealy_write_memory(
    mealy: *const mppg_mealy,
    format: i32,
    options: *const mppg_options,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let (mealy, format, options) =
            (shared(mealy, "mealy")?, mealy_format(format)?, mppg_options::or_default(options)?);
        create(out, || mppg_buffer::filled_by(|buffer| mealy.0.write(buffer, format, &options.solving)))
    })
}

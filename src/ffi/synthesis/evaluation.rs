//! The worst case of any controller.

use super::parts::{is_outputs, item, narrow, printed};
use super::specification::mppg_specification;
use crate::ffi::boundary::{array, create, file_path, fill, fill_text, free, guard, invalid, shared, store};
use crate::ffi::buffer::mppg_buffer;
use crate::ffi::options::mppg_options;
use crate::ffi::solution::mppg_value;
use crate::ffi::status::mppg_status;
use crate::synthesis::{Evaluation, Step};
use libc::{c_char, c_void, size_t};

/// How a controller fares against the worst environment. It never changes, so threads may share it.
pub struct mppg_evaluation(Evaluation);

impl mppg_evaluation {
    /// The violation's prefix and cycle.
    fn run(&self) -> [&[Step]; 2] {
        self.0.violation.as_ref().map_or([&[]; 2], |violation| [&violation.prefix, &violation.cycle])
    }
}

/// Evaluates the controller in a file: a circuit in AIGER, ASCII or binary, or a Mealy machine in HOA, with or
/// without a first line REALIZABLE. Free the result with mppg_evaluation_free, and show its warnings to your
/// user. Fails if the names of the inputs and outputs do not match, and as mppg_specification_read_file and
/// mppg_specification_game.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_evaluate_file(
    specification: *const mppg_specification,
    path: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_evaluation,
) -> mppg_status {
    guard(|| unsafe {
        let (specification, options) =
            (shared(specification, "specification")?, mppg_options::or_default(options)?);
        create(out, || Ok(mppg_evaluation(specification.0.evaluate(file_path(path)?, &options.solving)?)))
    })
}

/// As mppg_specification_evaluate_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_specification_evaluate_memory(
    specification: *const mppg_specification,
    data: *const c_void,
    len: size_t,
    options: *const mppg_options,
    out: *mut *mut mppg_evaluation,
) -> mppg_status {
    guard(|| unsafe {
        let (specification, data) =
            (&shared(specification, "specification")?.0, array(data.cast::<u8>(), len, "data")?);
        let options = mppg_options::or_default(options)?.solving;
        create(out, || Ok(mppg_evaluation(specification.evaluate_reader(data, "<controller>", &options)?)))
    })
}

/// Releases an evaluation. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_free(evaluation: *mut mppg_evaluation) {
    unsafe { free(evaluation) }
}

/// Stores the least mean weight per step, or minus infinity if the controller is incorrect. Fails with
/// MPPG_ERROR_OVERFLOW if a term needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_value(
    evaluation: *const mppg_evaluation,
    out: *mut mppg_value,
) -> mppg_status {
    guard(|| unsafe { store(out, || narrow(shared(evaluation, "evaluation")?.0.value)) })
}

/// Writes that value as exact text. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_value_text(
    evaluation: *const mppg_evaluation,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill_text(out, len, &shared(evaluation, "evaluation")?.0.value.to_string()) })
}

/// Stores the number of warnings about the controller's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_warning_count(
    evaluation: *const mppg_evaluation,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(evaluation, "evaluation")?.0.warnings.len())) })
}

/// Stores a warning, as mppg_game_warning does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_warning(
    evaluation: *const mppg_evaluation,
    index: size_t,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || item(shared(evaluation, "evaluation")?.0.warnings.get(index), "warning", index))
    })
}

/// Stores a rejected run of the controller, for people: its cause, and a line for each step. Free it with
/// mppg_buffer_free. Fails if the controller is correct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_violation(
    evaluation: *const mppg_evaluation,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let violation = shared(evaluation, "evaluation")?.0.violation.as_ref();
        let violation =
            violation.ok_or_else(|| invalid("the controller is correct, so there is no violation"))?;
        create(out, || printed(violation))
    })
}

/// Stores the number of steps before the rejected run's cycle. It is 0 if the controller is correct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_prefix_length(
    evaluation: *const mppg_evaluation,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(evaluation, "evaluation")?.run()[0].len())) })
}

/// Stores the number of steps that then repeat for ever. It is 0 if the controller is correct, or if the last
/// step of the prefix has no transition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_cycle_length(
    evaluation: *const mppg_evaluation,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(evaluation, "evaluation")?.run()[1].len())) })
}

/// Writes the MPPG_INPUTS or MPPG_OUTPUTS of a step as 0 or 1, in the order of mppg_specification_name, and stores
/// their number in `count`. A last step to which the controller has no answer has no outputs. The cycle's steps
/// follow the prefix's. Fails on a step that does not exist, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_evaluation_step(
    evaluation: *const mppg_evaluation,
    index: size_t,
    side: i32,
    out: *mut u8,
    len: size_t,
    count: *mut size_t,
) -> mppg_status {
    guard(|| unsafe {
        let [prefix, cycle] = shared(evaluation, "evaluation")?.run();
        let step = prefix
            .iter()
            .chain(cycle)
            .nth(index)
            .ok_or_else(|| invalid(format!("step {index} does not exist")))?;
        let values = if is_outputs(side)? { &step.outputs } else { &step.inputs };
        store(count, || fill(out, len, values.iter().map(|&value| value.into())).map(|()| values.len()))
    })
}

//! The play that explains a value.

use super::boundary::{Attempt, choice, create, fill, free, guard, shared, store};
use super::solution::mppg_solution;
use super::status::mppg_status;
use crate::strategy::Witness;
use libc::size_t;

/// From the vertex to the start of the cycles, or to a dead end if the cycle is empty.
pub const MPPG_WITNESS_PATH: i32 = 0;
/// A cycle whose mean weight is the value or, for minus infinity, whose deciding priority is odd.
pub const MPPG_WITNESS_CYCLE: i32 = 1;
/// If an odd priority decides a finite value's cycle: a closed walk through an even one that outweighs it,
/// which Even takes ever more rarely. Otherwise empty.
pub const MPPG_WITNESS_DETOUR: i32 = 2;

/// Why a vertex has its value: three lists of edges. It never changes, so threads may share it.
pub struct mppg_witness(Witness);

impl mppg_witness {
    fn part(&self, part: i32) -> Attempt<&[u32]> {
        choice(part, "part of a witness", &[&self.0.path[..], &self.0.cycle, &self.0.detour])
    }
}

/// Stores the witness for a vertex. Free it with mppg_witness_free. Fails unless the solution holds values
/// and strategies, and on a vertex that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_witness(
    solution: *const mppg_solution,
    vertex: u32,
    out: *mut *mut mppg_witness,
) -> mppg_status {
    guard(|| unsafe { create(out, || Ok(mppg_witness(shared(solution, "solution")?.0.witness(vertex)?))) })
}

/// Stores the number of edges in one of MPPG_WITNESS_*. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_witness_length(
    witness: *const mppg_witness,
    part: i32,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(witness, "witness")?.part(part)?.len())) })
}

/// Writes the edges of one of MPPG_WITNESS_*. Fails on another number, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_witness_edges(
    witness: *const mppg_witness,
    part: i32,
    out: *mut u32,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill(out, len, shared(witness, "witness")?.part(part)?.iter().copied()) })
}

/// Releases a witness. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_witness_free(witness: *mut mppg_witness) {
    unsafe { free(witness) }
}

//! Every limit and constant of the engine, each with its reason. None can change an answer.

/// The fuzzer and the unit tests switch to every fallback early, so that small games reach those too.
const EAGER: bool = cfg!(any(fuzzing, test));

const fn tuned<T: Copy>(usual: T, eager: T) -> T {
    if EAGER { eager } else { usual }
}

/// Debug builds assert whole invariants on subgames up to this size. On all, that would take quadratic time.
pub const CHECKED_SIZE: u32 = 64;

// The portfolio.

/// The length of a turn, in passes over the whole arena.
pub const TURN: u64 = tuned(32, 1);
/// The turns that the recursion has before tangle learning starts.
pub const HEAD_START: u64 = tuned(6, 1);
/// With fewer levels, the recursion finds uncontested cycles soon enough by itself.
pub const MANY_LEVELS: usize = tuned(32, 6);

// The recursion.

/// A frame looks for components once it has spent this many times their cost.
pub const PATIENCE: u64 = tuned(16, 2);
/// It also does at this depth, and at every fourfold of it.
pub const DEEP: u32 = tuned(16, 4);

// The mean payoff.

/// Potentials of 64 bits are reset above this. A repair adds less than 2^60.
pub const NARROW_CEILING: i64 = tuned(1 << 62, 1 << 8);
/// Once one vertex in this many takes part in a round, reading all of them in sequence is cheaper.
pub const CROWD: usize = 8;

// Values.

/// Handing a smaller part to another thread costs more than solving it.
pub const PARALLEL_SIZE: u32 = tuned(256, 4);
/// One pivot in this many halves the range of values, however the guesses fare.
pub const BISECTION_PERIOD: u32 = tuned(8, 3);
/// Sweeps of value iteration for a first guess. Together they cost less than one threshold.
pub const GUESSING_SWEEPS: u32 = 8;
/// Turns of policy iteration that refine the guesses from Odd's traps.
pub const GUESSING_TURNS: usize = 48;

//! Every limit and constant of the engine, each with its reason. None can change a winner, a value or a credit.

use crate::eager::{EAGER, tuned};

/// Debug builds assert whole invariants on subgames up to this size. On all, that would take quadratic time.
pub const CHECKED_SIZE: u32 = 64;

// The portfolio.

/// A recursion that has opened more levels than this repeats itself, and is in trouble. The fuzzer needs both
/// solvers to win often, so there half of all arenas favour tangle learning at once.
pub fn most_openings(levels: u64, arena_size: u64) -> u64 {
    if EAGER && arena_size % 2 == 1 { 0 } else { levels + levels / 2 }
}

/// Of many levels, attractors that are of any use swallow most. So a recursion is also in trouble if a single
/// descent opens more than one in this many. Random games take many descents, but short ones.
pub const LEVELS_PER_DEPTH: u64 = tuned(8, 2);
/// The length of the favourite's turn, in passes over the whole arena.
pub const TURN: u64 = tuned(8, 0);
/// A recursion that has opened fewer levels spends its time on the mean payoff, as tangle learning would.
pub const FEW_CALLS: u64 = tuned(64, 1);
/// The passes for which a recursion in trouble on few levels runs alone. Real games need fewer.
pub const HEAD_START: u64 = tuned(32, 0);
/// The same for one that is not in trouble, on few levels or with weights.
pub const LONG_HEAD_START: u64 = tuned(128, 2);
/// The same on many levels without weights. Most random games need fewer, and on the others either solver may be
/// ten times the faster, so they get equal shares.
pub const SHORT_HEAD_START: u64 = tuned(16, 1);
/// Once the recursion is in trouble, tangle learning gets this many times its share.
pub const FAVOUR: i64 = 16;
/// It stays the favourite for this many passes for each level. Where it is polynomial, it needs fewer.
pub const PASSES_PER_LEVEL: u64 = 4;
/// Otherwise the recursion, whose steps are the cheaper, gets this many times the share of tangle learning.
pub const RECURSIONS_FAVOUR: i64 = 3;
/// With fewer levels, the recursion finds uncontested cycles soon enough by itself.
pub const MANY_LEVELS: usize = tuned(32, 6);
/// The passes that the search for those cycles may take.
pub const UNCONTESTED_BUDGET: u64 = tuned(32, 1);
/// A walk that looks for one of them first gives up after this fraction of a pass.
pub const WALKS_PER_PASS: u64 = tuned(16, 2);

// Tangle learning.

/// Tangles that go unused while this many others are learned are forgotten, since each slows every pass.
/// The allowance grows by one each time, for the games that need a long memory.
pub const TANGLE_ALLOWANCE: u32 = tuned(32, 0);
/// With weights, learning a tangle again takes a solve of the mean payoff, so they are kept for longer.
pub const WEIGHTED_TANGLE_ALLOWANCE: u32 = tuned(1024, 1);

// The recursion.

/// Sorting the vertices by priority costs about as much as scanning them this often.
pub const SCANS_BEFORE_SORTING: u64 = tuned(8, 2);
/// If uncontested cycles leave less than one vertex in this many, the whole arena is neither sorted nor copied.
pub const SMALL_PART: u32 = tuned(32, 2);
/// The widest digit in a sort of all vertices, whose counters still fit in the cache.
pub const DIGIT_BITS: u32 = tuned(15, 2);
/// Most plain parity games end within this many passes, before components at depth would pay.
pub const THOROUGH_AFTER: u64 = tuned(32, 1);
/// A frame looks for components once it has spent this many times their cost.
pub const PATIENCE: u64 = tuned(128, 2);
/// It also does at this depth, and at every fourfold of it.
pub const DEEP: u32 = tuned(16, 4);

// The mean payoff.

/// Potentials of 64 bits are reset above this. A repair adds less than 2^60.
pub const NARROW_CEILING: i64 = tuned(1 << 62, 1 << 8);
/// Once one vertex in this many takes part in a round, reading all of them in sequence is cheaper.
pub const CROWD: usize = 8;
/// With this many edges for each vertex, an arena is dense, and every solve starts with an estimate.
pub const DENSE: u32 = tuned(64, 2);
/// That reads this many of each vertex's edges. With twelve, it misses an optimal one in every fourth random game.
pub const BEST_EDGES: usize = tuned(16, 2);
/// The most sweeps for an estimate. Together they cost as much as a few rounds.
pub const ESTIMATING_SWEEPS: u32 = tuned(128, 4);
/// They end once all but one vertex in this many drift the same way, for then the winner is plain. On a dense arena
/// they wait for all, since a single vertex that is off would cost a list of all predecessors.
pub const UNDECIDED: u32 = 256;

// Values.

/// The passes that policy iteration may take before thresholds take over. It mostly needs about twenty.
pub const POLICY_BUDGET: u64 = tuned(256, 6);
/// Handing a smaller part to another thread costs more than solving it.
pub const PARALLEL_SIZE: u32 = tuned(256, 4);
/// This many pivots halve the range of values: the last one bisects, unless the guesses have done as well.
pub const BISECTION_PERIOD: u32 = tuned(8, 3);
/// Sweeps of value iteration for a first guess. Together they cost less than one threshold.
pub const GUESSING_SWEEPS: u32 = 8;
/// Turns of policy iteration that refine the guesses from Odd's traps.
pub const GUESSING_TURNS: usize = 48;
/// With more cycles than that to choose from, it stops after these.
pub const FEW_TURNS: usize = 3;

/// One vertex in this many is guessed to lie below the pivot. Odd's wins take up to several times the rounds of
/// Even's, so it pays to err on her side, and each of his wins shows that the guesses run high.
pub fn skew(odds_wins: u64) -> u64 {
    4 + 2 * odds_wins
}

// Strategies.

/// How often a positional dominion is sought in what the last has left. Each try costs a few solves.
pub const POSITIONAL_TRIES: u32 = 32;
/// The work that backtracking may spend on positional strategies: milliseconds, and enough for tiny games.
pub const SEARCH_BUDGET: u64 = 1 << 19;

/// The next length to try after one that is too short, or the same one if the `room` is used up. States grow in step
/// with the length, so long strides refuse a machine past the limit after few tries.
pub fn longer_round(length: u32, states: u32, room: u32) -> u32 {
    let fitting = u64::from(length) * u64::from(room - room / 16) / u64::from(states);
    let longer = fitting.min(u64::from(length) * tuned(8, 2)).min(room.into()) as u32;
    if states > room - room / 8 { length } else { longer.max(length + 1) }
}

/// The states that a machine may have before merging. That shrinks some by far, so a small limit gets much room.
pub fn room_for_states(limit: u32) -> u32 {
    (limit + limit / 4).max(limit.saturating_mul(64).clamp(1 << 10, 1 << 20))
}

/// Whether the search for the shortest rounds may end with these `lengths` open. Where each step of a round has
/// thousands of states, a try takes long, and the last few would save under a sixteenth of them.
pub fn is_short_enough(lengths: std::ops::Range<u32>, states: u32) -> bool {
    states / lengths.end > 1 << 10 && lengths.len() as u32 <= lengths.end / 16
}

//! Values, by splitting the game until each part has a single one.
//!
//! The vertices on either side of a threshold form a subgame with the same values, and so does each piece of
//! it that no edge joins to the rest. So the parts are independent, and may go to different threads.
//!
//! | File | Job |
//! |---|---|
//! | `splitting` | solving or splitting one part |
//! | `pivots` | choosing its thresholds |
//! | `guesses` | finding cycles whose means may be values |
//! | `threads` | working through the parts, on one thread or several |
//! | `classes` | proving values that are known |

mod classes;
mod guesses;
mod pivots;
mod splitting;
mod threads;

pub(crate) use classes::prove_values;
pub(crate) use threads::values;

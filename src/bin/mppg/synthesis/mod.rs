//! `mppg synthesize` and `mppg evaluate`.

mod evaluate;
mod question;
mod synthesize;

pub use evaluate::Evaluate;
pub use synthesize::Synthesize;

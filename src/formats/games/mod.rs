//! One file or folder per format of games, and what their readers share.

pub(super) mod choices;
mod clean;
pub(super) mod csv;
pub(super) mod detect;
pub(super) mod dimacs;
pub(super) mod dot;
mod draft;
pub(super) mod fvi;
pub(super) mod pgsolver;

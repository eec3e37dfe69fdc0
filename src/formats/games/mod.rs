//! One file or folder per format of games, and what their readers share.

pub(super) mod choices;
mod clean;
pub(super) mod csv;
pub(super) mod detect;
pub(super) mod dimacs;
mod directory;
pub(super) mod dot;
mod draft;
pub(super) mod fvi;
pub(super) mod pgsolver;
mod unused;

//! Strategies and certificates as data, and the ways to play and to read them.

mod certificate;
mod controller;
mod goal;
mod index;
mod machine;
mod playbook;
mod proof;
mod tactics;
mod witness;

pub use certificate::Certificate;
pub(crate) use certificate::{Answer, Binding, Contents, Parity, Proved, Verdict};
pub use controller::Controller;
pub(crate) use goal::Aim;
pub use goal::Goal;
pub(crate) use index::Index;
pub(crate) use machine::{Claim, States};
pub use machine::{Machine, State};
pub(crate) use playbook::Playbook;
pub(crate) use proof::{Choice, Plan, Proof, Role, Section, Step};
pub(crate) use tactics::{Pace, Tactics};
pub use witness::Witness;

//! Strategies and certificates as data, and the ways to play and to read them.

mod certificate;
mod controller;
mod playbook;
mod proof;
mod witness;

pub use certificate::Certificate;
pub(crate) use certificate::{Answer, Binding, Contents, Parity, Proved, Verdict};
pub use controller::Controller;
pub(crate) use playbook::Playbook;
pub(crate) use proof::{Choice, Plan, Proof, Role, Section, Step};
pub use witness::Witness;

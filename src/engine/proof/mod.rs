//! Turning a solve into a proof. `docs/certificates.md` has the rules that it must keep.

mod drains;
mod naming;
mod recorder;
mod unfolding;

pub(super) use drains::sort_drains;
pub(super) use naming::Naming;
pub(super) use recorder::Recorder;
pub(super) use unfolding::unfold;

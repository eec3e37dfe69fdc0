//! Recording and building proofs.

pub(super) mod recorder;

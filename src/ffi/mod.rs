//! The C ABI, one file per handle. The doc comments become `include/mppg.h`.
//!
//! Every export has one safety condition, which the header states once: a pointer is NULL, or valid for what
//! its type and length say. `boundary` checks all that can be checked, so the exports hold no logic.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]
#![allow(dead_code, reason = "most constants are only read by cbindgen")]

mod boundary;

mod status;

mod buffer;
mod game;
mod options;
mod solution;
mod token;

mod certificate;
mod controller;
mod decremental;
mod files;
mod format;
mod fractions;
mod goal;
mod machine;
mod solve;
/// It has a header of its own.
/// cbindgen:ignore
#[cfg(feature = "synthesis")]
mod synthesis;
mod witness;

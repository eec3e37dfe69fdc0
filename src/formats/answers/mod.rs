//! The formats of solutions.

mod certificate;
mod machine;
mod paritysol;
mod picture;

pub use machine::MachineFormat;

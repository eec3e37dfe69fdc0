//! The formats of solutions.

mod certificate;
mod paritysol;
mod picture;

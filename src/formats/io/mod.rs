//! What every format shares: bytes to text, text to tokens and numbers, and writing a file safely.

mod atomic;
mod headroom;
mod input;
pub(super) mod number;
pub(crate) mod scanner;
pub(crate) mod sink;
pub(crate) mod source;
pub(crate) mod text;
mod values;
pub(super) mod warnings;

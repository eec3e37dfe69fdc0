//! What every format shares: bytes to text, text to tokens and numbers, and writing a file safely.

mod atomic;
mod headroom;
mod input;
pub(super) mod number;
pub(super) mod scanner;
pub(super) mod sink;
pub(super) mod source;
pub(super) mod text;
mod values;
pub(super) mod warnings;

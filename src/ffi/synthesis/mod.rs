//! The C ABI of synthesis, one file per handle. The doc comments become `include/mppg_synthesis.h`.

mod parts;

mod specification;

mod evaluation;
mod mealy;

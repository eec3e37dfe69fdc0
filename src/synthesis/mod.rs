//! The cheapest correct controller for a specification, and the exact worst case of any other.
//!
//! ```
//! use mppg::synthesis::{MealyFormat, Specification};
//! use mppg::{Options, Value};
//!
//! // Each request must be granted at once or in the next step.
//! let mut specification: Specification = r#"HOA: v1 Start: 0 AP: 2 "request" "grant" controllable-AP: 1
//!     Acceptance: 0 t --BODY-- State: 0 [!0 | 1] 0 [0 & !1] 1 State: 1 [1] 0 --END--"#
//!     .parse()?;
//! specification.add_weight("grant", Value::from(-1))?;
//!
//! let options = Options::new();
//! let controller = specification.synthesize(None, &options)?.expect("it is realizable");
//! assert_eq!(controller.guarantee(), Value::new(-1, 2)?);
//!
//! let mut circuit = Vec::new();
//! controller.write(&mut circuit, MealyFormat::Aiger, &options)?;
//! assert_eq!(specification.evaluate_reader(&circuit[..], "circuit", &options)?.value, controller.guarantee());
//! # Ok::<(), mppg::Error>(())
//! ```
//!
//! [`Specification`] is where to start. This module needs the Cargo feature `synthesis`, which is on by default.

// Limits, formulas and sets of letters.
mod budget;
mod diagrams;
mod formula;

// Files.
mod aiger;
mod automaton;
mod file;
mod hoa;
mod names;

// The question, as the user puts it and as decision diagrams.
mod expression;
mod order;
mod specification;
mod symbolic;

// The answer: a game, and a controller from its strategy.
mod game;
mod mealy;
mod synthesize;

// The check, which uses nothing of the answer.
mod evaluate;

pub use evaluate::{Evaluation, Step, Violation};
pub use mealy::{Mealy, MealyFormat};
pub use specification::Specification;

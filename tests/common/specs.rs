//! What the tests of synthesis share.

#![allow(dead_code, reason = "each test file uses a part")]

use mppg::synthesis::{Mealy, MealyFormat, Specification};
use mppg::{Options, Value};

/// An automaton over the input `r` and the output `g`, which starts in state 0.
pub fn automaton(acceptance: &str, body: &str) -> String {
    format!(
        "HOA: v1\nStart: 0\nAP: 2 \"r\" \"g\"\ncontrollable-AP: 1\nAcceptance: {acceptance}\n--BODY--\n{body}\n--END--\n"
    )
}

/// Each request must be granted some time.
pub fn eventually() -> String {
    automaton("1 Inf(0)", "State: 0 {0} [!0 | 1] 0 [0 & !1] 1\nState: 1 [1] 0 [!1] 1")
}

#[track_caller]
pub fn weighted(text: &str, weights: &[(&str, &str)]) -> Specification {
    let mut specification: Specification = text.parse().unwrap();
    for (expression, weight) in weights {
        specification.add_weight(expression, weight.parse().unwrap()).unwrap();
    }
    specification
}

#[track_caller]
pub fn value(specification: &Specification) -> String {
    specification.value(&Options::new()).unwrap().to_string()
}

#[track_caller]
pub fn controller(specification: &Specification, epsilon: Option<&str>) -> Mealy {
    let epsilon = epsilon.map(|epsilon| epsilon.parse().unwrap());
    specification.synthesize(epsilon, &Options::new()).unwrap().unwrap()
}

pub fn written(controller: &Mealy, format: MealyFormat) -> Vec<u8> {
    let mut file = Vec::new();
    controller.write(&mut file, format, &Options::new()).unwrap();
    file
}

#[track_caller]
pub fn worst_case(specification: &Specification, file: &[u8]) -> Value {
    specification.evaluate_reader(file, "c", &Options::new()).unwrap().value
}

/// Each of so many outputs must equal its input. All inputs are declared before all outputs.
pub fn copier(count: usize) -> String {
    let names: String =
        ["i", "o"].iter().flat_map(|kind| (0..count).map(move |at| format!(" \"{kind}{at}\""))).collect();
    let outputs: String = (count..2 * count).map(|output| format!(" {output}")).collect();
    let label: String = (0..count).map(|at| format!(" & ({at}&{0} | !{at}&!{0})", at + count)).collect();
    format!(
        "HOA: v1 Start: 0 AP: {}{names} controllable-AP:{outputs} Acceptance: 0 t --BODY-- State: 0 [t{label}] 0 --END--",
        2 * count
    )
}

/// A label over `side` squared inputs whose diagram is huge in any order: no two in a row or a column are on.
pub fn rooks(side: usize) -> String {
    let names: String = (0..side * side).map(|at| format!(" \"p{at}\"")).collect();
    let pairs = (0..side * side).flat_map(|first| (0..first).map(move |second| (first, second)));
    let attacks =
        pairs.filter(|(first, second)| first / side == second / side || first % side == second % side);
    let label: String = attacks.map(|(first, second)| format!("&(!{first}|!{second})")).collect();
    format!(
        "HOA: v1 Start: 0 AP: {}{names} controllable-AP: Acceptance: 0 t --BODY-- State: 0 [t{label}] 0 --END--",
        side * side
    )
}

//! Controllers from other tools: their files, their names, and the runs that refute them.

#![cfg(feature = "synthesis")]

#[path = "common/specs.rs"]
mod specs;

use mppg::synthesis::Evaluation;
use mppg::{ErrorKind, Options, Result};
use specs::{automaton, eventually, weighted};

/// Grants in every other step, from the second on, and has a gate to spare.
const TOGGLE: &str = "aag 3 1 1 1 1\n2\n4 5\n4\n6 4 2\ni0 r\no0 g\n";

fn evaluate(file: impl AsRef<[u8]>) -> Result<Evaluation> {
    weighted(&eventually(), &[("g", "-1")]).evaluate_reader(file.as_ref(), "c", &Options::new())
}

#[test]
fn every_spelling_of_one_controller_has_its_value() {
    let machine = automaton("0 t", "State: 0 [!1] 1 State: 1 [1] 0");
    let files: [Vec<u8>; _] = [
        TOGGLE.into(),
        format!("REALIZABLE\n{TOGGLE}l0 phase\n\nc\nanything\n9 9 9").into(),
        format!("\u{feff}REALIZABLE\n{TOGGLE}").replace('\n', "\r\n").into(),
        TOGGLE.trim_end().into(),
        TOGGLE.replace(' ', "  ").replace('\n', " \t\n").into(),
        TOGGLE.replace("1 1 1 1", "1 1 1 1 0 0 0 0").replace("4 5", "4 5 1").into(),
        TOGGLE.replace("4 5", "4 5 4").into(),
        "aag 2000000000 1 1 1 2\n80\n3000000000 3000000001\n6\n6 8 8\n8 1 3000000000\no0 g\ni0 r\n".into(),
        b"aig 4 1 1 1 2\n5\n8\n\x02\x00\x02\x05i0 r\no0 g\ncn\0\0\0\x01".into(),
        "aag 1 0 1 2 0\n2 3\n0\n2\no0 debug\no1 g\n".into(),
        format!("REALIZABLE\n{machine}").into(),
        machine.replace("controllable-AP: 1", "").into(),
        machine
            .replace("2 \"r\" \"g\"", "3 \"r\" \"g\" \"debug\"")
            .replace("-AP: 1", "-AP: 1 2")
            .replace("1]", "1&2]")
            .into(),
        "HOA: v1 Start: 0 AP: 1 \"g\" Acceptance: 0 t --BODY-- State: 0 [!0] 1 State: 1 [0] 0 --END--".into(),
    ];
    for file in files {
        let found = evaluate(&file).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(
            (found.value.to_string(), found.warnings),
            ("-1/2".into(), vec![]),
            "{}",
            file.escape_ascii()
        );
    }
}

#[test]
fn whatever_a_controller_leaves_open_counts_against_it() {
    let value = |file: &str| evaluate(file).unwrap().value.to_string();
    assert_eq!(value(&automaton("0 t", "State: 0 [t] 1 State: 1 [1] 0")), "-1");
    assert_eq!(value(&automaton("0 t", "State: 0 [1] 0 [1] 1 State: 1 [!1] 1")), "-inf");
    // A latch that keeps its value drives the grant.
    let constant = |reset| value(&format!("aag 1 0 1 1 0\n2 2 {reset}\n2\no0 g\n"));
    assert_eq!([0, 1, 2].map(constant), ["-inf", "-1", "-inf"]);
}

#[test]
fn a_violation_is_a_short_run() {
    let shown = |file: &str| evaluate(file).unwrap().violation.unwrap().to_string();
    assert_eq!(
        shown("aag 1 1 0 1 0\n2\n0\ni0 r\no0 g\n"),
        "<text> does not accept this run:\n    1. r / !g\n  for ever:\n    2. !r / !g"
    );
    assert_eq!(
        shown(&automaton("0 t", "State: 0 [1] 1 State: 1 [!0 & 1] 0")),
        "the controller has no answer to the last of these inputs:\n    1. !r / g\n    2. r /"
    );
    let prompt = weighted(&automaton("0 t", "State: 0 [!0 | 1] 0"), &[]);
    let violation =
        prompt.evaluate_reader(TOGGLE.as_bytes(), "c", &Options::new()).unwrap().violation.unwrap();
    assert_eq!(violation.to_string(), "<text> has no transition for the last of these steps:\n    1. r / !g");
}

#[test]
fn doubtful_wiring_gets_a_warning() {
    for (file, value, warning) in [
        ("aag 1 1 0 1 0\n2\n2\no0 g\n".into(), "-1", "c: the inputs have no names"),
        ("aag 2 2 0 1 0\n2\n4\n4\ni0 r\ni1 x\no0 g\n".into(), "-inf", "c: the specification has no \"x\""),
        (
            "HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 0 --END--".into(),
            "-inf",
            "c: the controller does not mention",
        ),
        (automaton("0 t", "State: 0 [1] 0 <5>"), "-1", "c: the weights on a controller's edges do not count"),
    ] {
        let found = evaluate(file).unwrap();
        assert!(matches!(&found.warnings[..], [only] if only.to_string().starts_with(warning)), "{found:?}");
        assert_eq!(found.value.to_string(), value);
    }
}

#[test]
fn a_bad_controller_names_its_place_and_the_cause() {
    let with = |from, to| TOGGLE.replace(from, to).into_bytes();
    for (file, start) in [
        (Vec::new(), "c:1: expected a controller that starts with"),
        (b"UNREALIZABLE\n".into(), "c:1: it says UNREALIZABLE"),
        (b"REALIZABLE\n".into(), "c:2: expected a controller"),
        (eventually().into(), "c: a controller has `Acceptance: 0 t`"),
        (with("3 1 1 1 1", "3 1 1 1"), "c:1: expected five counts"),
        (with("3 1 1 1 1", "2 1 1 1 1"), "c:1: the header allows 2 variables, but its parts need 3"),
        (with("3 1 1 1 1", "3 1 1 1 1 0 1"), "c:1: the circuit has properties or constraints"),
        (with("3 1 1 1 1", "3 1 1 1 0"), "c:5: expected the name of an input, latch or output"),
        (with("3 1 1 1 1", "2000000000 1 1 1 1000000000"), "c:6: expected a gate and its two operands"),
        (with("\n2\n", "\n3\n"), "c:2: expected an input, but 3 is a constant or a negation"),
        (with("4 5", "2 5"), "c:3: the literal 2 is defined twice"),
        (with("4 5", "4 5 6"), "c:3: a latch starts as 0, 1 or its own literal"),
        (with("4 5", "4 8"), "c:3: the literal 8 passes the header's limit of 7"),
        (with("4\n6 4 2", "6\n6 4 7"), "c:5: this gate depends on its own value"),
        (b"aag 2 0 0 1 0\n5\no0 g\n".into(), "c:2: no input, latch or gate defines the literal 5"),
        (b"aig 2 1 0 1 1\n4\n\x05\x00".into(), "c:2: the binary gate 4 after this line is damaged"),
        (b"aig 2 1 0 1 1\n4\n\x82".into(), "c:2: the binary gate 4 after this line is damaged"),
        (with("o0 g", "o1 g"), "c:7: expected the name of an input, latch or output that the header counts"),
        (with("o0 g", "i0 g"), "c:7: \"i0 g\" gives a second name"),
        (with("o0 g", "o0 grant"), "c: the controller has no output \"g\""),
        (with("i0 r", "i0 request"), "c: the controller reads \"request\", which the specification lacks"),
        (with("i0 r\no0 g", "i0 g\no0 r"), "c: \"g\" is an input here, but an output of the specification"),
        (b"aag 0 0 0 2 0\n0\n1\no0 g\no1 g\n".into(), "c: two outputs are called \"g\""),
        (b"aag 0 0 0 2 0\n0\n1\n".into(), "c: an output has no name"),
    ] {
        let message = evaluate(&file).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_controller_past_the_limits_is_refused() {
    assert_eq!(evaluate("aig 2000000000 2000000000 0 0 0\n").unwrap_err().kind(), ErrorKind::Limit);
    let unset: String = (1..=17).map(|latch| format!("{0} {0} {0}\n", 2 * latch)).collect();
    assert_eq!(evaluate(format!("aag 17 0 17 1 0\n{unset}1\no0 g\n")).unwrap_err().kind(), ErrorKind::Limit);

    // A shift register has a state for each of the last 60 inputs' values.
    let shift: String = (2..=61).map(|latch| format!("{} {}\n", 2 * latch, 2 * latch - 2)).collect();
    let (mut specification, file) =
        (weighted(&eventually(), &[]), format!("aag 61 1 60 1 0\n2\n{shift}122\ni0 r\no0 g\n"));
    specification.set_max_memory(4);
    assert_eq!(
        specification.evaluate_reader(file.as_bytes(), "c", &Options::new()).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

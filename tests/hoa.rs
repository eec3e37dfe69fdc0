//! The reader of HOA, by the format's specification.

#![cfg(feature = "synthesis")]

#[path = "common/specs.rs"]
mod specs;

use mppg::synthesis::Specification;
use mppg::{ErrorKind, Options};
use specs::{automaton, eventually, value, weighted};

/// Each request is granted at once or in the next step, for a mean of -1/2 grants.
const PROMPT: &str = "State: 0 [!0 | 1] 0 [0 & !1] 1 State: 1 [1] 0";

fn cost(text: &str) -> String {
    value(&weighted(text, &[("g", "-1")]))
}

#[track_caller]
fn refusal(text: &str) -> (ErrorKind, String) {
    let outcome = text.parse().and_then(|specification: Specification| specification.value(&Options::new()));
    let error = outcome.expect_err(text);
    (error.kind(), error.to_string().replace("<text>:", ""))
}

#[test]
fn every_spelling_of_one_automaton_has_its_value() {
    let plain = automaton("0 t", PROMPT);
    let spellings = [
        plain.clone(),
        plain.replace('\n', " "),
        plain.replace([' ', '\n'], "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace(' ', "/* a /* nested */ \" --END-- */"),
        format!("\u{feff}{}", plain.replace(' ', "\u{a0}")),
        format!("HOA: v1 States: 3 --BODY-- State: 0 [ --ABORT-- {plain} HOA: v1 --ABORT--"),
        plain.replace(
            "v1",
            "v1.1 properties: !complete tool: \"a\" \"1\" spot.highlight.states: 1 2 name: \"State: 0\"",
        ),
        plain.replace("Start: 0", "Start: 0 Start: 0 States: 2 acc-name: none"),
        plain
            .replace("Start: 0", "Alias: @r 0 Alias: @late-1 @r & !1 Start: 0")
            .replace("[0 & !1]", "[@late-1]"),
        automaton("0 t", "State: 1 \"late\" [1] 0 State: 0 [!(0 & !1)] 0 [!!0 & (t & !1) | f] 1"),
        automaton("0 t", "State: 0 [/*]*/ !0 | 1] 0 [/*]*/ 0 & !1] 1 State: 1 [1] 0"),
        automaton("0 t", "State: 0 [!0] 0 [1] 0 [0 & !1] 1 State: [1] 1 0"),
        automaton("1 Fin(0)", "State: 0 0 1 0 0 State: 1 7 7 0 0 State: 7 {0} 7 7 7 7"),
        automaton("0 t", &PROMPT.replace("] 1", "] 2147483647").replace(": 1", ": 2147483647")),
    ];
    for text in &spellings {
        assert_eq!(cost(text), "-1/2", "{text}");
    }
    let wide: Vec<u8> = plain.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(value(&Specification::from_reader(&wide[..], "wide", &Options::new()).unwrap()), "0");
}

/// Whether a cycle whose edges are in these sets is accepted.
fn accepts(acceptance: &str, edges: &[&str]) -> bool {
    let state = |(state, sets): (usize, &&str)| {
        format!("State: {state} [t] {} {{{sets}}} ", (state + 1) % edges.len())
    };
    cost(&automaton(acceptance, &edges.iter().enumerate().map(state).collect::<String>())) == "0"
}

#[test]
fn acceptance_is_recognised_by_its_meaning() {
    type Meaning = fn(&dyn Fn(u32) -> bool) -> bool;
    let conditions: [(&str, Meaning); 13] = [
        ("t", |_| true),
        ("f", |_| false),
        ("Inf(1)", |inf| inf(1)),
        ("Fin(2)", |inf| !inf(2)),
        ("(Fin(0) & Inf(1))", |inf| !inf(0) && inf(1)),
        ("Inf(1) | Fin(0)", |inf| !inf(0) || inf(1)),
        ("Inf(0) | (Fin(1) & Inf(2))", |inf| inf(0) || (!inf(1) && inf(2))),
        ("(Fin(0) | Inf(1)) & Fin(2)", |inf| !inf(2) && (inf(1) || !inf(0))),
        ("Fin(0) & Inf(1) | Fin(2) & Fin(0)", |inf| !inf(0) && (inf(1) || !inf(2))),
        ("Fin(0) & Fin(2) & Inf(1)", |inf| !inf(0) && !inf(2) && inf(1)),
        ("Fin(0) & Inf(1) | Fin(0) & Fin(1)", |inf| !inf(0)),
        ("Inf(2) & (Inf(0) & t) & Inf(2)", |inf| inf(0) && inf(2)),
        ("Inf(0)&Inf(1)&Inf(2)", |inf| inf(0) && inf(1) && inf(2)),
    ];
    for (formula, meaning) in conditions {
        for recurring in 0..8 {
            let sets: Vec<_> =
                (0..3).filter(|set| recurring >> set & 1 == 1).map(|set| set.to_string()).collect();
            let (expected, acceptance) = (meaning(&|set| recurring >> set & 1 == 1), format!("3 {formula}"));
            let apart: Vec<_> = sets.iter().map(String::as_str).chain([""]).collect();
            assert_eq!(accepts(&acceptance, &apart), expected, "{formula}, {sets:?}");
            assert_eq!(accepts(&acceptance, &[&sets.join(" ")]), expected, "{formula}, {sets:?} at once");
        }
    }
    assert!(accepts("2 Fin(!0) & Inf(1)", &["0", "0 1"]) && !accepts("2 Fin(!0) & Inf(1)", &["0", "1"]));
    assert!(accepts("2 Inf(!0) & Inf(!1)", &["0", "1"]) && !accepts("2 Inf(!0) & Inf(!1)", &["0", "0 1"]));
}

#[test]
fn the_largest_conditions_work() {
    let parity = (0..1023).rev().fold("Fin(1023)".to_owned(), |rest, set| {
        if set % 2 == 0 { format!("({rest}) | Inf({set})") } else { format!("({rest}) & Fin({set})") }
    });
    assert!(
        accepts(&format!("1024 {parity}"), &["1001", "1000"])
            && !accepts(&format!("1024 {parity}"), &["999", "1000"])
    );
    let buchi = |count| (0..count).fold(format!("{count} t"), |all, set| format!("{all} & Inf({set})"));
    let all = (0..63).map(|set| format!("{set} ")).collect::<String>();
    assert!(
        accepts(&buchi(64), &[&all, "63"])
            && accepts(&buchi(64), &[&(all.clone() + "63")])
            && !accepts(&buchi(64), &[&all])
    );
    assert_eq!(refusal(&automaton(&buchi(65), "")).0, ErrorKind::Limit);
}

#[test]
fn what_needs_converting_names_its_place_and_a_spot_command() {
    for (text, start) in [
        (automaton("4 Fin(0)&Inf(1) | Fin(2)&Inf(3)", PROMPT), "5: the acceptance condition is neither"),
        (automaton("2 Fin(0) | Fin(1)", PROMPT), "5: the acceptance condition is neither"),
        (automaton("2 Fin(0)&Inf(1) | Inf(0)&Fin(1)", PROMPT), "5: the acceptance condition is neither"),
        (automaton("0 t", "State: 0\n[t] 0&1"), "8: a conjunction of states makes the automaton alternating"),
        (eventually().replace("Start: 0", "Start: 0 & 1"), "2: a conjunction of states"),
        (eventually().replace("Start: 0", "Start: 0\nStart: 1"), "3: a second start state"),
        (
            automaton("0 t", "State: 0 [t] 0\nState: 5 [0] 0\n[!0 & 1] 0\n[!1] 5"),
            r#"10: state 5 is nondeterministic: this edge and one on line 8 both take "r" & !"g""#,
        ),
        (automaton("1 Inf(0)", "State: 0 [t] 0 [t] 0 {0}"), "7: state 0 is nondeterministic"),
        (automaton("0 t", "State: 0 [0] 0 <1> [1] 0 <2>"), "7: state 0 is nondeterministic"),
        (automaton("0 t", "State: [0] 0 0 1 State: 1"), "7: state 0 is nondeterministic"),
    ] {
        let (kind, message) = refusal(&text);
        let advises = message.contains("`autfilt --deterministic --parity`");
        assert!(kind == ErrorKind::Parse && message.starts_with(start) && advises, "{message}");
    }
}

#[test]
fn a_malformed_file_names_its_line_and_the_cause() {
    let (body, header) = (|body| automaton("1 Inf(0)", body), |from, to| eventually().replace(from, to));
    for (text, start) in [
        (String::new(), "1: expected an automaton that starts with `HOA: v1`, but the file ends"),
        (header("v1", "v2"), "1: expected the version v1, but found \"v2\""),
        (header("Acceptance: 1 Inf(0)", ""), "6: the header has no `Acceptance:`"),
        (header("Inf(0)", "Inf(1)"), "5: there is no acceptance set 1; `Acceptance:` declares 1"),
        (header("Inf(0)", "!Inf(0)"), "5: expected Inf, Fin, t or f, but found \"!\""),
        (header("Start: 0", "Start: 2 States: 2"), "2: there is no state 2; `States:` declares 2"),
        (header("Start: 0", "States: 2 States: 2"), "2: the header has \"States\" twice"),
        (header("Start: 0", "Alias: @a 2"), "2: there is no proposition 2"),
        (header("Start: 0", "Alias: @a @a"), "2: no earlier `Alias:` defines \"@a\""),
        (header("Start: 0", "Alias: @a 0 Alias: @a 1"), "2: the alias \"@a\" is defined twice"),
        (header("Start: 0", "spot-state-player: 0 1"), "2: this automaton takes one edge for the inputs"),
        (header("AP: 2", "AP: 3"), "4: expected the quoted name of proposition 2"),
        (header("AP: 2", "AP: 1"), "3: `AP:` declares 1 propositions, but names more"),
        (header("\"g\"", "\"r\""), "3: two propositions are called \"r\""),
        (header("\"g\"", "\"g"), "3: this string never ends"),
        (header("-AP: 1", "-AP: 2"), "4: there is no proposition 2"),
        (header("-AP: 1", "-AP: \"g\""), "4: expected a header item or --BODY--"),
        (header("--BODY--", ""), "7: expected --BODY--, but found \"State:\""),
        (header("--END--", ""), "8: expected an edge, `State:` or --END--, but the file ends"),
        (header("--END--", "--ABORT--"), "9: the automaton's writer abandoned it"),
        (eventually().repeat(2), "10: a second automaton starts here"),
        (body("State: 0 /* /* */"), "7: this comment never ends"),
        (body("State: 0 State: 0"), "7: state 0 is listed twice"),
        (body("State: 0 [2] 0"), "7: there is no proposition 2"),
        (body("State: 0 [r] 0"), "7: expected a proposition's number, an alias, t or f, but found \"r\""),
        (body("State: 0 [(0] 0"), "7: expected &, | or ), but found \"]\""),
        (body("State: 0 [0 1] 0"), "7: expected &, | or ], but found \"1\""),
        (body("State: 0 [t] 010"), "7: \"010\" has two readings"),
        (body("State: 0 [t] 0 {1}"), "7: there is no acceptance set 1"),
        (body("State: 0 0 0 0"), "7: state 0 has 3 edges without labels"),
        (body("State: 0 0 [t] 0"), "7: state 0 has edges with and without labels"),
        (body("State: [t] 0 [t] 0"), "7: state 0 has a label, so its edges can have none"),
        (body("State: 0 [t] 0 {0} <1>"), "7: a weight belongs on an edge, right after its target"),
        (body("State: 0 <1> [t] 0"), "7: a weight belongs on an edge"),
        (body("State: 0 [t] 0 <1,5>"), "7: \"1,5\" is not a number"),
        (body("State: 0 [t] 0 <-inf>"), "7: the weight -inf is not finite"),
    ] {
        let (kind, message) = refusal(&text);
        assert!(kind == ErrorKind::Parse && message.starts_with(start), "{message}\n{text}");
    }
}

#[test]
fn no_truncated_file_is_read() {
    let text = eventually();
    (0..text.trim_end().len()).for_each(|len| assert_eq!(refusal(&text[..len]).0, ErrorKind::Parse));
}

#[test]
fn what_may_be_unmeant_gets_a_warning() {
    for (text, expected, warning) in [
        (eventually().replace("Start: 0", ""), "-inf", "<text>: the automaton has no `Start:`"),
        (
            eventually().replace("Start", "Costs: 1 2 Start"),
            "0",
            "<text>:2: the header item \"Costs\" is unknown",
        ),
        (eventually().replace("Start", "States: 2000000000 Start"), "0", "<text>: state 2 is not listed"),
        (automaton("0 t", "State: 0 [t] 4"), "-inf", "<text>: state 4 is not listed"),
    ] {
        let specification = weighted(&text, &[]);
        assert!(
            matches!(specification.warnings(), [only] if only.to_string().starts_with(warning)),
            "{text}"
        );
        assert_eq!(value(&specification), expected);
    }
    assert!(weighted(&eventually(), &[]).warnings().is_empty());
}

#[test]
fn size_and_nesting_past_the_limits_are_refused() {
    let many = (0..1025).fold("1025 f".to_owned(), |all, set| format!("{all} | Inf({set})"));
    for text in [
        automaton("0 t", &format!("State: 0 [{}", "(".repeat(1_000_000))),
        automaton(&format!("0 {}", "(".repeat(1_000_000)), ""),
        automaton(&many, ""),
        automaton("0 t", "State: 2147483648"),
        eventually().replace("AP: 2", "AP: 4097"),
    ] {
        let (kind, message) = refusal(&text);
        assert!(kind == ErrorKind::Limit && message.starts_with(char::is_numeric), "{message}");
    }
}

#[test]
fn aliases_and_negations_cost_no_more_than_their_text() {
    let doubling =
        (1..=200).map(|level| format!("Alias: @{level} @{0} & @{0} ", level - 1)).collect::<String>();
    let text = automaton("0 t", &format!("State: 0 [{}@200] 0", "!".repeat(1_000_000)));
    assert_eq!(cost(&text.replace("Start", &format!("Alias: @0 1 {doubling} Start"))), "-1");
}

//! Values and controllers of specifications.

#![cfg(feature = "synthesis")]

mod common;
#[path = "common/specs.rs"]
mod specs;

use common::fuzz::synthesis as checks;
use mppg::synthesis::{MealyFormat, Specification};
use mppg::{CancelToken, ErrorKind, Options, Value};
use specs::{automaton, controller, copier, eventually, rooks, value, weighted, worst_case, written};
use std::time::Duration;

#[test]
fn synthesis_equals_the_letter_game() {
    common::holds(
        3000,
        (|entropy: common::Entropy| checks::equals_the_letter_game(&mut entropy.input()).is_ok())
            as fn(_) -> _,
    );
}

#[test]
fn evaluation_equals_the_letter_game() {
    common::holds(
        3000,
        (|entropy: common::Entropy| checks::evaluates_any_controller(&mut entropy.input()).is_ok())
            as fn(_) -> _,
    );
}

fn two_clients(weights: &[(&str, &str)]) -> Specification {
    weighted(&common::text("examples/two_clients.ehoa"), weights)
}

#[test]
fn two_clients_need_infinite_memory_for_their_value() {
    let specification = two_clients(&[("w1", "-1"), ("w2", "-2")]);
    assert_eq!(value(&specification), "-1");
    let refusal = specification.synthesize(Some(0.into()), &Options::new()).unwrap_err();
    assert!(refusal.kind() == ErrorKind::InfiniteMemory && refusal.to_string().contains("epsilon"));

    let server = controller(&specification, Some("1/10"));
    assert_eq!((server.value(), server.guarantee()), ((-1).into(), Value::new(-11, 10).unwrap()));
    assert!(server.state_count() <= 20, "{}", server.state_count());
    assert_eq!(worst_case(&specification, &written(&server, MealyFormat::Aiger)), server.guarantee());
}

#[test]
fn the_default_epsilon_does_not_depend_on_the_unit() {
    let servers = [["-1", "-2"], ["-1e-6", "-2e-6"], ["-1e12", "-2e12"]]
        .map(|[first, second]| controller(&two_clients(&[("w1", first), ("w2", second)]), None));
    assert!(servers.iter().all(|server| server.state_count() == servers[0].state_count()));
    // Steps weigh from -3 to 0.
    assert!(servers[0].guarantee() >= "-1.03".parse().unwrap() && servers[0].guarantee() < (-1).into());
}

#[test]
fn a_monitor_makes_long_waits_costly() {
    let mut specification = two_clients(&[("w2", "-4")]);
    specification.add_monitor(common::path("examples/waiting.hoa"), &Options::new()).unwrap();
    // Client 1 waits twice, for 1 and 2, and then client 2 once, for 4.
    assert_eq!(controller(&specification, Some("0")).guarantee(), Value::new(-7, 3).unwrap());
}

#[test]
fn monitors_that_do_not_fit_are_refused() {
    let mut specification = weighted(&eventually(), &[]);
    let mut add = |text: &str| specification.add_monitor_from_reader(text.as_bytes(), "m", &Options::new());
    assert!(add(&eventually()).unwrap_err().to_string().starts_with("m: a monitor only weighs steps"));
    let stranger = automaton("0 t", "State: 0 [t] 0 <1>").replace("\"g\"", "\"grant\"");
    assert_eq!(
        add(&stranger).unwrap_err().to_string(),
        r#"m: <text> has no proposition "grant"; it has "r", "g""#
    );
    add(&automaton("0 t", "State: 0 [0] 0 [t] 1 State: 1")).unwrap();
    assert!(specification.warnings()[0].to_string().starts_with("m: the monitor has no weights"));
    let overlap = specification.value(&Options::new()).unwrap_err().to_string();
    assert!(overlap.starts_with("m:7: state 0 is nondeterministic"), "{overlap}");
}

#[test]
fn weights_from_expressions_and_edges_add_up() {
    let text = automaton("0 t", "State: 0 [1] 0 <-0.25> [!1] 0 <-7/2>");
    for (weights, expected) in [
        (&[][..], "-1/4"),
        (&[("g", "-1"), ("g", "-1")], "-9/4"),
        (&[("g", "-10")], "-7/2"),
        (&[("r", "5")], "-1/4"),
        (&[("!r", "-5"), ("true", "0.1"), ("f", "9")], "-103/20"),
        (&[("r & g | !r & !g", "-1")], "-5/4"),
        (&[("!(r || \"g\") && !!t", "100")], "-1/4"),
    ] {
        assert_eq!(value(&weighted(&text, weights)), expected, "{weights:?}");
    }
}

#[test]
fn a_bad_expression_says_what_is_wrong() {
    let mut specification = weighted(&eventually(), &[]);
    for (expression, cause) in [
        ("grant", r#"<text> has no proposition "grant"; it has "r", "g""#),
        ("r g", r#"expected &, |, a matching ) or the end at "g""#),
        ("r & & g", r#"expected a name at "& g""#),
        ("r)", r#"expected &, |, a matching ) or the end at ")""#),
        ("(r", "it ends too early"),
        ("", "it ends too early"),
        ("\"r", "a quoted name never ends"),
        (&"(".repeat(100_000), "the parentheses pass the limit of 4096 levels"),
    ] {
        let message = specification.add_weight(expression, 1.into()).unwrap_err().to_string();
        assert!(message.starts_with("the weight of \"") && message.contains(cause), "{message}");
    }
    assert!(specification.add_weight("r", Value::INFINITY).is_err());
    assert_eq!(value(&specification), "0");
}

#[test]
fn weights_past_64_bits_are_refused() {
    for weights in [&[("t", "9000000000000000000")][..], &[("g", "1e-18"), ("r", "100")], &[("g", "1e30")]] {
        let refusal = weighted(&eventually(), weights).value(&Options::new()).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Overflow, "{refusal}");
    }
    assert_eq!(value(&weighted(&eventually(), &[("t", "3000000000000000001")])), "3000000000000000001");
}

#[test]
fn the_outputs_can_be_named_anew() {
    let mut specification = weighted(&automaton("0 t", "State: 0 [0] 0"), &[]);
    assert!(specification.synthesize(None, &Options::new()).unwrap().is_none());
    assert!(specification.set_outputs(["r", "x"]).is_err());
    assert!(specification.outputs().eq(["g"]));
    specification.set_outputs(["r"]).unwrap();
    assert!(specification.inputs().eq(["g"]));
    assert_eq!(controller(&specification, None).step(0, &[false]).unwrap(), (0, vec![true]));

    let unnamed = weighted(&eventually().replace("controllable-AP: 1", ""), &[]);
    assert!(unnamed.value(&Options::new()).unwrap_err().to_string().contains("--outputs"));
}

#[test]
fn letters_are_never_enumerated() {
    let mut specification = weighted(&copier(60), &[]);
    (0..60).for_each(|at| specification.add_weight(&format!("o{at}"), (-1).into()).unwrap());
    let circuit = written(&controller(&specification, None), MealyFormat::Aiger);
    assert!(circuit.starts_with(b"aag 60 60 0 60 0\n"));
    assert_eq!(worst_case(&specification, &circuit), (-60).into());

    // Neither aliases nor an earlier label keep an input from its output's side.
    let aliases: String = (0..120).map(|at| format!("Alias: @{at} {at} ")).collect();
    let all_off: String = (0..120).map(|at| format!("&!{at}")).collect();
    let text =
        copier(60).replace("Start", &format!("{aliases}Start")).replace('(', "(@").replace("| !", "| !@");
    assert_eq!(
        value(&weighted(&text.replace("State: 0", &format!("State: 1 [t{all_off}] 0 State: 0")), &[])),
        "0"
    );

    // Free outputs whose weights have 2^60 distinct sums.
    let mut specification = weighted(&copier(60).replace("[t &", "[t |"), &[]);
    (0..60).for_each(|at| specification.add_weight(&format!("o{at}"), (1 << at).into()).unwrap());
    assert_eq!(controller(&specification, None).guarantee(), ((1 << 60) - 1).into());
}

/// After each input, the controller may grant any one of 40 clients that ask. That makes 2^40 menus.
#[test]
fn menus_that_offer_more_than_another_are_never_listed() {
    let only = |client| {
        (0..40)
            .map(|other| format!("&{}{}", if other == client { "" } else { "!" }, 40 + other))
            .collect::<String>()
    };
    let grants: String =
        (0..40).map(|client| format!("[{client}{}] {client} <{}> ", only(client), client + 1)).collect();
    let idle: String = (0..80).map(|at| format!("&!{at}")).collect();
    let body: String = (0..40).map(|state| format!("State: {state} {grants} [t{idle}] 0 <7> ")).collect();
    let text = format!("{}{body}--END--", copier(40).split("State:").next().unwrap());
    let mut arbiter = weighted(&text, &[]);
    arbiter.set_max_memory(64);
    assert_eq!(worst_case(&arbiter, &written(&controller(&arbiter, None), MealyFormat::Aiger)), 1.into());

    let overlapping = weighted(&text.replace("[t&", &format!("[39{}] 0 [t&", only(39))), &[]);
    assert!(overlapping.value(&Options::new()).unwrap_err().to_string().contains("nondeterministic"));
}

#[test]
fn names_stay_text_in_every_format() {
    let names = r#"4 "a\"]; x [\\" "line
o0 break" " <b>&amp; " "é=1, 2""#;
    let text = copier(2).replace(r#"4 "i0" "i1" "o0" "o1""#, names);
    let specification = weighted(&text, &[("é=1, 2", "-1"), (r#"!"a\"]; x [\\""#, "-2")]);
    let copy = controller(&specification, None);
    assert!(
        copy.inputs().eq(["a\"]; x [\\", "line\no0 break"]) && copy.outputs().eq([" <b>&amp; ", "é=1, 2"])
    );
    for format in [MealyFormat::Aiger, MealyFormat::BinaryAiger, MealyFormat::Hoa] {
        assert_eq!(worst_case(&specification, &written(&copy, format)), (-3).into(), "{format:?}");
    }
    let picture = String::from_utf8(written(&copy, MealyFormat::Dot)).unwrap();
    assert!(
        picture.contains(r#"\"a\\\"]; x [\\\\\" &amp; \"line\\no0 break\" / \" <b>&amp;amp; \""#),
        "{picture}"
    );

    let twins = weighted(&copier(1).replace(r#""i0" "o0""#, "\"a\nb\" \"a\\\\nb\""), &[]);
    let refusal =
        controller(&twins, None).write(Vec::new(), MealyFormat::Aiger, &Options::new()).unwrap_err();
    assert!(refusal.to_string().starts_with("AIGER cannot tell"));
}

#[test]
fn a_machine_is_written_as_spot_writes_them() {
    let text = automaton("0 t", "State: 0 [!0 | 1] 0 [0 & !1] 1 State: 1 [1] 0");
    let file = written(&controller(&weighted(&text, &[("g", "-1")]), None), MealyFormat::Hoa);
    let expected = "HOA: v1\nStates: 2\nStart: 0\nAP: 2 \"r\" \"g\"\nacc-name: all\nAcceptance: 0 t\n\
        properties: trans-labels explicit-labels state-acc deterministic\ncontrollable-AP: 1\n--BODY--\n\
        State: 0\n[!0&!1] 0\n[0&!1] 1\nState: 1\n[1] 0\n--END--\n";
    assert_eq!(String::from_utf8(file).unwrap(), expected);
}

#[test]
fn a_diagram_that_explodes_obeys_every_limit() {
    let mut specification = weighted(&rooks(30), &[]);
    let kind = |specification: &Specification, options| specification.value(&options).unwrap_err().kind();
    assert_eq!(kind(&specification, Options::new().timeout(Duration::from_millis(50))), ErrorKind::Timeout);
    let token = CancelToken::new();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(50));
            token.cancel();
        });
        assert_eq!(kind(&specification, Options::new().cancel_token(token.clone())), ErrorKind::Cancelled);
    });
    specification.set_max_memory(16);
    assert_eq!(kind(&specification, Options::new()), ErrorKind::Limit);
}

#[test]
fn a_controller_past_its_limits_is_refused() {
    let mut specification = two_clients(&[("w1", "-1"), ("w2", "-2")]);
    specification.set_max_states(1000);
    let kind = |epsilon: &str| {
        specification.synthesize(Some(epsilon.parse().unwrap()), &Options::new()).unwrap_err().kind()
    };
    assert_eq!(
        [kind("1e-6"), kind("-1"), kind("inf")],
        [ErrorKind::Limit, ErrorKind::InvalidArgument, ErrorKind::InvalidArgument]
    );

    // Each of its 2^30 answers would be an edge.
    let mut specification = weighted(&copier(30), &[]);
    specification.set_max_memory(4);
    let (copy, mut file) = (controller(&specification, None), Vec::new());
    assert_eq!(
        copy.write(&mut file, MealyFormat::Hoa, &Options::new()).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert!(file.is_empty() && copy.step(1, &[false; 30]).is_err() && copy.step(0, &[]).is_err());
}

#[test]
fn the_most_propositions_need_no_more_stack_than_few() {
    let deep = || {
        value(&weighted(&copier(2048), &[(&format!("{}o7{}", "!(".repeat(4095), ")".repeat(4095)), "-1")]))
    };
    assert_eq!(std::thread::Builder::new().stack_size(128 << 10).spawn(deep).unwrap().join().unwrap(), "-1");
}

//! `mppg synthesize` and `mppg evaluate`.

#![cfg(all(unix, feature = "cli", feature = "synthesis"))]

mod common;

use common::shell::{self, output};

const SETUP: &str = "cp examples/two_clients.ehoa s; W='--weight w1=-1 --weight w2=-2'\n";

fn shell(script: &str) -> (i32, String, String) {
    shell::shell(&format!("{SETUP}{script}"))
}

#[test]
fn the_answer_goes_to_the_output_and_the_numbers_to_the_errors() {
    let (code, printed, errors) = shell("mppg synthesize s $W --epsilon 0.1");
    assert!(code == 0 && printed.starts_with("REALIZABLE\naag "), "{printed}");
    assert!(printed.ends_with("i0 r1\ni1 r2\no0 g1\no1 g2\no2 w1\no3 w2\n"));
    assert_eq!(errors, "value: -1\nguarantee: -11/10\n");
    assert_eq!(
        shell("gzip -c s | mppg synthesize - $W --realizability"),
        (0, "REALIZABLE\n".into(), "value: -1\n".into())
    );
    assert_eq!(
        shell("mppg synthesize s --outputs 'w1, w2' --outputs r1"),
        (0, "UNREALIZABLE\n".into(), "value: -inf\n".into())
    );
}

#[test]
fn every_format_evaluates_to_its_guarantee() {
    for format in ["aiger", "aig", "hoa"] {
        let make = format!("mppg synthesize s $W --epsilon 1/4 --format {format} --verify");
        let script = format!("{make} -o c.gz && mppg evaluate s c.gz $W && {make} | mppg evaluate s - $W");
        assert_eq!(output(&format!("{SETUP}{script}")), "REALIZABLE\n-5/4\n-5/4\n", "{format}");
    }
    let (code, printed, errors) = shell("mppg synthesize s --format dot --verify -o c.dot; head -n 1 c.dot");
    assert!(code == 0 && printed == "REALIZABLE\ndigraph controller {\n" && errors.contains("verified:"));
}

#[test]
fn the_default_epsilon_is_announced_only_where_it_is_needed() {
    assert!(shell("mppg synthesize s $W").2.ends_with("within the default epsilon; choose with --epsilon\n"));
    assert_eq!(shell("mppg synthesize s --weight w1=-1 --weight w2=-1").2, "value: -1\nguarantee: -1\n");
}

#[test]
fn an_incorrect_controller_is_an_answer() {
    let idle = "printf 'aag 0 0 0 4 0\\n0\\n0\\n1\\n1\\no0 g1\\no1 g2\\no2 w1\\no3 w2\\n'";
    let (code, printed, errors) = shell(&format!("{idle} | mppg evaluate s -"));
    assert!(
        code == 0 && printed == "-inf\n" && errors.starts_with("s does not accept this run:\n"),
        "{errors}"
    );
}

#[test]
fn the_other_commands_work_on_the_written_game() {
    let script = "mppg synthesize s --weight w1=-0.5 --weight w2=-2 --realizability --write-game g.mppg && \
                  mppg values g.mppg --verify | head -n 1 && mppg strategy g.mppg --epsilon 1 --format json | grep -c value";
    assert_eq!(output(&format!("{SETUP}{script}")), "REALIZABLE\n0 -1/2\n1\n");
}

#[test]
fn failures_have_their_exit_codes_and_write_nothing() {
    for (arguments, expected, cause) in [
        ("s $W --epsilon 0", 2, "no finite controller earns the value -1"),
        ("s --epsilon -1", 2, "must be finite and at least 0"),
        ("s --weight w1", 2, "write an expression, = and a number"),
        ("s --weight w1=x", 2, "is not a number"),
        ("s --weight w3=1", 2, "s has no proposition \"w3\""),
        ("s --outputs g3", 2, "outputs: s has no proposition \"g3\""),
        ("s --monitor none", 2, "none: cannot open it"),
        ("- --monitor -", 2, "only one file can come from standard input"),
        ("s --write-game out", 2, "out is named twice"),
        ("s --write-game ./s", 2, "./s is named twice"),
        ("a", 2, "expected an automaton that starts with `HOA: v1`"),
        ("s --max-memory 0", 3, "raise it with --max-memory"),
        ("s $W --epsilon 1e-9 --max-states 500", 3, "choose a larger epsilon"),
        ("s --timeout 0 --write-game g", 3, "timeout"),
    ] {
        let (code, printed, errors) =
            shell(&format!("mppg synthesize {arguments} -o out; code=$?; ls out; exit $code"));
        assert!(
            code == expected && printed.is_empty() && errors.contains(cause),
            "{arguments}: {code}, {errors}"
        );
    }
}

#[test]
fn a_file_that_would_mislead_gets_a_warning() {
    let (_, printed, errors) = shell("echo old > c; mppg synthesize s --outputs '' -o c; cat c");
    assert!(
        printed == "UNREALIZABLE\nold\n" && errors.contains("there is no controller, so c stays as it was")
    );
    assert!(shell("mppg synthesize s -o c.aig").2.contains("pass --format aig"));
    assert!(shell("mppg synthesize s --format dot -o c.svg").2.contains("ends in .svg, but gets DOT"));
    assert!(!shell("mppg synthesize s -o c.aag").2.contains("warning"));
}

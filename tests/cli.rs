//! The command line, as a user runs it.

#![cfg(all(feature = "cli", unix))]

mod common;

use common::shell::{MPPG, output, shell, shell_in};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const ENDLESS: &str =
    "echo 'mppg 2 min-even; 0 0 0 0:-1; 1 0 0 1:1000000000000000;' | mppg solve --algorithm paper";

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let mut commands = 0;
    for page in common::files("docs", ".md").into_iter().chain([common::path("README.md")]) {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        std::os::unix::fs::symlink(common::path("c-examples"), folder.path().join("c-examples")).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for (command, shown) in
                block.split("\n$ ").skip(1).map(|entry| entry.split_once('\n').unwrap_or((entry, "")))
            {
                let (_, printed, _) = shell_in(
                    &folder,
                    &format!("exec 2>&1; {}", command.replace("cargo run -q --release --", "mppg")),
                );
                assert_eq!(printed.trim_end(), shown.trim_end(), "{page:?}: {command}");
                commands += 1;
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn thresholds_take_integers_fractions_and_decimals() {
    let winners = |flags| output(&format!("gzip -c a | mppg solve - {flags} | cut -d' ' -f2 | tr -d '\\n'"));
    assert_eq!(winners(""), "odd".repeat(6));
    for flags in [
        "--threshold -5/2",
        "--threshold=-2.5",
        "-t -3 --algorithm paper",
        "-t -9/2 --strict --algorithm exhaustive",
    ] {
        assert_eq!(winners(flags), "even".repeat(3) + &"odd".repeat(3), "{flags}");
    }
}

#[test]
fn each_failure_has_its_exit_code_and_prints_no_result() {
    for (script, code, message) in [
        (
            "mppg values a --certificate c >/dev/null; sed 's/^0 -5.2/0 -2/' c | mppg verify a -",
            1,
            "rejected: vertex 0 (\"idle\") breaks the claim rule",
        ),
        ("mppg values a --certificate c >/dev/null; head -n 12 c | mppg verify a -", 1, "truncated"),
        (
            "mppg solve a -t -3 --certificate c >/dev/null; mppg verify a c -t -3 --strict",
            1,
            "is at least -3, not above -3",
        ),
        (
            "echo '0 1 1;' > d; mppg values d --dead-ends lose --certificate c >/dev/null; mppg verify d c --dead-ends error",
            1,
            "policy for dead ends is lose, not error",
        ),
        ("mppg values missing", 2, "missing: cannot open it"),
        ("mppg values examples", 2, "examples: cannot read it"),
        ("mppg verify a missing", 2, "missing: cannot open it"),
        ("mppg solve a --threshold 1/0", 2, "zero denominator"),
        ("mppg solve a --format pgsolver", 2, "plain parity games"),
        ("mppg values a --input-format energy", 2, "a:1: expected a header like `energy 2`"),
        ("mppg values a -o missing/out", 2, "missing/out: cannot write it"),
        ("mppg explain a nowhere", 2, "no vertex has the id or label"),
        ("echo '0 0 0;' > d; mppg values d", 2, "d:1: vertex 0 has no successor"),
        ("mppg generate random 99 | mppg values --algorithm exhaustive", 3, "too large"),
        ("echo 'energy 4000000000' | mppg info", 3, "limit"),
        ("mppg generate random 4000000000", 3, "limit"),
        (&format!("{ENDLESS} --timeout 0.05"), 3, "timeout"),
        ("mkfifo f; mppg values f --timeout 0.05", 3, "timeout"),
    ] {
        let (actual, printed, errors) = shell(script);
        assert!(
            actual == code && printed.is_empty() && errors.contains(message),
            "{script}: {actual}, {errors}"
        );
    }
}

#[test]
fn verify_accepts_the_paritysol_file_that_solve_wrote() {
    let written = "mppg solve a -t -9 --format pgsolver -o s; mppg verify a s";
    let (code, printed, errors) = shell(written);
    assert!(
        code == 0 && printed.contains("Even wins 5 of 6") && errors.contains("not at 0"),
        "{printed}{errors}"
    );
    assert_eq!(shell(&format!("{written} -t -9")).2, "");
}

#[test]
fn ctrl_c_exits_with_130() {
    let mut child = Command::new(MPPG)
        .args(["solve", "--algorithm", "paper", "--stats"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(ENDLESS.split('\'').nth(1).unwrap().as_bytes()).unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(errors.next().unwrap().unwrap().starts_with("read: "));
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    assert_eq!(
        (child.wait().unwrap().code(), errors.next().unwrap().unwrap()),
        (Some(130), "mppg: interrupted".into())
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for command in ["values g", "convert g", "draw g"] {
        let (_, _, errors) =
            shell(&format!("mppg generate chain 50000 -o g; (mppg {command}; echo exit $? >&2) | head -c 1"));
        assert_eq!(errors, "exit 0\n");
    }
}

#[test]
fn stats_go_to_standard_error() {
    let (_, printed, errors) = shell("mppg values a --stats");
    let stages: Vec<_> =
        errors.lines().filter_map(|line| line.strip_suffix(" s")?.split_once(": ")).collect();
    assert!(
        matches!(stages[..], [("read", read), ("solve", _)] if read.split_once('.').unwrap().1.len() == 6),
        "{errors}"
    );
    assert_eq!(printed, output("mppg values a"));
}

#[test]
fn labels_stay_text_everywhere() {
    let run = |command| {
        output(&format!(
            r#"printf 'mppg 1 min-even; 7 0 0 7:1 "=1+\\"x\\"\\\\N&lt;\033[2J";' | mppg {command}"#
        ))
    };
    let json: serde_json::Value = serde_json::from_str(&run("values --format json")).unwrap();
    assert_eq!(
        json,
        serde_json::json!({"vertices": [{"id": 7, "label": "=1+\"x\"\\N&lt;\u{1b}[2J", "value": "1"}]})
    );
    assert_eq!(run("solve --format csv"), "id,label,winner\n7,\"'=1+\"\"x\"\"\\N&lt;\u{1b}[2J\",even\n");
    assert!(run("draw").contains(r#"label="=1+\"x\"\\N&amp;lt; [2J\n"#));
    for command in ["values --format summary", "explain - 7"] {
        assert!(run(command).contains("\\u{1b}[2J") && !run(command).contains('\u{1b}'));
    }
}

#[test]
fn a_drawing_shows_owners_results_and_strategies() {
    let picture = output("mppg draw a --threshold -3");
    assert!(
        picture.contains("0 [label=\"idle\\npriority 0\\nEven wins\", shape=box, fillcolor=\"#92c5de\""),
        "{picture}"
    );
    assert!(
        picture.contains(
            "3 [label=\"overloaded\\npriority 1\\nOdd wins\", shape=ellipse, fillcolor=\"#fdb863\""
        )
    );
    assert!(
        picture.contains("1 -> 2 [label=\"-4\", style=bold") && picture.contains("3 -> 5 [label=\"0\"];")
    );
}

#[test]
fn generated_games_depend_only_on_their_arguments() {
    let game = |arguments| output(&format!("mppg generate {arguments}"));
    assert_eq!(game("banded 50 --seed 3"), game("banded 50 --seed 3"));
    assert_ne!(game("banded 50 --seed 3"), game("banded 50 --seed 4"));
    let graph = |arguments| {
        game(arguments)
            .parse::<mppg::Game>()
            .unwrap()
            .edges()
            .map(|edge| (edge.from, edge.to))
            .collect::<Vec<_>>()
    };
    assert_eq!(graph("bipartite 51 --max-weight 0"), graph("bipartite 51"));
    assert!(graph("bipartite 51").iter().all(|(from, to)| from % 2 != to % 2));
}

#[test]
fn help_has_examples_and_completions_know_the_commands() {
    for command in [
        "",
        "values",
        "solve",
        "credits",
        "verify",
        "explain",
        "draw",
        "info",
        "convert",
        "generate",
        "completions",
    ] {
        assert!(output(&format!("mppg {command} --help")).contains("\nExample"), "{command}");
    }
    assert!(output("mppg completions bash").contains("--dead-ends"));
}

#[test]
fn help_offers_only_what_the_command_does() {
    for (command, offered) in [("solve", true), ("values", false), ("credits", false)] {
        let help = output(&format!("mppg {command} --help"));
        assert_eq!(help.contains("`paritysol`"), offered, "{command}");
        assert_eq!(
            shell(&format!("echo '0 0 0 0;' | mppg {command} -f pgsolver")).2.contains("possible values"),
            !offered
        );
    }
    assert!(!output("mppg draw --help").contains("default: 0]"));
}

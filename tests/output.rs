//! What the program writes harms neither the user's files nor the terminal.

#![cfg(all(feature = "cli", unix))]

mod common;

use common::shell::{MPPG, output, shell};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

#[test]
fn output_files_are_written_whole_or_not_at_all() {
    assert_eq!(
        output("echo old > out.pg; mppg convert a out.pg; cat out.pg; ls -A | wc -l | tr -d ' '"),
        "old\n3\n"
    );
    assert_eq!(
        output(
            "mppg convert a b.csv.xz; mppg convert b.csv.xz c.mppg.bz2; mppg values c.mppg.bz2 -o v; cat v"
        ),
        output("mppg values a")
    );
}

#[test]
fn an_ending_that_promises_another_format_gets_a_warning() {
    for (arguments, warns) in [
        ("values a -o out.json", true),
        ("solve a -o out.CSV.gz", true),
        ("draw a -o out.png", true),
        ("convert a out.json", true),
        ("values a -o out.json --format json", false),
        ("values a -o out.txt", false),
        ("values a -o json", false),
        ("draw a -o out.gv", false),
        ("convert a out.csv", false),
    ] {
        let (code, _, errors) = shell(&format!("mppg {arguments}"));
        assert_eq!(
            (code, errors.contains("warning: out."), errors.is_empty()),
            (0, warns, !warns),
            "{arguments}"
        );
    }
}

#[test]
fn an_energy_file_that_fvi_cannot_load_gets_a_warning() {
    for (vertex, warns) in [("0 0 0 0:1", false), ("5 0 0 5:1", true), ("0 0 0 0:0.5", true), ("0 0 0", true)]
    {
        let (code, _, errors) =
            shell(&format!("echo 'mppg 1 min-even; {vertex};' | mppg convert --to energy"));
        assert_eq!((code, errors.contains("FVI needs")), (0, warns), "{vertex}");
    }
}

#[test]
fn a_named_stream_goes_on_where_it_stands() {
    let expected = format!("before\n{}after\n", output("mppg values a"));
    for script in [
        "echo before > log; mppg values a -o /dev/stdout >> log; echo after >> log",
        "echo before > log; mppg values a -o /dev/stderr 2>> log; echo after >> log",
        "echo before > log; mppg values a -o /dev/fd/7 7>> log; echo after >> log",
        "ln -s /dev/stdout link; (echo before; mppg values a -o link; echo after) > log",
    ] {
        assert_eq!(output(&format!("{script}; cat log")), expected, "{script}");
    }
}

#[test]
fn a_read_only_file_stays_as_it_is() {
    for flag in ["-o", "--certificate"] {
        let (_, printed, errors) =
            shell(&format!("echo old > f; chmod 444 f; mppg values a {flag} f >/dev/null; echo $?; cat f"));
        assert!(printed == "2\nold\n" && errors.contains("f: cannot write it: it is read-only"), "{errors}");
    }
}

#[test]
fn links_stay_links_even_if_they_lead_nowhere_yet() {
    let script = "mkdir d; ln -s new d/inner; ln -s d/inner outer; mppg values a -o outer; test -L outer -a -L d/inner && cat d/new";
    assert_eq!(output(script), output("mppg values a"));
    assert!(shell("ln -s self self; mppg values a -o self").2.contains("circle"));
}

#[test]
fn a_signal_leaves_no_half_written_file() {
    for (signal, ending) in [("TERM", (None, Some(15))), ("INT", (Some(130), None))] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(MPPG);
        command.args(["generate", "random", "1000000", "-o", "game.xz"]).current_dir(&folder);
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let files = || std::fs::read_dir(&folder).unwrap().count();
        while files() == 0 && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        output(&format!("kill -{signal} {}", child.id()));
        let status = child.wait().unwrap();
        assert_eq!(((status.code(), status.signal()), files()), (ending, 0));
    }
}

#[test]
fn errors_are_short_and_steer_no_terminal() {
    for script in [
        "mppg values $hostile",
        "mppg values a -o missing/$hostile",
        "mppg values a $hostile",
        "mppg values $long",
        "mppg explain a $long$hostile",
        "mppg solve a --threshold $long",
        "echo nonsense > $hostile; mppg values $hostile",
        "echo \"0 0 0 \\\"$hostile$long\\\";\" | mppg values",
        "echo \"digraph { $long }\" | mppg values",
        "printf 'from,to\\n%s,b\\n' $long | mppg values",
    ] {
        let names = r"hostile=$(printf 'x\033]0;y\007\302\233'); long=$(printf %0100000d 0 | tr 0 x)";
        let (code, _, errors) = shell(&format!("{names}; {script}"));
        let steers = errors.contains(|c: char| c.is_control() && c != '\n');
        assert!(code == 2 && errors.len() < 1500 && !steers, "{script}: {errors:?}");
    }
}

#[test]
fn a_terminal_gets_escapes_for_the_control_characters_in_labels() {
    for command in
        ["values g --format csv", "values g --format json", "convert g", "convert g -o /dev/stdout"]
    {
        let shown = output(&format!(
            r#"printf '0 0 0 0 "\033[2J\302\233";' > g
            python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' mppg {command} < /dev/null"#
        ));
        assert!(shown.contains(r"\u001b[2J\u009b") && !shown.contains('\u{1b}'), "{command}: {shown:?}");
    }
}

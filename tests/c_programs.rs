//! Compiles and runs `ffi-tests/` and `c-examples/` against both libraries.
//! `MPPG_C_RUNNER` names a program, such as valgrind, under which to run them.

#![cfg(unix)]

mod common;

use std::env::consts::DLL_SUFFIX;
use std::process::Command;

fn succeed(command: &mut Command) -> String {
    let done = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let errors = String::from_utf8_lossy(&done.stderr);
    assert!(done.status.success(), "{command:?}: {}\n{errors}", done.status);
    String::from_utf8(done.stdout).unwrap() + &errors
}

/// Returns all that the program prints, which must be the same with both libraries.
fn run_under(runner: &str, source: &str, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let [shared, archive] = [format!("libmppg{DLL_SUFFIX}"), "libmppg.a".into()].map(|library| {
        let (compiler, standard) =
            if source.ends_with(".c") { ("cc", "-std=c99") } else { ("c++", "-std=c++17") };
        let mut compile = Command::new(compiler);
        compile
            .args([standard, "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror", "-I"])
            .arg(common::path("include"));
        succeed(
            compile
                .arg(common::path(source))
                .arg(common::library(&library))
                .args(["-pthread", "-ldl", "-lm", "-o"])
                .arg(&program),
        );
        let mut words = runner.split_whitespace().chain([program.to_str().unwrap()]);
        succeed(Command::new(words.next().unwrap()).args(words).args(arguments).current_dir(&folder))
    });
    assert_eq!(shared, archive);
    shared
}

fn run(source: &str, arguments: &[&str]) -> String {
    run_under(&std::env::var("MPPG_C_RUNNER").unwrap_or_default(), source, arguments)
}

#[test]
fn every_export_answers_and_prints_nothing() {
    assert_eq!(run("ffi-tests/answers.c", &[]), "");
}

#[test]
fn fractions_warnings_and_questions_cross_the_abi() {
    assert_eq!(run("ffi-tests/reading.c", &[]), "");
}

#[test]
fn machines_and_credits_with_parity_cross_the_abi() {
    assert_eq!(run("ffi-tests/machines.c", &[]), "");
}

#[test]
fn misuse_gets_a_status_and_prints_nothing() {
    assert_eq!(run("ffi-tests/misuse.c", &[]), "");
}

#[test]
fn threads_and_small_stacks_work() {
    assert_eq!(run("ffi-tests/threads.c", &[]), "");
}

/// A runner has its own allocator, which the limit would break.
#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn failed_allocations_become_a_status() {
    assert_eq!(run_under("", "ffi-tests/memory.c", &[]), "");
}

#[test]
fn the_cpp_header_works() {
    assert_eq!(run("ffi-tests/wrapper.cpp", &[]), "");
}

#[test]
#[cfg(feature = "synthesis")]
fn synthesis_works_from_c_and_cpp() {
    assert_eq!(run("ffi-tests/synthesis.c", &[]), "");
    assert_eq!(run("ffi-tests/synthesis.cpp", &[]), "");
    let clients = common::path("examples/two_clients.ehoa");
    let printed = run("c-examples/synthesize.c", &[clients.to_str().unwrap()]);
    assert!(
        printed.starts_with("guarantee -11/10\n") && printed.contains(" 1 2 2 2 2 2 2 2 2 2 1 "),
        "{printed}"
    );
}

#[test]
fn ctypes_needs_only_the_standard_library() {
    let library = common::library(&format!("libmppg{DLL_SUFFIX}"));
    assert!(
        succeed(Command::new("python3").arg("-S").arg(common::path("ffi-tests/ctypes_test.py")).arg(library))
            .ends_with("OK\n")
    );
}

#[test]
fn the_examples_print_their_answers() {
    let arbiter = common::path("examples/arbiter.mppg");
    let (arbiter, values) = (arbiter.to_str().unwrap(), "0 -5/2\n1 -5/2\n2 -5/2\n3 -9/2\n4 -9/2\n5 -inf\n");
    assert_eq!(run("c-examples/minimal.c", &[]), "vertex 0 is worth 1/2\n");
    assert_eq!(run("c-examples/solve_file.c", &["values", arbiter]), values);
    assert_eq!(run("c-examples/values.cpp", &[arbiter]), values);
    assert!(
        run("c-examples/refine.c", &[])
            .ends_with("still feasible\nplan 2 refuted, 2 vertices deleted: infeasible\n")
    );
    assert!(run("c-examples/play.c", &[arbiter]).starts_with("guaranteed -5/2, earned -1."));
}

#[test]
fn the_manual_shows_these_examples_and_no_other_code() {
    for (page, language, source) in
        [("README.md", "c", "c-examples/minimal.c"), ("docs/c.md", "cpp", "c-examples/values.cpp")]
    {
        let text = common::text(page);
        let blocks: Vec<_> = text
            .split(&format!("```{language}\n"))
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
            .collect();
        assert_eq!(blocks, [common::text(source)]);
    }
}

//! Running the program from a shell.

use std::process::Command;

pub const MPPG: &str = env!("CARGO_BIN_EXE_mppg");

/// Runs a shell script in a folder that holds a copy of the examples. Returns its exit code, output and errors.
pub fn shell_in(folder: &tempfile::TempDir, script: &str) -> (i32, String, String) {
    let programs = std::path::Path::new(MPPG).parent().unwrap().display();
    let setup = format!(
        "PATH='{programs}':$PATH; cp -r '{}' .; cp examples/arbiter.mppg a",
        super::path("examples").display()
    );
    let done =
        Command::new("sh").args(["-c", &format!("{setup}\n{script}")]).current_dir(folder).output().unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

pub fn shell(script: &str) -> (i32, String, String) {
    shell_in(&tempfile::tempdir().unwrap(), script)
}

#[track_caller]
pub fn output(script: &str) -> String {
    let (code, output, errors) = shell(script);
    assert_eq!(code, 0, "{errors}");
    output
}

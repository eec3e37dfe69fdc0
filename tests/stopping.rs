//! A call that is stopped halfway leaves everything usable.

#![cfg(feature = "cli")]

use mppg::{
    Algorithm, CancelToken, Certificate, Decremental, ErrorKind, Game, Goal, Options, Player, ReadOptions,
    Threshold,
};
use std::io::{self, Read};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

/// Options that cancel each call at its second report, which comes from inside the solver.
fn impatient(token: &CancelToken) -> Options {
    let (trigger, reports) = (token.clone(), AtomicU32::new(0));
    Options::new().cancel_token(token.clone()).progress(move |progress| {
        if progress.solved == progress.total {
            reports.store(0, Ordering::Relaxed);
        } else if reports.fetch_add(1, Ordering::Relaxed) == 1 {
            reports.store(0, Ordering::Relaxed);
            trigger.cancel();
        }
    })
}

#[test]
fn a_deletion_that_is_cut_short_deletes_nothing() {
    // Without vertex 1, the paper's measure at vertex 0 climbs for ages.
    let game: Game =
        "mppg 4 min-even; 0 0 0 0:-1,1:0; 1 0 0 1:0; 2 0 0 2:1000000000000000; 3 0 0 3:0;".parse().unwrap();
    let token = CancelToken::new();
    let mut solver =
        Decremental::new(&game, Threshold::default(), &impatient(&token).algorithm(Algorithm::Paper))
            .unwrap();
    assert_eq!(solver.delete(&[3]).unwrap(), [3]);
    assert_eq!(solver.delete(&[1]).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(solver.contains(1) && !solver.contains(3));
    token.reset();
    assert_eq!(solver.delete(&[2]).unwrap(), [2]);
    assert_eq!(solver.winners(), [Player::Even, Player::Even, Player::Odd, Player::Odd]);
}

/// It takes exponential time.
fn hard_game() -> Game {
    let program = std::process::Command::new(env!("CARGO_BIN_EXE_mppg"))
        .args(["generate", "two-counters", "60"])
        .output();
    String::from_utf8(program.unwrap().stdout).unwrap().parse().unwrap()
}

#[test]
fn every_algorithm_stops_for_a_token_and_for_a_timeout() {
    let lines: String = (0..16).map(|vertex| format!("{vertex} 0 1 {}:1,0:-1;", (vertex + 1) % 16)).collect();
    let many_strategies: Game = format!("mppg 16 min-even; {lines}").parse().unwrap();
    for (algorithm, game) in [
        (Algorithm::Fast, hard_game()),
        (Algorithm::Paper, hard_game()),
        (Algorithm::Exhaustive, many_strategies),
    ] {
        let cancelled = game.compute_values(&impatient(&CancelToken::new()).algorithm(algorithm));
        assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled, "{algorithm:?}");
        let timed_out =
            game.compute_values(&Options::new().algorithm(algorithm).timeout(Duration::from_millis(10)));
        assert_eq!(timed_out.unwrap_err().kind(), ErrorKind::Timeout, "{algorithm:?}");
    }
}

#[test]
fn credits_with_parity_and_machines_stop_for_a_timeout() {
    let options = Options::new().timeout(Duration::from_millis(10));
    assert_eq!(hard_game().compute_parity_credits(&options).unwrap_err().kind(), ErrorKind::Timeout);
    let waiting: Game = "mppg 2 min-even; 0 1 0 0:1,1:0; 1 0 0 0:0;".parse().unwrap();
    let goal = Goal::within("1e-8".parse().unwrap()).max_states(u32::MAX);
    assert_eq!(waiting.machine(0, goal, &options).unwrap_err().kind(), ErrorKind::Timeout);
}

/// Repeats a line forever, a little at a time, and cancels a token on the way.
struct Endless(&'static str, u32, CancelToken);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.len() < self.0.len() {
            return io::repeat(b' ').read(buffer);
        }
        self.1 += 1;
        if self.1 == 50_000 {
            self.2.cancel();
        }
        self.0.as_bytes().read(buffer)
    }
}

#[test]
fn every_reader_stops_for_a_token_and_for_a_timeout() {
    for (start, line) in [
        ("", "# wait\n"),
        ("parity 1;\n", "0 0 0 0;\n"),
        ("energy 1\n", "0 0 0 1\n"),
        ("p sp 1 1\n", "a 1 1 1\n"),
        ("digraph {\n", "a -> b\n"),
        ("from,to\n", "a,b\n"),
        ("paritysol 1;\n", "0 0;\n"),
    ] {
        let token = CancelToken::new();
        for (options, kind) in [
            (ReadOptions::new().cancel_token(token.clone()), ErrorKind::Cancelled),
            (ReadOptions::new().timeout(Duration::from_millis(5)), ErrorKind::Timeout),
        ] {
            let stream = start.as_bytes().chain(Endless(line, 0, token.clone()));
            let error = if start.starts_with("paritysol") {
                Certificate::from_reader_with(stream, "file", &options).unwrap_err()
            } else {
                Game::from_reader(stream, "file", &options).unwrap_err()
            };
            assert!(error.kind() == kind && error.to_string().starts_with("file: "), "{start}: {error}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_pipe_without_a_writer_times_out_and_one_with_a_late_writer_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let error = Game::read(&pipe, &ReadOptions::new().timeout(Duration::from_millis(5))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    std::thread::scope(|scope| {
        scope.spawn(|| std::fs::write(&pipe, "0 0 0 0;").unwrap());
        assert_eq!(Game::read(&pipe, &ReadOptions::new()).unwrap().edge_count(), 1);
    });
}

//! The fuzz targets' checks under the fuzzer's own tuning, which only unit tests share: there, small games
//! reach every fallback of the engine. The tests in `tests/` run the same checks as the library is released.

#[path = "../fuzz/src/lib.rs"]
#[allow(dead_code, reason = "some helpers are for the other tests")]
mod fuzz;

use std::path::Path;

#[test]
fn the_fuzzers_regressions_stay_fixed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/regressions");
    assert!(fuzz::replay(&folder) >= fuzz::TARGETS.len());
}

fn holds_on_random_bytes(target: &str, cases: u32) {
    let mut rng = fastrand::Rng::with_seed(2017);
    for _ in 0..cases {
        fuzz::run(target, &std::iter::repeat_with(|| rng.u8(..)).take(1000).collect::<Vec<_>>());
    }
}

#[test]
fn the_solvers_equal_the_enumerator() {
    holds_on_random_bytes("cross_check", 3000);
}

#[test]
fn the_engine_equals_the_paper_on_larger_games() {
    holds_on_random_bytes("larger_games", 300);
}

#[test]
fn deletions_equal_a_fresh_solve() {
    holds_on_random_bytes("decremental", 500);
}

#[test]
fn every_answer_verifies() {
    holds_on_random_bytes("proofs", 3000);
}

#[test]
fn nested_tangles_verify() {
    holds_on_random_bytes("tangles", 3000);
}

#[test]
fn one_player_games_verify() {
    holds_on_random_bytes("one_player", 2000);
}

#[test]
fn no_tampered_plan_verifies() {
    holds_on_random_bytes("tampered_plans", 3000);
}

#[test]
fn credits_equal_the_enumerators_and_verify() {
    holds_on_random_bytes("credits", 4000);
}

#[test]
fn no_wrong_credit_verifies() {
    holds_on_random_bytes("tampered_credits", 4000);
}

#[test]
fn machines_meet_their_goals() {
    holds_on_random_bytes("machines", 6000);
}

#[test]
fn no_wrong_machine_verifies() {
    holds_on_random_bytes("tampered_machines", 4000);
}

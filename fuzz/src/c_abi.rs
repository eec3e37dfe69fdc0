//! Sequences of C calls, valid and invalid, against a model: a game that the enumerator solves.

#![allow(unsafe_code)]

use super::games::{Case, winners_of};
use arbitrary::{Result, Unstructured};
use mppg::{Algorithm, DeadEnds, Game, Player, Threshold, Value};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

const OK: i32 = 0;
const NULL_POINTER: i32 = 1;
const INVALID: i32 = 2;
const TOO_SMALL: i32 = 3;
const DEAD_END: i32 = 4;
const OVERFLOW: i32 = 8;
const CANCELLED: i32 = 11;

unsafe extern "C" {
    fn mppg_last_error() -> *const c_char;
    fn mppg_game_create(count: u32, owners: *const u8, priorities: *const u32, out: *mut Handle) -> i32;
    fn mppg_game_add_vertex(game: Handle, owner: u8, priority: u32, out: *mut u32) -> i32;
    fn mppg_game_add_edges(
        game: Handle,
        from: *const u32,
        to: *const u32,
        weights: *const i64,
        count: usize,
    ) -> i32;
    fn mppg_game_edges(game: Handle, from: *mut u32, to: *mut u32, weights: *mut i64, len: usize) -> i32;
    fn mppg_game_solve_threshold(game: Handle, num: i64, den: i64, options: Handle, out: *mut Handle) -> i32;
    fn mppg_game_compute_values(game: Handle, options: Handle, out: *mut Handle) -> i32;
    fn mppg_game_free(game: Handle);
    fn mppg_options_create(out: *mut Handle) -> i32;
    fn mppg_options_set_dead_ends(options: Handle, policy: i32) -> i32;
    fn mppg_options_set_strict(options: Handle, strict: i32) -> i32;
    fn mppg_options_set_strategies(options: Handle, strategies: i32) -> i32;
    fn mppg_options_set_cancel_token(options: Handle, token: Handle) -> i32;
    fn mppg_options_free(options: Handle);
    fn mppg_cancel_token_create(out: *mut Handle) -> i32;
    fn mppg_cancel_token_cancel(token: Handle) -> i32;
    fn mppg_cancel_token_free(token: Handle);
    fn mppg_solution_winners(solution: Handle, out: *mut u8, len: usize) -> i32;
    fn mppg_solution_values(solution: Handle, out: *mut [i64; 2], len: usize) -> i32;
    fn mppg_solution_certificate(solution: Handle, out: *mut Handle) -> i32;
    fn mppg_solution_free(solution: Handle);
    fn mppg_certificate_verify(certificate: Handle, game: Handle, options: Handle, out: *mut Handle) -> i32;
    fn mppg_certificate_free(certificate: Handle);
}

/// The handles, and what they should hold.
struct Session {
    game: Handle,
    options: Handle,
    solution: Handle,
    model: Case,
    strict: bool,
    strategies: bool,
    cancelled: bool,
    /// The values when the solution was made, and its threshold.
    answer: (Vec<Value>, Option<Threshold>),
}

impl Drop for Session {
    fn drop(&mut self) {
        unsafe {
            mppg_game_free(self.game);
            mppg_options_free(self.options);
            mppg_solution_free(self.solution);
        }
    }
}

/// The status must be that of one of the faults that apply, or success if none does. Returns whether it is success.
#[track_caller]
fn expect(status: i32, faults: &[(bool, i32)]) -> bool {
    let allowed: Vec<i32> =
        faults.iter().filter(|(applies, _)| *applies).map(|&(_, status)| status).collect();
    let message = unsafe { CStr::from_ptr(mppg_last_error()) };
    assert!(
        if allowed.is_empty() { status == OK } else { allowed.contains(&status) && !message.is_empty() },
        "{status} for {allowed:?}: {message:?}"
    );
    status == OK
}

/// Every call returns the model's status and answer, and a failed one changes nothing.
pub fn calls_match_the_model(input: &mut Unstructured) -> Result<()> {
    let model = Case { game: Game::new(), dead_ends: DeadEnds::Error, small_weights: false };
    let (game, options, solution) = (null_mut(), null_mut(), null_mut());
    let mut session = Session {
        game,
        options,
        solution,
        model,
        strict: false,
        strategies: false,
        cancelled: false,
        answer: (Vec::new(), None),
    };
    expect(unsafe { mppg_game_create(0, null(), null(), &raw mut session.game) }, &[]);
    expect(unsafe { mppg_options_create(&raw mut session.options) }, &[]);
    while !input.is_empty() {
        // The pointer that a call acts on is sometimes NULL.
        let (call, lost) = (input.int_in_range(0..=6)?, input.int_in_range(0..=9)? == 9);
        let game = if lost { null_mut() } else { session.game };
        match call {
            0 => session.add_vertex(input, game)?,
            1 | 2 => session.add_edges(input, game)?,
            3 => session.set_option(input, if lost { null_mut() } else { session.options })?,
            4 => session.solve(input, game)?,
            5 => session.read_answer(input.int_in_range(0..=7)?),
            _ => session.read_edges(input.int_in_range(0..=20)?, game),
        }
    }
    Ok(())
}

impl Session {
    fn add_vertex(&mut self, input: &mut Unstructured, game: Handle) -> Result<()> {
        let (owner, priority, mut vertex) =
            (input.int_in_range(0..=2)?, input.int_in_range(0..=4)?, u32::MAX);
        if self.model.game.vertex_count() < 6
            && expect(
                unsafe { mppg_game_add_vertex(game, owner, priority, &raw mut vertex) },
                &[(game.is_null(), NULL_POINTER), (owner > 1, INVALID)],
            )
        {
            assert_eq!(
                self.model.game.add_vertex([Player::Even, Player::Odd][owner as usize], priority),
                Ok(vertex)
            );
        }
        Ok(())
    }

    fn add_edges(&mut self, input: &mut Unstructured, game: Handle) -> Result<()> {
        let (count, vertices) = (input.int_in_range(0..=3)?, self.model.game.vertex_count());
        let (mut from, mut to, mut weights) = ([0; 3], [0; 3], [0; 3]);
        for index in 0..count {
            (from[index], to[index]) = (input.int_in_range(0..=vertices)?, input.int_in_range(0..=vertices)?);
            weights[index] = *input.choose(&[0, 1, -1, 5, i64::MAX, i64::MIN])?;
        }
        let missing = from[..count].contains(&vertices) || to[..count].contains(&vertices);
        if self.model.game.edge_count() < 14
            && expect(
                unsafe { mppg_game_add_edges(game, from.as_ptr(), to.as_ptr(), weights.as_ptr(), count) },
                &[(game.is_null(), NULL_POINTER), (missing, INVALID)],
            )
        {
            (0..count).for_each(|index| {
                assert!(self.model.game.add_edge(from[index], to[index], weights[index]).is_ok())
            });
        }
        Ok(())
    }

    fn set_option(&mut self, input: &mut Unstructured, options: Handle) -> Result<()> {
        let number = *input.choose(&[0, 1, 2, 3, -1, i32::MIN])?;
        let accepted = |status, greatest| {
            expect(status, &[(options.is_null(), NULL_POINTER), (!(0..=greatest).contains(&number), INVALID)])
        };
        match input.int_in_range(0..=3)? {
            0 if accepted(unsafe { mppg_options_set_dead_ends(options, number) }, 2) => {
                self.model.dead_ends = [DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose][number as usize];
            }
            1 if accepted(unsafe { mppg_options_set_strict(options, number) }, 1) => {
                self.strict = number == 1
            }
            2 if accepted(unsafe { mppg_options_set_strategies(options, number) }, 1) => {
                self.strategies = number == 1
            }
            3 => unsafe {
                let mut token = null_mut();
                if number == 3 {
                    expect(mppg_cancel_token_create(&raw mut token) | mppg_cancel_token_cancel(token), &[]);
                }
                if expect(mppg_options_set_cancel_token(options, token), &[(options.is_null(), NULL_POINTER)])
                {
                    self.cancelled = !token.is_null();
                }
                mppg_cancel_token_free(token);
            },
            _ => {}
        }
        Ok(())
    }

    fn solve(&mut self, input: &mut Unstructured, game: Handle) -> Result<()> {
        let terms = [1, 0, -1, 2, 3, i64::MAX, i64::MIN];
        let fraction =
            if input.arbitrary()? { Some((*input.choose(&terms)?, *input.choose(&terms)?)) } else { None };
        let former = self.solution;
        let status = match fraction {
            Some((num, den)) => unsafe {
                mppg_game_solve_threshold(game, num, den, self.options, &raw mut self.solution)
            },
            None => unsafe { mppg_game_compute_values(game, self.options, &raw mut self.solution) },
        };
        let model = self.model.clone().reported();
        let stuck = model.dead_ends == DeadEnds::Error && model.game.dead_ends().next().is_some();
        let zero = fraction.is_some_and(|(_, den)| den == 0);
        if !expect(
            status,
            &[
                (game.is_null(), NULL_POINTER),
                (zero, INVALID),
                (stuck, DEAD_END),
                (self.cancelled, CANCELLED),
            ],
        ) {
            assert_eq!(self.solution, former);
            return Ok(());
        }
        let bound = fraction.map(|(num, den)| Value::new(num.into(), den.into()).unwrap());
        let threshold =
            bound.map(|bound| if self.strict { Threshold::above(bound) } else { Threshold::at_least(bound) });
        self.answer = (model.values(&model.options().algorithm(Algorithm::Exhaustive)), threshold);
        let mut certificate = null_mut();
        unsafe {
            mppg_solution_free(former);
            if expect(
                mppg_solution_certificate(self.solution, &raw mut certificate),
                &[(!self.strategies, INVALID)],
            ) {
                expect(mppg_certificate_verify(certificate, game, null_mut(), null_mut()), &[]);
            }
            mppg_certificate_free(certificate);
        }
        Ok(())
    }

    fn read_answer(&self, len: usize) {
        let (values, threshold) = &self.answer;
        let common = [(self.solution.is_null(), NULL_POINTER), (len < values.len(), TOO_SMALL)];
        let (mut winners, mut expected) = ([9; 7], [9; 7]);
        if expect(
            unsafe { mppg_solution_winners(self.solution, winners.as_mut_ptr(), len) },
            &[common[0], common[1], (threshold.is_none(), INVALID)],
        ) {
            expected
                .iter_mut()
                .zip(winners_of(values, threshold.unwrap()))
                .for_each(|(slot, winner)| *slot = winner as u8);
        }
        assert_eq!(winners, expected);

        let too_wide = values.iter().any(|value| i64::try_from(value.numerator()).is_err());
        let (mut fractions, mut expected) = ([[9; 2]; 7], [[9; 2]; 7]);
        let faults = [common[0], common[1], (threshold.is_some(), INVALID), (too_wide, OVERFLOW)];
        if expect(unsafe { mppg_solution_values(self.solution, fractions.as_mut_ptr(), len) }, &faults) {
            expected
                .iter_mut()
                .zip(values)
                .for_each(|(slot, value)| *slot = [value.numerator() as i64, value.denominator() as i64]);
        }
        assert_eq!(fractions, expected);
    }

    fn read_edges(&self, len: usize, game: Handle) {
        let (mut from, mut to, mut weights) = ([9; 20], [9; 20], [9; 20]);
        let status =
            unsafe { mppg_game_edges(game, from.as_mut_ptr(), to.as_mut_ptr(), weights.as_mut_ptr(), len) };
        let copied = expect(
            status,
            &[(game.is_null(), NULL_POINTER), (len < self.model.game.edges().len(), TOO_SMALL)],
        );
        for index in 0..20 {
            let edge = self.model.game.edge(index as u32).filter(|_| copied);
            assert_eq!(
                (from[index], to[index], weights[index]),
                edge.map_or((9, 9, 9), |edge| (edge.from, edge.to, edge.weight))
            );
        }
    }
}

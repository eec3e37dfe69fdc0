//! Checking a certificate, for the question that the caller asks. Where the caller leaves part of the question
//! open, the certificate fills it in.

use super::options::Options;
use super::solution::Solution;
use crate::check;
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Game, Threshold};
use crate::strategy::{Answer, Certificate, Contents, Proved};
use std::sync::Arc;

impl Certificate {
    /// Checks the proof against `game`, and returns the answer that it proves. If `options` ask for
    /// strategies, it comes with those of the proof, unless that is a `paritysol` file.
    ///
    /// A rejection has the kind [`Rejected`](ErrorKind::Rejected), and names the vertex and the rule.
    ///
    /// If `options` state a policy for dead ends and the game has any, the certificate must be for that policy.
    /// Otherwise [its own](Certificate::dead_ends) applies. The [threshold](Solution::threshold) is the
    /// certificate's too. That of a `paritysol` file is 0, or the least weight if that is less.
    pub fn verify(&self, game: &Game, options: &Options) -> Result<Solution> {
        self.answer(game, None, options)
    }

    /// As [`Certificate::verify`], but it must prove the winners at this threshold.
    pub fn verify_threshold(&self, game: &Game, threshold: Threshold, options: &Options) -> Result<Solution> {
        self.answer(game, Some(threshold.finite()?), options)
    }

    fn answer(&self, game: &Game, threshold: Option<Threshold>, options: &Options) -> Result<Solution> {
        options.run(game.vertex_count(), |meter| {
            let answer = match &self.0 {
                Contents::Proved(proved) => {
                    check_question(proved, game, threshold, options)?;
                    check::check(game, proved, meter)?;
                    if options.strategies {
                        let arena = Arena::new(game, proved.binding.dead_ends)?;
                        return Ok(Solution::proved(proved.clone(), arena, meter.statistics)?);
                    }
                    proved.answer.clone()
                }
                Contents::Parity(verdicts) => {
                    Arc::new(check::check_paritysol(game, options.policy(), threshold, verdicts, meter)?)
                }
            };
            Ok(Solution::unproved(answer, meter.statistics))
        })
    }
}

fn check_question(
    proved: &Proved,
    game: &Game,
    threshold: Option<Threshold>,
    options: &Options,
) -> Result<()> {
    let stated = proved.binding.dead_ends;
    let message = match (options.dead_ends, threshold, &*proved.answer) {
        (Some(wanted), ..) if wanted != stated && game.dead_ends().next().is_some() => {
            format!("the certificate's policy for dead ends is {stated}, not {wanted}")
        }
        (_, Some(wanted), Answer::Winners(claimed, _)) if wanted != *claimed => {
            format!("the certificate's threshold is {claimed}, not {wanted}")
        }
        (_, Some(_), Answer::Values(_)) => {
            "the certificate proves values; check it without a threshold".into()
        }
        (_, Some(_), Answer::Credits(..)) => {
            "the certificate proves credits; check it without a threshold".into()
        }
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Rejected, message))
}

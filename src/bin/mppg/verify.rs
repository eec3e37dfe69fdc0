//! `mppg verify`.

use crate::arguments::{Question, Running};
use crate::failure::{Failure, Outcome};
use crate::notes::warn;
use crate::output::{self, counted};
use crate::reading::{self, Reading};
use clap::Args;
use mppg::{Certificate, Player, Threshold};
use std::io::Write;
use std::path::PathBuf;

/// Check a certificate, or a paritysol file from another tool, against its game
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg verify game.mppg proof.cert\n  mppg verify game.mppg proof.cert --threshold -3 --dead-ends loop\n  mppg verify game.pg oink.sol",
    mut_arg("threshold", |arg| arg.help("The threshold that the certificate must answer [default: its own, or 0 with --strict]")),
    mut_arg("dead_ends", |arg| arg.help("The policy for dead ends that the certificate must be for [default: its own]"))
)]
pub struct Verify {
    /// The game, plain or compressed, or - for standard input
    file: PathBuf,
    /// What --certificate wrote, or a paritysol file
    certificate: PathBuf,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    running: Running,
}

impl Verify {
    pub fn run(self) -> Outcome {
        if output::file(Some(&self.file)).or(output::file(Some(&self.certificate))).is_none() {
            return Err(Failure::usage("the game and the certificate cannot both come from standard input"));
        }
        let game = self.running.timing.begin(|| self.reading.read(Some(&self.file)))?;
        let certificate = self.running.timing.timed("read certificate", || {
            let (stream, name) = reading::open(Some(&self.certificate))?;
            Ok(Certificate::from_reader(stream, &name)?)
        })?;
        let (asked, options) = (self.question.is_asked(), self.running.options());
        let solution = self.running.timing.timed("verify", || {
            Ok(if asked {
                certificate.verify_threshold(&game, self.question.threshold(), &options)
            } else {
                certificate.verify(&game, &options)
            }?)
        })?;
        if !asked && certificate.dead_ends().is_none() && solution.threshold() != Some(Threshold::default()) {
            warn("a paritysol file says nothing about weights, so it is checked at the least one, not at 0");
        }
        let vertices = counted(game.vertex_count() as usize, "vertex", "vertices");
        let mut claim = match solution.threshold().zip(solution.winners()) {
            Some((threshold, winners)) => {
                let even = winners.iter().filter(|&&winner| winner == Player::Even).count();
                format!(
                    "Even wins {even} of {vertices} with a mean payoff that is {threshold}, and Odd wins the rest"
                )
            }
            None if solution.has_parity_credits() => format!("the least credits of {vertices}, with parity"),
            None if solution.credits().is_some() => {
                format!("the least credits of {vertices}, ignoring priorities")
            }
            None => format!("the values of {vertices}"),
        };
        if let Some(policy) = certificate.dead_ends().filter(|_| game.dead_ends().next().is_some()) {
            claim += &format!(", under --dead-ends {policy}");
        }
        output::write(None, |out| Ok(writeln!(out, "verified: {claim}")?))
    }
}

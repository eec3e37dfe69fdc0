//! `mppg verify`.

use crate::arguments::{Question, Running};
use crate::failure::{Failure, Outcome};
use crate::moves;
use crate::notes::warn;
use crate::output::{self, counted};
use crate::reading::{self, Reading};
use clap::Args;
use mppg::{Certificate, ErrorKind, Game, Machine, Player, ReadOptions, Threshold};
use std::io::{self, Read, Write};
use std::path::PathBuf;

/// Check a certificate, a machine, or a paritysol file from another tool, against its game
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg verify game.mppg proof.cert\n  mppg verify game.mppg proof.cert --threshold -3 --dead-ends loop\n  mppg verify game.mppg machine.json\n  mppg verify game.pg oink.sol",
    mut_arg("threshold", |arg| arg.help("The threshold that the certificate must answer, or the machine win at [default: its own, or 0 with --strict]")),
    mut_arg("dead_ends", |arg| arg.help("The policy for dead ends that the certificate must be for [default: its own]"))
)]
pub struct Verify {
    /// The game, plain or compressed, or - for standard input
    file: PathBuf,
    /// What --certificate or `mppg strategy` wrote, or a paritysol file
    certificate: PathBuf,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    running: Running,
}

enum Evidence {
    Certificate(Certificate),
    Machine(Machine),
}

impl Verify {
    pub fn run(self) -> Outcome {
        if output::file(Some(&self.file)).or(output::file(Some(&self.certificate))).is_none() {
            return Err(Failure::usage("the game and the certificate cannot both come from standard input"));
        }
        let game = self.running.timing.begin(|| self.reading.read(Some(&self.file)))?;
        let claim = match self.running.timing.timed("read certificate", || self.read(&game))? {
            Evidence::Certificate(certificate) => self.check_certificate(&game, &certificate),
            Evidence::Machine(machine) => self.check_machine(&game, &machine),
        }?;
        output::write(None, |out| Ok(writeln!(out, "verified: {claim}")?))
    }

    /// Only the file's start tells what it is, and a stream cannot be opened twice.
    fn read(&self, game: &Game) -> Outcome<Evidence> {
        let (stream, name) = reading::open(Some(&self.certificate))?;
        let mut recorded = Recorded { stream, bytes: Vec::new() };
        match Machine::from_reader(&mut recorded, &name, game, &ReadOptions::new()) {
            Err(error) if error.kind() == ErrorKind::Parse => {
                let again = recorded.bytes.as_slice().chain(recorded.stream);
                Ok(Evidence::Certificate(Certificate::from_reader(again, &name)?))
            }
            outcome => Ok(Evidence::Machine(outcome?)),
        }
    }

    fn check_machine(&self, game: &Game, machine: &Machine) -> Outcome<String> {
        self.running.timing.timed("verify", || Ok(machine.verify(game, &self.running.options())?))?;
        let claim = format!("{} {}", moves::title(game, machine), moves::promise(game, machine));
        let (threshold, is_evens) = (self.question.threshold(), machine.player() == Player::Even);
        let heeds_parity = machine.has_parity() || !is_evens;
        if self.question.is_asked() && (threshold.admits(machine.guarantee()) != is_evens || !heeds_parity) {
            return Err(Failure::rejected(format!(
                "{claim}, which does not win at the threshold \"{threshold}\""
            )));
        }
        Ok(claim)
    }

    fn check_certificate(&self, game: &Game, certificate: &Certificate) -> Outcome<String> {
        let (asked, options) = (self.question.is_asked(), self.running.options());
        let solution = self.running.timing.timed("verify", || {
            Ok(if asked {
                certificate.verify_threshold(game, self.question.threshold(), &options)
            } else {
                certificate.verify(game, &options)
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
        Ok(claim)
    }
}

/// A stream that keeps what has been read from it.
struct Recorded<R> {
    stream: R,
    bytes: Vec<u8>,
}

impl<R: Read> Read for Recorded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.stream.read(buffer)?;
        self.bytes.try_reserve(len)?;
        self.bytes.extend_from_slice(&buffer[..len]);
        Ok(len)
    }
}

//! `mppg values`, `mppg solve` and `mppg credits`.

use crate::arguments::{Question, Solving};
use crate::failure::{Failure, Outcome};
use crate::notes::note;
use crate::output;
use crate::reading::Input;
use crate::results::{self, Results};
use clap::Args;
use mppg::{Game, Options, Solution};
use std::path::PathBuf;

/// Compute the value of every vertex
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg values game.mppg\n  mppg values game.dot --dead-ends loop --format csv -o values.csv",
    mut_arg("format", results::without_paritysol)
)]
pub struct Values {
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    proving: Proving,
}

/// Find the winner of every vertex at a threshold
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg solve game.mppg --threshold -7/2 --strict\n  mppg solve game.pg --format pgsolver -o game.sol"
)]
pub struct Solve {
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    proving: Proving,
}

/// Compute the least initial credit with which Even never falls below 0
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg credits game.energy\n  mppg credits examples/rover.mppg --parity --verify",
    mut_arg("format", results::without_paritysol)
)]
pub struct Credits {
    /// She must satisfy parity too. Without this, priorities are ignored
    #[arg(long)]
    parity: bool,
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    proving: Proving,
}

#[derive(Args)]
struct Job {
    #[command(flatten)]
    results: Results,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    solving: Solving,
}

#[derive(Args)]
#[command(next_help_heading = "Proving")]
struct Proving {
    /// Write a proof of the answer, for `mppg verify`
    #[arg(long, value_name = "PATH")]
    certificate: Option<PathBuf>,
    /// Prove the answer and check the proof
    #[arg(long)]
    verify: bool,
}

impl Values {
    pub fn run(self) -> Outcome {
        self.job.run(&self.proving, Game::compute_values)
    }
}

impl Solve {
    pub fn run(self) -> Outcome {
        self.job.run(&self.proving, |game, options| game.solve_threshold(self.question.threshold(), options))
    }
}

impl Credits {
    pub fn run(self) -> Outcome {
        self.job.run(
            &self.proving,
            if self.parity { Game::compute_parity_credits } else { Game::compute_credits },
        )
    }
}

impl Job {
    fn run(
        &self,
        proving: &Proving,
        solve: impl FnOnce(&Game, &Options) -> mppg::Result<Solution>,
    ) -> Outcome {
        if proving.certificate.as_deref().is_some_and(|path| output::file(Some(path)) == self.results.file())
        {
            return Err(Failure::usage(
                "the certificate and the results would go to the same place; name another file",
            ));
        }
        let running = &self.solving.running;
        let game = running.timing.begin(|| self.input.read())?;
        let strategies = proving.verify || proving.certificate.is_some() || self.results.need_strategies();
        let solution = self.solving.solve(&game, strategies, |options| solve(&game, options))?;
        if proving.verify {
            running
                .timing
                .timed("verify", || Ok(solution.certificate()?.verify(&game, &running.options())?))?;
            note("verified: the certificate proves this answer");
        }
        // A certificate that cannot be saved should not cost the answer too.
        let saved = proving
            .certificate
            .as_deref()
            .map(|path| output::write(Some(path), |out| Ok(solution.certificate()?.write(out)?)));
        self.results.write(&game, &solution).and(saved.unwrap_or(Ok(())))
    }
}

//! The `mppg` program. Results go to standard output, and everything else to standard error.

mod arguments;
#[path = "../../formats/io/atomic.rs"]
mod atomic;
#[path = "../../formats/games/csv/cell.rs"]
mod cell;
mod convert;
mod draw;
mod ending;
mod explain;
mod failure;
mod generate;
#[path = "../../formats/io/headroom.rs"]
mod headroom;
mod info;
mod moves;
mod neighbour;
mod notes;
mod output;
#[path = "../../printable.rs"]
mod printable;
mod progress;
mod reading;
mod results;
mod solve;
mod stop;
mod strategy;
mod summary;
#[cfg(feature = "synthesis")]
mod synthesis;
mod terminal;
mod verdict;
mod verify;
mod vertex;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Outcome;
use std::io::Write;
use std::process::ExitCode;

/// Solves mean-payoff parity games exactly.
#[derive(Parser)]
#[command(
    name = "mppg",
    version,
    after_help = "\
Examples:
  mppg values examples/arbiter.mppg
  mppg solve game.pg.gz --verify
  mppg solve game.mppg --threshold -7/2 --certificate proof.cert
  mppg verify game.mppg proof.cert
  mppg strategy game.mppg --epsilon 1/10 -o machine.json
  mppg generate random 1000 | mppg values - --format json

Exit codes: 0 done, 1 certificate or machine rejected, 2 bad usage or input, 3 timeout or limit, 130 interrupted."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Values(solve::Values),
    Solve(solve::Solve),
    Credits(solve::Credits),
    Strategy(strategy::Strategy),
    Verify(verify::Verify),
    Explain(explain::Explain),
    Draw(draw::Draw),
    #[cfg(feature = "synthesis")]
    Synthesize(synthesis::Synthesize),
    #[cfg(feature = "synthesis")]
    Evaluate(synthesis::Evaluate),
    Info(info::Info),
    Convert(convert::Convert),
    Generate(generate::Generate),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  mppg completions bash > ~/.local/share/bash-completion/completions/mppg"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let command = Cli::try_parse().unwrap_or_else(|error| refuse(&error)).command;
    stop::listen_for_interrupts();
    let outcome = match command {
        Command::Values(command) => command.run(),
        Command::Solve(command) => command.run(),
        Command::Credits(command) => command.run(),
        Command::Strategy(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Draw(command) => command.run(),
        #[cfg(feature = "synthesis")]
        Command::Synthesize(command) => command.run(),
        #[cfg(feature = "synthesis")]
        Command::Evaluate(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(|failure| stop::cause().unwrap_or(failure).report().into(), |()| ExitCode::SUCCESS)
}

/// Prints the help or a usage error. That repeats arguments, which may be the names of anyone's files.
fn refuse(error: &clap::Error) -> ! {
    let harmless = |argument: std::ffi::OsString| {
        let text = argument.to_string_lossy();
        printable::line(&text) == text
    };
    if !error.use_stderr() || std::env::args_os().all(harmless) {
        error.exit();
    }
    error.to_string().lines().for_each(|line| notes::note(printable::line(line)));
    std::process::exit(error.exit_code());
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "mppg", &mut script);
    output::write(None, |out| Ok(out.write_all(&script)?))
}

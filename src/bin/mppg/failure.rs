//! Why the program ends early, and with which exit code.

use crate::notes::note;
use crate::printable;
use mppg::ErrorKind;
use std::io;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Clone, Debug)]
pub struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    pub fn rejected(message: impl Into<String>) -> Failure {
        Failure { code: 1, message: message.into() }
    }

    pub fn usage(message: impl Into<String>) -> Failure {
        Failure { code: 2, message: message.into() }
    }

    pub fn limit(message: impl Into<String>) -> Failure {
        Failure { code: 3, message: message.into() }
    }

    pub fn interrupted() -> Failure {
        Failure { code: 130, message: "interrupted".into() }
    }

    /// Prints the message and returns the exit code.
    pub fn report(&self) -> u8 {
        let verdict = if self.code == 1 { "rejected: " } else { "" };
        note(format_args!("mppg: {verdict}{}", printable::line(&self.message)));
        self.code
    }
}

impl From<mppg::Error> for Failure {
    fn from(error: mppg::Error) -> Failure {
        let code = match error.kind() {
            ErrorKind::Rejected => 1,
            ErrorKind::Limit | ErrorKind::OutOfMemory | ErrorKind::Timeout => 3,
            ErrorKind::Cancelled => 130,
            _ => 2,
        };
        Failure { code, message: error.to_string() }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::OutOfMemory => Failure::limit("out of memory; free some, or use a smaller game"),
            _ => Failure::usage(format!("cannot write: {error}")),
        }
    }
}

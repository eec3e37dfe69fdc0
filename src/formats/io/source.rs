//! Where readers read: a file or a stream, under the caller's timeout and token.

use super::scanner::Scanner;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::meter::Control;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

/// Runs `read` on a file.
pub fn file<T>(
    path: &Path,
    options: &ReadOptions,
    read: impl FnOnce(&mut Scanner) -> Result<T>,
) -> Result<T> {
    let name = path.display().to_string();
    let unopened = |error| Error::new(ErrorKind::Io, format!("{name}: cannot open it: {error}"));
    #[cfg(target_os = "linux")]
    if let Some(pipe) = pipe::Pipe::open(path) {
        return stream(pipe.map_err(unopened)?, &name, options, read);
    }
    stream(File::open(path).map_err(unopened)?, &name, options, read)
}

/// Runs `read` on a stream, which messages call `name`.
pub fn stream<T>(
    mut stream: impl Read,
    name: &str,
    options: &ReadOptions,
    read: impl FnOnce(&mut Scanner) -> Result<T>,
) -> Result<T> {
    let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let control = &Control { deadline, token: options.token.clone(), ..Control::default() };
    let mut stream = Stoppable { stream: &mut stream, control };
    let outcome =
        Scanner::new(&mut stream, name, options, control).and_then(|mut scanner| read(&mut scanner));
    outcome.map_err(|error| match error.kind() {
        ErrorKind::OutOfMemory => error.at(name),
        ErrorKind::Timeout => Error::new(error.kind(), "the timeout passed while it was read").at(name),
        ErrorKind::Cancelled => Error::new(error.kind(), "cancelled while it was read").at(name),
        _ => error,
    })
}

/// Looks at the clock and the token before each read, since a slow stream takes many to fill a buffer.
struct Stoppable<'a> {
    stream: &'a mut dyn Read,
    control: &'a Control,
}

impl Read for Stoppable<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            self.control.poll().map_err(|_| io::Error::from(io::ErrorKind::TimedOut))?;
            match self.stream.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return outcome,
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod pipe {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use std::fs::File;
    use std::io::{self, ErrorKind, Read};
    use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
    use std::path::Path;

    const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };

    /// A named pipe, whose writer may stall or never come. Reading it is interrupted instead of waiting long.
    pub struct Pipe(File);

    impl Pipe {
        /// Nothing if the path is no pipe.
        pub fn open(path: &Path) -> Option<io::Result<Pipe>> {
            let is_pipe = path.metadata().ok()?.file_type().is_fifo();
            is_pipe.then(|| File::options().read(true).custom_flags(libc::O_NONBLOCK).open(path).map(Pipe))
        }
    }

    impl Read for Pipe {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if poll(&mut [PollFd::new(&self.0, PollFlags::IN)], Some(&PATIENCE))? == 0 {
                return Err(ErrorKind::Interrupted.into());
            }
            match self.0.read(buffer) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => Err(ErrorKind::Interrupted.into()),
                outcome => outcome,
            }
        }
    }
}

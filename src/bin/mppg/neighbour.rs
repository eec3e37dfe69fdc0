//! The half-written file beside an output, which must not outlive the program, however that is told to end.

use crate::atomic::Creation;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::{fs, io};
use tempfile::NamedTempFile;

static LATEST: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Creates the file, and takes note of it.
pub fn watch(create: Creation) -> io::Result<NamedTempFile> {
    #[cfg(unix)]
    {
        static LISTENING: std::sync::Once = std::sync::Once::new();
        // If this fails, the signals keep their usual effect.
        LISTENING.call_once(|| drop(listen_for_termination()));
    }
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    create().inspect(|file| *latest = Some(file.path().to_owned()))
}

/// Removes the file if it is still there, and lets no other be created while `end` ends the program.
pub fn remove_and(end: impl FnOnce()) {
    let latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    latest.iter().for_each(|path| drop(fs::remove_file(path)));
    end();
}

/// These signals still end the program as they do any other, only a moment later.
#[cfg(unix)]
fn listen_for_termination() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGTERM};
    // `nohup` has the program ignore hangups. Where the system does not tell, that is assumed.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let ignored = mask.unwrap_or(1 << (SIGHUP - 1));
    let wanted = [SIGHUP, SIGTERM].into_iter().filter(move |signal| ignored >> (signal - 1) & 1 == 0);
    let (ready, registered) = std::sync::mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        let signals = signal_hook::iterator::Signals::new(wanted);
        let _ = ready.send(());
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            remove_and(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    })?;
    registered.recv().map_err(io::Error::other)
}

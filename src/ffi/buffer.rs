//! Text of any length, on its way to the caller.

use super::boundary::{Attempt, free, guard, shared, store};
use super::status::mppg_status;
use crate::error::{Error, Result};
use libc::{c_char, size_t};
use std::io;

/// UTF-8 text that the library produced. It never changes, so threads may share it.
pub struct mppg_buffer(Vec<u8>);

impl mppg_buffer {
    pub(super) fn filled_by(write: impl FnOnce(&mut mppg_buffer) -> Result<()>) -> Attempt<mppg_buffer> {
        let mut buffer = mppg_buffer(Vec::new());
        write(&mut buffer)?;
        buffer.append(&[0])?;
        Ok(buffer)
    }

    pub(super) fn append(&mut self, bytes: &[u8]) -> Result<()> {
        crate::memory::reserve(&mut self.0, bytes.len()).map_err(Error::from)?;
        self.0.extend_from_slice(bytes);
        Ok(())
    }
}

impl io::Write for mppg_buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes).map(|()| bytes.len()).map_err(|_| io::ErrorKind::OutOfMemory.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Stores a pointer to the text, which ends in NUL and lasts until the buffer is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_buffer_data(
    buffer: *const mppg_buffer,
    out: *mut *const c_char,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(buffer, "buffer")?.0.as_ptr().cast())) })
}

/// Stores the text's length in bytes, without the NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_buffer_size(buffer: *const mppg_buffer, out: *mut size_t) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(buffer, "buffer")?.0.len() - 1)) })
}

/// Releases a buffer. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_buffer_free(buffer: *mut mppg_buffer) {
    unsafe { free(buffer) }
}

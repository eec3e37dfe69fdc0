//! Progress bars, which appear only on a terminal and only once something takes a while.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use std::io::{self, IsTerminal, Read};
use std::time::Duration;

const DELAY: Duration = Duration::from_millis(400);

/// Clears itself when its last clone is dropped.
#[derive(Clone)]
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new(template: &str, total: Option<u64>) -> Option<Bar> {
        let style = ProgressStyle::with_template(template).ok().filter(|_| io::stderr().is_terminal())?;
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        Some(Bar(bar.with_style(style).with_finish(ProgressFinish::AndClear)))
    }

    pub fn set(&self, position: u64) {
        if self.0.is_hidden() && self.0.elapsed() > DELAY {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.set_position(position);
        self.0.tick();
    }
}

/// A stream whose reading moves a bar.
pub struct Tracked<R>(pub R, pub Option<Bar>);

impl<R: Read> Read for Tracked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .read(buffer)
            .inspect(|&len| self.1.iter().for_each(|bar| bar.set(bar.0.position() + len as u64)))
    }
}

//! Writing a circuit whose latches all start at 0, as SYNTCOMP wants them.

use super::{Circuit, Literal};
use std::io::{self, Write};

impl Circuit {
    pub fn write_ascii(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_header("aag", out)?;
        (1..=self.inputs.len()).try_for_each(|input| writeln!(out, "{}", 2 * input))?;
        for (place, latch) in self.latches.iter().enumerate() {
            writeln!(out, "{} {}", self.latch(place), latch.next)?;
        }
        self.outputs.iter().try_for_each(|(output, _)| writeln!(out, "{output}"))?;
        for (place, &[left, right]) in self.gates.iter().enumerate() {
            writeln!(out, "{} {} {}", self.gate(place), left.max(right), left.min(right))?;
        }
        self.write_symbols(out)
    }

    pub fn write_binary(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_header("aig", out)?;
        self.latches.iter().try_for_each(|latch| writeln!(out, "{}", latch.next))?;
        self.outputs.iter().try_for_each(|(output, _)| writeln!(out, "{output}"))?;
        for (place, &[left, right]) in self.gates.iter().enumerate() {
            write_difference(self.gate(place) - left.max(right), out)?;
            write_difference(left.abs_diff(right), out)?;
        }
        self.write_symbols(out)
    }

    fn write_header(&self, kind: &str, out: &mut dyn Write) -> io::Result<()> {
        debug_assert!(self.latches.iter().all(|latch| latch.reset == Some(false)));
        let (inputs, latches, gates) = (self.inputs.len(), self.latches.len(), self.gates.len());
        writeln!(out, "{kind} {} {inputs} {latches} {} {gates}", inputs + latches + gates, self.outputs.len())
    }

    fn write_symbols(&self, out: &mut dyn Write) -> io::Result<()> {
        let inputs = self.inputs.iter().enumerate().map(|(place, name)| ('i', place, name));
        let outputs = self.outputs.iter().enumerate().map(|(place, (_, name))| ('o', place, name));
        inputs.chain(outputs).try_for_each(|(kind, place, name)| {
            name.iter().try_for_each(|name| writeln!(out, "{kind}{place} {name}"))
        })
    }
}

/// Seven bits to a byte, the lowest first. The eighth says that more follow.
fn write_difference(mut difference: Literal, out: &mut dyn Write) -> io::Result<()> {
    while difference >= 0x80 {
        out.write_all(&[difference as u8 | 0x80])?;
        difference >>= 7;
    }
    out.write_all(&[difference as u8])
}

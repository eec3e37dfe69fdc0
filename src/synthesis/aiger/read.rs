//! Reading AIGER, ASCII or binary, with the reset values of its version 1.9.
//!
//! No count in the header is trusted: whatever is stored was read, apart from the inputs, which have a limit.

use super::{Circuit, Latch, Literal};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::io::text;
use crate::memory::Grow;
use crate::synthesis::automaton::MOST_PROPOSITIONS;
use crate::synthesis::budget::Numbering;
use crate::synthesis::file::Cursor;
use crate::synthesis::names;
use std::fmt::Display;
use std::ops::RangeInclusive;

struct Reader<'a> {
    file: Cursor<'a>,
    /// The line that was taken last.
    line: u32,
    is_binary: bool,
    greatest: Literal,
    /// The file's variables, in the order in which it defines them.
    defined: Numbering<u32>,
}

pub fn read(file: Cursor) -> Result<Circuit> {
    let (line, is_binary) = (file.line, file.rest.starts_with(b"aig"));
    let mut reader = Reader { file, line, is_binary, greatest: 0, defined: Numbering::default() };
    reader.file.consume(3);
    let [inputs, latches, outputs, gates] = reader.header()?;
    reader.file.budget.number(&mut reader.defined, 0)?;
    let mut circuit = Circuit::default();

    for _ in 0..inputs {
        reader.definition("an input", 0..=0)?;
        circuit.inputs.try_push(None)?;
    }
    let first_line = reader.file.line;
    for _ in 0..latches {
        let [latch, next, reset] = reader.definition("a latch and its next value", 1..=2)?;
        if reset > 1 && reset != latch {
            return Err(
                reader.error(format_args!("a latch starts as 0, 1 or its own literal, not as {reset}"))
            );
        }
        circuit.latches.try_push(Latch { next, reset: (reset <= 1).then_some(reset == 1) })?;
    }
    for _ in 0..outputs {
        let [output] = reader.literals("an output", 1..=1)?;
        circuit.outputs.try_push((output, None))?;
    }
    for _ in 0..gates {
        circuit.gates.try_push(reader.gate()?)?;
    }
    reader.renumber(&mut circuit, first_line)?;
    reader.symbols(&mut circuit)?;
    let Some(gate) = circuit.tidy(reader.file.budget)? else { return Ok(circuit) };
    let message = "this gate depends on its own value; put a latch into the loop";
    Err(reader.file.error_at(first_line + latches + outputs + gate as u32, ErrorKind::Parse, message))
}

impl<'a> Reader<'a> {
    fn error(&self, message: impl Display) -> Error {
        self.file.error_at(self.line, ErrorKind::Parse, message)
    }

    fn take_line(&mut self) -> Result<Option<&'a [u8]>> {
        let rest = self.file.rest;
        if rest.is_empty() {
            return Ok(None);
        }
        // In a binary file the gates follow a line at once, and may start with the byte of a line feed.
        let len = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.line = self.file.line;
        self.file.consume(rest.len().min(len + 1 + usize::from(rest[len..].starts_with(b"\r\n"))));
        self.file.budget.charge(len).map(|()| Some(&rest[..len]))
    }

    /// The numbers of a line, filled up with zeros.
    fn numbers<const N: usize>(&mut self, what: &str, counts: RangeInclusive<usize>) -> Result<[u32; N]> {
        let Some(line) = self.take_line()? else {
            return Err(self.error(format_args!("expected {what}, but the file ends; it may be truncated")));
        };
        let malformed = || self.error(format_args!("expected {what}, but found {}", text::quote(line)));
        let (mut numbers, mut count) = ([0; N], 0);
        for word in line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
            *numbers.get_mut(count).ok_or_else(malformed)? = number(word).ok_or_else(malformed)?;
            count += 1;
        }
        if counts.contains(&count) { Ok(numbers) } else { Err(malformed()) }
    }

    fn header(&mut self) -> Result<[u32; 4]> {
        let [variables, inputs, latches, outputs, gates, properties @ ..]: [u32; 9] =
            self.numbers("five counts below 2^32 after `aag` or `aig`", 5..=9)?;
        let needed = u64::from(inputs) + u64::from(latches) + u64::from(gates);
        if inputs.max(outputs) as usize > MOST_PROPOSITIONS || variables >= 1 << 31 {
            let message = format_args!(
                "a circuit has at most {MOST_PROPOSITIONS} inputs, as many outputs, and fewer than 2^31 variables"
            );
            return Err(self.file.error_at(self.line, ErrorKind::Limit, message));
        } else if properties != [0; 4] {
            return Err(
                self.error("the circuit has properties or constraints, and a controller has only outputs")
            );
        } else if needed > variables.into() {
            let message =
                format_args!("the header allows {variables} variables, but its parts need {needed}");
            return Err(self.error(message));
        }
        self.greatest = 2 * variables + 1;
        Ok([inputs, latches, outputs, gates])
    }

    fn literals<const N: usize>(
        &mut self,
        what: &str,
        counts: RangeInclusive<usize>,
    ) -> Result<[Literal; N]> {
        let literals = self.numbers(what, counts)?;
        match literals.iter().find(|&&literal| literal > self.greatest) {
            Some(literal) => Err(self
                .error(format_args!("the literal {literal} passes the header's limit of {}", self.greatest))),
            None => Ok(literals),
        }
    }

    /// The literal that a line defines, which binary files leave out, and those that follow it.
    fn definition(&mut self, what: &str, following: RangeInclusive<usize>) -> Result<[Literal; 3]> {
        let (own, (least, most)) = (2 * self.defined.len() as Literal, following.into_inner());
        let literals = match (self.is_binary, most) {
            (false, _) => self.literals(what, least + 1..=most + 1)?,
            (true, 0) => [own, 0, 0],
            (true, _) => self.literals(what, least..=most).map(|[first, second]| [own, first, second])?,
        };
        if literals[0] < 2 || literals[0] % 2 == 1 {
            return Err(
                self.error(format_args!("expected {what}, but {} is a constant or a negation", literals[0]))
            );
        } else if self.defined.contains(&(literals[0] / 2)) {
            return Err(self.error(format_args!("the literal {} is defined twice", literals[0])));
        }
        self.file.budget.number(&mut self.defined, literals[0] / 2).map(|_| literals)
    }

    fn gate(&mut self) -> Result<[Literal; 2]> {
        if !self.is_binary {
            return self
                .definition("a gate and its two operands", 2..=2)
                .map(|[_, left, right]| [left, right]);
        }
        let [own, ..] = self.definition("a gate", 0..=0)?;
        let left =
            self.difference().filter(|&difference| difference > 0).and_then(|step| own.checked_sub(step));
        let right = left.and_then(|left| left.checked_sub(self.difference()?));
        left.zip(right).map(Into::into).ok_or_else(|| {
            self.error(format_args!(
                "the binary gate {own} after this line is damaged or missing; get a whole copy"
            ))
        })
    }

    fn difference(&mut self) -> Option<u32> {
        let len = 1 + self.file.rest.iter().take(5).position(|byte| byte & 0x80 == 0)?;
        let (bytes, rest) = self.file.rest.split_at(len);
        self.file.rest = rest;
        bytes.iter().rev().fold(0u64, |number, byte| number << 7 | u64::from(byte & 0x7f)).try_into().ok()
    }

    /// Numbers the variables without gaps. The latches start on `first_line`.
    fn renumber(&self, circuit: &mut Circuit, first_line: u32) -> Result<()> {
        let latches = circuit.latches.iter_mut().map(|latch| std::slice::from_mut(&mut latch.next));
        let outputs = circuit.outputs.iter_mut().map(|(output, _)| std::slice::from_mut(output));
        let gates = circuit.gates.iter_mut().map(|gate| &mut gate[..]);
        for (literals, line) in latches.chain(outputs).chain(gates).zip(first_line..) {
            self.file.budget.charge(literals.len())?;
            for literal in literals {
                let Some(variable) = self.defined.get_index_of(&(*literal / 2)) else {
                    let message = format_args!("no input, latch or gate defines the literal {literal}");
                    return Err(self.file.error_at(line, ErrorKind::Parse, message));
                };
                *literal = 2 * variable as Literal + *literal % 2;
            }
        }
        Ok(())
    }

    fn symbols(&mut self, circuit: &mut Circuit) -> Result<()> {
        loop {
            self.file.skip_space();
            let Some(line) = self.take_line()?.filter(|line| !is_comment(line)) else { return Ok(()) };
            let end = line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len());
            let place = number(&line[1..end]).map_or(usize::MAX, |place| place as usize);
            let slot = match line[0] {
                b'i' => circuit.inputs.get_mut(place),
                b'o' => circuit.outputs.get_mut(place).map(|(_, name)| name),
                b'l' if place < circuit.latches.len() => continue,
                _ => None,
            };
            let found = text::quote(line);
            let Some(slot) = slot else {
                let expected = "the name of an input, latch or output that the header counts, or `c`";
                return Err(self.error(format_args!("expected {expected}, but found {found}")));
            };
            if slot.replace(names::owned(&text::decode(line.get(end + 1..).unwrap_or_default())?)?).is_some()
            {
                return Err(self.error(format_args!("{found} gives a second name; keep one")));
            }
        }
    }
}

/// The comments run from a `c` to the end. ABC puts data of its own right after the letter.
fn is_comment(line: &[u8]) -> bool {
    line[0] == b'c' && !line.get(1).is_some_and(u8::is_ascii_digit)
}

fn number(digits: &[u8]) -> Option<u32> {
    let digit =
        |number: u32, &digit: &u8| number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?);
    digits.iter().try_fold(0, digit).filter(|_| !digits.is_empty())
}

//! Energy games in PGSolver's format, with each vertex's signed weight where its priority would stand.
//!
//! Only a minus sign shows that, and the first may come late. So numbers that are no priorities wait here.

use crate::error::{Error, Result};
use crate::formats::games::choices::Part;
use crate::formats::games::draft::Draft;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::{Numeral, Value};
use crate::memory::Grow;

#[derive(Default)]
pub struct VertexWeights {
    /// By the vertex's place in the file.
    waiting: Vec<(u32, Value)>,
    /// The line of the first minus sign.
    signed: Option<u64>,
    /// Why the first of those without a sign is no priority.
    refusal: Option<Error>,
}

impl VertexWeights {
    /// Reads the second number of the vertex at `place`. One that has to wait counts as 0 meanwhile.
    pub fn read_priority(&mut self, scanner: &mut Scanner, place: u32) -> Result<u32> {
        if scanner.peek()? != Some(b'-')
            && let Some(priority) = scanner.plain_integer(Field::PRIORITY)?
        {
            return Ok(priority as u32);
        }
        scanner.unusual("priority", |scanner, token| {
            let numerator = token.split_once('/').map_or(token, |(numerator, _)| numerator);
            let negative = Numeral::parse(numerator).map(|numeral| numeral.negative);
            if negative != Some(true) {
                match scanner.integer_at(scanner.line, Field::PRIORITY, token) {
                    Err(refusal) if negative.is_some() => self.refusal.get_or_insert(refusal),
                    outcome => return outcome.map(|priority| priority as u32),
                };
            }
            self.note(place, scanner.line, scanner.weight_at(scanner.line, token)?, negative == Some(true))?;
            Ok(0)
        })
    }

    pub fn note(&mut self, place: u32, line: u64, weight: Value, signed: bool) -> Result<()> {
        self.signed = self.signed.or(signed.then_some(line));
        Ok(self.waiting.try_push((place, weight))?)
    }

    /// If the file has weights, puts them on the edges, and makes all priorities 0.
    pub fn apply(self, scanner: &Scanner, draft: &mut Draft) -> Result<()> {
        if !Part::Weight.is_called(scanner.options, "priority") {
            let Some(line) = self.signed else { return self.refusal.map_or(Ok(()), Err) };
            let message = "a priority is negative, so all are read as the weights of their vertices; \
                           pass --weight-from priority to say that this is meant";
            scanner.warn(Doubt::VertexWeights, line, message);
        }
        let mut waiting = self.waiting.into_iter().peekable();
        draft.weigh_by_source(scanner, |place, priority| {
            let weight = waiting.next_if(|&(other, _)| other == place);
            weight.map_or(i64::from(priority).into(), |(_, weight)| weight)
        })
    }
}

//! The fast lane for vertices as programs write them: single blanks, plain numbers, one to a line.
//!
//! It accepts a strict subset of what the scanner does. At anything else it gives up without a trace,
//! and the scanner reads that vertex.

use super::draft::Draft;
use crate::error::Result;
use crate::formats::Format;
use crate::formats::io::number;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
}

struct Entry<'a> {
    id: u32,
    priority: u32,
    /// Whether a minus sign stands before the priority.
    signed: bool,
    owner: u32,
    label: &'a [u8],
}

/// Reads clean lines for as long as the scanner's buffer has them. Returns whether there were any.
/// `negative` takes the place, the line and the number of a PGSolver vertex whose priority has a minus sign.
///
/// It is inlined so that each caller gets a loop for its own format.
#[inline(always)]
pub(super) fn read_vertices(
    scanner: &mut Scanner,
    draft: &mut Draft,
    format: Format,
    mut negative: impl FnMut(u32, u64, i64) -> Result<()>,
) -> Result<bool> {
    let mut cursor = Cursor { bytes: scanner.buffered(), at: 0 };
    let (mut end, mut lines) = (0, 0);
    if !draft.reserve_edges(cursor.bytes.len() / 2, format != Format::PgSolver)? {
        return Ok(false);
    }
    while let Some(Entry { id, priority, signed, owner, label }) = cursor.vertex(draft, format) {
        let vertex =
            draft.add_vertex(scanner, id, scanner.line + lines, number::player(owner.into()), priority)?;
        draft.adopt_edges(vertex);
        if signed {
            negative(vertex, scanner.line + lines, -i64::from(priority))?;
        }
        if !label.is_empty() {
            draft.names.set_label(vertex, &text::decode(label)?)?;
        }
        (end, lines) = (cursor.at, lines + 1);
    }
    draft.drop_unadopted_edges();
    scanner.skip(end);
    scanner.line += lines;
    Ok(lines > 0)
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn vertex(&mut self, draft: &mut Draft, format: Format) -> Option<Entry<'a>> {
        let id = self.field()?;
        let signed = format == Format::PgSolver && self.sign();
        let priority = if format == Format::Energy { 0 } else { self.field()? };
        let &[owner @ (b'0' | b'1'), b' '] = self.bytes.get(self.at..)?.first_chunk()? else { return None };
        let owner = u32::from(owner - b'0');
        self.at += 2;
        let weight_mark = if format == Format::Energy { b' ' } else { b':' };
        loop {
            draft.targets.push(self.number()?);
            if format != Format::PgSolver {
                self.expect(weight_mark)?;
                let negative = self.sign();
                let magnitude = i64::from(self.number()?);
                draft.weights.push(if negative { -magnitude } else { magnitude });
            }
            if self.expect(b',').is_none() {
                break;
            }
        }
        let mut label = &[][..];
        if format != Format::Energy && self.expect(b' ').is_some() {
            self.expect(b'"')?;
            let rest = &self.bytes[self.at..];
            label = &rest[..rest.iter().position(|byte| matches!(byte, b'"' | b'\\' | b'\n' | b'\r'))?];
            self.at += label.len();
            self.expect(b'"')?;
        }
        if self.expect(b';').is_none() && format != Format::Energy {
            return None;
        }
        if self.expect(b'\n').is_none() {
            self.expect(b'\r')?;
            self.expect(b'\n')?;
        }
        Some(Entry { id, priority, signed, owner, label })
    }

    /// Passes a byte that is easy to predict. With a branch, reading on need not wait for the comparison.
    #[inline(always)]
    fn expect(&mut self, wanted: u8) -> Option<()> {
        (*self.bytes.get(self.at)? == wanted).then(|| self.at += 1)
    }

    /// Passes a minus sign, if any, without a branch, since signs come at random.
    #[inline(always)]
    fn sign(&mut self) -> bool {
        let found = self.bytes.get(self.at) == Some(&b'-');
        self.at += usize::from(found);
        found
    }

    #[inline(always)]
    fn field(&mut self) -> Option<u32> {
        let number = self.number()?;
        self.expect(b' ').map(|()| number)
    }

    /// Up to eight digits at once, without a branch on their number. A ninth fails the caller's next test.
    #[inline]
    fn number(&mut self) -> Option<u32> {
        const EACH: u64 = 0x0101_0101_0101_0101;
        let digits = u64::from_le_bytes(*self.bytes.get(self.at..)?.first_chunk()?) ^ (EACH * 0x30);
        let len = ((digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80)).trailing_zeros() / 8;
        let digits = digits.checked_shl(64 - 8 * len)?;
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let quads = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        self.at += len as usize;
        Some((quads.wrapping_mul(10_000 << 32 | 1) >> 32) as u32)
    }
}

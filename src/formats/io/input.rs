//! From a file's bytes to a stream of UTF-8 (or Latin-1): decompression and UTF-16, both by content.

use super::headroom;
use crate::memory;
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::rc::Rc;

/// Decompressed data may pass `FREE_BYTES` only while it is at most `MOST_EXPANSION` times its source,
/// and never `MOST_BYTES`. Games shrink about tenfold, and decompression bombs a thousandfold.
const FREE_BYTES: u64 = 64 << 20;
const MOST_EXPANSION: u64 = 200;
const MOST_BYTES: u64 = 128 << 30;
const MOST_XZ_MEMORY_KIB: u32 = 1 << 20;

pub(super) type Stream<'a> = Box<dyn Read + 'a>;

pub(super) fn decode(raw: Stream<'_>) -> io::Result<Stream<'_>> {
    let (magic, raw) = peek(raw)?;
    let consumed = Rc::new(Cell::new(0));
    let counted = |raw, mebibytes| {
        headroom::check(mebibytes).map(|()| BufReader::new(Counted { inner: raw, count: consumed.clone() }))
    };
    let (kind, inner): (_, Stream) = match magic[..] {
        [0x1f, 0x8b, ..] => ("gzip", Box::new(flate2::bufread::MultiGzDecoder::new(counted(raw, 1)?))),
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => {
            ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(counted(raw, 5)?)))
        }
        [0xfd, b'7', b'z', b'X', ..] => {
            ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(counted(raw, 1)?, true, MOST_XZ_MEMORY_KIB)))
        }
        _ => return transcode(&magic, raw),
    };
    let (magic, text) = peek(Box::new(Expanded { inner, kind, consumed, produced: 0 }))?;
    transcode(&magic, text)
}

fn transcode<'a>(magic: &[u8], stream: Stream<'a>) -> io::Result<Stream<'a>> {
    let refuse = |message| Err(io::Error::new(ErrorKind::InvalidData, message));
    let encoding = match magic {
        [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => return refuse("it is in UTF-32; save it as UTF-8"),
        b"PK\x03\x04" => {
            return refuse("it is a zip archive or a workbook; unpack it, or save the sheet as CSV");
        }
        [0x28, 0xb5, 0x2f, 0xfd] => {
            return refuse("it is compressed with zstd; decompress it, or use gzip, bzip2 or xz");
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X'] => {
            return refuse("it is compressed twice; decompress it once");
        }
        [0xff, 0xfe, ..] | [1..=255, 0, _, 0] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=255, 0, _] => encoding_rs::UTF_16BE,
        _ => return Ok(stream),
    };
    let buffer = memory::filled(1 << 13, 0).map_err(|_| ErrorKind::OutOfMemory)?;
    Ok(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build_with_buffer(stream, buffer)?))
}

/// The first bytes, and the stream with them put back.
fn peek(mut stream: Stream<'_>) -> io::Result<(Vec<u8>, Stream<'_>)> {
    let mut magic = Vec::new();
    stream.by_ref().take(4).read_to_end(&mut magic)?;
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(stream))))
}

struct Counted<'a> {
    inner: Stream<'a>,
    count: Rc<Cell<u64>>,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|&len| self.count.set(self.count.get() + len as u64))
    }
}

struct Expanded<'a> {
    inner: Stream<'a>,
    kind: &'static str,
    consumed: Rc<Cell<u64>>,
    produced: u64,
}

impl Read for Expanded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let kind = self.kind;
        let len = self.inner.read(buffer).map_err(|error| match error.kind() {
            _ if error.raw_os_error().is_some() => error,
            // The decoder gives its own limit this kind too.
            ErrorKind::OutOfMemory if error.to_string().contains("limit") => io::Error::new(
                ErrorKind::FileTooLarge,
                format!("it takes too much memory to decompress: {error}"),
            ),
            ErrorKind::Interrupted | ErrorKind::OutOfMemory => error,
            _ => io::Error::new(
                ErrorKind::InvalidData,
                format!("its {kind} data is truncated or damaged ({error}); get a whole copy"),
            ),
        })?;
        self.produced += len as u64;
        if self.produced > (self.consumed.get() * MOST_EXPANSION).clamp(FREE_BYTES, MOST_BYTES) {
            let message = format!(
                "its {kind} data passes the limit on decompressed size ({MOST_EXPANSION} times the compressed size, \
                 and {} GiB); if it is a real game, decompress it first",
                MOST_BYTES >> 30
            );
            return Err(io::Error::new(ErrorKind::FileTooLarge, message));
        }
        Ok(len)
    }
}

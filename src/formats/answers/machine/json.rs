//! A machine as JSON.

use crate::error::{Error, ErrorKind, Halt, Result};
use crate::formats::io::scanner::Scanner;
use crate::game::{DeadEnds, Game, MAX_EDGES, MAX_VERTICES, NONE, Player, Value};
use crate::memory::Grow;
use crate::strategy::{Claim, Machine, Parity, States};
use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use std::fmt;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::sync::Arc;

/// The parser copies strings where it cannot report a lack of memory. No name or number needs more.
const LONGEST_STRING: usize = 200;
const OUT_OF_MEMORY: &str = "out of memory";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
struct File {
    player: Option<Side>,
    parity: Option<bool>,
    dead_ends: Option<Policy>,
    value: Option<Exact>,
    guarantee: Exact,
    credit: Option<Exact>,
    start: u32,
    states: List<Row>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state")]
struct Row {
    vertex: u32,
    edge: Option<u32>,
    next: List<u32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Side {
    Even,
    Odd,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Policy {
    Error,
    Loop,
    Lose,
}

/// A string, since other programs would round a number.
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Exact(Value);

impl TryFrom<String> for Exact {
    type Error = Error;

    fn try_from(text: String) -> Result<Exact> {
        text.parse().map(Exact)
    }
}

/// A `Vec` that reports a lack of memory.
struct List<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = List<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<List<T>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = source.next_element()? {
            if items.try_push(item).is_err() {
                drop(items);
                return Err(de::Error::custom(OUT_OF_MEMORY));
            }
        }
        Ok(List(items))
    }
}

pub(super) fn read(scanner: &mut Scanner, game: &Game) -> Result<Machine> {
    if scanner.peek()? != Some(b'{') {
        return Err(scanner.unexpected("the `{` with which a machine begins"));
    }
    let file = parse(scanner).map_err(|error| match error.kind() {
        ErrorKind::Parse => Error::new(ErrorKind::Rejected, error.to_string()),
        _ => error,
    })?;
    let reject =
        |reason: fmt::Arguments| Error::new(ErrorKind::Rejected, format!("{}: {reason}", scanner.name));
    let (List(rows), mut states) = (file.states, States::default());
    if rows.len() > MAX_VERTICES as usize
        || rows.iter().map(|row| row.next.0.len()).sum::<usize>() > MAX_EDGES as usize
    {
        return Err(scanner.limit_error("the machine is larger than a game can be"));
    }
    let count = rows.len() as u32;
    for (index, Row { vertex: id, edge, next: List(next) }) in rows.into_iter().enumerate() {
        let vertex = game.vertex_with_id(id);
        let vertex = vertex
            .ok_or_else(|| reject(format_args!("state {index} is at vertex {id}, which does not exist")))?;
        if let Some(next) = next.iter().find(|&&next| next >= count) {
            return Err(reject(format_args!(
                "state {index} goes on to state {next}, but there are only {count}"
            )));
        } else if edge == Some(NONE) {
            return Err(reject(format_args!("state {index} has the edge {NONE}; write null for none")));
        }
        states.next.try_extend(next)?;
        states.push(vertex, edge)?;
    }
    states.start = file.start;
    let claim = Claim {
        player: if let Some(Side::Odd) = file.player { Player::Odd } else { Player::Even },
        parity: if file.parity == Some(false) { Parity::Ignored } else { Parity::Required },
        dead_ends: [DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose]
            [file.dead_ends.map_or(0, |policy| policy as usize)],
        value: file.value.map(|value| value.0),
        guarantee: file.guarantee.0,
        credit: file.credit.map(|credit| credit.0),
    };
    if states.start >= count {
        return Err(reject(format_args!("the start is state {}, but there are only {count}", states.start)));
    } else if claim.player == Player::Odd && claim.credit.is_some() {
        return Err(reject(format_args!("only Even's machine can have a credit")));
    }
    Ok(Machine { states: Arc::new(states), claim })
}

fn parse(scanner: &mut Scanner) -> Result<File> {
    let (first_line, mut text) = (scanner.line, Vec::new());
    // The length of the string so far, if this is inside one.
    let (mut string, mut is_escaped) = (None, false);
    let has_long_string = scanner.take_until(&mut text, |byte| {
        string = match string {
            Some(len) if is_escaped || byte != b'"' => Some(len + 1),
            Some(_) => None,
            None => (byte == b'"').then_some(0),
        };
        is_escaped = !is_escaped && byte == b'\\';
        string > Some(LONGEST_STRING)
    })?;
    let parsed = serde_json::from_slice(&text);
    if has_long_string && parsed.as_ref().is_err_and(serde_json::Error::is_eof) {
        return Err(scanner.error(format_args!("a string passes the limit of {LONGEST_STRING} bytes")));
    }
    parsed.map_err(|error| {
        let (message, place) =
            (error.to_string(), format!(" at line {} column {}", error.line(), error.column()));
        let line =
            (first_line + error.line() as u64).saturating_sub(1).min(scanner.line.saturating_sub(1).max(1));
        match message.strip_suffix(&place).unwrap_or(&message) {
            OUT_OF_MEMORY => Halt::OutOfMemory.into(),
            _ if error.is_eof() => {
                scanner.error_at(line, "the file ends inside the machine; it may be truncated")
            }
            cause => scanner.error_at(line, format_args!("{cause}, at column {}", error.column())),
        }
    })
}

pub(super) fn write(machine: &Machine, game: &Game, out: &mut dyn Write) -> io::Result<()> {
    let Claim { player, parity, dead_ends, value, guarantee, credit } = machine.claim;
    writeln!(out, "{{")?;
    if player != Player::Even {
        writeln!(out, "  \"player\": \"{player}\",")?;
    }
    if parity == Parity::Ignored {
        writeln!(out, "  \"parity\": false,")?;
    }
    if dead_ends != DeadEnds::Error {
        writeln!(out, "  \"dead_ends\": \"{dead_ends}\",")?;
    }
    for (key, number) in [("value", value), ("guarantee", Some(guarantee)), ("credit", credit)] {
        number.map_or(Ok(()), |number| writeln!(out, "  \"{key}\": \"{number}\","))?;
    }
    write!(out, "  \"start\": {},\n  \"states\": [", machine.start())?;
    for (index, state) in machine.states().enumerate() {
        write!(
            out,
            "{}\n    {{\"vertex\": {}, \"edge\": ",
            if index == 0 { "" } else { "," },
            game.id(state.vertex)
        )?;
        match state.edge {
            Some(edge) => write!(out, "{edge}"),
            None => write!(out, "null"),
        }?;
        write!(out, ", \"next\": {:?}}}", state.next)?;
    }
    writeln!(out, "\n  ]\n}}")
}

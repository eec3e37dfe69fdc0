//! The certificate checker. It shares data types with the solvers, and no solving code.
//!
//! Each side of a proof bounds the values of its vertices. This file checks that the certificate is
//! about this game and that the bounds imply the claim. Rule names are those of `docs/certificates.md`.

mod credits;
mod drains;
mod machine;
mod order;
mod paritysol;
mod paths;
mod plans;
mod ties;

pub(crate) use machine::check_machine;
pub(crate) use paritysol::check_paritysol;

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Game, Player, Value, Vertex};
use crate::meter::Meter;
use crate::strategy::{Answer, Binding, Parity, Proved};
use std::fmt::Display;

/// The game, for checking and for naming its vertices.
#[derive(Clone, Copy)]
struct Subject<'a> {
    game: &'a Game,
    arena: &'a Arena<'a>,
    /// Whether the claim is about credits. Then a bound of 0 must hold in the energy game.
    energy: bool,
}

impl Subject<'_> {
    /// A weight or a bound in the unit of the claim and of messages.
    fn shown(self, number: impl Into<Value>) -> Value {
        self.game.scale.to_user(number.into())
    }

    #[cold]
    fn breach(self, vertex: Vertex, rule: &str, detail: impl Display) -> Error {
        reject(format_args!("{} breaks the {rule} rule: {detail}", self.game.describe(vertex)))
    }
}

#[cold]
fn reject(reason: impl Display) -> Error {
    Error::new(ErrorKind::Rejected, reason.to_string())
}

pub(crate) fn check(game: &Game, proved: &Proved, meter: &mut Meter) -> Result<()> {
    let other_game = |why: &dyn Display| reject(format_args!("the certificate is for another game: {why}"));
    let arena = Arena::new(game, proved.binding.dead_ends).map_err(|error| match error.kind() {
        ErrorKind::DeadEnd => other_game(&"one without dead ends"),
        _ => error,
    })?;
    let (claimed, actual) = (proved.binding, Binding::new(&arena, game.scale, proved.binding.dead_ends));
    if (claimed.vertices, claimed.edges) != (actual.vertices, actual.edges) {
        return Err(other_game(&format_args!(
            "one with {} vertices and {} edges",
            claimed.vertices, claimed.edges
        )));
    } else if claimed != actual {
        return Err(other_game(&"the size is the same, but the fingerprint or the denominator is not"));
    }

    let parity = if let Answer::Credits(_, parity) = *proved.answer { Some(parity) } else { None };
    let arena = &parity.unwrap_or(Parity::Required).applied(arena)?;
    let subject = Subject { game, arena, energy: parity.is_some() };
    let [even, odd] = &proved.proof;
    let lower = order::check(subject, Player::Even, even, meter)?;
    plans::check(subject, &lower, meter)?;
    let upper = order::check(subject, Player::Odd, odd, meter)?;
    drains::check(subject, &upper, meter)?;
    if let Answer::Credits(claim, _) = &*proved.answer {
        return credits::check(subject, claim, &proved.moves, [&lower, &upper], meter);
    }

    for vertex in arena.vertices() {
        let least = subject.shown(lower.bound(vertex).unwrap_or(Value::NEG_INFINITY));
        let greatest = subject.shown(upper.bound(vertex).unwrap_or(Value::INFINITY));
        let proved = match &*proved.answer {
            Answer::Winners(threshold, winners) => match winners.get(vertex as usize) {
                Some(Player::Even) => threshold.admits(least),
                Some(Player::Odd) => !threshold.admits(greatest),
                None => false,
            },
            Answer::Values(values) => values.get(vertex as usize) == Some(&least) && least == greatest,
            Answer::Credits(..) => false,
        };
        if !proved {
            let detail = format_args!(
                "its value is proved to lie from {least} to {greatest}, which does not imply the claim"
            );
            return Err(subject.breach(vertex, "claim", detail));
        }
    }
    Ok(())
}

/// With these limits, no sum or product in the checker overflows.
fn check_size(fraction: Value) -> Result<()> {
    if fraction.numerator().unsigned_abs() <= 1 << 94 && fraction.denominator() <= 1 << 31 {
        return Ok(());
    }
    Err(reject(format_args!("the bound {fraction} is out of range")))
}

fn check_potential(subject: Subject, vertex: Vertex, potential: i128) -> Result<()> {
    if potential.unsigned_abs() < 1 << 126 {
        return Ok(());
    }
    Err(subject.breach(vertex, "potential", "its potential is out of range"))
}

/// How far an edge's cost at the threshold `line` passes the fall in potential along it.
#[inline]
fn excess(line: Value, weight: i64, from: i128, to: i128) -> std::cmp::Ordering {
    (line.numerator() - line.denominator() * i128::from(weight) + to).cmp(&from)
}

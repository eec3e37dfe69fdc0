//! The certificate file. `docs/certificates.md` describes it.

use super::paritysol;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::{sink, source};
use crate::game::{DeadEnds, Player, Scale, Threshold, Value};
use crate::memory::Grow;
use crate::strategy::{
    Answer, Binding, Certificate, Choice, Contents, Parity, Plan, Proof, Proved, Role, Section, Step,
};
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::Arc;

/// Version 2 adds claims about credits. Other claims are written as version 1, which older releases read too.
const NEWEST_VERSION: i128 = 2;
const POTENTIAL: Field = Field { name: "potential", least: -i128::MAX, greatest: i128::MAX };

impl Certificate {
    /// Reads a certificate or a `paritysol` file. One that is malformed or truncated is
    /// [`Rejected`](ErrorKind::Rejected).
    pub fn read(path: impl AsRef<Path>) -> Result<Certificate> {
        Certificate::read_with(path, &ReadOptions::new())
    }

    /// As [`Certificate::read`], under the timeout and the token of `options`.
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Certificate> {
        source::file(path.as_ref(), options, read_either).map_err(reject_malformed)
    }

    /// As [`Certificate::read`], from a stream. Messages call it `name`.
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Certificate> {
        Certificate::from_reader_with(reader, name, &ReadOptions::new())
    }

    /// As [`Certificate::from_reader`], under the timeout and the token of `options`.
    pub fn from_reader_with(reader: impl Read, name: &str, options: &ReadOptions) -> Result<Certificate> {
        source::stream(reader, name, options, read_either).map_err(reject_malformed)
    }

    /// Writes the certificate to a stream.
    pub fn write(&self, writer: impl Write) -> Result<()> {
        sink::stream(writer, |out| write(&self.0, out))
    }

    /// Writes the certificate to a file, whole or not at all. The endings `.gz`, `.bz2` and `.xz` compress it.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        sink::file(path.as_ref(), |out| write(&self.0, out))
    }
}

fn reject_malformed(error: Error) -> Error {
    if error.kind() == ErrorKind::Parse { Error::new(ErrorKind::Rejected, error.to_string()) } else { error }
}

fn read_either(scanner: &mut Scanner) -> Result<Certificate> {
    Ok(Certificate(match paritysol::read(scanner)? {
        Some(verdicts) => Contents::Parity(Arc::new(verdicts)),
        None => Contents::Proved(Arc::new(read(scanner)?)),
    }))
}

fn read(scanner: &mut Scanner) -> Result<Proved> {
    keyword(scanner, &[("mppg-certificate", ())])?;
    let version = scanner.integer(Field { name: "version", ..Field::COUNT })?;
    if !(1..=NEWEST_VERSION).contains(&version) {
        return Err(scanner.error(format_args!(
            "this release reads certificates of versions 1 to {NEWEST_VERSION}, not {version}; upgrade mppg"
        )));
    }
    keyword(scanner, &[("game", ())])?;
    let (vertices, edges) = (unsigned(scanner, "number of vertices")?, unsigned(scanner, "number of edges")?);
    let fingerprint = u128::from_str_radix(&text::decode(scanner.token()?)?, 16)
        .map_err(|_| scanner.error("the fingerprint is not hexadecimal"))?;
    let mut scale = Scale::ONE;
    if scanner.accept_word("denominator")? {
        let denominator = Scale::new(scanner.integer(Field { name: "denominator", ..Field::COUNT })?);
        scale = denominator.ok_or_else(|| scanner.error("the denominator is out of range"))?;
    }
    keyword(scanner, &[("dead-ends", ())])?;
    let dead_ends =
        keyword(scanner, &[("error", DeadEnds::Error), ("loop", DeadEnds::Loop), ("lose", DeadEnds::Lose)])?;
    let mut moves = Vec::new();
    let answer = Arc::new(read_claim(scanner, vertices, version, &mut moves)?);
    let proof = read_proof(scanner, scale)?;
    if scanner.peek()?.is_some() {
        return Err(scanner.unexpected("nothing after `end`"));
    }
    Ok(Proved { binding: Binding { vertices, edges, fingerprint, scale, dead_ends }, answer, proof, moves })
}

fn read_claim(
    scanner: &mut Scanner,
    vertices: u32,
    version: i128,
    moves: &mut Vec<Option<Choice>>,
) -> Result<Answer> {
    fn results<T>(
        scanner: &mut Scanner,
        vertices: u32,
        mut result: impl FnMut(&mut Scanner) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut results = Vec::new();
        for vertex in 0..vertices {
            if unsigned(scanner, "next vertex of the claim")? != vertex {
                return Err(scanner.error(format_args!("expected the claim for vertex {vertex}")));
            }
            results.try_push(result(scanner)?)?;
        }
        Ok(results)
    }
    keyword(scanner, &[("claim", ())])?;
    for (word, parity) in [("credits", Parity::Ignored), ("parity-credits", Parity::Required)] {
        if version >= 2 && scanner.accept_word(word)? {
            let credits = results(scanner, vertices, |scanner| {
                let credit = value(scanner)?;
                moves.try_push(choice(scanner)?)?;
                Ok(credit)
            })?;
            return Ok(Answer::Credits(credits, parity));
        }
    }
    let Some(strict) =
        keyword(scanner, &[("values", None), ("at-least", Some(false)), ("above", Some(true))])?
    else {
        return results(scanner, vertices, value).map(Answer::Values);
    };
    let threshold = Threshold::new(value(scanner)?, strict).finite().map_err(|error| scanner.error(error))?;
    let winners = results(scanner, vertices, |scanner| {
        keyword(scanner, &[("even", Player::Even), ("odd", Player::Odd)])
    })?;
    Ok(Answer::Winners(threshold, winners))
}

fn read_proof(scanner: &mut Scanner, scale: Scale) -> Result<Proof> {
    #[derive(Clone, Copy)]
    enum Line {
        Section(Player),
        Attracted,
        Head,
        Drain,
        Plan,
        End,
    }
    let kinds = [
        ("a", Line::Attracted),
        ("p", Line::Plan),
        ("h", Line::Head),
        ("d", Line::Drain),
        ("even", Line::Section(Player::Even)),
        ("odd", Line::Section(Player::Odd)),
        ("end", Line::End),
    ];
    let (mut proof, mut side) = (Proof::default(), Player::Even);
    loop {
        let kind = keyword(scanner, &kinds)?;
        if let Line::End = kind {
            return Ok(proof);
        } else if let Line::Section(player) = kind {
            let bound = read_bound(scanner, scale)?;
            let line = if player == Player::Odd { read_bound(scanner, scale)? } else { bound };
            proof[player as usize].try_push(Section { bound, line, steps: Vec::new() })?;
            side = player;
            continue;
        }
        let steps = &mut proof[side as usize]
            .last_mut()
            .ok_or_else(|| scanner.error("this line belongs to no section"))?
            .steps;
        let vertex = unsigned(scanner, "vertex")?;
        let choice = choice(scanner)?;
        let role = match kind {
            Line::Head => Role::Head { span: unsigned(scanner, "span")?, plan: Vec::new() },
            Line::Drain => {
                Role::Drain { span: unsigned(scanner, "span")?, potential: scanner.integer(POTENTIAL)? }
            }
            Line::Plan => {
                let Some(Step { role: Role::Head { plan, .. }, .. }) = steps.last_mut() else {
                    return Err(scanner.error("this entry of a plan follows no head"));
                };
                plan.try_push(Plan { vertex, choice, potential: scanner.integer(POTENTIAL)? })?;
                continue;
            }
            _ => Role::Attracted,
        };
        steps.try_push(Step { vertex, choice, role })?;
    }
}

fn keyword<T: Copy>(scanner: &mut Scanner, meanings: &[(&str, T)]) -> Result<T> {
    for &(word, meaning) in meanings {
        if scanner.accept_word(word)? {
            return Ok(meaning);
        }
    }
    Err(scanner
        .unexpected(meanings.iter().map(|(word, _)| format!("`{word}`")).collect::<Vec<_>>().join(" or ")))
}

fn unsigned(scanner: &mut Scanner, name: &'static str) -> Result<u32> {
    Ok(scanner.integer(Field::unsigned(name))? as u32)
}

fn choice(scanner: &mut Scanner) -> Result<Option<Choice>> {
    Ok(if scanner.accept_word("-")? { None } else { Some(unsigned(scanner, "edge number")?) })
}

fn value(scanner: &mut Scanner) -> Result<Value> {
    let token = scanner.token()?;
    if token.is_empty() {
        return Err(scanner.unexpected("a value"));
    }
    let (parsed, shown) = (text::decode(token)?.parse(), text::quote(&token[..token.len().min(40)]));
    parsed.map_err(|_| scanner.error(format_args!("{shown} is not a value")))
}

/// The file has a section's bounds in the user's unit, like the claim.
fn read_bound(scanner: &mut Scanner, scale: Scale) -> Result<Value> {
    let bound = value(scanner)?;
    let scaled = scale
        .to_solver(bound)
        .filter(|scaled| scaled.denominator().checked_mul(scale.denominator().into()).is_some());
    scaled.ok_or_else(|| scanner.error(format_args!("the bound {bound} is out of range")))
}

fn write(contents: &Contents, out: &mut dyn Write) -> io::Result<()> {
    let Proved { binding, answer, proof, moves } = match contents {
        Contents::Proved(proved) => &**proved,
        Contents::Parity(verdicts) => return paritysol::write(verdicts.iter().copied(), out),
    };
    writeln!(out, "mppg-certificate {}", if let Answer::Credits(..) = **answer { 2 } else { 1 })?;
    writeln!(out, "game {} {} {:032x}", binding.vertices, binding.edges, binding.fingerprint)?;
    if binding.scale != Scale::ONE {
        writeln!(out, "denominator {}", binding.scale.denominator())?;
    }
    writeln!(out, "dead-ends {}", binding.dead_ends)?;
    match &**answer {
        Answer::Winners(threshold, winners) => {
            writeln!(
                out,
                "claim {} {}",
                if threshold.is_strict() { "above" } else { "at-least" },
                threshold.bound()
            )?;
            winners.iter().enumerate().try_for_each(|(vertex, winner)| writeln!(out, "{vertex} {winner}"))?;
        }
        Answer::Credits(credits, parity) => {
            writeln!(out, "claim {}credits", if *parity == Parity::Required { "parity-" } else { "" })?;
            for (vertex, (credit, &choice)) in credits.iter().zip(moves).enumerate() {
                writeln!(out, "{vertex} {credit} {}", Edge(choice))?;
            }
        }
        Answer::Values(values) => {
            writeln!(out, "claim values")?;
            values.iter().enumerate().try_for_each(|(vertex, value)| writeln!(out, "{vertex} {value}"))?;
        }
    }
    for (player, sections) in [Player::Even, Player::Odd].into_iter().zip(proof) {
        for Section { bound, line, steps } in sections {
            let [bound, line] = [*bound, *line].map(|number| binding.scale.to_user(number));
            match player {
                Player::Even => writeln!(out, "even {bound}")?,
                Player::Odd => writeln!(out, "odd {bound} {line}")?,
            }
            steps.iter().try_for_each(|step| write_step(step, out))?;
        }
    }
    writeln!(out, "end")
}

fn write_step(Step { vertex, choice, role }: &Step, out: &mut dyn Write) -> io::Result<()> {
    let edge = Edge(*choice);
    match role {
        Role::Attracted => writeln!(out, "a {vertex} {edge}"),
        Role::Drain { span, potential } => writeln!(out, "d {vertex} {edge} {span} {potential}"),
        Role::Head { span, plan } => {
            writeln!(out, "h {vertex} {edge} {span}")?;
            plan.iter().try_for_each(|entry| {
                writeln!(out, "p {} {} {}", entry.vertex, Edge(entry.choice), entry.potential)
            })
        }
    }
}

struct Edge(Option<Choice>);

impl std::fmt::Display for Edge {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            Some(choice) => choice.fmt(f),
            None => f.write_str("-"),
        }
    }
}

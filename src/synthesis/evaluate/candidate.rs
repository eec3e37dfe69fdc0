//! A controller from any tool's file, wired to a specification by the names of its inputs and outputs.

use crate::error::{Error, ErrorKind, Result};
use crate::game::Warning;
use crate::memory::{self, Grow};
use crate::printable::quote;
use crate::synthesis::aiger::{self, Circuit};
use crate::synthesis::automaton::{Acceptance, Automaton};
use crate::synthesis::file::Cursor;
use crate::synthesis::hoa;
use crate::synthesis::names::symbol;
use crate::synthesis::specification::Specification;

pub enum Candidate {
    Circuit(Circuit),
    /// Whatever it may do counts, so it need not be deterministic.
    Automaton(Automaton),
}

pub struct Wired {
    pub file: String,
    pub candidate: Candidate,
    /// For the circuit's inputs and then its outputs, or for the automaton's propositions: a proposition of the
    /// specification, or a spare number after those.
    pub wires: Vec<u32>,
    /// For each spare number, whether it is an input.
    pub spare: Vec<bool>,
    pub warnings: Vec<Warning>,
}

/// An input or an output of the controller.
#[derive(Clone, Copy)]
struct Port<'a> {
    name: Option<&'a str>,
    /// An automaton need not say.
    is_output: Option<bool>,
}

pub fn read(mut file: Cursor, specification: &Specification) -> Result<Wired> {
    let name = file.name;
    file.skip_space();
    if file.rest.starts_with(b"UNREALIZABLE") {
        return Err(file.error_at(
            file.line,
            ErrorKind::Parse,
            "it says UNREALIZABLE, and holds no controller",
        ));
    } else if file.rest.starts_with(b"REALIZABLE") {
        file.consume("REALIZABLE".len());
        file.skip_space();
    }
    let mut candidate = match file.rest {
        [b'a', b'a' | b'i', b'g', ..] => Candidate::Circuit(aiger::read(file)?),
        [b'H', b'O', b'A', ..] | [b'/', b'*', ..] => Candidate::Automaton(hoa::read(file)?),
        _ => {
            let message = "expected a controller that starts with `aag`, `aig` or `HOA:`";
            return Err(file.error_at(file.line, ErrorKind::Parse, message));
        }
    };
    let mut warnings = Vec::new();
    if let Candidate::Automaton(automaton) = &mut candidate {
        if automaton.acceptance != Acceptance::All {
            let message =
                "a controller has `Acceptance: 0 t`; name the specification first, and then the controller";
            return Err(Error::new(ErrorKind::Parse, message).at(name));
        }
        warnings = std::mem::take(&mut automaton.warnings);
        if automaton.weights.iter().any(|&weight| weight != 0.into()) {
            warnings.try_push(Warning::new(&format!(
                "{name}: the weights on a controller's edges do not count"
            )))?;
        }
    }
    specification.roles()?;
    let mut warn = |message: String| Ok(warnings.try_push(Warning::new(&format!("{name}: {message}")))?);
    let (wires, spare) = wire(&candidate, specification, &mut warn).map_err(|error| error.at(name))?;
    Ok(Wired { file: name.into(), candidate, wires, spare, warnings })
}

fn ports(candidate: &Candidate) -> Result<Vec<Port<'_>>> {
    Ok(match candidate {
        Candidate::Circuit(Circuit { inputs, outputs, .. }) => {
            let ports =
                inputs.iter().map(|name| (name, false)).chain(outputs.iter().map(|(_, name)| (name, true)));
            memory::collect(
                ports.map(|(name, is_output)| Port { name: name.as_deref(), is_output: Some(is_output) }),
            )?
        }
        Candidate::Automaton(Automaton { propositions, controllable, .. }) => {
            memory::collect((0..).zip(propositions).map(|(number, name)| Port {
                name: Some(name),
                is_output: controllable.as_ref().map(|outputs| outputs.contains(&number)),
            }))?
        }
    })
}

/// The wire of each port, and which of the spare ones are inputs.
fn wire(
    candidate: &Candidate,
    specification: &Specification,
    warn: &mut impl FnMut(String) -> Result<()>,
) -> Result<(Vec<u32>, Vec<bool>)> {
    let ports = ports(candidate)?;
    let (names, roles) = (&specification.automaton.propositions, specification.roles()?);
    let kind = |is_output| if is_output { "output" } else { "input" };
    let with_role = |is_output| (0..roles.len()).filter(move |&proposition| roles[proposition] == is_output);
    let mut symbols = memory::with_capacity(names.len())?;
    names.iter().try_for_each(|name| symbol(name).map(|symbol| symbols.push(symbol)))?;
    let find = |name: &str| {
        let spelled = |name| symbols.iter().position(|symbol| symbol == name);
        names.get_index_of(name).or_else(|| spelled(name)).or_else(|| spelled(name.trim()))
    };
    let mut found = memory::collect(ports.iter().map(|port| port.name.and_then(find)))?;

    for is_output in [false, true] {
        let places = || (0..ports.len()).filter(|&place| ports[place].is_output == Some(is_output));
        if places().all(|place| ports[place].name.is_some()) {
            continue;
        }
        let kind = kind(is_output);
        if places().any(|place| ports[place].name.is_some())
            || places().count() != with_role(is_output).count()
        {
            return Err(Error::invalid(format!("an {kind} has no name; name each in the symbol table")));
        }
        places().zip(with_role(is_output)).for_each(|(place, proposition)| found[place] = Some(proposition));
        warn(format!("the {kind}s have no names, so they are taken in the specification's order"))?;
    }

    let mut is_wired = memory::filled(names.len(), false)?;
    for (port, proposition) in ports.iter().zip(&found).filter_map(|(port, &found)| Some((port, found?))) {
        let (name, role) = (quote(&names[proposition]), roles[proposition]);
        if port.is_output == Some(!role) {
            let (here, there) = (kind(!role), kind(role));
            return Err(Error::invalid(format!(
                "{name} is an {here} here, but an {there} of the specification"
            )));
        } else if std::mem::replace(&mut is_wired[proposition], true) {
            return Err(Error::invalid(format!("two {}s are called {name}", kind(role))));
        }
    }
    let unwired =
        |is_output| Some(quote(&names[with_role(is_output).find(|&proposition| !is_wired[proposition])?]));
    let strangers = || ports.iter().zip(&found).filter(|(_, found)| found.is_none()).map(|(port, _)| port);
    if let Some(output) = unwired(true) {
        // Spot leaves an output that does not matter out of a Mealy machine.
        if matches!(candidate, Candidate::Circuit(_)) || strangers().next().is_some() {
            return Err(Error::invalid(format!(
                "the controller has no output {output}; outputs are matched by name"
            )));
        }
        warn(format!("the controller does not mention the output {output}, so both of its values count"))?;
    }
    if let Some(stranger) = strangers().find(|port| port.is_output != Some(true)) {
        let name = quote(stranger.name.unwrap_or_default());
        if let Some(input) = unwired(false) {
            return Err(Error::invalid(format!(
                "the controller reads {name}, which the specification lacks, and not {input}; inputs are matched by name"
            )));
        }
        warn(format!("the specification has no {name}, so the environment may set it at will"))?;
    }

    let mut spare = names.len()..;
    let wires =
        memory::collect(found.iter().filter_map(|found| Some(found.or_else(|| spare.next())? as u32)))?;
    Ok((wires, memory::collect(strangers().map(|port| port.is_output != Some(true)))?))
}

//! A Mealy machine whose outputs and moves are sets of inputs, and its minimisation.

use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set};

/// The first one is the start.
pub type Table = Vec<Row>;

#[derive(Debug)]
pub struct Row {
    /// For each output, the inputs after which it is on.
    pub outputs: Vec<Set>,
    /// Distinct next states, in order, with the inputs that lead there. Those part all inputs.
    pub moves: Vec<(u32, Set)>,
}

/// Sorts the moves, and joins those with one target.
pub fn joined(mut moves: Vec<(u32, Set)>, diagrams: &mut Diagrams) -> Result<Vec<(u32, Set)>> {
    moves.sort_unstable();
    let mut joined = Vec::new();
    for alike in moves.chunk_by(|first, second| first.0 == second.0) {
        joined.try_push((
            alike[0].0,
            diagrams.union(memory::collect(alike.iter().map(|&(_, inputs)| inputs))?)?,
        ))?;
    }
    Ok(joined)
}

/// Merges the states that no sequence of inputs tells apart.
pub fn minimise(mut table: Table, diagrams: &mut Diagrams) -> Result<Table> {
    let classes = classes(&table, diagrams)?;
    let mut member = memory::filled(table.len(), 0)?;
    classes.iter().enumerate().for_each(|(state, &class)| member[class as usize] = state);
    let (mut reached, mut merged) = (Numbering::default(), Table::new());
    diagrams.budget.number(&mut reached, classes[0])?;
    while let Some(&class) = reached.get_index(merged.len()) {
        let row = &mut table[member[class as usize]];
        let mut moves = std::mem::take(&mut row.moves);
        for (target, _) in &mut moves {
            *target = diagrams.budget.number(&mut reached, classes[*target as usize])?;
        }
        merged
            .try_push(Row { outputs: std::mem::take(&mut row.outputs), moves: joined(moves, diagrams)? })?;
    }
    Ok(merged)
}

/// Refines classes by where the inputs lead. Only states with a successor that changed its class are looked at
/// again, and the largest part of a class keeps its number, so a long counter costs no round per state and step.
fn classes(table: &Table, diagrams: &mut Diagrams) -> Result<Vec<u32>> {
    let budget = diagrams.budget;
    let mut predecessors = memory::filled(table.len(), Vec::new())?;
    let (mut outputs, mut classes) = (Numbering::default(), memory::with_capacity(table.len())?);
    let mut members: Vec<Numbering<u32>> = Vec::new();
    for (state, row) in (0..).zip(table) {
        row.moves
            .iter()
            .try_for_each(|&(target, _)| budget.push(&mut predecessors[target as usize], state))?;
        let class = budget.number(&mut outputs, &row.outputs)?;
        members.try_extend((class as usize == members.len()).then(Numbering::default))?;
        budget.number(&mut members[class as usize], state)?;
        classes.push(class);
    }
    let mut doubtful = memory::collect(0..table.len() as u32)?;
    while !doubtful.is_empty() {
        doubtful.sort_unstable();
        doubtful.dedup();
        let mut signed = memory::with_capacity(doubtful.len())?;
        for state in doubtful.drain(..).filter(|&state| members[classes[state as usize] as usize].len() > 1) {
            let moves = table[state as usize]
                .moves
                .iter()
                .map(|&(target, inputs)| (classes[target as usize], inputs));
            budget.charge(moves.len())?;
            signed.push((classes[state as usize], joined(memory::collect(moves)?, diagrams)?, state));
        }
        signed.sort_unstable();
        for class in signed.chunk_by(|first, second| first.0 == second.0) {
            // The states that were not looked at form a part too, since only the others lead to a new class.
            let old = class[0].0 as usize;
            class.iter().for_each(|(.., state)| _ = members[old].swap_remove(state));
            let mut parts = vec![std::mem::take(&mut members[old])];
            for alike in class.chunk_by(|first, second| first.1 == second.1) {
                let mut part = Numbering::default();
                budget.scratch(|| {
                    alike.iter().try_for_each(|&(.., state)| budget.number(&mut part, state).map(drop))
                })?;
                parts.try_push(part)?;
            }
            let largest = (0..parts.len()).max_by_key(|&part| parts[part].len()).unwrap_or(0);
            members[old] = parts.swap_remove(largest);
            for part in parts.into_iter().filter(|part| !part.is_empty()) {
                for &state in &part {
                    classes[state as usize] = members.len() as u32;
                    doubtful.try_extend(predecessors[state as usize].iter().copied())?;
                }
                members.try_push(part)?;
            }
        }
    }
    Ok(classes)
}

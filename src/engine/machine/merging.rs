//! Merging the states that behave alike, by Hopcroft's partition refinement.
//!
//! Each block in turn splits the others by whether a state's n-th successor lies in it. The smaller half of a split
//! becomes the new block, and only that has to take a turn again.

use crate::error::Run;
use crate::game::NONE;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::States;
use std::ops::Range;

pub(super) fn merge(states: &States, meter: &mut Meter) -> Run<States> {
    // The target, the place among its source's successors, and the source of each move.
    let mut moves = memory::collect((0..states.len()).flat_map(|source| {
        (0u32..).zip(states.get(source).next).map(move |(place, &target)| (target, place, source))
    }))?;
    moves.sort_unstable();
    let into = |target| {
        moves[moves.partition_point(|other| other.0 < target)..]
            .iter()
            .take_while(move |other| other.0 == target)
    };
    let (mut partition, mut arrivals, mut turn) = (Partition::by_output(states)?, Vec::new(), 0);
    while let Some(members) = partition.blocks.get(turn).map(|block| &partition.order[block.places.clone()]) {
        arrivals.clear();
        arrivals.try_extend(
            members.iter().flat_map(|&member| into(member)).map(|&(_, place, source)| (place, source)),
        )?;
        meter.scan(members.len() + arrivals.len())?;
        arrivals.sort_unstable();
        for alike in arrivals.chunk_by(|a, b| a.0 == b.0) {
            alike.iter().for_each(|&(_, source)| partition.mark(source));
            alike.iter().try_for_each(|&(_, source)| partition.split(partition.block[source]))?;
        }
        turn += 1;
    }
    quotient(states, &partition)
}

/// One state for each block, numbered in the order of their first members.
fn quotient(states: &States, partition: &Partition) -> Run<States> {
    let (mut numbers, mut firsts) = (Table::filled(partition.blocks.len() as u32, NONE)?, Vec::new());
    for (state, &block) in (0..).zip(partition.block.iter()) {
        if numbers[block] == NONE {
            numbers[block] = firsts.len() as u32;
            firsts.try_push(state)?;
        }
    }
    let (mut merged, number) = (States::default(), |state: u32| numbers[partition.block[state]]);
    merged.start = number(states.start);
    for state in firsts.into_iter().map(|first| states.get(first)) {
        merged.next.try_extend(state.next.iter().map(|&next| number(next)))?;
        merged.push(state.vertex, state.edge)?;
    }
    Ok(merged)
}

struct Block {
    places: Range<u32>,
    /// The marked members come first.
    marked: u32,
}

struct Partition {
    order: Table<u32>,
    place: Table<u32>,
    block: Table<u32>,
    blocks: Table<Block>,
}

impl Partition {
    fn by_output(states: &States) -> Run<Partition> {
        let output = |&state: &u32| (states.get(state).vertex, states.get(state).edge);
        let mut order = Table::from_fn(states.len(), |state| state)?;
        order.sort_unstable_by_key(output);
        let (mut place, mut block) = (Table::filled(states.len(), 0)?, Table::filled(states.len(), 0)?);
        let (mut blocks, mut first) = (Table::<Block>::default(), 0);
        for members in order.chunk_by(|a, b| output(a) == output(b)) {
            (first..)
                .zip(members)
                .for_each(|(at, &state)| (place[state], block[state]) = (at, blocks.len() as u32));
            blocks.try_push(Block { places: first..first + members.len() as u32, marked: 0 })?;
            first += members.len() as u32;
        }
        Ok(Partition { order, place, block, blocks })
    }

    fn mark(&mut self, state: u32) {
        let block = &mut self.blocks[self.block[state]];
        let (front, former) = (block.places.start + block.marked, self.place[state]);
        let displaced = self.order[front];
        (self.order[former], self.place[displaced]) = (displaced, former);
        (self.order[front], self.place[state]) = (state, front);
        block.marked += 1;
    }

    /// Parts the marked members from the others, and clears the marks.
    fn split(&mut self, index: u32) -> Run {
        let (new, block) = (self.blocks.len() as u32, &mut self.blocks[index]);
        let middle = block.places.start + std::mem::take(&mut block.marked);
        let mut halves = [block.places.start..middle, middle..block.places.end];
        halves.sort_by_key(ExactSizeIterator::len);
        let [smaller, larger] = halves;
        if smaller.is_empty() {
            return Ok(());
        }
        block.places = larger;
        self.order[smaller.clone()].iter().for_each(|&state| self.block[state] = new);
        self.blocks.try_push(Block { places: smaller, marked: 0 })
    }
}

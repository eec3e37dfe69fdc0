//! Subgraphs: their defaults, and their nodes, which an edge statement may join all at once.
//!
//! Every mention of a node inside any subgraph goes into one log. A subgraph is the stretches of the log during
//! which it was open, so nesting costs nothing. One with a name can be opened again within the same parent.

use super::attributes::{Attributes, Subject};
use crate::error::{Halt, Result, Run};
use crate::formats::games::directory::Directory;
use crate::formats::io::scanner::Scanner;
use crate::memory::{Grow, Table};
use std::collections::HashMap;
use std::ops::Range;

/// For nodes and for edges.
type Defaults = [Attributes; 2];

#[derive(Default)]
struct Subgraph {
    /// Those that it sets itself.
    defaults: Defaults,
    stretches: Vec<Range<usize>>,
}

struct Open {
    subgraph: usize,
    /// Where the log stood when it opened.
    start: usize,
    outer_defaults: Defaults,
}

#[derive(Default)]
pub struct Subgraphs {
    all: Vec<Subgraph>,
    names: Directory,
    /// By the parent, if that is not the graph itself, and the place of the name.
    named: HashMap<(Option<usize>, u32), usize>,
    open: Vec<Open>,
    /// Those in force.
    defaults: Defaults,
    log: Vec<u32>,
    /// For each node, whether the list being made has it. All false in between.
    listed: Table<bool>,
}

impl Subgraphs {
    pub fn open(&mut self, scanner: &Scanner, name: Option<&str>) -> Result<()> {
        let mut subgraph = self.all.len();
        if let Some(name) = name {
            let key = (self.open.last().map(|parent| parent.subgraph), self.names.place(scanner, name)?);
            self.named.try_reserve(1).map_err(Halt::from)?;
            subgraph = *self.named.entry(key).or_insert(subgraph);
        }
        if subgraph == self.all.len() {
            self.all.try_push(Subgraph::default())?;
        }
        self.open.try_push(Open { subgraph, start: self.log.len(), outer_defaults: self.defaults })?;
        self.defaults = [0, 1].map(|subject| self.all[subgraph].defaults[subject].or(self.defaults[subject]));
        Ok(())
    }

    /// Returns the subgraph that a closing brace ends, or nothing if it ends the graph.
    pub fn close(&mut self) -> Run<Option<usize>> {
        let Some(Open { subgraph, start, outer_defaults }) = self.open.pop() else { return Ok(None) };
        self.defaults = outer_defaults;
        self.all[subgraph].stretches.try_push(start..self.log.len())?;
        Ok(Some(subgraph))
    }

    pub fn defaults(&self, subject: Subject) -> Attributes {
        self.defaults[subject as usize]
    }

    pub fn set_defaults(&mut self, subject: Subject, given: Attributes) {
        let own = self.open.last().map(|open| &mut self.all[open.subgraph].defaults);
        for defaults in own.into_iter().chain([&mut self.defaults]) {
            defaults[subject as usize] = given.or(defaults[subject as usize]);
        }
    }

    pub fn mention(&mut self, node: u32) -> Run {
        if self.open.is_empty() {
            return Ok(());
        }
        let new = self.listed.len()..=node as usize;
        self.listed.try_extend(new.map(|_| false))?;
        self.log.try_push(node)
    }

    /// Fills the empty `nodes` with those of a subgraph, once each and in the order of the file.
    /// Returns the work that this took.
    pub fn list(&mut self, subgraph: usize, nodes: &mut Vec<u32>) -> Run<u64> {
        let stretches = &self.all[subgraph].stretches;
        for &node in stretches.iter().flat_map(|stretch| &self.log[stretch.clone()]) {
            if !std::mem::replace(&mut self.listed[node], true) {
                nodes.try_push(node)?;
            }
        }
        nodes.iter().for_each(|&node| self.listed[node] = false);
        Ok(stretches.iter().map(|stretch| stretch.len() as u64 + 1).sum())
    }
}

//! The statements of a DOT file, as nodes and edges with their attributes.
//!
//! A subgraph may stand inside an edge statement, to any depth. So a statement that a brace interrupts waits
//! on a stack, and goes on when its subgraph closes.

use super::attributes::{Attributes, Entry, Slot, Store, Subject};
use super::subgraphs::Subgraphs;
use super::tokens::{Identifier, accept_arrow};
use crate::error::{Halt, Result};
use crate::formats::games::directory::Directory;
use crate::formats::io::scanner::Scanner;
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use std::collections::HashMap;

/// Subgraphs multiply edges. A file may have this many, and so many more for each mention of a node.
const FREE_EDGES: u64 = 1 << 24;
const EDGES_PER_MENTION: u64 = 200;

pub struct Node {
    pub line: u64,
    pub declared: bool,
    pub attributes: Attributes,
}

pub struct Arc {
    pub from: u32,
    pub to: u32,
    pub weight: Entry,
    pub label: Entry,
    pub line: u64,
}

/// Nodes go by the places of their names.
#[derive(Default)]
pub struct Graph {
    pub names: Directory,
    pub nodes: Table<Node>,
    /// The nodes that have statements of their own, in the order of the first.
    pub declared: Vec<u32>,
    pub arcs: Vec<Arc>,
    pub store: Store,
}

/// A piece of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Node(u32),
    Subgraph(usize),
    Arrow,
}

#[derive(Clone, Copy, Default)]
struct Statement {
    /// Where its terms start.
    base: usize,
    line: u64,
    /// Whether it stands in a subgraph that edges lead to.
    in_target: bool,
}

struct Parser<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    meter: Meter<'a>,
    graph: Graph,
    subgraphs: Subgraphs,
    words: [Identifier; 2],
    terms: Vec<Term>,
    statement: Statement,
    interrupted: Vec<Statement>,
    /// The nodes on either side of an arrow.
    ends: [Vec<u32>; 2],
    strict: bool,
    /// The arcs that a later statement can mean again, by their ends and the place of their `key`.
    known_arcs: HashMap<(u32, u32, u32), usize>,
    keys: Directory,
    most_edges: u64,
}

pub fn read(scanner: &mut Scanner) -> Result<Graph> {
    let mut parser = Parser {
        meter: Meter::new(scanner.control),
        strict: scanner.accept_word("strict")?,
        scanner,
        graph: Graph::default(),
        subgraphs: Subgraphs::default(),
        words: Default::default(),
        terms: Vec::new(),
        statement: Statement::default(),
        interrupted: Vec::new(),
        ends: Default::default(),
        known_arcs: HashMap::new(),
        keys: Directory::default(),
        most_edges: FREE_EDGES,
    };
    parser.words[0].read(parser.scanner, "`digraph`")?;
    if !parser.words[0].is_keyword("digraph") {
        return Err(parser.scanner.error("a game is a directed graph; start the file with `digraph {`"));
    }
    parser.opening_brace()?;
    while parser.step()? {}
    parser.scanner.accept(b';')?;
    if parser.scanner.peek()?.is_some() {
        return Err(parser.scanner.unexpected("the end of the file after the graph's closing brace"));
    }
    Ok(parser.graph)
}

impl Parser<'_, '_> {
    /// Passes a graph's or subgraph's name and its opening brace. Returns whether there is a name.
    fn opening_brace(&mut self) -> Result<bool> {
        let named = self.scanner.peek()? != Some(b'{');
        if named {
            self.words[0].read(self.scanner, "`{`")?;
        }
        if self.scanner.accept(b'{')? { Ok(named) } else { Err(self.scanner.unexpected("`{`")) }
    }

    /// Reads on from the start of a statement or from an arrow. Returns whether the graph is still open.
    fn step(&mut self) -> Result<bool> {
        let starts = self.terms.len() == self.statement.base;
        if starts && self.scanner.accept(b';')? {
            return Ok(true);
        } else if starts && self.scanner.accept(b'}')? {
            return self.close_subgraph();
        } else if starts {
            self.statement.line = self.scanner.line;
        }
        if self.scanner.peek()? == Some(b'{') {
            return self.open_subgraph(starts).map(|()| true);
        }
        self.words[0]
            .read(self.scanner, if starts { "a statement or the closing `}`" } else { "a vertex" })?;
        let subjects = [("node", Subject::Node), ("edge", Subject::Edge), ("graph", Subject::Graph)];
        match subjects.into_iter().find(|(keyword, _)| starts && self.words[0].is_keyword(keyword)) {
            Some((_, subject)) => self.defaults(subject)?,
            None if self.words[0].is_keyword("subgraph") => self.open_subgraph(starts)?,
            None if starts && self.scanner.accept(b'=')? => {
                self.words[1].read_value(self.scanner)?;
                self.graph.store.pass_over(
                    self.scanner,
                    Subject::Graph,
                    &self.words[0].text,
                    &self.words[1].text,
                )?;
            }
            None => {
                self.node_list()?;
                self.after_term()?;
            }
        }
        Ok(true)
    }

    fn defaults(&mut self, subject: Subject) -> Result<()> {
        let given = self.graph.store.read_lists(self.scanner, &mut self.words, subject, true)?;
        if subject != Subject::Graph {
            self.subgraphs.set_defaults(subject, given);
        }
        Ok(())
    }

    fn open_subgraph(&mut self, starts: bool) -> Result<()> {
        let named = self.opening_brace()?;
        self.subgraphs.open(self.scanner, named.then_some(&self.words[0].text))?;
        self.interrupted.try_push(self.statement)?;
        self.statement.base = self.terms.len();
        self.statement.in_target |= !starts;
        Ok(())
    }

    fn close_subgraph(&mut self) -> Result<bool> {
        let Some((subgraph, outer)) = self.subgraphs.close()?.zip(self.interrupted.pop()) else {
            return Ok(false);
        };
        self.statement = outer;
        self.terms.try_push(Term::Subgraph(subgraph))?;
        self.after_term().map(|()| true)
    }

    /// Reads on from the first name of `a, b:port, c`.
    fn node_list(&mut self) -> Result<()> {
        loop {
            let node = self.graph.names.place(self.scanner, &self.words[0].text)?;
            if node as usize == self.graph.nodes.len() {
                let attributes = self.subgraphs.defaults(Subject::Node);
                self.graph.nodes.try_push(Node { line: self.statement.line, declared: false, attributes })?;
            }
            self.subgraphs.mention(node)?;
            self.terms.try_push(Term::Node(node))?;
            self.most_edges += EDGES_PER_MENTION;
            while self.scanner.accept(b':')? {
                self.words[0].read(self.scanner, "a port")?;
            }
            if !self.scanner.accept(b',')? || self.scanner.peek()? == Some(b'}') {
                return Ok(());
            }
            self.words[0].read(self.scanner, "a vertex")?;
        }
    }

    /// Takes an arrow, or else ends the statement.
    fn after_term(&mut self) -> Result<()> {
        if accept_arrow(self.scanner)? {
            return Ok(self.terms.try_push(Term::Arrow)?);
        }
        let (terms, has_list) = (&self.terms[self.statement.base..], self.scanner.peek()? == Some(b'['));
        let subject = if terms.contains(&Term::Arrow) { Subject::Edge } else { Subject::Node };
        if has_list && matches!(terms, [Term::Subgraph(_)]) {
            return Err(self
                .scanner
                .error("attributes after a subgraph apply to nothing; start it with `node [...]` instead"));
        }
        let given = self.graph.store.read_lists(self.scanner, &mut self.words, subject, false)?;
        if subject == Subject::Edge {
            self.add_edges(given)?;
        } else if has_list || !self.statement.in_target {
            self.declare(given)?;
        }
        self.terms.truncate(self.statement.base);
        Ok(())
    }

    fn declare(&mut self, given: Attributes) -> Result<()> {
        for term in &self.terms[self.statement.base..] {
            let &Term::Node(place) = term else { continue };
            let node = &mut self.graph.nodes[place];
            for (slot, (old, new)) in node.attributes.0.iter_mut().zip(given.0).enumerate() {
                self.graph.store.replace(self.scanner, slot, old, new);
            }
            if !std::mem::replace(&mut node.declared, true) {
                node.line = self.statement.line;
                self.graph.declared.try_push(place)?;
            }
        }
        Ok(())
    }

    /// Joins every node before each arrow to every node after it.
    fn add_edges(&mut self, given: Attributes) -> Result<()> {
        let key = match self.graph.store.given(given.get(Slot::Key)) {
            _ if self.strict => Some(0),
            key => key.map(|key| self.keys.place(self.scanner, key.text)).transpose()?,
        };
        let (terms, [mut sources, mut targets]) =
            (std::mem::take(&mut self.terms), std::mem::take(&mut self.ends));
        sources.clear();
        for side in terms[self.statement.base..].split(|&term| term == Term::Arrow) {
            targets.clear();
            for &term in side {
                match term {
                    Term::Node(node) => targets.try_push(node)?,
                    Term::Subgraph(subgraph) => {
                        self.meter.charge(self.subgraphs.list(subgraph, &mut targets)?)?
                    }
                    Term::Arrow => {}
                }
            }
            let edges = sources.len() as u64 * targets.len() as u64;
            if self.graph.arcs.len() as u64 + edges > self.most_edges {
                let message = format_args!(
                    "these {edges} edges pass the limit for a file of this size; list them one by one"
                );
                return Err(self.scanner.limit_error(message));
            }
            for &from in &sources {
                self.meter.charge(targets.len() as u64)?;
                targets.iter().try_for_each(|&to| self.add_edge(from, to, key, given))?;
            }
            std::mem::swap(&mut sources, &mut targets);
        }
        (self.terms, self.ends) = (terms, [sources, targets]);
        Ok(())
    }

    /// An edge with the ends and the `key` of an earlier one is that one.
    fn add_edge(&mut self, from: u32, to: u32, key: Option<u32>, given: Attributes) -> Result<()> {
        let Graph { arcs, store, .. } = &mut self.graph;
        let mut index = arcs.len();
        if let Some(key) = key {
            self.known_arcs.try_reserve(1).map_err(Halt::from)?;
            index = *self.known_arcs.entry((from, to, key)).or_insert(index);
        }
        if let Some(arc) = arcs.get_mut(index) {
            store.replace(self.scanner, Slot::Weight as usize, &mut arc.weight, given.get(Slot::Weight));
            arc.label = given.get(Slot::Label).or(arc.label);
            return Ok(());
        }
        let defaults = self.subgraphs.defaults(Subject::Edge);
        let [weight, label] = [Slot::Weight, Slot::Label].map(|slot| given.get(slot).or(defaults.get(slot)));
        Ok(arcs.try_push(Arc { from, to, weight, label, line: self.statement.line })?)
    }
}

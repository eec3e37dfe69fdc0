//! Graphviz DOT as Game Graph Gym writes it: `player`, a max-even `priority`, and `weight` on vertices
//! or on edges. Vertices are numbered in order of declaration, and their names become labels.

mod tokens;

use super::draft::{Directory, Draft};
use crate::error::{Halt, Result};
use crate::formats::ReadOptions;
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::game::{Convention, Game, Player};
use crate::memory::{self, Grow};
use std::collections::HashMap;
use tokens::{Identifier, accept_arrow, identifier};

#[derive(Clone, Copy, Default)]
struct Attributes {
    player: Option<Player>,
    priority: Option<u32>,
    weight: Option<i64>,
}

struct Node {
    name: String,
    line: u64,
    /// Its number, once a statement declares it.
    id: Option<u32>,
    attributes: Attributes,
}

struct Arc {
    from: u32,
    to: u32,
    weight: Option<i64>,
    line: u64,
}

#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Reader<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    nodes: Directory<Node>,
    declared: u32,
    arcs: Vec<Arc>,
    /// In a strict graph, which has one edge per pair of vertices, the arc of each pair.
    strict: Option<HashMap<(u32, u32), usize>>,
    defaults: Defaults,
}

pub fn read(scanner: &mut Scanner, options: &ReadOptions) -> Result<Game> {
    let strict = scanner.accept_word("strict")?.then(HashMap::new);
    if !identifier(scanner, "`digraph`")?.is_keyword("digraph") {
        return Err(scanner.error("a game is a directed graph; start the file with `digraph {`"));
    }
    let mut reader = Reader {
        scanner,
        nodes: Directory::new(),
        declared: 0,
        arcs: Vec::new(),
        strict,
        defaults: Defaults::default(),
    };
    reader.open_block()?;
    let mut outer_defaults = Vec::new();
    loop {
        if reader.scanner.accept(b'}')? {
            let Some(defaults) = outer_defaults.pop() else { break };
            reader.defaults = defaults;
            if accept_arrow(reader.scanner)? {
                return Err(reader
                    .scanner
                    .error("edges from a subgraph are not read; write one statement for each source"));
            }
        } else if !reader.scanner.accept(b';')? && (reader.scanner.accept(b'{')? || reader.statement()?) {
            outer_defaults.try_push(reader.defaults)?;
        }
    }
    reader.scanner.accept(b';')?;
    if reader.scanner.peek()?.is_some() {
        return Err(reader.scanner.unexpected("the end of the file after the graph's closing brace"));
    }
    reader.finish(options)
}

impl Reader<'_, '_> {
    /// Passes a graph's or subgraph's name and its opening brace.
    fn open_block(&mut self) -> Result<()> {
        if self.scanner.peek()? != Some(b'{') {
            identifier(self.scanner, "`{`")?;
        }
        if self.scanner.accept(b'{')? { Ok(()) } else { Err(self.scanner.unexpected("`{`")) }
    }

    /// Returns whether the statement opens a subgraph.
    fn statement(&mut self) -> Result<bool> {
        let line = self.scanner.line;
        let first = identifier(self.scanner, "a statement or the closing `}`")?;
        if first.is_keyword("subgraph") {
            return self.open_block().map(|()| true);
        } else if first.is_keyword("node") {
            self.defaults.node = self.attributes(self.defaults.node)?.0;
        } else if first.is_keyword("edge") {
            self.defaults.edge = self.attributes(self.defaults.edge)?.0;
        } else if first.is_keyword("graph") {
            self.attributes(Attributes::default())?;
        } else if self.scanner.accept(b'=')? {
            identifier(self.scanner, "a value")?;
        } else {
            let node = self.mention(first, line)?;
            if accept_arrow(self.scanner)? { self.edges(node, line)? } else { self.declare(node, line)? }
        }
        Ok(false)
    }

    fn mention(&mut self, name: Identifier, line: u64) -> Result<u32> {
        while self.scanner.accept(b':')? {
            identifier(self.scanner, "a port")?;
        }
        self.nodes.place(self.scanner, &name.text, || Node {
            name: name.text.clone(),
            line,
            id: None,
            attributes: self.defaults.node,
        })
    }

    fn declare(&mut self, place: u32, line: u64) -> Result<()> {
        let (attributes, name) = self.attributes(self.nodes.entries[place].attributes)?;
        let node = &mut self.nodes.entries[place];
        node.attributes = attributes;
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            node.name = name;
        }
        if node.id.is_none() {
            (node.id, node.line) = (Some(self.declared), line);
            self.declared += 1;
        }
        Ok(())
    }

    /// Reads on from the first arrow of `a -> b -> { c d } [weight=1]`.
    fn edges(&mut self, mut from: u32, line: u64) -> Result<()> {
        let mut pairs = Vec::new();
        loop {
            let group = self.scanner.accept(b'{')?;
            while !(group && self.scanner.accept(b'}')?) {
                let name = identifier(self.scanner, "a vertex")?;
                pairs.try_push((from, self.mention(name, line)?))?;
                if !group {
                    break;
                }
                let _separated = self.scanner.accept(b';')? || self.scanner.accept(b',')?;
            }
            match pairs.last() {
                Some(&(_, to)) if !group && accept_arrow(self.scanner)? => from = to,
                _ => break,
            }
        }
        let given = self.attributes(Attributes::default())?.0.weight;
        for (from, to) in pairs {
            let mut index = self.arcs.len();
            if let Some(known) = &mut self.strict {
                known.try_reserve(1).map_err(Halt::from)?;
                index = *known.entry((from, to)).or_insert(index);
            }
            match self.arcs.get_mut(index) {
                Some(arc) => arc.weight = given.or(arc.weight),
                None => {
                    self.arcs.try_push(Arc { from, to, weight: given.or(self.defaults.edge.weight), line })?
                }
            }
        }
        Ok(())
    }

    /// Applies any lists in brackets to `attributes`, and returns them with the `name`, if there is one.
    fn attributes(&mut self, mut attributes: Attributes) -> Result<(Attributes, Option<String>)> {
        let (scanner, mut name) = (&mut *self.scanner, None);
        while scanner.accept(b'[')? {
            while !scanner.accept(b']')? {
                let key = identifier(scanner, "an attribute or `]`")?.text.to_ascii_lowercase();
                if !scanner.accept(b'=')? {
                    return Err(scanner.unexpected("`=` after the attribute's name"));
                }
                let value = identifier(scanner, "the attribute's value")?.text;
                let parse = |field: Field| field.parse(&value).map_err(|message| scanner.error(message));
                match key.as_str() {
                    "player" => attributes.player = Some(number::player(parse(Field::OWNER)?)),
                    "priority" => attributes.priority = Some(parse(Field::PRIORITY)? as u32),
                    "weight" => attributes.weight = Some(parse(Field::WEIGHT)? as i64),
                    "name" => name = Some(value),
                    "probability" | "discount" => {
                        return Err(scanner.error(format_args!(
                            "a {key} makes this a stochastic or discounted game, which mppg does not solve"
                        )));
                    }
                    _ => {}
                }
                let _separated = scanner.accept(b',')? || scanner.accept(b';')?;
            }
        }
        Ok((attributes, name))
    }

    fn finish(self, options: &ReadOptions) -> Result<Game> {
        let (scanner, nodes, mut draft) = (self.scanner, self.nodes.entries, Draft::default());
        let mut undeclared = self.declared..;
        let ids =
            memory::collect(nodes.iter().map(|node| node.id.or_else(|| undeclared.next()).unwrap_or(0)))?;
        let has_priorities = nodes.iter().any(|node| node.attributes.priority.is_some());
        for (Node { name, line, attributes, .. }, &id) in nodes.iter().zip(&ids) {
            let lacks = |what, advice| {
                scanner.error_at(*line, format_args!("vertex {name:?} has no {what}; {advice}"))
            };
            let owner = attributes
                .player
                .or(options.owner)
                .ok_or_else(|| lacks("player", "declare it with player=0 or player=1, or pass --owner"))?;
            if has_priorities && attributes.priority.is_none() {
                return Err(lacks("priority", "others have one, so give it one too"));
            }
            let place = draft.add_vertex(scanner, id, *line, owner, attributes.priority.unwrap_or(0))?;
            draft.names.set_label(place, name)?;
        }
        for Arc { from, to, weight, line } in self.arcs {
            let (name, on_vertex) = (&nodes[from].name, nodes[from].attributes.weight);
            if weight.is_some() && on_vertex.is_some_and(|other| other != 0 && Some(other) != weight) {
                return Err(scanner.error_at(
                    line,
                    format_args!("both vertex {name:?} and this edge from it have a weight; keep one"),
                ));
            }
            draft.add_edge(scanner, from, ids[to as usize])?;
            draft.add_weight(scanner, line, weight.or(on_vertex).unwrap_or(0).into())?;
        }
        draft.finish(scanner, Convention::MaxEven)
    }
}

//! The game that a DOT graph describes: by its attributes, or as a picture by Oink or by mppg itself.

use super::attributes::{Given, Slot};
use super::grammar::{Arc, Graph};
use crate::error::{Error, Result, Run};
use crate::formats::games::choices::{self, Part};
use crate::formats::games::directory::is_number;
use crate::formats::games::draft::Draft;
use crate::formats::games::unused::{Unused, is_numeric};
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::{Convention, Game, Player, Value};
use crate::memory::Grow;
use crate::meter::Meter;
use crate::printable::quote;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// `player` or `owner`, `priority` and `weight`, as Game Graph Gym writes them.
    Attributes,
    /// Even's vertices are diamonds and Odd's are boxes, with their priorities for labels.
    Oink,
    /// What `Game::draw` writes. A vertex's label has its name and its priority, and an edge's its weight.
    Picture,
}

struct Reader<'a> {
    scanner: &'a Scanner<'a>,
    graph: &'a Graph,
    dialect: Dialect,
    has_priorities: bool,
    /// Whether the nodes' entries for a weight are weights. They are not if labels hold those of the edges.
    weighted_nodes: bool,
    unused: Unused,
}

pub fn game(scanner: &Scanner, mut graph: Graph) -> Result<Game> {
    let options = scanner.options;
    if let Some(part) = Part::ALL
        .into_iter()
        .find(|&part| part.chosen(options).is_some() && !graph.store.found[part as usize])
    {
        return Err(part.absent(scanner, 1, "attribute"));
    }
    let weighted_edges = graph.arcs.iter().any(|arc| graph.store.given(arc.weight).is_some());
    let (dialect, mut order) = (dialect(&graph, weighted_edges), std::mem::take(&mut graph.declared));
    order.try_extend((0..graph.names.len()).filter(|&place| !graph.nodes[place].declared))?;
    let keep_ids = options.keep_ids || dialect != Dialect::Attributes;
    let ids = graph.names.ids(scanner, &order, keep_ids, |place| graph.nodes[place].line)?;
    let mut reader = Reader {
        unused: std::mem::take(&mut graph.store.unused),
        has_priorities: dialect != Dialect::Attributes || any_node_has(&graph, Slot::Priority),
        weighted_nodes: !(weighted_edges
            && ["label", "xlabel"].iter().any(|name| Part::Weight.is_called(options, name))),
        graph: &graph,
        scanner,
        dialect,
    };

    let (mut draft, mut meter) = (Draft::default(), Meter::new(scanner.control));
    for (place, &id) in (0..).zip(ids.iter()) {
        meter.charge(1)?;
        reader.add_vertex(&mut draft, place, id, keep_ids)?;
    }
    for arc in &graph.arcs {
        meter.charge(1)?;
        let (weight, line) = reader.weight(arc)?;
        draft.add_edge(scanner, arc.from, ids[arc.to])?;
        draft.add_weight(scanner, line, weight)?;
    }
    let has_numbers = reader.has_priorities || weighted_edges || any_node_has(&graph, Slot::Weight);
    reader.unused.report(scanner, "attribute", has_numbers)?;
    let convention = reader.convention();
    drop(graph);
    draft.finish(scanner, convention)
}

fn attribute(graph: &Graph, place: u32, slot: Slot) -> Option<Given<'_>> {
    graph.store.given(graph.nodes[place].attributes.get(slot))
}

fn any_node_has(graph: &Graph, slot: Slot) -> bool {
    (0..graph.names.len()).any(|place| attribute(graph, place, slot).is_some())
}

fn dialect(graph: &Graph, weighted_edges: bool) -> Dialect {
    let all_drawn = |shapes: [&str; 2], fits: fn(&str) -> bool| {
        (0..graph.names.len()).all(|place| {
            attribute(graph, place, Slot::Shape).is_some_and(|shape| shapes.contains(&shape.text))
                && attribute(graph, place, Slot::Label).is_some_and(|label| fits(label.text))
                && is_number(graph.names.name(place))
        })
    };
    let nothing_else = || {
        let described =
            [Slot::Player, Slot::Owner, Slot::Weight].into_iter().any(|slot| any_node_has(graph, slot));
        !described
            && !weighted_edges
            && graph.store.unused.is_empty()
            && graph.arcs.iter().all(|arc| graph.store.given(arc.label).is_none())
    };
    if graph.nodes.is_empty() || any_node_has(graph, Slot::Priority) {
        Dialect::Attributes
    } else if all_drawn(["ellipse", "box"], |label| split_picture_label(label).is_some()) {
        Dialect::Picture
    } else if all_drawn(["diamond", "box"], is_number) && nothing_else() {
        Dialect::Oink
    } else {
        Dialect::Attributes
    }
}

/// The name and the priority in `name\npriority 2\nvalue -5/2`.
fn split_picture_label(label: &str) -> Option<(&str, &str)> {
    let (name, rest) = label.rsplit_once("\\npriority ")?;
    Some((name, rest.split_once("\\n").map_or(rest, |(priority, _)| priority)))
}

/// Undoes the escapes that keep Graphviz from expanding a label.
fn unescape_picture_name(mut name: &str) -> Run<String> {
    let mut plain = String::new();
    plain.try_reserve(name.len())?;
    while let Some(first) = name.chars().next() {
        plain.push(first);
        name = name.strip_prefix("\\\\").or(name.strip_prefix("&amp;")).unwrap_or(&name[first.len_utf8()..]);
    }
    Ok(plain)
}

fn shape_owner(shape: &str) -> Option<Player> {
    match shape {
        "circle" | "ellipse" | "oval" | "diamond" | "doublecircle" => Some(Player::Even),
        "box" | "rect" | "rectangle" | "square" => Some(Player::Odd),
        _ => None,
    }
}

impl Reader<'_> {
    fn add_vertex(&mut self, draft: &mut Draft, place: u32, id: u32, keep_ids: bool) -> Result<()> {
        let (graph, line) = (self.graph, self.graph.nodes[place].line);
        let (get, name) = (|slot| attribute(graph, place, slot), graph.names.name(place));
        let drawn = get(Slot::Label).and_then(|label| match self.dialect {
            Dialect::Attributes => None,
            Dialect::Oink => Some((name, label)),
            Dialect::Picture => {
                split_picture_label(label.text).map(|(name, text)| (name, Given { text, ..label }))
            }
        });
        let owner = self.owner(place)?;
        let priority = match get(Slot::Priority).or(drawn.map(|(_, priority)| priority)) {
            Some(Given { text, line }) => self.scanner.integer_at(line, Field::PRIORITY, text)? as u32,
            None if self.has_priorities => {
                return Err(self.lacks(place, "priority", "others have one, so give it one too"));
            }
            None => 0,
        };
        draft.add_vertex(self.scanner, id, line, owner, priority)?;

        match (get(Slot::Name), drawn) {
            (Some(given), _) => draft.names.set_label(place, given.text)?,
            (None, Some((shown, _))) if shown != name => {
                draft.names.set_label(place, &unescape_picture_name(shown)?)?
            }
            _ if keep_ids && graph.names.number(place) == Some(id) => {}
            _ => draft.names.set_label(place, name)?,
        }
        if self.dialect == Dialect::Picture && get(Slot::Peripheries).is_some_and(|rings| rings.text == "2") {
            draft.start = Some((id, line));
        }
        if let Some(label) = get(Slot::Label).filter(|label| drawn.is_none() && label.text != name) {
            let repeats = |slot| get(slot).is_some_and(|other| other.text == label.text);
            if ![Slot::Name, Slot::Priority, Slot::Weight].into_iter().any(repeats) {
                // A vertex may well be called `state 3`.
                let note = if is_numeric(label.text) { Unused::note } else { Unused::note_text };
                note(&mut self.unused, "label", label.line, label.text);
            }
        }
        Ok(())
    }

    fn lacks(&self, place: u32, what: &str, advice: &str) -> Error {
        let message = format_args!("vertex {} has no {what}; {advice}", quote(self.graph.names.name(place)));
        self.scanner.error_at(self.graph.nodes[place].line, message)
    }

    /// `player` comes before `owner`, which may also be someone's name, and both before the shape in a picture.
    fn owner(&mut self, place: u32) -> Result<Player> {
        let (scanner, get) = (self.scanner, |slot| attribute(self.graph, place, slot));
        let parse = |Given { text, line }| shape_owner(text).map_or_else(|| scanner.owner_at(line, text), Ok);
        let player = get(Slot::Player).map(parse).transpose()?;
        let drawn = get(Slot::Shape)
            .filter(|_| self.dialect != Dialect::Attributes)
            .and_then(|shape| shape_owner(shape.text));
        let fallback = player.or(drawn).or(scanner.options.owner);
        let Some(given) = get(Slot::Owner) else {
            let advice = "declare it with player=0 or player=1, or pass --owner or --owner-from";
            return fallback.ok_or_else(|| self.lacks(place, "player", advice));
        };
        match (parse(given), fallback) {
            (Ok(owner), _) if player.is_none_or(|player| player == owner) => Ok(owner),
            (outcome, None) => outcome,
            (_, Some(fallback)) => {
                let message =
                    format_args!("the owner {} is not used; the vertex is {fallback}'s", quote(given.text));
                scanner.warn(Doubt::UnusedOwner, given.line, message);
                Ok(fallback)
            }
        }
    }

    /// An edge's own weight or else its source's, and the line that gives it.
    fn weight(&mut self, arc: &Arc) -> Result<(Value, u64)> {
        let (store, scanner) = (&self.graph.store, self.scanner);
        let label = store.given(arc.label);
        let own = store.given(arc.weight).or(label.filter(|_| self.dialect == Dialect::Picture));
        let inherited = attribute(self.graph, arc.from, Slot::Weight).filter(|_| self.weighted_nodes);
        if let Some(label) =
            label.filter(|label| own.or(inherited).is_none_or(|used| used.text != label.text))
        {
            self.unused.note("label", label.line, label.text);
        }
        let parse = |given: Option<Given>| {
            given
                .map(|Given { text, line }| Ok::<_, Error>((scanner.weight_at(line, text)?, line)))
                .transpose()
        };
        match (parse(own)?, parse(inherited)?) {
            (Some((own, _)), Some((other, _))) if other != own && other != 0.into() => {
                let name = quote(self.graph.names.name(arc.from));
                Err(scanner.error_at(
                    arc.line,
                    format_args!("both vertex {name} and this edge from it have a weight; keep one"),
                ))
            }
            (own, inherited) => Ok(own.or(inherited).unwrap_or((0.into(), arc.line))),
        }
    }

    /// Pictures state their convention, but did not always.
    fn convention(&self) -> Convention {
        let (scanner, stated) = (self.scanner, self.graph.store.convention);
        if self.dialect != Dialect::Picture {
            return choices::convention(scanner, stated, Convention::MaxEven);
        } else if stated.is_none() && scanner.options.convention.is_none() {
            let message = "the picture does not state its convention, and is read as min-even; pass --convention to choose";
            scanner.warn(Doubt::Convention, 1, message);
        }
        choices::convention(scanner, stated, Convention::MinEven)
    }
}

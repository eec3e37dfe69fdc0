//! The game that users build and extend.

use super::{
    Convention, EdgeId, MAX_EDGES, MAX_VERTICES, Names, Origin, Player, Scale, Value, Vertex, Warning,
};
use crate::error::{Error, ErrorKind, Halt, Result, Run};
use crate::memory::Table;
use crate::printable;
use std::ops::RangeInclusive;

/// An edge and its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The vertex that it leaves.
    pub from: Vertex,
    /// The vertex that it enters.
    pub to: Vertex,
    /// What Even earns on it, times [`Game::denominator`], which is 1 unless some weight is a fraction.
    pub weight: i64,
}

/// A mean-payoff parity game. It can be solved, extended and solved again, and several threads
/// may solve it at once. A call that fails leaves it as it was.
#[derive(Clone, Debug)]
pub struct Game {
    pub(super) owners: Table<Player>,
    pub(super) priorities: Table<u32>,
    pub(super) degrees: Table<u32>,
    pub(super) sources: Table<Vertex>,
    pub(super) targets: Table<Vertex>,
    pub(super) weights: Table<i64>,
    /// Whether `sources` ascends, so that solvers can read the edges where they are.
    pub(super) grouped: bool,
    pub(super) weight_range: Option<RangeInclusive<i64>>,
    pub(crate) scale: Scale,
    convention: Convention,
    start: Option<Vertex>,
    pub(crate) names: Names,
    pub(crate) origin: Option<Origin>,
}

impl Default for Game {
    fn default() -> Game {
        Game::new()
    }
}

impl Game {
    /// A min-even game without vertices.
    pub fn new() -> Game {
        Game {
            owners: Table::default(),
            priorities: Table::default(),
            degrees: Table::default(),
            sources: Table::default(),
            targets: Table::default(),
            weights: Table::default(),
            grouped: true,
            weight_range: None,
            scale: Scale::ONE,
            convention: Convention::MinEven,
            start: None,
            names: Names::default(),
            origin: None,
        }
    }

    /// Takes over a reader's columns. Their lengths are within the limits, and the edges' ends exist.
    /// No weights means that all are 0.
    pub(crate) fn from_columns(
        (owners, priorities): (Vec<Player>, Vec<u32>),
        (sources, targets, weights): (Vec<Vertex>, Vec<Vertex>, Vec<i64>),
    ) -> Run<Game> {
        let mut degrees = Table::zeroed(owners.len() as u32)?;
        let grouped =
            sources.iter().zip(sources.iter().skip(1)).fold(true, |sorted, (a, b)| sorted & (a <= b));
        sources.iter().for_each(|&source| degrees[source] += 1);
        let extremes = weights.iter().fold((i64::MAX, i64::MIN), |(lo, hi), &w| (lo.min(w), hi.max(w)));
        let (weights, extremes) = if weights.is_empty() {
            (Table::zeroed(targets.len() as u32)?, (0, 0))
        } else {
            (Table(weights), extremes)
        };
        Ok(Game {
            grouped,
            weight_range: (!weights.is_empty()).then_some(extremes.0..=extremes.1),
            owners: Table(owners),
            priorities: Table(priorities),
            degrees,
            sources: Table(sources),
            targets: Table(targets),
            weights,
            ..Game::new()
        })
    }

    /// Adds a vertex and returns its index.
    pub fn add_vertex(&mut self, owner: Player, priority: u32) -> Result<Vertex> {
        let vertex = self.vertex_count();
        self.reserve_vertices(1)?;
        if let Some(&last) = self.names.ids.last() {
            let id =
                last.checked_add(1).ok_or_else(|| Error::new(ErrorKind::Limit, "no vertex id is left"))?;
            self.names.ids.try_reserve(1).map_err(Halt::from)?;
            self.names.ids.push(id);
        }
        self.owners.push(owner);
        self.priorities.push(priority);
        self.degrees.push(0);
        Ok(vertex)
    }

    pub(crate) fn reserve_vertices(&mut self, more: usize) -> Result<()> {
        if more > (MAX_VERTICES - self.vertex_count()) as usize {
            return Err(Error::new(ErrorKind::Limit, format!("a game has at most {MAX_VERTICES} vertices")));
        }
        let reserved = self.owners.try_reserve(more).and(self.priorities.try_reserve(more));
        Ok(reserved.and(self.degrees.try_reserve(more)).map_err(Halt::from)?)
    }

    /// Adds an edge and returns its index. Loops and parallel edges are allowed.
    pub fn add_edge(&mut self, from: Vertex, to: Vertex, weight: i64) -> Result<EdgeId> {
        self.add_fractional_edge(from, to, weight.into())
    }

    /// As [`Game::add_edge`], for any finite weight. Fails with [`Overflow`](ErrorKind::Overflow) unless the
    /// weights' common denominator, and each weight times it, fit 64 bits.
    #[inline]
    pub fn add_fractional_edge(&mut self, from: Vertex, to: Vertex, weight: Value) -> Result<EdgeId> {
        self.add_edges([(from, to, weight)].into_iter(), |error, _| error)?;
        Ok(self.edge_count() - 1)
    }

    /// Adds all of the edges or, on failure, none. `place` says which of them an error is about.
    #[inline]
    pub(crate) fn add_edges(
        &mut self,
        edges: impl ExactSizeIterator<Item = (Vertex, Vertex, Value)> + Clone,
        place: impl Fn(Error, usize) -> Error,
    ) -> Result<()> {
        self.reserve_edges(edges.len())?;
        let (mut scale, mut extremes) =
            (self.scale, self.weight_range.clone().map_or((0, 0), RangeInclusive::into_inner));
        for (index, (from, to, weight)) in edges.clone().enumerate() {
            let checked = self.check_vertex(from).and_then(|()| self.check_vertex(to));
            (scale, extremes) = checked
                .and_then(|()| widen(scale, extremes, weight))
                .map_err(|error| place(error.at(format_args!("edge {from} -> {to}")), index))?;
        }
        if scale != self.scale {
            let factor = scale.denominator() / self.scale.denominator();
            self.weights.iter_mut().for_each(|weight| *weight *= factor);
            self.weight_range =
                self.weight_range.take().map(|range| range.start() * factor..=range.end() * factor);
            self.scale = scale;
        }
        for (from, to, weight) in edges {
            self.push_edge(Edge { from, to, weight: scale.integer(weight).expect("the weight was checked") });
        }
        Ok(())
    }

    pub(crate) fn check_vertex(&self, vertex: Vertex) -> Result<()> {
        check_vertex(vertex, self.vertex_count())
    }

    pub(crate) fn reserve_edges(&mut self, more: usize) -> Result<()> {
        if more > (MAX_EDGES - self.edge_count()) as usize {
            return Err(Error::new(ErrorKind::Limit, format!("a game has at most {MAX_EDGES} edges")));
        }
        let reserved = self.sources.try_reserve(more).and(self.targets.try_reserve(more));
        Ok(reserved.and(self.weights.try_reserve(more)).map_err(Halt::from)?)
    }

    fn push_edge(&mut self, Edge { from, to, weight }: Edge) {
        self.grouped &= self.sources.last().is_none_or(|&last| last <= from);
        let (least, greatest) =
            self.weight_range.clone().map_or((weight, weight), RangeInclusive::into_inner);
        self.weight_range = Some(least.min(weight)..=greatest.max(weight));
        self.degrees[from] += 1;
        self.sources.push(from);
        self.targets.push(to);
        self.weights.push(weight);
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> u32 {
        self.owners.len() as u32
    }

    /// The number of edges.
    pub fn edge_count(&self) -> u32 {
        self.targets.len() as u32
    }

    /// Who moves at each vertex.
    pub fn owners(&self) -> &[Player] {
        &self.owners
    }

    /// The priority of each vertex.
    pub fn priorities(&self) -> &[u32] {
        &self.priorities
    }

    /// The edge with this index, if there is one.
    pub fn edge(&self, edge: EdgeId) -> Option<Edge> {
        (edge < self.edge_count()).then(|| self.edge_at(edge))
    }

    /// All edges, in the order in which they were added.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone + '_ {
        (0..self.edge_count()).map(|edge| self.edge_at(edge))
    }

    /// The exact weight of the edge with this index, if there is one.
    pub fn weight(&self, edge: EdgeId) -> Option<Value> {
        self.edge(edge).map(|edge| self.scale.to_user(edge.weight.into()))
    }

    /// The common denominator of the weights. It is 1 if all are integers.
    pub fn denominator(&self) -> i64 {
        self.scale.denominator()
    }

    fn edge_at(&self, edge: EdgeId) -> Edge {
        Edge { from: self.sources[edge], to: self.targets[edge], weight: self.weights[edge] }
    }

    /// The vertices without successors, in order.
    pub fn dead_ends(&self) -> impl Iterator<Item = Vertex> + '_ {
        (0..self.vertex_count()).filter(|&vertex| self.degrees[vertex] == 0)
    }

    /// Which priority decides a play.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// Chooses which priority decides a play. The priorities stay as they are.
    pub fn set_convention(&mut self, convention: Convention) {
        self.convention = convention;
    }

    /// The vertex marked as the start, if any. Solving does not depend on it.
    pub fn start(&self) -> Option<Vertex> {
        self.start
    }

    /// Marks a vertex as the start.
    pub fn set_start(&mut self, vertex: Vertex) -> Result<()> {
        self.check_vertex(vertex)?;
        self.start = Some(vertex);
        Ok(())
    }

    /// The vertex's label, if it has one.
    pub fn label(&self, vertex: Vertex) -> Option<&str> {
        self.names.label(vertex)
    }

    /// Labels a vertex. The empty string removes the label.
    pub fn set_label(&mut self, vertex: Vertex, label: &str) -> Result<()> {
        self.check_vertex(vertex)?;
        if label.contains('\0') {
            return Err(Error::invalid(format!("the label of vertex {vertex} contains a NUL character")));
        }
        Ok(self.names.set_label(vertex, label)?)
    }

    /// The number by which the game's file calls an existing vertex. Ids ascend with the index, and
    /// equal it unless the file's ids have gaps or do not start at 0.
    pub fn id(&self, vertex: Vertex) -> u32 {
        self.names.id(vertex)
    }

    /// The vertex with this [id](Game::id), if there is one.
    pub fn vertex_with_id(&self, id: u32) -> Option<Vertex> {
        if self.names.ids.is_empty() {
            return (id < self.vertex_count()).then_some(id);
        }
        self.names.ids.binary_search(&id).ok().map(|index| index as Vertex)
    }

    /// What in the game's file may not have been read as its author meant it. Show these to the user.
    pub fn warnings(&self) -> &[Warning] {
        self.origin.as_ref().map_or(&[], |origin| &origin.warnings)
    }

    /// The vertex as a message names it.
    pub(crate) fn describe(&self, vertex: Vertex) -> String {
        match self.label(vertex) {
            Some(label) => format!("vertex {} ({})", self.id(vertex), printable::quote(label)),
            None => format!("vertex {}", self.id(vertex)),
        }
    }

    pub(super) fn dead_end_error(&self, vertex: Vertex) -> Error {
        let message = format!(
            "{} has no successor; add an edge, or pass --dead-ends loop or --dead-ends lose \
             (in the library: the dead-ends option)",
            self.describe(vertex)
        );
        let error = Error::new(ErrorKind::DeadEnd, message);
        let Some(origin) = &self.origin else { return error };
        match origin.dead_ends.binary_search_by_key(&vertex, |&(vertex, _)| vertex) {
            Ok(index) => error.at(format_args!("{}:{}", origin.file, origin.dead_ends[index].1)),
            Err(_) => error,
        }
    }
}

/// The scale, and the least and the greatest integer at that scale, once `weight` joins.
#[inline]
fn widen(scale: Scale, (least, greatest): (i64, i64), weight: Value) -> Result<(Scale, (i64, i64))> {
    if !weight.is_finite() {
        return Err(Error::invalid(format!("the weight {weight} is not finite")));
    }
    let widened = scale.including(weight).and_then(|wider| {
        let factor = if wider == scale { 1 } else { wider.denominator() / scale.denominator() };
        let integer = wider.integer(weight)?;
        Some((wider, (least.checked_mul(factor)?.min(integer), greatest.checked_mul(factor)?.max(integer))))
    });
    widened.ok_or_else(|| {
        let message =
            format!("with {weight}, the weights pass 64 bits over their common denominator; round them");
        Error::new(ErrorKind::Overflow, message)
    })
}

pub(crate) fn check_vertex(vertex: Vertex, count: u32) -> Result<()> {
    if vertex < count {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "vertex {vertex} does not exist; the game has {count} vertices, numbered from 0"
    )))
}

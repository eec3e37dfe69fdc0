//! A game while it is being read: vertices in the file's order, and edges to ids that may come later.
//!
//! Memory grows with what the file holds, never with what it claims.

use crate::error::{Error, Result, Run};
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::{
    Convention, Game, MAX_EDGES, MAX_VERTICES, NONE, Names, Origin, Player, Scale, Value, Vertex,
};
use crate::memory::{self, Grow, Table};

#[derive(Default)]
pub(super) struct Draft {
    ids: Table<u32>,
    lines: Table<u64>,
    owners: Vec<Player>,
    priorities: Vec<u32>,
    pub names: Names,
    /// Places in the file's order.
    sources: Vec<u32>,
    /// Ids.
    pub targets: Vec<u32>,
    /// Integers at `scale`. Empty for a format without weights.
    pub weights: Vec<i64>,
    scale: Scale,
    /// An id and the line that names it.
    pub start: Option<(u32, u64)>,
}

/// A header's number of vertices.
pub(super) fn vertex_count(scanner: &mut Scanner) -> Result<u32> {
    let count = scanner.integer(Field::COUNT)?;
    if count > MAX_VERTICES.into() {
        return Err(scanner.limit_error(format_args!(
            "the header claims {count} vertices, which passes the limit of {MAX_VERTICES}"
        )));
    }
    Ok(count as u32)
}

#[cold]
pub(super) fn too_many_vertices(scanner: &Scanner) -> Error {
    scanner.limit_error(format_args!("the game passes the limit of {MAX_VERTICES} vertices"))
}

fn defined_twice(scanner: &Scanner) -> impl Fn(u32, u64, u64) -> Result<()> {
    |id, first, second| {
        let message = format_args!(
            "vertex {id} is defined twice, on line {first} and on line {second}; remove or renumber one"
        );
        Err(scanner.error_at(second, message))
    }
}

impl Draft {
    pub fn len(&self) -> u32 {
        self.ids.len() as u32
    }

    pub fn edge_count(&self) -> u32 {
        self.targets.len() as u32
    }

    pub fn greatest_id(&self) -> Option<u32> {
        self.ids.iter().copied().max()
    }

    /// Returns the vertex's place in the file's order.
    #[inline(always)]
    pub fn add_vertex(
        &mut self,
        scanner: &Scanner,
        id: u32,
        line: u64,
        owner: Player,
        priority: u32,
    ) -> Result<u32> {
        if self.len() == MAX_VERTICES {
            return Err(too_many_vertices(scanner));
        }
        self.ids.try_push(id)?;
        self.lines.try_push(line)?;
        self.owners.try_push(owner)?;
        self.priorities.try_push(priority)?;
        Ok(self.len() - 1)
    }

    /// In a format with weights, [`Draft::add_weight`] follows.
    #[inline]
    pub fn add_edge(&mut self, scanner: &Scanner, source: u32, target_id: u32) -> Result<()> {
        if self.edge_count() == MAX_EDGES {
            return Err(scanner.limit_error(format_args!("the game passes the limit of {MAX_EDGES} edges")));
        }
        self.sources.try_push(source)?;
        Ok(self.targets.try_push(target_id)?)
    }

    /// Gives the next edge the weight that stands on `line`.
    #[inline]
    pub fn add_weight(&mut self, scanner: &Scanner, line: u64, weight: Value) -> Result<()> {
        let integer = match i64::try_from(weight.numerator()) {
            Ok(integer) if weight.denominator() == 1 && self.scale == Scale::ONE => integer,
            _ => self.scaled(weight).ok_or_else(|| scanner.error_at(line, number::too_fine(&weight)))?,
        };
        Ok(self.weights.try_push(integer)?)
    }

    /// The integer for `weight`, once the common denominator includes it. That can only grow 62 times.
    fn scaled(&mut self, weight: Value) -> Option<i64> {
        let wider = self.scale.including(weight)?;
        if wider != self.scale {
            let factor = wider.denominator() / self.scale.denominator();
            for integer in &mut self.weights {
                *integer = integer.checked_mul(factor)?;
            }
            self.scale = wider;
        }
        wider.integer(weight)
    }

    /// Gives each edge the weight of its source, which follows from its place and its priority. That becomes 0.
    /// The edges must be in the order of their sources.
    pub fn weigh_by_source(
        &mut self,
        scanner: &Scanner,
        mut weight: impl FnMut(u32, u32) -> Value,
    ) -> Result<()> {
        for place in 0..self.len() {
            let weight = weight(place, std::mem::take(&mut self.priorities[place as usize]));
            while self.sources.get(self.weights.len()) == Some(&place) {
                self.add_weight(scanner, self.lines[place], weight)?;
            }
        }
        Ok(())
    }

    /// Makes room to push this many targets and weights directly, unless they could pass the limit or
    /// would need scaling.
    pub fn reserve_edges(&mut self, more: usize, weighted: bool) -> Run<bool> {
        if self.scale != Scale::ONE {
            return Ok(false);
        }
        memory::reserve(&mut self.sources, more)?;
        memory::reserve(&mut self.targets, more)?;
        memory::reserve(&mut self.weights, if weighted { more } else { 0 })?;
        Ok(more <= (MAX_EDGES - self.edge_count()) as usize)
    }

    /// Makes `source` the source of the edges that were pushed directly.
    #[inline]
    pub fn adopt_edges(&mut self, source: u32) {
        self.sources.resize(self.targets.len(), source);
    }

    pub fn drop_unadopted_edges(&mut self) {
        self.targets.truncate(self.sources.len());
        self.weights.truncate(self.sources.len());
    }

    /// Requires as many vertices as the header on `line` states. An id defined twice is the likelier cause,
    /// and is reported first.
    pub fn check_count(&self, scanner: &Scanner, stated: u32, line: u64) -> Result<()> {
        if self.len() == stated {
            return Ok(());
        }
        self.order_by_id(defined_twice(scanner))?;
        let advice = if self.len() < stated {
            "it is truncated, or the header needs correcting"
        } else {
            "correct the header"
        };
        Err(scanner.error_at(
            line,
            format_args!("the header says {stated}, but the file defines {} vertices; {advice}", self.len()),
        ))
    }

    /// The places in the file's order, sorted by id. Of those that share an id, the last stays if `repeated`
    /// allows it, given the id and two of its lines.
    fn order_by_id(&self, repeated: impl Fn(u32, u64, u64) -> Result<()>) -> Result<Vec<u32>> {
        let mut order = memory::collect(0..self.len())?;
        order.sort_unstable_by_key(|&place| (self.ids[place], place));
        let mut outcome = Ok(());
        order.dedup_by(|later, kept| {
            let same = self.ids[*later] == self.ids[*kept];
            if same && outcome.is_ok() {
                outcome = repeated(self.ids[*kept], self.lines[*kept], self.lines[*later]);
                *kept = *later;
            }
            same
        });
        outcome.map(|()| order)
    }

    fn sort_by_id(&mut self, repeated: impl Fn(u32, u64, u64) -> Result<()>) -> Result<()> {
        fn reorder<T: Copy>(column: &mut Vec<T>, order: &[u32]) -> Result<()> {
            *column = memory::collect(order.iter().map(|&place| column[place as usize]))?;
            Ok(())
        }
        if self.ids.is_sorted_by(|a, b| a < b) {
            return Ok(());
        }
        let (order, mut index) = (self.order_by_id(repeated)?, Table::filled(self.len(), NONE)?);
        reorder(&mut self.ids, &order)?;
        reorder(&mut self.lines, &order)?;
        reorder(&mut self.owners, &order)?;
        reorder(&mut self.priorities, &order)?;
        self.names.reorder(&order)?;
        (0..).zip(order).for_each(|(vertex, place)| index[place] = vertex);
        self.sources.iter_mut().for_each(|source| *source = index[*source]);
        if self.ids.len() < index.len() {
            let kept = || self.sources.iter().map(|&source| source != NONE);
            let (mut targets, mut weights) = (kept(), kept());
            self.targets.retain(|_| targets.next() == Some(true));
            self.weights.retain(|_| weights.next() == Some(true));
            self.sources.retain(|&source| source != NONE);
        }
        Ok(())
    }

    /// Lets a vertex's last definition replace the earlier ones, with a warning.
    pub fn keep_last_definitions(&mut self, scanner: &Scanner) -> Result<()> {
        self.sort_by_id(|id, first, second| {
            let message = format_args!("vertex {id} is defined twice; this replaces line {first}");
            scanner.warn(Doubt::Redefined, second, message);
            Ok(())
        })
    }

    pub fn finish(mut self, scanner: &Scanner, convention: Convention) -> Result<Game> {
        self.sort_by_id(defined_twice(scanner))?;
        scanner.control.poll()?;
        let (count, first) = (self.len(), self.ids.first().copied().unwrap_or(0));
        let contiguous = self.ids.last().is_none_or(|&last| last - first == count - 1);
        let ids = &self.ids;
        let index = |id: u32| {
            if contiguous {
                Some(id.wrapping_sub(first)).filter(|&vertex| vertex < count)
            } else {
                ids.binary_search(&id).ok().map(|index| index as Vertex)
            }
        };
        let indexed = contiguous && first == 0;
        let resolved =
            indexed && self.targets.iter().fold(0, |greatest, &target| target.max(greatest)) < count;
        for (target, &source) in self.targets.iter_mut().zip(&self.sources).take_while(|_| !resolved) {
            *target = index(*target).ok_or_else(|| {
                let message = format_args!(
                    "vertex {} has an edge to vertex {target}, which is not defined; define it, or check whether the file is truncated",
                    ids[source]
                );
                scanner.error_at(self.lines[source], message)
            })?;
        }
        let undefined = |id, line| {
            scanner.error_at(line, format_args!("the start vertex {id} is not defined; name one that is"))
        };
        let start = self.start.map(|(id, line)| index(id).ok_or_else(|| undefined(id, line))).transpose()?;

        let mut game =
            Game::from_columns((self.owners, self.priorities), (self.sources, self.targets, self.weights))?;
        let dead_ends = memory::collect(game.dead_ends().map(|vertex| (vertex, self.lines[vertex])))?;
        game.origin =
            Some(Origin { file: scanner.name.to_owned(), warnings: scanner.warnings.take(), dead_ends });
        game.scale = self.scale;
        game.names = self.names;
        if !indexed {
            game.names.ids = self.ids.0;
        }
        game.set_convention(convention);
        start.map(|start| game.set_start(start)).transpose()?;
        Ok(game)
    }
}

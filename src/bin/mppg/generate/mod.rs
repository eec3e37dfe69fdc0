//! `mppg generate`.

mod hard;
mod random;
mod shapes;

use crate::convert::Destination;
use crate::failure::{Failure, Outcome};
use clap::{Args, ValueEnum, value_parser};
use fastrand::Rng;
use mppg::{Game, MAX_EDGES, MAX_VERTICES, Player, Result, Vertex};

/// Write a game from a family. The same arguments give the same game
#[derive(Args)]
#[command(after_help = "\
Examples:
  mppg generate random 100000 --degree 3 --priorities 8 --seed 7 -o game.mppg
  mppg generate bipartite 2000 --priorities 1 --max-weight 2000 --to energy
  mppg generate two-counters 10 --to pgsolver")]
pub struct Generate {
    /// The kind of game
    family: Family,
    /// The number of vertices or, for the hard parity families, of counter bits
    #[arg(value_parser = value_parser!(u32).range(1..))]
    size: u32,
    /// Edges from each vertex, in the random families
    #[arg(long, default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    degree: u32,
    /// Priorities are drawn from 0 up to one less than this
    #[arg(long, default_value_t = 4, value_name = "COUNT", value_parser = value_parser!(u32).range(1..))]
    priorities: u32,
    /// Weights are drawn from -W to W. The graph does not depend on it [default: 100, or 0 for the hard parity families]
    #[arg(long, value_name = "W", value_parser = value_parser!(i64).range(0..))]
    max_weight: Option<i64>,
    /// Picks one game of the family
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, ValueEnum)]
enum Family {
    /// Edges lead anywhere
    Random,
    /// Edges lead to the other player's vertices
    Bipartite,
    /// Edges lead to near neighbours, which gives many distinct values
    Banded,
    /// A path that ends in a loop
    Chain,
    /// One long cycle
    Cycle,
    /// A square torus with edges to the right and down
    Grid,
    /// A hub with an edge to and from every other vertex
    Star,
    /// Many separate cycles of three vertices with loops
    Components,
    /// A path with loops, whose weights double from step to step
    Doubling,
    /// A coBüchi game that gives up one pair of vertices at a time
    Ladder,
    /// Van Dijk's Two Counters, exponential for most parity algorithms
    #[value(alias = "tc")]
    TwoCounters,
    /// The core family of Benerecetti, Dell'Erba and Mogavero, exponential for Zielonka's algorithm
    #[value(alias = "counter_core")]
    CounterCore,
    /// The same, made to resist splitting into components
    #[value(alias = "counter_rob")]
    CounterRob,
    /// Exponential for Zielonka's algorithm
    #[value(alias = "counter_m")]
    CounterM,
    /// Exponential for priority promotion with delays
    #[value(alias = "counter_dp")]
    CounterDp,
}

/// A game under construction. Weights have their own stream, so that they do not affect the graph.
struct Builder {
    game: Game,
    graph: Rng,
    weights: Rng,
    priorities: u32,
    max_weight: i64,
}

impl Builder {
    fn vertex(&mut self, owner: u32, priority: u32) -> Result<Vertex> {
        self.game.add_vertex(if owner.is_multiple_of(2) { Player::Even } else { Player::Odd }, priority)
    }

    /// Adds vertices with random priorities, and random owners unless they `alternate`.
    fn random_vertices(&mut self, count: u32, alternate: bool) -> Result<()> {
        (0..count).try_for_each(|vertex| {
            let (owner, priority) = (self.graph.u32(0..2), self.graph.u32(0..self.priorities));
            self.vertex(if alternate { vertex } else { owner }, priority).map(drop)
        })
    }

    /// Adds edges with random weights.
    fn edges(&mut self, from: Vertex, targets: impl IntoIterator<Item = Vertex>) -> Result<()> {
        targets.into_iter().try_for_each(|to| {
            self.game.add_edge(from, to, self.weights.i64(-self.max_weight..=self.max_weight)).map(drop)
        })
    }
}

impl Generate {
    pub fn run(self) -> Outcome {
        let (family, size, degree) = (self.family, self.size, self.degree);
        let (vertices, edges) = match family {
            Family::Random | Family::Bipartite | Family::Banded => {
                (size.into(), u64::from(size) * u64::from(degree))
            }
            Family::TwoCounters | Family::CounterRob => (u64::from(size.min(1 << 20)).pow(2) * 4, 0),
            Family::CounterCore | Family::CounterM | Family::CounterDp => (u64::from(size) * 7, 0),
            _ => (size.into(), 0),
        };
        if vertices > MAX_VERTICES.into() || edges > MAX_EDGES.into() {
            return Err(Failure::limit(format!(
                "such a game passes the limit of {MAX_VERTICES} vertices and {MAX_EDGES} edges"
            )));
        } else if family == Family::Bipartite && size < 2 {
            return Err(Failure::usage("a bipartite game needs at least 2 vertices"));
        }
        let mut graph = Rng::with_seed(self.seed);
        let max_weight = self.max_weight.unwrap_or(if family >= Family::TwoCounters { 0 } else { 100 });
        let mut builder = Builder {
            game: Game::new(),
            weights: graph.fork(),
            graph,
            priorities: self.priorities,
            max_weight,
        };
        let b = &mut builder;
        match family {
            Family::Random => random::uniform(b, size, degree),
            Family::Bipartite => random::bipartite(b, size, degree),
            Family::Banded => random::banded(b, size, degree),
            Family::Chain => shapes::chain(b, size),
            Family::Cycle => shapes::cycle(b, size),
            Family::Grid => shapes::grid(b, size),
            Family::Star => shapes::star(b, size),
            Family::Components => shapes::components(b, size),
            Family::Doubling => shapes::doubling(b, size),
            Family::Ladder => shapes::ladder(b, size),
            Family::TwoCounters => hard::two_counters(b, size),
            Family::CounterCore => hard::core(b, size),
            Family::CounterRob => hard::robust_core(b, size),
            Family::CounterM => hard::counter_m(b, size),
            Family::CounterDp => hard::counter_dp(b, size),
        }?;
        self.destination.write(&builder.game)
    }
}

//! Graphviz's DOT. `grammar` reads the graph as Graphviz would, and `meaning` makes a game of it.

mod attributes;
mod grammar;
mod meaning;
mod subgraphs;
mod tokens;

use crate::error::Result;
use crate::formats::io::scanner::Scanner;
use crate::game::Game;

pub fn read(scanner: &mut Scanner) -> Result<Game> {
    let graph = grammar::read(scanner)?;
    meaning::game(scanner, graph)
}

//! The vertex that an argument names.

use crate::failure::{Failure, Outcome};
use crate::printable;
use mppg::{Game, Vertex};

/// An id comes before a label that looks like one. Without a name, it is the game's start.
pub fn find(game: &Game, name: Option<&str>) -> Outcome<Vertex> {
    let Some(text) = name else {
        return game
            .start()
            .ok_or_else(|| Failure::usage("the game has no start vertex; name a vertex after the file"));
    };
    if let Some(vertex) = text.parse().ok().and_then(|id| game.vertex_with_id(id)) {
        return Ok(vertex);
    }
    let shown = printable::quote(text);
    let mut labelled = (0..game.vertex_count()).filter(|&vertex| game.label(vertex) == Some(text));
    match (labelled.next(), labelled.next()) {
        (Some(vertex), None) => Ok(vertex),
        (Some(first), Some(second)) => Err(Failure::usage(format!(
            "vertices {} and {} both have the label {shown}; give an id",
            game.id(first),
            game.id(second)
        ))),
        _ => Err(Failure::usage(format!(
            "no vertex has the id or label {shown}; `mppg values --format csv` lists them"
        ))),
    }
}

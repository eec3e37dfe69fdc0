//! Simple shapes, on which a careless solver takes quadratic time.

use super::Builder;
use mppg::{Result, Vertex};

fn shape<T: IntoIterator<Item = Vertex>>(
    builder: &mut Builder,
    size: u32,
    targets: impl Fn(Vertex) -> T,
) -> Result<()> {
    builder.random_vertices(size, false)?;
    (0..size).try_for_each(|vertex| builder.edges(vertex, targets(vertex)))
}

pub(super) fn chain(builder: &mut Builder, size: u32) -> Result<()> {
    shape(builder, size, |vertex| [(vertex + 1).min(size - 1)])
}

pub(super) fn cycle(builder: &mut Builder, size: u32) -> Result<()> {
    shape(builder, size, |vertex| [(vertex + 1) % size])
}

pub(super) fn grid(builder: &mut Builder, size: u32) -> Result<()> {
    let side = size.isqrt();
    shape(builder, side * side, |vertex| {
        [vertex - vertex % side + (vertex + 1) % side, (vertex + side) % (side * side)]
    })
}

pub(super) fn star(builder: &mut Builder, size: u32) -> Result<()> {
    shape(builder, size, |vertex| if vertex == 0 && size > 1 { 1..size } else { 0..1 })
}

pub(super) fn components(builder: &mut Builder, size: u32) -> Result<()> {
    shape(builder, size, |vertex| {
        [vertex, if vertex % 3 == 2 || vertex + 1 == size { vertex - vertex % 3 } else { vertex + 1 }]
    })
}

/// The weights start again at 1 when they run out of bits.
pub(super) fn doubling(builder: &mut Builder, size: u32) -> Result<()> {
    builder.random_vertices(size, true)?;
    for vertex in 0..size {
        let weight = if vertex % 2 == 0 { -1 } else { 1 } << (vertex % 62);
        builder.game.add_edge(vertex, vertex, weight)?;
        builder.game.add_edge(vertex, (vertex + 1).min(size - 1), -weight)?;
    }
    Ok(())
}

/// Odd can idle at each rung, which Even wins, or step down through an odd priority. Even only
/// wins a rung once she has won the one below.
pub(super) fn ladder(builder: &mut Builder, size: u32) -> Result<()> {
    (0..size).try_for_each(|vertex| builder.vertex(1, 2 - vertex % 2).map(drop))?;
    (0..size).try_for_each(|vertex| {
        builder.edges(vertex, (vertex % 2 == 0).then_some(vertex).into_iter().chain(vertex.checked_sub(1)))
    })
}

//! Families with random edges.

use super::Builder;
use fastrand::Rng;
use mppg::{Result, Vertex};

/// How far a banded game's edges reach in either direction.
const BAND: u32 = 4;

fn connect(builder: &mut Builder, degree: u32, target: impl Fn(&mut Rng, Vertex) -> Vertex) -> Result<()> {
    for from in 0..builder.game.vertex_count() {
        for _ in 0..degree {
            let to = target(&mut builder.graph, from);
            builder.edges(from, [to])?;
        }
    }
    Ok(())
}

pub(super) fn uniform(builder: &mut Builder, size: u32, degree: u32) -> Result<()> {
    builder.random_vertices(size, false)?;
    connect(builder, degree, |rng, _| rng.u32(0..size))
}

pub(super) fn bipartite(builder: &mut Builder, size: u32, degree: u32) -> Result<()> {
    builder.random_vertices(size, true)?;
    connect(builder, degree, |rng, from| 2 * rng.u32(0..(size + from % 2) / 2) + 1 - from % 2)
}

pub(super) fn banded(builder: &mut Builder, size: u32, degree: u32) -> Result<()> {
    builder.random_vertices(size, false)?;
    connect(builder, degree, |rng, from| rng.u32(from.saturating_sub(BAND)..size.min(from + BAND + 1)))
}

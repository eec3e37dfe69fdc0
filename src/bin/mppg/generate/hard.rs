//! Published families of max-even parity games on which known algorithms take exponential time.
//! They are the games that Oink's generators of the same names make, up to the numbering of vertices.

use super::Builder;
use mppg::{Convention, Result, Vertex};

/// Adds `count` blocks of `N` vertices, each with an owner and a priority.
fn blocks<const N: usize>(
    builder: &mut Builder,
    count: u32,
    block: impl Fn(u32) -> [(u32, u32); N],
) -> Result<()> {
    builder.game.set_convention(Convention::MaxEven);
    (0..count).flat_map(block).try_for_each(|(owner, priority)| builder.vertex(owner, priority).map(drop))
}

/// Connects the blocks. An edge is a vertex's place in its block, a number of blocks to go on, and a place
/// there. One that would leave the row of blocks is left out.
fn wire(builder: &mut Builder, width: u32, edges: &[(u32, i32, u32)]) -> Result<()> {
    let count = builder.game.vertex_count() / width;
    for block in 0..count {
        for &(from, step, to) in edges {
            let other = block.checked_add_signed(step).filter(|&other| other < count);
            builder.edges(block * width + from, other.map(|other| other * width + to))?;
        }
    }
    Ok(())
}

pub(super) fn core(builder: &mut Builder, size: u32) -> Result<()> {
    let count = 2 * size + 1;
    blocks(builder, count, |i| [(i, count + i), (i, i), (i + 1, i)])?;
    wire(builder, 3, &[(0, 0, 1), (1, 0, 2), (1, -1, 0), (2, 0, 1), (2, 0, 2), (2, 1, 0)])
}

/// Links the last vertices of every two blocks, by a two-way path on which the owners alternate.
pub(super) fn robust_core(builder: &mut Builder, size: u32) -> Result<()> {
    core(builder, size)?;
    for (i, j) in (0..=2 * size).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let mut path = vec![3 * i + 2, builder.vertex(i, 0)?];
        if (i + j) % 2 == 1 {
            path.push(builder.vertex(j, 0)?);
        }
        path.push(3 * j + 2);
        path.windows(2).try_for_each(|pair| {
            builder.edges(pair[0], [pair[1]]).and_then(|()| builder.edges(pair[1], [pair[0]]))
        })?;
    }
    Ok(())
}

pub(super) fn counter_m(builder: &mut Builder, size: u32) -> Result<()> {
    blocks(builder, size + 1, |i| [(i, i + 2), (i, (i + 1) % 2), (i + 1, (i + 1) % 2)])?;
    wire(builder, 3, &[(0, 0, 1), (0, 1, 0), (1, 0, 2), (1, 1, 0), (2, 0, 1), (2, -1, 2)])
}

pub(super) fn counter_dp(builder: &mut Builder, size: u32) -> Result<()> {
    blocks(builder, size + 1, |i| [(i + 1, i), (i + 1, i), (i, i), (i, i + 3)])?;
    wire(builder, 4, &[(0, 0, 1), (1, 0, 0), (1, 0, 2), (1, 1, 3), (2, 0, 1), (2, -1, 3), (3, 0, 2)])
}

/// Each player has a counter of `size` bits, the most significant first. A bit is a tangle behind an input
/// vertex, with an exit to a high priority and a lane that passes the inputs of all higher bits.
pub(super) fn two_counters(builder: &mut Builder, size: u32) -> Result<()> {
    builder.game.set_convention(Convention::MaxEven);
    // Both counters' inputs come first, so that every bit can name them.
    let input = |player: u32, bit: u32| -> Vertex { 2 * bit + player };
    let high = |player: u32, bit: u32| 4 * size + 4 - 2 * bit + player;
    let bits = || (0..size).flat_map(|bit| [(0, bit), (1, bit)]);
    bits().try_for_each(|(player, bit)| {
        builder.vertex(player + 1, high(player, bit) - 2 * size - 1).map(drop)
    })?;
    for (player, bit) in bits() {
        let (opponent, low) = (1 - player, 2 - player);
        let (exit, tangle) = (builder.vertex(player, high(player, bit))?, builder.vertex(opponent, low)?);
        builder.edges(input(player, bit), [tangle])?;
        builder.edges(exit, [input(player, (bit + size - 1) % size)])?;
        builder.edges(tangle, [exit])?;
        let mut selector = builder.vertex(player, low - 1)?;
        builder.edges(tangle, [selector])?;
        for higher in 0..bit {
            let next = builder.vertex(player, low - 1)?;
            for counter in [player, opponent] {
                let gate = builder.vertex(opponent, low - 1)?;
                builder.edges(selector, [gate])?;
                builder.edges(gate, [next, input(counter, higher)])?;
            }
            selector = next;
        }
        builder
            .edges(selector, (bit + opponent..size).map(|lower| input(opponent, lower)).chain([tangle]))?;
    }
    Ok(())
}

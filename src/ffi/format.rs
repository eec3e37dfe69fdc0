//! The numbers of the file formats.

use super::boundary::{Attempt, choice};
use crate::formats::Format;

/// For reading: by the content. For writing: the same as MPPG_FORMAT_MPPG.
pub const MPPG_FORMAT_DETECT: i32 = 0;
/// PGSolver's format with weights. It holds everything that a game has.
pub const MPPG_FORMAT_MPPG: i32 = 1;
/// Max-even parity games without weights.
pub const MPPG_FORMAT_PGSOLVER: i32 = 2;
/// Energy games as the FVI solver reads them.
pub const MPPG_FORMAT_ENERGY: i32 = 3;
/// Graphviz as Game Graph Gym writes it. Only read.
pub const MPPG_FORMAT_DOT: i32 = 4;
/// DIMACS arc lists. Only read.
pub const MPPG_FORMAT_DIMACS: i32 = 5;
/// An edge list with named columns.
pub const MPPG_FORMAT_CSV: i32 = 6;

pub(super) fn file_format(number: i32) -> Attempt<Option<Format>> {
    use Format::{Csv, Dimacs, Dot, Energy, Mppg, PgSolver};
    choice(
        number,
        "format",
        &[None, Some(Mppg), Some(PgSolver), Some(Energy), Some(Dot), Some(Dimacs), Some(Csv)],
    )
}

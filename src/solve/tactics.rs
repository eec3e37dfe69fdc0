//! Even's tactics for a solution. They are worked out when first asked for, since most callers never do.

use crate::engine;
use crate::error::{Halt, Run};
use crate::game::{Player, Value};
use crate::memory;
use crate::meter::{Control, Meter, Statistics};
use crate::strategy::{Answer, Pace, Playbook, Tactics};
use std::sync::Arc;

/// Asking for a strategy takes no options, so no timeout can stop it. Instead it may cost this many times the
/// answer, and this much in any case. After that, the proof's own strategy has to do.
const MOST_ANSWERS: u64 = 256;
const FREE_WORK: u64 = 1 << 26;

pub(super) fn of(book: &Playbook, answered_with: Statistics) -> Run<&Arc<Tactics>> {
    if let Some(tactics) = book.tactics.get() {
        return Ok(tactics);
    }
    let most_work = FREE_WORK + MOST_ANSWERS * (answered_with.edges_scanned + book.arena.size());
    let control = Control { most_work: Some(most_work), ..Control::default() };
    let thrifty = (!book.index.even_is_positional()).then(|| thrifty(book, &mut Meter::new(&control)));
    let tactics = match thrifty {
        None | Some(Err(Halt::Timeout)) => Tactics::new(
            &book.arena,
            &book.proved.proof[Player::Even as usize],
            std::iter::repeat(Pace::Slowing),
        ),
        Some(outcome) => outcome,
    }?;
    Ok(book.tactics.get_or_init(|| Arc::new(tactics)))
}

fn thrifty(book: &Playbook, meter: &mut Meter) -> Run<Tactics> {
    let (arena, scale) = (&book.arena, book.proved.binding.scale);
    let aims = match &*book.proved.answer {
        Answer::Winners(threshold, winners) => {
            let aim = scale.aim(*threshold, &arena.weight_range);
            memory::collect(
                winners.iter().map(|&winner| if winner == Player::Even { aim } else { Value::NEG_INFINITY }),
            )
        }
        Answer::Values(values) | Answer::Credits(values, _) => {
            memory::collect(values.iter().map(|&value| scale.to_solver(value).unwrap_or(value)))
        }
    }?;
    let staged = engine::stages(arena, &aims, None, meter)?;
    Tactics::new(arena, &staged.sections, staged.paces)
}

//! Games and thresholds from a fuzzer's bytes.

use arbitrary::{Result, Unstructured};
use mppg::{Convention, DeadEnds, Format, Game, Options, Player, Threshold, Value};
use std::cell::RefCell;
use std::sync::Once;

/// A game, and how to read its dead ends.
#[derive(Clone, Debug)]
pub struct Case {
    /// The game.
    pub game: Game,
    /// Its policy for dead ends.
    pub dead_ends: DeadEnds,
    /// Whether its weights are small enough for the paper's algorithms.
    pub small_weights: bool,
}

thread_local! {
    static CURRENT: RefCell<Option<Case>> = const { RefCell::new(None) };
}

impl Case {
    /// A game of up to `most_vertices`. A later panic on this thread prints it.
    pub fn new(input: &mut Unstructured, most_vertices: u32, extreme_weights: bool) -> Result<Case> {
        let vertices = input.int_in_range(1..=most_vertices)?;
        let dead_ends = *input.choose(&[DeadEnds::Error, DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose])?;
        let reach = *input.choose(&[1, 3, 0, 2, 100, i64::MAX][..if extreme_weights { 6 } else { 4 }])?;
        let greatest_priority = *input.choose(&[3, 1, 0, 7, 2 * vertices, 2])?;
        let lowest_priority = *input.choose(&[0, 1, u32::MAX - greatest_priority])?;
        let mut game = Game::new();
        game.set_convention(*input.choose(&[Convention::MinEven, Convention::MaxEven])?);
        let mut edges = Vec::new();
        for from in 0..vertices {
            let shape = u32::from(input.arbitrary::<u8>()?);
            let owner = if shape % 2 == 0 { Player::Even } else { Player::Odd };
            game.add_vertex(owner, lowest_priority + input.int_in_range(0..=greatest_priority)?).unwrap();
            let degree = if shape >= 224 && dead_ends != DeadEnds::Error { 0 } else { 1 + shape / 2 % 3 };
            for _ in 0..degree {
                edges.push((from, input.int_in_range(0..=vertices - 1)?, weight(input, reach)?));
            }
        }
        if input.arbitrary()? {
            edges.reverse();
        }
        for (from, to, weight) in edges {
            game.add_edge(from, to, weight).unwrap();
        }
        Ok(Case { game, dead_ends, small_weights: reach <= 3 }.reported())
    }

    /// Makes this the game that a panic on this thread prints.
    pub fn reported(self) -> Case {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let former = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |info| {
                if let Some(case) = CURRENT.take() {
                    eprintln!(
                        "# The game, with --dead-ends {}:\n{}",
                        case.dead_ends,
                        text(&case.game, Format::Mppg).unwrap()
                    );
                }
                former(info);
            }));
        });
        CURRENT.set(Some(self.clone()));
        self
    }

    /// The default options with this game's policy.
    pub fn options(&self) -> Options {
        Options::new().dead_ends(self.dead_ends)
    }

    /// The values under these options.
    pub fn values(&self, options: &Options) -> Vec<Value> {
        self.game.compute_values(options).unwrap().values().unwrap().to_vec()
    }

    /// The winners under these options.
    pub fn winners(&self, threshold: Threshold, options: &Options) -> Vec<Player> {
        self.game.solve_threshold(threshold, options).unwrap().winners().unwrap().to_vec()
    }
}

fn weight(input: &mut Unstructured, reach: i64) -> Result<i64> {
    if reach < i64::MAX {
        return input.int_in_range(-reach..=reach);
    }
    let base = *input.choose(&[0, i64::MIN, i64::MAX, 1 << 53, -(1 << 57), 1 << 32])?;
    Ok(base.saturating_add(input.int_in_range(-2..=2)?))
}

/// A small fraction, or one of the finite `values`, where mistakes show.
pub fn threshold(input: &mut Unstructured, values: &[Value]) -> Result<Threshold> {
    let strict = input.arbitrary()?;
    let finite: Vec<Value> = values.iter().copied().filter(|value| value.is_finite()).collect();
    let bound = if finite.is_empty() || input.arbitrary()? {
        Value::new(i128::from(input.int_in_range(0..=24u8)? ^ 12) - 12, input.int_in_range(1..=5u8)?.into())
            .unwrap()
    } else {
        *input.choose(&finite)?
    };
    Ok(if strict { Threshold::above(bound) } else { Threshold::at_least(bound) })
}

/// Who wins each of these values.
pub fn winners_of(values: &[Value], threshold: Threshold) -> Vec<Player> {
    values.iter().map(|&value| if threshold.admits(value) { Player::Even } else { Player::Odd }).collect()
}

/// The game in a format, unless that cannot hold it.
pub fn text(game: &Game, format: Format) -> Option<String> {
    let mut bytes = Vec::new();
    game.write(&mut bytes, format).ok().map(|()| String::from_utf8(bytes).unwrap())
}

/// A game with the same owners, these priorities, and the edges that `edge` keeps, with new weights.
pub fn rebuilt(
    game: &Game,
    priority: impl Fn(u32) -> u32,
    edge: impl Fn(u32, mppg::Edge) -> Option<i64>,
) -> Game {
    let mut copy = Game::new();
    copy.set_convention(game.convention());
    for (vertex, &owner) in (0..).zip(game.owners()) {
        copy.add_vertex(owner, priority(vertex)).unwrap();
    }
    for (id, old) in (0..).zip(game.edges()) {
        if let Some(weight) = edge(id, old) {
            copy.add_edge(old.from, old.to, weight).unwrap();
        }
    }
    copy
}

//! What several test files share, including the fuzz targets' checks.

#![allow(dead_code, reason = "each test file uses a part")]

#[path = "../../fuzz/src/lib.rs"]
pub mod fuzz;
pub mod reading;
#[cfg(feature = "cli")]
pub mod shell;

use arbitrary::Unstructured;
use fuzz::games::Case;
use mppg::{DeadEnds, Game, ReadOptions};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use std::path::{Path, PathBuf};

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn text(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

/// The files in a folder, in order. There must be some.
pub fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> =
        std::fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.to_str().unwrap().ends_with(ending));
    files.sort();
    assert!(!files.is_empty(), "{folder} has no {ending} files");
    files
}

/// One of the games in `tests/games`.
pub fn pitfall(name: &str) -> Game {
    Game::read(path(&format!("tests/games/{name}.mppg")), &ReadOptions::new()).unwrap()
}

pub fn case(game: Game) -> Case {
    let small_weights = game.edges().all(|edge| edge.weight.unsigned_abs() <= 10);
    Case { game, dead_ends: DeadEnds::Error, small_weights }.reported()
}

/// The libraries that Cargo built for this test run.
pub fn library(name: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(name)
}

/// Random bytes, from which the fuzzer's generators make games.
#[derive(Clone, Debug)]
pub struct Entropy(Vec<u8>);

impl Entropy {
    pub fn input(&self) -> Unstructured<'_> {
        Unstructured::new(&self.0)
    }

    pub fn case(&self, most_vertices: u32, extreme_weights: bool) -> Case {
        Case::new(&mut self.input(), most_vertices, extreme_weights).unwrap()
    }
}

impl Arbitrary for Entropy {
    fn arbitrary(generator: &mut Gen) -> Self {
        let mut rng = fastrand::Rng::with_seed(u64::arbitrary(generator));
        Entropy((0..600).map(|_| rng.u8(..)).collect())
    }

    /// Bytes that run out read as zeros, which give the simplest choices.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let bytes = self.0.clone();
        Box::new([2, 4, 16].into_iter().filter_map(move |part| {
            Some(Entropy(bytes[..bytes.len().checked_sub(1 + bytes.len() / part)?].to_vec()))
        }))
    }
}

pub fn holds(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 2017)).tests(cases).quickcheck(property);
}

//! What the fuzz targets check. The main crate's tests include this too, to replay the regressions.

pub mod c_abi;
pub mod credits;
pub mod games;
pub mod machines;
pub mod proofs;
pub mod readers;
pub mod shapes;
pub mod solvers;
#[cfg(feature = "synthesis")]
pub mod synthesis;

use arbitrary::{Result, Unstructured};
use mppg::Format;

/// A target's check of one input. It panics on a finding.
pub type Check = fn(&mut Unstructured) -> Result<()>;

/// Every target, by the name of its binary and of its folder of regressions.
pub const TARGETS: &[(&str, Check)] = &[
    ("cross_check", solvers::cross_check),
    ("larger_games", solvers::larger_games),
    ("decremental", solvers::decremental),
    ("proofs", proofs::every_answer_verifies),
    ("tampering", proofs::no_wrong_claim_verifies),
    ("tangles", shapes::nested_tangles),
    ("one_player", shapes::one_player),
    ("tampered_plans", shapes::tampered_plans),
    ("credits", credits::credits_verify),
    ("tampered_credits", credits::no_wrong_credit_verifies),
    ("machines", machines::machines_meet_their_goals),
    ("tampered_machines", machines::no_wrong_machine_verifies),
    ("c_abi", c_abi::calls_match_the_model),
    ("read_mppg", |input| readers::game(input, Format::Mppg)),
    ("read_pgsolver", |input| readers::game(input, Format::PgSolver)),
    ("read_energy", |input| readers::game(input, Format::Energy)),
    ("read_dot", |input| readers::game(input, Format::Dot)),
    ("read_dimacs", |input| readers::game(input, Format::Dimacs)),
    ("read_csv", |input| readers::game(input, Format::Csv)),
    ("read_certificate", readers::certificate),
    ("read_machine", machines::read_machine),
    #[cfg(feature = "synthesis")]
    ("synthesis", synthesis::equals_the_letter_game),
    #[cfg(feature = "synthesis")]
    ("evaluation", synthesis::evaluates_any_controller),
    #[cfg(feature = "synthesis")]
    ("read_hoa", synthesis::read_hoa),
    #[cfg(feature = "synthesis")]
    ("read_aiger", synthesis::read_aiger),
];

/// Runs one target on one input.
pub fn run(target: &str, data: &[u8]) {
    let (_, check) = TARGETS.iter().find(|(name, _)| *name == target).expect("a known target");
    // An error only means that the input describes no case.
    let _ = check(&mut Unstructured::new(data));
}

/// Runs each target on the inputs in its own subfolder of `folder`. Returns how many there are.
pub fn replay(folder: &std::path::Path) -> usize {
    let entries = |folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap());
    let mut replayed = 0;
    let is_built = |target: &std::fs::DirEntry| {
        cfg!(feature = "synthesis") || TARGETS.iter().any(|(name, _)| target.file_name() == *name)
    };
    for target in entries(folder.to_owned()).filter(is_built) {
        for input in entries(target.path()) {
            run(target.file_name().to_str().unwrap(), &std::fs::read(input.path()).unwrap());
            replayed += 1;
        }
    }
    replayed
}

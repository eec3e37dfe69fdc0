//! Reading a file's text, and comparing what comes of it.

use super::fuzz::games::text;
use mppg::{ErrorKind, Format, Game, ReadOptions};

#[track_caller]
pub fn game(file: &str, options: &ReadOptions) -> Game {
    Game::from_reader(file.as_bytes(), "file", options).unwrap_or_else(|error| panic!("{error}\n{file}"))
}

/// The game as `.mppg` on one line, without the word `mppg` and the count.
pub fn brief(game: &Game) -> String {
    text(game, Format::Mppg).unwrap().splitn(3, ' ').nth(2).unwrap().trim_end().replace('\n', " ")
}

/// The file must give this game, with one warning that starts like each of `warnings`, after the file's name.
#[track_caller]
pub fn reads(file: &str, options: &ReadOptions, expected: &str, warnings: &[&str]) {
    let game = game(file, options);
    assert_eq!(brief(&game), expected, "{file}");
    let given: Vec<_> = game.warnings().iter().map(ToString::to_string).collect();
    let matching =
        given.iter().zip(warnings).all(|(given, start)| given.starts_with(&format!("file:{start}")));
    assert!(matching && given.len() == warnings.len(), "{file}\n{given:#?}");
}

/// The file must be refused with an error that starts like `message`, after the file's name.
#[track_caller]
pub fn refuses(file: &str, options: &ReadOptions, message: &str) {
    let error = Game::from_reader(file.as_bytes(), "file", options).map(|game| brief(&game)).expect_err(file);
    assert!(
        error.kind() == ErrorKind::Parse && error.to_string().starts_with(&format!("file:{message}")),
        "{file}\n{error}"
    );
}

/// Options under which a file need name no owners.
pub fn even() -> ReadOptions {
    ReadOptions::new().owner(mppg::Player::Even)
}

//! The file readers: no panic, a place in every message, and whatever parses survives writing and reading.

use super::games::{Case, text};
use arbitrary::{Result, Unstructured};
use mppg::{Certificate, Convention, DeadEnds, ErrorKind, Format, Game, Options, Player, ReadOptions};

/// Reads the input as a game in `format`, and by detection.
pub fn game(input: &mut Unstructured, format: Format) -> Result<()> {
    let data = input.bytes(input.len())?;
    let lenient = ReadOptions::new().format(format).owner(Player::Odd).ignore_transit_times(true);
    let chosen = lenient.clone().weight_from("cost").keep_ids(true).round(2).convention(Convention::MinEven);
    let by_label = lenient.clone().priority_from("label").owner_from("shape");
    for options in [lenient, chosen, by_label, ReadOptions::new().owner(Player::Even), ReadOptions::new()] {
        let outcome = Game::from_reader(data, "input", &options);
        outcome.iter().flat_map(Game::warnings).for_each(|warning| names_its_place(&warning.to_string()));
        match outcome {
            Ok(game) if game.vertex_count() <= 2000 => survives_writing(
                &Case { game, dead_ends: DeadEnds::Lose, small_weights: false }.reported().game,
            ),
            Ok(_) => {}
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::Parse | ErrorKind::Limit), "{error}");
                names_its_place(&error.to_string());
            }
        }
    }
    Ok(())
}

fn names_its_place(message: &str) {
    assert!(message.starts_with("input:") && !message.contains(char::is_control), "{message}");
}

/// `.mppg` and CSV keep everything, and a picture all that decides the values. The others keep what they can hold.
pub fn survives_writing(game: &Game) {
    let whole = text(game, Format::Mppg).unwrap();
    let mut picture = Vec::new();
    game.draw(None, &mut picture).unwrap();
    let drawn = Game::from_reader(&picture[..], "picture", &ReadOptions::new()).unwrap();
    assert!(
        drawn.edges().eq(game.edges())
            && drawn.owners() == game.owners()
            && drawn.priorities() == game.priorities()
    );
    for format in [Format::Mppg, Format::Csv, Format::PgSolver, Format::Energy] {
        let Some(written) = text(game, format) else { continue };
        let read: Game = written.parse().unwrap_or_else(|error| panic!("{error}\n{written}"));
        assert_eq!(text(&read, format).unwrap(), written);
        if matches!(format, Format::Mppg | Format::Csv) {
            assert_eq!(text(&read, Format::Mppg).unwrap(), whole);
        } else if game.vertex_count() <= 20 {
            let values = |game: &Game| {
                game.compute_values(&Options::new().dead_ends(DeadEnds::Loop))
                    .unwrap()
                    .values()
                    .unwrap()
                    .to_vec()
            };
            assert_eq!(values(&read), values(game), "{format:?}");
        }
    }
}

/// Reads the input as a certificate or a `paritysol` file.
pub fn certificate(input: &mut Unstructured) -> Result<()> {
    match Certificate::from_reader(input.bytes(input.len())?, "input") {
        Ok(certificate) => {
            let mut written = Vec::new();
            certificate.write(&mut written).unwrap();
            assert_eq!(Certificate::from_reader(&written[..], "written").unwrap(), certificate);
            let game: Game = "parity 2; 0 2 0 0,1; 1 1 1 1,2; 2 4 1 0;".parse().unwrap();
            if let Ok(proved) = certificate.verify(&game, &Options::new()) {
                assert_eq!(proved.winners(), Some(&[Player::Even, Player::Odd, Player::Even][..]));
            }
        }
        Err(error) => assert!(matches!(error.kind(), ErrorKind::Rejected | ErrorKind::Limit), "{error}"),
    }
    Ok(())
}

//! Weights that are not integers. Every number that a user sees is in the user's unit.

mod common;

use common::fuzz::games::{self, text};
use common::fuzz::readers;
use common::reading::{even, reads, refuses};
use common::{Entropy, holds};
use mppg::{Algorithm, Certificate, Decremental, ErrorKind, Format, Game, Options, Player, Threshold, Value};

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

#[test]
fn every_format_reads_them_exactly() {
    for file in [
        "mppg 1 min-even; 1 0 0 1:3,1:A,1:B;",
        "energy 1\n1 0 1 3,1 A,1 B",
        "p sp 1 3\na 1 1 3\na 1 1 A\na 1 1 B",
        "digraph { convention=\"min-even\"; 1 -> 1 [weight=3]; 1 -> 1 [weight=A]; 1 -> 1 [weight=B] }",
        "from,to,weight\n1,1,3\n1,1,A\n1,1,B",
    ] {
        let with = |a, b| file.replace('A', a).replace('B', b);
        let options = even().keep_ids(true);
        reads(&with("-.10", "2/6"), &options, "min-even; 1 0 0 1:3,1:-0.1,1:1/3;", &[]);
        reads(&with("25e-3", "1.5E+2"), &options, "min-even; 1 0 0 1:3,1:0.025,1:150;", &[]);
        let fine = with("0.12345678901234567890123", "-2/3");
        let error = Game::from_reader(fine.as_bytes(), "file", &options).unwrap_err();
        assert!(error.to_string().contains("--round DIGITS"), "{error}");
        reads(&fine, &options.round(3), "min-even; 1 0 0 1:3,1:0.123,1:-0.667;", &[]);
    }
}

#[test]
fn integers_after_a_fraction_are_scaled_too() {
    let lines: String = (1..5000).map(|vertex| format!("{vertex} 0 0 0:{vertex};\n")).collect();
    let file = format!("mppg 5001 min-even;\n0 0 0 0:0.5;\n{lines}5000 0 0 0:1/3;\n");
    assert_eq!(text(&file.parse().unwrap(), Format::Mppg).unwrap(), file);
    for weights in
        ["0:9223372036854775807,0:0.5", "0:0.5,0:9223372036854775807", "0:1/4294967311,0:1/4294967357"]
    {
        refuses(&format!("mppg 1 min-even;\n0 0 0 {weights};"), &even(), "2: with the weight");
    }
}

#[test]
fn digits_that_a_program_lost_or_added_get_a_warning() {
    for (weight, read, warnings) in [
        ("1.23457E+15", "1234570000000000", &["1: a spreadsheet has probably rounded \"1.23457E+15\""][..]),
        ("1e+15", "1000000000000000", &[]),
        (
            "1.000000000000000056e-01",
            "0.1",
            &["1: the weight \"1.000000000000000056e-01\" spells a floating-point"],
        ),
        ("1.234567890123456768e+18", "1234567890123456768", &[]),
        ("1.000000000000000001e+00", "1.000000000000000001", &[]),
    ] {
        reads(&format!("0,0,{weight}"), &even(), &format!("min-even; 0 0 0 0:{read};"), warnings);
    }
}

#[test]
fn dividing_the_weights_divides_every_answer() {
    fn property(entropy: Entropy) {
        let input = &mut entropy.input();
        let case = games::Case::new(input, 8, false).unwrap();
        let divisor = *input.choose(&[2, 10, 21, i128::from(i64::MAX)]).unwrap();
        let divide = |value: Value| {
            if value.is_finite() {
                Value::new(value.numerator(), value.denominator() * divisor).unwrap()
            } else {
                value
            }
        };
        let (whole, mut game) = (
            &case.game,
            games::rebuilt(&case.game, |vertex| case.game.priorities()[vertex as usize], |_, _| None),
        );
        for edge in whole.edges() {
            game.add_fractional_edge(edge.from, edge.to, divide(edge.weight.into())).unwrap();
        }
        readers::survives_writing(&game);
        let options = case.options().strategies(true);
        let numbers = |solution: &mppg::Solution| solution.values().or(solution.credits()).unwrap().to_vec();
        for solve in [Game::compute_values, Game::compute_credits] {
            let expected: Vec<_> =
                numbers(&solve(whole, &options).unwrap()).into_iter().map(divide).collect();
            assert_eq!(numbers(&solve(&game, &options).unwrap()), expected);
        }

        let asked = games::threshold(input, &case.values(&options)).unwrap();
        let threshold =
            if asked.is_strict() { Threshold::above } else { Threshold::at_least }(divide(asked.bound()));
        for algorithm in [Algorithm::Fast, Algorithm::Paper, Algorithm::Exhaustive] {
            let solution = game.solve_threshold(threshold, &case.options().algorithm(algorithm)).unwrap();
            assert_eq!(
                (solution.winners().unwrap(), solution.threshold()),
                (&case.winners(asked, &options)[..], Some(threshold))
            );
        }
        assert_eq!(game.winning_subset(threshold, &options), whole.winning_subset(asked, &options));
        let decremental =
            |game, threshold| Decremental::new(game, threshold, &options).unwrap().winners().to_vec();
        assert_eq!(decremental(&game, threshold), decremental(whole, asked));

        for solution in
            [game.compute_values(&options).unwrap(), game.solve_threshold(threshold, &options).unwrap()]
        {
            let mut file = Vec::new();
            solution.certificate().unwrap().write(&mut file).unwrap();
            let proved =
                Certificate::from_reader(&file[..], "proof").unwrap().verify(&game, &options).unwrap();
            assert_eq!((proved.values(), proved.winners()), (solution.values(), solution.winners()));
        }
    }
    holds(500, property as fn(Entropy));
}

#[test]
fn a_certificate_is_in_the_users_unit_and_fits_no_multiple_of_its_game() {
    let (half, whole): (Game, Game) =
        ("mppg 1 min-even; 0 0 0 0:0.5;".parse().unwrap(), "mppg 1 min-even; 0 0 0 0:1;".parse().unwrap());
    let mut file = Vec::new();
    half.compute_values(&Options::new().strategies(true))
        .unwrap()
        .certificate()
        .unwrap()
        .write(&mut file)
        .unwrap();
    let file = String::from_utf8(file).unwrap();
    assert!(file.contains("\ndenominator 2\n") && file.contains("\n0 1/2\neven 1/2\n"), "{file}");
    let verify =
        |file: &str, game| Certificate::from_reader(file.as_bytes(), "proof")?.verify(game, &Options::new());
    assert!(verify(&file, &whole).unwrap_err().to_string().contains("another game"));
    assert!(
        verify(&file.replace("0 1/2\n", "0 1\n"), &half).unwrap_err().to_string().contains("from 1/2 to 1/2")
    );
}

#[test]
fn epsilon_is_in_the_users_unit() {
    let play = |weight: &str, epsilon| {
        let game: Game = format!("mppg 2 min-even; 0 1 0 0:{weight},1:0; 1 0 0 0:0;").parse().unwrap();
        let solution = game.compute_values(&Options::new().strategies(true)).unwrap();
        let mut controller = solution.finite_controller(0, value(epsilon)).unwrap();
        (0..5000).map(|_| controller.choose().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(play("0.001", "0.0002"), play("1", "0.2"));
    assert_ne!(play("0.001", "0.0002"), play("1", "0.0002"));
}

#[test]
fn a_weight_that_does_not_fit_leaves_the_game_as_it_was() {
    let mut game = Game::new();
    game.add_vertex(Player::Even, 0).unwrap();
    game.add_edge(0, 0, 1 << 60).unwrap();
    game.add_fractional_edge(0, 0, value("0.25")).unwrap();
    game.add_edge(0, 0, -3).unwrap();
    for (weight, kind) in
        [("1/3", ErrorKind::Overflow), ("4e18", ErrorKind::Overflow), ("inf", ErrorKind::InvalidArgument)]
    {
        assert_eq!(game.add_fractional_edge(0, 0, value(weight)).unwrap_err().kind(), kind);
    }
    let weights: Vec<_> = (0..game.edge_count()).filter_map(|edge| game.weight(edge)).collect();
    assert_eq!((game.denominator(), weights), (4, vec![(1 << 60).into(), value("1/4"), (-3).into()]));
}

#[test]
#[cfg(all(feature = "cli", unix))]
fn the_program_shows_them_in_the_users_unit() {
    let run = |command| {
        common::shell::output(&format!(
            "echo 'mppg 2 min-even; 0 0 0 1:-0.1; 1 0 0 0:0.25;' | mppg {command}"
        ))
    };
    for (command, shown) in [
        ("values", "0 3/40\n"),
        ("credits", "0 1/10\n"),
        ("info", "weights: from -1/10 to 1/4\n"),
        ("explain - 0", "earns 3/20 in 2 steps"),
        ("explain - 0", "weight -1/10\n"),
        ("draw", "0 -> 1 [label=\"-0.1\""),
        ("convert --to csv --round 1", "1,0,0.3,"),
    ] {
        assert!(run(command).contains(shown), "{}", run(command));
    }
}

//! PGSolver's format, as its manual has it and as other tools write and load it.

mod common;

use common::fuzz::games::text;
use common::reading::{game, reads, refuses};
use mppg::{Certificate, Convention, Format, Game, Options, Player, ReadOptions};

#[test]
fn ids_come_in_any_order_and_the_header_has_either_meaning() {
    let expected = "max-even; start 4000000000; 7 2 0 4000000000:0,7:0 \"a; b, c\"; 4000000000 1 1 7:0;";
    for header in ["", "parity 2;", "parity 4000000000;"] {
        let file =
            format!("{header} start 4000000000; 4000000000 1 1 7; 7 2\n0\n4000000000 ,\n7 \"a; b, c\"\n;");
        reads(&file, &ReadOptions::new(), expected, &[]);
    }
}

#[test]
fn a_game_without_a_header_is_not_taken_for_a_table() {
    let tall = format!("0 1 0\n{}0;", "0,\n".repeat(40));
    let as_pgsolver = ReadOptions::new().format(Format::PgSolver);
    for file in [
        "0 1 0 0,1,2,3;\n1 1 0 0;\n2 1 0 0;\n3 1 0 0;\n",
        "start 0; 0 1 0; 1 2 1 0,1,0,1;",
        "0 1 0 0 \"go from to x\";",
        "0 1 0 \"a|b|3|c\";",
        "0 1 0 0,0,0",
        "0 1 0\n0\n",
        "0 1 0 0\n\"a\"\n",
        &tall,
    ] {
        let detected = game(file, &ReadOptions::new());
        assert_eq!(text(&detected, Format::Mppg), text(&game(file, &as_pgsolver), Format::Mppg), "{file}");
        assert!(detected.warnings().is_empty(), "{file}");
    }
}

#[test]
fn a_few_numbers_are_edges_unless_only_a_vertex_makes_sense() {
    let (plain, owned) = (&ReadOptions::new(), &ReadOptions::new().owner(Player::Even));
    reads("0 1\n1 0\n", plain, "max-even; 0 1 1 0:0;", &["1: this is read as one PGSolver vertex"]);
    reads("0 1\n1 0\n", owned, "min-even; 0 0 0 1:0; 1 0 0 0:0;", &[]);
    reads("0 1 1", owned, "min-even; 0 0 0 1:1; 1 0 0;", &[]);
    refuses("0 1\n1 2\n", plain, "1: vertex \"0\" has no owner");
}

#[test]
fn a_header_may_promise_more_than_a_closed_game_holds() {
    let options = &ReadOptions::new();
    reads(
        "parity 9;\n4 1 0 2;\n2 0 1 4;\n",
        options,
        "max-even; 2 0 1 4:0; 4 1 0 2:0;",
        &["1: the header says 9, but the highest id is 4"],
    );
    refuses("parity 9;\n0 1 0 0,5;\n", options, "2: vertex 0 has an edge to vertex 5");
    refuses("parity 9;\n0 1 0 0", options, "1: the header says 9");
    refuses("parity 1;\n0 0 0 0; 1 0 0 0; 2 0 0 0;", options, "1: the header says 1");
}

#[test]
fn the_last_definition_of_a_vertex_counts() {
    let file = "parity 1;\n0 1 0 0,7 \"old\";\n1 2 0 1;\n0 3 0 0;\n0 2 1 1;\n";
    reads(
        file,
        &ReadOptions::new(),
        "max-even; 0 2 1 1:0; 1 2 0 1:0;",
        &["4: vertex 0 is defined twice; this replaces line 2 (2 like this)"],
    );
    refuses(
        "mppg 1 min-even;\n0 0 0 0;\n0 0 0 0;",
        &ReadOptions::new(),
        "3: vertex 0 is defined twice, on line 2 and on line 3",
    );
}

#[test]
fn labels_are_read_with_spots_escapes_or_without_any() {
    for (written, label) in [
        (r#""say \"go\"""#, "say \"go\""),
        (r#""a\";b\\""#, "a\";b\\"),
        (r#""C:\""#, "C:\\"),
        (r#""a\nb""#, "a\\nb"),
        ("\"two\nlines\"", "two\nlines"),
    ] {
        for between in ["\n", " "].into_iter().filter(|&between| between == "\n" || !written.contains(';')) {
            let game = game(&format!("0 0 0 0 {written};{between}1 0 0 1 \"z\";"), &ReadOptions::new());
            assert_eq!((game.label(0), game.label(1), game.warnings()), (Some(label), Some("z"), &[][..]));
        }
    }
    refuses(
        "0 0 0 0 \"open;\n1 0 0 1 \"z\";",
        &ReadOptions::new(),
        "1: the label of vertex 0 has no closing quote",
    );
}

#[test]
fn a_minus_sign_makes_all_priorities_weights() {
    let warning = "4: a priority is negative, so all are read as the weights";
    for (number, weight) in [("-3", "-3"), ("-0", "0"), ("-9000000000", "-9000000000"), ("-2.5", "-2.5")] {
        let file = format!("parity 3;\n2 5000000000 1 0;\n1 2 1 0,2;\n0 {number} 0 1;\n# padding");
        let expected = format!("max-even; 0 0 0 1:{weight}; 1 0 1 0:2,2:2; 2 0 1 0:5000000000;");
        reads(&file, &ReadOptions::new(), &expected, &[warning]);
    }
    reads("0 3 0 0;", &ReadOptions::new().weight_from("priority"), "max-even; 0 0 0 0:3;", &[]);
    refuses(
        "0 0 0 0;\n1 5000000000 0 0;",
        &ReadOptions::new(),
        "2: the priority \"5000000000\" is out of range",
    );
    refuses("0 2.5 0 0;", &ReadOptions::new(), "1: the priority \"2.5\" is not an integer");
}

#[test]
fn choices_apply_or_are_reported() {
    let min_even = ReadOptions::new().convention(Convention::MinEven);
    reads("0 1 0 0;", &min_even, "min-even; 0 1 0 0:0;", &[]);
    reads(
        "mppg 1 max-even; 0 1 0 0;",
        &min_even,
        "max-even; 0 1 0 0:0;",
        &["1: the file says that it is max-even"],
    );
    reads(
        "0 1 0 0;",
        &ReadOptions::new().weight_from("cost"),
        "max-even; 0 1 0 0:0;",
        &["1: --weight-from has no effect"],
    );
}

#[test]
fn a_solution_needs_no_header() {
    let game: Game = "0 2 0 0; 1 1 0 1;".parse().unwrap();
    let proved =
        Certificate::from_reader(&b"0 0 0;\n1 1;\n"[..], "sol").unwrap().verify(&game, &Options::new());
    assert_eq!(proved.unwrap().winners(), Some(&[Player::Even, Player::Odd][..]));
}

#[test]
fn what_is_written_has_dense_ids_and_small_priorities() {
    let written = |file: &str| text(&file.parse().unwrap(), Format::PgSolver);
    assert_eq!(written("mppg 2 min-even; 0 0 0 1; 1 3 0 0;").unwrap(), "parity 1;\n0 4 0 1;\n1 1 0 0;\n");
    assert_eq!(
        written("start 9; 5 1 0 9; 9 2 1 5,9 \"top\";").unwrap(),
        "parity 1;\nstart 1;\n0 1 0 1 \"5\";\n1 2 1 0,1 \"top\";\n"
    );
    let great = "0 4294967295 0 1; 1 3000000000 0 2; 2 7 0 0;";
    assert_eq!(written(great).unwrap(), "parity 2;\n0 3 0 1;\n1 2 0 2;\n2 1 0 0;\n");
    assert_eq!(
        written(&format!("mppg 3 min-even; {great}")).unwrap(),
        "parity 2;\n0 1 0 1;\n1 2 0 2;\n2 3 0 0;\n"
    );
}

#[test]
fn dead_ends_are_written_without_successors() {
    let file = "parity 2;\n0 1 0 1;\n1 2 1;\n2 1 1 \"x\";\n";
    assert_eq!(text(&file.parse().unwrap(), Format::PgSolver).unwrap(), file);
}

#[test]
#[cfg(all(feature = "cli", unix))]
fn writing_dead_ends_warns_unless_they_are_closed() {
    let convert =
        |flags| common::shell::shell(&format!("echo '0 1 0;' | mppg convert --to pgsolver {flags}"));
    let (status, file, warning) = convert("");
    assert_eq!((status, &*file), (0, "parity 0;\n0 1 0;\n"));
    assert!(warning.contains("Oink will not load this file; pass --dead-ends loop or --dead-ends lose"));
    assert_eq!(convert("--dead-ends loop"), (0, "parity 0;\n0 1 0 0;\n".into(), String::new()));
}

#[test]
#[cfg(all(feature = "cli", unix))]
fn converting_closes_dead_ends_and_keeps_the_winners() {
    use common::shell::{output, shell};
    let game = "echo '0 1 0 1,2; 1 2 0; 2 1 1; 3 0 1 1,2;' > g";
    for policy in ["loop", "lose"] {
        let converted =
            output(&format!("{game}; mppg convert g g.pg --dead-ends {policy}; mppg solve g.pg | head -n 4"));
        assert_eq!(converted, output(&format!("{game}; mppg solve g --dead-ends {policy}")));
    }
    assert!(
        shell("echo '5 0 0 5;' | mppg convert --to pgsolver")
            .2
            .contains("warning: other tools need ids from 0")
    );
}

//! The checker rejects a breach of each rule, and says where.

mod common;

use mppg::{Certificate, DeadEnds, ErrorKind, Game, Options, ReadOptions, Threshold, Value};

fn written(certificate: &Certificate) -> String {
    let mut bytes = Vec::new();
    certificate.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn honest(game: &Game) -> String {
    written(&game.compute_values(&Options::new().strategies(true)).unwrap().certificate().unwrap())
}

fn rejection(game: &Game, text: &str) -> String {
    let error = Certificate::from_reader(text.as_bytes(), "proof")
        .and_then(|proof| proof.verify(game, &Options::new()))
        .expect_err(text);
    assert_eq!(error.kind(), ErrorKind::Rejected, "{error}");
    error.to_string()
}

/// A certificate with the game's true fingerprint and this body, whose lines are separated by commas.
fn forged(game: &Game, body: &str) -> String {
    honest(game)
        .lines()
        .take(3)
        .chain(body.split(", "))
        .chain(["end"])
        .map(|line| format!("{line}\n"))
        .collect()
}

#[test]
fn each_rule_is_enforced() {
    let loops = "0 0 0 0:-1,1:0; 1 1 1 1:5;";
    let breaches = [
        // Odd owns vertex 0 and can leave: the fault of a verifier that never checks for traps.
        (
            "0 0 1 0:0,1:0; 1 1 1 1:0;",
            "at-least 0, 0 even, 1 odd, even 0, h 0 - 1, odd -inf -inf, h 1 0 1",
            "vertex 0 breaks the trap rule",
        ),
        (
            "0 1 0 0:0,1:0; 1 0 0 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 1 0 1, a 0 0",
            "vertex 0 breaks the rank rule",
        ),
        (
            "0 1 0 0:0,1:0; 1 0 0 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 1 0 1, a 0 -",
            "vertex 0 breaks the edge rule",
        ),
        (
            "0 1 0 0:0,1:0; 1 0 0 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 1 0 1, a 0 2",
            "no edge number 2",
        ),
        (
            "0 1 0 0:0,1:0; 1 0 0 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 1 0 1, h 0 0 1",
            "vertex 0 breaks the priority rule",
        ),
        (
            "0 2 0 1:0; 1 1 0 0:0;",
            "at-least 0, 0 even, 1 even, even 0, h 0 0 2, a 1 0",
            "vertex 1 breaks the priority rule",
        ),
        (
            "0 0 0 1:0; 1 0 0 0:0;",
            "at-least 0, 0 even, 1 even, even 0, h 0 0 3, a 1 0",
            "vertex 0 breaks the scope rule",
        ),
        (
            "0 0 0 1:0; 1 0 0 0:0;",
            "at-least 0, 0 even, 1 even, even 0, h 0 0 2, a 0 0",
            "vertex 0 breaks the order rule",
        ),
        (
            loops,
            "at-least 0, 0 even, 1 odd, even 0, h 0 0 1, odd -inf -inf, h 1 0 1",
            "vertex 0 breaks the potential rule",
        ),
        (
            loops,
            "at-least 0, 0 even, 1 odd, even 0, h 0 0 1, p 0 1 0, odd -inf -inf, h 1 0 1",
            "vertex 0 breaks the plan rule",
        ),
        (
            loops,
            "at-least 0, 0 even, 1 odd, even inf, h 0 0 1, odd -inf -inf, h 1 0 1",
            "vertex 0 breaks the role rule",
        ),
        (
            loops,
            "at-least 0, 0 even, 1 odd, even -1, h 0 0 1, odd -inf -inf, h 1 0 1",
            "vertex 0 breaks the claim rule",
        ),
        (loops, "at-least -1, 0 odd, 1 odd, odd -5/3 -1, h 1 0 1, d 0 - 1 0", "vertex 0 breaks the gap rule"),
        (
            loops,
            "at-least -1, 0 odd, 1 odd, odd -4/3 -1, h 1 0 1, d 0 - 1 0",
            "vertex 0 breaks the potential rule",
        ),
        (
            "0 0 0 1:1; 1 0 0 0:0;",
            "values, 0 0, 1 0, even 0, h 0 0 2, a 1 0, odd 0 1, d 0 - 2 0, d 1 - 1 0",
            "vertex 0 breaks the gap rule",
        ),
        (
            "0 0 0 1:1; 1 0 0 0:0;",
            "at-least 1, 0 odd, 1 odd, odd 0 1/2, d 0 - 2 0, a 1 -",
            "vertex 1 breaks the scope rule",
        ),
        // The value is right, but Odd's loop only holds Even to -5.
        (
            "0 0 1 0:-5,1:0; 1 1 1 1:0;",
            "values, 0 -inf, 1 -inf, odd -inf -inf, h 1 0 1, odd -5 -4, d 0 0 1 0",
            "vertex 0 breaks the claim rule",
        ),
        (
            "0 0 1 1:0; 1 0 1 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 1 - 1, even 7, a 0 -",
            "out of order",
        ),
        (
            "0 0 1 1:0; 1 0 1 1:0;",
            "at-least 0, 0 even, 1 even, even 0, h 2 - 1",
            "vertex 2, which does not exist",
        ),
    ];
    for (vertices, body, reason) in breaches {
        let game: Game = format!("mppg 2 min-even; {vertices}").parse().unwrap();
        let message = rejection(&game, &forged(&game, &format!("claim {body}")));
        assert!(message.contains(reason), "{body}: {message}");
    }
}

/// Inside the scope of vertex 1, Even must not borrow the plan that leads through the odd priority of vertex 2.
#[test]
fn an_inner_scope_cannot_keep_a_plan_that_leaves_it() {
    let game: Game = "mppg 3 min-even; 0 0 0 0:0; 1 2 0 1:-1,2:0; 2 1 0 1:0,0:0;".parse().unwrap();
    let body = "claim at-least 0, 0 even, 1 even, 2 even, even 0, h 0 0 3, p 1 1 0, h 1 0 1, a 2 0";
    assert!(rejection(&game, &forged(&game, body)).contains("vertex 1 breaks the plan rule"));
}

/// A small plan in a large scope is only checked around its entries.
#[test]
fn a_changed_potential_is_checked_on_the_edges_into_it() {
    for owner in 0..2 {
        let lines: String =
            (0..40).map(|vertex| format!("{vertex} 0 {owner} {}:0;", (vertex + 1) % 40)).collect();
        let game: Game = format!("mppg 40 min-even; {lines}").parse().unwrap();
        let edge = ["0", "-"][owner];
        let claims = (0..40).map(|vertex| format!("{vertex} even"));
        let heads = (0..40).map(|vertex| {
            format!(
                "h {vertex} {edge} {}{}",
                40 - vertex,
                if vertex == 1 { format!(", p 9 {edge} 5") } else { String::new() }
            )
        });
        let body = ["claim at-least 0".to_owned()]
            .into_iter()
            .chain(claims)
            .chain(["even 0".to_owned()])
            .chain(heads)
            .collect::<Vec<_>>();
        assert!(
            rejection(&game, &forged(&game, &body.join(", "))).contains("vertex 8 breaks the potential rule")
        );
    }
}

#[test]
fn a_certificate_is_bound_to_its_game_and_its_policy() {
    let game = common::pitfall("parallel_edges");
    assert!(
        rejection(&common::pitfall("attractor_chain"), &honest(&game))
            .contains("one with 2 vertices and 4 edges")
    );
    assert!(rejection(&common::pitfall("same_parity_priorities"), &honest(&game)).contains("fingerprint"));

    let stuck: Game = "mppg 1 min-even; 0 0 1;".parse().unwrap();
    let options = |policy| Options::new().dead_ends(policy).strategies(true);
    let proof = stuck
        .solve_threshold(Threshold::at_least(9), &options(DeadEnds::Lose))
        .unwrap()
        .certificate()
        .unwrap();
    assert!(proof.verify(&stuck, &Options::new()).is_ok());
    assert_eq!(proof.verify(&stuck, &options(DeadEnds::Loop)).unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn no_truncation_and_no_later_version_is_accepted() {
    let game = Game::read(common::path("examples/arbiter.mppg"), &ReadOptions::new()).unwrap();
    let text = honest(&game);
    (0..text.trim_end().len()).for_each(|len| assert!(rejection(&game, &text[..len]).starts_with("proof:")));
    assert!(rejection(&game, &text.replace("certificate 1", "certificate 3")).contains("upgrade"));
}

#[test]
fn a_paritysol_file_is_checked_in_full() {
    let game: Game = "parity 7; 3 2 0 3,5; 5 1 1 5,7; 7 4 1 3,7;".parse().unwrap();
    let solution = game.solve_threshold(Threshold::default(), &Options::new().strategies(true)).unwrap();
    let mut bytes = Vec::new();
    solution.write_paritysol(&game, &mut bytes).unwrap();
    assert_eq!(String::from_utf8_lossy(&bytes), "paritysol 7;\n3 0 3;\n5 1 5;\n7 0;\n");
    assert_eq!(
        Certificate::from_reader(&bytes[..], "sol")
            .unwrap()
            .verify(&game, &Options::new())
            .unwrap()
            .winners(),
        solution.winners()
    );
    for (lines, reason) in [
        ("3 0 3; 5 0; 7 0;", "vertex 5 breaks the priority rule"),
        ("3 0 5; 5 1 5; 7 0;", "vertex 3 breaks the trap rule"),
        ("3 1; 5 1 5; 7 1 3;", "vertex 3 breaks the priority rule"),
        ("3 0 7; 5 1 5; 7 0;", "vertex 3 breaks the edge rule"),
        ("3 0; 5 1 5; 7 0;", "vertex 3 breaks the edge rule"),
        ("3 0 3; 5 1 5;", "vertex 7 breaks the claim rule"),
        ("3 0 3; 3 0 3;", "twice"),
        ("4 0;", "does not exist"),
    ] {
        assert!(rejection(&game, &format!("paritysol 3; {lines}")).contains(reason), "{lines}");
    }
}

#[test]
fn a_paritysol_file_only_answers_thresholds_that_every_weight_meets() {
    let (game, options): (Game, _) = ("mppg 1 min-even; 0 0 1 0:-2.5,0:4;".parse().unwrap(), Options::new());
    let file = Certificate::from_reader(&b"paritysol 0; 0 0;"[..], "sol").unwrap();
    let least: Value = "-2.5".parse().unwrap();
    assert_eq!(file.verify(&game, &options).unwrap().threshold(), Some(Threshold::at_least(least)));
    let lower = Threshold::above(-3);
    assert_eq!(file.verify_threshold(&game, lower, &options).unwrap().threshold(), Some(lower));
    for threshold in [Threshold::default(), Threshold::above(least)] {
        assert!(
            file.verify_threshold(&game, threshold, &options).unwrap_err().to_string().contains("weights")
        );
    }
}

#[test]
fn a_certificate_cannot_choose_what_the_caller_states() {
    let game: Game = "mppg 1 min-even; 0 1 1;".parse().unwrap();
    let under = |policy| Options::new().dead_ends(policy).strategies(true);
    for (policy, value) in [(DeadEnds::Lose, Value::INFINITY), (DeadEnds::Loop, Value::NEG_INFINITY)] {
        let certificate = game.compute_values(&under(policy)).unwrap().certificate().unwrap();
        assert_eq!(certificate.verify(&game, &Options::new()).unwrap().values(), Some(&[value][..]));
        assert_eq!(certificate.dead_ends(), Some(policy));
        for stated in [DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose] {
            let refusal = certificate.verify(&game, &under(stated)).err().map(|error| error.kind());
            assert_eq!(refusal, (stated != policy).then_some(ErrorKind::Rejected));
        }
        assert!(certificate.verify_threshold(&game, Threshold::default(), &under(policy)).is_err());
    }
    let thresholds = [Threshold::at_least(1), Threshold::above(1), Threshold::at_least(2)];
    let certificate =
        game.solve_threshold(thresholds[0], &under(DeadEnds::Lose)).unwrap().certificate().unwrap();
    let accepted =
        thresholds.map(|threshold| certificate.verify_threshold(&game, threshold, &Options::new()).is_ok());
    assert_eq!(accepted, [true, false, false]);
}

/// These files stand for what earlier releases wrote. They never change.
#[test]
fn released_files_still_open_whole() {
    let read = |name: &str| {
        Game::read(common::path(&format!("tests/released/{name}")), &ReadOptions::new()).unwrap()
    };
    let game = read("game.mppg");
    assert_eq!((game.id(2), game.label(0), game.start()), (40, Some("=a \"b\",\\\n"), Some(1)));
    let text = |game: &Game| common::fuzz::games::text(game, mppg::Format::Mppg);
    assert_eq!(text(&read("game.csv")), text(&game));
    for path in common::files("tests/released", ".cert") {
        let proved = Certificate::read(&path).unwrap().verify(&game, &Options::new()).unwrap();
        assert_eq!(proved.vertex_count(), 5, "{path:?}");
    }
    for path in common::files("tests/released", ".json") {
        let machine = mppg::Machine::read(&path, &game, &ReadOptions::new()).unwrap();
        assert_eq!(machine.verify(&game, &Options::new()), Ok(()), "{path:?}");
    }
}

#[test]
fn each_rule_for_credits_is_enforced() {
    // Waiting at vertex 0 is free but odd. The way through vertex 1 is even, and takes 3 before it gives them back.
    let (trip, losing_trip) = ("0 1 0 0:0,1:-3; 1 0 0 0:3;", "0 1 0 0:0,1:-3; 1 0 0 0:2;");
    let (side, idle_side) =
        ("even 0, h 1 0 2, p 0 1 3, p 1 0 0, a 0 1", "even 0, h 1 0 2, p 0 0 3, p 1 0 1, a 0 1");
    let breaches = [
        (trip, format!("parity-credits, 0 2 1, 1 0 0, {side}"), "vertex 0 breaks the enough rule"),
        (trip, format!("parity-credits, 0 4 1, 1 0 0, {side}"), "vertex 1 breaks the enough rule"),
        (trip, format!("parity-credits, 0 4 1, 1 1 0, {side}"), "vertex 1 breaks the tie rule"),
        (trip, format!("parity-credits, 0 0 0, 1 0 0, {side}"), "vertex 0 breaks the tie rule"),
        (trip, format!("parity-credits, 0 7/2 1, 1 0 0, {side}"), "cannot be a least credit"),
        (trip, format!("parity-credits, 0 3 -, 1 0 0, {side}"), "vertex 0 breaks the edge rule"),
        (trip, "parity-credits, 0 3 1, 1 0 0".into(), "Even's side lacks it"),
        (
            trip,
            "parity-credits, 0 inf -, 1 inf -, odd 0 0, d 0 - 2 3, d 1 - 1 0".into(),
            "vertex 1 breaks the tie rule",
        ),
        (trip, format!("credits, 0 3 1, 1 0 0, {side}"), "breaks the tie rule"),
        ("0 0 0 0:1;", "credits, 0 1 0, even 0, h 0 0 1".into(), "vertex 0 breaks the needed rule"),
        ("0 0 0 0:-1;", "credits, 0 0 0, even -1, h 0 0 1".into(), "says nothing about credits"),
        ("0 0 0 0:0;", "credits, 0 inf -, odd 0 1, d 0 - 1 0".into(), "says nothing about credits"),
        // The moves gain without bound, but at an odd priority. The plan that would spend the gain only waits.
        (
            "0 1 0 0:1,1:0; 1 3 0 1:0,2:-1,0:0; 2 2 0 1:0;",
            "parity-credits, 0 0 0, 1 0 2, 2 0 0, even 0, h 2 0 2, p 1 0 0, p 2 0 0, a 1 1, a 0 1".into(),
            "vertex 1 breaks the tie rule",
        ),
        // The value is 0, but only with ever rarer trips, which no credit pays for.
        (losing_trip, format!("parity-credits, 0 3 1, 1 1 0, {idle_side}"), "vertex 0 breaks the tie rule"),
    ];
    for (vertices, claim, expected) in breaches {
        let game: Game =
            format!("mppg {} min-even; {vertices}", vertices.matches(';').count()).parse().unwrap();
        let text = forged(&game, &format!("claim {claim}")).replace("certificate 1", "certificate 2");
        assert!(rejection(&game, &text).contains(expected), "{claim}: {}", rejection(&game, &text));
    }
}

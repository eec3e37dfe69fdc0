//! DOT files, as Graphviz reads them and as tools and people write them.

mod common;

use common::reading::{brief, even, game, reads, refuses};
use fastrand::Rng;
use mppg::{Convention, ErrorKind, Game, Options, ReadOptions};
use std::process::Command;

#[test]
fn vertices_are_numbered_by_declaration_and_follow_defaults() {
    let file = "strict digraph { /* x */ rankdir=LR; node [player=1]; edge [weight=2]\n\
        c -> \"a b\" -> {c d} [color=red]; subgraph s { node [player=0] e } \"a b\" [label=<<i>x</i>>]; c; e -> e; e:n -> e [weight=9] // y\n}";
    reads(
        file,
        &even(),
        "max-even; 0 0 0 0:9 \"e\"; 1 0 1 2:2,3:2 \"a b\"; 2 0 1 1:2 \"c\"; 3 0 1 \"d\";",
        &[],
    );
}

/// The edges as `ab3`, in the order of reading.
fn edges(game: &Game) -> String {
    let name = |vertex| game.label(vertex).unwrap();
    let shown = (0..)
        .zip(game.edges())
        .map(|(id, edge)| format!("{}{}{}", name(edge.from), name(edge.to), game.weight(id).unwrap()));
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn edge_statements_join_subgraphs_and_lists() {
    for (statements, expected) in [
        ("{a b} -> {c; d} [weight=1]", "ac1 ad1 bc1 bd1"),
        ("a -> {c b c} -> d", "ac0 ab0 cd0 bd0"),
        ("a, b -> c:p:n, d", "ac0 ad0 bc0 bd0"),
        ("a -> subgraph { edge [weight=4] b -> { c } } [weight=1]", "bc4 ab1 ac1"),
        ("subgraph s { a } subgraph s { b } -> c", "ac0 bc0"),
        ("subgraph s { a } { subgraph s { b } -> c }", "bc0"),
        ("subgraph s { edge [weight=6] } a -> b; subgraph s { a -> a }", "ab0 aa6"),
        ("subgraph s { } edge [weight=2] subgraph s { a -> a }", "aa2"),
        ("edge [weight=2] a -> a [weight=\"\"]; a -> {}", "aa0"),
        ("a -> b [key=x]; a -> b [key=y, weight=1]; a -> b [key=x, weight=2]", "ab2 ab1"),
        ("\"a\" + \"\\\nb\" -> <c> [weight=1e-1] [color=red]; d -> d [weight=-7/2]", "abc1/10 dd-7/2"),
    ] {
        assert_eq!(edges(&game(&format!("digraph {{ {statements} }}"), &even())), expected, "{statements}");
    }
}

#[test]
fn nesting_needs_no_stack_and_groups_cannot_explode() {
    let deep = format!("digraph {{ a -> {} b {} }}", "{".repeat(200_000), "}".repeat(200_000));
    assert_eq!(edges(&game(&deep, &even())), "ab0");
    let group: String = (0..10_000).map(|number| format!("v{number} ")).collect();
    let error = format!("digraph {{ {{{group}}} -> {{{group}}} }}").parse::<Game>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn numbers_under_other_names_are_used_or_reported() {
    let file = |attributes: &str| {
        format!("digraph {{ a [fontsize=9, pos=\"1,2\"];\na -> a [{attributes}]; a -> a [{attributes}] }}")
    };
    let looped = |weight: &str| format!("max-even; 0 0 0 0:{weight},0:{weight} \"a\";");
    for name in ["label", "cost", "xlabel", "len", "priority", "вес"] {
        let unknown = file(&format!("{name}=\"-3\""));
        refuses(
            &unknown,
            &even(),
            &format!("2: there is no `weight` attribute, and \"{name}\" is not a known one"),
        );
        reads(&unknown, &even().weight_from(name.to_uppercase()), &looped("-3"), &[]);
        let beside = file(&format!("{name}=3, weight=1"));
        reads(&beside, &even(), &looped("1"), &[&format!("2: the numbers under \"{name}\" are not used")]);
        assert_eq!(game(&beside, &even()).warnings()[0].count(), 2);
    }
    reads(&file("weight=3, label=3, penwidth=2, note=text"), &even(), &looped("3"), &[]);
    refuses(&file("label=\"w=40\""), &even(), "2: there is no `weight` attribute, and \"label\"");
    reads(&file("label=\"w=40\", weight=40"), &even(), &looped("40"), &[]);
    reads(&file("label=e40"), &even(), &looped("0"), &["2: all weights and priorities are 0"]);
    reads(&file("weight=1, dir=both"), &even(), &looped("1"), &["2: dir=\"both\" only changes the picture"]);
    refuses(&file("color=2"), &even(), "2: there is no `weight` attribute, and \"color\"");
    reads(&file("color=\"#1f77b4\""), &even(), &looped("0"), &[]);
    refuses(&file("weight=1"), &even().weight_from("cost"), "1: there is no attribute \"cost\"");
    refuses(&file("weight=\"1,000\""), &even(), "2: the weight \"1,000\" is not a number");
    refuses("digraph { {a} [priority=1] }", &even(), "1: attributes after a subgraph");
}

#[test]
fn owners_and_priorities_come_from_any_attribute() {
    let file = |attributes: &str| format!("digraph {{ a [{attributes}]; a -> a [weight=1] }}");
    for owner in ["owner=1", "owner=Odd", "player=min", "owner=1, player=1"] {
        reads(&file(owner), &even(), "max-even; 0 0 1 0:1 \"a\";", &[]);
    }
    for owner in ["owner=1, player=0", "owner=root"] {
        reads(&file(owner), &even(), "max-even; 0 0 0 0:1 \"a\";", &["1: the owner"]);
    }
    let chosen =
        ReadOptions::new().owner_from("shape").priority_from("label").convention(Convention::MinEven);
    reads(&file("shape=box, label=4"), &chosen, "min-even; 0 4 1 0:1 \"a\";", &[]);
    reads(
        &file("priority=1]; a [priority=2"),
        &even(),
        "max-even; 0 2 0 0:1 \"a\";",
        &["1: an attribute is defined twice"],
    );
    let labelled = "digraph { a [label=idle]; a -> a [label=2] }";
    reads(labelled, &even().weight_from("label"), "max-even; 0 0 0 0:2 \"a\";", &[]);
}

#[test]
fn numbers_as_names_become_ids_on_request() {
    let file = "digraph { 7 -> sink -> 2 -> 7 }";
    let warning = "1: the vertex \"7\" gets the id 0; pass --keep-ids";
    reads(file, &even(), "max-even; 0 0 0 1:0 \"7\"; 1 0 0 2:0 \"sink\"; 2 0 0 0:0 \"2\";", &[warning]);
    reads(file, &even().keep_ids(true), "max-even; 2 0 0 7:0; 7 0 0 8:0; 8 0 0 2:0 \"sink\";", &[]);
}

#[test]
fn oinks_pictures_hold_owners_and_priorities() {
    let file = "digraph G {\n0 [ shape=\"box\", label=\"0\"];\n0 -> 1;\n1 [ shape=\"diamond\", label=\"5\"];\n1 -> 0;\n1 -> 1;\n}";
    reads(file, &ReadOptions::new(), "max-even; 0 0 1 1:0; 1 5 0 0:0,1:0;", &[]);
    refuses(&file.replace("-> 0", "-> 0 [label=3]"), &even(), "4: there is no `weight` attribute");
}

#[test]
fn our_own_pictures_come_back_whole() {
    for convention in ["min-even", "max-even"] {
        let file = format!(
            r#"mppg 3 {convention}; start 9; 4 1 0 9:-2.5,4:1/3 "a\\npriority 7 \"&amp;\\"; 9 2 1 4:3; 10 0 0 9:0 "5";"#
        );
        let original: Game = file.parse().unwrap();
        let solution = original.compute_values(&Options::new().strategies(true)).unwrap();
        for solution in [None, Some(&solution)] {
            let mut picture = Vec::new();
            original.draw(solution, &mut picture).unwrap();
            let picture = String::from_utf8(picture).unwrap();
            reads(&picture, &ReadOptions::new(), &brief(&original), &[]);
            let unstated = picture.replace(&format!("convention=\"{convention}\";"), "");
            reads(
                &unstated,
                &even(),
                &brief(&original).replace("max", "min"),
                &["1: the picture does not state"],
            );
        }
    }
}

fn random_side(rng: &mut Rng, depth: u32) -> String {
    let name = |rng: &mut Rng| {
        let letter = rng.char('a'..='f');
        let forms = [
            format!("{letter}"),
            format!("\"{letter}\""),
            format!("{letter}:p:n"),
            format!("\"\" + \"{letter}\""),
        ];
        rng.choice(forms).unwrap()
    };
    match rng.u32(0..if depth < 3 { 9 } else { 6 }) {
        0..5 => name(rng),
        5 => format!("{}, {}", name(rng), name(rng)),
        _ => {
            let opening = rng.choice(["", "subgraph", "subgraph s", "SubGraph t"]).unwrap();
            format!("{opening} {{ {} }}", random_statements(rng, depth + 1))
        }
    }
}

fn random_statements(rng: &mut Rng, depth: u32) -> String {
    let statement = |_| {
        let (side, number) = (random_side(rng, depth), rng.u32(1..100));
        let statement = match rng.u32(0..10) {
            0 => format!("node [priority={number}]"),
            1 => format!("edge [weight={number}; color=red]"),
            2 => format!("NODE [player={}] /* a -> b */", number % 2),
            3 if !side.ends_with('}') => format!("{side} [priority={number}] [player={}]", number % 2),
            3 | 4 => side,
            5 => format!("{side} -> {} -> {}", random_side(rng, depth), random_side(rng, depth)),
            6 => format!("{side} -> {} [weight=\"\"]", random_side(rng, depth)),
            _ => format!("{side} -> {} [weight={number}]", random_side(rng, depth)),
        };
        statement + rng.choice([";", "\n", " // ;\n"]).unwrap()
    };
    (0..4u32.saturating_sub(depth).max(1)).map(statement).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn random_files_hold_the_graphs_that_graphviz_finds() {
    let (mut rng, file) = (Rng::with_seed(2017), tempfile::NamedTempFile::new().unwrap());
    let random_graph = |index| {
        let (kind, statements) = (if index % 4 == 0 { "strict" } else { "" }, random_statements(&mut rng, 0));
        format!("{kind} digraph {{ node [player=0, priority=0]; edge [weight=0]; {statements} }}\n")
    };
    let graphs: Vec<String> = (0..2000).map(random_graph).collect();
    std::fs::write(&file, graphs.concat()).unwrap();
    let script = r#"BEG_G { print("graph") }
        N { print(name, " ", player, " ", priority) }
        E { print(tail.name, head.name, weight == "" ? "0" : weight) }"#;
    let listing = Command::new("gvpr").arg(script).arg(file.path()).output().unwrap().stdout;
    let listing = String::from_utf8(listing).unwrap();
    assert_eq!(listing.matches("graph").count(), graphs.len());
    for (graph, listed) in graphs.iter().zip(listing.split("graph\n").skip(1)) {
        let game = game(graph, &ReadOptions::new());
        let describe = |vertex: usize| {
            format!(
                "{} {} {}",
                game.label(vertex as u32).unwrap(),
                game.owners()[vertex] as u8,
                game.priorities()[vertex]
            )
        };
        let mut ours: Vec<_> = edges(&game)
            .split_whitespace()
            .map(String::from)
            .chain((0..game.owners().len()).map(describe))
            .collect();
        let mut theirs: Vec<_> = listed.lines().collect();
        ours.sort();
        theirs.sort_unstable();
        assert_eq!(ours, theirs, "{graph}");
    }
}

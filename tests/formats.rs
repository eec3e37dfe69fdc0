//! Files as people really save and type them.

mod common;

use common::reading::{brief, even, game, reads};
use mppg::{ErrorKind, Format, Game, Options, Player, ReadOptions};
use std::io::{self, Read, Write};

const MPPG: &str = "mppg 2 max-even;\nstart 1;\n0 1 0 0:5,1:-3 \"caf\u{e9}\";\n1 2 1 0:-3;\n";
const PGSOLVER: &str = "parity 1;\n0 1 0 0,1 \"caf\u{e9}\";\n1 2 1 0;\n";
const ENERGY: &str = "energy 2;\n0 0 0 5,1 -3;\n1 1 0 -3;\n";
const DOT: &str = "digraph g {\n  a [name=\"caf\u{e9}\", player=0, priority=1];\n  b [player=1, priority=2, weight=-3];\n  a -> a [weight=5];\n  a -> b [weight=-3];\n  b -> a;\n}\n";
const DIMACS: &str = "c two vertices\np sp 2 3\na 1 1 5\na 1 2 -3\na 2 1 -3\n";
const CSV: &str = "from,to,weight,owner,priority,label\n0,0,5,0,1,caf\u{e9}\n0,1,-3,0,1,\n1,0,-3,1,2,\n";
const SAMPLES: [&str; 6] = [MPPG, PGSOLVER, ENERGY, DOT, DIMACS, CSV];

fn canonical(game: &Game) -> String {
    common::fuzz::games::text(game, Format::Mppg).unwrap()
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> String {
    let game = Game::from_reader(bytes.as_ref(), "file", &ReadOptions::new());
    canonical(&game.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref()))))
}

#[track_caller]
fn refusal(reader: impl Read) -> (ErrorKind, String) {
    let error = Game::from_reader(reader, "file", &ReadOptions::new()).unwrap_err();
    (error.kind(), error.to_string())
}

fn compressed(bytes: &[u8]) -> [Vec<u8>; 3] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    let mut xz = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    gzip.write_all(bytes).and(bzip2.write_all(bytes)).and(xz.write_all(bytes)).unwrap();
    [gzip.finish().unwrap(), bzip2.finish().unwrap(), xz.finish().unwrap()]
}

#[test]
fn each_format_reads_as_its_tool_means_it() {
    assert_eq!(read(MPPG), MPPG);
    assert_eq!(read(PGSOLVER), "mppg 2 max-even;\n0 1 0 0:0,1:0 \"caf\u{e9}\";\n1 2 1 0:0;\n");
    assert_eq!(read(ENERGY), "mppg 2 min-even;\n0 0 0 0:5,1:-3;\n1 0 1 0:-3;\n");
    assert_eq!(read(DOT), "mppg 2 max-even;\n0 1 0 0:5,1:-3 \"caf\u{e9}\";\n1 2 1 0:-3 \"b\";\n");
    assert_eq!(read(DIMACS), "mppg 2 min-even;\n1 0 0 1:5,2:-3;\n2 0 0 1:-3;\n");
    assert_eq!(read(CSV), "mppg 2 min-even;\n0 1 0 0:5,1:-3 \"caf\u{e9}\";\n1 2 1 0:-3;\n");
}

#[test]
fn every_encoding_and_compression_gives_the_same_game() {
    for sample in SAMPLES {
        let marked = format!("\u{feff}{sample}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let mut forms = vec![marked.clone().into_bytes(), sample.chars().map(|c| c as u8).collect()];
        forms.extend(
            [&marked, sample]
                .into_iter()
                .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]),
        );
        forms.extend(compressed(&utf16(&marked, u16::to_le_bytes)));
        let (head, tail) = sample.as_bytes().split_at(9);
        forms.extend(
            compressed(head)
                .into_iter()
                .zip(compressed(tail))
                .map(|(first, second)| [first, second].concat()),
        );
        forms.iter().for_each(|form| assert_eq!(read(form), read(sample)));
    }
}

#[test]
fn every_way_of_typing_gives_the_same_game() {
    for sample in SAMPLES {
        let forms = [
            sample.replace('\n', "\r\n"),
            sample.replace('\n', "\r"),
            sample.replace('\n', " \n\n"),
            sample.replace(' ', "\t"),
            sample.replace(' ', " \u{a0}"),
            sample.replace(',', ", "),
            format!("# a comment\n\n{}", sample.replacen('\n', "\n# another; \"one\"\n", 1)),
            sample.to_uppercase().replace("CAF\u{c9}", "caf\u{e9}").replace('B', "b"),
            sample.replace('5', "+5"),
            sample.replace('5', "5.0"),
            sample.replace(",5,", ",5.00E+00,"),
            sample.replace("-3", "\u{2212}3"),
            sample.trim_end().to_owned(),
            sample.trim_end().trim_end_matches(';').to_owned(),
        ];
        // In CSV, a blank at the end of a line belongs to the label.
        let forms = forms.iter().filter(|form| sample != CSV || !form.contains("\u{e9} \n"));
        forms.for_each(|form| assert_eq!(read(form), read(sample), "{form:?}"));
    }
}

#[test]
fn a_file_longer_than_the_buffer_reads_alike_with_any_line_ending() {
    let lines: String =
        (0..30_000).map(|vertex| format!("{vertex} 0 0 {}:-1{vertex}23456;\n", vertex / 2)).collect();
    let file = format!("mppg 30000 min-even;\n{lines}");
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(read(file.replace('\n', ending)), file);
        assert!(refusal(format!("{file}x").replace('\n', ending).as_bytes()).1.starts_with("file:30002: "));
    }
    assert_eq!(read(file.replace('\n', " ")), file);
}

#[test]
fn csv_files_read_as_spreadsheets_save_them() {
    let semicolons = CSV.replace(',', ";").replace(";5;", ";5,0;");
    let titled = format!("Parity 2 study,,,,,\n,,,,,\n{CSV},,,,,\n");
    let reordered = "\"Label\",Priority,Note,Player,Weight,Target,Source\ncaf\u{e9},1,x,Even,5,0,0\n,,,,-3,1,0\n,2,,odd,-3,0,1\n";
    for form in [&semicolons, &format!("sep=;\n{semicolons}"), &CSV.replace(',', "\t"), &titled, reordered] {
        assert_eq!(read(form), read(CSV));
    }
}

#[test]
fn dimacs_files_give_maximum_or_minimum_cycle_means() {
    for (owner, mean) in [(Player::Even, 5), (Player::Odd, -3)] {
        let options = ReadOptions::new().owner(owner).ignore_transit_times(true);
        let game = Game::from_reader(DIMACS.replace(" 5", " 5 9").as_bytes(), "file", &options).unwrap();
        assert_eq!(game.compute_values(&Options::new()).unwrap().values().unwrap()[0], mean.into());
    }
    assert_eq!(read(DIMACS.replace(" 5", " 5 1")), read(DIMACS));
}

#[test]
fn dimacs_files_may_have_titles_sources_and_coordinates() {
    let file = "t first\np sp 1 1\nt again\nd 2 L2\nv 1 3 4\nn 1\na 1 1 5\n";
    reads(file, &even(), "min-even; start 1; 1 0 0 1:5;", &[]);
    reads(
        &file.replace("n 1", "n 1 9"),
        &even(),
        "min-even; 1 0 0 1:5;",
        &["6: the value of vertex 1 is not used"],
    );
}

#[test]
fn a_comment_never_changes_the_format() {
    let many = "a remark\n".repeat(20_000);
    for sample in SAMPLES.into_iter().chain(["0 1 0 0,1;\n1 2 1 0;\n", "0 1 3\n1 0 -1\n"]) {
        let expected = brief(&game(sample, &even()));
        for words in [
            "arcs, from, to, weight",
            "from,to",
            "source target",
            "parity 1;",
            "p sp 1 1",
            "digraph {",
            "0;1;2",
            &many,
        ] {
            let marked =
                |mark: &str| words.lines().map(|line| format!("{mark} {line}\n")).collect::<String>();
            let mut comments = vec![marked("#"), marked("//")];
            comments.extend((sample == DIMACS).then(|| marked("c")));
            comments.extend((sample.contains(';') || sample == DIMACS).then(|| format!("/*\n{words}\n*/\n")));
            for comment in comments {
                for file in [comment.clone() + sample, sample.replacen('\n', &format!("\n{comment}"), 1)] {
                    reads(&file, &even(), &expected, &[]);
                }
            }
        }
    }
}

#[test]
fn errors_name_the_line_the_cause_and_a_way_out() {
    for (file, message) in [
        ("", "1: the file holds no game"),
        ("hello", "1: no known format starts with \"hello\""),
        ("mppg 1;", "1: expected min-even or max-even"),
        (
            "mppg 1 min-even;\n0 0 0 0:9223372036854775808;",
            "2: the weight \"9223372036854775808\" is out of range",
        ),
        ("mppg 1 min-even;\n0 -1 0 0;\n# padding", "2: the priority \"-1\" is out of range"),
        ("mppg 1 min-even;\n0 0 2 0:1;\n# padding", "2: the owner \"2\" is neither 0"),
        ("mppg 1 min-even;\n0 0 0 1:1;", "2: vertex 0 has an edge to vertex 1, which is not defined"),
        ("mppg 1 min-even;\nstart 3;\n0 0 0 0;", "2: the start vertex 3 is not defined"),
        ("mppg 1 min-even;\n0 0 0 0 \"open;\n", "2: the label of vertex 0 has no closing quote"),
        ("mppg 1 min-even;\n0 0 0 0 \"a\\\"\n\";", "2: the label of vertex 0 has no closing quote"),
        ("mppg 1 min-even;\n0 0 0 0;\n1 0 0 0;", "1: the header says 1, but the file defines 2 vertices"),
        (
            "parity 1;\n0 0 0 1\n1 0 0 0;",
            "3: expected `,` between the successors of vertex 0 (from line 2) or `;`",
        ),
        ("0 0 0 0:4;", "1: the PGSolver format has no weights"),
        ("energy 1\n0 0 0\n", "2: expected the weight, but the line ends"),
        ("p sp 1 1\na 1 1 4 9\n", "2: the fourth number is a transit time (9)"),
        ("p sp 1 1\na 0 1 4\n", "2: the vertex id \"0\" is out of range"),
        ("p edge 2 1\ne 1 2\n", "2: an `e` line is an undirected edge"),
        ("p min 2 1\na 1 2 0 4 7\n", "1: this is a flow problem"),
        ("graph { a -- b }", "1: a game is a directed graph"),
        ("digraph {\na [player=0];\na -> b\n}", "3: vertex \"b\" has no player"),
        ("digraph {\na [player=0, weight=1];\na -> a [weight=2]\n}", "3: both vertex \"a\" and this edge"),
        ("digraph {\na -> a [probability=1]\n}", "2: a probability makes this a stochastic"),
        ("from,to,cost,owner\n0,0,1,0\n", "1: there is no `weight` column, and \"cost\" is not a known one"),
        ("from;to;weight;owner\n0;0;1.000;0\n", "2: the weight \"1.000\" may have a thousands separator"),
        ("from,to,owner,weight\n0,0,0,2,5\n", "2: the row has more cells than the header"),
        ("from,to,owner\n0,0,0\n0,0,1\n", "3: vertex \"0\" has another owner on line 2"),
        ("from,to,owner,label\n0,0,0,\"open\n", "2: a quoted cell never ends"),
    ] {
        let (kind, text) = refusal(file.as_bytes());
        assert!(kind == ErrorKind::Parse && text.starts_with(&format!("file:{message}")), "{file:?}: {text}");
    }
}

#[test]
fn a_truncated_file_is_never_a_smaller_game() {
    let loops = [
        "mppg 3 min-even;\n0 0 0 0;\n",
        "parity 3;\n0 0 0 0;\n1 0 0 1,2;\n",
        "energy 2\n0 0 0 1\n",
        "p sp 1 2\na 1 1 0\n",
        "digraph { a [player=0]; a -> a;",
    ];
    loops.iter().for_each(|file| assert!(refusal(file.as_bytes()).1.contains("truncated"), "{file}"));
    for packed in compressed(CSV.as_bytes()) {
        (0..packed.len()).for_each(|len| {
            assert_eq!(refusal(&packed[..len]).0, ErrorKind::Parse, "{len} of {}", packed.len())
        });
    }
}

#[test]
fn limits_are_enforced_without_allocating_for_them() {
    for file in [
        "mppg 4000000000 min-even;",
        "parity 99999999999;",
        "energy 4000000000",
        "p sp 1000000000 1",
        "p sp 2 9999999999",
    ] {
        assert_eq!(refusal(file.as_bytes()).0, ErrorKind::Limit, "{file}");
    }
    assert!(refusal(&b"mppg 1000000000 min-even; 0 0 0 0;"[..]).1.contains("truncated"));
    assert!(refusal(io::repeat(b'7')).1.contains("line passes the limit"));
    let [_, member, _] = compressed(&[[b'#'; 999].as_slice(), b"\n"].concat().repeat(1000));
    assert!(refusal(&member.repeat(1000)[..]).1.contains("limit on decompressed size"));
}

#[test]
fn a_format_that_would_lose_the_values_is_refused() {
    let game: Game = MPPG.parse().unwrap();
    for format in [Format::PgSolver, Format::Energy, Format::Dot, Format::Dimacs] {
        let mut bytes = Vec::new();
        assert!(game.write(&mut bytes, format).is_err() && bytes.is_empty());
    }
}

#[test]
fn the_samples_in_the_manual_read_as_their_formats() {
    let page = common::text("docs/formats.md");
    for format in [Format::Mppg, Format::PgSolver, Format::Energy, Format::Dot, Format::Dimacs, Format::Csv] {
        let (_, rest) = page.split_once(&format!("```{format:?}\n").to_lowercase()).unwrap();
        let sample = rest.split("```").next().unwrap();
        let game =
            Game::from_reader(sample.as_bytes(), "sample", &ReadOptions::new().format(format)).unwrap();
        assert_eq!((canonical(&game), game.vertex_count()), (read(sample), 2));
    }
}

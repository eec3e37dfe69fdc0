//! CSV files and edge lists, as programs, spreadsheets and people save them.

mod common;

use common::reading::{even, reads, refuses};
use mppg::{Convention, ReadOptions};

const GAME: &str = "min-even; 0 1 0 0:5,1:-0.25; 1 2 1 0:100000;";

#[test]
fn every_program_saves_the_same_game() {
    let numpy = |separator: &str| {
        let rows = [[0.0, 0.0, 5.0, 0.0, 1.0], [0.0, 1.0, -0.25, 0.0, 1.0], [1.0, 0.0, 1e5, 1.0, 2.0]];
        let spell =
            |number: f64| format!("{number:.18e}").replace("e-", "E-0").replace('e', "e+0").to_lowercase();
        rows.map(|row| row.map(spell).join(separator) + "\n").concat()
    };
    for file in [
        &format!("# from,to,weight,owner,priority\n{}", numpy(",")),
        &format!("# made from a to b\n# from to weight owner priority\n# 2024\n{}", numpy(" ")),
        &format!("#from,to,weight,owner,priority\n{}", numpy(" ")),
        ",source,target,weight,owner,priority\n0,0,0.0,5.0,False,1.0\n1,0,1.0,-0.25,,\n2,1,0.0,100000.0,True,2.0\n",
        "\tfrom\tto\tweight\towner\tpriority\n0\t0\t0\t5\t0\t1\n1\t0\t1\t-0.250\tnan\t\n2\t1\t0\t1e5\t1\t2\n",
        "\"\",\"from\",\"to\",\"weight\",\"owner\",\"priority\",\"label\"\n\"1\",0,0,5,0,1,NA\n\"2\",0,1,-0.25,NA,NA,NA\n\"3\",1,0,1e+05,1,2,NA\n\"4\",1,NA,NA,1,2,NA\n",
        "Parity 2 study;;;;\n;;;;\nFrom;To;Weight (\u{20ac});Player;Priority\n0;0;5,0;Even;1\n0;1;-0,25;#N/A;\n1;0;1,00000E+05;odd;2\n;;;;\n",
        "sep=|\n\"from\" | \"to\" | weight | owner | priority | note\n \"0\" | 0 | 5 | max | 1 | \"a | b\" \n0|1|-1/4\n1|0|100000|min|2|say 5\" twice",
        "from to  weight owner priority\n0 0\t5 0 1 # first\n  # second\n0 1 -.25 0 1\n1 0 100000 1 2\n",
    ] {
        reads(file, &ReadOptions::new(), GAME, &[]);
    }
    let table = "\"from\" \"to\" \"weight\" \"owner\" \"priority\"\n\"1\" 0 0 5 0 1\n\"2\" 0 1 -0.25 NA NA\n\"3\" 1 0 1e+05 1 2\n";
    reads(table, &ReadOptions::new(), GAME, &["2: the rows have a cell more than the header"]);
    let frame = " from to weight owner priority\n0 0 0 5 0 1\n1 0 1 -0.25 0 1\n2 1 0 100000 1 2\n";
    reads(frame, &ReadOptions::new(), GAME, &["2: the rows have a cell more than the header"]);
}

#[test]
fn an_edge_list_needs_no_header() {
    for file in [
        "0 1 3\n1 0 -1\n",
        "0,1,3\n1,0,-1",
        "0;1;3,0\n1;0;-1;\n",
        "# Nodes: 2\n0\t1\t3\n1 0 -1 // back\n",
        "0, 1, 3\n1, 0, -1",
    ] {
        reads(file, &even(), "min-even; 0 0 0 1:3; 1 0 0 0:-1;", &[]);
    }
    for [a, b] in [["a", "b"], ["c", "p"], ["start", "end"], ["source", "target"], ["New York", "Rome"]] {
        let file = format!("{a}\t{b}\t3\n{b}\t{a}\t1\n");
        reads(
            &if a.contains(' ') { file } else { file.replace('\t', " ") },
            &even(),
            &format!("min-even; 0 0 0 1:3 \"{a}\"; 1 0 0 0:1 \"{b}\";"),
            &[],
        );
    }
    reads("5 6\n6 5\n", &even(), "min-even; 5 0 0 6:0; 6 0 0 5:0;", &[]);
    let wide = "0 0 1 7\n0 0 1 8\n";
    refuses(wide, &even(), "1: there are 4 columns and no header");
    reads(wide, &ReadOptions::new().weight_from("4").owner_from("3"), "min-even; 0 0 1 0:7,0:8;", &[]);
    refuses("0 1 {'weight': 3}\n1 0 {}\n", &even(), "1: this edge has a dictionary");
    refuses("0 1\n1 0 3\n", &even(), "2: the row has more cells");
    refuses("0 1 3\n1 0\n", &even(), "2: the edge has no weight");
    refuses("0 0 3\n", &ReadOptions::new(), "1: vertex \"0\" has no owner");
}

#[test]
fn numbers_in_other_columns_are_used_or_reported() {
    for name in ["cost", "вес", "重み", ""] {
        let file = format!("from,to,{name},note\n0,0,4,first\n");
        refuses(
            &file,
            &even(),
            &format!("1: there is no `weight` column, and \"{name}\" is not a known one"),
        );
        reads(&file, &even().weight_from(name), "min-even; 0 0 0 0:4;", &[]);
        reads(&file, &even().priority_from(name), "min-even; 0 4 0 0:0;", &[]);
    }
    let file = "from,to,weight,cost,side\n0,0,1,$2,odd\n";
    reads(file, &even(), "min-even; 0 0 0 0:1;", &["1: the numbers under \"cost\", \"side\" are not used"]);
    let chosen = even().weight_from("Cost").owner_from("side");
    reads(&file.replace('$', ""), &chosen, "min-even; 0 0 1 0:2;", &["1: the numbers under \"weight\" are"]);
    refuses(
        file,
        &even().priority_from("colour"),
        "1: there is no column \"colour\"; correct --priority-from",
    );
    reads(
        "from,to,label\n0,0,3\n",
        &even(),
        "min-even; 0 0 0 0:0 \"3\";",
        &["2: all weights and priorities are 0"],
    );
    reads(
        "0,0,9\nfrom,to,weight\n0,0,1\n",
        &even(),
        "min-even; 0 0 0 0:1;",
        &["1: this line looks like an edge"],
    );
}

#[test]
fn the_files_convention_comes_before_the_callers() {
    let max_even = even().convention(Convention::MaxEven);
    reads("from,to,priority\n0,0,1\n", &max_even, "max-even; 0 1 0 0:0;", &[]);
    reads(
        "from,to,min_even_priority\n0,0,1\n",
        &max_even,
        "min-even; 0 1 0 0:0;",
        &["1: the file says that it is min-even"],
    );
}

#[test]
fn distinct_names_stay_distinct_and_numbers_stay_ids() {
    for (rows, expected, warnings) in [
        ("01,02\n02,01", "1 0 0 2:0; 2 0 0 1:0;", &[][..]),
        ("7,7.0\n+7,7e+00", "7 0 0 7:0,7:0;", &[]),
        ("01,1\n1,01", "1 0 0 2:0; 2 0 0 1:0 \"01\";", &["2: the vertex \"01\" gets the id 2; another name"]),
        (
            "4294967296,5\n5,4294967296.0",
            "5 0 0 6:0; 6 0 0 5:0 \"4294967296\";",
            &["2: the vertex \"4294967296\" gets the id 6"],
        ),
        (
            "4294967296,4294967295\n0,0",
            "0 0 0 0:0; 1 0 0 4294967295:0 \"4294967296\"; 4294967295 0 0;",
            &["2: the vertex"],
        ),
        (
            "1e1,10\n10,1e1",
            "0 0 0 1:0 \"1e1\"; 1 0 0 0:0 \"10\";",
            &["2: the vertex \"10\" gets the id 1; pass --keep-ids"],
        ),
        ("b,c\na,b\nc,", "0 0 0 2:0 \"b\"; 1 0 0 0:0 \"a\"; 2 0 0 \"c\";", &[]),
        ("NA,EU\nEU,NA", "0 0 0 1:0 \"NA\"; 1 0 0 0:0 \"EU\";", &[]),
    ] {
        reads(&format!("from,to\n{rows}"), &even(), &format!("min-even; {expected}"), warnings);
    }
    reads("from,to\n3,-1\n", &even().keep_ids(true), "min-even; 3 0 0 4:0; 4 0 0 \"-1\";", &[]);
}

#[test]
fn a_commented_row_is_no_edge_unless_it_names_a_vertex() {
    let skipped = "3: this row starts like a comment, and is skipped";
    for (rows, expected, warnings) in [
        ("1,1,2\n#1,1,9\n//1,1,8\n  # 1,1,7\n#a \"note, this", "1 0 0 1:2;", &[skipped][..]),
        ("#1,#2,3\n##1,#2,9\n#2,#1,4", "0 0 0 1:3 \"#1\"; 1 0 0 0:4 \"#2\";", &[skipped]),
        ("#1,a,3\na,#1,4", "0 0 0 1:3 \"#1\"; 1 0 0 0:4 \"a\";", &[]),
        ("\"#1\",a,3", "0 0 0 1:3 \"#1\"; 1 0 0 \"a\";", &[]),
    ] {
        reads(&format!("from,to,weight\n{rows}"), &even(), &format!("min-even; {expected}"), warnings);
    }
    reads("weight,from,to\n2,1,1\n#9,1,1\n", &even(), "min-even; 1 0 0 1:2;", &[skipped]);
    reads(
        "label,from,to,weight\n#1,0,0,2\n",
        &even(),
        "min-even; 0 0 0 0:2 \"#1\";",
        &["2: this row starts like a comment, but"],
    );
}

#[test]
fn a_forgotten_quote_swallows_no_rows_in_silence() {
    let file = |rows| format!("from,to,weight,label\n{rows}\n");
    refuses(&file("0,0,1,\"idle\n0,0,9,\"busy\""), &even(), "2: a quote here is not closed");
    refuses(&file("0,0,1,\"idle\n0,0,9,busy"), &even(), "2: a quoted cell never ends");
    refuses(&file("0,0,\"1\"2,idle"), &even(), "2: the weight");
    let warning = "2: a quoted cell holds lines that look like rows";
    reads(&file("0,0,1,\"a\n0,0,9,b\""), &even(), "min-even; 0 0 0 0:1 \"a\\n0,0,9,b\";", &[warning]);
    let long = "x\n".repeat(100_000);
    let expected = format!("min-even; 0 0 0 0:1 \"{}\";", long.replace('\n', "\\n"));
    reads(&file(&format!("0,0,1,\"{long}\"")), &even(), &expected, &[]);
}

#[test]
fn three_digits_after_a_mark_need_another_number_to_show_what_it_means() {
    let file = |separator: &str, weights: &[&str]| {
        let rows: String =
            weights.iter().map(|weight| format!("0,0,\"{weight}\"\n").replacen(',', separator, 2)).collect();
        "from,to,weight\n".replace(',', separator) + &rows
    };
    for (separator, weights) in
        [(";", &["1.000"][..]), (";", &["1.000", "2,5"]), (",", &["1,000", "2.5"]), ("\t", &["-12,345"])]
    {
        refuses(
            &file(separator, weights),
            &even(),
            &format!("2: the weight \"{}\" may have a thousands", weights[0]),
        );
    }
    for (separator, weights) in [(",", ["1.125", "2"]), (";", ["1,125", "2,0"]), ("\t", ["1.125", "2.0"])] {
        reads(&file(separator, &weights), &even(), "min-even; 0 0 0 0:1.125,0:2;", &[]);
    }
    refuses(&file(";", &["1.234,5"]), &even(), "2: the weight \"1.234,5\" is not a number");
}

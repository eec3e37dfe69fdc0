//! The header is current, the library exports what it declares, and nothing that was released changes.

mod common;

use std::collections::BTreeSet;
use std::process::Command;

#[test]
fn the_committed_header_is_what_cbindgen_generates() {
    let config = cbindgen::Config::from_file(common::path("cbindgen.toml")).unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(common::path("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut generated);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(common::path("include/mppg.h"), &generated).unwrap();
    }
    assert!(
        common::text("include/mppg.h").as_bytes() == generated,
        "run `UPDATE_HEADER=1 cargo test --test abi`"
    );
}

/// The header's constants, types and functions, one to a line, without comments or the names of parameters.
fn declarations() -> BTreeSet<String> {
    let header = common::text("include/mppg.h");
    let code: String =
        header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, after)| after)).collect();
    let constants = code
        .lines()
        .filter(|line| line.starts_with("#define MPPG_") && *line != "#define MPPG_H")
        .map(String::from);
    let lines = code.lines().filter(|line| !line.starts_with('#') && !line.contains("extern \"C\""));
    let code = lines
        .map(|line| {
            line.trim().to_owned() + if line.ends_with(';') && !line.starts_with("  i") { "\n" } else { " " }
        })
        .collect::<String>();
    let unnamed = |line: &str| {
        let Some((head, list)) = line.strip_suffix(");").and_then(|line| line.rsplit_once('(')) else {
            return line.to_owned();
        };
        let types =
            list.split(", ").map(|item| item.rfind([' ', '*']).map_or(item, |end| item[..=end].trim_end()));
        format!("{head}({});", types.collect::<Vec<_>>().join(", "))
    };
    code.lines().map(str::trim).filter(|line| !line.is_empty()).map(unnamed).chain(constants).collect()
}

/// Additions pass. Append them to the file to pin them too.
#[test]
fn no_released_declaration_is_removed_or_changed() {
    let (current, pinned) = (declarations(), common::text("tests/released/abi.txt"));
    current.iter().filter(|line| !pinned.contains(*line)).for_each(|line| println!("not pinned: {line}"));
    let lost: Vec<_> = pinned.lines().filter(|line| !current.contains(*line)).collect();
    assert!(
        lost.is_empty()
            && pinned.contains("typedef struct mppg_value { int64_t num; int64_t den; } mppg_value;"),
        "{lost:#?}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_exactly_the_headers_symbols() {
    let listing = Command::new("nm")
        .args(["--dynamic", "--defined-only"])
        .arg(common::library("libmppg.so"))
        .output()
        .unwrap();
    let exported: BTreeSet<_> = String::from_utf8(listing.stdout)
        .unwrap()
        .lines()
        .map(|line| line.rsplit(' ').next().unwrap().to_owned())
        .collect();
    let name = |line: &String| {
        Some(line.split_once('(')?.0.rsplit([' ', '*']).next()?.to_owned())
            .filter(|_| !line.starts_with("typedef"))
    };
    assert_eq!(exported, declarations().iter().filter_map(name).collect());
    assert!(exported.len() > 50 && exported.iter().all(|symbol| symbol.starts_with("mppg_")));
}

//! Which modules use which, read from the source.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};

type Name = Vec<String>;

/// What a crate's modules mention, apart from their tests.
#[derive(Default)]
struct Crate {
    modules: BTreeSet<Name>,
    /// For each name that a `use` brings into a module, what it stands for.
    imports: BTreeMap<Name, Name>,
    mentions: Vec<(Name, Name)>,
    current: Name,
    /// The current module's children, and the file that each names, if it does.
    children: Vec<(String, Option<String>)>,
}

impl Crate {
    fn read(root: &str) -> Crate {
        let mut whole = Crate::default();
        whole.read_module(&common::path(root), Vec::new());
        whole
    }

    fn read_module(&mut self, file: &Path, name: Name) {
        self.add_module(name.clone(), &std::fs::read_to_string(file).unwrap());
        for (child, path) in std::mem::take(&mut self.children) {
            let flat = file.with_file_name(path.unwrap_or(format!("{child}.rs")));
            let file = if flat.exists() { flat } else { file.with_file_name(&child).join("mod.rs") };
            self.read_module(&file, [name.clone(), vec![child]].concat());
        }
    }

    fn add_module(&mut self, name: Name, source: &str) {
        self.modules.insert(name.clone());
        self.current = name;
        self.visit_file(&syn::parse_file(source).unwrap());
    }

    fn absolute(&self, path: &[String]) -> Name {
        let mut name = self.current.clone();
        for segment in path {
            match segment.as_str() {
                "crate" => name.clear(),
                "super" => drop(name.pop()),
                "self" => {}
                _ => name.push(segment.clone()),
            }
        }
        name
    }

    fn import(&mut self, prefix: Name, tree: &syn::UseTree) {
        let with = |last: &syn::Ident| [prefix.clone(), vec![last.to_string()]].concat();
        let (path, alias) = match tree {
            syn::UseTree::Path(step) => return self.import(with(&step.ident), &step.tree),
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(prefix.clone(), tree));
            }
            syn::UseTree::Name(name) => (with(&name.ident), name.ident.to_string()),
            syn::UseTree::Rename(name) => (with(&name.ident), name.rename.to_string()),
            syn::UseTree::Glob(_) => (prefix, "*".to_owned()),
        };
        self.imports.insert([self.current.clone(), vec![alias]].concat(), self.absolute(&path));
        self.mentions.push((self.current.clone(), self.absolute(&path)));
    }

    /// The module that defines `name`, behind any re-exports.
    fn home(&self, name: &[String]) -> Name {
        let known = (0..=name.len()).rfind(|&len| self.modules.contains(&name[..len])).unwrap();
        match name.get(..=known).and_then(|item| self.imports.get(item)) {
            Some(origin) if !origin.starts_with(&name[..=known]) => {
                self.home(&[origin, &name[known + 1..]].concat())
            }
            _ => name[..known].to_vec(),
        }
    }

    /// The pairs of siblings in which the first, or a module in it, uses something in the second.
    fn uses(&self) -> BTreeSet<(String, String)> {
        let siblings = |(user, name): &(Name, Name)| {
            let home = self.home(name);
            let fork = user.iter().zip(&home).position(|(a, b)| a != b)?;
            Some((user[..=fork].join("::"), home[..=fork].join("::")))
        };
        self.mentions.iter().filter_map(siblings).collect()
    }

    /// The uses that are left once every module that is not between two others has gone.
    fn circles(&self) -> BTreeSet<(String, String)> {
        let mut uses = self.uses();
        loop {
            let before = uses.clone();
            uses.retain(|(a, b)| {
                before.iter().any(|other| other.1 == *a) && before.iter().any(|other| other.0 == *b)
            });
            if uses == before {
                return uses;
            }
        }
    }
}

impl Visit<'_> for Crate {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let for_tests = |attribute: &syn::Attribute| {
            attribute.path().is_ident("cfg")
                && attribute.parse_args::<syn::Ident>().is_ok_and(|word| word == "test")
        };
        if module.content.is_none() && !module.attrs.iter().any(for_tests) {
            let path = module.attrs.iter().find_map(|attribute| match &attribute.meta {
                syn::Meta::NameValue(pair) if pair.path.is_ident("path") => match &pair.value {
                    syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => Some(text.value()),
                    _ => None,
                },
                _ => None,
            });
            self.children.push((module.ident.to_string(), path));
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Name = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        self.mentions.push((self.current.clone(), self.absolute(&segments)));
        visit::visit_path(self, path);
    }
}

/// Whatever `part` uses counts too, so that no third module can lead to one of the `others`.
fn assert_independent(uses: &BTreeSet<(String, String)>, part: &str, others: &[&str]) {
    let mut reached = vec![part];
    while let Some((user, used)) =
        uses.iter().find(|(user, used)| reached.contains(&&**user) && !reached.contains(&&**used))
    {
        assert!(!others.contains(&&**used), "{part} uses {used}, through {user}");
        reached.push(used);
    }
}

const SOLVERS: [&str; 4] = ["paper", "engine", "exhaustive", "check"];

#[test]
fn the_solvers_and_the_checker_never_use_each_other() {
    let uses = Crate::read("src/lib.rs").uses();
    for part in SOLVERS {
        assert!(uses.contains(&("solve".into(), part.into())), "nothing uses {part}");
        assert_independent(&uses, part, &SOLVERS);
    }
}

#[test]
fn evaluation_uses_nothing_of_the_game_and_synthesis_no_solver_directly() {
    let uses = Crate::read("src/lib.rs").uses();
    let has = |user: &str, used: &str| uses.contains(&(user.into(), used.into()));
    assert!(has("synthesis::evaluate", "synthesis::symbolic") && has("synthesis::mealy", "synthesis::game"));
    assert_independent(&uses, "synthesis::evaluate", &["synthesis::game", "synthesis::mealy"]);
    assert!(has("synthesis", "solve") && !SOLVERS.iter().any(|solver| has("synthesis", solver)));
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    for root in ["src/lib.rs", "src/bin/mppg/main.rs"] {
        assert_eq!(Crate::read(root).circles(), BTreeSet::new(), "{root}");
    }
}

#[test]
fn a_circle_is_found_behind_a_re_export() {
    let mut sample = Crate::default();
    sample.add_module(vec![], "pub use b::Thing;");
    sample.add_module(vec!["a".into()], "fn f(_: crate::Thing) {}");
    sample.add_module(vec!["b".into()], "use super::a::f;");
    assert_eq!(sample.circles().len(), 2);
}

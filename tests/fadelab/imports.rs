//! No two modules import each other, directly or through others, apart from a parent and its own
//! children.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, ItemUse, UseTree};

/// From the crate's root.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, with its path.
    names: BTreeMap<String, Vec<String>>,
    /// Every path that it mentions.
    paths: Vec<Vec<String>>,
}

impl Module {
    fn add_use(&mut self, tree: &UseTree, prefix: &[String]) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (name, path) = match tree {
            UseTree::Path(step) => return self.add_use(&step.tree, &with(&step.ident)),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|item| self.add_use(item, prefix));
            }
            UseTree::Glob(_) => return self.paths.push(prefix.to_vec()),
            UseTree::Name(leaf) => (&leaf.ident, with(&leaf.ident)),
            UseTree::Rename(leaf) => (&leaf.rename, with(&leaf.ident)),
        };
        self.paths.push(path.clone());
        if name != "self" {
            self.names.insert(name.to_string(), path);
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_use(&item.tree, &[]);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    /// `pub(in ...)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

struct Crate(BTreeMap<ModulePath, Module>);

impl Crate {
    /// `read` gives the text of a file in the folder of `root`.
    fn parse(root: &str, read: &dyn Fn(&str) -> Option<String>) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(Vec::new(), &syn::parse_file(&read(root).unwrap()).unwrap().items, read);
        modules
    }

    fn add(&mut self, path: ModulePath, items: &[Item], read: &dyn Fn(&str) -> Option<String>) {
        let is_for_tests = |attribute: &Attribute| {
            attribute.meta.require_list().is_ok_and(|list| list.tokens.to_string() == "test")
        };
        let mut module = Module::default();
        for item in items {
            let Item::Mod(ItemMod { attrs, ident, content, .. }) = item else {
                module.visit_item(item);
                continue;
            };
            let child = [&path[..], &[ident.to_string()]].concat();
            if attrs.iter().any(is_for_tests) {
                continue;
            } else if let Some((_, items)) = content {
                self.add(child, items, read);
            } else {
                let stem = child.join("/");
                let text = read(&format!("{stem}.rs")).or_else(|| read(&format!("{stem}/mod.rs")));
                self.add(child, &syn::parse_file(&text.unwrap()).unwrap().items, read);
            }
        }
        self.0.insert(path, module);
    }

    /// The module that defines what `path` names in `from`, after every re-export.
    fn resolve(&self, from: &[String], path: &[String]) -> ModulePath {
        let Some((step, rest)) = path.split_first() else { return from.to_vec() };
        let child = [from, std::slice::from_ref(step)].concat();
        match step.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(from, rest),
            "super" => self.resolve(&from[..from.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            // `use other::other` names another crate.
            _ => match self.0[from].names.get(step).filter(|source| source[0] != *step) {
                Some(source) => self.resolve(from, &[source, rest].concat()),
                None => from.to_vec(),
            },
        }
    }

    /// The modules that reach themselves. A module's imports include those of its children.
    fn circles(&self) -> Vec<String> {
        let mut edges = BTreeSet::new();
        for (from, module) in &self.0 {
            for to in module.paths.iter().map(|path| self.resolve(from, path)) {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                if shared < from.len().min(to.len()) {
                    edges.insert([from, &to].map(|path| path[..=shared].join("::")));
                }
            }
        }
        // What is left when modules without imports or without importers are peeled off.
        loop {
            let before = edges.clone();
            let has = |end: usize, name: &String| before.iter().any(|edge| edge[end] == *name);
            edges.retain(|[from, to]| has(1, from) && has(0, to));
            if edges == before {
                return edges.iter().map(|edge| edge.join(" -> ")).collect();
            }
        }
    }
}

#[test]
fn no_modules_import_each_other() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = fs::read_dir(root).unwrap().map(|entry| entry.unwrap().path().join("src"));
    let libraries = folders.filter(|folder| folder.join("lib.rs").exists());
    let crates: Vec<_> = libraries.chain([root.join("src")]).collect();
    assert!(crates.len() >= 9, "{crates:?}");
    let mut circles = Vec::new();
    for folder in crates {
        let modules = Crate::parse("lib.rs", &|file| fs::read_to_string(folder.join(file)).ok());
        circles
            .extend(modules.circles().iter().map(|edge| format!("{}: {edge}", folder.display())));
    }
    assert!(circles.is_empty(), "\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_child() {
    let circles = |c: &str| {
        let text = format!(
            "pub use a::A;
            mod a {{ use crate::b::{{self, B}}; pub struct A; }}
            mod b {{ mod inner {{ fn f() -> crate::c::C {{}} }} use inner::f; pub struct B; }}
            mod c {{ {c} }}"
        );
        Crate::parse("lib.rs", &|_| Some(text.clone())).circles()
    };
    assert_eq!(circles("use super::A;"), ["a -> b", "b -> c", "c -> a"]);
    assert!(circles("use super::DefinedInTheRoot;").is_empty());
}

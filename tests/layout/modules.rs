//! Reads a crate's modules, and traces each path in them to the file that defines the thing.
//!
//! Code under `#[cfg(test)]` is left out. So are method calls, which only the compiler can trace.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, UseTree};

/// The segments of a path, such as `["crate", "model", "Instance"]`.
type Segments = Vec<String>;

/// One file's use of something in the same crate. Files are named from the crate's `src`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    /// The file that defines the thing, whatever re-exports lie between.
    pub to: String,
    /// The thing's name there: `self` for the module itself, and `*` for all that it has.
    pub name: String,
    /// Whether the path takes a name from `lib.rs` or `main.rs` that is not just a module.
    pub through_root: bool,
}

#[derive(Default)]
struct Module {
    file: String,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<String, Segments>,
    paths: Vec<Segments>,
}

/// Every import of the crate whose root file is `root`.
pub fn imports_of(root: &str, read: &dyn Fn(&str) -> Option<String>) -> Vec<Import> {
    let modules = read_modules(root, read);
    let mut imports = BTreeSet::new();
    for (place, module) in &modules {
        imports.extend(module.paths.iter().filter_map(|path| trace(&modules, place, path)));
    }
    imports.into_iter().filter(|import| import.from != import.to).collect()
}

fn read_modules(root: &str, read: &dyn Fn(&str) -> Option<String>) -> BTreeMap<Segments, Module> {
    let parse = |file: &str| {
        let parsed = syn::parse_file(&read(file)?);
        Some((file.to_owned(), parsed.unwrap_or_else(|error| panic!("{file}: {error}")).items))
    };
    let mut modules = BTreeMap::new();
    let mut waiting = vec![(Segments::new(), parse(root).expect("the crate has a root"))];
    while let Some((place, (file, items))) = waiting.pop() {
        let mut module = Module { file, ..Module::default() };
        for item in items {
            match item {
                Item::Mod(child) if is_for_tests(&child.attrs) => {}
                Item::Mod(child) => {
                    let place = [place.clone(), vec![child.ident.to_string()]].concat();
                    let stem = place.join("/");
                    let content = match child.content {
                        Some((_, items)) => Some((module.file.clone(), items)),
                        None => parse(&format!("{stem}.rs")),
                    };
                    let content = content.or_else(|| parse(&format!("{stem}/mod.rs")));
                    waiting.push((place, content.unwrap_or_else(|| panic!("{stem} has no file"))));
                }
                item => module.visit_item(&item),
            }
        }
        modules.insert(place, module);
    }
    modules
}

/// Follows a path that is written in the module `start`. There is none if it leaves the crate.
fn trace(
    modules: &BTreeMap<Segments, Module>,
    start: &Segments,
    path: &Segments,
) -> Option<Import> {
    let mut place = start.clone();
    let mut rest = VecDeque::from(path.clone());
    let mut followed = BTreeSet::new();
    let mut through_root = false;
    // Where a path begins, a name that the module does not know belongs to another crate.
    let mut at_beginning = true;
    let mut name = "self".to_owned();
    while let Some(segment) = rest.pop_front() {
        let child = [place.clone(), vec![segment.clone()]].concat();
        let alias = modules[&place].aliases.get(&segment);
        // A module and a re-exported function may share a name, which ends a path as the function.
        let is_module = modules.contains_key(&child) && !(rest.is_empty() && alias.is_some());
        match segment.as_str() {
            "crate" => place.clear(),
            "super" => _ = place.pop(),
            "self" => {}
            _ if is_module => place = child,
            _ => {
                through_root |= place.is_empty() && !start.is_empty();
                match alias {
                    Some(target) if followed.insert(child) => {
                        rest = target.iter().cloned().chain(rest).collect();
                        at_beginning = true;
                        continue;
                    }
                    _ if at_beginning => return None,
                    _ => {
                        name = segment;
                        break;
                    }
                }
            }
        }
        at_beginning = false;
    }
    let (from, to) = (modules[start].file.clone(), modules[&place].file.clone());
    Some(Import { from, to, name, through_root })
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        attribute.path().is_ident("cfg")
            && attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
    })
}

impl Module {
    fn add_use(&mut self, tree: &UseTree) {
        let mut waiting = vec![(Segments::new(), tree)];
        while let Some((prefix, tree)) = waiting.pop() {
            let extended = |last: String| [prefix.clone(), vec![last]].concat();
            let (last, alias) = match tree {
                UseTree::Path(step) => {
                    waiting.push((extended(step.ident.to_string()), &step.tree));
                    continue;
                }
                UseTree::Group(group) => {
                    waiting.extend(group.items.iter().map(|item| (prefix.clone(), item)));
                    continue;
                }
                UseTree::Glob(_) => {
                    self.paths.push(extended("*".into()));
                    continue;
                }
                UseTree::Name(leaf) if leaf.ident == "self" => {
                    (&leaf.ident, prefix.last().cloned())
                }
                UseTree::Name(leaf) => (&leaf.ident, None),
                UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
            };
            let path = extended(last.to_string());
            self.aliases.insert(alias.unwrap_or(last.to_string()), path.clone());
            self.paths.push(path);
        }
    }

    /// A lone name is a local one, or was counted at its `use`.
    fn add_path(&mut self, path: Segments) {
        if path.len() > 1 {
            self.paths.push(path);
        }
    }

    /// Finds `a::b::c` in the arguments of a macro, which are not parsed.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let mut waiting = vec![tokens];
        while let Some(tokens) = waiting.pop() {
            let (mut path, mut colons) = (Segments::new(), 0);
            for token in tokens {
                if matches!(&token, TokenTree::Punct(mark) if mark.as_char() == ':') {
                    colons += 1;
                    continue;
                }
                if colons != 2 || !matches!(token, TokenTree::Ident(_)) {
                    self.add_path(std::mem::take(&mut path));
                }
                colons = 0;
                match token {
                    TokenTree::Ident(word) => path.push(word.to_string()),
                    TokenTree::Group(group) => waiting.push(group.stream()),
                    _ => {}
                }
            }
            self.add_path(path);
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        let attributes: &[Attribute] = match item {
            Item::Const(item) => &item.attrs,
            Item::Fn(item) => &item.attrs,
            Item::Impl(item) => &item.attrs,
            Item::Struct(item) => &item.attrs,
            Item::Use(item) => &item.attrs,
            _ => &[],
        };
        if !is_for_tests(attributes) {
            visit::visit_item(self, item);
        }
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        if !matches!(item, ImplItem::Fn(method) if is_for_tests(&method.attrs)) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add_path(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.add_tokens(call.tokens.clone());
    }

    /// The path in `pub(in crate::report)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

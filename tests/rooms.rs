//! The macro's rooms depend only on those to their left, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

const ROOMS: [&str; 7] = ["diagnostic", "syntax", "grammar", "plan", "check", "emit", "pipeline"];

/// From the crate's root, or as it is written.
type Names = Vec<String>;

#[derive(Default)]
struct File {
    /// The paths that it names, apart from those of `pub use`.
    imports: Vec<Names>,
    exports: Vec<Names>,
    defined: BTreeSet<String>,
}

fn leaves(tree: &UseTree, before: &[String], all: &mut Vec<Names>) {
    let with = |name: String| [before, &[name]].concat();
    match tree {
        UseTree::Path(path) => leaves(&path.tree, &with(path.ident.to_string()), all),
        UseTree::Name(last) => all.push(with(last.ident.to_string())),
        UseTree::Rename(last) => all.push([with(last.ident.to_string()), vec![last.rename.to_string()]].concat()),
        UseTree::Glob(_) => all.push(with("*".into())),
        UseTree::Group(group) => group.items.iter().for_each(|tree| leaves(tree, before, all)),
    }
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        let name = match item {
            Item::Const(item) => Some(&item.ident),
            Item::Enum(item) => Some(&item.ident),
            Item::Fn(item) => Some(&item.sig.ident),
            Item::Struct(item) => Some(&item.ident),
            Item::Trait(item) => Some(&item.ident),
            Item::Type(item) => Some(&item.ident),
            _ => None,
        };
        self.defined.extend(name.map(ToString::to_string));
        visit::visit_item(self, item);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        let is_private = matches!(item.vis, Visibility::Inherited);
        leaves(&item.tree, &[], if is_private { &mut self.imports } else { &mut self.exports });
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.imports.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

/// By their modules.
struct Files(BTreeMap<Names, File>);

impl Files {
    fn read(&mut self, path: &Path, module: Names) {
        let source = if path.is_dir() { path.join("mod.rs") } else { path.with_extension("rs") };
        let (tree, mut file) = (syn::parse_file(&fs::read_to_string(source).unwrap()).unwrap(), File::default());
        file.visit_file(&tree);
        for item in &tree.items {
            if let Item::Mod(child @ syn::ItemMod { content: None, .. }) = item {
                let name = child.ident.to_string();
                self.read(&path.join(&name), [&module[..], &[name]].concat());
            }
        }
        self.0.insert(module, file);
    }

    /// The file that defines what `path` names in `module`; `None` if it is another crate's, or not found.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Names> {
        let Some((first, rest)) = path.split_first() else { return Some(module.to_vec()) };
        let child = [module, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => return self.resolve(&[], rest),
            "super" => return self.resolve(&module[..module.len() - 1], rest),
            "self" | "*" => return self.resolve(module, rest),
            _ if self.0.contains_key(&child) => return self.resolve(&child, rest),
            _ => {}
        }
        let file = self.0.get(module)?;
        if file.defined.contains(first) {
            return Some(module.to_vec());
        }
        let is_inside = |path: &&Names| {
            path.len() > 1 && (["crate", "super"].contains(&&*path[0]) || self.has_child(module, &path[0]))
        };
        file.exports.iter().chain(&file.imports).filter(is_inside).find_map(|known| match known.split_last()? {
            (last, before) if last == "*" => self.resolve(module, &[before, path].concat()),
            (last, _) if last == first => self.resolve(module, &[known, rest].concat()),
            _ => None,
        })
    }

    fn has_child(&self, module: &[String], name: &str) -> bool {
        self.0.contains_key(&[module, &[name.to_string()]].concat())
    }
}

/// For each file, the others that it imports from.
fn imports() -> BTreeMap<Names, BTreeSet<Names>> {
    let mut files = Files(BTreeMap::new());
    ROOMS.iter().for_each(|room| files.read(&Path::new("pratt-macros/src").join(room), vec![room.to_string()]));
    let sources = |(module, file): (&Names, &File)| {
        // A lone name is a variable, even if a module has it too.
        let paths = file.imports.iter().filter(|path| path.len() > 1 || !files.has_child(module, &path[0]));
        let all = paths.filter_map(|path| files.resolve(module, path));
        (module.clone(), all.filter(|source| source != module && !source.is_empty()).collect())
    };
    let imports: BTreeMap<_, BTreeSet<_>> = files.0.iter().map(sources).collect();
    assert!(imports.values().flatten().count() > 3 * imports.len(), "too few imports were found");
    imports
}

#[test]
fn each_room_depends_only_on_those_to_its_left() {
    let room = |module: &Names| ROOMS.iter().position(|room| *room == module[0]).unwrap();
    for (module, sources) in imports() {
        for source in sources {
            assert!(room(&source) <= room(&module), "{} imports from {}", module.join("::"), source.join("::"));
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let mut circles = BTreeSet::new();
    for start in imports.keys() {
        // Breadth first, so the circle is a shortest one.
        let (mut trails, mut seen) = (vec![vec![start]], BTreeSet::new());
        while !trails.is_empty() {
            let trail = trails.remove(0);
            let next = &imports[trail[trail.len() - 1]];
            if next.contains(start) {
                circles.insert(trail.iter().map(|module| module.join("::")).collect::<Vec<_>>().join(" -> "));
                break;
            }
            trails.extend(next.iter().filter(|&next| seen.insert(next)).map(|next| [&trail[..], &[next]].concat()));
        }
    }
    assert!(circles.is_empty(), "{circles:#?}");
}

//! The source keeps the shape that the manual describes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module's path below the crate, such as `["render", "text"]`.
type Module = Vec<String>;

/// The text of every file by its module, without comments or unit tests.
fn read_sources(folder: &Path, module: &[String], sources: &mut BTreeMap<Module, String>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = module.to_vec();
        module.extend((!["mod", "lib"].contains(&name)).then(|| name.to_owned()));
        if ["main", "tests", "testing"].contains(&name) {
            continue;
        }
        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code: Vec<&str> = lines.filter(|line| !line.trim().starts_with("//")).collect();
            sources.insert(module, code.join("\n"));
        }
    }
}

/// `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn expand(tree: &str) -> Vec<String> {
    let Some((prefix, rest)) = tree.split_once('{') else { return vec![tree.trim().to_owned()] };
    let mut depth = 0;
    let is_separator = |letter: char| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    };
    let branches = rest.trim_end().strip_suffix('}').unwrap().split(is_separator);
    let leaves = branches.filter(|branch| !branch.trim().is_empty()).flat_map(expand);
    leaves.map(|leaf| format!("{}{leaf}", prefix.trim())).collect()
}

/// Every path that `text` imports, with the name that it gets.
fn imports(text: &str) -> Vec<(String, String)> {
    let statements = text.split(';').filter_map(|statement| {
        let (before, tree) = statement.rsplit_once("use ")?;
        let is_keyword = before.is_empty() || before.ends_with(char::is_whitespace);
        (is_keyword && !tree.contains(['"', '(', '`'])).then_some(tree)
    });
    let named = |path: String| match path.split_once(" as ") {
        Some((path, name)) => (path.to_owned(), name.to_owned()),
        None => (path.clone(), path.rsplit("::").next().unwrap().to_owned()),
    };
    statements.flat_map(expand).map(named).collect()
}

/// The file that defines what `path` names in `module`, following re-exports.
fn resolve(sources: &BTreeMap<Module, String>, module: &[String], path: &str) -> Option<Module> {
    let mut at = module.to_vec();
    for (index, segment) in path.split("::").enumerate() {
        let child = [&at[..], &[segment.to_owned()]].concat();
        match segment {
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            "self" => {}
            _ if sources.contains_key(&child) => at = child,
            _ if index == 0 => return None,
            item => {
                let reexport = imports(&sources[&at]).into_iter().find(|(_, name)| name == item);
                return reexport.and_then(|(path, _)| resolve(sources, &at, &path)).or(Some(at));
            }
        }
    }
    // A module that is named whole counts as its file, but a folder's `mod.rs` only lists.
    let is_folder = sources.keys().any(|other| other.len() > at.len() && other.starts_with(&at));
    (!is_folder).then_some(at)
}

/// The files that each file imports from.
fn graph() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut sources = BTreeMap::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut sources);
    let edges = |(module, text): (&Module, &String)| {
        let mut paths: Vec<String> = imports(text).into_iter().map(|(path, _)| path).collect();
        let words = text.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
        let written_out = words.filter(|it| it.starts_with("crate::") || it.starts_with("super::"));
        paths.extend(written_out.filter(|path| !path.ends_with("::")).map(str::to_owned));
        let targets = paths.iter().filter_map(|path| resolve(&sources, module, path));
        (module.clone(), targets.filter(|target| target != module).collect())
    };
    sources.iter().map(edges).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut graph = graph();
    assert!(graph.values().map(BTreeSet::len).sum::<usize>() > 500, "the imports were not found");
    // Whatever imports nothing that is left, or is imported by nothing, is in no circle.
    loop {
        let count = graph.len();
        let imported: BTreeSet<Module> = graph.values().flatten().cloned().collect();
        let left: BTreeSet<Module> = graph.keys().cloned().collect();
        graph.retain(|module, targets| imported.contains(module) && !targets.is_disjoint(&left));
        if graph.len() == count {
            break;
        }
    }
    let circles: Vec<String> = graph.keys().map(|module| module.join("/")).collect();
    assert_eq!(circles, [""; 0]);
}

#[test]
fn each_folder_uses_only_those_above_it_in_the_manual() {
    let manual = include_str!("../../docs/architecture.md");
    let table = manual.split("| `src/` |").nth(1).unwrap().split("\n\n").next().unwrap();
    let floor = |module: &Module| {
        let names = [format!("`{}/`", module[0]), format!("`{}.rs`", module[0])];
        let lists =
            |row: &str| names.iter().any(|it| row.split('|').nth(1).unwrap_or("").contains(it));
        table
            .lines()
            .position(lists)
            .unwrap_or_else(|| panic!("{} is not in the manual", module[0]))
    };
    for (module, targets) in graph().iter().filter(|(module, _)| !module.is_empty()) {
        for target in targets {
            assert!(floor(target) <= floor(module), "{module:?} uses {target:?}");
        }
    }
}

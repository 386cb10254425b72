//! The source has no circle of imports.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

type Imports = BTreeMap<PathBuf, Vec<PathBuf>>;

fn file_of(folder: &Path, name: &str) -> Option<PathBuf> {
    let choices = [
        folder.join(format!("{name}.rs")),
        folder.join(name).join("mod.rs"),
    ];
    choices.into_iter().find(|path| path.exists())
}

/// The files that one line declares or uses. A name in the parent that is no file is an item
/// of its `mod.rs`.
fn files_in(line: &str, folder: &Path, root: &Path) -> Vec<PathBuf> {
    let names = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        Vec::from_iter(words.filter(|word| !word.is_empty()).map(String::from))
    };
    let line = line
        .trim_start_matches("pub(crate) ")
        .trim_start_matches("pub ");
    if let Some(rest) = line.strip_prefix("mod ") {
        Vec::from_iter(file_of(folder, &names(rest)[0]))
    } else if let Some(rest) = line.strip_prefix("use crate::") {
        Vec::from_iter(file_of(root, &names(rest)[0]))
    } else if let Some(rest) = line.strip_prefix("use super::") {
        let count = if rest.starts_with('{') { usize::MAX } else { 1 };
        let file = |name: String| file_of(folder, &name).unwrap_or(folder.join("mod.rs"));
        names(rest).into_iter().take(count).map(file).collect()
    } else {
        Vec::new()
    }
}

fn read(folder: &Path, root: &Path, imports: &mut Imports) {
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            read(&path, root, imports);
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let used = text.lines().flat_map(|line| files_in(line, folder, root));
            imports.insert(path, used.collect());
        }
    }
}

#[test]
fn no_file_comes_to_use_itself() {
    let (root, mut left) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        Imports::new(),
    );
    read(&root, &root, &mut left);
    assert!(left[&root.join("fitter/driver.rs")].contains(&root.join("extract/mod.rs")));
    let uses_none_of =
        |left: &Imports, used: &[PathBuf]| !used.iter().any(|it| left.contains_key(it));
    while let Some((path, _)) = left.iter().find(|(_, used)| uses_none_of(&left, used)) {
        left.remove(&path.clone());
    }
    assert!(left.is_empty(), "in or above a circle: {:#?}", left.keys());
}

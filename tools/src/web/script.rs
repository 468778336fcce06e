//! `primeval.js`, joined from the modules in `script/`, so that a page needs one request for it.

/// Each comes after those that it imports. They share one scope, so no two may declare the same name.
const MODULES: [&str; 10] = [
    include_str!("script/engine.js"),
    include_str!("script/page.js"),
    include_str!("script/pad.js"),
    include_str!("script/picture.js"),
    include_str!("script/sound.js"),
    include_str!("script/gamepads.js"),
    include_str!("script/history.js"),
    include_str!("script/input.js"),
    include_str!("script/files.js"),
    include_str!("script/main.js"),
];

/// The script for a game whose files have this many bytes, less imports and lines of comment.
pub fn bundle(download: usize) -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines()).map(str::trim).filter(|line| {
        let is_comment = line.starts_with("//")
            || line.starts_with("/*")
                && line.split_once("*/").is_some_and(|(_, rest)| rest.is_empty());
        !(line.is_empty() || is_comment || line.starts_with("import "))
    });
    let script =
        String::from_iter(lines.flat_map(|line| [line.trim_start_matches("export "), "\n"]));
    script.replace("const TOTAL_BYTES = 0;", &format!("const TOTAL_BYTES = {download};"))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::{MODULES, bundle};

    #[test]
    fn the_modules_fit_into_one_scope() {
        let mut names = HashSet::new();
        for line in MODULES.iter().flat_map(|module| module.lines()) {
            let line = line.trim_start_matches("export ").trim_start_matches("async ");
            let declared = ["const ", "let ", "function "].map(|word| line.strip_prefix(word));
            for name in
                declared.iter().flatten().filter_map(|rest| rest.split([' ', '(', ';']).next())
            {
                assert!(names.insert(name), "{name} is declared twice");
            }
        }
        let script = bundle(1234);
        assert!(script.contains("\nconst TOTAL_BYTES = 1234;\n") && !script.contains("from \"./"));
    }
}

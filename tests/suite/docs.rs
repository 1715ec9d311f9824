//! The commands of the README and the docs, run as they are written.

use std::path::Path;

use crate::support::*;

fn copy_folder(lab: &Lab, folder: &str) {
    for entry in std::fs::read_dir(repository(folder))
        .unwrap()
        .map(Result::unwrap)
    {
        let path = format!("{folder}/{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            copy_folder(lab, &path)
        } else {
            _ = lab.copy(&path, &path)
        }
    }
}

/// A block marked `file=NAME` is saved. In a `sh` block each `flashpoint` line is run, and each
/// line of a `text` block must be in the output of the last one.
fn follow(page: &Path) -> usize {
    let lab = Lab::new();
    let text = std::fs::read_to_string(page).unwrap();
    copy_folder(&lab, "systems");
    let mut commands = 0;
    let mut output = String::new();
    for (info, body) in text
        .split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
    {
        if let Some((_, name)) = info.split_once("file=") {
            lab.write(name, body);
        }
        for line in body.replace("\\\n", " ").lines() {
            let command = ["flashpoint ", "cargo run --release -- "]
                .iter()
                .find_map(|start| line.strip_prefix(start));
            match (info, command) {
                ("sh", Some(command)) => {
                    (commands, output) =
                        (commands + 1, lab.text(command.split(" # ").next().unwrap()))
                }
                ("text", _) => {
                    assert!(
                        output.contains(line.trim()),
                        "{}: `{line}` is not in\n{output}",
                        page.display()
                    )
                }
                _ => {}
            }
        }
    }
    for link in text
        .split("](")
        .skip(1)
        .map(|rest| rest.split([')', '#']).next().unwrap())
        .filter(|link| !link.starts_with("http"))
    {
        assert!(
            page.with_file_name(link).exists() || link.is_empty(),
            "{}: {link}",
            page.display()
        );
    }
    commands
}

#[test]
fn the_pages_commands_work_and_give_what_the_pages_show() {
    let pages = std::fs::read_dir(repository("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|e| e == "md"));
    assert!(
        pages
            .chain([repository("README.md"), repository("systems/README.md")])
            .map(|page| follow(&page))
            .sum::<usize>()
            > 25
    );
}

#[test]
fn every_command_has_examples_and_the_built_in_documents_come_out() {
    let lab = Lab::new();
    for command in [
        "",
        #[cfg(feature = "serve")]
        "serve",
        "fit",
        "predict",
        "vle",
        "plot",
        "report",
        "classify",
        "blend",
        "limits",
        "estimate",
        "regress",
        "components",
        "new",
        "validate",
    ] {
        assert!(
            lab.text(&format!("{command} --help")).contains("Examples:"),
            "{command}"
        );
    }
    assert_eq!(lab.text("example"), PAPER);
    assert!(
        lab.text("completions powershell").contains("--fit-pure")
            && lab.text("man").contains(".TH")
            && lab.text("notices").contains("Artistic")
    );
    lab.text("man --dir man");
    assert!(lab.read("man/flashpoint-fit.1").contains("objective"));
}

//! Completion scripts for bash, zsh and fish: clap's, with its faults mended.

use clap::Command;
use clap_complete::{Generator, Shell};

const FOLDERS: [(Shell, &str); 3] = [
    (Shell::Bash, "bash-completion/completions"),
    (Shell::Zsh, "zsh/site-functions"),
    (Shell::Fish, "fish/vendor_completions.d"),
];

/// The path below `share` and the text of each script for `command`.
pub fn scripts(command: &Command) -> [(String, String); 3] {
    FOLDERS.map(|(shell, folder)| {
        let text = generate(shell, command.clone());
        let text = match shell {
            // Unquoted, the flag `-#` would start a comment.
            Shell::Fish => text.replace(" -s # ", " -s '#' "),
            Shell::Zsh if command.has_subcommands() => files_or_subcommand(&text, command),
            _ => text,
        };
        (format!("{folder}/{}", shell.file_name(command.get_name())), text)
    })
}

fn generate(shell: Shell, mut command: Command) -> String {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    String::from_utf8_lossy(&script).into()
}

/// clap has zsh expect a file and then a subcommand. In truth the first word is one or the other.
fn files_or_subcommand(script: &str, command: &Command) -> String {
    let name = command.get_name();
    let either =
        format!(r#"": :{{_alternative ':command:_{name}_commands' 'files:file:_files'}}""#);
    let lines = script.lines().filter(|line| !line.starts_with("'::files -- "));
    let script: String = lines.map(|line| format!("{line}\n")).collect();
    let subcommands: Vec<&str> = command.get_subcommands().map(Command::get_name).collect();
    // What follows a file is completed as if that file were not there.
    let after_a_file = format!(
        "case $line[1] in\n            (^({}|help)) words[1]={name}; _{name}; return;;",
        subcommands.join("|")
    );
    script
        .replacen(&format!("\":: :_{name}_commands\""), &either, 1)
        .replacen("case $line[2] in", &after_a_file, 1)
        .replace("$line[2]", "$line[1]")
}

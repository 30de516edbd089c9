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
            Shell::Fish => mend_fish(&text, command),
            Shell::Zsh => mend_zsh(&text, command),
            _ => text,
        };
        (format!("{folder}/{}", shell.file_name(command.get_name())), text)
    })
}

fn generate(shell: Shell, mut command: Command) -> String {
    let name = command.get_name().to_owned();
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    String::from_utf8_lossy(&script).into()
}

fn subcommands(command: &Command) -> Vec<&str> {
    command.get_subcommands().map(Command::get_name).chain(["help"]).collect()
}

fn mend_fish(script: &str, command: &Command) -> String {
    // clap offers the command's own flags only until the first file, taking that for a subcommand.
    let before_first_word = format!("\"__fish_{}_needs_command\"", command.get_name());
    let without_subcommand =
        format!("\"not __fish_seen_subcommand_from {}\"", subcommands(command).join(" "));
    script
        .replace(&format!("{before_first_word} -s"), &format!("{without_subcommand} -s"))
        .replace(&format!("{before_first_word} -l"), &format!("{without_subcommand} -l"))
        // Unquoted, the flag `-#` would start a comment.
        .replace(" -s # ", " -s '#' ")
}

fn mend_zsh(script: &str, command: &Command) -> String {
    // With two colons, no flag is offered where a list of words may start.
    let script = script.replace("\n'*::", "\n'*:");
    if !command.has_subcommands() {
        return script;
    }
    // clap expects a file and then a subcommand. In truth the first word is one or the other.
    let name = command.get_name();
    let lines = script.lines().filter(|line| !line.starts_with("'::files -- "));
    let script: String = lines.map(|line| format!("{line}\n")).collect();
    let either =
        format!(r#"": :{{_alternative ':command:_{name}_commands' 'files:file:_files'}}""#);
    // What follows a file is completed as if that file were not there.
    let after_a_file = format!(
        "case $line[1] in\n            (^({})) words[1]={name}; _{name}; return;;",
        subcommands(command).join("|")
    );
    script
        .replacen(&format!("\":: :_{name}_commands\""), &either, 1)
        .replacen("case $line[2] in", &after_a_file, 1)
        .replace("$line[2]", "$line[1]")
}

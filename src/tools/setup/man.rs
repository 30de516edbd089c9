//! Man pages from the commands' definitions: clap's, tidied so that mandoc finds no fault.

use clap::Command;
use clap_mangen::Man;

/// The date on every page. It is fixed, so that installing again changes no file.
const DATE: &str = "2026-12-21";
const MAX_LINE_LENGTH: usize = 78;

/// The path below `share` and the text of a page for `command`, and of one for each subcommand.
pub fn pages(command: &Command) -> Vec<(String, String)> {
    let mut command = command.clone().disable_help_subcommand(true);
    command.build();
    let mut pages = Vec::new();
    add_pages(&command, command.get_name(), &mut pages);
    pages
}

fn add_pages(command: &Command, name: &str, pages: &mut Vec<(String, String)>) {
    let notes = command.get_after_help().map(ToString::to_string);
    let without_notes = command.clone().display_name(name.to_owned()).after_help(None);
    let page = Man::new(without_notes)
        .title(name.to_uppercase())
        .date(DATE)
        .source(concat!("figsplice ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    page.render(&mut text).expect("memory takes any write");
    let mut text = String::from_utf8_lossy(&text).replace(".br\n\n.br\n", ".sp\n");
    text.extend(notes.as_deref().map(notes_section));
    pages.push((format!("man/man1/{name}.1"), tidy(&text)));
    for part in command.get_subcommands() {
        add_pages(part, &format!("{name}-{}", part.get_name()), pages);
    }
}

/// The text after `--help`. clap would fill its examples into one paragraph.
fn notes_section(notes: &str) -> String {
    let paragraphs = notes.split("\n\n").map(|paragraph| {
        let paragraph = paragraph.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\*(Aq");
        match paragraph.split_once(":\n  ") {
            Some((_, examples)) => format!(".nf\n  {examples}\n.fi\n"),
            None => format!("{paragraph}\n"),
        }
    });
    format!(".SH EXAMPLES\n{}", paragraphs.collect::<Vec<_>>().join(".PP\n"))
}

/// Breaks long lines of filled text, and drops the blanks at the ends of lines.
fn tidy(page: &str) -> String {
    let mut tidied = String::new();
    let mut is_filling = true;
    for line in page.replace(r"\\", r"\e").lines() {
        let mut line = line.trim_end();
        is_filling = line == ".fi" || is_filling && line != ".nf";
        // The line after `.TP` is a whole tag.
        let may_break = is_filling && !line.starts_with('.') && !tidied.ends_with(".TP\n");
        while may_break && let Some(at) = break_in(line) {
            tidied += line[..at].trim_end();
            tidied.push('\n');
            line = &line[at + 1..];
        }
        tidied += line;
        tidied.push('\n');
    }
    tidied
}

/// The last blank at which a long `line` can be broken without starting a request.
fn break_in(line: &str) -> Option<usize> {
    let blanks = line.match_indices(' ').map(|(at, _)| at);
    let mut usable = blanks.filter(|&at| at > 0 && !line[at + 1..].starts_with(['.', '\'', ' ']));
    usable.rfind(|&at| at <= MAX_LINE_LENGTH && line.len() > MAX_LINE_LENGTH)
}

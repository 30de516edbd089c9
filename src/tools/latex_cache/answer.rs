//! Answers a TeX that runs with shell escape, and waits on standard output for each figure.

use std::io::{self, Write};
use std::path::PathBuf;

use super::{Job, Key, Updater};
use crate::source::Report;

/// Draws `key`, and then whatever the same TeX asks for soon after. Tells whether all went well.
/// `directory` is TeX's output directory, if the document names it.
pub fn answer(updater: Result<Updater, Report>, key: &Key, directory: Option<PathBuf>) -> bool {
    let jobs =
        match directory.or_else(|| std::env::var_os("TEXMF_OUTPUT_DIRECTORY").map(Into::into)) {
            Some(directory) => Job::waiting_in(&directory, key),
            None => Job::waiting_nearby(key),
        };
    let failure = match updater {
        Ok(_) if jobs.is_empty() => Some("lost".into()),
        _ => updater
            .and_then(|updater| serve(updater, jobs))
            .err()
            .map(|report| format!("failed {}", report.one_line())),
    };
    let Some(failure) = failure else { return true };
    reply(&failure);
    false
}

fn serve(mut updater: Updater, mut jobs: Vec<Job>) -> Result<(), Report> {
    while !jobs.is_empty() {
        jobs.iter().try_for_each(|job| updater.update(job))?;
        // The next figure may have another process, so TeX keeps the count.
        let is_listening = reply(&format!("done {}", updater.runaways));
        jobs = match &jobs[..] {
            [job] if is_listening => Vec::from_iter(job.next_request()),
            // Of several builds that wait for one figure, it is not known which is listening here.
            _ => Vec::new(),
        };
    }
    Ok(())
}

/// False if TeX has stopped listening.
fn reply(line: &str) -> bool {
    writeln!(io::stdout(), "{line}").is_ok()
}

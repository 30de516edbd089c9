//! Removes the entries that no document uses any more.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::{Job, Key};
use crate::source::Report;
use crate::tools::files;

/// Clears the caches of all the jobs in `folder`, and gives the files that went. With `dry_run`
/// they stay.
pub fn prune(folder: &Path, trusted: bool, dry_run: bool) -> Result<Vec<PathBuf>, Report> {
    let mut unused = Vec::new();
    for (cache, keys) in keys_in_use(folder, trusted)? {
        let kept: Vec<Vec<u8>> =
            keys.iter().filter_map(|key| fs::read(key.entry_in(&cache)).ok()).collect();
        let is_included = |name: &str| {
            kept.iter().any(|entry| memchr::memmem::find(entry, name.as_bytes()).is_some())
        };
        unused.extend(files::children(&cache).into_iter().filter(|path| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            match name.strip_suffix(".tex").and_then(|stem| stem.parse().ok()) {
                Some(key) => !keys.contains(&key),
                None => is_image_name(&name) && !is_included(&name),
            }
        }));
    }
    for path in unused.iter().filter(|_| !dry_run) {
        files::remove(path)?;
    }
    Ok(unused)
}

/// Each cache that a job in `folder` names, with what any of them uses from it.
fn keys_in_use(folder: &Path, trusted: bool) -> Result<BTreeMap<PathBuf, Vec<Key>>, Report> {
    let mut caches = BTreeMap::<_, Vec<_>>::new();
    for path in Job::files_in(folder) {
        let job = Job::read(&path)?;
        if !job.is_complete {
            let message = format!("the run that wrote `{}` did not reach the end", path.display());
            return Err(Report::error(message)
                .hint("typeset that document again, so that all its figures are known"));
        }
        // The same folder may go by two names, and must not be cleared once for each.
        let cache = job.cache_folder(trusted)?;
        caches.entry(cache.canonicalize().unwrap_or(cache)).or_default().extend(job.used);
    }
    if caches.is_empty() {
        let folder = Path::new(".").join(folder);
        return Err(Report::error(format!("there is no `.fsjob` file in `{}`", folder.display()))
            .hint("typeset the documents first; if LaTeX has an output directory, name that"));
    }
    Ok(caches)
}

fn is_image_name(name: &str) -> bool {
    let stem = [".pdf", ".eps", ".png"].iter().find_map(|ending| name.strip_suffix(ending));
    let digest = stem.and_then(|stem| stem.strip_prefix("fig-"));
    digest.is_some_and(|digest| {
        digest.len() == 16 && digest.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}

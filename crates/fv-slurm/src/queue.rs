//! Asking `squeue` which jobs work in a folder.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Error, batch};

/// For each cluster, the arguments of `scancel` that end the jobs working in `folder`. `None` asks
/// the usual cluster.
pub(crate) fn scancel_arguments(
    folder: &str,
    clusters: Option<&str>,
) -> Result<BTreeSet<String>, Error> {
    let mut arguments = ["--noheader", "--all", "--format=%F %Z"].map(String::from).to_vec();
    arguments.extend(clusters.map(|names| format!("--clusters={names}")));
    let listing = batch::run("squeue", &arguments, "")?;

    let (mut cluster, mut jobs) = (clusters, BTreeMap::<_, BTreeSet<_>>::new());
    // A folder's name may span lines.
    let (mut unread, ending) = (listing.as_str(), format!("{folder}\n"));
    while let Some((line, next)) = unread.split_once('\n') {
        if let Some(name) = line.trim_start().strip_prefix("CLUSTER: ") {
            cluster = Some(name.trim());
        } else if let Some((id, rest)) = line.trim_start().split_once(' ')
            && unread[line.len() - rest.len()..].starts_with(&ending)
        {
            jobs.entry(cluster).or_default().insert(id);
        }
        unread = next;
    }
    let arguments = |(cluster, ids): (Option<&str>, BTreeSet<&str>)| {
        let cluster = cluster.map(|name| format!("--clusters={name} ")).unwrap_or_default();
        format!("{cluster}{}", Vec::from_iter(ids).join(" "))
    };
    Ok(jobs.into_iter().map(arguments).collect())
}

//! The host's name, on whose address Slurm listens.

use std::{fs, net::IpAddr, process::Command};

use anyhow::{Context, ensure};

use crate::process::output;

/// The name up to its first dot, if `/etc/hosts` maps the whole name to loopback. The file is read
/// here because the resolver would ask DNS for a name that it lacks.
pub fn short_name_on_loopback() -> anyhow::Result<String> {
    let name = output(&mut Command::new("hostname"))?;
    let name = name.trim();
    let hosts = fs::read_to_string("/etc/hosts").context("cannot read /etc/hosts")?;
    ensure!(
        is_on_loopback(name, &hosts),
        "Slurm would use the network; map {name} to 127.0.0.1 alone in /etc/hosts"
    );
    Ok(name.split_once('.').map_or(name, |(short, _)| short).to_owned())
}

/// Whether the name has an IPv4 address, which Slurm asks for, and none but on loopback.
fn is_on_loopback(name: &str, hosts: &str) -> bool {
    let address = |line: &str| {
        let mut words = line.split('#').next()?.split_whitespace();
        let address = words.next()?.parse::<IpAddr>().ok()?;
        words.any(|word| word.eq_ignore_ascii_case(name)).then_some(address)
    };
    let addresses = Vec::from_iter(hosts.lines().filter_map(address));
    addresses.iter().any(IpAddr::is_ipv4) && addresses.iter().all(IpAddr::is_loopback)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_name_that_is_listed_on_loopback_alone_will_do() {
        let hosts = "127.0.1.1\tdesk.lab Desk both # gone\n::1 six desk\n192.0.2.1 both far\n";
        assert!(["desk", "desk.lab"].iter().all(|name| is_on_loopback(name, hosts)));
        for name in ["both", "far", "gone", "six", "unlisted"] {
            assert!(!is_on_loopback(name, hosts), "{name}");
        }
    }
}

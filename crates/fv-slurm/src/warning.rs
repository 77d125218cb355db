//! The signal that warns a task of its time limit: `--signal=[{R|B}:]SIGNAL[@SECONDS]`.

/// The signals on which `fv` checkpoints, with their numbers on Linux.
const CAUGHT: [(&str, &str); 6] =
    [("HUP", "1"), ("INT", "2"), ("USR1", "10"), ("USR2", "12"), ("TERM", "15"), ("XCPU", "24")];

/// The option for this value, with `B:`. Without that Slurm signals only the steps that `srun`
/// starts, and a task has none: `fv` takes the place of its batch shell.
pub(crate) fn option(value: &str) -> String {
    let rest = value.trim_start_matches(['R', 'r', 'B', 'b']);
    let reservation = if value[..value.len() - rest.len()].contains(['R', 'r']) { "R" } else { "" };
    let rest = rest.strip_prefix(':').unwrap_or(rest);
    let signal = rest.split_once('@').map_or(rest, |(signal, _)| signal);
    if !is_caught(signal) {
        tracing::warn!("--signal={value}: a task does not checkpoint on {signal}; use USR1");
    }
    format!("--signal={reservation}B:{rest}")
}

fn is_caught(signal: &str) -> bool {
    let signal = signal.trim().to_ascii_uppercase();
    let signal = signal.strip_prefix("SIG").unwrap_or(&signal);
    CAUGHT.iter().any(|&(name, number)| signal == name || signal == number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signal_goes_to_the_batch_shell() {
        for value in ["USR1@90", "B:USR1@90", "b:USR1@90", ":USR1@90"] {
            assert_eq!(option(value), "--signal=B:USR1@90");
        }
        for value in ["R:10", "RB:10", "br:10"] {
            assert_eq!(option(value), "--signal=RB:10");
        }
    }

    #[test]
    fn a_signal_is_known_by_name_or_number() {
        assert!(["USR1", "sigusr2", "24"].into_iter().all(is_caught));
        assert!(!["KILL", "9", "URG", ""].into_iter().any(is_caught));
    }
}

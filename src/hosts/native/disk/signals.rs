//! Leaves no half-written file behind when the program is interrupted.

use super::draft;
use crate::engine::error::{Error, Result};

/// From now on, a signal that ends the program first removes the drafts of its outputs.
/// Not for the explorer, which ends in its own way, and never in the middle of a write.
pub fn remove_drafts_on_signal() -> Result<()> {
    watch().map_err(|error| Error::failure(format!("cannot watch for signals: {error}")))
}

#[cfg(unix)]
fn watch() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    // A handler would undo `nohup`. Where the system does not say, SIGHUP is left alone.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ]
        .into_iter()
        .filter(|signal| ignored & (1 << (signal - 1)) == 0);
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            // Dying of the signal itself, and not just exiting, tells a shell to stop its script too.
            draft::remove_all_and(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    });
    Ok(())
}

/// Signal n is bit n − 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

#[cfg(not(unix))]
fn watch() -> std::io::Result<()> {
    const INTERRUPTED: i32 = 130;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    std::thread::spawn(move || {
        if runtime.block_on(tokio::signal::ctrl_c()).is_ok() {
            draft::remove_all_and(|| std::process::exit(INTERRUPTED));
        }
    });
    Ok(())
}

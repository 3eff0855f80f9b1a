//! What this machine and this build are.

use std::path::PathBuf;
use std::sync::OnceLock;

use sysinfo::{CpuRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

pub(crate) const REVISION: &str = env!("SEARCHLAB_REVISION");
pub(crate) const COMPILER: &str = env!("SEARCHLAB_COMPILER");

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub(crate) fn cpu() -> String {
    let brand = System::new().ok().and_then(|mut system| {
        system.refresh_cpu_list(CpuRefreshKind::nothing());
        Some(system.cpus().first()?.brand().trim().to_owned())
    });
    brand.unwrap_or_else(|| "unknown".into())
}

/// The machine's memory, or less if a container or a scheduler limits this process.
pub(crate) fn memory() -> u64 {
    const IF_UNKNOWN: u64 = 4 << 30;
    static MEMORY: OnceLock<u64> = OnceLock::new();
    *MEMORY.get_or_init(|| System::new().ok().and_then(least_memory).unwrap_or(IF_UNKNOWN))
}

fn least_memory(mut system: System) -> Option<u64> {
    system.refresh_memory();
    let own_group = sysinfo::get_current_pid().ok().and_then(|pid| {
        system.refresh_processes_specifics(
            ProcessesToUpdate::Some(&[pid]),
            false,
            ProcessRefreshKind::nothing(),
        );
        system.process(pid)?.cgroup_limits()
    });
    let groups =
        [own_group, system.cgroup_limits()].into_iter().flatten().map(|limits| limits.total_memory);
    groups.chain([system.total_memory()]).filter(|&bytes| bytes > 0).min()
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    let chosen =
        std::env::var_os("XDG_CACHE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    Some(chosen.or_else(dirs::cache_dir)?.join("searchlab"))
}

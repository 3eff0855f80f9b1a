//! What this machine and this build are.

use std::path::PathBuf;
use std::sync::OnceLock;

use sysinfo::{CpuRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

pub(crate) const REVISION: &str = env!("SEARCHLAB_REVISION");

pub(crate) fn compiler() -> String {
    format!("{} opt-level={}", env!("SEARCHLAB_COMPILER"), searchlab_puzzles::OPT_LEVEL)
}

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
    groups.chain([system.total_memory()]).chain(slurm_memory()).filter(|&bytes| bytes > 0).min()
}

/// Slurm always says what it granted, but enforces it through a cgroup only on some clusters.
fn slurm_memory() -> Option<u64> {
    let number = |name: &str| std::env::var(name).ok()?.trim().parse::<u64>().ok();
    let cpus = number("SLURM_CPUS_ON_NODE").or(number("SLURM_CPUS_PER_TASK")).unwrap_or(1);
    let by_cpu = || number("SLURM_MEM_PER_CPU")?.checked_mul(cpus);
    number("SLURM_MEM_PER_NODE").or_else(by_cpu)?.checked_mul(1 << 20)
}

/// What all searches together may hold. The rest is left to the harness, to pattern databases
/// and to the system.
pub(crate) fn search_budget(memory: u64) -> u64 {
    memory / 5 * 4
}

/// The C library, whose `memcpy` and `malloc` count among a search's instructions.
pub(crate) fn c_library() -> String {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // SAFETY: glibc returns a string that ends in a null and lives as long as the process.
        let version = unsafe { std::ffi::CStr::from_ptr(libc::gnu_get_libc_version()) };
        format!("glibc {}", version.to_string_lossy())
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    format!("that of {}", std::env::consts::OS)
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    let chosen =
        std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(chosen.or_else(dirs::cache_dir)?.join("searchlab"))
}

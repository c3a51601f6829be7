//! How much memory this process may use, and whether the kernel has killed for want of it.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{MB, processes};

/// In MB, the least that the machine, the control groups and Slurm allow. It needs Linux.
pub(crate) fn available_memory() -> Option<u64> {
    let machine = processes::size_in("/proc/meminfo", "MemTotal:")?;
    let granted = slurm_grant(|name| std::env::var(name).ok()?.parse().ok());
    let limits = [Some(machine), ControlGroups::own().limit(), granted];
    Some(limits.into_iter().flatten().min()? / MB)
}

/// In bytes. Slurm may enforce it by polling, with no control group to show it.
fn slurm_grant(variable: impl Fn(&str) -> Option<u64>) -> Option<u64> {
    let for_all_cpus =
        || variable("SLURM_MEM_PER_CPU")?.checked_mul(variable("SLURM_CPUS_ON_NODE")?);
    // Zero asks for all of the node's memory.
    let mebibytes = variable("SLURM_MEM_PER_NODE").or_else(for_all_cpus).filter(|&it| it > 0)?;
    mebibytes.checked_mul(1 << 20)
}

/// The kernel's count of the processes that it has killed for want of memory, at one moment.
#[derive(Clone, Copy)]
pub(super) struct KillCount(Option<u64>);

impl KillCount {
    /// That of this process's control group, or else the machine's.
    pub fn now() -> Self {
        Self(ControlGroups::own().kills().or_else(|| kills_in(Path::new("/proc/vmstat"))))
    }

    pub fn has_risen(self) -> bool {
        Self::now().0.zip(self.0).is_some_and(|(now, earlier)| now > earlier)
    }
}

fn kills_in(file: &Path) -> Option<u64> {
    read_to_string(file).ok()?.lines().find_map(|line| line.strip_prefix("oom_kill "))?.parse().ok()
}

/// The folders of a process's control groups, of version 1 and 2, each before those above it.
struct ControlGroups(Vec<PathBuf>);

impl ControlGroups {
    fn own() -> &'static Self {
        static OWN: OnceLock<ControlGroups> = OnceLock::new();
        let read = |file| read_to_string(file).unwrap_or_default();
        OWN.get_or_init(|| Self::new(&read("/proc/self/cgroup"), &read("/proc/self/mountinfo")))
    }

    /// The two texts are as `cgroups(7)` and `proc_pid_mountinfo(5)` describe them.
    fn new(memberships: &str, mounts: &str) -> Self {
        let has_memory = |list: &str| list.split(',').any(|controller| controller == "memory");
        let group_where = |is_wanted: &dyn Fn(&str) -> bool| {
            memberships.lines().find_map(|line| {
                let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
                is_wanted(controllers).then_some(Path::new(path))
            })
        };
        let mut folders = Vec::new();
        for line in mounts.lines() {
            let fields: Vec<&str> = line.split(' ').collect();
            let [_, _, _, root, mount_point, .., kind, _, options] = fields[..] else { continue };
            let group = match kind {
                "cgroup2" => group_where(&str::is_empty),
                "cgroup" if has_memory(options) => group_where(&has_memory),
                _ => None,
            };
            // A container sees only the part of the hierarchy below the mount's root.
            if let Some(visible) = group.and_then(|group| group.strip_prefix(root).ok()) {
                folders.extend(visible.ancestors().map(|path| Path::new(mount_point).join(path)));
            }
        }
        Self(folders)
    }

    fn files(&self, names: [&'static str; 2]) -> impl Iterator<Item = PathBuf> {
        self.0.iter().flat_map(move |folder| names.map(|name| folder.join(name)))
    }

    /// In bytes. A group with no limit has the word `max`, or a huge number.
    fn limit(&self) -> Option<u64> {
        let files = self.files(["memory.max", "memory.limit_in_bytes"]);
        files.filter_map(|file| read_to_string(file).ok()?.trim().parse().ok()).min()
    }

    fn kills(&self) -> Option<u64> {
        self.files(["memory.events", "memory.oom_control"]).find_map(|file| kills_in(&file))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The limit and the kills, where `mount` has a folder with these files in place of `@`.
    fn read(memberships: &str, mount: &str, files: &[(&str, &str)]) -> (Option<u64>, Option<u64>) {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let groups =
            ControlGroups::new(memberships, &mount.replace('@', folder.path().to_str().unwrap()));
        (groups.limit(), groups.kills())
    }

    #[test]
    fn a_limit_above_the_own_group_counts_in_version_2() {
        let files = [
            ("job/memory.max", "5000\n"),
            ("job/step/memory.max", "max\n"),
            ("job/step/memory.events", "oom 7\noom_kill 2\n"),
            ("other/memory.max", "10\n"),
        ];
        let mount = "30 23 0:26 / @ rw shared:4 - cgroup2 cgroup2 rw";
        assert_eq!(read("0::/job/step\n", mount, &files), (Some(5000), Some(2)));
    }

    #[test]
    fn a_container_finds_its_group_at_the_mount_in_version_1() {
        let files = [
            ("memory.limit_in_bytes", "7000\n"),
            ("memory.oom_control", "oom_kill_disable 0\nunder_oom 0\noom_kill 3\n"),
        ];
        let mount = "36 32 0:33 /docker/a @ rw - cgroup cgroup rw,memory";
        assert_eq!(read("5:cpu:/\n4:memory:/docker/a\n", mount, &files), (Some(7000), Some(3)));
        assert_eq!(read("5:cpu:/docker/a\n", mount, &files), (None, None));
    }

    #[test]
    fn slurm_grants_memory_by_node_or_by_cpu() {
        let grant =
            |set: &[(&str, u64)]| slurm_grant(|name| Some(set.iter().find(|it| it.0 == name)?.1));
        assert_eq!(grant(&[("SLURM_MEM_PER_NODE", 500)]), Some(500 << 20));
        assert_eq!(
            grant(&[("SLURM_MEM_PER_CPU", 100), ("SLURM_CPUS_ON_NODE", 3)]),
            Some(300 << 20)
        );
        assert_eq!(grant(&[("SLURM_MEM_PER_NODE", 0)]), None);
    }
}

//! The memory that Linux's control groups leave to this process.
//!
//! Slurm, systemd and containers put a job into a group, and limit that group or one of its parents.
//! Groups are folders in a mounted hierarchy. Version 1 has a hierarchy for each resource, and
//! version 2 one for all; a hybrid system mounts both kinds.

use std::path::{Component, Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
enum Version {
    One,
    Two,
}

/// A place where a hierarchy that may limit memory is mounted.
struct Mount {
    version: Version,
    /// The group that appears at the mount point. A container often sees only its own.
    top: PathBuf,
    point: PathBuf,
}

/// The least that the process's group and its parents leave, if any has a limit. `root` is the root
/// of the file system.
pub fn available_bytes(root: &Path) -> Option<u64> {
    let groups = read(&root.join("proc/self/cgroup"))?;
    let mounts = read(&root.join("proc/self/mountinfo"))?;
    let left_in = |mount: Mount| {
        let own = own_group(&groups, mount.version)?.strip_prefix(&mount.top).ok()?;
        // A group outside the process's namespace is named with `..`, and cannot be seen.
        if own.components().any(|part| part == Component::ParentDir) {
            return None;
        }
        let top = root.join(mount.point.strip_prefix("/").ok()?);
        let left = |group| left_by(&top.join(group), mount.version, group == own);
        own.ancestors().filter_map(left).min()
    };
    mounts.lines().filter_map(mount).filter_map(left_in).min()
}

/// Each line of `/proc/self/cgroup` is `number:resources:group`, with no resources in version 2.
fn own_group(groups: &str, version: Version) -> Option<&Path> {
    groups.lines().find_map(|line| {
        let (resources, group) = line.split_once(':')?.1.split_once(':')?;
        let fits = match version {
            Version::One => lists_memory(resources),
            Version::Two => resources.is_empty(),
        };
        fits.then_some(Path::new(group))
    })
}

/// A line of `/proc/self/mountinfo` is `id parent device top point ... - type source options`.
fn mount(line: &str) -> Option<Mount> {
    let (place, kind) = line.split_once(" - ")?;
    let version = match kind.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => Version::Two,
        ["cgroup", _, options, ..] if lists_memory(options) => Version::One,
        _ => return None,
    };
    let mut paths = place.split(' ').skip(3).map(unescape);
    Some(Mount { version, top: paths.next()?, point: paths.next()? })
}

fn lists_memory(list: &str) -> bool {
    list.split(',').any(|item| item == "memory")
}

/// The kernel writes four characters of a path in octal. The backslash must be restored last.
fn unescape(path: &str) -> PathBuf {
    let escapes = [("\\040", " "), ("\\011", "\t"), ("\\012", "\n"), ("\\134", "\\")];
    escapes.iter().fold(path.to_owned(), |path, (code, plain)| path.replace(code, plain)).into()
}

/// The limit of one group, less what it and its children hold. Cached files do not count, since
/// the kernel drops them before it kills anything.
fn left_by(folder: &Path, version: Version, is_own: bool) -> Option<u64> {
    let number = |name: &str| read(&folder.join(name))?.trim().parse::<u64>().ok();
    let statistics = read(&folder.join("memory.stat")).unwrap_or_default();
    let statistic = |key: &str| -> Option<u64> {
        statistics.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' ')?.parse().ok())
    };
    let (limit, held) = match version {
        // Without a limit the file says `max`, or is absent.
        Version::Two => (number("memory.max")?, ["anon", "shmem"]),
        // An old kernel can let a group's children escape its limit.
        Version::One if !is_own && number("memory.use_hierarchy") == Some(0) => return None,
        Version::One => {
            // The second takes in the parents that lie above the mount.
            let limits = [number("memory.limit_in_bytes"), statistic("hierarchical_memory_limit")];
            (limits.into_iter().flatten().min()?, ["total_rss", "total_shmem"])
        }
    };
    Some(held.into_iter().filter_map(statistic).fold(limit, u64::saturating_sub))
}

/// The name of an unrelated mount need not be UTF-8.
fn read(path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&std::fs::read(path).ok()?).into_owned())
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    const ONE: &str = "36 32 0:33 / /cg/memory rw shared:9 - cgroup cgroup rw,cpu,memory\n";
    const TWO: &str = "42 32 0:39 / /cg rw,relatime - cgroup2 cgroup2 rw\n";
    const UNLIMITED: &str = "9223372036854771712\n";

    /// The answer on a file system that holds just these files.
    fn left(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let own = [("proc/self/cgroup", groups), ("proc/self/mountinfo", mounts)];
        for (name, text) in own.iter().chain(files) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        available_bytes(root.path())
    }

    #[test]
    fn version_two_takes_the_tightest_parent() {
        let files = [
            ("cg/slurm/memory.max", "1000\n"),
            ("cg/slurm/memory.stat", "anon_thp 7\nanon 600\nfile 300\nshmem 50\n"),
            ("cg/slurm/job:1/memory.max", "500\n"),
            ("cg/slurm/job:1/memory.stat", "anon 100\n"),
            ("cg/slurm/job:1/step/memory.max", "max\n"),
            ("cg/slurm/small/memory.max", "20\n"),
            ("cg/slurm/full/memory.max", "20\n"),
            ("cg/slurm/full/memory.stat", "anon 30\n"),
        ];
        assert_eq!(left("0::/slurm/job:1/step\n", TWO, &files), Some(350));
        assert_eq!(left("0::/slurm/job:1/step\n", TWO, &files[2..]), Some(400));
        assert_eq!(left("0::/slurm/small\n", TWO, &files), Some(20));
        assert_eq!(left("0::/slurm/full\n", TWO, &files), Some(0));
        assert_eq!(left("0::/elsewhere\n", TWO, &files), None);
    }

    #[test]
    fn a_hybrid_system_follows_the_memory_hierarchy() {
        let mounts = format!("33 32 0:30 / /cg/pids rw - cgroup cgroup rw,pids\n{TWO}{ONE}");
        let groups = "8:pids:/other\n4:cpu,memory:/user/job\n0::/other\n";
        let files = [
            ("cg/memory/user/memory.use_hierarchy", "0\n"),
            ("cg/memory/memory.limit_in_bytes", UNLIMITED),
            ("cg/memory/user/memory.limit_in_bytes", "1000\n"),
            ("cg/memory/user/memory.stat", "rss 1\ntotal_cache 500\ntotal_rss 300\n"),
            ("cg/memory/user/job/memory.limit_in_bytes", "900\n"),
            ("cg/memory/other/memory.limit_in_bytes", "1\n"),
            ("cg/pids/user/job/memory.limit_in_bytes", "2\n"),
            ("cg/user/job/memory.max", "3\n"),
        ];
        assert_eq!(left(groups, &mounts, &files[1..]), Some(700));
        assert_eq!(left(groups, &mounts, &files), Some(900));
    }

    #[test]
    fn a_mount_may_show_only_a_part_of_the_hierarchy() {
        let mounts = "1 0 0:1 /pod/a\\134x2db /my\\040cg rw - cgroup2 none rw\n";
        let files = [("my cg/memory.max", "800\n"), ("my cg/job/memory.max", "600\n")];
        assert_eq!(left("0::/pod/a\\x2db/job\n", mounts, &files), Some(600));
        assert_eq!(left("0::/pod/a\\x2db\n", mounts, &files), Some(800));
        assert_eq!(left("0::/pod/a\\x2dbc\n", mounts, &files), None);

        let mounts = "1 0 0:1 /docker/a /cg ro - cgroup cgroup rw,memory\n";
        let files = [
            ("cg/memory.limit_in_bytes", UNLIMITED),
            ("cg/memory.stat", "hierarchical_memory_limit 500\ntotal_rss 100\n"),
        ];
        assert_eq!(left("4:memory:/docker/a\n", mounts, &files), Some(400));
    }

    #[test]
    fn groups_that_cannot_be_seen_set_no_limit() {
        let files = [("cg/memory.max", "800\n")];
        assert_eq!(left("0::/\n", TWO, &files), Some(800));
        assert_eq!(left("0::/../other\n", TWO, &files), None);
        assert_eq!(left("nonsense\n", TWO, &files), None);
        assert_eq!(left("0::/\n", "1 0 - cgroup2\n - \n", &files), None);
    }
}

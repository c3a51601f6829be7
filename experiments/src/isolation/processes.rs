//! Measures and ends processes with no privileges. Memory and descendants need Linux's `/proc`.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

/// A line of `/proc` that gives a size in kB, as bytes.
pub(super) fn size_in(file: &str, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(file).ok()?;
    let line = text.lines().find_map(|line| line.strip_prefix(key))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}

pub(super) fn resident(process: u32) -> Option<u64> {
    size_in(&format!("/proc/{process}/status"), "VmRSS:")
}

/// The memory that these processes hold together, if that is more than `known`. A page that they
/// share, as after a fork, counts once.
pub(super) fn joint_size_above(family: &[u32], known: u64) -> Option<u64> {
    let is_more = |size: &u64| *size > known;
    // Plain sizes are far cheaper to read, and never too small.
    let plain = Some(family.iter().copied().filter_map(resident).sum()).filter(is_more)?;
    if family.len() == 1 {
        return Some(plain);
    }
    let share = |&process: &u32| {
        let proportional = size_in(&format!("/proc/{process}/smaps_rollup"), "Pss:");
        proportional.or_else(|| resident(process)).unwrap_or(0)
    };
    let shares: Vec<u64> = family.iter().map(share).collect();
    Some(shares.iter().sum()).filter(is_more)?;
    // One that ends meanwhile leaves its share to the rest, so each is read again to count it once.
    let steady = family.iter().zip(shares).map(|(process, first)| share(process).min(first));
    Some(steady.sum()).filter(is_more)
}

pub(super) fn peak(process: u32) -> Option<u64> {
    size_in(&format!("/proc/{process}/status"), "VmHWM:")
}

/// Lowers this process's peak to its present size.
pub(super) fn reset_own_peak() {
    _ = std::fs::write("/proc/self/clear_refs", "5");
}

pub(super) fn own_cpu_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call writes only to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + 1e-9 * time.tv_nsec as f64
}

/// Makes this process the parent of its descendants' orphans, so that none gets away.
pub(super) fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    // SAFETY: it sets a flag of this process.
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong);
    }
}

/// The living processes below `root`.
pub(super) fn descendants(root: u32) -> Vec<u32> {
    let link = |entry: std::fs::DirEntry| {
        let process: u32 = entry.file_name().to_str()?.parse().ok()?;
        let stat = std::fs::read(entry.path().join("stat")).ok()?;
        // The name, in brackets, may hold anything.
        let stat = String::from_utf8_lossy(&stat);
        let mut fields = stat.rsplit_once(')')?.1.split_whitespace();
        let (state, parent) = (fields.next()?, fields.next()?.parse::<u32>().ok()?);
        (state != "Z").then_some((parent, process))
    };
    let links: Vec<_> =
        std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(link).collect();
    let (mut found, mut done) = (vec![root], 0);
    while let Some(&parent) = found.get(done).filter(|_| found.len() <= links.len()) {
        found.extend(links.iter().filter(|link| link.0 == parent).map(|link| link.1));
        done += 1;
    }
    found.split_off(1)
}

pub(super) fn signal(process: u32, signal: i32) {
    // SAFETY: it takes no memory. Callers pass only processes that descend from this one.
    unsafe { libc::kill(process as i32, signal) };
}

pub(super) fn kill_group(leader: u32) {
    // SAFETY: as for `signal`.
    unsafe { libc::killpg(leader as i32, libc::SIGKILL) };
}

/// Goes on until none is left, since one may start another meanwhile.
pub(super) fn kill_descendants(root: u32) {
    for _ in 0..2000 {
        let living = descendants(root);
        if living.is_empty() {
            return;
        }
        living.into_iter().for_each(|process| signal(process, libc::SIGKILL));
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Collects this process's dead children, and says whether it has living ones.
pub(super) fn reap() -> bool {
    loop {
        // SAFETY: a null status is allowed.
        match unsafe { libc::waitpid(-1, std::ptr::null_mut(), libc::WNOHANG) } {
            1.. => {}
            outcome => return outcome == 0,
        }
    }
}

/// How a child ended, with what it and the children that it waited for used.
pub(super) struct Exit {
    pub status: ExitStatus,
    pub cpu_seconds: f64,
    /// It starts from the parent's size, so it means something only above that.
    pub peak: u64,
}

/// Waits until the child has ended. Its id stays taken, and safe to signal, until [`collect`].
pub(super) fn await_end(child: u32) {
    // SAFETY: `siginfo_t` is plain numbers, for which zeros are valid.
    let mut details = unsafe { std::mem::zeroed::<libc::siginfo_t>() };
    // SAFETY: the call writes only to `details`.
    while unsafe { libc::waitid(libc::P_PID, child, &mut details, libc::WEXITED | libc::WNOWAIT) }
        < 0
        && std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted
    {}
}

/// Reaps the child, after which its id may be another process's.
pub(super) fn collect(child: u32) -> Exit {
    // SAFETY: `rusage` is plain numbers, for which zeros are valid.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    // SAFETY: the call writes only to `status` and `usage`.
    while unsafe { libc::wait4(child as i32, &mut status, 0, &mut usage) } < 0
        && std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted
    {}
    let seconds = |time: libc::timeval| time.tv_sec as f64 + 1e-6 * time.tv_usec as f64;
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Exit {
        status: ExitStatus::from_raw(status),
        cpu_seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        peak: unit * usage.ru_maxrss as u64,
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn a_child_that_has_ended_keeps_its_id_until_it_is_collected() {
        let child = std::process::Command::new("sh").args(["-c", "exit 3"]).spawn().unwrap().id();
        super::await_end(child);
        assert!(std::fs::read_to_string(format!("/proc/{child}/stat")).unwrap().contains(") Z "));
        assert_eq!(super::collect(child).status.code(), Some(3));
    }
}

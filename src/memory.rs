//! Refusing a job that cannot fit, where the allocator would abort or the system would kill it.

use std::fs::read_to_string;
use std::path::Path;

use crate::error::{Error, Result};

/// A need below this is not worth the system calls that check it.
const ALWAYS_FITS: u64 = 32 << 20;

/// Checks that `count` more items of `size` bytes can be held.
#[inline]
pub(crate) fn ensure(count: usize, size: usize) -> Result<()> {
    let bytes = (count as u64).saturating_mul(size as u64);
    if bytes < ALWAYS_FITS || fits(bytes) { Ok(()) } else { Err(Error::OutOfMemory { bytes }) }
}

fn fits(bytes: u64) -> bool {
    can_reserve(bytes) && available(&|path| read_to_string(path).ok()).is_none_or(|free| bytes <= free)
}

/// Whether the address space has room for so many bytes.
pub(crate) fn can_reserve(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let reserved = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    // An allocation that nothing observes may be optimised into a success.
    std::hint::black_box(&probe);
    reserved
}

/// Linux grants reservations that it cannot honour, so ask it what is really left: on the machine, and
/// under the cap of this process's cgroup and of each one above it.
fn available(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let number = |path: &Path, key: &str| -> Option<u64> {
        read(path)?.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
    };
    let meminfo = |key| number(Path::new("/proc/meminfo"), key).map(|kilobytes| kilobytes * 1024);
    let mut free = meminfo("MemAvailable:")? + meminfo("SwapFree:").unwrap_or(0);
    // Without its list of cgroups, a container still has its own at the root.
    for line in read(Path::new("/proc/self/cgroup")).as_deref().unwrap_or("0::/").lines() {
        let (mount, cap, used, cache, own) = match Vec::from_iter(line.splitn(3, ':'))[..] {
            [_, "", own] => ("/sys/fs/cgroup", "memory.max", "memory.current", "", own),
            [_, controllers, own] if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_", own)
            }
            _ => continue,
        };
        for group in Path::new(own.trim_start_matches('/')).ancestors() {
            let file = |name| Path::new(mount).join(group).join(name);
            let Some(cap) = number(&file(cap), "") else { continue };
            // Cached files count as used, but the kernel drops them before it kills anything.
            let cached = |list| number(&file("memory.stat"), &format!("{cache}{list}_file ")).unwrap_or(0);
            let used =
                number(&file(used), "").unwrap_or(0).saturating_sub(cached("active") + cached("inactive"));
            free = free.min(cap.saturating_sub(used));
        }
    }
    Some(free)
}

#[cfg(test)]
mod tests;

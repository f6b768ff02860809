//! Refusing a job that cannot fit, where the allocator would abort or the system would kill it.

use crate::error::{Error, Result};

/// A need below this is not worth the system calls that check it.
const ALWAYS_FITS: u64 = 32 << 20;

/// Checks that `count` more items of `size` bytes can be held.
pub(crate) fn ensure(count: usize, size: usize) -> Result<()> {
    let bytes = (count as u64).saturating_mul(size as u64);
    if bytes < ALWAYS_FITS || (can_reserve(bytes) && available().is_none_or(|free| bytes <= free)) {
        Ok(())
    } else {
        Err(Error::OutOfMemory { bytes })
    }
}

fn can_reserve(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let reserved = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    // An allocation that nothing observes may be optimised into a success.
    std::hint::black_box(&probe);
    reserved
}

/// Linux grants reservations that it cannot honour, so ask it what is really left.
fn available() -> Option<u64> {
    let meminfo = std::fs::read_to_string("/proc/meminfo").ok()?;
    let bytes = |name: &str| {
        let line = meminfo.lines().find_map(|line| line.strip_prefix(name))?;
        Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
    };
    let free = bytes("MemAvailable:")? + bytes("SwapFree:").unwrap_or(0);
    let container = std::fs::read_to_string("/sys/fs/cgroup/memory.max").ok();
    let cap = container.and_then(|text| text.trim().parse().ok());
    Some(free.min(cap.unwrap_or(u64::MAX)))
}

//! The memory that is left, from the files that Linux shows a process.

use std::path::Path;

fn available(files: &[(&str, &str)]) -> Option<u64> {
    let machine = [("/proc/meminfo", "MemTotal: 99 kB\nMemAvailable:   9 kB\nSwapFree: 1 kB\n")];
    super::available(&|path| {
        files.iter().chain(&machine).find(|file| Path::new(file.0) == path).map(|file| file.1.into())
    })
}

#[test]
fn the_tightest_cgroup_above_the_process_counts_less_what_it_uses() {
    assert_eq!(available(&[]), Some(10_240));
    let second_version = [
        ("/proc/self/cgroup", "0::/pod/job\n"),
        ("/sys/fs/cgroup/memory.max", "9000\n"),
        ("/sys/fs/cgroup/pod/memory.max", "5000\n"),
        ("/sys/fs/cgroup/pod/memory.current", "3000\n"),
        ("/sys/fs/cgroup/pod/memory.stat", "anon 2500\ninactive_file 400\nactive_file 100\n"),
        ("/sys/fs/cgroup/pod/job/memory.max", "max\n"),
    ];
    assert_eq!(available(&second_version), Some(2500));
    assert_eq!(available(&second_version[1..]), Some(9000));
    let first_version = [
        ("/proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/docker/1f\n0::/\n"),
        ("/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"),
        ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"),
        ("/sys/fs/cgroup/memory/docker/1f/memory.limit_in_bytes", "4000\n"),
        ("/sys/fs/cgroup/memory/docker/1f/memory.usage_in_bytes", "1000\n"),
        ("/sys/fs/cgroup/memory/docker/1f/memory.stat", "inactive_file 7\ntotal_inactive_file 200\n"),
    ];
    assert_eq!(available(&first_version), Some(3200));
}

//! Room for a large matrix, on huge pages where the system gives them only to those who ask.
//!
//! They spare a page fault for every 4 KiB, and under a hypervisor they double the speed of reading memory.

/// An empty vector with room for `len` items.
pub(crate) fn with_capacity<T>(len: usize) -> Vec<T> {
    #[allow(unused_mut)]
    let mut items = Vec::with_capacity(len);
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    ask_for_huge_pages(items.spare_capacity_mut());
    items
}

/// `len` copies of `item`.
pub(crate) fn filled<T: Clone>(item: T, len: usize) -> Vec<T> {
    let mut items = with_capacity(len);
    items.resize(len, item);
    items
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(room: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = room.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = size_of_val(room).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        // SAFETY: the range lies inside `room`, and the advice changes neither its contents nor its
        // address. If it is refused, the pages stay small.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

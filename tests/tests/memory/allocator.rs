//! An allocator that counts, and can put each allocation against an inaccessible page.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::os::fd::AsRawFd;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A multiple of every system's page size.
const PAGE: usize = 1 << 16;
/// Address space only: it is inaccessible until handed out, and never used twice.
const ARENA_BYTES: usize = 1 << 34;

#[derive(Clone, Copy)]
pub enum Fence {
    Before,
    After,
}

thread_local! {
    static FENCE: Cell<Option<Fence>> = const { Cell::new(None) };
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` with each of this thread's allocations against a fence.
pub fn fenced<T>(fence: Fence, work: impl FnOnce() -> T) -> T {
    FENCE.set(Some(fence));
    let result = work();
    FENCE.set(None);
    result
}

pub fn allocations_during(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// Asks the system to read a byte, which gives an error where the program would fault.
pub fn is_readable(byte: *const u8) -> bool {
    let (_reader, writer) = std::io::pipe().unwrap();
    // SAFETY: `write` checks the address itself.
    unsafe { libc::write(writer.as_raw_fd(), byte.cast(), 1) == 1 }
}

/// Maps fresh pages at `address`, or anywhere if that is zero.
///
/// # Safety
///
/// Nothing in use may be at the address.
unsafe fn map(address: usize, bytes: usize, protection: i32) -> usize {
    let fixed = if address == 0 { 0 } else { libc::MAP_FIXED };
    let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE | fixed;
    // SAFETY: the caller vouches for the address.
    let pages = unsafe { libc::mmap(address as _, bytes, protection, flags, -1, 0) };
    if pages == libc::MAP_FAILED {
        std::process::abort();
    }
    pages as usize
}

fn arena() -> usize {
    static ARENA: OnceLock<usize> = OnceLock::new();
    // SAFETY: the system picks the address.
    *ARENA.get_or_init(|| {
        unsafe { map(0, ARENA_BYTES + PAGE, libc::PROT_NONE) }.next_multiple_of(PAGE)
    })
}

pub struct Fencing;

// SAFETY: each fenced allocation has pages of its own, aligned as asked; the rest are the system's.
unsafe impl GlobalAlloc for Fencing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        static USED: AtomicUsize = AtomicUsize::new(PAGE);
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the layout is the caller's.
        let Some(fence) = FENCE.get() else { return unsafe { System.alloc(layout) } };
        let bytes = layout.size().next_multiple_of(PAGE);
        let offset = USED.fetch_add(bytes + PAGE, Ordering::Relaxed);
        if offset + bytes + PAGE > ARENA_BYTES {
            return std::ptr::null_mut();
        }
        // SAFETY: this part of the arena was never handed out.
        let start = unsafe { map(arena() + offset, bytes, libc::PROT_READ | libc::PROT_WRITE) };
        match fence {
            Fence::Before => start as _,
            Fence::After => ((start + bytes - layout.size()) & !(layout.align() - 1)) as _,
        }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let address = pointer as usize;
        // SAFETY: the allocation is no longer in use, and goes back to whichever made it.
        unsafe {
            if (arena()..arena() + ARENA_BYTES).contains(&address) {
                map(address / PAGE * PAGE, layout.size().next_multiple_of(PAGE), libc::PROT_NONE);
            } else {
                System.dealloc(pointer, layout);
            }
        }
    }
}

//! Memory between two unreadable pages.
#![allow(unsafe_code)]

/// Which unreadable page the text touches.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Start,
    End,
}

/// A multiple of the page size of every common system.
const GUARD: usize = 64 << 10;

pub struct Fence(&'static mut [u8]);

impl Fence {
    /// Room for at least `len` bytes, which is never unmapped.
    pub fn new(len: usize) -> Self {
        let len = len.next_multiple_of(GUARD);
        let (null, flags) = (std::ptr::null_mut(), libc::MAP_PRIVATE | libc::MAP_ANON);
        // SAFETY: the mapping is new, and the slice is the part of it that is made writable.
        unsafe {
            let all = libc::mmap(null, len + 2 * GUARD, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(all, libc::MAP_FAILED);
            let inside = all.byte_add(GUARD);
            assert_eq!(
                libc::mprotect(inside, len, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            Self(std::slice::from_raw_parts_mut(inside.cast(), len))
        }
    }

    /// A copy of `text` against one of the pages.
    pub fn place(&mut self, text: &str, side: Side) -> &str {
        let start = match side {
            Side::Start => 0,
            Side::End => self.0.len() - text.len(),
        };
        let room = &mut self.0[start..][..text.len()];
        room.copy_from_slice(text.as_bytes());
        str::from_utf8(room).unwrap()
    }
}

#[test]
fn a_read_just_outside_would_fault() {
    let mut fence = Fence::new(1);
    let (_reader, writer) = std::io::pipe().unwrap();
    // The kernel reports a fault in a system call's buffer, where the process would die of it.
    let is_readable = |byte: *const u8| {
        // SAFETY: `write` only reads, and checks the address.
        unsafe { libc::write(std::os::fd::AsRawFd::as_raw_fd(&writer), byte.cast(), 1) == 1 }
    };
    let first = fence.place("a", Side::Start).as_ptr();
    assert!(is_readable(first) && !is_readable(first.wrapping_sub(1)));
    let last = fence.place("a", Side::End).as_ptr();
    assert!(is_readable(last) && !is_readable(last.wrapping_add(1)));
}

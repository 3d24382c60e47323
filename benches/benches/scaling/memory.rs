//! The most heap and stack that a piece of work uses.

use std::cell::Cell;
use std::hint::black_box;

use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

thread_local! {
    static LOWEST: Cell<usize> = const { Cell::new(usize::MAX) };
}

pub struct Peak {
    pub heap: usize,
    pub stack: usize,
}

fn stack_address() -> usize {
    let marker = 0_u8;
    black_box(&raw const marker).addr()
}

/// Called by the grammars' innermost actions.
pub fn note_stack() {
    LOWEST.set(LOWEST.get().min(stack_address()));
}

pub fn peak<T>(work: impl FnOnce() -> T) -> Peak {
    let (heap, stack) = (HEAP.current_usage(), stack_address());
    HEAP.reset_peak_usage();
    LOWEST.set(stack);
    black_box(work());
    Peak { heap: HEAP.peak_usage() - heap, stack: stack - LOWEST.get() }
}

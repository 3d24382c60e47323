//! How far down the stack a parse may go.
//!
//! Generated code compares its stack address with a floor. With `std`, a parse that starts inside another takes over
//! what that one has spent. With `stacker`, the floor is also a seam: where the thread's stack runs low before the
//! limit does, the parse goes on in a segment from the heap.

use core::mem::MaybeUninit;

/// Half of a spawned thread's stack, or of the main thread's where that is 1 MiB. The other half is for the caller,
/// the last frame, and dropping a tree of the greatest height.
#[cfg(not(target_family = "wasm"))]
const DEFAULT_LIMIT: usize = if cfg!(windows) { 512 << 10 } else { 1 << 20 };
/// WebAssembly has two stacks. The one that can be measured holds only what has an address. The engine's holds the
/// rest, takes up to five times as much, and in V8 ends at just under 1 MiB.
#[cfg(target_family = "wasm")]
const DEFAULT_LIMIT: usize = if cfg!(debug_assertions) { 96 << 10 } else { 192 << 10 };

/// On WebAssembly, it makes a frame count that would otherwise be almost wholly on the engine's stack.
type Marker = [u8; if cfg!(target_family = "wasm") { 128 } else { 1 }];

/// Stacks grow downwards on every target that Rust supports.
#[inline(always)]
fn address() -> usize {
    let marker = MaybeUninit::<Marker>::uninit();
    (&raw const marker).addr()
}

pub(super) struct Stack {
    /// Below this address the parse cannot simply go on. Zero outside a parse, and the maximum once it has stopped.
    floor: usize,
    pub limit: usize,
    #[cfg(feature = "stacker")]
    segment: growth::Segment,
}

/// A parse that is being measured. Keep it until the parse returns.
#[must_use]
pub(super) struct Running {
    is_outermost: bool,
    #[cfg(feature = "std")]
    _account: Option<account::Entered>,
}

impl Stack {
    pub const DEFAULT: Self = Self {
        floor: 0,
        limit: DEFAULT_LIMIT,
        #[cfg(feature = "stacker")]
        segment: growth::Segment::NONE,
    };

    /// Measures the stack from here on, unless this parser is already running.
    #[inline]
    pub fn start(&mut self) -> Running {
        let is_outermost = self.floor == 0;
        #[cfg(not(feature = "std"))]
        if is_outermost {
            self.allow(address(), self.limit);
        }
        Running {
            is_outermost,
            #[cfg(feature = "std")]
            _account: is_outermost.then(|| {
                let account = account::Account::at(address(), self.limit);
                self.allow(account.top, account.left().min(self.limit));
                // The frame of a rule may lie above `top`, so a floor there would not stop it.
                if account.is_overdrawn() {
                    self.close();
                }
                account.enter()
            }),
        }
    }

    #[inline]
    pub fn finish(&mut self, running: Running) {
        if running.is_outermost {
            self.floor = 0;
        }
    }

    /// Lets the parse use `bytes` below the address `top`.
    #[inline]
    fn allow(&mut self, top: usize, bytes: usize) {
        #[cfg(feature = "stacker")]
        let bytes = {
            self.segment = growth::Segment::at(top, bytes);
            self.segment.before_seam()
        };
        self.floor = top.saturating_sub(bytes).max(1);
    }

    #[inline(always)]
    pub fn is_low(&self) -> bool {
        address() < self.floor
    }

    /// Whether code that cannot move to another segment must give up.
    #[inline]
    pub fn is_spent(&self) -> bool {
        #[cfg(feature = "stacker")]
        return self.is_low() && (self.floor == usize::MAX || self.segment.is_spent(address()));
        #[cfg(not(feature = "stacker"))]
        self.is_low()
    }

    /// Makes every later check fail.
    pub fn close(&mut self) {
        self.floor = usize::MAX;
    }
}

/// What all the parses on one thread have spent together.
#[cfg(feature = "std")]
mod account {
    use core::cell::Cell;

    /// An action may go this far past the limit before it starts a parse. Any further is another stack, a coroutine's.
    const OVERDRAFT: usize = super::DEFAULT_LIMIT / 4;

    #[derive(Clone, Copy)]
    pub struct Account {
        /// The address at which `spent` was counted.
        pub top: usize,
        spent: usize,
        /// The highest among the parses.
        limit: usize,
    }

    std::thread_local! {
        static INNERMOST: Cell<Account> = const { Cell::new(Account { top: 0, spent: 0, limit: 0 }) };
    }

    impl Account {
        /// The account of a parse that starts at the address `top`.
        #[inline]
        pub fn at(top: usize, limit: usize) -> Self {
            let outer = INNERMOST.get();
            match outer.top.checked_sub(top) {
                Some(used) if used.saturating_sub(OVERDRAFT) <= outer.left() => {
                    Self { top, spent: outer.spent.saturating_add(used), limit: limit.max(outer.limit) }
                }
                _ => Self { top, spent: 0, limit },
            }
        }

        #[inline]
        pub fn left(self) -> usize {
            self.limit.saturating_sub(self.spent)
        }

        #[inline]
        pub fn is_overdrawn(self) -> bool {
            self.spent > self.limit
        }

        #[inline]
        pub fn enter(self) -> Entered {
            Entered(INNERMOST.replace(self))
        }
    }

    /// Gives the thread back to the outer parse, after a panic too.
    pub struct Entered(Account);

    impl Drop for Entered {
        #[inline]
        fn drop(&mut self) {
            INNERMOST.set(self.0);
        }
    }
}

#[cfg(feature = "stacker")]
mod growth {
    use super::account::Account;
    use super::{DEFAULT_LIMIT, Stack, address};

    /// What a segment keeps free for actions and for dropping a tree, if it is at least twice as large.
    const RESERVE: usize = DEFAULT_LIMIT;
    const SEGMENT: usize = 4 * RESERVE;

    /// The stack that is in use: the thread's own, or one from the heap.
    #[derive(Clone, Copy)]
    pub struct Segment {
        top: usize,
        /// How much of the limit was left at `top`.
        allowance: usize,
        /// How much of the segment was left at `top`.
        size: usize,
    }

    impl Segment {
        pub const NONE: Self = Self { top: 0, allowance: 0, size: 0 };

        pub fn at(top: usize, allowance: usize) -> Self {
            // Zero is what `stacker` says of a stack that it does not know, such as a coroutine's.
            let size = stacker::remaining_stack().filter(|&size| size > 0).unwrap_or(2 * DEFAULT_LIMIT);
            Self { top, allowance, size }
        }

        fn reserve(&self) -> usize {
            RESERVE.min(self.size / 2)
        }

        pub fn before_seam(&self) -> usize {
            self.allowance.min(self.size - self.reserve())
        }

        pub fn is_spent(&self, here: usize) -> bool {
            self.top.saturating_sub(here) > self.allowance.min(self.size - self.reserve() / 2)
        }

        /// Moves the seam down, so that the elements of a list which stands just on it do not each get a segment.
        fn lowered(&self, seam: usize) -> usize {
            let lowest = self.top.saturating_sub(self.allowance.min(self.size - self.reserve() / 4 * 3));
            seam.saturating_sub(self.reserve() / 32).max(lowest).max(1)
        }
    }

    impl Stack {
        /// Runs `parse` on a new segment, unless the limit is reached. `stack` finds this state in `parser`.
        pub fn grow<P, T>(
            parser: &mut P,
            stack: impl Fn(&mut P) -> &mut Self,
            parse: impl FnOnce(&mut P) -> Option<T>,
        ) -> Option<Option<T>> {
            let (here, &mut Self { floor, segment, limit }) = (address(), stack(parser));
            let left = segment.allowance.checked_sub(segment.top.saturating_sub(here).max(segment.before_seam()));
            let left = left.filter(|&left| left > 0 && floor != usize::MAX)?;
            let mut account = Account::at(here, limit);
            let value = stacker::grow(SEGMENT, || {
                account.top = address();
                let _account = account.enter();
                stack(parser).allow(account.top, left);
                parse(parser)
            });
            let stack = stack(parser);
            stack.segment = segment;
            if stack.floor != usize::MAX {
                stack.floor = segment.lowered(floor);
            }
            Some(value)
        }
    }
}

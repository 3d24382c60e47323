//! A user's library without `std`. Its panic handler would clash with that of `std`, if the runtime linked it.

#![no_std]

parsing::pratt! {
    pub grammar Sums;

    pub expr -> usize {
        left sum { a "+" b => a + b }
        atom     { Number(n) => n.parse()?, "[" all* sep(",") "]" => all.len() }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

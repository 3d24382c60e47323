//! The peak heap of the `python` example beside that of Ruff's parser, and how time and heap grow with the input.
//! It is a program of its own, since counting allocations would slow Ruff down in the races.

#[allow(dead_code, unused_imports, reason = "only the parser is measured")]
#[path = "../../../../examples/python/language.rs"]
mod language;

use std::hint::black_box;
use std::time::{Duration, Instant};

use language::Arena;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const ROUNDS: usize = 9;

fn main() -> Result<(), String> {
    let modules: Vec<String> = corpus::python()?.into_iter().map(|program| program.text).collect();
    let peaks: Vec<_> = modules.iter().map(|text| (peak(pratt, text), peak(ruff, text))).collect();
    let sum = |side: fn(&(f64, f64)) -> f64| peaks.iter().map(side).sum::<f64>();
    let higher = peaks.iter().filter(|(ours, theirs)| ours > theirs).count();
    println!("peak heap ÷ ruff's, summed over the modules: {:.2}", sum(|peak| peak.0) / sum(|peak| peak.1));
    println!("modules where it is higher: {higher} of {}", modules.len());

    let short = modules.iter().step_by(10).map(String::as_str).collect::<Vec<_>>().join("\n") + "\n";
    let long = short.repeat(10);
    println!("peak heap ÷ ruff's, on one file of {} bytes: {:.2}", long.len(), peak(pratt, &long) / peak(ruff, &long));
    println!("ten times the input: {:.1}× the heap", peak(pratt, &long) / peak(pratt, &short));
    // The allocator keeps a small tree's pages for the next parse, but asks the system anew for those of a large one.
    let mut arena = Arena::for_source(&long);
    let in_one_arena = |text: &str| {
        arena.clear();
        assert!(black_box(language::parse(text, &arena)).is_ok());
    };
    println!("  {:.1}× the time in an arena that is used again", growth(in_one_arena, &short, &long));
    println!(
        "  {:.1}× in a new arena each time, and {:.1}× for ruff",
        growth(pratt, &short, &long),
        growth(ruff, &short, &long)
    );
    Ok(())
}

fn growth(mut parse: impl FnMut(&str), short: &str, long: &str) -> f64 {
    let mut best = [Duration::MAX; 2];
    // The short one runs ten times, so that a busy machine disturbs both alike.
    for (size, text, runs) in (0..ROUNDS).flat_map(|_| [(0, short, 10), (1, long, 1)]) {
        let start = Instant::now();
        (0..runs).for_each(|_| parse(text));
        best[size] = best[size].min(start.elapsed() / runs);
    }
    best[1].div_duration_f64(best[0])
}

fn pratt(text: &str) {
    assert!(black_box(language::parse(text, &Arena::for_source(text))).is_ok());
}

fn ruff(text: &str) {
    assert!(black_box(ruff_python_parser::parse_module(text)).is_ok());
}

fn peak(parse: fn(&str), text: &str) -> f64 {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    parse(text);
    (HEAP.peak_usage() - before) as f64
}

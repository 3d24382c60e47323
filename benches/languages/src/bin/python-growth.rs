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

const ROUNDS: usize = 15;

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
    let (mut best_short, mut best_long) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        best_short = best_short.min(time(&short));
        best_long = best_long.min(time(&long));
    }
    let (time, heap) = (best_long.div_duration_f64(best_short), peak(pratt, &long) / peak(pratt, &short));
    println!("ten times the input: {time:.1}× the time, {heap:.1}× the heap");
    Ok(())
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

fn time(text: &str) -> Duration {
    let start = Instant::now();
    pratt(text);
    start.elapsed()
}

//! The most heap that parsing JSON takes. It is a program of its own, since counting slows the allocator.

use std::hint::black_box;

use harness::markdown_table;
use peak_alloc::PeakAlloc;
use scanning::json;
use serde_json::Value;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak(text: &str, parse: fn(&str) -> Value) -> f64 {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    black_box(parse(text));
    (HEAP.peak_usage() - before) as f64
}

fn main() -> Result<(), String> {
    let rows = json::inputs()?.map(|(name, text)| {
        let (theirs, ours) = (peak(&text, json::with_serde_json), peak(&text, json::with_pratt));
        let growth = peak(&json::tenfold(&text), json::with_pratt) / ours;
        vec![format!("json/{name}"), theirs.to_string(), format!("{:.3}", ours / theirs), format!("{growth:.2}")]
    });
    println!("{}", markdown_table(&["peak heap", "serde_json, bytes", "pratt ÷ serde_json", "at 10×"], &rows));
    Ok(())
}

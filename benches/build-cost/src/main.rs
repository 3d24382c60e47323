//! What a grammar costs to compile, measured on scratch crates under the target folder.
//!
//! Arguments select the sections `clean`, `first`, `tables` and `expand`, and the libraries of `tables`:
//! `pratt`, `chumsky` and `lalrpop`. Naming none of a kind selects all of that kind.

mod scratch;
mod table;

use std::process::ExitCode;
use std::time::Duration;

use harness::markdown_table;
use scratch::Scratch;
use table::{Library, Table};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn(&[Library]) -> Result<String>;

const SECTIONS: [(&str, Section); 4] =
    [("clean", |_| clean()), ("first", |_| first()), ("tables", tables), ("expand", |_| expand())];

/// Each time is the best of this many.
const ROUNDS: u64 = 3;
/// A long build is less likely to meet a quiet machine.
const CLEAN_ROUNDS: u64 = 7;
const EXPAND_ROUNDS: u64 = 5;
const CLEAN_CEILING: f64 = 2.5;
const FIRST_CEILING: f64 = 2.0;
const SMALL: Table = Table::new(4);
const LARGE: Table = Table::new(40);

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let sections = select(&mut arguments, &SECTIONS, |(name, _)| name);
    let libraries = select(&mut arguments, &Library::ALL, Library::name);
    if let Some(unknown) = arguments.first() {
        let sections = SECTIONS.map(|(name, _)| name).join(", ");
        let libraries = Library::ALL.map(Library::name).join(", ");
        return Err(format!("`{unknown}` is neither a section ({sections}) nor a library ({libraries})").into());
    }
    for (_, section) in sections {
        println!("{}", section(&libraries)?);
    }
    Ok(())
}

/// Takes out of `arguments` the options that it names, or all options if it names none.
fn select<T: Copy>(arguments: &mut Vec<String>, options: &[T], name: fn(T) -> &'static str) -> Vec<T> {
    let mut named = options.to_vec();
    named.retain(|&option| arguments.extract_if(.., |argument| argument == name(option)).count() > 0);
    if named.is_empty() { options.to_vec() } else { named }
}

/// A clean debug build of `calc`, against the least that any macro on syn costs.
fn clean() -> Result<String> {
    let syn = "[dependencies]\nquote = \"1\"\nsyn = { version = \"3\", features = [\"full\"] }\n";
    let empty = Scratch::new("clean", "empty", syn)?;
    empty.write("src/main.rs", "fn main() {}\n")?;
    // Cargo compiles a path dependency incrementally, which slows its first build, and no other dependency.
    let as_downloaded = Library::Pratt.dependencies() + "\n[profile.dev.package.\"*\"]\nincremental = false\n";
    let downloaded = Scratch::new("clean", "downloaded", &as_downloaded)?;
    let by_path = Scratch::new("clean", "by-path", &Library::Pratt.dependencies())?;
    for calc in [&downloaded, &by_path] {
        calc.write("src/main.rs", include_str!("../templates/calc.rs"))?;
    }

    let mut builds = [
        ("empty, on syn and quote", empty, Duration::MAX),
        ("`calc`, as from a registry or git", downloaded, Duration::MAX),
        ("`calc`, by path", by_path, Duration::MAX),
    ];
    for _ in 0..CLEAN_ROUNDS {
        for (_, scratch, best) in &mut builds {
            *best = scratch.time_clean_build()?.min(*best);
        }
    }
    let baseline = builds[0].2;
    let mut rows = builds.map(|(name, _, time)| against(name, time, baseline));
    rows[1][3] = CLEAN_CEILING.to_string();
    Ok(markdown_table(&["clean debug build", "seconds", "ratio", "at most"], &rows))
}

/// The README's first command, against a user's own first build of the README's table.
fn first() -> Result<String> {
    let own = Scratch::new("first", "own", &Library::Pratt.dependencies())?;
    own.write("src/main.rs", include_str!("../templates/calc.rs"))?;
    let checkout = own.in_checkout()?;
    let (mut baseline, mut command) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        baseline = own.time_clean_build()?.min(baseline);
        command = checkout.time_clean(&["run", "--offline", "-p", "calc", "--", "1 + 2 * 3"])?.min(command);
    }
    let mut rows = [
        against("a user's own `calc`, by path", baseline, baseline),
        against("`cargo run -p calc`", command, baseline),
    ];
    rows[1][3] = FIRST_CEILING.to_string();
    Ok(markdown_table(&["from an empty target folder", "seconds", "ratio", "at most"], &rows))
}

/// A row whose ceiling is left empty.
fn against(name: &str, time: Duration, baseline: Duration) -> Vec<String> {
    vec![name.into(), seconds(time), format!("{:.2}", time.div_duration_f64(baseline)), String::new()]
}

/// Code size and rebuild time, for a small table and for one ten times as large.
fn tables(libraries: &[Library]) -> Result<String> {
    let mut rows = Vec::new();
    for table in [SMALL, LARGE] {
        let empty = Scratch::new("tables", "empty", "")?;
        empty.write("src/main.rs", &table.program_without_parser())?;
        let empty_size = empty.release_size()?;
        let (sample, expected) = table.sample();
        for &library in libraries {
            let name = format!("{}-{}", library.name(), table.operators());
            let scratch = Scratch::new("tables", &name, &library.dependencies())?;
            table.write(library, &scratch)?;
            let size = scratch.release_size()?.saturating_sub(empty_size);
            if scratch.run_release(&sample)?.trim() != expected.to_string() {
                return Err(format!("{name} misreads its sample").into());
            }
            scratch.time_build()?;
            let rebuild = best_after_edits(table, library, &scratch, Scratch::time_build)?;
            rows.push(vec![library.name().into(), table.operators().to_string(), size.to_string(), seconds(rebuild)]);
        }
    }
    let header = ["library", "operators", "release code, bytes", "debug rebuild, seconds"];
    Ok(markdown_table(&header, &rows))
}

/// The time that a debug build of the macro takes to check and expand the large table, and whole languages.
fn expand() -> Result<String> {
    let scratch = Scratch::new("expand", "expand", &Library::Pratt.dependencies())?;
    let time = best_after_edits(LARGE, Library::Pratt, &scratch, Scratch::time_expansion)?;
    let mut rows = vec![vec![format!("{} operators", LARGE.operators()), seconds(time)]];
    let checkout = scratch.in_checkout()?;
    for example in ["lua", "python"] {
        let best = (0..EXPAND_ROUNDS)
            .try_fold(Duration::MAX, |best, _| checkout.time_expansion_of(example).map(|time| best.min(time)))?;
        rows.push(vec![format!("the `{example}` example, with its other macros"), seconds(best)]);
    }
    Ok(markdown_table(&["check and expand", "seconds"], &rows))
}

fn best_after_edits(
    table: Table,
    library: Library,
    scratch: &Scratch,
    time: fn(&Scratch) -> Result<Duration>,
) -> Result<Duration> {
    (1..=ROUNDS).try_fold(Duration::MAX, |best, edit| {
        table.edited(edit).write(library, scratch)?;
        Ok(best.min(time(scratch)?))
    })
}

fn seconds(time: Duration) -> String {
    format!("{:.2}", time.as_secs_f64())
}

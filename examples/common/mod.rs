//! The command line that the examples share.
//!
//! `NAME [flags] 'INPUT'` handles one input, and draws any error under it on stderr. `--file PATH` takes the input from
//! a file. With neither, each non-blank line of stdin gives one line of stdout. The exit code is 1 if any input failed.

#![allow(dead_code, reason = "an example calls only one of `run` and `run_language`")]

mod answer;
mod arguments;
mod encoding;

use std::io::{self, BufRead, Write};
use std::path::Path;
use std::process::ExitCode;

pub use answer::Answer;
use arguments::Source;
use pratt_runtime::Error;

/// Hands `answer` each input, and for each of `flags` whether it was given.
pub fn run<const N: usize>(
    flags: [&str; N],
    mut answer: impl FnMut(&str, [bool; N]) -> Result<String, Error>,
) -> ExitCode {
    let arguments = arguments::read(flags);
    exit_code(arguments.and_then(|(source, given)| serve(&source, |input| answer(input, given).into())))
}

/// How a whole language is to read an input.
#[derive(Clone, Copy)]
pub struct Mode {
    /// The input is a file, so the output may have many lines.
    pub file: bool,
    /// `--recover`: go on after errors, and print what was kept.
    pub recover: bool,
}

/// Hands `answer` each input, for an example that takes `--recover`.
pub fn run_language(mut answer: impl FnMut(&str, Mode) -> Answer) -> ExitCode {
    exit_code(arguments::read(["--recover"]).and_then(|(source, [recover])| {
        let mode = Mode { file: matches!(source, Source::File(_)), recover };
        serve(&source, |input| answer(input, mode))
    }))
}

fn exit_code(all_passed: Result<bool, String>) -> ExitCode {
    match all_passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn serve(source: &Source, mut answer: impl FnMut(&str) -> Answer) -> Result<bool, String> {
    let all_passed = match source {
        Source::Stdin => each_line(answer),
        Source::Argument(input) => answer(input).show("input", input),
        Source::File(path) => {
            let input = read_file(path)?;
            answer(&input).show(&path.to_string_lossy(), &input)
        }
    };
    all_passed.map_err(|error| error.to_string())
}

fn read_file(path: &Path) -> Result<String, String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    encoding::utf_8_file(&bytes).map(String::from).map_err(|message| format!("{name}:{message}"))
}

fn each_line(mut answer: impl FnMut(&str) -> Answer) -> io::Result<bool> {
    let mut stdin = io::stdin().lock();
    let texts: Box<dyn Iterator<Item = io::Result<Vec<u8>>>> = if encoding::is_wide(stdin.fill_buf()?) {
        let mut all = Vec::new();
        Box::new(std::iter::once(io::Read::read_to_end(&mut stdin, &mut all).map(|_| all)))
    } else {
        Box::new(stdin.split(b'\n'))
    };
    let mut all_passed = true;
    for bytes in texts {
        match encoding::decode(&bytes?) {
            Ok(text) => {
                for line in text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()) {
                    all_passed &= answer(line).show_on_one_line(line)?;
                }
            }
            Err(message) => {
                all_passed = false;
                writeln!(io::stdout(), "error: {message}")?;
            }
        }
    }
    Ok(all_passed)
}

//! The command line that the examples share.
//!
//! `NAME [flags] 'INPUT'` handles one input, and draws any error under it on stderr. With no input, each non-blank
//! line of stdin gives one line of stdout. The exit code is 1 if any input failed.

mod encoding;

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use pratt_runtime::Error;

/// Hands `answer` each input, and for each of `flags` whether it was given.
pub fn run<const N: usize>(
    flags: [&str; N],
    mut answer: impl FnMut(&str, [bool; N]) -> Result<String, Error>,
) -> ExitCode {
    let arguments: Result<Vec<String>, String> =
        std::env::args_os().skip(1).map(|argument| encoding::decode(argument.as_encoded_bytes())).collect();
    let outcome = arguments.and_then(|arguments| {
        let given = flags.map(|flag| arguments.iter().any(|argument| argument == flag));
        // Anything else is input, since `--1` is a fine expression.
        let inputs: Vec<&String> = arguments.iter().filter(|argument| !flags.contains(&argument.as_str())).collect();
        match inputs[..] {
            [] => each_line(|line| answer(line, given)).map_err(|error| error.to_string()),
            [input] => one(input, answer(input, given)).map_err(|error| error.to_string()),
            _ => Err(format!("expected one input, in quotes, or none to read stdin; the flags are {flags:?}")),
        }
    });
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn one(input: &str, answer: Result<String, Error>) -> io::Result<bool> {
    match &answer {
        Ok(output) => writeln!(io::stdout(), "{output}")?,
        Err(error) => eprintln!("{}", error.render("input", input)),
    }
    Ok(answer.is_ok())
}

fn each_line(mut answer: impl FnMut(&str) -> Result<String, Error>) -> io::Result<bool> {
    let (mut stdin, mut stdout) = (io::stdin().lock(), io::stdout().lock());
    let texts: Box<dyn Iterator<Item = io::Result<Vec<u8>>>> = if encoding::is_wide(stdin.fill_buf()?) {
        let mut all = Vec::new();
        Box::new(std::iter::once(io::Read::read_to_end(&mut stdin, &mut all).map(|_| all)))
    } else {
        Box::new(stdin.split(b'\n'))
    };
    let mut all_passed = true;
    for bytes in texts {
        let answers = match encoding::decode(&bytes?) {
            Ok(text) => {
                let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
                lines
                    .map(|line| {
                        answer(line)
                            .map_err(|error| format!("{} (column {})", error.message(), error.location(line).column))
                    })
                    .collect()
            }
            Err(message) => vec![Err(message)],
        };
        for answer in answers {
            all_passed &= answer.is_ok();
            writeln!(stdout, "{}", answer.unwrap_or_else(|message| format!("error: {message}")))?;
        }
    }
    Ok(all_passed)
}

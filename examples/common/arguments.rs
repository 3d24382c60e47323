//! Tells flags from input.

use std::path::PathBuf;

use super::encoding;

pub enum Source {
    Stdin,
    Argument(String),
    File(PathBuf),
}

/// Where the input is, and for each of `flags` whether it was given.
pub fn read<const N: usize>(flags: [&str; N]) -> Result<(Source, [bool; N]), String> {
    let (mut source, mut given) = (Source::Stdin, [false; N]);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if let Some(position) = flags.iter().position(|&flag| argument == flag) {
            given[position] = true;
        } else if !matches!(source, Source::Stdin) {
            return Err(format!(
                "expected one input, in quotes, or `--file PATH`, or neither to read stdin; the flags are {flags:?}"
            ));
        } else if argument == "--file" {
            source = Source::File(arguments.next().ok_or("expected a path after `--file`")?.into());
        } else {
            // Anything else is input, since `--1` is a fine expression.
            source = Source::Argument(encoding::decode(argument.as_encoded_bytes())?);
        }
    }
    Ok((source, given))
}
